"""One number of any kind that a user may pass, as a constant formula and in each arithmetic."""

import contextlib
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeGuard

import mpmath
import numpy as np
from flint import acb, arb

from lcexact import limits
from lcexact.algebra import balls, foreign
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.decimals import nearest_text
from lcexact.errors import InputError, NotExactError, shown
from lcexact.formulas import parser, tree
from lcexact.formulas.enclosed import Ball, ball, enclose_with_care
from lcexact.formulas.exact import exact_value
from lcexact.formulas.numerals import PLAIN, parse_number
from lcexact.formulas.pi_multiples import PiMultiple
from lcexact.formulas.tree import Formula

if TYPE_CHECKING:
    import sympy

# These bits are added to the precision in turn, before a value counts as undefined.
EXTRA_BITS = (0, 200, 1000, 4000, 16000)


def is_sympy(value: object) -> "TypeGuard[sympy.Basic]":
    return foreign.is_instance(value, "sympy", "Basic")


def complex_parts(value: Any) -> tuple[object, object]:
    """The real and the imaginary part of a complex number of any library."""
    return value.real, value.imag


def undefined(value: object) -> InputError:
    return InputError(f"{shown(value)} is not a finite number")


def constant(value: object) -> Formula:
    """The exact value of a number of any library. Text is exact too: "0.1" is 1/10.

    A float of any length is the binary fraction that it holds, and a constant such as ln2 its true value.
    """
    value = _single(value)
    if isinstance(value, Formula):
        return value
    if isinstance(value, str | Decimal):
        return _from_text(value)
    if (fraction := foreign.rational(value)) is not None:
        return tree.number(fraction)
    if isinstance(value, Cyclotomic):
        return tree.number(value)
    if is_sympy(value) and not value.is_Float:
        return _from_sympy(value)
    if foreign.is_mpmath_constant(value):
        return parser.parse(constant_text(value), 0)
    if foreign.is_complex(value) or isinstance(value, ComplexCyclotomic):
        real, imaginary = map(constant, complex_parts(value))
        return Formula("sum", (real, Formula("product", (imaginary, Formula("i")))))
    return Formula("float", (), _binary(value).to_fraction())


def _single(value: object) -> object:
    """The number in an array without axes."""
    if not isinstance(value, np.ndarray) or value.ndim:
        return value
    if getattr(value, "mask", False):
        raise InputError("a number is masked, so it has no value; fill it in or leave it out")
    return np.asarray(value)[()]


def _from_text(value: str | Decimal) -> Formula:
    text = str(value)
    if isinstance(value, Decimal) and not value.is_finite():
        raise undefined(value)
    if text.strip().lower().lstrip("+-") in ("", "nan", "inf", "infinity"):
        raise undefined(value)
    parsed = parse_number(text)
    return parser.parse(text, 0) if parsed is None else constant(parsed)


def _from_sympy(value: "sympy.Expr") -> Formula:
    import sympy

    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise undefined(value)
    return parser.from_sympy(value, 0)


def constant_text(value: object) -> str:
    """The formula of one of mpmath's constants."""
    if (text := foreign.constant_text(value)) is None:
        raise InputError(
            f"{shown(value)} is not one of mpmath's own constants, so its exact value is unknown; "
            "write it as a formula, or round it with a unary +"
        )
    return text


def sympy_text(value: "sympy.Expr") -> str:
    """The formula of a SymPy number, whose constants have other names than ours."""
    import sympy

    ours = {sympy.EulerGamma: sympy.Symbol("euler"), sympy.Catalan: sympy.Symbol("catalan")}
    ours |= {root: root.expand(func=True) for root in (sympy.GoldenRatio, sympy.TribonacciConstant)}
    return str(value.xreplace(ours))


def _binary(value: object) -> foreign.Binary:
    if foreign.is_interval(value):
        value = foreign.interval_ball(value)
    try:
        found = foreign.binary(value)
    except ArithmeticError:
        raise undefined(value) from None
    if found is not None:
        return found
    if isinstance(value, arb):
        raise NotExactError(f"{shown(value)} has a radius, but one exact number is needed; give its midpoint")
    if value is None or foreign.is_instance(value, "pandas.api.typing", "NAType", "NaTType"):
        raise InputError(f"a number is missing: there is {shown(value)} in its place")
    raise InputError(
        f"{shown(value)} has the type {type(value).__name__}, which is not read as a number; "
        "give an int, a float, a Fraction or text"
    )


