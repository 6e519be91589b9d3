"""The distance from a formula that is bounded but not analytic, by plain branch and bound.

The overestimate on a cell is proportional to the cell's width. So this suits one or two variables, and
distances that are not far below max |f|.
"""

import math
from functools import partial

import numpy as np
from flint import acb, arb, fmpq

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.maxima.difference import Bounds, Difference
from lcexact.formulas import tree
from lcexact.formulas.enclosed import Ball, enclose
from lcexact.formulas.tree import Formula
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, elementwise
from lcexact.interpolation.maxima.cell_search import Cells
from lcexact.interpolation.maxima.double_series import DoubleSeries, in_doubles
from lcexact.interpolation.maxima.rounding import sum_above
from lcexact.progress import steps

BITS = 192
BLOCK = 5_000
CANDIDATES = 100  # the centres of a pass that may raise the lower bound
MOST_DOUBTFUL = 3_000  # cells of one pass on which f has no finite enclosure
FINEST = 10**13  # divisions of an axis

# The functions that are monotone on a closed real domain, with its ends.
DOMAINS = {"sqrt": (0, math.inf), "asin": (-1, 1), "acos": (-1, 1), "acosh": (1, math.inf)}


class NotBoundedError(Exception):
    """This part of the formula has no finite enclosure on the cell around this point of the cube."""

    def __init__(self, part: Formula, point: list[float]) -> None:
        self.part, self.point = part, point


def branch_and_bound(difference: Difference, width: float) -> Bounds:
    """Bounds of that relative width, or wider ones at the limit. Raises NotBoundedError."""
    with balls.precision(BITS):
        bounds = _CellBounds(difference)
        _require_bounded(bounds)
        cells = bounds.corners
        lower, settled, count = arb(0), arb(0), len(cells)
        while True:
            blocks = steps(range(0, len(cells), BLOCK), "bounding on cells")
            uppers = np.concatenate([bounds.over(cells[start : start + BLOCK]) for start in blocks])
            highest = np.argsort(uppers)[-CANDIDATES:]
            lower = max(lower, bounds.reached(cells[highest]))
            is_open = uppers > (lower * (1 + arb(width))).lower()
            settled = max([settled, *uppers[~is_open]])
            worst, cells = cells[highest[-1:]], cells[is_open]
            count += 3 * len(cells)
            if not len(cells) or bounds.is_finest(cells) or count > limits.DISTANCE_CELLS.most:
                bounds.require_finite(worst)
                return Bounds(lower, max(settled, uppers[highest[-1]]))
            cells = bounds.divided(cells)


def _require_bounded(bounds: "_CellBounds") -> None:
    """Divide only the cells on which f has no finite enclosure, and judge the last of them.

    That quickly finds a pole, however faint, and a part of the box where f is undefined.
    """
    cells = bounds.corners
    while True:
        cells = bounds.doubtful(cells)
        if not len(cells):
            return
        if len(cells) > MOST_DOUBTFUL or bounds.is_finest(cells):
            bounds.require_finite(cells)
            return
        cells = bounds.divided(cells)


