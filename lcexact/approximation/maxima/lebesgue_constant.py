"""A proven enclosure of the Lebesgue constant."""

import math
from numbers import Real
from typing import NamedTuple

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.balls import double_above
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.errors import InputError, LimitError, shown
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.maxima.cell_search import Cells, first_pass_size, search
from lcexact.interpolation.maxima.rounding import BITS, COSINE_ROUNDINGS, cosines, relative_error
from lcexact.interpolation.transforms.layout import grid_weights, layout
from lcexact.progress import steps

DEFAULT_WIDTH = 1e-9
NARROWEST = 1e-13
LATER_PASSES = 10  # all passes together may take so many times the limit on the first
SMALLER = "use a smaller set, or estimate_lebesgue_constant, which proves nothing"
SCRATCH = 60_000  # nodes times points in one block, which then stays in the processor's cache
TASK = "searching cells"


class LebesgueConstant(NamedTuple):
    """Proven bounds on a Lebesgue constant, as `lebesgue_constant` returns them.

    Attributes
    ----------
    lower : float
        A lower bound on the constant.
    upper : float
        An upper bound on the constant.
    point : tuple of float
        A point of the cube where the Lebesgue function is at least `lower`, rounded to doubles.

    Examples
    --------
    >>> lower, upper, point = lebesgue_constant(NodeSet(2))
    >>> lower <= 1.25 <= upper
    True
    """

    lower: float
    upper: float
    point: tuple[float, ...]


def lebesgue_constant(nodes: NodeSet, *, width: float = DEFAULT_WIDTH) -> LebesgueConstant:
    """Compute a proven lower and upper bound on the Lebesgue constant of a node set.

    The Lebesgue constant is max Σ_i |L_i(x)| over the cube, where the L_i are the Lagrange polynomials.
    The bounds include every rounding error.

    Parameters
    ----------
    nodes : NodeSet
        The node set. The constant is the same on every box.
    width : float, optional
        The relative width: upper − lower ≤ width · lower. It may be from 1e-13 to 1.

    Returns
    -------
    LebesgueConstant
        The bounds ``lower`` and ``upper``, and a ``point`` where the lower one is reached.

    Raises
    ------
    InputError
        If `nodes` is not a `NodeSet`, or the width is out of range.
    LimitError
        If the search would take too long.

    Examples
    --------
    >>> L = lebesgue_constant(NodeSet.padua(10))
    >>> print(f"{L.lower:.7f} {L.upper:.7f}")
    6.8771002 6.8771002
    """
    check_listable(nodes)
    if isinstance(width, bool) or not isinstance(width, Real) or not NARROWEST <= width <= 1:
        raise InputError(f"the relative width must be a number from {NARROWEST} to 1, not {shown(width)}")
    limits.LEBESGUE_AXIS.check(max(nodes.m), SMALLER)
    work_per_value = len(nodes) * (sum(nodes.m) + 100)
    first_pass = first_pass_size(nodes.spectrum, mirrored_axes(nodes))
    limits.SEARCH_CELLS.check(first_pass, SMALLER)
    limits.LEBESGUE_SEARCH.check(first_pass * work_per_value, SMALLER)
    most_values = LATER_PASSES * limits.LEBESGUE_SEARCH.most // work_per_value
    found = search(LebesgueFunction(nodes), float(width), most_values)
    if not found.is_within(float(width)):
        raise LimitError(
            f"the search reached its limit with the constant between {found.lower!r} and {found.upper!r}; "
            "ask for a larger width"
        )
    point = (float(cos_pi(i, n)) for i, n in zip(found.best.centres[0].tolist(), found.best.n))
    return LebesgueConstant(found.lower, found.upper, tuple(point))


def mirrored_axes(nodes: NodeSet) -> tuple[bool, ...]:
    """Changing the sign of x_j keeps the nodes if m_j is even. If every m_j is odd, x → −x keeps them."""
    if all(m % 2 for m in nodes.m):
        return (True,) + (False,) * (nodes.dimension - 1)
    return tuple(m % 2 == 0 for m in nodes.m)


class LebesgueFunction:
    """Σ_i |L_i(x)| at the centres of cells, with a bound on every rounding: an objective of the cell search.

    L_i(x) = w_i Σ_γ T_γ(x) χ_γ(i)/‖χ_γ‖², so all L_i(x) come from one inverse transform.
    """

    ceiling = math.inf

    def __init__(self, nodes: NodeSet) -> None:
        self.nodes, self.frequencies, self.mirrored = nodes, nodes.spectrum, mirrored_axes(nodes)
        self._layout = plan = layout(nodes)
        self._matrices = [
            [cosines(i, np.arange(size), m) for i, size, m in zip(axes, plan.low_shape, nodes.m)]
            for axes in plan.axes
        ]
        self._weights = [grid_weights(axes, nodes.m).ravel() for axes in plan.axes]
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
