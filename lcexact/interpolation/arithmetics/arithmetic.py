"""What the three arithmetics have in common.

Everything done to an interpolant is linear over the reals. So its numbers are kept as real parts: one
for real data, two for complex data, and more for each symbol in symbolic data.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from fractions import Fraction
from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain

Part = tuple[Any, bool]  # the symbol that multiplies it, if any, and whether i does
Parts = dict[Part, np.ndarray]
REAL: Part = (None, False)
IMAGINARY: Part = (None, True)


def elementwise(function: Callable[[Any], Any], array: Any) -> np.ndarray:
    """An array of objects with the function applied to every entry."""
    array = np.asarray(array, dtype=object)
    return np.fromiter(map(function, array.flat), dtype=object, count=array.size).reshape(array.shape)


def not_real(value: object) -> InputError:
    return InputError(f"a point needs finite real coordinates, not {shown(value)}")


class Arithmetic(ABC):
    name: str
    digits: int | None = None
    zero: Any
    scratch = 20_000

    def working(self) -> AbstractContextManager[None]:
        """The context in which to compute."""
        return nullcontext()

    def check_domain(self, domain: Domain) -> None:  # noqa: B027  (most hold every box)
        """Refuse a box that these numbers cannot hold."""

    def rationals(self, values: Sequence[Fraction]) -> np.ndarray:
        return self.reals(np.array(values, dtype=object))

    def real(self, value: Any) -> Any:
        holder = np.empty(1, dtype=object)
        holder[0] = value
        return self.reals(holder)[0]

    def result(self, parts: Parts, radii: bool) -> Any:
        """What a public function returns: the numbers, or if asked the numbers and their radii."""
        numbers = np.asarray(self.numbers(parts))[()]
        if not radii:
            return numbers
        if (bounds := self.radii(parts)) is None:
            raise InputError("float64 has no proven radii; use digits=D")
        return numbers, bounds[()]

    @abstractmethod
    def reals(self, values: np.ndarray) -> np.ndarray:
        """Users' real numbers, in this arithmetic."""

    @abstractmethod
    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def chebyshev(self, x: np.ndarray, degree: int) -> np.ndarray: ...

    @abstractmethod
    def forward(self, nodes: NodeSet, values: np.ndarray) -> np.ndarray:
        """Coefficients from real values."""

    @abstractmethod
    def inverse(self, nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
        """Values from real coefficients."""

    @abstractmethod
    def numbers(self, parts: Parts) -> np.ndarray:
        """The numbers that users see."""

    @abstractmethod
    def radii(self, parts: Parts) -> np.ndarray | None:
        """Bounds on the errors of those numbers, if there are any."""
