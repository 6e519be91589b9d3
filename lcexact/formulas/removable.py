"""Zeros that cancel in a quotient, as in sin(x)/x or x/expm1(x). docs/approximation-proof.md has the proof.

A factor g is written as G(u, x), where u is a part of the formula. If exact algebra shows that G(t, x)
vanishes to the order k at t = 0, then g/u^k is analytic where u = 0. It becomes one part of the tree, of the
kind "quotient".
"""

import contextlib
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import numpy as np
from flint import acb, fmpq, fmpq_poly

from lcexact.errors import LimitError
from lcexact.formulas import exact, rounded, symbolic, tree, wide_balls
from lcexact.formulas.analytic import OnBalls
from lcexact.formulas.enclosed import as_ball, whole_power
from lcexact.formulas.functions import FUNCTIONS, Ball, is_narrow
from lcexact.formulas.pi_multiples import PiMultiple, not_exact
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.symbolic import Monomial, Terms, expand
from lcexact.formulas.tree import Formula

HIGHEST_ORDER = 16  # of a zero
MOST_PARTS = 300  # of a product or a sum in which zeros are sought

Powers: TypeAlias = list[tuple[Formula, int]]  # a product of bases with whole exponents
_T = -1  # the axis of t, beside those of the formula


@dataclass(frozen=True)
class Quotient:
    """The function G(t, p)/t^order, for a G that vanishes to that order at t = 0.

    In `numerator`, t has the axis 0 and the p_j follow. The children of the part are g, u and the p_j, where
    g = G(u, p) is the numerator as it was written.
    """

    numerator: Formula
    order: int

    @cached_property
    def coefficient(self) -> Formula:
        """The Taylor coefficient of that order, at any t."""
        scale = tree.number(Fraction(1, math.factorial(self.order)))
        return symbolic.simplified(Formula("product", (scale, _derivative(self.numerator, 0, self.order))))

    @cached_property
    def _on_balls(self) -> tuple[OnBalls, OnBalls]:
        return OnBalls(self.numerator, is_complex=True), OnBalls(self.coefficient, is_complex=True)

    def at(self, arguments: Sequence[Formula]) -> Formula:
        """The part whose value is this function of u and the p_j."""
        return Formula("quotient", (tree.substitute(self.numerator, arguments), *arguments), self)

    def written(self, children: Sequence[Formula]) -> Formula:
        return Formula("product", (children[0], tree.whole_power(children[1], -self.order)))

    def without_bar(self, children: Sequence[Formula]) -> Formula | None:
        """The value as a plain formula, if u is zero, or if G is zero for these p_j and all t."""
        _, u, *p = children
        if not expand(u):
            return tree.substitute(self.coefficient, [u, *p])
        any_t = tree.variable(min([0, *(j for part in p for j in tree.axes(part))]) - 1)
        return None if expand(tree.substitute(self.numerator, [any_t, *p])) else tree.number(0)

    def partial_derivative(self, children: Sequence[Formula], k: int) -> Formula:
        """As a function of u and the p_j alone. By t it is (t G′ − order · G)/t^(order + 1)."""
        if k == 0:
            return tree.number(0)
        slope = _derivative(self.numerator, k - 1, 1)
        if k > 1:
            return Quotient(slope, self.order).at(children[1:])
        first = Formula("product", (tree.variable(0), slope))
        second = Formula("product", (tree.number(-self.order), self.numerator))
        return Quotient(symbolic.simplified(Formula("sum", (first, second))), self.order + 1).at(children[1:])

    def exactly(self, g: PiMultiple, u: PiMultiple, *p: PiMultiple) -> PiMultiple:
        if u.factor:
            return PiMultiple(g.factor / u.factor**self.order, g.degree - self.order * u.degree)
        if not self._on_balls[0]([acb(as_ball(x)) for x in (u, *p)]).is_finite():
            raise not_exact("this limit")
        return exact.at(self.coefficient, [u, *p])

    def in_doubles(self, g: Rounded, u: Rounded, *p: Rounded) -> Rounded:
        """Near u = 0 the bound is large or not finite, which leaves those points to balls."""
        return rounded.multiply(g, rounded.invert(rounded.whole_power(u, self.order)))

    def enclose(self, operands: list[Any], complex_mode: bool) -> Any:
        def at_one_point(g: Ball, u: Ball, *p: Ball) -> Ball:
            value = g * whole_power(1 / u, self.order)
            if is_narrow(value) or not (g.is_finite() and u.is_finite()):
                return value
            value = self.analytically(*map(acb, (g, u, *p)))
            return value if complex_mode else value.real

        return np.frompyfunc(at_one_point, len(operands), 1)(*operands)

    def analytically(self, g: acb, u: acb, *p: acb, real: bool = False) -> acb:
        """By Taylor's theorem, the quotient is a mean of `coefficient` over the segment from 0 to u."""
        plain = g * whole_power(1 / u, self.order)
        if is_narrow(plain):
            return acb(plain)
        numerator, coefficient = self._on_balls
        segments = [_segments(u), *p]
        if not numerator(segments).is_finite():  # a cut may cross them, which no derivative would show
            return acb(plain)
        return wide_balls.common(acb(plain), coefficient(segments))


