"""Functions on the box: an interpolant, its error, and the Lebesgue function."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.doubles import at_doubles
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.parser import Variables
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics import ball, float64
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Domain, is_formula
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant, expansion_of, require_numbers
from lcexact.interpolation.lebesgue import lebesgue_function
from lcexact.interpolation.samples import sampling
from lcexact.plotting import canvas
from lcexact.plotting.canvas import label_as_powers, log10_abs

if TYPE_CHECKING:
    import sympy
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_MOST_MARKED_NODES = 300
_ERROR_RANGE = 4  # powers of ten; the error is zero on curves, which would take up the whole scale


def plot_interpolant(p: Interpolant, ax: Axes | None = None) -> Axes:
    """Draw an interpolant: as a graph in 1-D, and in colours in 2-D.

    In more dimensions, the picture is the slice through the middle of the further axes. Of a complex
    interpolant it shows the real part. In 1-D and 2-D, up to 300 nodes are marked.

    Parameters
    ----------
    p : Interpolant
        The polynomial. It is drawn in float64.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If p is not an interpolant, or its coefficients hold symbols.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> ax = plot_interpolant(interpolate(NodeSet.padua(8), "exp(x*y)"))
    """
    p = _in_doubles(p)
    ax = canvas.axes_for(ax)
    domain = expansion_of(p).domain
    grid = _grid(domain, 201)
    values = p.on_grid(*grid)
    label = r"$\mathrm{Re}\,p(x)$" if np.iscomplexobj(values) else "$p(x)$"
    _draw(ax, p.nodes, domain, grid, values.real, label, "Interpolant")
    if len(p.nodes) <= _MOST_MARKED_NODES and p.nodes.dimension <= 2:
        points = domain.doubles_from_cube(p.nodes.points)
        if p.nodes.dimension == 1:
            points = np.column_stack([points, p.values().real])
        canvas.scatter(
            ax, points, s=14, c="white", edgecolors="black", linewidths=0.6, clip_on=False, label="nodes"
        )
        canvas.legend_below(ax)
    return ax


def plot_error(
    p: Interpolant,
    f: str | sympy.Expr | Callable[..., object],
    ax: Axes | None = None,
    *,
    variables: Variables | None = None,
) -> Axes:
    """Draw the error |p − f| on a logarithmic scale.

    The error is sampled on a grid, in the precision of p. For a proven bound, use `distance`. The scale
    covers the four powers of ten below the largest error. In more than two dimensions, the picture is the
    slice through the middle of the further axes.

    Parameters
    ----------
    p : Interpolant
        The polynomial.
    f : str, SymPy expression or callable
        The function to compare with.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.
    variables : str or sequence, optional
        The variables of a formula in the order of the axes; by default those of p.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If f is a list of values, or a formula that cannot be read.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> p = interpolate(NodeSet(8), "sinc(t)", variables="t")
    >>> ax = plot_error(p, "sinc(t)")
    """
    require_numbers(p)
    if not p.digits:
        p = _in_doubles(p)
    domain = expansion_of(p).domain
    function: sampling.DataSource
    if is_formula(f):
        function, _ = domain.formula(f, variables)
    else:
        function = sampling.classify(p.nodes, f, variables)
    if isinstance(function, np.ndarray):
        raise InputError("the error needs f between the nodes; give a formula or a function")
    ax = canvas.axes_for(ax)
    grid = _grid(domain, 121 if p.digits else 201)
    digits = p.digits + 11 if p.digits else 16
    with expansion_of(p).arithmetic.working(), balls.mpmath_precision(balls.bits_for(digits)):
        exponents = log10_abs(p.on_grid(*grid) - _sampled(function, grid, p))
    if np.isfinite(exponents).any():
        exponents = np.fmax(exponents, np.nanmax(exponents) - _ERROR_RANGE)
    else:
        ax.text(0.5, 0.6, "no sample shows an error", ha="center", transform=ax.transAxes)
    label_as_powers(_draw(ax, p.nodes, domain, grid, exponents, "$|p(x)-f(x)|$", "Sampled error"))
    return ax


def plot_lebesgue(nodes: NodeSet, ax: Axes | None = None) -> Axes:
    """Draw the Lebesgue function Σ_i |L_i(x)|, sampled on a grid.

    In more than two dimensions, the picture is the slice where the further coordinates are zero. For the
    proven maximum, use `lebesgue_constant`.

    Parameters
    ----------
    nodes : NodeSet
        The node set.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    LimitError
        If the set has too many nodes for a picture.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> ax = plot_lebesgue(NodeSet.padua(4))
    """
    canvas.check_drawable(nodes)
    ax = canvas.axes_for(ax)
    cube = Domain.of(None, nodes.dimension)
    grid = _grid(cube, 161)
    points = np.stack(np.meshgrid(*grid, indexing="ij"), axis=-1)
    values = lebesgue_function(nodes, points)
    _draw(ax, nodes, cube, grid, values, r"$\Sigma_i\,|L_i(x)|$", "Lebesgue function")
    return ax


def _grid(domain: Domain, count: int) -> list[np.ndarray]:
    """The coordinates on each axis: `count` on the first two axes, and the midpoint on the others."""
    dimension = len(domain.bounds)
    if dimension == 1:
        count *= 5  # a graph needs more points than a side of an image
    in_cube = np.zeros((count, dimension))
    in_cube[:, :2] = np.linspace(-1, 1, count)[:, None]
    in_box = domain.doubles_from_cube(in_cube).T
    return [*in_box[:2], *in_box[2:, :1]]


def _draw(
    ax: Axes,
    nodes: NodeSet,
    domain: Domain,
    grid: list[np.ndarray],
    values: np.ndarray,
    label: str,
    title: str,
) -> Axis:
    """Draw values on a grid. Return the axis that shows them: the y-axis in 1-D, or else the colour bar's."""
    if domain.names:  # users' names are plain text
        names = list(domain.names)
        label = label.replace("(x)", "")
        fixed = [f"{name} = {x_j[0]:.4g}" for name, x_j in zip(names[2:], grid[2:])]
    else:
        names = ["$x_1$", "$x_2$"]
        fixed = [f"$x_{{{j}}}={x_j[0]:.4g}$" for j, x_j in enumerate(grid[2:], start=3)]
    canvas.set_title(ax, title, nodes, *fixed)
    ax.set_xlabel(names[0])
    ax.locator_params(nbins=5)
    if len(grid) == 1:
        ax.plot(grid[0], values, color=canvas.BLUE)
        ax.set_ylabel(label)
        return ax.yaxis
    x_1, x_2 = grid[:2]
    image = ax.imshow(
        values.reshape(len(x_1), len(x_2)).T,
        cmap="viridis",
        origin="lower",
        extent=(x_1[0], x_1[-1], x_2[0], x_2[-1]),
        aspect="auto",
    )
    ax.set_ylabel(names[1])
    return ax.figure.colorbar(image, ax=ax, label=label).ax.yaxis


