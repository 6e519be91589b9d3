"""Exact values of constant formulas."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from math import lcm
from operator import add, mul

from flint import fmpz

from lcexact import limits
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic, cosines_of, total
from lcexact.errors import LimitError, NotExactError
from lcexact.formulas.functions import function_of
from lcexact.formulas.pi_multiples import IMAGINARY_UNIT, PiMultiple, not_exact
from lcexact.formulas.tree import OWN_FUNCTIONS, Formula, evaluate

LARGEST_EXACT_DIVISOR = 120  # the common m of the cosines in a number by which it is quick to divide
LONGEST_EXACT_POWER = 25_000  # the exponent times the bits of the base, with 100 more for each cosine


def exact_value(formula: Formula) -> Exact:
    """Raises NotExactError for a number outside the exact ones, and ZeroDivisionError at a pole."""
    return at(formula, []).plain()


def at(formula: Formula, variables: Sequence[PiMultiple]) -> PiMultiple:
    def step(part: Formula, operands: list[PiMultiple]) -> PiMultiple:
        return variables[part.value] if part.kind == "variable" else _rule(part, operands)

    return evaluate(formula, step)


def if_quick(part: Formula, operands: list[PiMultiple]) -> PiMultiple | None:
    """The value of one part from those of its children; None if it is not exact, or would take long.

    A float counts as the binary fraction that it holds.
    """
    if part.kind == "float":
        return PiMultiple(Cyclotomic(part.value))
    try:
        return None if _slow(part, operands) else _rule(part, operands)
    except (NotExactError, LimitError):
        return None


def _rule(formula: Formula, operands: list[PiMultiple]) -> PiMultiple:
    """The value of one part of a formula from those of its children."""
    if not operands:
        return _leaf(formula)
    if formula.kind == "sum":
        return _sum(operands)
    if formula.kind == "product":
        return PiMultiple(reduce(mul, (x.factor for x in operands)), sum(x.degree for x in operands))
    if formula.kind == "inverse":
        return PiMultiple(1 / operands[0].factor, -operands[0].degree)
    if formula.kind in OWN_FUNCTIONS:
        return formula.value.exactly(*operands)
    try:
        if formula.kind == "power":
            if operands[0] == (1, 0):  # whatever the exponent is
                return operands[0]
            return _power(operands[0], operands[1].rational())
        value = function_of(formula).exactly(*operands)
        return value if isinstance(value, PiMultiple) else PiMultiple(value)
    except NotExactError:
        what = {"power": "this power", "sqrt": "this root"}.get(formula.kind, f"this value of {formula.kind}")
        raise not_exact(what) from None


def _leaf(formula: Formula) -> PiMultiple:
    if formula.kind == "float":
        raise not_exact("a float, unlike an int, a Fraction or text such as '0.1',")
    if formula.kind == "constant":
        raise not_exact(f"the constant {formula.value}")
    if formula.kind == "pi":
        return PiMultiple(Cyclotomic(1), 1)
    if formula.kind == "i":
        return PiMultiple(IMAGINARY_UNIT)
    return PiMultiple(Cyclotomic(formula.value))


def _sum(terms: list[PiMultiple]) -> PiMultiple:
    if any(term.degree for term in terms):
        terms = [term for term in terms if term.factor]
    if len({term.degree for term in terms}) > 1:
        raise not_exact("π")
    degree = terms[0].degree if terms else 0
    real = [term.factor for term in terms if isinstance(term.factor, Cyclotomic)]
    if len(real) == len(terms):
        return PiMultiple(total(real), degree)
    return PiMultiple(reduce(add, (term.factor for term in terms)), degree)


def _power(base: PiMultiple, k: Fraction) -> PiMultiple:
    limits.EXPONENT.check(int(abs(k)), "use smaller powers")
    if k.denominator == 1:
        return PiMultiple(base.factor ** int(k), base.degree * int(k))
    value = base.plain()
    if value in (0, 1):
        return PiMultiple(value if k > 0 else 1 / value)
    if k.denominator == 2:
        return PiMultiple(base.root() ** k.numerator)
    return PiMultiple(Cyclotomic(_rational_root(base.rational(), k.denominator)) ** k.numerator)


def _rational_root(value: Fraction, n: int) -> Fraction:
    if value > 0 and n <= max(value.numerator, value.denominator).bit_length():
        root = Fraction(*(int(fmpz(whole).root(n)) for whole in value.as_integer_ratio()))
        if root**n == value:
            return root
    raise not_exact("this root")


def _slow(part: Formula, operands: list[PiMultiple]) -> bool:
    """Whether a division or a power is better left to the balls."""
    if part.kind == "power" and operands[0] != (1, 0):
        base, k = operands[0].factor, operands[1].rational()
        return is_long_power(base, abs(k)) or (k < 0 and _is_long_divisor(base))
    if part.kind == "quotient":
        return _is_long_divisor(operands[1].factor)
    return part.kind == "inverse" and _is_long_divisor(operands[0].factor)


def is_long_power(base: Exact, k: Fraction) -> bool:
    bits = 0
    for c, angle in _cosines(base):
        bits += c.numerator.bit_length() + c.denominator.bit_length()
        if angle > 0:
            bits += 100
    return base not in (0, 1, -1) and bits * k > LONGEST_EXACT_POWER


def _is_long_divisor(value: Exact) -> bool:
    return lcm(*(angle.denominator for _, angle in _cosines(value))) > LARGEST_EXACT_DIVISOR


def _cosines(value: Exact) -> list[tuple[Fraction, Fraction]]:
    """The coefficients and angles, over π, of the cosines in both parts of a number."""
    if isinstance(value, ComplexCyclotomic):
        return _cosines(value.real) + _cosines(value.imag)
    return cosines_of(value.shortest())