def _segments(u: acb) -> acb:
    """A ball that holds the segment from 0 to each point of u."""
    return u.union(acb(0))


@lru_cache(maxsize=1024)
def _derivative(formula: Formula, axis: int, order: int) -> Formula:
    if order == 0:
        return formula
    return symbolic.simplified(symbolic.derivative(_derivative(formula, axis, order - 1), axis))


@lru_cache(maxsize=64)
def with_zeros_divided_out(formula: Formula) -> Formula:
    """The same function, with its limits where a zero of a denominator is shown to cancel."""

    def step(part: Formula, children: list[Formula]) -> Formula:
        part = part._replace(children=tuple(children))
        if part.kind not in ("sum", "product", "inverse") or len(list(tree.walk(part))) > MOST_PARTS:
            return part
        terms: Sequence[Formula] = part.children if part.kind == "sum" else [part]
        for u in _candidates(terms):
            with contextlib.suppress(*symbolic.UNDECIDED):
                terms = _Zero(u).divided_out(terms)
        return tree.combined("sum", terms)

    return tree.evaluate(formula, step)


def _powers(part: Formula) -> Powers:
    """The part as a product of whole powers."""
    powers: Powers = []
    for factor in tree.factors(part):
        k = -1 if factor.kind == "inverse" else tree.whole_exponent(factor)
        if k:
            powers += [(base, k * j) for base, j in _powers(factor.children[0])]
        elif factor.kind in ("cot", "csc"):
            powers.append((factor._replace(kind="sin"), -1))
            if factor.kind == "cot":
                powers.append((factor._replace(kind="cos"), 1))
        else:
            powers.append((factor, 1))
    return powers


def _product(powers: Powers) -> Formula:
    factors = [tree.whole_power(base, k) for base, k in powers if base != tree.number(1)]
    return tree.combined("product", factors or [tree.number(1)])


def _denominators(powers: Powers) -> list[Formula]:
    return [base for base, k in powers if k < 0 and tree.axes(base)]


def _candidates(terms: Sequence[Formula]) -> list[Formula]:
    """The choices of u: the arguments of functions, the factors, roots, variables and linear factors."""
    fractions = [powers for powers in map(_powers, terms) if _denominators(powers)]
    bases = [base for powers in fractions for base, _ in powers if tree.axes(base)]
    if len(bases) < 2 or (len(terms) > 1 and len(fractions) < 2):
        return []
    parts = [part for base in bases for part in tree.walk(base)]
    arguments = [part.children[-1] for part in parts if part.kind in FUNCTIONS]
    roots = [Formula("sqrt", part.children[:1]) for part in parts if tree.root_exponent(part)]
    variables = [part for part in parts if part.kind == "variable"]
    linear = [factor for base in bases for factor in _linear_factors(base)]
    found = [*arguments, *bases, *roots, *variables, *linear]
    without_constants = (_product([power for power in _powers(u) if tree.axes(power[0])]) for u in found)
    return [u for u in dict.fromkeys(without_constants) if tree.axes(u)]


