"""min, max, sign and atan2 in each arithmetic. Only sign takes arguments that are not real.

At a jump, doubles and balls give wide bounds, and exact numbers settle the value.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce

import numpy as np
from flint import acb, arb

from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.formulas import cuts, rounded
from lcexact.formulas.pi_multiples import PiMultiple, not_exact
from lcexact.formulas.rounded import Rounded


def _any_complex(*arguments: Rounded) -> bool:
    return any(np.iscomplexobj(x.value) for x in arguments)


def max_in_doubles(*arguments: Rounded) -> Rounded:
    if _any_complex(*arguments):
        return rounded.unknown(*arguments)
    return reduce(_larger_double, arguments)


def _larger_double(a: Rounded, b: Rounded) -> Rounded:
    """If one number is certainly the larger, only its error counts."""
    clear = abs(a.value - b.value) > 2 * (a.error + b.error)
    of_larger = np.where(a.value > b.value, a.error, b.error)
    return Rounded(np.maximum(a.value, b.value), np.where(clear, of_larger, np.maximum(a.error, b.error)))


def min_in_doubles(*arguments: Rounded) -> Rounded:
    largest = max_in_doubles(*(Rounded(-x.value, x.error) for x in arguments))
    return Rounded(-largest.value, largest.error)


def sign_in_doubles(x: Rounded) -> Rounded:
    if _any_complex(x):
        return rounded.multiply(x, rounded.invert(rounded.result(abs(x.value), x.error, 2)))
    return Rounded(np.sign(x.value), np.where(abs(x.value) > 2 * x.error, 0.0, np.inf))


def atan2_in_doubles(y: Rounded, x: Rounded) -> Rounded:
    if _any_complex(y, x):
        return rounded.unknown(y, x)
    radius = np.hypot(x.value, y.value)
    trusted = x.error + y.error < rounded.NEAR * cuts.NEGATIVE_AXIS[0].distance(x.value + 1j * y.value)
    inherited = rounded.MARGIN * (y.error + x.error * ((abs(y.value) + y.error) / radius)) / radius
    inherited = np.where(trusted & np.isfinite(radius), inherited, np.inf)
    return rounded.result(np.arctan2(y.value, x.value), inherited, rounded.LIBRARY_UNITS)


def on_real_balls(function: Callable[..., arb]) -> Callable[..., arb]:
    """The function, undefined unless each argument is proven to be real."""

    def restricted(*arguments: arb | acb) -> arb:
        if not all(x.imag.is_zero() for x in arguments):
            return arb("nan")
        return function(*(x.real for x in arguments))

    return restricted


def _larger_ball(a: arb, b: arb) -> arb:
    if a >= b:
        return a
    if b >= a:
        return b
    return a.max(b)


def max_in_balls(*arguments: arb) -> arb:
    return reduce(_larger_ball, arguments)


def min_in_balls(*arguments: arb) -> arb:
    return -max_in_balls(*(-x for x in arguments))


def sign_in_balls(x: arb | acb) -> arb | acb:
    return x.real.sgn() if x.imag.is_zero() else x.sgn()


def _real_factor(x: PiMultiple) -> Cyclotomic:
    return PiMultiple(x.factor).real()


def _exceeds(a: PiMultiple, b: PiMultiple) -> bool:
    first, second = _real_factor(a), _real_factor(b)
    if a.degree != b.degree and first.sign() * second.sign() > 0:
        raise not_exact("π")
    return second < first


def exact_max(*arguments: PiMultiple) -> PiMultiple:
    return reduce(lambda a, b: a if _exceeds(a, b) else b, arguments)


def exact_min(*arguments: PiMultiple) -> PiMultiple:
    return reduce(lambda a, b: b if _exceeds(a, b) else a, arguments)


def exact_sign(x: PiMultiple) -> PiMultiple:
    z = x.factor
    if isinstance(z, Cyclotomic) or not z.imag:
        return PiMultiple(Cyclotomic(_real_factor(x).sign()))
    return PiMultiple(z / PiMultiple(z.real**2 + z.imag**2).root())


def exact_atan2(y: PiMultiple, x: PiMultiple) -> PiMultiple:
    """On the axes and the diagonals. As in mpmath, the angle is π on the cut and 0 at the origin."""
    up, right = _real_factor(y), _real_factor(x)
    if not up:
        return PiMultiple(Cyclotomic(1 if right < 0 else 0), 1)
    if right and (y.degree != x.degree or abs(up) != abs(right)):
        raise not_exact("this value")
    quarters = 2 - right.sign()  # the angle is ±π/4, ±π/2 or ±3π/4
    return PiMultiple(Cyclotomic(Fraction(up.sign() * quarters, 4)), 1)
