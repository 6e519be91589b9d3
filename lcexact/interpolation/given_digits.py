"""How many digits a user's function gives, judged by the values that it returns."""

import math
from decimal import Decimal
from typing import Any

import numpy as np

from lcexact.algebra import foreign
from lcexact.algebra.balls import integer_text
from lcexact.formulas.numerals import PLAIN
from lcexact.formulas.scalars import is_enclosure, is_sympy

SHORT = 4  # a value with no more digits than this, such as 0.25, is taken as exact
DOUBLE = 53 * math.log10(2)


class GivenDigits:
    """Some types state their precision: floats, SymPy's Float and gmpy2's mpfr. One value that fills such a
    precision shows that it was rounded. With the other types, only the longest value says anything."""

    def __init__(self) -> None:
        self.stated = math.inf  # the fewest digits of a type that a value has filled
        self.longest = 0.0  # the most digits of a value whose type states no precision
        self.all_short = True

    def note(self, value: Any) -> None:
        if isinstance(value, np.ndarray):
            value = value[()]
        if foreign.is_mpmath_constant(value) or is_enclosure(value):
            self._note_length(math.inf)
        elif (fraction := foreign.rational(value)) is not None:
            self.all_short &= fraction.denominator <= 10**SHORT
        elif foreign.is_complex(value):
            self.note(value.real)
            self.note(value.imag)
        elif is_sympy(value) and not value.is_Float:
            import sympy

            for part in value.atoms(sympy.Float):
                self.note(part)
        elif isinstance(value, str | Decimal):
            self._note_text(str(value))
        elif (number := foreign.binary(value)) is not None:
            self._note_binary(number)

    def _note_text(self, text: str) -> None:
        if PLAIN.fullmatch(text) and "." in text:
            mantissa = text.lower().partition("e")[0]
            self._note_length(len(mantissa.replace(".", "").lstrip("+-").strip("0")))

    def _note_binary(self, number: foreign.Binary) -> None:
        if not number.mantissa:
            return
        zeros = (number.mantissa & -number.mantissa).bit_length() - 1
        odd, exponent = abs(number.mantissa) >> zeros, number.exponent + zeros
        if _is_exact_integer(odd, exponent, number.precision or 53):
            return
        if number.precision is None:
            self._note_length(odd.bit_length() * math.log10(2))
        elif 2 * odd.bit_length() > number.precision:
            self.stated = min(self.stated, number.precision * math.log10(2))
            self.all_short = False

    def _note_length(self, digits: float) -> None:
        if digits > SHORT:
            self.longest = max(self.longest, digits)
            self.all_short = False


def _is_exact_integer(odd: int, exponent: int, precision: int) -> bool:
    """Large rounded values are integers too, so it must fit the precision, or be as round as 10^30."""
    if exponent < 0:
        return False
    if odd.bit_length() + exponent <= precision:
        return True
    return exponent <= odd.bit_length() and len(integer_text(odd << exponent).rstrip("0")) <= SHORT
