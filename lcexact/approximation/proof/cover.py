"""Cover a region with cells on which a formula is analytic, and bound its absolute value there.

The region is the box, or the box with one side replaced by a filled Bernstein ellipse.
"""

import heapq
import math
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from flint import acb, arb

from lcexact.algebra.balls import as_fraction
from lcexact.formulas import tree
from lcexact.formulas.analytic import Continuation, NotAnalyticError
from lcexact.formulas.tree import Formula

SMALLEST_RADIUS = 2.0**-45  # so the centres of all cells are exact doubles
SMALLEST_SHARE_OF_ELLIPSE = 2.0**-14  # of its half height
WORTHWHILE = 0.05  # the share of the gap between the logarithms of the bounds that a choosy step seeks


class Cell(NamedTuple):
    """A product of intervals in the coordinates of a region, each of which runs over [−1, 1]."""

    centre: tuple[float, ...]
    radii: tuple[float, ...]

    def halves(self, k: int) -> list["Cell"]:
        r = self.radii[k] / 2
        radii = (*self.radii[:k], r, *self.radii[k + 1 :])
        before, middle, after = self.centre[:k], self.centre[k], self.centre[k + 1 :]
        return [Cell((*before, middle - r, *after), radii), Cell((*before, middle + r, *after), radii)]


class NoCoverError(Exception):
    """No cover was found, because of this part of the formula on a cell with these balls."""

    def __init__(self, part: Formula, cell: list[acb], out_of_budget: bool) -> None:
        self.part, self.cell, self.out_of_budget = part, cell, out_of_budget


class Box:
    """The real box. Coordinate j of a cell is the variable of the cube."""

    def __init__(self, middles: list[arb], half_widths: list[arb]) -> None:
        self.middles, self.half_widths = middles, half_widths

    def whole(self, real: bool) -> Cell:
        d = len(self.middles)
        return Cell((0.0,) * d, (1.0,) * d)

    def balls(self, cell: Cell) -> list[acb]:
        """The variables of the formula on a cell."""
        sides = zip(self.middles, self.half_widths, cell.centre, cell.radii)
        return [acb(middle + half_width * arb(c, r)) for middle, half_width, c, r in sides]

    def halves(self, cell: Cell, k: int) -> list[Cell]:
        return cell.halves(k)

    def widths(self, cell: Cell, axes: list[int]) -> dict[int, float]:
        """The coordinates along which the cell may be halved, to narrow the variables of these axes."""
        return {j: cell.radii[j] for j in axes if cell.radii[j] > SMALLEST_RADIUS}

    def widths_at_fault(self, cell: Cell, axes: list[int], f: Continuation) -> dict[int, float]:
        """The same for a cell on which a part with these axes is not shown to be analytic."""
        return self.widths(cell, axes)

    def point_in(self, cell: Cell) -> Cell:
        """Off the centre, where a symmetric function often vanishes."""
        point = (c + r * 0.618 / (j + 2) for j, (c, r) in enumerate(zip(cell.centre, cell.radii)))
        return Cell(tuple(point), (0.0,) * len(cell.radii))


class EllipticRegion(Box):
    """The cube's variable of one axis is a·s + i·b·t, with s² + t² ≤ 1 and the semi-axes (ρ ± 1/ρ)/2.

    The coordinate s takes the place of that variable, and t is added at the end.
    """

    def __init__(self, box: Box, axis: int, rho: float) -> None:
        a, b = (arb(rho) + 1 / arb(rho)) / 2, (arb(rho) - 1 / arb(rho)) / 2
        half_widths = list(box.half_widths)
        half_widths[axis] *= a
        super().__init__(box.middles, half_widths)
        self.s, self.t = axis, len(box.middles)
        self.half_height = box.half_widths[axis] * b
        self.a, self.b = float(a), float(b)

    def whole(self, real: bool) -> Cell:
        """A real formula has conjugate values at conjugate points, so the upper half is enough."""
        centre, radius = (0.5, 0.5) if real else (0.0, 1.0)
        return Cell((0.0,) * self.t + (centre,), (1.0,) * self.t + (radius,))

    def balls(self, cell: Cell) -> list[acb]:
        x = super().balls(cell)
        x[self.s] = acb(x[self.s].real, self.half_height * arb(cell.centre[self.t], cell.radii[self.t]))
        return x

    def halves(self, cell: Cell, k: int) -> list[Cell]:
        return [half for half in cell.halves(k) if not self._outside(half)]

    def _outside(self, cell: Cell) -> bool:
        s, t = (max(abs(cell.centre[k]) - cell.radii[k], 0.0) for k in (self.s, self.t))
        return s * s + t * t > 1 + 1e-12  # far more than the three roundings

    def widths(self, cell: Cell, axes: list[int]) -> dict[int, float]:
        widths = super().widths(cell, [j for j in axes if j != self.s])
        if self.s in axes:
            for k, semi_axis in ((self.s, self.a), (self.t, self.b)):
                width = semi_axis * cell.radii[k]
                if width > SMALLEST_SHARE_OF_ELLIPSE * self.b and cell.radii[k] > SMALLEST_RADIUS:
                    widths[k] = width
        return widths

    def widths_at_fault(self, cell: Cell, axes: list[int], f: Continuation) -> dict[int, float]:
        """If the fault stays when the real variables shrink to points, it is useless to halve those."""
        if self.s in axes and len(axes) > 1:
            radii = tuple(r if k in (self.s, self.t) else 0.0 for k, r in enumerate(cell.radii))
            try:
                f.at(self.balls(Cell(cell.centre, radii)))
            except NotAnalyticError:
                return self.widths(cell, [self.s])
        return self.widths(cell, axes)

    def point_in(self, cell: Cell) -> Cell:
        """On the ellipse, where the largest values are."""
        point = list(super().point_in(cell).centre)
        length = math.hypot(point[self.s], point[self.t])
        point[self.s] /= length
        point[self.t] /= length
        return Cell(tuple(point), (0.0,) * len(point))


