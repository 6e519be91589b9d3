"""Between polynomials in monomials and exact Chebyshev coefficients."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import comb, prod
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly_ctx

from lcexact import limits
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.formulas import tree
from lcexact.formulas.tree import Node
from lcexact.geometry.arguments import Vector
from lcexact.geometry.cosine_transform import along_axes, exact_product
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.exact import ZERO

MOST_TERMS = 300_000


def _degree(node: Node, degrees: list[int | None]) -> int | None:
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


def by_aliasing(nodes: NodeSet, formula: Node) -> np.ndarray | None:
    """The coefficients that interpolate a rational polynomial on the cube; None for any other formula.

    Each of its T_γ agrees on the nodes with ± one of Γ, or with zero, so no transform is needed.
    """
    degree, d = tree.evaluate(formula, _degree), nodes.dimension
    if degree is None or comb(degree + d, d) > MOST_TERMS:
        return None
    ring = fmpq_mpoly_ctx.get(("x", d))

    def expand(node: Node, values: list[Any]) -> Any:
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
                spread[(*powers[:j], k - 2 * a, *powers[j + 1 :])] += (
                    c * comb(k, a) * (1 + (2 * a < k)) / 2**k
                )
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


def monomial_coefficients(box: np.ndarray, maps: Sequence[tuple[Cyclotomic, Cyclotomic]]) -> np.ndarray:
    """From coefficients of the T_γ(a·x + b), with a pair (a, b) for each axis, to those of the monomials."""
    limits.EXACT_PRODUCTS.check(box.size * sum(box.shape), "keep the Chebyshev coefficients")
    matrices = []
    for size, (a, b) in zip(box.shape, maps):
        T = np.full((size, size), ZERO)  # a row of monomial coefficients for each T_k
        T[0, 0], T[1, 0], T[1, 1] = Cyclotomic(1), b, a
        for k in range(2, size):
            T[k] = 2 * a * np.roll(T[k - 1], 1) + 2 * b * T[k - 1] - T[k - 2]
        matrices.append(T.T)
    return along_axes(box, matrices, exact_product)
