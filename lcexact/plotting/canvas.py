"""Axes, labels and colours that all pictures share."""

from typing import Any

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, import_extra
from lcexact.geometry.nodeset import NodeSet, check_listable

Axes = Any
BLUE, VERMILION, GREY = "#0072B2", "#D55E00", "#555555"  # Okabe and Ito's, for colour-blind readers
COLOUR_MAP = "viridis"


def matplotlib(module: str) -> Any:
    return import_extra(f"matplotlib.{module}", "plot")


def axes_for(ax: Axes | None, dimension: int = 2) -> Axes:
    if dimension > 3:
        raise InputError(f"a set of dimension {dimension} cannot be drawn; the limit is 3")
    if ax is None:
        figure = matplotlib("pyplot").figure(
            figsize=(5.6, 2.4 if dimension == 1 else 4.8), layout="constrained"
        )
        ax = figure.add_subplot(projection="3d" if dimension == 3 else None)
    if (ax.name == "3d") != (dimension == 3):
        raise InputError(f"this picture needs axes {'with' if dimension == 3 else 'without'} projection='3d'")
    return ax


def set_axes(ax: Axes | None, nodes: NodeSet, letter: str, title: str) -> Axes:
    """Axes on which to draw one of the node set's lists of tuples."""
    check_listable(nodes)
    limits.DRAWN_NODES.check(len(nodes), "use a smaller set")
    ax = axes_for(ax, nodes.dimension)
    for j, name in enumerate("xyz"[: nodes.dimension]):
        axis = getattr(ax, f"{name}axis")
        axis.set_label_text(f"${letter}_{j + 1}$")
        axis.set_major_locator(matplotlib("ticker").MaxNLocator(2 if letter == "x" else 6, integer=True))
    if nodes.dimension == 1:
        ax.set_yticks([])
    elif nodes.dimension == 2:
        ax.set_aspect("equal" if letter == "x" or max(nodes.m) <= 3 * min(nodes.m) else "auto")
    else:
        ax.view_init(22, 28)
        for axis in (ax.xaxis, ax.yaxis, ax.zaxis):
            axis.set_rotate_label(False)
        ax.zaxis.label.set_rotation(0)
        ax.set_box_aspect((1, 1, 0.9), zoom=0.88)
    ax.set_title(f"{title}, {set_name(nodes)}", fontsize="medium")
    return ax


def set_name(nodes: NodeSet) -> str:
    m, kappa = (",".join(map(str, vector)) for vector in (nodes.m, nodes.kappa))
    return f"$m=({m})$" + rf", $\kappa=({kappa})$" * any(nodes.kappa)


def columns(rows: np.ndarray) -> list[np.ndarray]:
    """Coordinates to draw; a line lies at height zero."""
    return [*rows.T, np.zeros(len(rows))][: max(rows.shape[1], 2)]


def marker_area(count: int) -> float:
    return float(np.clip(4000 / count, 1, 36))


def scatter(ax: Axes, rows: np.ndarray, **style: Any) -> Any:
    return ax.scatter(*columns(rows), zorder=3, **style, **({"depthshade": False} if ax.name == "3d" else {}))


def legend_below(ax: Axes) -> None:
    gap = {"3d": 0.5}.get(ax.name, 3.6)
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=gap + 0.6,
        ncols=3,
        frameon=False,
        fontsize="small",
    )


def label_as_powers(axis: Any) -> None:
    """The axis holds logarithms, since the numbers themselves may be below the range of doubles."""
    ticker = matplotlib("ticker")
    axis.set_major_locator(ticker.MaxNLocator(7, integer=True))
    axis.set_major_formatter(ticker.FuncFormatter(lambda k, _: f"$10^{{{k:g}}}$"))
