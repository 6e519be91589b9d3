"""How many digits of an interpolant's values and integral seem to be digits of its formula f.

It compares at the given points, and with the integral on a finer set. So it is a hint, not a bound.
"""

from collections.abc import Iterator
from contextlib import suppress

import mpmath
import numpy as np
from flint import acb, arb

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas import tree
from lcexact.formulas.scalars import constant, settled_ball, to_ball
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Parts
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.interpolation.interpolate import interpolate

DIGITS_IN_DOUBLES = 13  # of the 16 or 17 that are printed, the last ones are rounding
SPARE_DIGITS = 1
MOST_NODES_IN_DOUBLES, MOST_NODES_WITH_DIGITS = 2_000_000, 50_000  # of a finer set


def fewest_digits(
    p: Interpolant, expr: str, points: list[list[str]], integral: bool
) -> tuple[int, str] | None:
    """The fewest digits to which a result agrees with the formula's, and which result that is.

    It is None if all digits seem to agree. Exact numbers have no digits.
    """
    if p.arithmetic == "exact":
        return None
    expected = p.digits - SPARE_DIGITS if p.digits else DIGITS_IN_DOUBLES
    shortfalls = []
    with balls.precision(balls.bits_for(expected) + 64):
        for what, ours, theirs in _comparisons(p, expr, points, integral):
            digits = _common_digits(p, ours, theirs, expected)
            if digits is not None:
                shortfalls.append((digits, what))
    return min(shortfalls, default=None)


def _comparisons(
    p: Interpolant, expr: str, points: list[list[str]], integral: bool
) -> Iterator[tuple[str, acb, acb]]:
    """The name of each result, its value, and the value for f."""
    expansion = expansion_of(p)
    formula, _ = expansion.domain.formula(expr)
    bits = balls.bits_for(p.digits or 17) + 16
    for point in points:
        try:
            true = settled_ball(tree.substitute(formula, list(map(constant, point))), bits)
        except (InputError, ArithmeticError):  # f has no value there
            continue
        ours = _ball(expansion.at_points(np.array([point], dtype=object)))
        yield f"the interpolant's value at ({', '.join(map(str, point))})", ours, acb(true)
    if integral:
        ours = _ball(expansion.integral())
        yield "the interpolant's integral", ours, _better_integral(p, expr, ours)


def _better_integral(p: Interpolant, expr: str, ours: acb) -> acb:
    """An integral converges faster than the values, so their estimated error is only the last resort."""
    finer = NodeSet([(m + max(m // 4, 4)) | 1 for m in p.nodes.m])  # odd, so that no node is in the middle
    if finer.count() <= (MOST_NODES_WITH_DIGITS if p.digits else MOST_NODES_IN_DOUBLES):
        with suppress(InputError):  # f may have no value at one of these nodes
            q = interpolate(
                finer, expr, digits=p.digits, domain=p.domain, variables=expansion_of(p).domain.names
            )
            return _ball(expansion_of(q).integral())
    return ours + to_ball(mpmath.mpf(p.error_estimate())) * to_ball(expansion_of(p).domain.volume())


def _ball(parts: Parts) -> acb:
    real, imaginary = (np.ravel(parts.get(key, 0)).tolist()[0] for key in (REAL, IMAGINARY))
    return acb(real, imaginary)


def _common_digits(p: Interpolant, ours: acb, theirs: acb, expected: int) -> int | None:
    """The number of leading digits that agree, or None if there are as many as expected."""
    if not (ours.is_finite() and theirs.is_finite()):
        return None
    error, magnitude, share = (ours - theirs).abs_lower(), theirs.abs_upper(), arb(10) ** -expected
    if not error > share * magnitude:
        return None
    largest = to_ball(abs(p.coefficients).max()).real
    rounding = largest * (share if p.digits else arb(2) ** -48)
    if error < rounding and (magnitude < rounding or not p.digits):  # at a zero of f, no digit can agree
        return None
    return int(float((magnitude / error).log()) / np.log(10)) if error < magnitude else 0
