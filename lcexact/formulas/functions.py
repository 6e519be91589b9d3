"""The functions that a formula may use. Each is described once, here, for every arithmetic."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

import numpy as np
from flint import acb, arb

from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.from_sympy import trigonometric
from lcexact.formulas import cuts, rounded
from lcexact.formulas.cuts import Cut
from lcexact.formulas.pi_multiples import IMAGINARY_UNIT, PiMultiple, not_exact
from lcexact.formulas.rounded import Rounded, Smooth

Ball: TypeAlias = arb | acb
Doubles = np.ndarray
Slope = Callable[[Doubles, Doubles], Doubles | float]


@dataclass(frozen=True)
class Function:
    """One function, with mpmath's principal branch."""

    name: str
    in_doubles: Callable[..., Rounded]
    in_balls: Callable[..., Ball]  # not finite at a pole, or outside the real domain
    exactly: Callable[..., Exact]  # raises NotExactError for a value that is not exact
    cuts: tuple[Cut, ...] = ()
    other_names: tuple[str, ...] = ()
    # A function that is not analytic in the plane may still have an analytic continuation from the real line.
    analytic: bool = field(default=True, kw_only=True)  # everywhere but at its poles and on its cuts
    continuation: Callable[..., acb] | None = field(default=None, kw_only=True)

    def analytically(self, *arguments: acb, real: bool) -> acb:
        """The value on complex balls. It is finite only if the function is analytic on all of them.

        `real` says that the arguments continue functions that are real on the box.
        """
        if not self.analytic:
            if real and self.continuation is not None:
                return self.continuation(*arguments)
            return acb("nan")
        if any(cut.may_meet(arguments[-1]) for cut in self.cuts):
            return acb("nan")
        return self.in_balls(*arguments)  # no finite ball can enclose the values around a pole


def _method(name: str) -> Callable[..., Ball]:
    """FLINT's function of that name, for real and for complex balls."""
    return lambda x: getattr(x, name)()


def _only_at(point: int, value: int) -> Callable[[PiMultiple], Exact]:
    """For a function with one exact value."""

    def exactly(x: PiMultiple) -> Exact:
        if x.plain() != point:
            raise not_exact("this value")
        return Cyclotomic(value)

    return exactly


def _special(name: str) -> Callable[[Doubles], Doubles]:
    def function(x: Doubles) -> Doubles:
        import scipy.special

        return getattr(scipy.special, name)(x)

    return function


def _near_poles(x: Doubles, v: Doubles) -> Doubles:
    """The scale of a function whose simple poles have residues ±1 or ±i."""
    return 1 / (1 + abs(v))


def _wave_slope(x: Doubles, v: Doubles) -> Doubles | float:
    return np.cosh(np.imag(x)) if np.iscomplexobj(x) else 1.0


def _trigonometric(name: str, in_doubles: Smooth) -> Function:
    return Function(name, in_doubles, _method(name), lambda x: trigonometric(name, x.over_pi().rational()))


def _with_poles(function: Callable[[Doubles], Doubles], slope: Slope) -> Smooth:
    return Smooth(function, slope, _near_poles, units=2 * rounded.LIBRARY_UNITS)


def _off_cuts(function: Callable[[Doubles], Doubles], slope: Slope, rays: tuple[Cut, ...]) -> Smooth:
    return Smooth(function, slope, lambda x, v: reduce(np.minimum, (cut.distance(x) for cut in rays)))


def _inverse_function(name: str, slope: Slope, rays: tuple[Cut, ...], zero_at: int) -> Function:
    numpy_name = f"arc{name[1:]}"
    in_doubles = _off_cuts(getattr(np, numpy_name), slope, rays)
    return Function(name, in_doubles, _method(name), _only_at(zero_at, 0), rays, (numpy_name,))


def _falls_off(point: complex, power: float) -> Slope:
    """The slope |x² − point²|^−power, in a form that does not overflow."""
    return lambda x, v: abs(x - point) ** -power * abs(x + point) ** -power


def _exact_exp(x: PiMultiple) -> Exact:
    if not x.factor:
        return Cyclotomic(1)
    angle: Fraction = PiMultiple(x.factor / IMAGINARY_UNIT, x.degree).over_pi().rational()
    return ComplexCyclotomic(trigonometric("cos", angle), trigonometric("sin", angle))


