"""New expansions from given ones: sums, products, powers, derivatives, restrictions, sections and integrals.

Each operation says what becomes of the terms, and what becomes of the remainder. `_Computation` does the
rest: it brings the operands into one arithmetic, and it re-expands the result on the nodes that its accuracy
needs. docs/approximation-proof.md proves the rules for the remainders.
"""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from math import prod
from typing import Any

import mpmath
import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.errors import InputError, LimitError, shown
from lcexact.formulas import tree
from lcexact.formulas.scalars import nearest, settled_ball, to_ball, to_exact, undefined
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation import terms
from lcexact.interpolation.accuracy import proven
from lcexact.interpolation.accuracy.estimates import error_estimate
from lcexact.interpolation.accuracy.remainder import BITS, Remainder
from lcexact.interpolation.arithmetics import ball, exact, float64
from lcexact.interpolation.arithmetics.arithmetic import REAL, Arithmetic, Parts, elementwise
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.arithmetics.float64 import Float64
from lcexact.interpolation.domain import Domain, difference
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.evaluation.points import to_cube
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.samples.arrays import as_array, doubles
from lcexact.interpolation.terms import Terms
from lcexact.progress import steps

DROPPED_SHARE = 16  # the terms that are dropped from a proven result add at most 1/16 to its bound
_WEAKEST_FIRST = ("float64", "ball", "exact")


class _Computation:
    """One operation on expansions with one box. It holds their `terms` and `remainders`.

    The result is in the weakest of their arithmetics, and is proven if all of them are. A proven one is
    computed in balls, even for float64. If there is no proof, the remainders hold the estimated errors.
    """

    def __init__(self, *operands: Expansion, keeps_nodes: bool = False) -> None:
        self._operands = operands
        self.domain = reduce(_common_domain, (p.domain for p in operands))
        self._wanted = _weakest(operands)
        self.is_proven = all(p.remainder is not None for p in operands)
        # On the nodes of the samples, the coefficients of the result show its error by themselves.
        is_sampled = keeps_nodes and all(p.estimate is None for p in operands)
        self._has_estimate = not is_sampled and not any(p.is_symbolic for p in operands)
        if self.is_proven:
            operands = tuple(map(proven.in_balls, operands))
        self.arithmetic = _weakest(operands)
        self.terms, self.remainders = [], []
        for p in operands:
            polynomial = Terms(self.arithmetic, p.nodes.spectrum, _converted(p, self.arithmetic))
            remainder = self._remainder(p)
            if self.is_proven and not keeps_nodes:
                polynomial, remainder = _centred(polynomial, remainder)
            self.terms.append(polynomial)
            self.remainders.append(remainder)

    def _remainder(self, p: Expansion) -> Remainder:
        if p.remainder is not None:
            return p.remainder
        if not self._has_estimate:
            return Remainder(())
        return Remainder(()).plus_polynomial(arb(mpmath.mpf(error_estimate(p))), p.nodes.m)

    def negligible(self, remainder: Remainder, scale: arb) -> arb:
        """How much may be dropped from a result with this remainder, whose operands have this magnitude.

        The digits set a second limit, so that the bound does not grow geometrically in a long chain.
        Without a proof, balls and exact numbers stand for the whole polynomial, so nothing may be dropped.
        """
        with balls.precision(BITS):
            if self.is_proven:
                assert isinstance(self.arithmetic, Balls)
                by_digits = scale / arb(10) ** (self.arithmetic.digits + 2)
                return min((remainder.bound() / DROPPED_SHARE).lower(), by_digits.lower())
            if isinstance(self.arithmetic, Float64):
                return (scale * terms.ROUNDING).lower()
            return arb(0)

    def reexpanded(
        self, polynomial: Terms, remainder: Remainder, allowed: arb, known: Sequence[NodeSet]
    ) -> Expansion:
        """The result on the fewest nodes that drop no more than is allowed. That joins the remainder."""
        if isinstance(self.arithmetic, Float64):
            proven.require_finite(polynomial.parts)
        with self.arithmetic.working():
            nodes, dropped = polynomial.fewest_nodes(allowed, known)
        return self.result(
            nodes, polynomial.on(nodes), remainder.plus_polynomial(dropped, polynomial.degrees)
        )

    def result(self, nodes: NodeSet, parts: Parts, remainder: Remainder) -> Expansion:
        """The result with these coefficients, in the arithmetic that the operands call for."""
        differentiated: tuple[int, ...] = ()
        if not self._has_estimate:
            for axis in range(nodes.dimension):
                differentiated += (axis,) * max(p.differentiated.count(axis) for p in self._operands)
        unproven = any(p.unproven for p in self._operands)
        p = Expansion(nodes, self.domain, self.arithmetic, parts, differentiated, remainder, unproven)
        if isinstance(self._wanted, Float64) and self.is_proven:
            p = proven.rounded_to_doubles(p)
        elif isinstance(self._wanted, Float64):
            proven.require_finite(parts)
        if self._has_estimate:
            bound = (p.remainder or remainder).bound()
            with balls.precision(53):
                p = replace(p, estimate=balls.as_mpf(bound.upper()) if bound.is_finite() else mpmath.inf)
        return p if self.is_proven else replace(p, remainder=None)


