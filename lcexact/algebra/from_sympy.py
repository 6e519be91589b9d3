"""Evaluate a SymPy number with exact operations. Nothing here relies on SymPy's simplification."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, Protocol, Self, TypeVar

from lcexact.errors import NotExactError, shown

if TYPE_CHECKING:
    import sympy

TRIGONOMETRIC = ("cos", "sin", "tan", "cot", "sec", "csc")


class _HasPowers(Protocol):
    def __mul__(self, other: Self, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...


FieldElement = TypeVar("FieldElement", bound=_HasPowers)


@dataclass(frozen=True)
class SympyReader(Generic[FieldElement]):
    """Walks through an expression, and computes with the operations that it was given."""

    rational: Callable[[Fraction], FieldElement]
    total: Callable[[Iterable[FieldElement]], FieldElement]
    square_root: Callable[[FieldElement], FieldElement]
    trigonometric: Callable[[str, Fraction], FieldElement]  # from the name, and the angle as a multiple of π

    def read(self, expression: sympy.Basic) -> FieldElement:
        import sympy

        if expression.is_Rational:
            return self.rational(Fraction(expression.p, expression.q))
        if expression.is_Add:
            return self.total(map(self.read, expression.args))
        if expression.is_Mul:
            product = self.rational(Fraction(1))
            for factor in expression.args:
                product *= self.read(factor)
            return product
        if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
            base = self.read(expression.base)
            if expression.exp.q == 2:
                base = self.square_root(base)
            return base ** int(expression.exp.p)
        name = type(expression).__name__
        if name in TRIGONOMETRIC:
            angle = expression.args[0] / sympy.pi
            if angle.is_Rational:
                return self.trigonometric(name, Fraction(angle.p, angle.q))
        raise NotExactError(
            f"{shown(expression)} is not recognised as a real cyclotomic number; "
            "build it from rationals and cos(k*pi/m)"
        )
