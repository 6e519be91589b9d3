"""The maximum of a real polynomial on the cube, to any tolerance. docs/maxima-proof.md has the proof.

With x = cos θ, the gradient of P vanishes at a maximum θ*, also on the boundary. So
P(θ* + δ) ≥ P(θ*) − ½ Σ_j H_j δ_j², where H_j = Σ |c_γ| γ_j². With this lemma, cells are sifted in doubles.
When doubles can tell no more, the search zooms in: P is expanded afresh around each group of the cells that
are left, and searched there in the same way.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.balls import double_above
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.maxima.cell_search import Cells, Maximum, last_index, nonlinear_frequencies, sift
from lcexact.interpolation.maxima.double_series import DoubleSeries, in_doubles
from lcexact.interpolation.maxima.pieces import WORK_PER_COEFFICIENT, Piece, Side, on_side
from lcexact.interpolation.maxima.rounding import BITS, relative_error
from lcexact.progress import report

TASK = "finding the digits of the extremum"
WORK_PER_STEP = 10_000  # in units of the time for one cosine
CROWD = 8  # cells crowd if a group has so many times the 4^d that a sharp maximum keeps
STAGE = 15  # the limit on the work holds for each gain of so many digits


class Peak(NamedTuple):
    """An upper bound on the maximum, and a point of the cube where the polynomial is high."""

    upper: arb
    point: list[arb]
    is_within_tolerance: bool


class _Step(NamedTuple):
    """What is known of the maximum on one part of the cube, and how its search goes on."""

    lower: arb
    upper: arb
    point: list[arb]  # where `lower` is reached
    work: int  # of the next step
    parts: Sequence[Iterator["_Step"]] = ()  # the searches that take the place of this one


def highest(gamma: np.ndarray, coefficients: np.ndarray, tolerance: arb) -> Peak:
    """Search Σ c_γ T_γ until the bounds are within the tolerance, or the work reaches its limit.

    The working precision must resolve the tolerance. Each step goes to the part with the highest upper bound.
    """
    whole = Piece.of(gamma, coefficients, arb(0), _allowance(tolerance, 0))
    first = _search(whole, [(arb(-1), arb(1))] * gamma.shape[1], tolerance, 0)
    best = next(first)
    order, total = count(0, -1), _digits(2 * whole.size, tolerance)
    queue = [(-best.upper, next(order), best.work, first)]  # of equal bounds, the newest comes first
    work, stage_start = 0, 0
    try:
        while True:
            negated, _, step_work, search = heapq.heappop(queue)
            upper = -negated
            gap = upper - best.lower
            done = max(total - _digits(gap, tolerance), 0)
            if done >= stage_start + STAGE:
                work, stage_start = 0, done
            work += WORK_PER_STEP + step_work
            if gap <= tolerance or work > limits.EXTREMUM_SEARCH.most:
                return Peak(upper, best.point, bool(gap <= tolerance))
            report(TASK, done, total)
            step = next(search)
            if step.lower > best.lower:
                best = step
            for part in step.parts or [search]:
                heapq.heappush(queue, (-min(upper, step.upper), next(order), step.work, part))
    finally:
        report(TASK, total, total)


def _digits(gap: arb, tolerance: arb) -> int:
    """How many digits are still to be found; at least 1."""
    with balls.precision(BITS):
        return math.floor((abs(gap) / tolerance + 1).log_base(10).mid()) + 1


def _allowance(tolerance: arb, depth: int) -> arb:
    """For the errors of a piece that lies so many zooms deep. The sum over all depths is below 1/24."""
    return tolerance / (16 * (depth + 2) ** 2)


def _search(piece: Piece, place: list[Side], tolerance: arb, depth: int) -> Iterator[_Step]:
    """The steps on one piece, which stands for the part `place` of the cube."""
    point = [on_side(side, arb(0)) for side in place]
    floor, ceiling = (piece.constant - piece.size).lower(), (piece.constant + piece.size).upper()
    while not len(piece.gamma):  # it is constant, so there is nothing more to find
        yield _Step(floor, ceiling, point, 0)
    function = _SignedSeries(piece)
    cells = function.finer(Cells.grid((1,) * len(place), function.mirrored))
    found = Maximum(-math.inf, math.inf, cells[:1])
    yield _Step(floor, ceiling, point, function.work(cells))
    while True:
        fall = function.fall(cells.n)
        found, cells = sift(found, cells, function.values(cells)[:, 0], function.error, fall=fall)
        lower, upper = (piece.constant + function.scale * end for end in (found.lower, found.upper))
        point = [on_side(side, t) for side, t in zip(place, _centre(found.best))]
        finer = function.finer(cells)
        step = _Step(lower.lower(), upper.upper(), point, function.work(finer))
        groups = _groups_to_zoom_on(piece, function, cells, step.work, _allowance(tolerance, depth + 1))
        if groups:
            parts = [_zoom(piece, sides, place, tolerance, depth + 1, step) for sides in groups]
            yield step._replace(work=0, parts=parts)
            return
        yield step
        cells = finer


def _zoom(
    piece: Piece, sides: list[Side], place: list[Side], tolerance: arb, depth: int, last: _Step
) -> Iterator[_Step]:
    """The steps on a part of a piece. The first only tells the work of the expansion."""
    allowance = _allowance(tolerance, depth)
    yield last._replace(work=piece.work(sides, allowance))
    inner = [(on_side(side, low), on_side(side, high)) for side, (low, high) in zip(place, sides)]
    yield from _search(piece.restricted(sides, allowance), inner, tolerance, depth)


def _centre(cell: Cells) -> list[arb]:
    with balls.precision(BITS):
        return [balls.cosine_ball(i, n).mid() for i, n in zip(cell.centres[0].tolist(), cell.n)]


class _SignedSeries(DoubleSeries):
    """The series of a piece, divided by `scale`, with the lemma about its curvature."""

    def __init__(self, piece: Piece) -> None:
        doubles, self.scale, slack = in_doubles([piece.coefficients])
        super().__init__(piece.gamma, doubles)
        with balls.precision(BITS):
            self.error = double_above(slack / self.scale + self.error)
        self.mirrored = tuple((piece.gamma % 2 == 0).all(axis=0).tolist())  # even in x_j
        frequencies = nonlinear_frequencies(piece.gamma)
        self.is_curved = frequencies.max(axis=0) > 0
        self._curvatures = np.abs(doubles[:, 0]) @ frequencies**2  # the H_j
        self._roundings = len(doubles) + len(self.mirrored) + 16
        self._fewest_cells = WORK_PER_STEP // (20 + int(piece.gamma.max()))

    def _falls(self, n: Vector) -> np.ndarray:
        """The terms ½ H_j δ_j², for the half widths δ of the cells."""
        half_widths = math.pi / (2 * np.array(n))
        return self._curvatures * half_widths**2 / 2

    def fall(self, n: Vector) -> float:
        """How far the series can be below its maximum at the centre of a cell that holds that maximum."""
        return float(self._falls(n).sum()) * (1 + relative_error(self._roundings))

    def finer(self, cells: Cells) -> Cells:
        """Cut the cells, if that helps. A few are cut several times, since each pass has a fixed cost."""
        while self.fall(cells.n) > self.error:
            axis = int(self._falls(cells.n).argmax())
            cells = cells.thirds(axis, self.mirrored[axis])
            if len(cells) >= self._fewest_cells:
                break
        return cells


def _groups_to_zoom_on(
    piece: Piece, function: _SignedSeries, cells: Cells, work_of_a_pass: int, allowance: arb
) -> list[list[Side]]:
    """Parts of the cube that cover the cells, or none if another pass is better than a zoom.

    A zoom is needed where rounding hides the fall. It pays earlier if the cells crowd, since the curvature
    on a part of the cube is then likely to be far below the bound for the whole.
    """
    curved = function.is_curved
    if function.fall(cells.n) <= function.error:
        return _sides(_groups(cells, curved), cells.n, curved)
    budget = 3 * work_of_a_pass
    least_work = 5 * WORK_PER_STEP + WORK_PER_COEFFICIENT * piece.gamma.size
    most_groups = min(budget // least_work, len(cells) // (CROWD * 4 ** int(curved.sum())))
    if not most_groups:
        return []
    groups = _groups(cells, curved)
    searched = [last_index(n, half) + 1 for n, half in zip(cells.n, function.mirrored)]
    spans = groups[:, :, 1] - groups[:, :, 0] + 1
    if (spans / searched)[:, curved].prod(axis=1).sum() > 1 / 2:  # they fill the cube, so halve it
        column = cells.centres[:, spans.max(axis=0).argmax()]
        is_left = 2 * column < column.min() + column.max()
        groups = np.concatenate([_groups(cells[is_left], curved), _groups(cells[~is_left], curved)])
        budget = work_of_a_pass
    if len(groups) > min(most_groups, budget // least_work):
        return []
    parts = _sides(groups, cells.n, curved)
    return parts if sum(piece.work(sides, allowance) for sides in parts) <= budget else []


def _groups(cells: Cells, is_curved: np.ndarray) -> np.ndarray:
    """Split the cells at gaps along each axis. Entry [g, j] is the first and last index of group g on j."""
    centres, is_start = cells.centres, np.zeros(len(cells), dtype=bool)
    is_start[0] = True
    for j, neighbours in enumerate(is_curved.astype(int)):  # the two ends of a linear axis are no neighbours
        centres = centres[np.lexsort((centres[:, j], np.cumsum(is_start)))]
        is_start[1:] |= np.diff(centres[:, j]) > neighbours
    starts = np.flatnonzero(is_start)
    return np.stack([np.minimum.reduceat(centres, starts), np.maximum.reduceat(centres, starts)], axis=-1)


def _sides(groups: np.ndarray, n: Vector, is_curved: np.ndarray) -> list[list[Side]]:
    return [[_side(a, b, n[j], is_curved[j]) for j, (a, b) in enumerate(group)] for group in groups.tolist()]


def _side(first: int, last: int, n: int, is_curved: bool) -> Side:
    """The range of x = cos θ over the cells from `first` to `last`. On a linear axis, a cell is a point."""
    reach = int(is_curved)
    with balls.precision(BITS):
        low = balls.cosine_ball(min(2 * last + reach, 2 * n), 2 * n).lower()
        high = balls.cosine_ball(max(2 * first - reach, 0), 2 * n).upper()
    return max(low, arb(-1)), min(high, arb(1))
