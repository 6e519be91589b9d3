"""One number of any kind that a user may pass, as a constant formula and in each arithmetic."""

import contextlib
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, cast

import mpmath
import numpy as np
from flint import acb, arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.decimals import nearest_text
from lcexact.errors import InputError, NotExactError, shown
from lcexact.formulas import parser, tree
from lcexact.formulas.enclosed import Ball, ball, enclose_with_care
from lcexact.formulas.exact import exact_value
from lcexact.formulas.numerals import PLAIN, parse_number
from lcexact.formulas.tree import Node

EXTRA_BITS = (0, 200, 1000, 4000, 16000)  # what is tried before a value counts as undefined


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def undefined(value: object) -> InputError:
    return InputError(f"{shown(value)} is not a finite number")


def constant(value: Any) -> Node:
    """Text is exact: "0.1" is 1/10. A float or an mpmath number is the binary fraction that it holds."""
    if isinstance(value, Node):
        return value
    if is_sympy(value):
        return parser.from_sympy(value, 0)
    if isinstance(value, numbers.Rational | np.bool_):
        return tree.number(
            Fraction(int(value)) if isinstance(value, np.bool_ | np.integer) else Fraction(value)
        )
    if isinstance(value, Cyclotomic):
        return tree.number(value)
    if isinstance(value, str | Decimal):
        if str(value).strip().lower().lstrip("+-") in ("", "nan", "inf", "infinity"):
            raise undefined(value)
        parsed = parse_number(str(value))
        return parser.parse(str(value), 0) if parsed is None else constant(parsed)
    if isinstance(value, complex | np.complexfloating | mpmath.mpc | ComplexCyclotomic):
        return Node("sum", (constant(value.real), Node("product", (constant(value.imag), Node("i")))))
    if isinstance(value, float | np.floating) and np.isfinite(value):
        return Node("float", (), Fraction(*value.as_integer_ratio()))
    if isinstance(value, mpmath.mp.constant):
        return parser.parse({"pi": "pi", "e = exp(1)": "e"}.get(value.name, value.name), 0)
    if isinstance(value, mpmath.mpf) and mpmath.isfinite(value):
        sign, mantissa, exponent, bits = value._mpf_
        limits.MAGNITUDE.check(abs(exponent + bits) * 3 // 10, "scale the data")
        return Node("float", (), (-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent))
    raise undefined(value)


def to_exact(value: Any) -> Exact:
    try:
        return value if isinstance(value, Exact) else exact_value(constant(value))
    except ZeroDivisionError:
        raise InputError("the value is undefined: it divides by zero") from None


def to_ball(value: Any) -> Ball:
    """A ball at the working precision, which is not finite if the value is not settled there."""
    if isinstance(value, float | int | arb | acb):
        return value if isinstance(value, arb | acb) else arb(value)
    if isinstance(value, complex):
        return acb(value)
    node = constant(value)
    return ball(node.value) if node.kind in ("number", "float") else enclose_with_care(node)


def nearest(value: Any) -> float | complex:
    """The value as a double or a complex double; not finite if it is undefined or too large."""
    if isinstance(value, float | complex):
        return value
    if isinstance(value, str) and PLAIN.fullmatch(value):
        return float(value)
    node = constant(value)
    if isinstance(node.value, Fraction):
        return balls.to_double(node.value.numerator, node.value.denominator)
    for extra in EXTRA_BITS:
        with balls.precision(120 + extra):
            found = to_ball(node)
        if found.is_finite() and found.rel_accuracy_bits() > 70:
            break
    if not (found.is_finite() and (found.rel_accuracy_bits() > 70 or float(found.rad()) == 0)):
        return float("nan")
    return complex(found.mid()) if tree.is_complex(node) or isinstance(found, acb) else float(found.mid())


def to_decimal(real: Node, digits: int) -> str:
    """Text of a real constant, correctly rounded to so many significant digits."""
    for extra in EXTRA_BITS:
        with balls.precision(balls.bits_for(digits) + 30 + extra):
            found = to_ball(real)
        if found.is_finite() and (text := nearest_text(found, digits)) is not None:
            return text
        if extra:  # a tie, which only an exact number can settle
            with contextlib.suppress(NotExactError):
                return cast(Cyclotomic, to_exact(real)).to_decimal(digits)
    raise InputError("the digits of a number cannot be settled; write the domain more simply")
