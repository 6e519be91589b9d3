"""Special functions in doubles, from SciPy. What SciPy does not give accurately enough is left to balls."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from lcexact.formulas import rounded
from lcexact.formulas.rounded import Doubles, Rounded, Slope, Smooth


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
        return rounded.unknown(x)
    return _BESSEL[kind, int(order)](x)
