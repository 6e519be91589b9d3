"""Exact arithmetic in cyclotomic numbers."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.algebra.complex_numbers import ComplexCyclotomic
from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.linear_forms import LinearForm
from lcexact.formulas.scalars import to_exact
from lcexact.geometry.cosine_transform import along_axes, exact_product
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import REAL, Arithmetic, Parts, elementwise, not_real
from lcexact.interpolation.evaluation.series import chebyshev_by_doubling
from lcexact.interpolation.transforms import integer_transform
from lcexact.interpolation.transforms.layout import layout

ZERO = Cyclotomic(0)


def split(values: Sequence[Any]) -> Parts:
    """The real parts of exact numbers and linear forms."""
    parts: Parts = {REAL: np.full(len(values), ZERO)}
    for position, value in enumerate(values):
        for symbol, c in (value.coefficients if isinstance(value, LinearForm) else {None: value}).items():
            for imaginary, x in enumerate((c.real, c.imag) if isinstance(c, ComplexCyclotomic) else (c,)):
                if (key := (symbol, bool(imaginary))) not in parts:
                    limits.EXACT_TERMS.check((len(parts) + 1) * len(values), "use fewer symbols")
                    parts[key] = np.full(len(values), ZERO)
                parts[key][position] = x
    return parts


def _fractions(values: np.ndarray) -> list[Fraction] | None:
    return [x.to_fraction() for x in values] if all(x.is_rational() for x in values) else None


def _cosine_sums(
    x: np.ndarray, given: Sequence[np.ndarray], wanted: Sequence[Any], nodes: NodeSet
) -> np.ndarray:
    limits.EXACT_PRODUCTS.check(len(nodes) * sum(nodes.m) // 2, "use digits")
    cosines = [exact_cosines(m)[fold(np.outer(b, a), m)] for a, b, m in zip(given, wanted, nodes.m)]
    return along_axes(x, cosines, lambda a, b: elementwise(Cyclotomic.shortest, exact_product(a, b)))


class Exactly(Arithmetic):
    name = "exact"
    zero: Any = ZERO

    def reals(self, values: np.ndarray) -> np.ndarray:
        return elementwise(self._real, values)

    def _real(self, value: Any) -> Cyclotomic:
        found = to_exact(value)
        if isinstance(found, ComplexCyclotomic) and found.imag:
            raise not_real(value)
        return found.real if isinstance(found, ComplexCyclotomic) else found

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return exact_product(a, b)

    def chebyshev(self, x: np.ndarray, degree: int) -> np.ndarray:
        return chebyshev_by_doubling(x, degree, Cyclotomic(1))

    def forward(self, nodes: NodeSet, values: np.ndarray) -> np.ndarray:
        if (fractions := _fractions(values)) is not None:
            return integer_transform.forward(nodes, fractions)
        plan = layout(nodes)
        low, grids = (
            [np.arange(size) for size in plan.low_shape],
            plan.shaped_grids(values * nodes.exact_weights),
        )
        A = [_cosine_sums(grid, axes, low, nodes) for grid, axes in zip(grids, plan.axes)]
        return plan.gather(A) * (plan.sign * plan.inverse_norms).astype(object)

    def inverse(self, nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
        if (fractions := _fractions(coefficients)) is not None:
            return integer_transform.inverse(nodes, fractions)
        plan = layout(nodes)
        low, grids = (
            [np.arange(size) for size in plan.low_shape],
            plan.scatter(coefficients * plan.sign, ZERO),
        )
        return plan.from_grids([_cosine_sums(grid, low, axes, nodes) for grid, axes in zip(grids, plan.axes)])

    def numbers(self, parts: Parts) -> np.ndarray:
        by_symbol = {symbol: part for (symbol, imaginary), part in parts.items() if not imaginary}
        for (symbol, imaginary), part in parts.items():
            if imaginary:
                by_symbol[symbol] = np.asarray(
                    np.frompyfunc(ComplexCyclotomic, 2, 1)(by_symbol[symbol], part)
                )
        if list(by_symbol) == [None]:
            return by_symbol[None]
        rows = zip(*(part.flat for part in by_symbol.values()))
        return elementwise(
            lambda _: LinearForm({s: c for s, c in zip(by_symbol, next(rows)) if c}), parts[REAL]
        )

    def radii(self, parts: Parts) -> np.ndarray:
        return np.zeros(parts[REAL].shape, dtype=object)
