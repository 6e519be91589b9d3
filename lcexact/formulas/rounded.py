"""Doubles that carry a running bound on their error.

The bound assumes that the elementary functions of NumPy err by at most 4 ulp. Where it is infinite or NaN,
nothing is known: after an overflow, outside a function's domain, or too near a pole or a cut.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np

UNIT = 2.0**-53  # the unit roundoff
UNDERFLOW = 2.0**-1022  # more than one operation can lose to underflow
LIBRARY_UNITS = 8  # the relative error of an elementary function, in units
# The error of f(x) is bounded by MARGIN · |f′(x)| · (error of x). This is trusted only if the error of x is
# below NEAR times the distance over which f′ changes. There |f′| grows by less than the factor MARGIN.
NEAR, MARGIN = 2.0**-10, 1.05

Doubles: TypeAlias = np.ndarray
Slope: TypeAlias = Callable[[Doubles, Doubles], Doubles | float]


class Rounded(NamedTuple):
    """Arrays that broadcast, such that the true value is within `error` of `value`."""

    value: np.ndarray
    error: np.ndarray


def result(value: np.ndarray, inherited: np.ndarray | float, units: float = 1) -> Rounded:
    """The result of one operation: the error that its operands pass on, and its own rounding."""
    return Rounded(value, abs(value) * (units * UNIT) + inherited + UNDERFLOW)


def unknown(*operands: Rounded) -> Rounded:
    """A result about which nothing is known, so that balls must compute it."""
    nan = np.full(np.broadcast_shapes(*(np.shape(x.value) for x in operands)), np.nan)
    return Rounded(nan, nan)


def add(a: Rounded, b: Rounded) -> Rounded:
    return result(a.value + b.value, a.error + b.error)


def multiply(a: Rounded, b: Rounded) -> Rounded:
    product = a.value * b.value
    inherited = (abs(a.value) + a.error) * b.error + a.error * abs(b.value)
    return result(product, inherited, 3 if np.iscomplexobj(product) else 1)


def invert(x: Rounded) -> Rounded:
    value = 1 / x.value
    relative = x.error / abs(x.value)
    inherited = np.where(relative < NEAR, MARGIN * relative * abs(value), np.inf)
    return result(value, inherited, 6 if np.iscomplexobj(value) else 1)


def whole_power(x: Rounded, k: int) -> Rounded:
    if k == 0:
        return Rounded(np.ones(np.shape(x.value)), 0 * x.error)
    if k == 2:
        return multiply(x, x)
    inherited = k * (abs(x.value) + x.error) ** (k - 1) * x.error
    if np.iscomplexobj(x.value):  # by exp(k log x) for large k
        return result(x.value**k, inherited, LIBRARY_UNITS * (k + 100))
    return result(x.value**k, inherited, LIBRARY_UNITS)


def power(x: Rounded, y: Rounded, distance_to_cut: np.ndarray) -> Rounded:
    """exp(y log x), whose relative error is the absolute error of y log x."""
    value, logarithm = x.value**y.value, abs(np.log(x.value))
    relative = (abs(y.value) + y.error) * (x.error / abs(x.value)) + logarithm * y.error
    if np.iscomplexobj(value):
        relative = relative + 2 * LIBRARY_UNITS * UNIT * abs(y.value) * logarithm
    trusted = (x.error < NEAR * distance_to_cut) & (relative < NEAR)
    return result(value, np.where(trusted, MARGIN * relative * abs(value), np.inf), LIBRARY_UNITS)


@dataclass(frozen=True)
class Smooth:
    """A function of one variable in doubles, with what bounds its error.

    `slope` and `scale` take the argument x and the value v. The slope is at least |f′(x)|. The scale is a
    distance over which the slope changes by no more than a modest factor.
    """

    function: Callable[[np.ndarray], np.ndarray]
    slope: Slope
    scale: Slope = lambda x, v: 1.0
    units: float = LIBRARY_UNITS
    real_only: bool = False  # for complex arguments the library is less accurate than that
    argument_units: float = 0  # the library also errs as if the argument had this relative error

    def __call__(self, x: Rounded) -> Rounded:
        if self.real_only and np.iscomplexobj(x.value):
            return unknown(x)
        if self.argument_units:
            x = result(x.value, x.error, self.argument_units)
        value = self.function(x.value)
        trusted = x.error < NEAR * self.scale(x.value, value)
        inherited = np.where(trusted, MARGIN * x.error * self.slope(x.value, value), np.inf)
        return result(value, inherited, self.units)


# Special functions come from SciPy. What it does not give accurately enough is left to balls.


def _special(name: str) -> Callable[[Doubles], Doubles]:
    def function(x: Doubles) -> Doubles:
        import scipy.special

        return getattr(scipy.special, name)(x)

    return function


def _gamma_rate(x: Doubles) -> Doubles:
    return 1 + abs(_special("digamma")(x))


def _error_function(name: str, argument_units: float) -> Smooth:
    return Smooth(
        _special(name),
        slope=lambda x, v: 2 / math.sqrt(math.pi) * np.exp(-x * x),
        scale=lambda x, v: 1 / (1 + abs(x)),
        units=32,
        real_only=True,
        argument_units=argument_units,
    )


ERF = _error_function("erf", 0)
ERFC = _error_function("erfc", 4)
GAMMA = Smooth(
    _special("gamma"),
    slope=lambda x, v: abs(v) * _gamma_rate(x),
    scale=lambda x, v: 1 / _gamma_rate(x),
    units=64,
    real_only=True,
)


def _bessel(name: str, slope: Slope) -> Smooth:
    def scale(x: Doubles, v: Doubles) -> Doubles | float:
        return np.minimum(x, 1) if name[0] in "yk" else 1.0

    return Smooth(_special(name), slope, scale, units=32, real_only=True, argument_units=8)


_BESSEL = {
    ("j", 0): _bessel("j0", lambda x, v: np.maximum(abs(x), 1) ** -0.5),
    ("j", 1): _bessel("j1", lambda x, v: np.maximum(abs(x), 1) ** -0.5),
    ("y", 0): _bessel("y0", lambda x, v: x**-0.5 + 1 / x),
    ("y", 1): _bessel("y1", lambda x, v: x**-0.5 + x**-2.0),
    ("i", 0): _bessel("i0", lambda x, v: v),
    ("i", 1): _bessel("i1", lambda x, v: 1 + abs(v)),
    ("k", 0): _bessel("k0", lambda x, v: v * (1 + 1 / x)),
    ("k", 1): _bessel("k1", lambda x, v: v * (1 + 1 / x)),
}


def bessel(kind: str, order: Fraction | None, x: Rounded) -> Rounded:
    """The Bessel function of the kind "j", "y", "i" or "k". The order is None if it is not rational."""
    if order is None or order not in (0, 1):
        return unknown(x)
    return _BESSEL[kind, int(order)](x)