def log(x: arb) -> float:
    """The natural logarithm of a number that is not negative. It only steers the search."""
    return float(x.log()) if x > 0 else -math.inf


def integer_above(x: arb) -> int:
    """An integer that is ≥ every number in a finite ball."""
    return math.ceil(as_fraction(x.upper()))


class Cover:
    """Cells that cover a region, each with a bound on |f|. Raises NoCoverError if there is none.

    `budget` is the number of cells that may be tried.
    """

    def __init__(self, f: Continuation, axes: list[int], region: Box, budget: int) -> None:
        self.f, self.axes, self.region = f, axes, region
        self.tried = 0  # the cells that it took
        self.lower = arb(0)  # the largest |f| found at a point
        self._cells: list[tuple[float, int, arb, Cell]] = []  # a heap, with the largest bound first
        self._order = count(0, -1)  # among equal bounds, the newest cell comes first
        pending = [region.whole(f.real)]
        while pending:
            cell = pending.pop()
            self.tried += 1
            try:
                self._keep(cell, f.at(region.balls(cell)).abs_upper())
            except NotAnalyticError as fault:
                widths = region.widths_at_fault(cell, [j for j in tree.axes(fault.part) if j in axes], f)
                if not widths or self.tried >= budget:
                    raise NoCoverError(fault.part, region.balls(cell), out_of_budget=bool(widths)) from None
                pending += region.halves(cell, max(widths, key=widths.__getitem__))

    def upper(self) -> arb:
        """A proven bound on |f| in the whole region."""
        return max(bound for _, _, bound, _ in self._cells)  # these balls are exact, so they compare

    def tighten(self, enough: Callable[[float, float], bool], budget: int, *, choosy: bool = False) -> bool:
        """Halve the cell with the largest bound until `enough(log lower, log upper)` holds.

        Returns whether that happened within `budget` steps. A step halves the widest side. A `choosy` step
        prefers a side that closes a share of the gap, which costs more trials and far fewer cells.
        """
        for _ in range(budget):
            minus_log, _, bound, cell = self._cells[0]
            value = self._value(self.region.point_in(cell))
            if value is not None:
                self.lower = max(self.lower, value.abs_lower())
            if bound.is_zero() or enough(log(self.lower), -minus_log):
                return True
            widths = self.region.widths(cell, self.axes)
            if not widths:
                break
            heapq.heappop(self._cells)
            gain = WORTHWHILE * min(-minus_log - log(self.lower), 1e3) if choosy else 0
            sides = sorted(widths, key=widths.__getitem__, reverse=True)
            for half, half_bound in self._halves_that_gain(cell, bound, sides, gain):
                self._keep(half, half_bound)
        return False

    def _halves_that_gain(
        self, cell: Cell, bound: arb, sides: list[int], gain: float
    ) -> list[tuple[Cell, arb]]:
        """The halves and their bounds, for the first side that lowers the logarithm of the bound so much.

        If there is no such side, they are those for the first one.
        """
        tried = []
        for k in sides:
            halves = []
            for half in self.region.halves(cell, k):
                value = self._value(half)
                halves.append((half, bound if value is None else min(bound, value.abs_upper())))
            if not gain or all(log(half_bound) <= log(bound) - gain for _, half_bound in halves):
                return halves
            tried.append(halves)
        return tried[0]

    def _value(self, cell: Cell) -> acb | None:
        try:
            return self.f.at(self.region.balls(cell))
        except NotAnalyticError:
            return None

    def _keep(self, cell: Cell, bound: arb) -> None:
        heapq.heappush(self._cells, (-log(bound), next(self._order), bound, cell))
