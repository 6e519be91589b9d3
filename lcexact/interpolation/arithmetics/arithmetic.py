"""What the three arithmetics have in common.

Everything done to an interpolant is linear over the reals. So its numbers are kept as real parts: one
for real data, two for complex data, and more for each symbol in symbolic data.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from fractions import Fraction
from math import prod
from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain

# The key of a part: the SymPy symbol that multiplies it (or None), and whether i multiplies it.
Part = tuple[Hashable, bool]
Parts = dict[Part, np.ndarray]
REAL: Part = (None, False)
IMAGINARY: Part = (None, True)


def elementwise(function: Callable[..., object], array: object) -> np.ndarray:
    """An array of objects with the function applied to every entry."""
    entries = np.asarray(array, dtype=object)
    return object_array(map(function, entries.flat), entries.shape)


def object_array(entries: Iterable[object], shape: tuple[int, ...]) -> np.ndarray:
    """An array of these objects, into which NumPy does not look."""
    return np.fromiter(entries, dtype=object, count=prod(shape)).reshape(shape)


def not_real(value: object) -> InputError:
    return InputError(f"a point needs finite real coordinates, not {shown(value)}")


class Arithmetic(ABC):
    """Operations on arrays of real numbers of one type: float, `arb` or `Cyclotomic`."""

    name: str
    digits: int | None = None
    zero: Any
    scratch = 20_000  # how many numbers an intermediate array may hold

    def working(self) -> AbstractContextManager[None]:
        """The context in which to compute."""
        return nullcontext()

    def check_domain(self, domain: Domain) -> None:  # noqa: B027  (only float64 refuses some)
        """Refuse a box that these numbers cannot hold."""

    def rationals(self, values: Sequence[Fraction]) -> np.ndarray:
        return self.reals(np.array(values, dtype=object))

    def real(self, value: object) -> Any:
        """One real number of a user. The type of the result is that of the arithmetic."""
        holder = np.empty(1, dtype=object)
        holder[0] = value
        return self.reals(holder)[0]

    def chebyshev(self, x: np.ndarray, degree: int) -> np.ndarray:
        """T_k(x), with a row for each k = 0..degree.

        By T_(j+k) = 2 T_j T_k − T_(j−k), under which balls grow like k² and not exponentially.
        """
        T = np.full((degree + 2, len(x)), self.zero + 1)
        T[1] = x
        for k in range(2, degree + 1):
            T[k] = 2 * T[k // 2] * T[k - k // 2] - T[k % 2]
        return T[:-1]

    def result(self, parts: Parts, radii: bool) -> Any:
        """What a public function returns: the numbers, or if asked the numbers and their radii."""
        numbers = np.asarray(self.numbers(parts))[()]
        if not radii:
            return numbers
        bounds = self.radii(parts)
        if bounds is None:
            raise InputError("float64 has no proven radii; use digits=D")
        return numbers, bounds[()]

    @abstractmethod
    def reals(self, values: np.ndarray) -> np.ndarray:
        """Users' real numbers, in this arithmetic."""

    @abstractmethod
    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The matrix product."""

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
