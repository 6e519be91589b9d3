"""Exact polynomials: between monomials and Chebyshev coefficients, products, and changes of the box."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import reduce
from math import comb, lcm, prod
from operator import add, mul
from typing import Any, TypeVar

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly_ctx

from lcexact import limits
from lcexact.algebra.cyclotomic import Cyclotomic, cosine_sum, integer_form, sum_of_products
from lcexact.formulas import tree
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.exact import ZERO

MOST_TERMS = 300_000  # of a polynomial that is multiplied out

Polynomial = dict[Vector, Cyclotomic]  # the coefficient of each T_γ, or of each monomial
Scalar = TypeVar("Scalar", Cyclotomic, fmpq)
SumOfProducts = Callable[[list[tuple[Scalar, Scalar]]], Scalar]


def _degree(part: Formula, degrees: list[int | None]) -> int | None:
    """A bound on the total degree of a polynomial with rational coefficients; None for anything else."""
    if part.kind == "variable":
        return 1
    if tree.rational(part) is not None:
        return 0
    known = [degree for degree in degrees if degree is not None]
    if not known or len(known) < len(degrees):
        return None
    if part.kind == "sum":
        return max(known)
    if part.kind == "product":
        return sum(known)
    if (k := tree.whole_exponent(part)) is not None:
        return known[0] * k
    return None


def by_aliasing(nodes: NodeSet, formula: Formula) -> np.ndarray | None:
    """The coefficients that interpolate a rational polynomial on the cube; None for any other formula.

    On the nodes, every T_γ equals 0 or ±T_δ for some δ in Γ. So no transform is needed.
    """
    degree, d = tree.evaluate(formula, _degree), nodes.dimension
    if degree is None or comb(degree + d, d) > MOST_TERMS:
        return None
    shape = [m + 1 for m in nodes.m]
    keys = np.ravel_multi_index(tuple(nodes.spectrum.T), shape)  # ascending, as the spectrum is sorted
    coefficients = np.full(len(nodes), ZERO)
    for gamma, c in _in_chebyshev(_multiplied_out(formula, d), d).items():
        sign, alias = nodes.alias(gamma)
        if alias is not None:
            position = np.searchsorted(keys, np.ravel_multi_index(alias, shape))
            coefficients[position] += sign * Fraction(int(c.p), int(c.q))
    return coefficients


def _multiplied_out(polynomial: Formula, dimension: int) -> dict[Vector, fmpq]:
    """The coefficient of each monomial."""
    ring = fmpq_mpoly_ctx.get(("x", dimension))

    def expand(part: Formula, operands: list[fmpq_mpoly]) -> fmpq_mpoly:
        if part.kind == "variable":
            return ring.gen(part.value)
        if part.kind == "number":
            return ring.constant(fmpq(*part.value.as_integer_ratio()))
        if part.kind == "power":
            return operands[0] ** int(part.children[1].value)
        if part.kind == "sum":
            return reduce(add, operands)
        return reduce(mul, operands)

    return {tuple(map(int, powers)): c for powers, c in tree.evaluate(polynomial, expand).terms()}


def _in_chebyshev(terms: dict[Vector, Scalar], dimension: int) -> dict[Vector, Scalar]:
    """From monomials to the T_γ, one axis at a time, by x^k = 2^−k Σ_(a = 0..k) C(k, a) T_|k−2a|."""
    for j in range(dimension):
        converted: dict[Vector, Any] = defaultdict(int)
        for powers, c in terms.items():
            k = powers[j]
            for a in range(k // 2 + 1):
                count = 1 if 2 * a == k else 2  # a and k − a give the same term
                converted[_with_entry(powers, j, k - 2 * a)] += c * comb(k, a) * count / 2**k
        terms = converted
    return terms


def product(first: Polynomial, second: Polynomial) -> Polynomial:
    """The product of two sums of the T_γ, by T_a T_b = (T_(a+b) + T_(a−b))/2 and T_(−k) = T_k.

    A coefficient is a sum of cos(kπ/m) = T_k(cos(π/m)), so its k is just one more entry of the frequency.
    With T_a as t^a and T_b as (t^b + t^−b)/2, all is one product of polynomials with integer coefficients.
    """
    if not (first and second):
        return {}
    m = lcm(*(integer_form(c)[0] for c in [*first.values(), *second.values()]))
    (left, left_denominator), (right, right_denominator) = _in_integers(first, m), _in_integers(second, m)
    shifts = [max(column) for column in zip(*right)]  # so that no power is negative
    widths = [max(column) + 2 * shift + 1 for column, shift in zip(zip(*left), shifts)]
    count = sum(2 ** np.count_nonzero(b) for b in right)
    limits.EXACT_PRODUCT_TERMS.check(min(len(left) * int(count), prod(widths)), "use digits")
    mirrored = {}
    for b, c in right.items():
        for powers in itertools.product(*({shift + k, shift - k} for k, shift in zip(b, shifts))):
            mirrored[powers] = c << b.count(0)  # t^0 + t^−0 = 2
    ring = fmpz_mpoly_ctx.get(("t", len(shifts)))
    cosines: dict[Vector, list[tuple[int, int]]] = defaultdict(list)
    for powers, numerator in (ring.from_dict(left) * ring.from_dict(mirrored)).terms():
        *gamma, k = (abs(int(power) - shift) for power, shift in zip(powers, shifts))
        cosines[tuple(gamma)].append((k, int(numerator)))
    denominator = left_denominator * right_denominator << len(shifts)
    return {gamma: cosine_sum(m, terms, denominator).shortest() for gamma, terms in cosines.items()}


def _in_integers(terms: Polynomial, m: int) -> tuple[dict[Vector, int], int]:
    """The numerator of each T_γ · cos(kπ/m), under the key (*γ, k), and their common denominator."""
    forms = {gamma: integer_form(c) for gamma, c in terms.items()}
    common = lcm(*(denominator for _, _, denominator in forms.values()))
    numerators = {}
    for gamma, (own_m, cosines, denominator) in forms.items():
        for k, c in cosines.items():
            numerators[(*gamma, k * (m // own_m))] = c * (common // denominator)
    return numerators, common


def substituted(terms: Polynomial, maps: Sequence[tuple[Cyclotomic, Cyclotomic]]) -> Polynomial:
    """From coefficients of the T_γ(a·x + b), with a pair (a, b) for each axis, to those of the T_γ(x)."""
    return _in_chebyshev(monomial_coefficients(terms, maps), len(maps))


def monomial_coefficients(terms: Polynomial, maps: Sequence[tuple[Cyclotomic, Cyclotomic]]) -> Polynomial:
    """From coefficients of the T_γ(a·x + b), with a pair (a, b) for each axis, to those of the monomials."""
    shape = [max(column) + 1 for column in zip(*terms)]
    limits.EXACT_PRODUCTS.check(len(terms) * sum(shape), "keep the Chebyshev coefficients, or use digits")
    limits.EXACT_PRODUCTS.check(max(shape, default=0) ** 2, "keep the Chebyshev coefficients, or use digits")
    if not all(x.is_rational() for x in itertools.chain(*maps, terms.values())):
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
    terms: dict[Vector, Scalar], maps: Sequence[tuple[Scalar, Scalar]], dot: SumOfProducts[Scalar]
) -> dict[Vector, Scalar]:
    for j, (a, b) in enumerate(maps):
        T = _chebyshev_in_monomials(max((gamma[j] for gamma in terms), default=0), a, b, dot)
        pairs: dict[Vector, list[tuple[Scalar, Scalar]]] = defaultdict(list)
        for gamma, c in terms.items():
            for power, factor in T[gamma[j]].items():
                pairs[_with_entry(gamma, j, power)].append((c, factor))
        terms = {powers: dot(found) for powers, found in pairs.items()}
    return terms


def _chebyshev_in_monomials(
    degree: int, a: Scalar, b: Scalar, dot: SumOfProducts[Scalar]
) -> list[dict[int, Scalar]]:
    """For each k up to the degree, the nonzero coefficients of T_k(a·x + b), by the power of x."""
    one = a**0  # in the type of a
    twice_a, twice_b, minus_one = 2 * a, 2 * b, -one
    T = [{0: one}]
    if b:
        T.append({0: b, 1: a})
    else:
        T.append({1: a})
    for _ in range(2, degree + 1):  # T_k = 2 (a·x + b) T_(k−1) − T_(k−2)
        pairs: dict[int, list[tuple[Scalar, Scalar]]] = defaultdict(list)
        for power, c in T[-1].items():
            pairs[power + 1].append((c, twice_a))
            if b:
                pairs[power].append((c, twice_b))
        for power, c in T[-2].items():
            pairs[power].append((c, minus_one))
        T.append({power: dot(found) for power, found in pairs.items()})
    return T
