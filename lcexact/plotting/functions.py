"""Interpolants, their errors and coefficients, and the Lebesgue function.

Beyond two dimensions, a picture shows the slice through the middle of the further axes.
"""

import math
from typing import Any

import mpmath
import numpy as np

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.balls import as_mpf
from lcexact.errors import InputError
from lcexact.formulas.doubles import at_doubles
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.parser import Variables
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.arithmetics import ball, float64
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.interpolant import Interpolant, expansion_of, require_numbers
from lcexact.interpolation.lebesgue import lebesgue_function
from lcexact.interpolation.samples import sampling
from lcexact.plotting import canvas
from lcexact.plotting.canvas import BLUE, VERMILION, Axes


def _grid(domain: Domain, across: int) -> list[np.ndarray]:
    d = len(domain.bounds)
    t = np.linspace(-1, 1, across * (5 if d == 1 else 1))
    x = domain.doubles_from_cube(np.stack([t * (j < 2) for j in range(d)], axis=1)).T
    return [x_j if j < 2 else x_j[:1] for j, x_j in enumerate(x)]


def _draw(ax: Axes, x: list[np.ndarray], values: np.ndarray, label: str, title: str) -> Any:
    """Returns the axis that shows the values."""
    fixed = "".join(f", $x_{{{j + 1}}}={x_j[0]:.4g}$" for j, x_j in enumerate(x) if j >= 2)
    ax.set_title(title + fixed, fontsize="medium")
    ax.set_xlabel("$x_1$")
    ax.locator_params(nbins=5)
    if len(x) == 1:
        ax.plot(x[0], values, color=BLUE)
        ax.set_ylabel(label)
        return ax.yaxis
    extent = (x[0][0], x[0][-1], x[1][0], x[1][-1])
    image = ax.imshow(
        values.reshape(len(x[0]), -1).T, canvas.COLOUR_MAP, origin="lower", extent=extent, aspect="auto"
    )
    ax.set_ylabel("$x_2$")
    return ax.figure.colorbar(image, ax=ax, label=label).ax.yaxis


def _in_doubles(p: Interpolant) -> Interpolant:
    require_numbers(p)
    parts = {key: part.astype(float) for key, part in expansion_of(p).parts.items()}
    return Interpolant(p.nodes, expansion_of(p).domain, float64.Float64(), parts)


def logarithms(numbers: Any) -> np.ndarray:
    """log10 of the sizes, also far outside the range of doubles; NaN for zero."""

    def logarithm(x: Any) -> float:
        if not x:
            return math.nan
        if isinstance(x, float | complex):
            return math.log10(abs(x))
        return float(mpmath.log10(mpmath.hypot(getattr(x, "real", x), getattr(x, "imag", 0))))

    return elementwise(logarithm, numbers).astype(float)


def plot_interpolant(p: Interpolant, ax: Axes | None = None) -> Axes:
    """The interpolant, or its real part, with its nodes if they are few."""
    p, ax, x = _in_doubles(p), canvas.axes_for(ax), _grid(expansion_of(p).domain, 201)
    values = p.on_grid(*x)
    label = r"$\mathrm{Re}\,p(x)$" if np.iscomplexobj(values) else "$p(x)$"
    _draw(ax, x, values.real, label, f"Interpolant, {canvas.set_name(p.nodes)}")
    if len(p.nodes) <= 300 and len(x) <= 2:
        points = expansion_of(p).domain.doubles_from_cube(p.nodes.points)
        marks = points.T if len(x) == 2 else (points[:, 0], p.values().real)
        ax.scatter(*marks, s=10, c="white", edgecolors="black", linewidths=0.6, zorder=3, clip_on=False)
    return ax


