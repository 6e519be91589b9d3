"""A formula on complex balls, in such a way that a finite value proves it analytic on them."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import reduce
from operator import add, mul
from typing import NamedTuple

from flint import acb, arb

from lcexact.formulas import cuts, tree
from lcexact.formulas.enclosed import enclose_with_care
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.tree import Node

Evaluate = Callable[[Sequence[acb]], acb]
LARGEST_WHOLE_EXPONENT = 10**6


class NotAnalyticError(Exception):
    """This part of the formula is not shown to be analytic on the balls."""

    def __init__(self, part: Node) -> None:
        self.part = part


class Continuation(NamedTuple):
    """A formula, continued from the box into the complex numbers."""

    at: Evaluate  # takes a ball for each variable, and raises NotAnalyticError
    real: bool  # whether its values on the box are real


def axes_of(formula: Node) -> list[int]:
    """The axes whose variables occur."""
    return sorted({part.value for part in tree.walk(formula) if part.kind == "variable"})


def continuation(part: Node, is_complex: bool) -> Continuation:
    """Constants are computed now, at the working precision. `is_complex` is said of the whole formula."""
    if part.kind == "variable":
        return Continuation(lambda x: x[part.value], True)
    if not axes_of(part):
        value = _constant(part, is_complex)
        return Continuation(lambda x: value, value.imag.is_zero())
    if part.kind == "product":
        return _product(part, is_complex)
    if part.kind == "power":
        return _power(part, is_complex)
    operands = [continuation(child, is_complex) for child in part.children]
    real = all(operand.real for operand in operands)
    if part.kind == "sum":
        return Continuation(lambda x: reduce(add, [term.at(x) for term in operands]), real)
    if part.kind == "inverse":
        return Continuation(lambda x: _finite(part, 1 / operands[0].at(x)), real)
    function = FUNCTIONS[part.kind]
    return Continuation(
        lambda x: _finite(part, function.analytically(*[operand.at(x) for operand in operands], real=real)),
        real,
    )


def _finite(part: Node, value: acb) -> acb:
    if not value.is_finite():
        raise NotAnalyticError(part)
    return value


def _constant(part: Node, is_complex: bool) -> acb:
    """A constant may lie on a cut, since nothing moves it across."""
    in_the_same_mode = (
        Node("sum", (part, Node("product", (tree.number(0), Node("i"))))) if is_complex else part
    )
    return _finite(part, acb(enclose_with_care(in_the_same_mode)))


def _product(part: Node, is_complex: bool) -> Continuation:
    """Equal factors become a power, because a square is narrower than x·x."""
    factors = [(continuation(child, is_complex), k) for child, k in Counter(part.children).items()]
    return Continuation(
        lambda x: reduce(mul, [_whole_power(factor.at(x), k) for factor, k in factors]),
        all(factor.real for factor, _ in factors),
    )


def _power(part: Node, is_complex: bool) -> Continuation:
    base, exponent = (continuation(child, is_complex) for child in part.children)
    if not axes_of(part.children[1]):
        k = exponent.at([])
        if k.is_exact() and k.imag.is_zero() and k.real.is_integer() and abs(k) < LARGEST_WHOLE_EXPONENT:
            whole = int(k.real.unique_fmpz())
            return Continuation(lambda x: _finite(part, _whole_power(base.at(x), whole)), base.real)
    if is_complex and not axes_of(part.children[0]):
        return Continuation(
            lambda x: _finite(part, base.at(x) ** exponent.at(x)),
            base.real and exponent.real and base.at([]).real > 0,
        )

    def off_the_cut(x: Sequence[acb]) -> acb:
        z = base.at(x)
        if any(cut.may_meet(z) for cut in cuts.NEGATIVE_AXIS):
            raise NotAnalyticError(part)
        return _finite(part, z ** exponent.at(x))

    return Continuation(off_the_cut, base.real and exponent.real)


def _whole_power(z: acb, k: int) -> acb:
    if k == 1:
        return z
    if k == 0:
        return acb(1)
    if k < 0:
        return 1 / _whole_power(z, -k)
    half = _whole_power(z, k // 2)
    a, b = half.real, half.imag
    square = acb(_real_square(a) - _real_square(b), 2 * a * b)
    return square * z if k % 2 else square


def _real_square(x: arb) -> arb:
    low, high = x.abs_lower(), x.abs_upper()
    return (low * low).union(high * high)
