"""The values of functions that are exact numbers. Any other value raises NotExactError."""

import math
from collections.abc import Callable
from fractions import Fraction

from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic, trigonometric
from lcexact.formulas.pi_multiples import IMAGINARY_UNIT, PiMultiple, not_exact

LARGEST_FACTORIAL = 100
LARGEST_DENOMINATOR = 12  # of an angle over π that is recognised


def only_at(point: int, value: int) -> Callable[[PiMultiple], Exact]:
    """For a function with one exact value."""

    def exactly(x: PiMultiple) -> Exact:
        if x.plain() != point:
            raise not_exact("this value")
        return Cyclotomic(value)

    return exactly


def nowhere(*arguments: PiMultiple) -> Exact:
    raise not_exact("this value")


def circular(name: str, x: PiMultiple) -> Cyclotomic:
    """sin, cos, or one of their quotients."""
    return trigonometric(name, x.over_pi().rational())


def inverse_circular(name: str, x: PiMultiple) -> PiMultiple:
    """asin, acos or atan. A double suggests the principal angle, and exact arithmetic confirms it."""
    value = x.real()
    if abs(value) <= (10**6 if name == "atan" else 1):
        angle = Fraction(getattr(math, name)(float(value)) / math.pi).limit_denominator(LARGEST_DENOMINATOR)
        is_pole = name == "atan" and angle.denominator == 2
        if not is_pole and trigonometric(name[1:], angle) == value:
            return PiMultiple(Cyclotomic(angle), 1)
    raise not_exact("this value")


def exp(x: PiMultiple) -> Exact:
    if not x.factor:
        return Cyclotomic(1)
    angle = PiMultiple(x.factor / IMAGINARY_UNIT, x.degree)
    return ComplexCyclotomic(circular("cos", angle), circular("sin", angle))


def absolute(x: PiMultiple) -> Exact:
    value = x.plain()
    if isinstance(value, Cyclotomic):
        return abs(value)
    return PiMultiple(value.real**2 + value.imag**2).root()


def sinc(x: PiMultiple) -> PiMultiple:
    if not x.factor:
        return PiMultiple(Cyclotomic(1))
    return PiMultiple(circular("sin", x) / x.factor, -1)


def logarithm(base: int, x: PiMultiple) -> Exact:
    value = x.rational()
    if value > 0:
        k = round(math.log(value.numerator, base) - math.log(value.denominator, base))
        if Fraction(base) ** k == value:
            return Cyclotomic(k)
    raise not_exact("this value")


def gamma(x: PiMultiple) -> Exact:
    n = x.rational()
    if n.denominator > 1 or not 0 < n <= LARGEST_FACTORIAL:
        raise not_exact("this value")
    return Cyclotomic(math.factorial(int(n) - 1))


def bessel_j_or_i(order: PiMultiple, x: PiMultiple) -> Exact:
    if not x.factor:
        nu = PiMultiple(order.factor).real()
        if nu >= 0 or order.rational().denominator == 1:
            return Cyclotomic(0 if nu else 1)
    raise not_exact("this value")
