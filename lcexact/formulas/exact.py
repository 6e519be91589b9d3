"""Exact values of constant formulas."""

from fractions import Fraction
from functools import reduce
from operator import add, mul

from lcexact import limits
from lcexact.algebra.complex_numbers import Exact
from lcexact.algebra.cyclotomic import Cyclotomic, total
from lcexact.errors import NotExactError
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.pi_multiples import IMAGINARY_UNIT, PiMultiple, not_exact
from lcexact.formulas.tree import Formula, evaluate


def exact_value(formula: Formula) -> Exact:
    """Raises NotExactError for a number outside the exact ones, and ZeroDivisionError at a pole."""
    return evaluate(formula, rule).plain()


def rule(formula: Formula, operands: list[PiMultiple]) -> PiMultiple:
    """The value of one part of a formula from those of its children."""
    if not operands:
        return _leaf(formula)
    if formula.kind == "sum":
        return _sum(operands)
    if formula.kind == "product":
        return PiMultiple(reduce(mul, (x.factor for x in operands)), sum(x.degree for x in operands))
    if formula.kind == "inverse":
        return PiMultiple(1 / operands[0].factor, -operands[0].degree)
    try:
        if formula.kind == "power":
            return _power(operands[0], operands[1].rational())
        value = FUNCTIONS[formula.kind].exactly(*operands)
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
    if k.denominator > 2:
        raise not_exact("this root")
    return PiMultiple(base.root() ** k.numerator)