def plus(p: Expansion, q: Expansion) -> Expansion:
    """p + q. Operands on one node set stay on it."""
    is_one_space = p.nodes.m == q.nodes.m and np.array_equal(p.nodes.spectrum, q.nodes.spectrum)
    work = _Computation(p, q, keeps_nodes=is_one_space)
    first, second = work.terms
    remainder = work.remainders[0].plus(work.remainders[1])
    with work.arithmetic.working():
        total = first.plus(second)
        if is_one_space:
            return work.result(p.nodes, total.parts, remainder)
        allowed = work.negligible(remainder, first.norm() + second.norm())
    return work.reexpanded(total, remainder, allowed, [p.nodes, q.nodes])


def plus_constant(p: Expansion, constant: object, sign: int = 1) -> Expansion:
    """p ± constant, which is as far from f ± constant as p is from f."""
    work = _Computation(p, keeps_nodes=True)
    with work.arithmetic.working():
        parts = _split(sign * _scalar(constant, work.arithmetic), work.arithmetic)
        total = work.terms[0].plus(Terms(work.arithmetic, p.nodes.spectrum[:1], parts))
    return work.result(p.nodes, total.parts, work.remainders[0])


def scaled(p: Expansion, factor: object, *, divide: bool = False) -> Expansion:
    """p times a number, or divided by it."""
    work = _Computation(p, keeps_nodes=True)
    arithmetic, parts = work.arithmetic, work.terms[0].parts
    number = _scalar(factor, arithmetic)
    if divide and not number != 0:  # a ball around zero is neither equal nor unequal to it
        raise InputError(f"cannot divide by {shown(factor)}: it is zero, or too close to be told from zero")
    with arithmetic.working():
        multiplier = 1 / number if divide else number
        if divide and isinstance(arithmetic, Float64):  # a reciprocal is rounded once more, and may overflow
            parts = float64.split(arithmetic.numbers(parts) / number)
        else:
            parts = terms.multiplied(parts, _split(multiplier, arithmetic))
    with balls.precision(BITS):
        remainder = work.remainders[0].times(abs(to_ball(multiplier)))
    return work.result(p.nodes, parts, remainder)


def times(p: Expansion, q: Expansion) -> Expansion:
    """p · q.

    If f = P + Σ h_k and g = Q + Σ h′_k, then fg − PQ = Σ h_k (Q + h′_0 + ... + h′_k) + Σ h′_k (P + h_0 + ...
    + h_(k−1)).
    """
    work = _Computation(p) if q is p else _Computation(p, q)
    first, second = work.terms[0], work.terms[-1]
    of_first, of_second = work.remainders[0], work.remainders[-1]
    with work.arithmetic.working():
        first_norm, second_norm = first.norm(), second.norm()
        remainder = of_first.times_partial_sums(second_norm, second.degrees, of_second).plus(
            of_second.times_partial_sums(first_norm, first.degrees, of_first)
        )
        half = work.negligible(remainder, first_norm * second_norm) / 2
        product, error, used = terms.product(first, second, half)
    degrees = np.maximum(np.add(first.degrees, second.degrees), product.degrees)
    return work.reexpanded(product, remainder.plus_polynomial(error, tuple(degrees.tolist())), half, used)


