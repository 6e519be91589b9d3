"""Files for a user to start from, which ``lcexact template`` prints. examples/adapters links to them.

They are plain ASCII, so that they can be saved from a console with any encoding.
"""

from importlib import resources

TEMPLATES = {
    "python": "transform.py",
    "c": "transform.c",
    "octave": "transform.m",
    "driver": "lcexact_driver.m",
}


def template(name: str) -> str:
    """The text of one of `TEMPLATES`."""
    return resources.files(__name__).joinpath(TEMPLATES[name]).read_text("ascii")
