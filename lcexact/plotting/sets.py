"""Node sets, their indices and their spectra."""

from __future__ import annotations

from itertools import combinations, cycle
from math import lcm
from typing import TYPE_CHECKING

import numpy as np

from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.varieties import ChebyshevVariety
from lcexact.plotting import canvas
from lcexact.plotting.canvas import BLUE, GREEN, GREY, VERMILION

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CURVE_STYLES = (("-", GREY), ("--", VERMILION), (":", "black"), ("-.", GREEN))
_LONGEST_CURVE = 20_000  # steps from node to node; a longer one would only blacken the picture
_MOST_STEMS = 100  # lines from 3-D indices down to the floor


def plot_nodes(nodes: NodeSet, ax: Axes | None = None, *, curves: bool = True) -> Axes:
    """Draw the nodes on their Lissajous curves.

    A node set is the union of two grids. The mark of a node shows its grid, the parity r = 0 or r = 1.

    Parameters
    ----------
    nodes : NodeSet
        The node set, in up to three dimensions.
    ax : matplotlib.axes.Axes, optional
        Where to draw. A 3-D set needs axes with ``projection="3d"``. The default is a new figure.
    curves : bool, optional
        Whether to draw the curves. They are always left out if lcm(m_1, …, m_d) > 20,000.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If the set has more than three dimensions, or the axes do not suit its dimension.
    LimitError
        If the set has too many nodes for a picture.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> ax = plot_nodes(NodeSet((10, 6)))
    """
    ax = canvas.axes_for_points(ax, nodes, "x", "Nodes")
    _mark_by_parity(ax, nodes, nodes.points)
    if curves and lcm(*nodes.m) <= _LONGEST_CURVE:
        _draw_curves(ax, nodes)
    canvas.legend_below(ax)
    return ax


def plot_indices(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """Draw the indices i of the nodes x_j = cos(π i_j / m_j).

    The mark of an index shows its parity r, as in `plot_nodes`.

    Parameters
    ----------
    nodes : NodeSet
        The node set, in up to three dimensions.
    ax : matplotlib.axes.Axes, optional
        Where to draw. A 3-D set needs axes with ``projection="3d"``. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If the set has more than three dimensions, or the axes do not suit its dimension.
    LimitError
        If the set has too many nodes for a picture.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> ax = plot_indices(NodeSet((5, 3, 2)))
    """
    ax = canvas.axes_for_points(ax, nodes, "i", "Indices")
    ax.grid(True, color="0.88")
    if nodes.dimension == 3 and len(nodes) <= _MOST_STEMS:
        for i_1, i_2, i_3 in nodes.indices:
            ax.plot([i_1, i_1], [i_2, i_2], [0, i_3], color="0.7", linewidth=0.6)
    _mark_by_parity(ax, nodes, nodes.indices)
    canvas.legend_below(ax)
    return ax


def plot_spectrum(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """Draw the spectrum Γ, the set of the frequencies γ of the interpolation space.

    Dotted lines are the edges of the polytope that holds Γ. A circle marks the extra index, the one γ with
    some γ_j = m_j. Squares and diamonds mark the γ with f(γ) > 0, which have f(γ) + 1 entries
    γ_j = m_j / 2. There the squared norm of T_γ has the further factor 2^f(γ).

    Parameters
    ----------
    nodes : NodeSet
        The node set, in up to three dimensions.
    ax : matplotlib.axes.Axes, optional
        Where to draw. A 3-D set needs axes with ``projection="3d"``. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If the set has more than three dimensions, or the axes do not suit its dimension.
    LimitError
        If the set has too many nodes for a picture.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> ax = plot_spectrum(NodeSet((10, 6)))
    """
    ax = canvas.axes_for_points(ax, nodes, r"\gamma", r"Spectrum $\Gamma$")
    gamma, m = nodes.spectrum, np.array(nodes.m)
    _draw_polytope(ax, m)
    canvas.scatter(ax, gamma, s=0.7 * canvas.marker_area(len(nodes)), c=BLUE, linewidths=0, label="frequency")
    _outline(ax, gamma[(gamma == m).any(axis=1)], "o", "black", "extra index")
    f = (2 * gamma == m).sum(axis=1) - 1
    _outline(ax, gamma[f == 1], "s", VERMILION, r"$f(\gamma)=1$: squared norm $\times 2$")
    _outline(ax, gamma[f == 2], "D", VERMILION, r"$f(\gamma)=2$: squared norm $\times 4$")
    canvas.legend_below(ax, across=2)
    return ax


def _mark_by_parity(ax: Axes, nodes: NodeSet, points: np.ndarray) -> None:
    area = canvas.marker_area(len(nodes))
    edge = {"edgecolors": "black", "linewidths": max(area / 45, 0.35)}
    first, second = points[nodes.parities == 0], points[nodes.parities == 1]
    canvas.scatter(ax, first, marker="o", c=BLUE, s=area, label="grid $r=0$", **edge)
    canvas.scatter(ax, second, marker="s", c="white", s=area * 5 / 6, label="grid $r=1$", **edge)


def _draw_curves(ax: Axes, nodes: NodeSet) -> None:
    curves = ChebyshevVariety(nodes.m, nodes.kappa).curves()
    width = min(0.9, 25 / max(nodes.m))
    lines = []
    for curve, (dashes, colour) in zip(curves, cycle(_CURVE_STYLES)):
        end = 2 * np.pi
        if curve.is_degenerate():  # it runs back along itself, which would fill in its dashes
            _, curve = curve.normal_form()
            end = np.pi
        points = curve(np.linspace(0, end, 200 + 60 * max(curve.q)))
        lines += ax.plot(*canvas.columns(points), dashes, color=colour, linewidth=width)
    lines[0].set_label("curve" if len(lines) == 1 else f"{len(lines)} curves")


def _draw_polytope(ax: Axes, m: np.ndarray) -> None:
    """The edges of the set of the γ ≥ 0 with γ_j/m_j + γ_k/m_k ≤ 1 for all j ≠ k."""
    origin, tips = np.zeros_like(m), np.diag(m)
    edges = list(combinations([origin, *tips], 2))
    if len(m) == 3:
        edges += [(tip, m / 2) for tip in tips]
    for edge in edges:
        ax.plot(*canvas.columns(np.array(edge)), ":", color=GREY, linewidth=1)


def _outline(ax: Axes, points: np.ndarray, marker: str, colour: str, label: str) -> None:
    if len(points) > 0:
        area = 80 if marker == "D" else 110
        canvas.scatter(ax, points, s=area, marker=marker, facecolors="none", edgecolors=colour, label=label)
