"""Exact complex numbers."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from typing import Any

from lcexact.algebra.cyclotomic import Cyclotomic, power

_REAL = (Cyclotomic, numbers.Rational)


@dataclass(frozen=True, eq=False, repr=False)
class ComplexCyclotomic:
    """An exact complex number. Exact interpolants of complex data have these as values.

    Attributes
    ----------
    real, imag : Cyclotomic
        The real and the imaginary part.

    Examples
    --------
    >>> ComplexCyclotomic(Cyclotomic(1), Cyclotomic(1)) ** -2
    <ComplexCyclotomic 0 + (-1/2)*I>
    """

    real: Cyclotomic
    imag: Cyclotomic

    def __add__(self, other: Any) -> ComplexCyclotomic:
        if isinstance(other, ComplexCyclotomic):
            return ComplexCyclotomic(self.real + other.real, self.imag + other.imag)
        return ComplexCyclotomic(self.real + other, self.imag) if isinstance(other, _REAL) else NotImplemented

    __radd__ = __add__

    def __neg__(self) -> ComplexCyclotomic:
        return self * -1

    def __sub__(self, other: Any) -> ComplexCyclotomic:
        return self + -other

    def __rsub__(self, other: Any) -> ComplexCyclotomic:
        return -self + other

    def __mul__(self, other: Any) -> ComplexCyclotomic:
        a, b = self.real, self.imag
        if isinstance(other, ComplexCyclotomic):
            return ComplexCyclotomic(a * other.real - b * other.imag, a * other.imag + b * other.real)
        return ComplexCyclotomic(a * other, b * other) if isinstance(other, _REAL) else NotImplemented

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> ComplexCyclotomic:
        return self * (Cyclotomic(1) / other)

    def __rtruediv__(self, other: Any) -> ComplexCyclotomic:
        return ComplexCyclotomic(self.real, -self.imag) * (other / (self.real**2 + self.imag**2))

    def __pow__(self, exponent: int) -> Any:
        return power(self if exponent >= 0 else 1 / self, abs(exponent))

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, ComplexCyclotomic | complex):
            return self.real == other.real and self.imag == other.imag
        return self.real == other and not self.imag

    def __hash__(self) -> int:
        return hash(complex(self) if self.imag else self.real)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def to_sympy(self) -> Any:
        """Convert the number to SymPy, exactly.

        Returns
        -------
        sympy.Expr
            The same number.
        """
        import sympy

        return self.real.to_sympy() + sympy.I * self.imag.to_sympy()

    _sympy_ = to_sympy

    def __str__(self) -> str:
        return f"{self.real} + ({self.imag})*I"

    def __repr__(self) -> str:
        return f"<ComplexCyclotomic {self if len(str(self)) <= 120 else f'≈ {complex(self)}'}>"

    def _repr_latex_(self) -> str:
        return rf"{self.real._repr_latex_()[:-1]} + \left({self.imag._repr_latex_()[1:-1]}\right) i$"


Exact = Cyclotomic | ComplexCyclotomic
