"""How many digits a user's function gives, judged by the values that it returns."""

import math
from decimal import Decimal

import numpy as np

from lcexact.algebra import foreign
from lcexact.formulas.scalars import complex_parts, is_enclosure, is_sympy
from lcexact.interpolation.samples.value_digits import SHORT, digits_of_text, fills_its_type, significant_bits

DOUBLE = 53 * math.log10(2)  # the decimal digits of a double


class GivenDigits:
    """What the values of a function show about its accuracy.

    Some types state their precision: floats, SymPy's Float and gmpy2's mpfr. One value that fills such a
    precision shows that it was rounded. With the other types, only the longest value says anything.
    """

    def __init__(self) -> None:
        self.stated = math.inf  # the fewest digits of a type that a value has filled
        self.longest = 0.0  # the most digits of a value whose type states no precision
        self.all_short = True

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
            self._note_length(max(digits_of_text(str(value)), default=0))
        elif (number := foreign.binary(value)) is not None:
            self._note_binary(number)

    def _note_binary(self, number: foreign.Binary) -> None:
        if number.precision is None:
            self._note_length(significant_bits(number) * math.log10(2))
        elif fills_its_type(number):
            self.stated = min(self.stated, number.precision * math.log10(2))
            self.all_short = False

    def _note_length(self, digits: float) -> None:
        if digits > SHORT:
            self.longest = max(self.longest, digits)
            self.all_short = False
