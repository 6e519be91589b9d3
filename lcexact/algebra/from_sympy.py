"""SymPy numbers as exact numbers. Nothing here relies on SymPy's simplification."""

from fractions import Fraction
from math import prod
from typing import Any

from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi, total
from lcexact.algebra.radicals import square_root
from lcexact.errors import NotExactError, shown


def real_from_sympy(expression: Any) -> Cyclotomic:
    import sympy

    if not isinstance(expression, sympy.Basic):
        return Cyclotomic(expression)
    if expression.is_Rational:
        return Cyclotomic(Fraction(expression.p, expression.q))
    if expression.is_Add:
        return total(map(real_from_sympy, expression.args))
    if expression.is_Mul:
        return prod(map(real_from_sympy, expression.args), start=Cyclotomic(1))
    if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
        base = real_from_sympy(expression.base)
        return (base if expression.exp.q == 1 else square_root(base)) ** int(expression.exp.p)
    name = type(expression).__name__
    if name in TRIGONOMETRIC and (angle := expression.args[0] / sympy.pi).is_Rational:
        return trigonometric(name, Fraction(angle.p, angle.q))
    raise NotExactError(
        f"{shown(expression)} is not recognised as a real cyclotomic number; "
        "build it from rationals and cos(k*pi/m)"
    )


TRIGONOMETRIC = ("cos", "sin", "tan", "cot", "sec", "csc")


def trigonometric(name: str, angle: Fraction) -> Cyclotomic:
    """The named function at angle·π."""
    cos, sin, one = cos_pi(angle), cos_pi(angle - Fraction(1, 2)), Cyclotomic(1)
    quotients = ((cos, one), (sin, one), (sin, cos), (cos, sin), (one, cos), (one, sin))
    top, bottom = quotients[TRIGONOMETRIC.index(name)]
    return top / bottom
