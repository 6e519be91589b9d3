"""Whether one value looks exact or rounded, and how many digits it then has.

The judgement of a whole list is in `listed_digits`, and that of a function in `given_digits`.
"""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from lcexact.algebra import foreign
from lcexact.algebra.balls import integer_text
from lcexact.formulas.numerals import decimals_in

SHORT = 4  # a value with no more digits than this, such as 0.25 or 10^20, is short
FEWEST_ROUNDED = 3  # a decimal with fewer digits, such as 0.1, was typed and not rounded
DOUBLE_DIGITS = 16


def significant_bits(number: foreign.Binary) -> int:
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


def fills_its_type(number: foreign.Binary) -> bool:
    """Whether it uses over three quarters of the bits that its type states, as rounded values do."""
    return number.precision is not None and 4 * significant_bits(number) > 3 * number.precision


def digits_of_float(value: float | np.floating) -> int | None:
    """The digits of its shortest decimal; None if it looks exact or is not finite."""
    number = foreign.binary(value) if np.isfinite(value) else None
    if number is None or not fills_its_type(number):
        return None
    shortest = len(Decimal(str(value)).as_tuple().digits)
    return shortest if shortest >= FEWEST_ROUNDED else DOUBLE_DIGITS


def digits_of_text(text: str) -> list[int]:
    """The written digits of each decimal in a numeral. Integers and binary fractions are left out."""
    counts = map(_digits_of_decimal, decimals_in(text))
    return [count for count in counts if count is not None]


def _digits_of_decimal(number: Decimal) -> int | None:
    _, figures, exponent = number.as_tuple()
    count = len(figures)
    if exponent == 0 or not number:
        return None
    double = float(number)
    if count > DOUBLE_DIGITS + 1 and math.isfinite(double) and Decimal(f"{double:.{count - 1}e}") == number:
        return digits_of_float(double)  # a double, printed with more digits than it has
    is_binary_fraction = int(exponent) < 0 and Fraction(number).denominator.bit_count() == 1
    return None if is_binary_fraction else count