def _exact_abs(x: PiMultiple) -> Exact:
    value = x.plain()
    if isinstance(value, Cyclotomic):
        return abs(value)
    return PiMultiple(value.real**2 + value.imag**2).root()


def _rounded_abs(x: Rounded) -> Rounded:
    return rounded.result(abs(x.value), x.error, 2)


def _continued_abs(z: acb) -> acb:
    """z to the right of the imaginary axis, and −z to its left."""
    return z.real_abs(analytic=True)


def _gamma_rate(x: Doubles) -> Doubles:
    return 1 + abs(_special("digamma")(x))


_ERF = Smooth(
    _special("erf"),
    slope=lambda x, v: 2 / math.sqrt(math.pi) * np.exp(-x * x),
    scale=lambda x, v: 1 / (1 + abs(x)),
    units=32,
    real_only=True,
)
_GAMMA = Smooth(
    _special("gamma"),
    slope=lambda x, v: abs(v) * _gamma_rate(x),
    scale=lambda x, v: 1 / _gamma_rate(x),
    units=64,
    real_only=True,
)
_LOG = _off_cuts(np.log, lambda x, v: 1 / abs(x), cuts.NEGATIVE_AXIS)
_SQRT = _off_cuts(np.sqrt, lambda x, v: 0.5 / abs(v), cuts.NEGATIVE_AXIS)

_TABLE = (
    _trigonometric("sin", Smooth(np.sin, _wave_slope)),
    _trigonometric("cos", Smooth(np.cos, _wave_slope)),
    _trigonometric("tan", _with_poles(np.tan, lambda x, v: 1 + abs(v) ** 2)),
    _trigonometric("cot", _with_poles(lambda x: 1 / np.tan(x), lambda x, v: 1 + abs(v) ** 2)),
    _trigonometric("sec", _with_poles(lambda x: 1 / np.cos(x), lambda x, v: abs(v) * (1 + abs(v)))),
    _trigonometric("csc", _with_poles(lambda x: 1 / np.sin(x), lambda x, v: abs(v) * (1 + abs(v)))),
    _inverse_function("asin", _falls_off(1, 0.5), cuts.REAL_BEYOND_ONE, zero_at=0),
    _inverse_function("acos", _falls_off(1, 0.5), cuts.REAL_BEYOND_ONE, zero_at=1),
    _inverse_function("atan", _falls_off(1j, 1), cuts.IMAGINARY_BEYOND_ONE, zero_at=0),
    Function("sinh", Smooth(np.sinh, lambda x, v: 1 + abs(v)), _method("sinh"), _only_at(0, 0)),
    Function("cosh", Smooth(np.cosh, lambda x, v: 1 + abs(v)), _method("cosh"), _only_at(0, 1)),
    Function(
        "tanh", _with_poles(np.tanh, lambda x, v: abs(np.cosh(x)) ** -2), _method("tanh"), _only_at(0, 0)
    ),
    _inverse_function("asinh", _falls_off(1j, 0.5), cuts.IMAGINARY_BEYOND_ONE, zero_at=0),
    _inverse_function("acosh", _falls_off(1, 0.5), cuts.BELOW_ONE, zero_at=1),
    _inverse_function("atanh", _falls_off(1, 1), cuts.REAL_BEYOND_ONE, zero_at=0),
    Function("exp", Smooth(np.exp, lambda x, v: abs(v)), _method("exp"), _exact_exp),
    Function("log", _LOG, _method("log"), _only_at(1, 0), cuts.NEGATIVE_AXIS, ("ln",)),
    Function("sqrt", _SQRT, _method("sqrt"), PiMultiple.root, cuts.NEGATIVE_AXIS),
    Function(
        "abs",
        _rounded_abs,
        abs,
        _exact_abs,
        other_names=("Abs",),
        analytic=False,
        continuation=_continued_abs,
    ),
    Function("erf", _ERF, _method("erf"), _only_at(0, 0)),
    Function("gamma", _GAMMA, _method("gamma"), _only_at(1, 1)),
)
FUNCTIONS = {function.name: function for function in _TABLE}
