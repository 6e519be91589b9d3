"""The criteria by which a subject is judged: its precision, its convention and the tolerance."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import SupportsComplex, SupportsFloat

import mpmath
import numpy as np

from lcexact import limits
from lcexact.algebra import balls
from lcexact.conformance.conventions import Convention
from lcexact.errors import InputError, shown
from lcexact.formulas.scalars import nearest, to_mpmath
from lcexact.geometry.arguments import is_integer
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.samples.arrays import as_array

FRACTION_BITS = {"double": 52, "single": 23}


@dataclass(frozen=True)
class Criteria:
    convention: Convention
    precision: str | int = "double"
    tolerance: float | None = None  # in units of ε
    any_space: bool = False

    def __post_init__(self) -> None:
        if self.precision not in FRACTION_BITS and not (is_integer(self.precision) and self.digits):
            raise InputError(
                f"the precision is double, single or a number of digits, not {shown(self.precision)}"
            )
        limits.DIGITS.check((self.digits or 0) + 10, "ask for fewer")
        if self.tolerance is not None and not 0 <= self.tolerance < 1e300:
            raise InputError(f"the tolerance must be a finite number of ε, not {shown(self.tolerance)}")

    @property
    def digits(self) -> int | None:
        """The subject's decimal digits, or None if it works in floats."""
        if isinstance(self.precision, str) or self.precision < 1:
            return None
        return int(self.precision)

    @property
    def epsilon(self) -> float | mpmath.mpf:
        if self.digits:
            return mpmath.mpf(10) ** -self.digits
        return 2.0 ** -FRACTION_BITS[str(self.precision)]

    @property
    def reference_digits(self) -> int:
        """The digits of the expected answers."""
        return max(self.digits or 0, 15) + 5

    @property
    def extreme_exponent(self) -> int:
        """Huge data have the size 2^k, and tiny data 2^−k."""
        return 60 if self.precision == "single" else 330

    def working(self) -> AbstractContextManager[None]:
        """A context in which mpmath has those digits."""
        return balls.mpmath_precision(mpmath.libmp.dps_to_prec(self.reference_digits))

    def allowed(self, nodes: NodeSet) -> float:
        """The allowed error, in units of ε."""
        return self.default_allowed(nodes) if self.tolerance is None else self.tolerance

    def default_allowed(self, nodes: NodeSet) -> float:
        """The allowed error, unless the user names one.

        It grows with m, as do the errors of cosines of large angles and of recurrences. It stays well below
        1/√N, the magnitude of the coefficients of random data. Otherwise an array of zeros would pass.
        """
        growing = 8.0 * (2**nodes.dimension + min(sum(nodes.m), 500))
        return min(growing, float(1 / (32 * self.epsilon)) / nodes.count() ** 0.5)

    def numbers(self, given: object) -> np.ndarray:
        """As doubles, or as mpmath numbers for a subject that works to so many digits."""
        array = as_array(given)
        if array.dtype.kind not in "biufcOU":
            raise TypeError(f"an array of {array.dtype}")
        if self.digits:
            with self.working():
                return elementwise(to_mpmath, array)
        if array.dtype.kind in "OU":
            array = elementwise(_to_complex, array).astype(complex)
            array = array if array.imag.any() else array.real
        return array.astype(complex if array.dtype.kind == "c" else float)

    def for_subject(self, array: np.ndarray) -> np.ndarray:
        """A copy, in the subject's own type."""
        if self.precision == "single":
            return array.astype(np.complex64 if array.dtype.kind == "c" else np.float32)
        return self.numbers(array)


def _to_complex(value: str | SupportsFloat | SupportsComplex) -> complex:
    """NaN and the infinities stay, so that the report can name them."""
    try:
        return complex(value)
    except (TypeError, OverflowError):
        return complex(nearest(value))
