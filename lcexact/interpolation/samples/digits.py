"""How many digits users' data has: a list by its usual value, and a function by all that it returns.

Both judge one value alike: it looks exact, or it looks rounded to some number of digits.
"""

import math
import statistics
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from types import FrameType

import numpy as np

from lcexact.algebra import foreign
from lcexact.algebra.balls import integer_text
from lcexact.formulas.numerals import decimals_in
from lcexact.formulas.scalars import complex_parts, is_enclosure, is_sympy

SHORT = 4  # a value with no more digits than this, such as 0.25 or 10^20, is short
FEWEST_ROUNDED = 3  # a decimal with fewer digits, such as 0.1, was typed and not rounded
DOUBLE = 53 * math.log10(2)  # the decimal digits of a double
SAMPLE = 64  # the number of values of a list that are looked at


def usual_digits(values: np.ndarray) -> int | None:
    """The usual number of digits in a sample of the values, or None if they look exact.

    >>> usual_digits(np.array(["3040.6", "-2626.7"])), usual_digits(np.array([3, 0.25]))
    (5, None)
    """
    sample = values[np.linspace(0, len(values) - 1, min(len(values), SAMPLE)).astype(int)]
    counts = [count for value in sample for count in _digits_of_parts(value)]
    if not counts:
        return None
    usual = statistics.median_high(counts)
    return usual if usual >= FEWEST_ROUNDED else None


def _digits_of_parts(value: object) -> list[int]:
    if isinstance(value, str | Decimal):
        return _digits_of_text(str(value))
    if isinstance(value, float | complex | np.inexact):
        counts = (_digits_of_float(value.real), _digits_of_float(value.imag))
        return [count for count in counts if count is not None]
    return []


class FunctionDigits:
    """What the values of a function show about its accuracy.

    Some types state their precision: floats, SymPy's Float and gmpy2's mpfr. One value that fills such a
    precision shows that it was rounded. With the other types, only the longest value says anything.
    """

    def __init__(self) -> None:
        self.stated = math.inf  # the fewest digits of a type to which the function was seen to round
        self.longest = 0.0  # the most digits of a value whose type states no precision
        self.all_short = True

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Note when code outside mpmath makes a double of an mpmath number, as ``x * math.exp(y)`` does."""

        def watch(frame: FrameType, event: str, _: object) -> None:
            converts = event == "call" and frame.f_code.co_name in ("__float__", "__complex__")
            if converts and _is_in_mpmath(frame) and not _is_in_mpmath(frame.f_back):
                self.stated = min(self.stated, DOUBLE)

        if sys.getprofile() is not None:  # leave the user's own profiler running
            yield
            return
        sys.setprofile(watch)
        try:
            yield
        finally:
            sys.setprofile(None)

    def note(self, value: object) -> None:
        if isinstance(value, np.ndarray):
            value = value[()]
        if foreign.is_mpmath_constant(value) or is_enclosure(value):
            self._note_length(math.inf)
        elif (fraction := foreign.rational(value)) is not None:
            if fraction.denominator > 10**SHORT:
                self.all_short = False
        elif foreign.is_complex(value):
            for part in complex_parts(value):
                self.note(part)
        elif is_sympy(value) and not value.is_Float:
            import sympy

            for part in value.atoms(sympy.Float):
                self.note(part)
        elif isinstance(value, str | Decimal):
            self._note_length(max(_digits_of_text(str(value)), default=0))
        elif (number := foreign.binary(value)) is not None:
            self._note_binary(number)

    def _note_binary(self, number: foreign.Binary) -> None:
        if number.precision is None:
            self._note_length(_significant_bits(number) * math.log10(2))
        elif _fills_its_type(number):
            self.stated = min(self.stated, number.precision * math.log10(2))
            self.all_short = False

    def _note_length(self, digits: float) -> None:
        if digits > SHORT:
            self.longest = max(self.longest, digits)
            self.all_short = False


def _is_in_mpmath(frame: FrameType | None) -> bool:
    return frame is not None and frame.f_globals.get("__name__", "").startswith("mpmath.")


def _significant_bits(number: foreign.Binary) -> int:
    """The bits from the first 1 to the last; but 0 for an integer that looks exact.

    Large rounded values are integers too. So an integer looks exact only if it fits the precision of its
    type, or is as round as 10^20.
    """
    if not number.mantissa:
        return 0
    zeros = (number.mantissa & -number.mantissa).bit_length() - 1
    odd, exponent = abs(number.mantissa) >> zeros, number.exponent + zeros
    bits = odd.bit_length()
    if exponent >= 0 and bits + exponent <= (number.precision or 53):
        return 0
    if 0 <= exponent <= bits and len(integer_text(odd << exponent).rstrip("0")) <= SHORT:
        return 0
    return bits


def _fills_its_type(number: foreign.Binary) -> bool:
    """Whether it uses over three quarters of the bits that its type states, as rounded values do."""
    return number.precision is not None and 4 * _significant_bits(number) > 3 * number.precision


def _digits_of_float(value: float | np.floating) -> int | None:
    """The digits of its shortest decimal; None if it looks exact or is not finite."""
    number = foreign.binary(value) if np.isfinite(value) else None
    if number is None or not _fills_its_type(number):
        return None
    shortest = len(Decimal(str(value)).as_tuple().digits)
    return shortest if shortest >= FEWEST_ROUNDED else round(DOUBLE)


def _digits_of_text(text: str) -> list[int]:
    """The written digits of each decimal in a numeral. Integers and binary fractions are left out."""
    counts = map(_digits_of_decimal, decimals_in(text))
    return [count for count in counts if count is not None]


def _digits_of_decimal(number: Decimal) -> int | None:
    _, figures, exponent = number.as_tuple()
    count = len(figures)
    if exponent == 0 or not number:
        return None
    double = float(number)
    if count > round(DOUBLE) + 1 and math.isfinite(double) and Decimal(f"{double:.{count - 1}e}") == number:
        return _digits_of_float(double)  # a double, printed with more digits than it has
    is_binary_fraction = int(exponent) < 0 and Fraction(number).denominator.bit_count() == 1
    return None if is_binary_fraction else count