class _CellBounds:
    """f − p on cells: f in balls, and p by its value at the centre and a bound on its slopes in θ."""

    def __init__(self, difference: Difference) -> None:
        gamma, coefficients = difference.expansion.nodes.spectrum, difference.expansion.ball_parts()
        parts = [coefficients[key] for key in (REAL, IMAGINARY) if key in coefficients]
        doubles, self._scale, slack = in_doubles(parts)
        self._given, self._domain = difference.formula, difference.expansion.domain
        self._formula, self._p = self._domain.on_cube(self._given), DoubleSeries(gamma, doubles)
        self._is_complex = tree.is_complex(self._given)
        self._slack = slack + self._scale * self._p.error
        slopes = np.array([sum_above(np.abs(doubles) * k[:, None]) for k in gamma.T])
        self._slopes = [self._scale * slope for slope in slopes.tolist()]
        # How much each axis widens the bounds. f may be steep where p is flat.
        used = tree.axes(self._formula)
        self._weights = slopes.copy()
        self._weights[used] += (1 + slopes.max()) / 4
        self._finest = min(FINEST, 2**60 // int(gamma.max()))
        self.corners = Cells.grid((1,) * len(slopes), mirrored=(False,) * len(slopes))

    def divided(self, cells: Cells) -> Cells:
        return cells.thirds(int(np.argmax(self._weights / cells.n)), mirrored=False)

    def is_finest(self, cells: Cells) -> bool:
        return max(cells.n) > self._finest

    def doubtful(self, cells: Cells) -> Cells:
        """The cells on which plain ball arithmetic does not bound f."""
        values = np.broadcast_to(enclose(self._formula, _ranges(cells)), len(cells))
        return cells[np.array([not value.is_finite() for value in values])]

    def over(self, cells: Cells) -> np.ndarray:
        """An upper bound on |f − p| over each cell."""
        slack = self._slack + sum(slope * arb.pi() / (2 * n) for slope, n in zip(self._slopes, cells.n))
        values = _where_defined(self._formula, _ranges(cells), self._is_complex) - self._centre_values(cells)

        def upper_bound(value: Ball) -> arb:
            return (value.abs_upper() + slack).upper() if value.is_finite() else arb("inf")

        return elementwise(upper_bound, values)

    def require_finite(self, cells: Cells) -> None:
        """Raises NotBoundedError for the first cell without an upper bound."""
        unbounded = cells[np.array([not upper.is_finite() for upper in self.over(cells)])]
        if not len(unbounded):
            return
        cell = unbounded[:1]
        for part in reversed(list(tree.walk(self._given))):  # children before their parent
            values = _where_defined(self._domain.on_cube(part), _ranges(cell), self._is_complex)
            if not values.item().is_finite():
                break
        raise NotBoundedError(part, np.cos(np.pi * cell.centres[0] / cell.n).tolist())

    def reached(self, cells: Cells) -> arb:
        """A value that |f − p| reaches at one of the centres."""
        x = [cosine_ranges(i, n, fmpq(0)) for i, n in zip(cells.centres.T, cells.n)]
        values = enclose(self._formula, x) - self._centre_values(cells)
        lowers = [(value.abs_lower() - self._slack).lower() for value in values if value.is_finite()]
        return max([arb(0), *lowers])

    def _centre_values(self, cells: Cells) -> np.ndarray:
        rows = self._p.values(cells).tolist()
        number = arb if len(rows[0]) == 1 else acb
        return np.array([number(*row) * self._scale for row in rows])


def _ranges(cells: Cells) -> list[np.ndarray]:
    """For each axis, the balls that the cells cover in the cube."""
    return [cosine_ranges(i, n, fmpq(1, 2 * n)) for i, n in zip(cells.centres.T, cells.n)]


def cosine_ranges(i: np.ndarray, n: int, reach: fmpq) -> np.ndarray:
    """Balls around cos πt, for all t in [0, 1] within the reach of i/n."""

    def ball(k: int) -> arb:
        ends = max(fmpq(k, n) - reach, fmpq(0)), min(fmpq(k, n) + reach, fmpq(1))
        return arb.union(*map(arb.cos_pi_fmpq, ends))

    different, which = np.unique(i, return_inverse=True)
    return elementwise(ball, different.tolist())[which]


def _where_defined(formula: Formula, x: list[np.ndarray], is_complex: bool) -> np.ndarray:
    """As `enclose`, but a ball that reaches out of the domain of a root is cut to that domain."""
    if is_complex:
        return np.asarray(enclose(tree.in_complex_mode(formula), x), dtype=object)

    def step(part: Formula, arguments: list[np.ndarray]) -> np.ndarray:
        if not arguments:
            return enclose(part, x)
        operation = _outermost_operation(part)
        values = enclose(operation, arguments)
        if part.kind != "power" and part.kind not in DOMAINS:
            return values
        repair = np.frompyfunc(partial(_cut_to_domain, operation), len(arguments) + 1, 1)
        return repair(values, *arguments)

    return np.asarray(tree.evaluate(formula, step), dtype=object)


def _outermost_operation(part: Formula) -> Formula:
    """The formula with a variable in place of each operand. A whole exponent stays."""
    if tree.whole_exponent(part) is not None:
        return part._replace(children=(tree.variable(0), part.children[1]))
    return part._replace(children=tuple(tree.variable(k) for k in range(len(part.children))))


def _cut_to_domain(operation: Formula, value: arb, argument: arb, *exponent: arb) -> arb:
    """The value, or if it is not finite, the range of the operation where the argument is in its domain."""
    if value.is_finite() or not argument.is_finite() or not all(k > 0 for k in exponent):
        return value
    low, high = DOMAINS.get(operation.kind, (0, math.inf))
    start, end = max(argument.lower(), arb(low)), min(argument.upper(), arb(high))
    if start > end:
        return value
    return arb.union(enclose(operation, [start, *exponent]), enclose(operation, [end, *exponent]))
