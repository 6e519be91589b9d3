"""The functions that a formula may use. Each is described once, here, for every arithmetic."""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial, reduce
from typing import TypeAlias

import numpy as np
from flint import acb, arb

from lcexact.algebra.complex_numbers import Exact
from lcexact.formulas import cuts, exact_functions, piecewise, rounded, tree, wide_balls
from lcexact.formulas.cuts import Cut
from lcexact.formulas.exact_functions import nowhere, only_at
from lcexact.formulas.pi_multiples import PiMultiple
from lcexact.formulas.rounded import Doubles, Rounded, Slope, Smooth
from lcexact.formulas.tree import Formula

Ball: TypeAlias = arb | acb
NARROW_BITS = 10  # an enclosure with this relative accuracy needs no second one


def is_narrow(value: Ball) -> bool:
    return bool(value.is_finite() and value.rel_accuracy_bits() > NARROW_BITS)


@dataclass(frozen=True)
class FormulaFunction:
    """One function, with mpmath's principal branch."""

    name: str
    in_doubles: Callable[..., Rounded]
    in_balls: Callable[..., Ball]  # not finite at a pole, or outside the real domain
    exactly: Callable[..., Exact | PiMultiple]  # raises NotExactError for a value that is not exact
    cuts: tuple[Cut, ...] = ()  # in the last argument
    other_names: tuple[str, ...] = ()
    _: KW_ONLY
    arguments: int = 1
    takes_more: bool = False  # whether further arguments may follow
    has_order: bool = False  # whether the first argument is a constant
    entire_at_whole_orders: bool = False
    analytic: bool = True  # everywhere but at its poles and on its cuts
    # A function that is not analytic in the plane may still have an analytic continuation from the real line.
    continuation: Callable[..., acb] | None = None
    on_wide_balls: Callable[..., acb] | None = None  # a second enclosure, for balls off the cuts

    @property
    def derivative(self) -> str | None:
        """A formula in x, which holds off the cuts."""
        return _DERIVATIVES.get(self.name)

    def symmetry(self, order: Formula | None = None) -> int | None:
        """The sign s with f(−x) = s·f(x), if there is one."""
        if self.entire_at_whole_orders and order is not None:
            n = tree.rational(order)
            return None if n is None or n.denominator > 1 else (-1) ** (n.numerator % 2)
        return _SYMMETRIES.get(self.name)

    def analytically(self, *arguments: acb, real: bool) -> acb:
        """The value on complex balls. It is finite only if the function is analytic on all of them.

        `real` says that the arguments continue functions that are real on the box.
        """
        if not all(z.is_finite() for z in arguments):
            return acb("nan")
        if not self.analytic:
            if real and self.continuation is not None:
                return self.continuation(*arguments)
            return acb("nan")
        entire = self.entire_at_whole_orders and wide_balls.is_whole(arguments[0])
        if not entire and any(cut.may_meet(arguments[-1]) for cut in self.cuts):
            return acb("nan")
        value = acb(self.in_balls(*arguments))  # no finite ball can enclose the values around a pole
        if self.on_wide_balls is None or is_narrow(value):
            return value
        return wide_balls.common(value, self.on_wide_balls(*arguments))


def _method(name: str) -> Callable[..., Ball]:
    """FLINT's function of that name, for real and for complex balls."""
    return lambda x: getattr(x, name)()


def _near_poles(x: Doubles, v: Doubles) -> Doubles:
    """The scale of a function whose simple poles have residues ±1 or ±i."""
    return 1 / (1 + abs(v))


def _wave_slope(x: Doubles, v: Doubles) -> Doubles | float:
    """A bound on |sin x| and |cos x|."""
    if np.iscomplexobj(x):
        return np.cosh(np.imag(x))
    return 1.0


def _trigonometric(
    name: str, in_doubles: Smooth, on_wide_balls: Callable[[acb], acb] | None = None
) -> FormulaFunction:
    exactly = partial(exact_functions.circular, name)
    return FormulaFunction(name, in_doubles, _method(name), exactly, on_wide_balls=on_wide_balls)


def _with_poles(function: Callable[[Doubles], Doubles], slope: Slope) -> Smooth:
    return Smooth(function, slope, _near_poles, units=2 * rounded.LIBRARY_UNITS)


def _off_cuts(function: Callable[[Doubles], Doubles], slope: Slope, rays: tuple[Cut, ...]) -> Smooth:
    return Smooth(function, slope, lambda x, v: reduce(np.minimum, (cut.distance(x) for cut in rays)))


def _inverse_function(name: str, slope: Slope, rays: tuple[Cut, ...], zero_at: int = 0) -> FormulaFunction:
    numpy_name = f"arc{name[1:]}"
    in_doubles = _off_cuts(getattr(np, numpy_name), slope, rays)
    return FormulaFunction(
        name,
        in_doubles,
        _method(name),
        only_at(zero_at, 0) if name.endswith("h") else partial(exact_functions.inverse_circular, name),
        rays,
        (numpy_name,),
        on_wide_balls=getattr(wide_balls, name),
    )


