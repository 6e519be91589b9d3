"""The sets that the figures of the paper show."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from lcexact.errors import InputError, shown
from lcexact.geometry.nodeset import NodeSet
from lcexact.plotting import canvas
from lcexact.plotting.sets import plot_indices, plot_nodes, plot_spectrum

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import FigureBase


class _Panel(NamedTuple):
    number: str
    letter: str
    draw: Callable[[NodeSet, Axes], Axes]
    nodes: NodeSet


_PANELS = (
    _Panel("2.1", "a", plot_indices, NodeSet((5, 3))),
    _Panel("2.1", "b", plot_indices, NodeSet((5, 3, 2))),
    _Panel("2.1", "c", plot_nodes, NodeSet((5, 3))),
    _Panel("2.1", "d", plot_nodes, NodeSet((5, 3, 2))),
    _Panel("2.2", "a", plot_spectrum, NodeSet((5, 3))),
    _Panel("2.2", "b", plot_spectrum, NodeSet((5, 3, 2))),
    _Panel("3.1", "a", plot_nodes, NodeSet((10, 6))),
    _Panel("3.1", "b", plot_nodes, NodeSet((10, 6), (0, 1))),
    _Panel("3.2", "a", plot_nodes, NodeSet((3, 1, 2))),
    _Panel("3.2", "b", plot_nodes, NodeSet((6, 2, 4))),
    _Panel("3.3", "a", plot_spectrum, NodeSet((10, 6))),
    _Panel("3.3", "b", plot_spectrum, NodeSet((6, 2, 4))),
)


def plot_paper_sets(number: str = "", figure: FigureBase | None = None) -> list[Axes]:
    """Draw the sets that the figures of the paper show, each in a panel of its own.

    Parameters
    ----------
    number : str, optional
        The number of a figure: "2.1", "2.2", "3.1", "3.2" or "3.3". The default is all five.
    figure : matplotlib.figure.Figure, optional
        An empty figure to draw on. The default is a new figure.

    Returns
    -------
    list of matplotlib.axes.Axes
        The axes of the panels, in the order of the paper.

    Raises
    ------
    InputError
        If the paper has no figure with this number.

    Examples
    --------
    >>> len(plot_paper_sets("2.2"))
    2
    """
    panels = [panel for panel in _PANELS if number in ("", panel.number)]
    if not panels:
        raise InputError(f"the paper has the figures 2.1, 2.2, 3.1, 3.2 and 3.3, not {shown(number)}")
    across = 2 if number else 4
    down = len(panels) // across
    if figure is None:
        figure = canvas.matplotlib("pyplot").figure(figsize=(4.2 * across, 5.2 * down))
        figure.set_layout_engine("constrained", hspace=0.08, wspace=0.08)
    drawn = []
    for place, panel in enumerate(panels, start=1):
        ax = figure.add_subplot(down, across, place, projection=canvas.projection(panel.nodes.dimension))
        panel.draw(panel.nodes, ax)
        _align(ax, f"Figure {panel.number} ({panel.letter})\n{ax.get_title()}")
        drawn.append(ax)
    return drawn


def _align(ax: Axes, title: str) -> None:
    """Make each panel square, as the 3-D ones are. Then the titles of a row line up, and the legends too."""
    if ax.name != "3d":
        ax.set_aspect("auto")
        ax.set_box_aspect(1)
    ax.set_title(title, fontsize="medium", y=1)
    ax.title.set_y(1)  # 3-D axes lower the title that they are given
    _, entries = ax.get_legend_handles_labels()
    canvas.legend_below(ax, across=2 if "extra index" in entries else 3, below_labels=True)