def to_exact(value: object) -> Exact:
    try:
        return value if isinstance(value, Exact) else exact_value(constant(value))
    except ZeroDivisionError:
        raise InputError("the value is undefined: it divides by zero") from None


def is_enclosure(value: object) -> bool:
    """Whether it is a ball of FLINT or an interval of mpmath, real or complex."""
    if foreign.is_mpmath_constant(value):
        return False
    return isinstance(value, arb | acb) or foreign.is_interval(value) or hasattr(value, "_mpci_")


def to_ball(value: object) -> Ball:
    """A ball at the working precision, which is not finite if the value is not settled there."""
    if isinstance(value, float | int):
        return arb(value)
    if isinstance(value, arb | acb):
        return value
    if foreign.is_complex(value):
        return acb(*map(to_ball, complex_parts(value)))
    if is_enclosure(value):
        return foreign.interval_ball(value)
    if isinstance(value, mpmath.mpf):
        _binary(value).check_magnitude()
        return arb(value)
    formula = constant(value)
    if formula.kind in ("number", "float"):
        return ball(formula.value)
    return enclose_with_care(formula)


def are_plain(values: list[Any]) -> bool:
    """Whether `arb` can take each of them as it is, which is much faster than by way of a Fraction."""
    kinds = set(map(type, values))
    if not kinds <= {int, float, mpmath.mpf}:
        return False
    if mpmath.mpf not in kinds:
        return True
    most = limits.MAGNITUDE.most  # in bits, so this is well within the limit
    raw = (value._mpf_ for value in values if type(value) is mpmath.mpf)
    return all(-most < exponent + bits < most and bits >= 0 for _, _, exponent, bits in raw)


def settled_ball(value: object, bits: int, spare: int = 0) -> Ball:
    """A ball with so many correct bits, or else the best that the highest precision gives."""
    for extra in EXTRA_BITS:
        with balls.precision(bits + spare + extra):
            found = to_ball(value)
        if found.is_finite() and found.rel_accuracy_bits() >= bits:
            break
    return found


def nearest(value: object) -> float | complex:
    """The value as a double or a complex double; not finite if it is undefined or too large."""
    if isinstance(value, float | complex):
        return value
    if isinstance(value, int):
        return balls.to_double(value, 1)
    if isinstance(value, str) and PLAIN.fullmatch(value):
        return float(value)
    if foreign.is_complex(value):
        return complex(*map(nearest, complex_parts(value)))
    if is_enclosure(value):
        with balls.precision(120):
            found = to_ball(value)
        return float(found.real.mid()) if found.is_finite() else float("nan")
    formula = constant(value)
    if isinstance(formula.value, Fraction):
        return balls.to_double(formula.value.numerator, formula.value.denominator)
    found = settled_ball(formula, 71, spare=49)
    if not (found.is_finite() and (found.rel_accuracy_bits() > 70 or float(found.rad()) == 0)):
        return float("nan")
    if tree.is_complex(formula) or isinstance(found, acb):
        return complex(found.mid())
    return float(found.mid())


def to_mpmath(value: Any) -> mpmath.mpf | mpmath.mpc:
    """The value at mpmath's precision. NaN and the infinities stay what they are."""
    if isinstance(value, float | complex | mpmath.mpf | mpmath.mpc):
        return mpmath.mpmathify(value)
    if isinstance(value, str | Decimal) and parse_number(str(value)) is None:
        return mpmath.mpmathify(str(value))
    if foreign.is_complex(value):
        return mpmath.mpc(to_mpmath(value.real), to_mpmath(value.imag))
    try:
        foreign.binary(value)
    except ArithmeticError:
        return mpmath.mpf(float(value))
    found = settled_ball(value, mpmath.mp.prec, spare=20)
    if not found.is_finite():
        return mpmath.nan
    if isinstance(found, acb):
        return mpmath.mpc(balls.as_mpf(found.real.mid()), balls.as_mpf(found.imag.mid()))
    return +balls.as_mpf(found.mid())


def to_decimal(real: Formula, digits: int) -> str:
    """Text of a real constant, correctly rounded to so many significant digits."""
    for extra in EXTRA_BITS:
        with balls.precision(balls.bits_for(digits) + 30 + extra):
            found = to_ball(real)
        if found.is_finite() and (text := nearest_text(found.real, digits)) is not None:
            return text
        if extra:  # a tie, which only an exact number can settle
            with contextlib.suppress(NotExactError):
                return PiMultiple(to_exact(real)).real().to_decimal(digits)
    raise InputError("the digits of a number cannot be settled; write the domain more simply")
