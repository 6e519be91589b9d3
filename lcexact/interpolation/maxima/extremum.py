"""The minimum and the maximum of an interpolant, in its box and its arithmetic."""

import warnings
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.algebra.balls import double_above, double_below
from lcexact.errors import InputError, shown
from lcexact.formulas.scalars import settled_ball
from lcexact.geometry import arguments
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, elementwise
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.maxima.pieces import on_side, working_bits
from lcexact.interpolation.maxima.rounding import BITS
from lcexact.interpolation.maxima.zooming import highest
from lcexact.interpolation.samples.node_points import offset_bits

EXACT_DIGITS = 30  # for an exact interpolant, unless others are asked for
SHARE = 16  # the search adds 1/16 to the uncertainty that p has anyway


class Extremum(NamedTuple):
    """Proven bounds on a minimum or a maximum over the box, as `Interpolant.min` and `max` return them.

    Attributes
    ----------
    lower : float or mpmath.mpf
        A lower bound on the extremum. It is a float in float64, and otherwise an mpmath number.
    upper : float or mpmath.mpf
        An upper bound on the extremum.
    point : tuple
        A point of the box. For a maximum, the value there is at least `lower`; for a minimum, it is at most
        `upper`. Its coordinates are floats in float64, mpmath numbers with ``digits``, and fractions for an
        exact interpolant.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> lower, upper, point = interpolate(NodeSet(2), "1 - x^2", exact=True).max()
    >>> lower <= 1 <= upper, point
    (True, (Fraction(0, 1),))
    """

    lower: float | mpmath.mpf
    upper: float | mpmath.mpf
    point: tuple[float | mpmath.mpf | Fraction, ...]


def extremum(expansion: Expansion, sign: int, digits: int | None = None) -> Extremum:
    """The maximum for the sign 1, and the minimum for −1. With a remainder, it is that of the function f."""
    _require_real(expansion)
    if digits is not None:
        digits = arguments.digits(digits)
    gamma, accuracy = expansion.nodes.spectrum, _relative_accuracy(expansion, digits)
    coefficients = _in_balls(expansion, accuracy)
    with balls.precision(BITS):
        middles, radii = elementwise(arb.mid, coefficients), sum(map(arb.rad, coefficients))
        remainder = arb(0) if expansion.remainder is None else expansion.remainder.bound()
        largest = max(map(arb.abs_upper, middles))
        scale = arb(1) if largest.is_zero() else largest
        tolerance = ((remainder + radii).max(accuracy * scale) / SHARE).upper()
        bits = working_bits(scale * len(gamma), tolerance, gamma)
    with balls.precision(bits):
        peak = highest(gamma, middles if sign > 0 else -middles, tolerance)
        outer = sign * (peak.upper + radii + remainder)
    if not peak.is_within_tolerance:
        warnings.warn(
            f"the search for the {'maximum' if sign > 0 else 'minimum'} reached its limit, as it may on a "
            "ridge, among many equal extrema or in many variables; the bounds hold, but are further apart",
            stacklevel=3,
        )
    # The inner bound is the value at the very point that is returned, so it does not rest on the search.
    bits += offset_bits(expansion.domain)
    point = tuple(_coordinate(expansion, axis, x, bits) for axis, x in enumerate(peak.point))
    in_balls = replace(expansion, arithmetic=Balls(0, bits), parts={REAL: coefficients})
    with balls.precision(bits):
        inner = in_balls.at_points(np.array(point, dtype=object))[REAL].item() - sign * remainder
        lower, upper = (inner, outer) if sign > 0 else (outer, inner)
        if expansion.arithmetic.name == "float64":
            return Extremum(double_below(lower), double_above(upper), point)
        return Extremum(balls.as_mpf(lower.lower()), balls.as_mpf(upper.upper()), point)


def _require_real(expansion: Expansion) -> None:
    if expansion.is_symbolic:
        raise InputError("a minimum or maximum needs an Interpolant whose coefficients are numbers")
    if IMAGINARY in expansion.parts:
        raise InputError(
            "a complex interpolant has no minimum or maximum; interpolate the real or the imaginary part, "
            "or use distance(p, '0') for the largest absolute value"
        )


def _relative_accuracy(expansion: Expansion, digits: int | None) -> arb:
    """The accuracy at which the search may stop, as a share of the largest coefficient."""
    arithmetic = expansion.arithmetic
    with balls.precision(BITS):
        if arithmetic.name == "float64":
            return arb(10) ** -min(digits or 16, 16)
        if isinstance(arithmetic, Balls) and expansion.remainder is not None and digits is None:
            return arb(2) ** -arithmetic.bits  # the error bound may be far below the digits asked for
        return arb(10) ** -(digits or arithmetic.digits or EXACT_DIGITS)


def _in_balls(expansion: Expansion, accuracy: arb) -> np.ndarray:
    """The coefficients as balls. Only exact ones are rounded, and their radii are far below the accuracy."""
    if expansion.arithmetic.name != "exact":
        return expansion.ball_parts()[REAL]
    if not any(expansion.parts[REAL]):
        return np.full(len(expansion.nodes), arb(0))
    bits = working_bits(arb(len(expansion.nodes)), accuracy, expansion.nodes.spectrum)
    while True:  # the cosines in one coefficient may nearly cancel
        with balls.precision(bits):
            found = expansion.ball_parts()[REAL]
            if sum(map(arb.rad, found)) <= max(map(arb.abs_lower, found)) * accuracy / SHARE:
                return found
        bits *= 2


def _coordinate(expansion: Expansion, axis: int, x: arb, bits: int) -> float | mpmath.mpf | Fraction:
    """A number of the arithmetic that lies on this side of the box, next to the image of x in [−1, 1]."""
    bounds = expansion.domain.bounds[axis]
    with balls.precision(bits):
        low, high = (settled_ball(bound, bits).real for bound in bounds)
        image, low, high = on_side((low, high), x.mid()).mid(), low.upper(), high.lower()
    if expansion.arithmetic.name == "float64":
        first, last = double_above(low), double_below(high)
        if first > last:
            raise InputError(f"no double lies between the bounds {shown(bounds)}; use digits=D or exact=True")
        return min(max(float(image), first), last)
    inside = min(max(image, low), high)
    if expansion.arithmetic.name == "ball":
        return balls.as_mpf(inside)
    for end, bound in zip((-1, 1), bounds):
        if x == end and isinstance(bound, Fraction):
            return bound
    return balls.as_fraction(inside)