def _linear_factors(base: Formula) -> Iterator[Formula]:
    """x − a for each rational zero a, if the base is a polynomial in x with rational coefficients."""
    axes = tree.axes(base)

    def step(part: Formula, operands: list[fmpq_poly]) -> fmpq_poly:
        if part.kind == "variable" and len(axes) == 1:
            return fmpq_poly([0, 1])
        if (value := tree.rational(part)) is not None:
            return fmpq_poly([fmpq(value.numerator, value.denominator)])
        if part.kind == "sum":
            return sum(operands, fmpq_poly(0))
        if part.kind == "product":
            return math.prod(operands, start=fmpq_poly(1))
        if (k := tree.whole_exponent(part)) is not None and k * operands[0].degree() <= HIGHEST_ORDER:
            return operands[0] ** k
        raise LimitError("no short polynomial")

    with contextlib.suppress(LimitError):
        for a, _ in tree.evaluate(base, step).roots():
            yield Formula("sum", (tree.number(-Fraction(int(a.p), int(a.q))), tree.variable(axes[0])))


class _Zero:
    """The points where u = 0, and the orders to which formulas vanish there."""

    def __init__(self, u: Formula) -> None:
        self.u, t = u, tree.variable(_T)
        self.rules = [_solved(u, t)]
        if u.kind == "sqrt":
            self.rules.append(_solved(u.children[0], tree.whole_power(t, 2)))

    def divided_out(self, terms: Sequence[Formula]) -> Sequence[Formula]:
        """The terms of a sum, with one part for those that have poles here, if the poles cancel."""
        singular = [term for term in terms if self._pole_order(_powers(term))]
        if not singular or (len(singular) == 1 < len(terms)):
            return terms
        powers = _powers(singular[0]) if len(singular) == 1 else _over_one_denominator(singular)
        regular = self._regular(powers)
        if regular is None:
            return terms
        return [*(term for term in terms if term not in singular), regular]

    def _pole_order(self, powers: Powers) -> int:
        """The order of the zero of the denominator."""
        return sum(-k * self._order(base, HIGHEST_ORDER) for base, k in _grouped(powers) if k < 0)

    def _regular(self, powers: Powers) -> Formula | None:
        """The product without a zero in a denominator; None if the numerator does not vanish as often."""
        missing = self._pole_order(powers)
        regular: Powers = []
        loose: Powers = []  # variables and powers of u, which cancel by their exponents
        for base, k in _grouped(powers):
            order = self._order(base, HIGHEST_ORDER if k < 0 else math.ceil(missing / k))
            if k > 0:
                missing -= k * order
            if (k < 0 and base == self.u) or (_is_monomial(base) and (_is_monomial(self.u) or not order)):
                loose += _powers(tree.whole_power(base, k))
            elif order:
                regular.append((self._quotient(base, order), k))
                loose += _powers(tree.whole_power(self.u, k * order))
            else:
                regular.append((base, k))
        return _product([*symbolic.merged(loose), *regular]) if missing <= 0 else None

    def _order(self, base: Formula, most: int) -> int:
        """How many Taylor coefficients in t are shown to vanish, up to `most`."""
        if most <= 0 or not set(tree.axes(base)) & set(tree.axes(self.u)):
            return 0
        with contextlib.suppress(*symbolic.UNDECIDED):
            numerator, parameters = _with_parameters(self._in_terms_of_t(base))
            at_zero = [tree.number(0), *map(tree.variable, range(1, len(parameters) + 1))]
            for order in range(HIGHEST_ORDER + 1):
                coefficient = expand(tree.substitute(_derivative(numerator, 0, order), at_zero))
                if not _vanishes(coefficient) or order == most:
                    return order
        return 0

    def _quotient(self, base: Formula, order: int) -> Formula:
        numerator, parameters = _with_parameters(self._in_terms_of_t(base))
        return Formula("quotient", (base, self.u, *parameters), Quotient(numerator, order))

    def _in_terms_of_t(self, formula: Formula) -> Formula:
        """A formula G in t and the variables, such that G(u, x) is the given one."""
        terms = expand(formula)
        for leading, replacement in self.rules:
            terms = _replaced(terms, leading, replacement)

        def inside(atom: Formula, k: int) -> tuple[Formula, int]:
            if k < 0:
                return self._in_terms_of_t(atom), k
            return _with_changed_children(atom, self._in_terms_of_t), k

        products = [
            Formula("product", (symbolic.constant(c), _product([inside(*power) for power in monomial])))
            for monomial, c in terms.items()
        ]
        return symbolic.simplified(Formula("sum", (tree.number(0), *products)))


