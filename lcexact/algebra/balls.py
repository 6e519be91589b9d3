"""Ball arithmetic: working precision, and rigorous conversions of balls to other numbers."""

import io
import math
import os
import pickle
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
from flint import arb, ctx, fmpq, fmpz
from mpmath.libmp import MPZ

from lcexact import limits

UNROUNDED = 2**30  # bits; at this precision, scaling by a power of two is exact and costs no more

_precision_lock = threading.RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at this many bits. FLINT has one precision for the whole process, hence the lock."""
    with _precision_lock:
        before = ctx.prec
        ctx.prec = bits
        try:
            yield
        finally:
            ctx.prec = before


@contextmanager
def mpmath_precision(bits: int) -> Iterator[None]:
    """The same for mpmath's precision, under the same lock."""
    with _precision_lock, mpmath.workprec(bits):
        yield


def mpmath_bits() -> int:
    """The user's own precision in mpmath, and not one that lcexact has set in another thread."""
    with _precision_lock:
        return mpmath.mp.prec


def _renew_lock() -> None:
    """A forked process would wait for ever on a lock that one of its parent's threads holds."""
    global _precision_lock
    _precision_lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def bits_for(digits: int) -> int:
    return math.ceil(digits * math.log2(10))


def trimmed(bits: int) -> int:
    """Up to four guard bits fewer, where that saves a whole machine word in every number."""
    excess = bits % 64
    return bits - excess if excess <= 4 else bits


def rational_ball(value: Fraction) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def cosine_ball(k: int, m: int) -> arb:
    """A ball around cos(kπ/m); its radius is zero where the cosine is rational."""
    return arb.cos_pi_fmpq(fmpq(k, m))


def as_fraction(point: arb) -> Fraction:
    """The value of a ball of radius zero."""
    mantissa, exponent = map(int, point.man_exp())
    limits.MAGNITUDE.check(abs(exponent) // 8, "scale the data, or take another point")
    return Fraction(mantissa << exponent) if exponent >= 0 else Fraction(mantissa, 1 << -exponent)


def as_mpf(point: arb) -> mpmath.mpf:
    """The value of a ball of radius zero as an mpmath number, unrounded."""
    return as_mpfs([point])[0]


def as_mpfs(points: Iterable[arb]) -> list[mpmath.mpf]:
    """The same for many balls, in one loop, which is faster."""
    found, make_mpf = [], mpmath.mp.make_mpf
    for mantissa, exponent in map(arb.man_exp, points):  # odd or zero, as mpmath wants it
        whole = int(mantissa)
        raw = (1 if whole < 0 else 0, MPZ(abs(whole)), int(exponent), whole.bit_length())
        found.append(make_mpf(raw))
    return found


def binary_exponent(ball: arb) -> int:
    """An e with |x| < 2^e for all x in a finite ball; the least, unless the ball is exactly zero."""
    mantissa, exponent = ball.abs_upper().man_exp()
    return int(mantissa.bit_length() + exponent)


def in_units(values: np.ndarray, exponent: int) -> tuple[np.ndarray, arb]:
    """Finite balls divided by the unit 2^exponent, exactly; and their largest radius plus one unit.

    That sum bounds the error if each quotient is replaced by an integer within 1 of its midpoint.
    """
    error = (max(map(arb.rad, values.flat)) + arb((1, exponent))).upper()
    with precision(UNROUNDED):
        return values * arb((1, -exponent)), error


def floors(values: np.ndarray) -> np.ndarray:
    """The midpoints, rounded down to FLINT's integers."""
    with precision(UNROUNDED):
        integers = (x.mid().floor().unique_fmpz() for x in values.flat)
        return np.fromiter(integers, dtype=object).reshape(values.shape)


def from_units(integers: np.ndarray, exponent: int, radius: arb) -> np.ndarray:
    """Balls of this radius around integers times 2^exponent."""
    unit, spread = arb((1, exponent)), arb(0, radius.upper())
    with precision(UNROUNDED):
        found = (unit * integer + spread for integer in integers.ravel().tolist())
        return np.fromiter(found, dtype=object).reshape(integers.shape)


def from_binary(middle: tuple[int, int], radius: tuple[int, int]) -> arb:
    """The ball with exactly this midpoint and radius, each given as a mantissa and an exponent.

    FLINT rounds a given radius up in its 30th bit, so radii just below are tried, to get the same back.
    """
    mantissa, exponent = radius
    if not mantissa:
        return arb(middle)
    shift = max(32 - mantissa.bit_length(), 0)
    for k in range(13):
        ball = arb(middle, ((mantissa << shift) - k, exponent - shift))
        if ball.rad() == arb(radius):
            return ball
    return arb(middle, radius)


def reduced(ball: arb) -> tuple[Callable[..., arb], tuple[object, ...]]:
    """How a pickle rebuilds the ball."""
    if not ball.is_finite():
        return arb, ("nan",)
    return from_binary, tuple(tuple(map(int, point.man_exp())) for point in (ball.mid(), ball.rad()))


class _Pickler(pickle.Pickler):
    """It also takes balls, which FLINT cannot pickle or copy. `pickle.loads` reads them back."""

    def reducer_override(self, thing: object) -> Any:
        return reduced(thing) if isinstance(thing, arb) else NotImplemented


def pickled(thing: object) -> bytes:
    """Like `pickle.dumps`, for something that may hold balls."""
    stream = io.BytesIO()
    _Pickler(stream).dump(thing)
    return stream.getvalue()


def to_double(numerator: int, denominator: int) -> float:
    """The nearest double, ties to even; an infinity past the largest one."""
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def nearest_double(ball: arb) -> float | None:
    """The double that every number in the ball rounds to, or None if there is no such double."""
    a, e = map(int, ball.mid().man_exp())  # the midpoint is a · 2^e
    b, f = map(int, ball.rad().man_exp())  # the radius is b · 2^f
    scale = min(e, f, 0)
    middle, radius, unit = a << (e - scale), b << (f - scale), 1 << -scale
    low, high = to_double(middle - radius, unit), to_double(middle + radius, unit)
    return low + 0.0 if low == high else None  # adding 0.0 turns −0.0 into 0.0


def double_above(bound: arb) -> float:
    """A double that is no less than any number in the ball."""
    if not bound.is_finite():
        return math.inf
    with precision(64):
        upper = bound.upper()
    double = float(upper)
    if arb(double) >= upper:
        return double
    return math.nextafter(double, math.inf)


def double_below(ball: arb) -> float:
    """A double that is ≤ every number in the ball."""
    return 0.0 - double_above(-ball)  # unlike a negation, this never gives −0.0


def integer_text(value: int) -> str:
    """Decimal digits, free of Python's cap on their number."""
    return str(fmpz(value))


def rational_text(value: Fraction) -> str:
    return str(fmpq(value.numerator, value.denominator))