def plot_error(p: Interpolant, f: Any, ax: Axes | None = None, *, variables: Variables | None = None) -> Axes:
    """Draw |p − f|, sampled on a grid in the interpolant's precision.

    Parameters
    ----------
    p : Interpolant
        The polynomial.
    f : str, SymPy expression or callable
        The function to compare with.
    ax : matplotlib.axes.Axes, optional
        Where to draw.
    variables : str or sequence, optional
        The variables of a formula in the order of the axes, as for `interpolate`.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        If f is a list of values, or a formula that cannot be read.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> p = interpolate(NodeSet(8), "sinc(t)", variables="t")
    >>> ax = plot_error(p, "sinc(t)", variables="t")
    """
    require_numbers(p)
    p = p if p.digits else _in_doubles(p)
    expansion = expansion_of(p)
    f, ax, x = (
        sampling.classify(p.nodes, f, variables),
        canvas.axes_for(ax),
        _grid(expansion.domain, 121 if p.digits else 201),
    )
    if isinstance(f, np.ndarray):
        raise InputError("the error needs f between the nodes; give a formula or a function")
    mesh = np.meshgrid(*x, indexing="ij")
    with expansion.arithmetic.working(), balls.mpmath_precision(balls.bits_for((p.digits or 5) + 11)):
        if not isinstance(f, Formula):
            true = np.frompyfunc(f, len(x), 1)(
                *(elementwise(mpmath.mpf if p.digits else float, axis) for axis in mesh)
            )
        elif p.digits:
            parts = ball.split(
                np.broadcast_to(enclose(f, list(map(expansion.arithmetic.reals, np.ix_(*x)))), mesh[0].shape)
            )
            true = sum(unit * elementwise(_midpoint, part) for unit, part in zip((1, 1j), parts.values()))
        else:
            true = at_doubles(f, mesh)
        sizes = logarithms(p.on_grid(*x) - true)
    # The error vanishes on curves, and their depth would take up the whole scale.
    sizes = np.fmax(sizes, np.nanmax(sizes) - 4) if np.isfinite(sizes).any() else sizes
    canvas.label_as_powers(_draw(ax, x, sizes, "$|p(x)-f(x)|$", f"Sampled error, {canvas.set_name(p.nodes)}"))
    return ax


def _midpoint(x: Any) -> Any:
    return as_mpf(x.mid()) if x.is_finite() else mpmath.nan


def plot_decay(p: Interpolant, ax: Axes | None = None) -> Axes:
    """The sizes of the coefficients by total degree, with their largest radius. Zeros are left out."""
    require_numbers(p)
    ax, degree, sizes = canvas.axes_for(ax), p.nodes.spectrum.sum(axis=1), logarithms(p.coefficients)
    if p.digits and p.radii is not None:
        sizes[abs(p.coefficients) <= p.radii] = np.nan
        if any(p.radii):
            ax.axhline(
                float(logarithms(max(p.radii))), linestyle="--", color=VERMILION, label="largest radius"
            )
    largest = np.full(degree.max() + 1, np.nan)
    np.fmax.at(largest, degree, sizes)
    if len(degree) <= limits.DRAWN_NODES.most:
        ax.plot(degree, sizes, ".", color="0.7", markersize=3, label="each", rasterized=len(degree) > 2000)
    shown = np.flatnonzero(np.isfinite(largest))
    ax.plot(shown, largest[shown], "o", color=BLUE, markersize=3, label="largest of a degree")
    ax.set(xlabel=r"total degree $|\gamma|$", ylabel=r"$|c_\gamma|$")
    ax.set_title(f"Coefficients, {canvas.set_name(p.nodes)}", fontsize="medium")
    canvas.label_as_powers(ax.yaxis)
    canvas.legend_below(ax)
    return ax


def plot_lebesgue(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """The Lebesgue function, sampled on a grid."""
    check_listable(nodes)
    limits.DRAWN_NODES.check(len(nodes), "use a smaller set")
    ax, x = canvas.axes_for(ax), _grid(Domain.of(None, nodes.dimension), 161)
    values = lebesgue_function(nodes, np.stack(np.meshgrid(*x, indexing="ij"), axis=-1))
    _draw(ax, x, values, r"$\sum_i |L_i(x)|$", f"Lebesgue function, {canvas.set_name(nodes)}")
    return ax