def _with_parameters(formula: Formula) -> tuple[Formula, list[Formula]]:
    """The formula in t and p_1, p_2, ..., on the axes 0, 1, 2, ..., and the parts that the p_j stand for.

    These are the variables. Kinks and roots that t does not reach are among them, so that G need not be
    analytic in those.
    """
    reached = {part.kind for part in tree.walk(formula) if part.children and _T in tree.axes(part)}
    rough = {"sqrt", *(name for name, function in FUNCTIONS.items() if not function.analytic)} - reached
    axis_of = {tree.variable(_T): 0}

    def step(part: Formula) -> Formula:
        if part.kind == "variable" or (part.kind in rough and tree.axes(part)):
            return tree.variable(axis_of.setdefault(part, len(axis_of)))
        return _with_changed_children(part, step)

    return step(formula), list(axis_of)[1:]


def _with_changed_children(part: Formula, change: Callable[[Formula], Formula]) -> Formula:
    """An inner quotient gets a new g, because g = G(u, p) must hold for every t, and not just for t = u."""
    if part.kind == "quotient":
        return part.value.at([change(child) for child in part.children[1:]])
    return part._replace(children=tuple(map(change, part.children)))


def _vanishes(coefficient: Terms) -> bool:
    """No tolerance decides this."""
    return not coefficient


def _solved(left: Formula, right: Formula) -> tuple[Monomial, Terms]:
    """The equation solved for the leading monomial of its left side."""
    terms = expand(left)
    varying = [monomial for monomial in terms if any(tree.axes(atom) for atom, _ in monomial)]
    leading = max(varying, key=symbolic.rank, default=None)
    if leading is None or any(k < 0 for _, k in leading):
        raise LimitError("the equation has no leading monomial")
    rest = symbolic.formula_of({monomial: c for monomial, c in terms.items() if monomial != leading})
    difference = Formula("sum", (right, tree.negative(rest)))
    return leading, expand(Formula("product", (difference, tree.inverse(symbolic.constant(terms[leading])))))


def _replaced(terms: Terms, leading: Monomial, replacement: Terms) -> Terms:
    """The terms with the replacement for that monomial, until none is divisible by it."""
    over_leading = symbolic.multiplied(
        replacement, {frozenset((atom, -k) for atom, k in leading): symbolic.ONE}
    )
    for _ in range(2 * HIGHEST_ORDER):
        divisible = {m: c for m, c in terms.items() if all(dict(m).get(atom, 0) >= k for atom, k in leading)}
        if not divisible:
            return terms
        others = [(monomial, c) for monomial, c in terms.items() if monomial not in divisible]
        terms = symbolic.added([*others, *symbolic.multiplied(divisible, over_leading).items()])
    raise LimitError("the powers are too high to be replaced")


def _is_monomial(part: Formula) -> bool:
    return all(base.kind == "variable" or base == tree.number(1) for base, _ in _powers(part))


def _grouped(powers: Powers) -> Powers:
    """With one base for the variables above the bar and one for those below, since x²y² is a power of xy."""
    variables = [(base, k) for base, k in powers if base.kind == "variable"]
    above = _product([(base, k) for base, k in variables if k > 0])
    below = _product([(base, -k) for base, k in variables if k < 0])
    return [(above, 1), (below, -1), *(power for power in powers if power not in variables)]


def _over_one_denominator(terms: Sequence[Formula]) -> Powers:
    fractions = [_powers(term) for term in terms]
    denominators = [
        Counter(dict(symbolic.merged([(b, -k) for b, k in powers if k < 0]))) for powers in fractions
    ]
    common = Counter[Formula]()
    for denominator in denominators:
        common |= denominator
    numerators = [
        _product([*((base, k) for base, k in powers if k > 0), *(common - denominator).items()])
        for powers, denominator in zip(fractions, denominators)
    ]
    return [(tree.combined("sum", numerators), 1), *((base, -k) for base, k in common.items())]
