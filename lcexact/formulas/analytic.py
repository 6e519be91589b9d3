"""A formula on complex balls, in such a way that a finite value proves it analytic on them."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, reduce
from operator import add, mul
from typing import NamedTuple

from flint import acb, arb, ctx

from lcexact.algebra.balls import as_fraction
from lcexact.formulas import cuts, symbolic, tree
from lcexact.formulas.enclosed import constant_ball
from lcexact.formulas.functions import function_of, is_narrow
from lcexact.formulas.slopes import SlopeForm
from lcexact.formulas.tree import Formula
from lcexact.formulas.wide_balls import common, reciprocal

Evaluate = Callable[[Sequence[acb]], acb]
LARGEST_WHOLE_EXPONENT = 10**6


class NotAnalyticError(Exception):
    """This part of the formula is not shown to be analytic on the balls."""

    def __init__(self, part: Formula) -> None:
        self.part = part


class Continuation(NamedTuple):
    """A formula, continued from the box into the complex numbers."""

    at: Evaluate  # takes a ball for each variable, and raises NotAnalyticError
    real: bool  # whether its values on the box are real
    with_slopes: Callable[[Sequence[acb]], SlopeForm]  # the same as `at`, but slower and narrower


def continuation(part: Formula, is_complex: bool) -> Continuation:
    """Constants are computed now, at the working precision. `is_complex` refers to the whole formula."""
    if part.kind == "variable":
        j = part.value
        return Continuation(lambda x: x[j], True, lambda x: SlopeForm.of_variable(j, x[j]))
    # Without its negligible parts, an even part may be a constant with v < 0, which real balls do not cover.
    if not tree.axes(part) and all(inner.kind != "even" for inner in tree.walk(part)):
        value = _finite(part, acb(constant_ball(part, is_complex)))
        return _without_slopes(lambda x: value, value.imag.is_zero())
    if part.kind == "sum":
        return _sum(part, is_complex)
    if part.kind == "product":
        return _product(part, is_complex)
    if part.kind == "power":
        return _power(part, is_complex)
    if part.kind == "inverse":
        return _inverse(part, is_complex)
    return _call(part, is_complex)


class OnBalls:
    """A formula as a function of complex balls, at any precision. It is finite only where it is analytic."""

    def __init__(self, formula: Formula, is_complex: bool) -> None:
        self.formula, self.is_complex = formula, is_complex
        self._by_precision: dict[int, Continuation] = {}

    def __call__(self, x: Sequence[acb]) -> acb:
        try:
            if ctx.prec not in self._by_precision:
                self._by_precision[ctx.prec] = _operand(self.formula, self.is_complex)
            return self._by_precision[ctx.prec].at(x)
        except NotAnalyticError:
            return acb("nan")


def _without_slopes(at: Evaluate, real: bool) -> Continuation:
    return Continuation(at, real, lambda x: SlopeForm.of_values(at(x)))


def _operand(part: Formula, is_complex: bool) -> Continuation:
    """A denominator or the argument of a function. A wide ball there costs cells, so slopes are used."""
    f = continuation(part, is_complex)
    if any(map(_may_cancel, tree.walk(part))):
        return f._replace(at=lambda x: f.with_slopes(x).values)
    return f


def _may_cancel(part: Formula) -> bool:
    """Whether this is a sum, with a variable that occurs in two of its terms."""
    if part.kind != "sum":
        return False
    return sum(len(tree.axes(term)) for term in part.children) > len(tree.axes(part))


def _finite(part: Formula, value: acb) -> acb:
    if not value.is_finite():
        raise NotAnalyticError(part)
    return value


def _sum(part: Formula, is_complex: bool) -> Continuation:
    terms = [continuation(child, is_complex) for child in part.children]
    return Continuation(
        lambda x: reduce(add, [term.at(x) for term in terms]),
        all(term.real for term in terms),
        lambda x: reduce(SlopeForm.plus, [term.with_slopes(x) for term in terms]).narrowed(x),
    )


def _product(part: Formula, is_complex: bool) -> Continuation:
    """Equal factors become a power, because a square is narrower than x·x."""
    factors = [(continuation(child, is_complex), k) for child, k in Counter(part.children).items()]
    return Continuation(
        lambda x: reduce(mul, [_whole_power(factor.at(x), k) for factor, k in factors]),
        all(factor.real for factor, _ in factors),
        lambda x: reduce(SlopeForm.times, [_power_of_form(g.with_slopes(x), k) for g, k in factors]),
    )


def _inverse(part: Formula, is_complex: bool) -> Continuation:
    """Each factor is inverted first, since the ball of g^k or of g·h holds zero long before that of g."""
    (below,) = part.children
    if below.kind == "product":
        return _product(Formula("product", tuple(map(tree.inverse, below.children))), is_complex)
    if tree.whole_exponent(below):
        return _power(
            below._replace(children=(tree.inverse(below.children[0]), below.children[1])), is_complex
        )
    if below.kind in ("power", "exp"):
        *others, exponent = below.children
        return continuation(below._replace(children=(*others, tree.negative(exponent))), is_complex)
    denominator = _operand(below, is_complex)

    def with_slopes(x: Sequence[acb]) -> SlopeForm:
        g = denominator.with_slopes(x)
        values, centre = _finite(part, reciprocal(g.values)), 1 / g.centre
        return g.composed(values, centre, -values * centre)

    return Continuation(lambda x: _finite(part, reciprocal(denominator.at(x))), denominator.real, with_slopes)


def _call(part: Formula, is_complex: bool) -> Continuation:
    function = function_of(part)
    operands = [_operand(child, is_complex) for child in part.children]
    real = all(operand.real for operand in operands)

    def at(x: Sequence[acb]) -> acb:
        return _finite(part, function.analytically(*[operand.at(x) for operand in operands], real=real))

    if part.kind in tree.OWN_FUNCTIONS or function.derivative is None:
        return _without_slopes(at, real)

    def with_slopes(x: Sequence[acb]) -> SlopeForm:
        """The difference quotient is a mean of the derivative along a segment in the hull."""
        g = operands[0].with_slopes(x)
        values, hull = _finite(part, function.analytically(g.values, real=real)), g.hull()
        if not function.analytically(hull, real=real).is_finite():
            return SlopeForm.of_values(values)
        return g.composed(values, function.analytically(g.centre, real=real), _derivative(part.kind)([hull]))

    return Continuation(at, real, with_slopes)


@cache
def _derivative(name: str) -> OnBalls:
    return OnBalls(symbolic.partial_derivative(Formula(name, (tree.variable(0),)), 0), is_complex=False)


def _power(part: Formula, is_complex: bool) -> Continuation:
    base, exponent = (_operand(child, is_complex) for child in part.children)
    if not tree.axes(part.children[1]):
        k = exponent.at([])
        if k.is_exact() and k.imag.is_zero() and k.real.is_integer() and abs(k) < LARGEST_WHOLE_EXPONENT:
            return _to_a_whole_power(part, base, int(as_fraction(k.real)))
    if is_complex and not tree.axes(part.children[0]):
        return _without_slopes(
            lambda x: _finite(part, base.at(x) ** exponent.at(x)),
            base.real and exponent.real and base.at([]).real > 0,
        )

    def off_the_cut(x: Sequence[acb]) -> acb:
        z = base.at(x)
        if any(cut.may_meet(z) for cut in cuts.NEGATIVE_AXIS):
            raise NotAnalyticError(part)
        k = exponent.at(x)
        value = z**k  # by repeated products for some k, which is loose on a wide ball
        return _finite(part, value if is_narrow(value) else common(value, (k * z.log()).exp()))

    return _without_slopes(off_the_cut, base.real and exponent.real)


def _to_a_whole_power(part: Formula, base: Continuation, k: int) -> Continuation:
    def at(x: Sequence[acb]) -> acb:
        return _finite(part, _whole_power(base.at(x), k))

    if k < 1:
        return _without_slopes(at, base.real)
    return Continuation(at, base.real, lambda x: _power_of_form(base.with_slopes(x), k))


def _power_of_form(g: SlopeForm, k: int) -> SlopeForm:
    """For k ≥ 1."""
    if k == 1:
        return g
    quotient = g.values + g.centre if k == 2 else k * _whole_power(g.hull(), k - 1)
    return g.composed(_whole_power(g.values, k), _whole_power(g.centre, k), quotient)


def _whole_power(z: acb, k: int) -> acb:
    if k == 1:
        return z
    if k == 0:
        return acb(1)
    if k < 0:
        return _whole_power(reciprocal(z), -k)
    half = _whole_power(z, k // 2)
    a, b = half.real, half.imag
    square = acb(_real_square(a) - _real_square(b), 2 * a * b)
    return square * z if k % 2 else square


def _real_square(x: arb) -> arb:
    low, high = x.abs_lower(), x.abs_upper()
    return (low * low).union(high * high)