def power(p: Expansion, exponent: int) -> Expansion:
    """p^exponent, by repeated squaring."""
    limits.POWER.check(exponent, "use a smaller power")
    if exponent == 0:
        work = _Computation(p)
        one = Terms(work.arithmetic, p.nodes.spectrum[:1], {REAL: work.arithmetic.rationals([Fraction(1)])})
        return work.reexpanded(one, Remainder(()), arb(0), [])
    if p.remainder is None and p.arithmetic.name != "float64":  # no term is dropped, so the size is known
        gamma = p.nodes.spectrum[[not c.is_zero() for c in p.terms.magnitudes]]
        degrees = [exponent * n + 1 for n in gamma.max(axis=0, initial=0).tolist()]
        terms.check_size(NodeSet(degrees), p.arithmetic)
        if p.arithmetic.name == "exact":
            limits.EXACT_PRODUCT_TERMS.check(prod(degrees) // 2 ** (len(degrees) - 1), "use a smaller power")
    result = p
    for digit in steps(f"{exponent:b}"[1:], "squaring"):
        result = times(result, result)
        if digit == "1":
            result = times(result, p)
    return result


def derivative(p: Expansion, axis: int, order: int) -> Expansion:
    """The partial derivative, with a remainder for that derivative of f if there is one for f."""
    if p.remainder is None and p.estimate is None:
        return p.derivative(axis, order)
    if p.remainder is not None and p.remainder.order() + order > proven.HIGHEST_ORDER:
        raise LimitError(  # without the bound, radii would no longer be about f
            f"a proven bound follows at most {proven.HIGHEST_ORDER:,} derivatives in all; differentiate the "
            "formula, and approximate that"
        )
    work = _Computation(p, keeps_nodes=True)
    derived = replace(p, arithmetic=work.arithmetic, parts=work.terms[0].parts).derivative(axis, order)
    remainder = work.remainders[0].derivative(axis, order, _half_width(p.domain, axis))
    return replace(work.result(p.nodes, derived.parts, remainder), differentiated=derived.differentiated)


def restricted(p: Expansion, box: object) -> Expansion:
    """p on a part of its box, where the terms of the remainder keep their degrees and their bounds."""
    work = _Computation(p)
    old, new = p.domain, Domain.of(box, p.nodes.dimension, p.domain.names)
    for axis, side in enumerate(new.bounds):
        for end in side:
            old.require_inside(axis, end, "and restrict takes only a part of the box")
    work.domain = new
    work.arithmetic.check_domain(new)
    with work.arithmetic.working():
        maps = [tuple(map(work.arithmetic.real, _map_between(new, old, j))) for j in range(len(new.bounds))]
        polynomial = terms.substituted(work.terms[0], p.nodes, maps)
        allowed = work.negligible(work.remainders[0], work.terms[0].norm())
    return work.reexpanded(polynomial, work.remainders[0], allowed, [p.nodes])


def section(p: Expansion, axis: int, given: np.ndarray) -> Expansion:
    """p with one of its two or more variables fixed at a user's number, in an array without axes."""
    work = _Computation(p)
    x = to_cube(work.arithmetic, p.domain, axis, given.reshape(1))
    with work.arithmetic.working():
        if work.is_proven:
            p.domain.require_inside(axis, given.item())
        values = work.arithmetic.chebyshev(x, work.terms[0].degrees[axis])[:, 0]
    return _without_axis(work, p.nodes, axis, values, arb(1))


def integral(p: Expansion, axis: int) -> Expansion:
    """p integrated over one of its two or more variables."""
    work = _Computation(p)
    k = np.arange(work.terms[0].degrees[axis] + 1)
    with work.arithmetic.working():
        width = 2 * work.arithmetic.real(p.domain.half_width(axis))
        integrals = series.means(work.arithmetic, k[:, None]) * width
        return _without_axis(work, p.nodes, axis, integrals, 2 * _half_width(p.domain, axis))


def _without_axis(work: _Computation, nodes: NodeSet, axis: int, images: np.ndarray, norm: arb) -> Expansion:
    """Apply a functional of this norm along one axis. It takes each T_k to images[k]."""
    work.domain = Domain(_without(work.domain.bounds, axis), _without(work.domain.variables, axis))
    remainder = work.remainders[0].without_axis(axis).times(norm)
    with work.arithmetic.working():
        polynomial = work.terms[0].without_axis(axis, images)
        allowed = work.negligible(remainder, work.terms[0].norm() * norm)
    face = NodeSet(_without(nodes.m, axis), _without(nodes.kappa, axis))
    return work.reexpanded(polynomial, remainder, allowed, [face])


def _without(entries: tuple[Any, ...], axis: int) -> tuple[Any, ...]:
    return entries[:axis] + entries[axis + 1 :]


def _half_width(domain: Domain, axis: int) -> arb:
    return settled_ball(domain.half_width(axis), BITS, spare=16).real


def _map_between(part: Domain, whole: Domain, axis: int) -> tuple[tree.Formula, tree.Formula]:
    """a and b, such that the coordinate u in the cube of the part is a·u + b in the cube of the whole."""
    if part.bounds[axis] == whole.bounds[axis]:
        return tree.number(1), tree.number(0)
    offset = tree.combined("sum", [part.middle(axis), tree.negative(whole.middle(axis))])
    scale = tree.inverse(whole.half_width(axis))
    return tree.combined("product", [part.half_width(axis), scale]), tree.combined("product", [offset, scale])


def _centred(p: Terms, remainder: Remainder) -> tuple[Terms, Remainder]:
    """Move the radii into the remainder. A transform would spread each of them over all coefficients."""
    with p.arithmetic.working():
        radii = np.sum(list(p.parts.values())).rad()  # in a sum of balls, the radii add up
    midpoints = {key: elementwise(arb.mid, part) for key, part in p.parts.items()}
    return replace(p, parts=midpoints), remainder.plus_polynomial(radii, p.degrees)


def _scalar(value: object, arithmetic: Arithmetic) -> Any:
    """A user's real or complex number. The type of the result is that of the arithmetic."""
    given = as_array(value)
    if given.ndim:
        raise InputError(
            f"an interpolant combines with one number or another interpolant, not {shown(value)}"
        )
    if isinstance(arithmetic, Balls):
        number = settled_ball(given.item(), arithmetic.bits - 16, spare=16)
        if not number.is_finite():
            raise undefined(value)
        return number
    if isinstance(arithmetic, Float64):
        double = nearest(given.item())
        if not np.isfinite(double):
            raise InputError(f"{shown(value)} is not a finite double")
        return double
    return to_exact(given.item())


def _split(number: Any, arithmetic: Arithmetic) -> Parts:
    """The parts of one number, each as an array with one entry."""
    if isinstance(arithmetic, Balls):
        return ball.split(np.array([number], dtype=object))
    if isinstance(arithmetic, Float64):
        return float64.split(np.array([number]))
    return exact.split([number])


def _weakest(operands: Sequence[Expansion]) -> Arithmetic:
    """Float64 is weakest, then come balls with few digits, balls with many, and exact numbers."""
    arithmetics = [p.arithmetic for p in operands]
    weakest = min(arithmetics, key=lambda arithmetic: _WEAKEST_FIRST.index(arithmetic.name))
    if not isinstance(weakest, Balls):
        return weakest
    of_balls = [arithmetic for arithmetic in arithmetics if isinstance(arithmetic, Balls)]
    return Balls(min(one.digits for one in of_balls), max(one.bits for one in of_balls))


def _converted(p: Expansion, weaker: Arithmetic) -> Parts:
    """The parts of p in an arithmetic that is not stronger than its own."""
    if p.arithmetic.name == weaker.name:
        return p.parts
    if p.is_symbolic:
        raise InputError("an interpolant with symbols combines only with an exact one; use exact=True")
    convert = doubles if isinstance(weaker, Float64) else weaker.reals
    return {key: convert(part) for key, part in p.parts.items()}


def _common_domain(first: Domain, second: Domain) -> Domain:
    """The box of both, with the names of the first that has any. Operands are matched axis by axis."""
    if len(first.bounds) != len(second.bounds):
        raise InputError(
            f"the interpolants have {len(first.bounds)} and {len(second.bounds)} variables; give both the "
            "same ones, with dim= or variables="
        )
    for axis, (ours, theirs) in enumerate(zip(first.bounds, second.bounds)):
        if ours != theirs and not all(difference(a, b).is_zero() for a, b in zip(ours, theirs)):
            raise InputError(
                f"the interpolants are on different boxes, with {first.label(axis)} in {shown(ours)} and in "
                f"{shown(theirs)}; give both the same domain, or restrict them to one"
            )
    if first.names and second.names:
        moved = [
            name for name, other in zip(first.names, second.names) if name != other and name in second.names
        ]
        if moved:
            warnings.warn(
                f"the variables {', '.join(first.names)} and {', '.join(second.names)} have {moved[0]} on "
                "different axes, but operands are matched axis by axis; give both the same order",
                stacklevel=1,
            )
    return replace(first, names=first.names or second.names)