def _in_doubles(p: Interpolant) -> Interpolant:
    """The same polynomial, with its coefficients rounded to float64."""
    require_numbers(p)
    parts = {key: part.astype(float) for key, part in expansion_of(p).parts.items()}
    return Interpolant(Expansion(p.nodes, expansion_of(p).domain, float64.Float64(), parts))


def _sampled(f: Formula | Callable[..., object], grid: list[np.ndarray], p: Interpolant) -> np.ndarray:
    """The values of f on the grid, in the precision of p."""
    mesh = np.meshgrid(*grid, indexing="ij")
    if not isinstance(f, Formula):
        number_type = mpmath.mpf if p.digits else float
        arguments = [elementwise(number_type, x_j) for x_j in mesh]
        return np.frompyfunc(f, len(grid), 1)(*arguments)
    if not p.digits:
        return at_doubles(f, mesh)
    coordinates = [expansion_of(p).arithmetic.reals(x_j) for x_j in np.ix_(*grid)]
    enclosures = np.broadcast_to(enclose(f, coordinates), mesh[0].shape)
    parts = [elementwise(_midpoint, part) for part in ball.split(enclosures).values()]
    if len(parts) == 1:
        return parts[0]
    real, imaginary = parts
    return real + 1j * imaginary


def _midpoint(x: arb) -> mpmath.mpf:
    return balls.as_mpf(x.mid()) if x.is_finite() else mpmath.nan
