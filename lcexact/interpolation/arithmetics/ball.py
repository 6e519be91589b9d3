"""Ball arithmetic: every number comes with a proven bound on its error."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from math import prod

import mpmath
import numpy as np
from flint import acb, arb, fmpq

from lcexact.algebra import balls
from lcexact.formulas.scalars import settled_ball
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import (
    IMAGINARY,
    REAL,
    Arithmetic,
    Parts,
    elementwise,
    not_real,
    object_array,
)
from lcexact.interpolation.transforms.ball_sums import cosine_sums, matrix_product
from lcexact.interpolation.transforms.layout import grid_weights, layout
from lcexact.progress import steps


def split(values: np.ndarray) -> Parts:
    """The real part of real or complex balls, and the imaginary part if one of them is complex."""
    if not any(issubclass(kind, acb) for kind in set(map(type, values.flat))):
        return {REAL: values}
    return {REAL: elementwise(lambda z: z.real, values), IMAGINARY: elementwise(lambda z: z.imag, values)}


def _transform(
    grids: list[np.ndarray],
    given: Sequence[Sequence[np.ndarray]],
    wanted: Sequence[Sequence[np.ndarray]],
    m: Sequence[int],
) -> None:
    """Replace each grid r by its cosine sums, from the indices given[r][j] to wanted[r][j] on each axis j."""
    for r, j in steps([(r, j) for r in (0, 1) for j in range(len(m))], "transforming"):
        grids[r] = cosine_sums(grids[r], given[r][j], wanted[r][j], m[j])


class Balls(Arithmetic):
    name = "ball"
    digits: int
    zero = arb(0)

    def __init__(self, digits: int, bits: int) -> None:
        self.digits, self.bits = digits, bits

    def working(self) -> AbstractContextManager[None]:
        return balls.precision(self.bits)

    def reals(self, values: np.ndarray) -> np.ndarray:
        return elementwise(self._real, values)

    def _real(self, value: object) -> arb:
        found = settled_ball(value, self.bits - 16, spare=16)
        if not (found.is_finite() and found.imag.is_zero()):
            raise not_real(value)
        return found.real

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return matrix_product(a, b)

    def forward(self, nodes: NodeSet, values: np.ndarray) -> np.ndarray:
        tables = layout(nodes)
        # Most nodes have the weight of an inner node. So that factor is applied once, at the end.
        inner_weight = 2**nodes.dimension
        grids = []
        for grid, axes in zip(tables.shaped_grids(values), tables.axes):
            grids.append(_times(grid, grid_weights(axes, nodes.m), inner_weight))
        _transform(grids, tables.axes, [tables.low_axes, tables.low_axes], nodes.m)
        factors = tables.sign * tables.inverse_norms
        return tables.gather(grids) * _table(
            lambda k: arb(fmpq(k * inner_weight, 2 * prod(nodes.m))), factors
        )

    def inverse(self, nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
        tables = layout(nodes)
        grids = tables.scatter(coefficients * _table(arb, tables.sign), self.zero)
        _transform(grids, [tables.low_axes, tables.low_axes], tables.axes, nodes.m)
        return tables.from_grids(grids)

    def numbers(self, parts: Parts) -> np.ndarray:
        real = _as_mpfs(arb.mid, parts[REAL])
        if IMAGINARY not in parts:
            return real
        imaginary = _as_mpfs(arb.mid, parts[IMAGINARY])
        # Unlike mpmath.mpc, make_mpc does not round to mpmath's precision.
        numbers = (mpmath.mp.make_mpc((x._mpf_, y._mpf_)) for x, y in zip(real.flat, imaginary.flat))
        return object_array(numbers, real.shape)

    def radii(self, parts: Parts) -> np.ndarray:
        if IMAGINARY not in parts:
            return _as_mpfs(arb.rad, parts[REAL])
        with self.working():
            totals = sum(elementwise(arb.rad, part) for part in parts.values())
            return elementwise(lambda total: balls.as_mpf(total.upper()), totals)


def _as_mpfs(point: Callable[[arb], arb], array: np.ndarray) -> np.ndarray:
    """The midpoints or the radii, as mpmath numbers."""
    array = np.asarray(array, dtype=object)
    return np.fromiter(balls.as_mpfs(map(point, array.flat)), dtype=object).reshape(array.shape)


def _times(array: np.ndarray, numerators: np.ndarray, denominator: int) -> np.ndarray:
    """Each entry times a fraction, which for most entries is 1."""
    array, changed = array.copy(), numerators != denominator
    array[changed] *= _table(lambda k: arb(fmpq(k, denominator)), numerators[changed])
    return array


def _table(function: Callable[[int], arb], integers: np.ndarray) -> np.ndarray:
    """The function of each integer. It is computed once for each different integer."""
    different, which = np.unique(integers, return_inverse=True)
    return elementwise(function, different.tolist())[which].reshape(np.shape(integers))