def _falls_off(point: complex, power: float) -> Slope:
    """The slope |x² − point²|^−power, in a form that does not overflow."""
    return lambda x, v: abs(x - point) ** -power * abs(x + point) ** -power


def _rounded_abs(x: Rounded) -> Rounded:
    return rounded.result(abs(x.value), x.error, 2)


def _continued_abs(z: acb) -> acb:
    """z to the right of the imaginary axis, and −z to its left."""
    return z.real_abs(analytic=True)


def _sinc(x: Doubles) -> Doubles:
    return np.where(abs(x) < 1e-9, 1, np.sin(x) / x)


def _logarithm(base: int, in_numpy: Callable[[Doubles], Doubles]) -> FormulaFunction:
    return FormulaFunction(
        f"log{base}",
        _off_cuts(in_numpy, lambda x, v: 1 / math.log(base) / abs(x), cuts.NEGATIVE_AXIS),
        lambda x: x.log() / arb(base).log(),
        partial(exact_functions.logarithm, base),
        cuts.NEGATIVE_AXIS,
    )


def _bessel(kind: str) -> FormulaFunction:
    is_regular = kind in "ji"
    return FormulaFunction(
        f"bessel{kind}",
        partial(rounded.bessel, kind),
        partial(wide_balls.plain_bessel, kind),
        exact_functions.bessel_j_or_i if is_regular else nowhere,
        cuts.NEGATIVE_AXIS,
        arguments=2,
        has_order=True,
        entire_at_whole_orders=is_regular,
        on_wide_balls=partial(wide_balls.bessel, kind),
    )


def _airy(name: str, flint_name: str, derivative: int) -> FormulaFunction:
    return FormulaFunction(
        name,
        rounded.unknown,
        lambda x: getattr(x, flint_name)(derivative=derivative),
        nowhere,
        on_wide_balls=partial(wide_balls.airy, flint_name, derivative),
    )


def _extremum(
    name: str,
    in_doubles: Callable[..., Rounded],
    in_balls: Callable[..., arb],
    exactly: Callable[..., PiMultiple],
) -> FormulaFunction:
    return FormulaFunction(
        name,
        in_doubles,
        piecewise.on_real_balls(in_balls),
        exactly,
        other_names=(name.capitalize(),),
        arguments=2,
        takes_more=True,
        analytic=False,
    )


# In each slope and scale, x is the argument and v is the value of the function; see `Smooth`.
_SINC = Smooth(_sinc, lambda x, v: 2 * _wave_slope(x, v) / np.maximum(abs(x), 4), units=16)
_EXPM1 = Smooth(np.expm1, lambda x, v: np.exp(x), real_only=True)
_LOG1P = Smooth(np.log1p, lambda x, v: 1 / (1 + x), lambda x, v: 1 + x, real_only=True)
_LOG = _off_cuts(np.log, lambda x, v: 1 / abs(x), cuts.NEGATIVE_AXIS)
_SQRT = _off_cuts(np.sqrt, lambda x, v: 0.5 / abs(v), cuts.NEGATIVE_AXIS)

