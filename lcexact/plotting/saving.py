"""Pictures as files."""

from collections.abc import Iterator
from contextlib import contextmanager

from lcexact.files.atomic import PathLike, check_target, replacing
from lcexact.plotting.canvas import matplotlib
from lcexact.version import __version__

SUFFIXES = (".png", ".svg", ".pdf")


def check_picture(path: PathLike) -> str:
    """The format of the file, such as "png". Call it early: it refuses what cannot be saved."""
    matplotlib("figure")
    return check_target(path, SUFFIXES)[1:]


@contextmanager
def saving(path: PathLike) -> Iterator[None]:
    """Save the figure that is drawn within the block. No screen is needed."""
    kind, pyplot = check_picture(path), matplotlib("pyplot")
    pyplot.switch_backend("agg")
    try:
        yield
        field = "Software" if kind == "png" else "Creator"
        made_by = {field: f"lcexact {__version__}"}
        with replacing(path) as stream:
            pyplot.savefig(
                stream, format=kind, dpi=130, bbox_inches="tight", pad_inches=0.15, metadata=made_by
            )
    finally:
        pyplot.close()
