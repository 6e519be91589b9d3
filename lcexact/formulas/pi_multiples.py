"""Exact numbers times a power of π, so that cos(pi/7) can be exact although pi is not."""

from fractions import Fraction
from typing import NamedTuple

from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic, square_root
from lcexact.errors import NotExactError

USE_DIGITS = "for proven digits in place of exact numbers, use digits=D (--digits D)"
IMAGINARY_UNIT = ComplexCyclotomic(Cyclotomic(0), Cyclotomic(1))


def not_exact(what: str) -> NotExactError:
    return NotExactError(f"{what} cannot be held exactly; {USE_DIGITS}")


class PiMultiple(NamedTuple):
    """factor · π^degree. Each method raises NotExactError if the number is not of the kind that it names."""

    factor: Exact
    degree: int = 0

    def plain(self) -> Exact:
        if self.degree and self.factor:
            raise not_exact("π")
        return self.factor

    def real(self) -> Cyclotomic:
        value = self.plain()
        if isinstance(value, Cyclotomic):
            return value
        if value.imag:
            raise not_exact("this value")
        return value.real

    def rational(self) -> Fraction:
        value = self.real()
        if not value.is_rational():
            raise not_exact("this value")
        return value.to_fraction()

    def over_pi(self) -> "PiMultiple":
        return PiMultiple(self.factor, self.degree - 1)

    def root(self) -> Cyclotomic:
        try:
            return square_root(self.real())
        except NotExactError:
            raise not_exact("this root") from None
