"""The Lebesgue function at the centres of cells, with a bound on every rounding.

L_i(x) = w_i Σ_γ T_γ(x) χ_γ(i)/‖χ_γ‖², so all L_i(x) come from one inverse transform.
"""

import math
from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.approximation.maxima.cell_search import Cells
from lcexact.approximation.maxima.rounding import (
    BITS,
    COSINE_ROUNDINGS,
    cosines,
    double_above,
    relative_error,
)
from lcexact.geometry.nodeset import NodeSet, axis_weights
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.transforms.layout import layout
from lcexact.progress import steps

SCRATCH = 60_000  # nodes times points in one block, which then stays in the processor's cache
TASK = "searching cells"


def mirrored_axes(nodes: NodeSet) -> tuple[bool, ...]:
    """Changing the sign of x_j keeps the nodes if m_j is even. If every m_j is odd, x → −x keeps them."""
    if all(m % 2 for m in nodes.m):
        return (True,) + (False,) * (nodes.dimension - 1)
    return tuple(m % 2 == 0 for m in nodes.m)


def _grid_weights(axes: Sequence[np.ndarray], m: tuple[int, ...]) -> np.ndarray:
    """The products of the axes' weights on a tensor grid, as a flat array."""
    weights = [axis_weights(i, m_j) for i, m_j in zip(axes, m)]
    return np.ravel(math.prod(np.ix_(*weights)))


class LebesgueFunction:
    """Σ_i |L_i(x)|, as an objective of the cell search."""

    ceiling = math.inf

    def __init__(self, nodes: NodeSet) -> None:
        self.nodes, self.frequencies, self.mirrored = nodes, nodes.spectrum, mirrored_axes(nodes)
        self._layout = plan = layout(nodes)
        self._matrices = [
            [cosines(i, np.arange(size), m) for i, size, m in zip(axes, plan.low_shape, nodes.m)]
            for axes in plan.axes
        ]
        self._weights = [_grid_weights(axes, nodes.m) for axes in plan.axes]
        self._factors = (plan.sign * plan.inverse_norms).astype(float)[:, None]  # ± powers of two
        # A term of L_i/w_i has 2d cosines, d − 1 products, one sum or difference and d inner products.
        roundings = nodes.dimension * (2 * COSINE_ROUNDINGS + 1) + sum(plan.low_shape)
        self._transform_error = relative_error(roundings) * int(plan.inverse_norms.sum())

    def at(self, cells: Cells, accuracy: float) -> tuple[np.ndarray, float]:
        """In doubles if they are accurate enough, and otherwise in balls."""
        values, error = self.in_doubles(cells)
        return (values, error) if error <= accuracy else self.in_balls(cells)

    def in_doubles(self, cells: Cells) -> tuple[np.ndarray, float]:
        size = max(SCRATCH // len(self.nodes), 8, max(self.nodes.m) // 16)
        starts = steps(range(0, len(cells), size), TASK)
        values = np.concatenate([self._block(cells[start : start + size]) for start in starts])
        return values, self._transform_error + relative_error(len(self.nodes) + 2) * float(values.max())

    def _block(self, cells: Cells) -> np.ndarray:
        terms = self._factors
        for i, n, m, k in zip(cells.centres.T, cells.n, self.nodes.m, self.frequencies.T):
            terms = terms * cosines(np.arange(m + 1), i, n)[k]
        total = np.zeros(len(cells))
        for grid, matrices, weights in zip(self._layout.scatter(terms, 0.0), self._matrices, self._weights):
            done = 1
            for matrix in matrices:
                grid = matrix @ grid.reshape(done, matrix.shape[1], -1)
                done *= len(matrix)
            total += weights @ np.abs(grid.reshape(done, -1))
        return total / (2 * math.prod(self.nodes.m))

    def in_balls(self, cells: Cells) -> tuple[np.ndarray, float]:
        with balls.precision(BITS):
            found = [self._ball(centre, cells.n) for centre in steps(cells.centres.tolist(), TASK)]
            values = [float(ball.mid()) for ball in found]
            return np.array(values), max(double_above(abs(ball - x)) for ball, x in zip(found, values))

    def _ball(self, centre: list[int], n: tuple[int, ...]) -> arb:
        nodes, terms = self.nodes, self._layout.inverse_norms.astype(object)
        for i, n_j, m, k in zip(centre, n, nodes.m, self.frequencies.T):
            terms = terms * np.array([balls.cosine_ball(i * a, n_j) for a in range(m + 1)])[k]
        sums = Balls(0, BITS).inverse(nodes, terms)
        weights = (2 ** nodes.faces.sum(axis=1)).astype(object)
        return (np.abs(sums) * weights).sum() / (2 * math.prod(nodes.m))
