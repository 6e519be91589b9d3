"""Pictures as files."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lcexact.files.atomic import PathLike, check_target, replacing
from lcexact.plotting.canvas import matplotlib
from lcexact.version import __version__

SUFFIXES = (".png", ".svg", ".pdf")


def check_picture(path: PathLike) -> str:
    """Refuse what cannot be saved, before any work is done."""
    matplotlib("figure")
    return check_target(path, SUFFIXES)[1:]


@contextmanager
def saving(path: PathLike) -> Iterator[None]:
    """Save the figure that is drawn within the block. No screen is needed."""
    kind, pyplot = check_picture(path), matplotlib("pyplot")
    pyplot.switch_backend("agg")
    try:
        yield
        made_by: dict[str, Any] = {"Software" if kind == "png" else "Creator": f"lcexact {__version__}"}
        with replacing(path) as stream:
            pyplot.savefig(
                stream, format=kind, dpi=130, bbox_inches="tight", pad_inches=0.15, metadata=made_by
            )
    finally:
        pyplot.close()