_TABLE = (
    _trigonometric("sin", Smooth(np.sin, _wave_slope)),
    _trigonometric("cos", Smooth(np.cos, _wave_slope)),
    _trigonometric("tan", _with_poles(np.tan, lambda x, v: 1 + abs(v) ** 2), wide_balls.tan),
    _trigonometric("cot", _with_poles(lambda x: 1 / np.tan(x), lambda x, v: 1 + abs(v) ** 2), wide_balls.cot),
    _trigonometric(
        "sec", _with_poles(lambda x: 1 / np.cos(x), lambda x, v: abs(v) * (1 + abs(v))), wide_balls.sec
    ),
    _trigonometric(
        "csc", _with_poles(lambda x: 1 / np.sin(x), lambda x, v: abs(v) * (1 + abs(v))), wide_balls.csc
    ),
    FormulaFunction("sinc", _SINC, _method("sinc"), exact_functions.sinc, on_wide_balls=wide_balls.sinc),
    _inverse_function("asin", _falls_off(1, 0.5), cuts.REAL_BEYOND_ONE),
    _inverse_function("acos", _falls_off(1, 0.5), cuts.REAL_BEYOND_ONE),
    _inverse_function("atan", _falls_off(1j, 1), cuts.IMAGINARY_BEYOND_ONE),
    FormulaFunction("sinh", Smooth(np.sinh, lambda x, v: 1 + abs(v)), _method("sinh"), only_at(0, 0)),
    FormulaFunction("cosh", Smooth(np.cosh, lambda x, v: 1 + abs(v)), _method("cosh"), only_at(0, 1)),
    FormulaFunction(
        "tanh",
        _with_poles(np.tanh, lambda x, v: abs(np.cosh(x)) ** -2),
        _method("tanh"),
        only_at(0, 0),
        on_wide_balls=wide_balls.tanh,
    ),
    FormulaFunction(
        "sech",
        _with_poles(lambda x: 1 / np.cosh(x), lambda x, v: abs(v) * (1 + abs(v))),
        _method("sech"),
        only_at(0, 1),
        on_wide_balls=wide_balls.sech,
    ),
    _inverse_function("asinh", _falls_off(1j, 0.5), cuts.IMAGINARY_BEYOND_ONE),
    _inverse_function("acosh", _falls_off(1, 0.5), cuts.BELOW_ONE, zero_at=1),
    _inverse_function("atanh", _falls_off(1, 1), cuts.REAL_BEYOND_ONE),
    FormulaFunction("exp", Smooth(np.exp, lambda x, v: abs(v)), _method("exp"), exact_functions.exp),
    FormulaFunction("expm1", _EXPM1, _method("expm1"), lambda x: exact_functions.exp(x) - 1),
    FormulaFunction("log", _LOG, _method("log"), only_at(1, 0), cuts.NEGATIVE_AXIS, ("ln",)),
    FormulaFunction("log1p", _LOG1P, _method("log1p"), only_at(0, 0), cuts.BELOW_MINUS_ONE),
    _logarithm(10, np.log10),
    _logarithm(2, np.log2),
    FormulaFunction("sqrt", _SQRT, _method("sqrt"), PiMultiple.root, cuts.NEGATIVE_AXIS),
    FormulaFunction(
        "abs",
        _rounded_abs,
        abs,
        exact_functions.absolute,
        other_names=("Abs",),
        analytic=False,
        continuation=_continued_abs,
    ),
    FormulaFunction("erf", rounded.ERF, _method("erf"), only_at(0, 0), on_wide_balls=wide_balls.erf),
    FormulaFunction("erfc", rounded.ERFC, _method("erfc"), only_at(0, 1), on_wide_balls=wide_balls.erfc),
    FormulaFunction(
        "gamma",
        rounded.GAMMA,
        _method("gamma"),
        exact_functions.gamma,
        on_wide_balls=wide_balls.gamma,
    ),
    *map(_bessel, "jyik"),
    _airy("airyai", "airy_ai", 0),
    _airy("airybi", "airy_bi", 0),
    _airy("airyaiprime", "airy_ai", 1),
    _airy("airybiprime", "airy_bi", 1),
    _extremum("min", piecewise.min_in_doubles, piecewise.min_in_balls, piecewise.exact_min),
    _extremum("max", piecewise.max_in_doubles, piecewise.max_in_balls, piecewise.exact_max),
    FormulaFunction(
        "sign",
        piecewise.sign_in_doubles,
        piecewise.sign_in_balls,
        piecewise.exact_sign,
        other_names=("sgn",),
        analytic=False,
    ),
    FormulaFunction(
        "atan2",
        piecewise.atan2_in_doubles,
        piecewise.on_real_balls(arb.atan2),
        piecewise.exact_atan2,
        other_names=("arctan2",),
        arguments=2,
        analytic=False,
    ),
)
FUNCTIONS = {function.name: function for function in _TABLE}
# The n-th derivative of Γ′/Γ. It is no part of the language, but the derivatives of gamma need it.
_POLYGAMMA = FormulaFunction(
    "polygamma", rounded.unknown, lambda n, x: acb(x).polygamma(acb(n)), nowhere, arguments=2
)


def function_of(part: Formula) -> FormulaFunction:
    """The function that a part calls. One that the formula defines has the same methods."""
    if part.kind in tree.OWN_FUNCTIONS:
        return part.value
    return _POLYGAMMA if part.kind == "polygamma" else FUNCTIONS[part.kind]


_SYMMETRIES = dict.fromkeys(("cos", "sec", "sinc", "cosh", "sech"), 1) | dict.fromkeys(
    ("sin", "tan", "cot", "csc", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "erf"), -1
)
_DERIVATIVES = {
    "sin": "cos(x)",
    "cos": "-sin(x)",
    "tan": "1 + tan(x)^2",
    "cot": "-1 - cot(x)^2",
    "sec": "sec(x)*tan(x)",
    "csc": "-csc(x)*cot(x)",
    "sinc": "(x*cos(x) - sin(x))/x^2",
    "asin": "(1 - x^2)^(-1/2)",
    "acos": "-(1 - x^2)^(-1/2)",
    "atan": "1/(1 + x^2)",
    "sinh": "cosh(x)",
    "cosh": "sinh(x)",
    "tanh": "sech(x)^2",
    "sech": "-sech(x)*tanh(x)",
    "asinh": "(1 + x^2)^(-1/2)",
    "acosh": "(x - 1)^(-1/2)*(x + 1)^(-1/2)",
    "atanh": "1/(1 - x^2)",
    "exp": "exp(x)",
    "expm1": "exp(x)",
    "log": "1/x",
    "log1p": "1/(1 + x)",
    "log10": "1/x/log(10)",
    "log2": "1/x/log(2)",
    "sqrt": "x^(-1/2)/2",
    "erf": "2/sqrt(pi)*exp(-x^2)",
    "erfc": "-2/sqrt(pi)*exp(-x^2)",
    "airyai": "airyaiprime(x)",
    "airybi": "airybiprime(x)",
    "airyaiprime": "x*airyai(x)",
    "airybiprime": "x*airybi(x)",
}
