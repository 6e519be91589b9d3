"""Axes, labels, scales and colours that all pictures share."""

from __future__ import annotations

import math
from types import ModuleType
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np

from lcexact import limits
from lcexact.errors import InputError, import_extra
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.arithmetics.arithmetic import elementwise

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.collections import PathCollection
    from matplotlib.legend import Legend
    from mpl_toolkits.mplot3d import Axes3D

# Okabe and Ito's colours, for colour-blind readers
BLUE, VERMILION, GREEN = "#0072B2", "#D55E00", "#009E73"
GREY = "#555555"


def matplotlib(module: str) -> ModuleType:
    """A module of matplotlib, imported at its first use."""
    return import_extra(f"matplotlib.{module}", "plot")


def check_drawable(nodes: NodeSet) -> None:
    """Refuse a set that has too many nodes for a picture."""
    check_listable(nodes)
    limits.DRAWN_NODES.check(len(nodes), "use a smaller set")


def projection(dimension: int) -> str | None:
    return "3d" if dimension == 3 else None


def axes_for(ax: Axes | None, dimension: int = 2) -> Axes:
    """The given axes if they suit this dimension, or new axes if none are given."""
    if dimension > 3:
        raise InputError(f"a set of dimension {dimension} cannot be drawn; the limit is 3")
    if ax is None:
        height = 2.4 if dimension == 1 else 4.8
        figure = matplotlib("pyplot").figure(figsize=(5.6, height), layout="constrained")
        return figure.add_subplot(projection=projection(dimension))
    if dimension == 3 and ax.name != "3d":
        raise InputError("this picture needs axes with projection='3d'")
    if dimension < 3 and ax.name == "3d":
        raise InputError("this picture needs axes without projection='3d'")
    return ax


def axes_for_points(ax: Axes | None, nodes: NodeSet, symbol: str, title: str) -> Axes:
    """Labelled axes for a set's nodes (the symbol is x), indices (i) or frequencies (γ)."""
    check_drawable(nodes)
    ax = axes_for(ax, nodes.dimension)
    is_cube = symbol == "x"
    for j, name in enumerate("xyz"[: nodes.dimension]):
        axis = getattr(ax, f"{name}axis")
        axis.set_label_text(f"${symbol}_{j + 1}$")
        axis.set_major_locator(matplotlib("ticker").MaxNLocator(2 if is_cube else 6, integer=True))
    if nodes.dimension == 1:
        ax.set_yticks([])
    elif nodes.dimension == 3:
        _set_view(ax)
    elif is_cube or max(nodes.m) <= 3 * min(nodes.m):
        ax.set_aspect("equal")
    set_title(ax, title, nodes)
    return ax


def _set_view(ax: Axes3D) -> None:
    ax.view_init(elev=22, azim=28)
    for axis in (ax.xaxis, ax.yaxis, ax.zaxis):
        axis.set_rotate_label(False)
    ax.zaxis.label.set_rotation(0)
    ax.set_box_aspect((1, 1, 0.9), zoom=0.88)


def set_title(ax: Axes, subject: str, nodes: NodeSet, *details: str) -> None:
    """Say what the picture shows, and for which node set."""
    parts = [subject, f"$m=({','.join(map(str, nodes.m))})$"]
    if any(nodes.kappa):
        parts.append(rf"$\kappa=({','.join(map(str, nodes.kappa))})$")
    ax.set_title(", ".join([*parts, *details]), fontsize="medium")


def columns(points: np.ndarray) -> list[np.ndarray]:
    """The coordinates to draw. One-dimensional points are drawn at height zero."""
    if points.shape[1] == 1:
        return [points[:, 0], np.zeros(len(points))]
    return list(points.T)


def marker_area(count: int) -> float:
    """An area in square points at which so many marks do not overlap."""
    return float(np.clip(4000 / count, 1, 36))


def scatter(ax: Axes, points: np.ndarray, **style: Any) -> PathCollection:
    """Mark the points, in front of the lines. The style is passed on to matplotlib."""
    if ax.name == "3d":
        style["depthshade"] = False  # distant marks keep their colour
    return ax.scatter(*columns(points), zorder=3, **style)


def legend_below(ax: Axes, *, across: int = 3, below_labels: bool | None = None) -> Legend:
    """Put the legend under the picture. By default it leaves room for labels, which 3-D axes have inside."""
    if below_labels is None:
        below_labels = ax.name != "3d"
    return ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=4.4 if below_labels else 1.1,
        ncols=across,
        frameon=False,
        fontsize="small",
        columnspacing=1.2,
        handletextpad=0.4,
    )


def log10_abs(numbers: np.ndarray) -> np.ndarray:
    """log10 |x| for each number x, as a double. It is NaN where x = 0.

    matplotlib's own logarithmic scales take doubles, which end near 1e-308. So a picture holds these
    logarithms, and `label_as_powers` writes its ticks.
    """
    return elementwise(_log10_abs, numbers).astype(float)


def _log10_abs(x: object) -> float:
    if not x:
        return math.nan
    if isinstance(x, float | complex):
        return math.log10(abs(x))
    return float(mpmath.log10(mpmath.hypot(getattr(x, "real", x), getattr(x, "imag", 0))))


def label_as_powers(axis: Axis, most_ticks: int = 7) -> None:
    """Write the tick k of an axis of logarithms as 10^k."""
    ticker = matplotlib("ticker")
    axis.set_major_locator(ticker.MaxNLocator(most_ticks, integer=True))
    axis.set_major_formatter(ticker.FuncFormatter(lambda k, _: f"$10^{{{k:g}}}$"))
