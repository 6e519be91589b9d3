"""Between polynomials in monomials and exact Chebyshev coefficients."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import chain
from math import comb, prod
from typing import Any, TypeVar

import numpy as np
from flint import fmpq, fmpq_mpoly_ctx

from lcexact import limits
from lcexact.algebra.cyclotomic import Cyclotomic, sum_of_products
from lcexact.formulas import tree
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.exact import ZERO

MOST_TERMS = 300_000

Number = TypeVar("Number", Cyclotomic, fmpq)
SumOfProducts = Callable[[list[tuple[Number, Number]]], Number]


def _degree(node: Formula, degrees: list[int | None]) -> int | None:
    """A bound on the total degree of a polynomial with rational coefficients; None for anything else."""
    if not degrees:
        return 1 if node.kind == "variable" else None if tree.rational(node) is None else 0
    known = [degree for degree in degrees if degree is not None]
    if len(known) < len(degrees) or node.kind not in ("sum", "product", "power"):
        return None
    if node.kind == "power":
        k = tree.rational(node.children[1])
        return known[0] * int(k) if k is not None and k.denominator == 1 else None
    return max(known) if node.kind == "sum" else sum(known)


def by_aliasing(nodes: NodeSet, formula: Formula) -> np.ndarray | None:
    """The coefficients that interpolate a rational polynomial on the cube; None for any other formula.

    Each of its T_γ agrees on the nodes with ± one of Γ, or with zero, so no transform is needed.
    """
    degree, d = tree.evaluate(formula, _degree), nodes.dimension
    if degree is None or comb(degree + d, d) > MOST_TERMS:
        return None
    ring = fmpq_mpoly_ctx.get(("x", d))

    def expand(node: Formula, values: list[Any]) -> Any:
        if not values:
            return (
                ring.gen(node.value)
                if node.kind == "variable"
                else ring.constant(fmpq(*node.value.as_integer_ratio()))
            )
        if node.kind == "power":
            return values[0] ** int(node.children[1].value)
        return sum(values) if node.kind == "sum" else prod(values)

    terms = {tuple(map(int, powers)): c for powers, c in tree.evaluate(formula, expand).terms()}
    for j in range(d):  # x^k is the sum of C(k, a) T_|k−2a| / 2^k
        spread: dict[Vector, Any] = defaultdict(fmpq)
        for powers, c in terms.items():
            for a in range((k := powers[j]) // 2 + 1):
                spread[_with_entry(powers, j, k - 2 * a)] += c * comb(k, a) * (1 + (2 * a < k)) / 2**k
        terms = spread
    shape, coefficients = [m + 1 for m in nodes.m], np.full(len(nodes), ZERO)
    keys = np.ravel_multi_index(tuple(nodes.spectrum.T), shape)
    for gamma, c in terms.items():
        sign, alias = nodes.alias(gamma)
        if alias is not None:
            coefficients[np.searchsorted(keys, np.ravel_multi_index(alias, shape))] += sign * Fraction(
                int(c.p), int(c.q)
            )
    return coefficients


def monomial_coefficients(
    terms: dict[Vector, Cyclotomic], maps: Sequence[tuple[Cyclotomic, Cyclotomic]]
) -> dict[Vector, Cyclotomic]:
    """From coefficients of the T_γ(a·x + b), with a pair (a, b) for each axis, to those of the monomials."""
    shape = [max(column) + 1 for column in zip(*terms)]
    limits.EXACT_PRODUCTS.check(len(terms) * sum(shape), "keep the Chebyshev coefficients")
    limits.EXACT_PRODUCTS.check(max(shape, default=0) ** 2, "keep the Chebyshev coefficients")
    if not all(x.is_rational() for x in chain(*maps, terms.values())):
        return _in_monomials(terms, maps, sum_of_products)
    # FLINT's rationals are many times faster than cyclotomic numbers.
    rationals = {gamma: _as_fmpq(c) for gamma, c in terms.items()}
    found = _in_monomials(rationals, [(_as_fmpq(a), _as_fmpq(b)) for a, b in maps], _sum_of_fmpq_products)
    return {powers: Cyclotomic(Fraction(int(c.p), int(c.q))) for powers, c in found.items()}


def _with_entry(vector: Vector, j: int, entry: int) -> Vector:
    return (*vector[:j], entry, *vector[j + 1 :])


def _as_fmpq(x: Cyclotomic) -> fmpq:
    return fmpq(*x.to_fraction().as_integer_ratio())


def _sum_of_fmpq_products(pairs: Iterable[tuple[fmpq, fmpq]]) -> fmpq:
    return sum((x * y for x, y in pairs), fmpq())


def _in_monomials(
    terms: dict[Vector, Number], maps: Sequence[tuple[Number, Number]], dot: SumOfProducts[Number]
) -> dict[Vector, Number]:
    for j, (a, b) in enumerate(maps):
        T = _chebyshev_in_monomials(max((gamma[j] for gamma in terms), default=0), a, b, dot)
        pairs: dict[Vector, list[tuple[Number, Number]]] = defaultdict(list)
        for gamma, c in terms.items():
            for power, factor in T[gamma[j]].items():
                pairs[_with_entry(gamma, j, power)].append((c, factor))
        terms = {powers: dot(found) for powers, found in pairs.items()}
    return terms


def _chebyshev_in_monomials(
    degree: int, a: Number, b: Number, dot: SumOfProducts[Number]
) -> list[dict[int, Number]]:
    """For each k up to the degree, the nonzero coefficients of T_k(a·x + b), by the power of x."""
    T, twice_a, twice_b, minus_one = [{0: a**0}, {0: b, 1: a} if b else {1: a}], 2 * a, 2 * b, -(a**0)
    for _ in range(2, degree + 1):
        pairs: dict[int, list[tuple[Number, Number]]] = defaultdict(list)
        for power, c in T[-1].items():
            pairs[power + 1].append((c, twice_a))
            if b:
                pairs[power].append((c, twice_b))
        for power, c in T[-2].items():
            pairs[power].append((c, minus_one))
        T.append({power: dot(found) for power, found in pairs.items()})
    return T
