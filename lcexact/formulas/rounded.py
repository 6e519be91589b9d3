"""Doubles that carry a running bound on their error.

The bound assumes that the elementary functions of NumPy err by at most 4 ulp. Where it is infinite or NaN,
nothing is known: after an overflow, outside a function's domain, or too near a pole or a cut.
"""

from collections.abc import Callable
from dataclasses import dataclass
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
