"""Exact complex numbers."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from lcexact.algebra.cyclotomic import Cyclotomic, power

if TYPE_CHECKING:
    import sympy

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
    >>> from lcexact import NodeSet, interpolate
    >>> z = interpolate(NodeSet(1), "x + I", exact=True)(1)
    >>> z**-2
    <ComplexCyclotomic 0 + (-1/2)*I>
    """

    real: Cyclotomic
    imag: Cyclotomic

    def __add__(self, other: object) -> ComplexCyclotomic:
        if isinstance(other, ComplexCyclotomic):
            return ComplexCyclotomic(self.real + other.real, self.imag + other.imag)
        if isinstance(other, _REAL):
            return ComplexCyclotomic(self.real + other, self.imag)
        return NotImplemented

    __radd__ = __add__

    def __neg__(self) -> ComplexCyclotomic:
        return self * -1

    def __sub__(self, other: Exact | int | Fraction) -> ComplexCyclotomic:
        return self + -other

    def __rsub__(self, other: object) -> ComplexCyclotomic:
        return -self + other

    def __mul__(self, other: object) -> ComplexCyclotomic:
        a, b = self.real, self.imag
        if isinstance(other, ComplexCyclotomic):
            return ComplexCyclotomic(a * other.real - b * other.imag, a * other.imag + b * other.real)
        if isinstance(other, _REAL):
            return ComplexCyclotomic(a * other, b * other)
        return NotImplemented

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int | Fraction) -> ComplexCyclotomic:
        return self * (Cyclotomic(1) / other)

    def __rtruediv__(self, other: Cyclotomic | int | Fraction) -> ComplexCyclotomic:
        return ComplexCyclotomic(self.real, -self.imag) * (other / (self.real**2 + self.imag**2))

    def __pow__(self, exponent: int) -> Exact:
        if exponent == 0:
            return Cyclotomic(1)
        base = self if exponent > 0 else 1 / self
        return power(base, abs(exponent), one=ComplexCyclotomic(Cyclotomic(1), Cyclotomic(0)))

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

    def to_sympy(self) -> sympy.Expr:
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
        text = str(self)
        if len(text) > 120:
            text = f"≈ {complex(self)}"
        return f"<ComplexCyclotomic {text}>"

    def _repr_latex_(self) -> str:
        real, imag = (part._repr_latex_().strip("$") for part in (self.real, self.imag))
        return rf"${real} + \left({imag}\right) i$"


Exact = Cyclotomic | ComplexCyclotomic
