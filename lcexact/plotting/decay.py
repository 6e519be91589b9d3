"""How the coefficients of an interpolant fall with the degree."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from lcexact import limits
from lcexact.interpolation.interpolant import Interpolant, require_numbers
from lcexact.plotting import canvas
from lcexact.plotting.canvas import BLUE, GREY, VERMILION, label_as_powers, log10_abs

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RISE = 3  # powers of ten by which the lowest dots must rise to look like a branch
_ALIASING = (
    "Low dots that rise with the degree are typical of aliasing:\n"
    "where the function's own coefficient is zero, $c_\\gamma$ shows that of\n"
    "a degree beyond the spectrum. Read the decay from the solid line."
)


def plot_decay(p: Interpolant, ax: Axes | None = None) -> Axes:
    """Draw the absolute values of the coefficients c_γ against the total degree γ_1 + … + γ_d.

    A dot is one coefficient. The solid line shows the decay: at the degree k, it is the largest |c_γ| of
    degree k or higher. The dashed line is the level of rounding. Coefficients that are zero, or within
    their radius of zero, are left out. The scale also reaches below the range of doubles.

    Low dots may form a branch that rises with the degree. The usual cause is aliasing: on the nodes,
    T_γ agrees up to sign with polynomials beyond the spectrum, in 2-D with T_(m−γ). So where the function's
    own coefficient is zero, c_γ shows one of those. The picture has a note on this if it has such a branch.

    Parameters
    ----------
    p : Interpolant
        The polynomial, in any arithmetic.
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
    >>> p = interpolate(NodeSet.padua(20), "exp(x*y)", digits=30)
    >>> ax = plot_decay(p)
    """
    require_numbers(p)
    ax = canvas.axes_for(ax)
    canvas.set_title(ax, "Coefficients", p.nodes)
    ax.set(xlabel="total degree", ylabel=r"$|c_\gamma|$")
    ax.xaxis.set_major_locator(canvas.matplotlib("ticker").MaxNLocator(steps=[1, 2, 5, 10], integer=True))

    degrees, heights = _nonzero_coefficients(p)
    if len(degrees) == 0:
        ax.text(0.5, 0.5, "all coefficients are zero, up to rounding", ha="center", transform=ax.transAxes)
        ax.set(xticks=[], yticks=[])
        return ax

    if len(degrees) <= limits.DRAWN_NODES.most:
        many = len(degrees) > 2000
        ax.plot(degrees, heights, ".", color="0.55", markersize=3.5, label="one coefficient", rasterized=many)
    ax.plot(*_envelope(degrees, heights), color=BLUE, label="largest from this degree on")
    rounding, label = _rounding_level(p, heights)
    if math.isfinite(rounding):
        ax.axhline(rounding, linestyle="--", linewidth=1, color=VERMILION, label=label)
    if np.ptp(ax.get_ylim()) < 2:  # leave room for two whole powers of ten
        ax.set_ylim(heights.min() - 1, heights.max() + 1)
    label_as_powers(ax.yaxis)

    legend = canvas.legend_below(ax, across=2)
    if p.nodes.dimension > 1 and _lowest_dots_rise(degrees, np.fmax(heights, rounding)):
        ax.annotate(_ALIASING, (0.5, 0), xycoords=legend, ha="center", va="top", size="small", color=GREY)
    return ax


def _nonzero_coefficients(p: Interpolant) -> tuple[np.ndarray, np.ndarray]:
    """The total degree and log10 |c_γ| of each coefficient that is known to differ from zero."""
    heights = log10_abs(p.coefficients)
    if p.digits and p.radii is not None:
        heights[abs(p.coefficients) <= p.radii] = np.nan
    nonzero = np.isfinite(heights)
    return p.nodes.spectrum.sum(axis=1)[nonzero], heights[nonzero]


def _envelope(degrees: np.ndarray, heights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The degrees that occur, and for each the largest height at this degree or a higher one."""
    occurring, place = np.unique(degrees, return_inverse=True)
    largest = np.full(len(occurring), -np.inf)
    np.maximum.at(largest, place, heights)
    return occurring, np.maximum.accumulate(largest[::-1])[::-1]


def _rounding_level(p: Interpolant, heights: np.ndarray) -> tuple[float, str]:
    """log10 of the level of rounding, and its entry in the legend. The level is NaN if nothing is rounded."""
    if p.arithmetic == "float64":
        return heights.max() + math.log10(np.finfo(float).eps), r"rounding: $2^{-52}\,\max|c_\gamma|$"
    if p.digits and p.radii is not None:
        return float(log10_abs(p.radii.max())), "rounding: largest radius"
    return math.nan, ""


def _lowest_dots_rise(degrees: np.ndarray, heights: np.ndarray) -> bool:
    """Whether the lowest dot of some degree lies far above the lowest dot of a smaller degree."""
    occurring, place = np.unique(degrees, return_inverse=True)
    lowest = np.full(len(occurring), np.inf)
    np.minimum.at(lowest, place, heights)
    return bool((lowest - np.minimum.accumulate(lowest)).max() > _RISE)
