"""Exact arithmetic in cyclotomic numbers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from lcexact import limits
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.linear_forms import LinearForm
from lcexact.formulas.scalars import to_exact
from lcexact.geometry.cosine_transform import along_axes, exact_product
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import (
    REAL,
    Arithmetic,
    Part,
    Parts,
    elementwise,
    not_real,
    object_array,
)
from lcexact.interpolation.transforms import integer_transform
from lcexact.interpolation.transforms.layout import layout

ZERO = Cyclotomic(0)


def split(values: Sequence[Exact | LinearForm]) -> Parts:
    """The real parts of exact numbers and linear forms."""
    parts: Parts = {REAL: np.full(len(values), ZERO)}
    for position, value in enumerate(values):
        for key, x in _real_parts(value):
            if key not in parts:
                limits.EXACT_TERMS.check((len(parts) + 1) * len(values), "use fewer symbols")
                parts[key] = np.full(len(values), ZERO)
            parts[key][position] = x
    return parts


def _real_parts(value: Exact | LinearForm) -> Iterator[tuple[Part, Cyclotomic]]:
    by_symbol = value.coefficients if isinstance(value, LinearForm) else {None: value}
    for symbol, c in by_symbol.items():
        if isinstance(c, ComplexCyclotomic):
            yield (symbol, False), c.real
            yield (symbol, True), c.imag
        else:
            yield (symbol, False), c


def _fractions(values: np.ndarray) -> list[Fraction] | None:
    """The same numbers, or None unless all are rational."""
    if all(x.is_rational() for x in values):
        return [x.to_fraction() for x in values]
    return None


def _cosine_sums(
    x: np.ndarray, given: Sequence[np.ndarray], wanted: Sequence[np.ndarray], nodes: NodeSet
) -> np.ndarray:
    """Σ_a x[a] ∏_j cos(a_j b_j π/m_j), for a in the grid `given` and each b in the grid `wanted`."""
    limits.EXACT_PRODUCTS.check(len(nodes) * sum(nodes.m) // 2, "use digits")
    cosines = [exact_cosines(m)[fold(np.outer(b, a), m)] for a, b, m in zip(given, wanted, nodes.m)]
    return along_axes(x, cosines, lambda a, b: elementwise(Cyclotomic.shortest, exact_product(a, b)))


class Exactly(Arithmetic):
    name = "exact"
    zero = ZERO

    def reals(self, values: np.ndarray) -> np.ndarray:
        return elementwise(self._real, values)

    def _real(self, value: object) -> Cyclotomic:
        found = to_exact(value)
        if not isinstance(found, ComplexCyclotomic):
            return found
        if found.imag:
            raise not_real(value)
        return found.real

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return exact_product(a, b)

    def forward(self, nodes: NodeSet, values: np.ndarray) -> np.ndarray:
        if (fractions := _fractions(values)) is not None:
            return integer_transform.forward(nodes, fractions)
        tables = layout(nodes)
        grids = tables.shaped_grids(values * nodes.exact_weights)
        sums = [_cosine_sums(grid, axes, tables.low_axes, nodes) for grid, axes in zip(grids, tables.axes)]
        return tables.gather(sums) * (tables.sign * tables.inverse_norms).astype(object)

    def inverse(self, nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
        if (fractions := _fractions(coefficients)) is not None:
            return integer_transform.inverse(nodes, fractions)
        tables = layout(nodes)
        lows = tables.scatter(coefficients * tables.sign, ZERO)
        grids = [_cosine_sums(low, tables.low_axes, axes, nodes) for low, axes in zip(lows, tables.axes)]
        return tables.from_grids(grids)

    def numbers(self, parts: Parts) -> np.ndarray:
        by_symbol = {symbol: part for (symbol, imaginary), part in parts.items() if not imaginary}
        for (symbol, imaginary), part in parts.items():
            if imaginary:
                joined = map(ComplexCyclotomic, by_symbol[symbol].flat, part.flat)
                by_symbol[symbol] = object_array(joined, part.shape)
        if list(by_symbol) == [None]:
            return by_symbol[None]
        forms = []
        for coefficients in zip(*(part.flat for part in by_symbol.values())):
            forms.append(LinearForm({symbol: c for symbol, c in zip(by_symbol, coefficients) if c}))
        return object_array(forms, parts[REAL].shape)

    def radii(self, parts: Parts) -> np.ndarray:
        return np.zeros(parts[REAL].shape, dtype=object)
