"""Node sets, their indices and their spectra."""

from itertools import combinations, cycle
from math import lcm
from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.varieties import ChebyshevVariety
from lcexact.plotting import canvas
from lcexact.plotting.canvas import BLUE, GREY, VERMILION, Axes

_CURVE_STYLES = (("-", GREY), ("--", VERMILION), (":", "black"), ("-.", "#009E73"))
_LONGEST_CURVE = 20_000  # steps from node to node; a longer one would only blacken the picture


def _by_parity(ax: Axes, nodes: NodeSet, rows: np.ndarray) -> Axes:
    area = canvas.marker_area(len(nodes))
    for r, (marker, fill) in enumerate((("o", BLUE), ("s", "white"))):
        style = {"marker": marker, "c": fill, "edgecolors": "black", "linewidths": max(area / 45, 0.35)}
        canvas.scatter(ax, rows[nodes.parities == r], s=area * (1 - r / 6), label=f"$r={r}$", **style)
    canvas.legend_below(ax)
    return ax


def plot_nodes(nodes: NodeSet, ax: Axes | None = None, *, curves: bool = True) -> Axes:
    """The nodes on their Lissajous curves, marked by their parity r, in up to three dimensions."""
    ax = canvas.set_axes(ax, nodes, "x", "Nodes")
    if curves and lcm(*nodes.m) <= _LONGEST_CURVE:
        for curve, (dashes, colour) in zip(
            ChebyshevVariety(nodes.m, nodes.kappa).curves(), cycle(_CURVE_STYLES)
        ):
            # A degenerate curve runs back along itself, which would fill in its dashes.
            curve, end = (curve.normal_form()[1], np.pi) if curve.is_degenerate() else (curve, 2 * np.pi)
            points = curve(np.linspace(0, end, 200 + 60 * max(curve.q)))
            ax.plot(*canvas.columns(points), dashes, color=colour, linewidth=min(0.9, 25 / max(nodes.m)))
    return _by_parity(ax, nodes, nodes.points)


def plot_indices(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """The index set I, marked by parity."""
    ax = canvas.set_axes(ax, nodes, "i", "Indices")
    ax.grid(True, color="0.88")
    for i in nodes.indices if nodes.dimension == 3 and len(nodes) <= 100 else ():
        ax.plot(*np.transpose([i, i * (1, 1, 0)]), color="0.7", linewidth=0.6)
    return _by_parity(ax, nodes, nodes.indices)


def plot_spectrum(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """Γ in its polytope, with the extra index and the γ with f(γ) > 0 marked."""
    ax, d = canvas.set_axes(ax, nodes, r"\gamma", r"Spectrum $\Gamma$"), nodes.dimension
    gamma, m, area = nodes.spectrum, np.array(nodes.m), canvas.marker_area(len(nodes))
    tips = np.diag(m)
    edges = [*combinations([0 * m, *tips], 2), *((tip, m / 2) for tip in tips if d == 3)]
    for edge in edges:
        ax.plot(*canvas.columns(np.array(edge)), ":", color=GREY, linewidth=1)
    canvas.scatter(ax, gamma, s=area * 0.7, c=BLUE, linewidths=0)
    halves = (2 * gamma == m).sum(axis=1)
    marks = {"extra index": ((gamma == m).any(axis=1), "o", "black")}
    marks |= {rf"$f(\gamma)={f}$": (halves == f + 1, "sD"[f - 1], VERMILION) for f in (1, 2)}
    for label, (chosen, marker, colour) in marks.items():
        if chosen.any():
            canvas.scatter(
                ax, gamma[chosen], s=120, marker=marker, facecolors="none", edgecolors=colour, label=label
            )
    canvas.legend_below(ax)
    return ax


_PAPER: tuple[tuple[str, Any, NodeSet], ...] = (
    ("2.1 (a)", plot_indices, NodeSet((5, 3))),
    ("2.1 (b)", plot_indices, NodeSet((5, 3, 2))),
    ("2.1 (c)", plot_nodes, NodeSet((5, 3))),
    ("2.1 (d)", plot_nodes, NodeSet((5, 3, 2))),
    ("2.2 (a)", plot_spectrum, NodeSet((5, 3))),
    ("2.2 (b)", plot_spectrum, NodeSet((5, 3, 2))),
    ("3.1 (a)", plot_nodes, NodeSet((10, 6))),
    ("3.1 (b)", plot_nodes, NodeSet((10, 6), (0, 1))),
    ("3.2 (a)", plot_nodes, NodeSet((3, 1, 2))),
    ("3.2 (b)", plot_nodes, NodeSet((6, 2, 4))),
    ("3.3 (a)", plot_spectrum, NodeSet((10, 6))),
    ("3.3 (b)", plot_spectrum, NodeSet((6, 2, 4))),
)


def plot_paper_sets(number: str = "", figure: Any = None) -> list[Axes]:
    """The sets of the paper's figure with this number, such as "2.1", or of all five, a panel each."""
    if not (panels := [panel for panel in _PAPER if number in ("", panel[0].split()[0])]):
        raise InputError(f"the paper has the figures 2.1, 2.2, 3.1, 3.2 and 3.3, not {shown(number)}")
    across = 2 if number else 4
    down = len(panels) // across
    if figure is None:
        figure = canvas.matplotlib("pyplot").figure(figsize=(4.2 * across, 4.6 * down))
        figure.set_layout_engine("constrained", hspace=0.08)
    drawn = []
    for k, (name, draw, nodes) in enumerate(panels):
        ax = draw(
            nodes, figure.add_subplot(down, across, k + 1, projection="3d" if nodes.dimension == 3 else None)
        )
        ax.set_title(f"Figure {name}\n{ax.get_title()}", fontsize="medium")
        drawn.append(ax)
    return drawn
