"""The printed definitions of one family, written out as lists that its checks share."""

from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.claims.definitions import Condition, Face, Family, MultiIndex, Second
from lcexact.claims.outcome import NotApplicable, Refuted, require
from lcexact.claims.sharing import shared
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import LissajousCurve, sample
from lcexact.geometry.measures import Measure, measure
from lcexact.geometry.periodic import combined

PointSet = np.ndarray | Iterable[np.ndarray]  # an array of points, or several whose union is meant


class Trace(NamedTuple):
    """A curve over [0, 2π), with one entry for each l."""

    points: np.ndarray  # the point at t_l
    cells: np.ndarray  # the cell that it crosses between t_l and t_(l+1)


class FamilyTables:
    """The indices, nodes, weights, spectrum and curves of one family, computed from `paper` on first use.

    Tuples are rows of integer arrays, in lexicographic order.

    A point is one integer, its place on the grid of the cos(kπ/m_j), or −1 if it is off that grid.
    A cell lies between neighbouring points on every axis. It is one integer too, its place among the cells.
    """

    def __init__(self, paper: Family) -> None:
        self.paper = paper
        self.n, self.m, self.kappa, self.d = paper.n, paper.m, paper.kappa, paper.d
        self.signs: list[Vector] = list(product((1, -1), repeat=self.d))
        self.ones = self.signs[0]
        self.memo: dict[Hashable, Any] = {}  # intermediate results of any kind, which checks share

    def select(self, predicate: Callable[[MultiIndex], Condition]) -> np.ndarray:
        """The tuples of the index grid ∏{0..m_j} that meet a printed condition."""
        shape = self._grid
        chosen = np.broadcast_to(predicate(np.ix_(*(np.arange(size) for size in shape))), shape)
        limits.NODES.check(int(np.count_nonzero(chosen)), "use a smaller n")
        return np.array(np.nonzero(chosen)).T

    @cached_property
    def I(self) -> np.ndarray:
        return self.select(lambda i: self.paper.in_I(i, 0) | self.paper.in_I(i, 1))

    @cached_property
    def parity(self) -> list[np.ndarray]:
        """For r = 0 and 1, which rows of I are in I_r."""
        return [np.asarray(self.paper.in_I(self.I.T, r)) for r in (0, 1)]

    @cached_property
    def M(self) -> np.ndarray:
        """For each row of I, which axes are in its face."""
        return np.array(self.paper.face_of_index(self.I.T)).T

    @cached_property
    def weights(self) -> tuple[np.ndarray, int]:
        """The numerator of the weight for each row of I, and the common denominator."""
        numerators, denominator = self.paper.weight(self.M.T)
        return np.asarray(numerators), denominator

    @cached_property
    def Gamma(self) -> np.ndarray:
        return self.select(self.paper.in_Gamma)

    @cached_property
    def measure(self) -> Measure:
        numerators, denominator = self.weights
        m, unit = self.paper.chi_denominators(), Fraction(1, denominator)
        return shared("measure", measure, m, self.I, numerators, unit)

    @cached_property
    def LC(self) -> np.ndarray:
        """The point z_i of each row of I."""
        return self.locate(*self.paper.z(self.I.T))

    @cached_property
    def steps(self) -> int:
        """The l with t_l = π. Callers go on to list the curve, so its length is checked against the limit."""
        steps = int(1 / self.paper.t(1))
        limits.CURVE_POINTS.check(2 * steps, "use a smaller n")
        return steps

    def admissible_g(self) -> list[int]:
        assert isinstance(self.paper, Second)
        found = [g for g in range(self.d) if self.paper.admissible(g)]
        if not found:
            raise NotApplicable("no axis g meets (3.2)")
        return found

    def locate(self, k: MultiIndex, m: Vector) -> np.ndarray:
        """The points with coordinates cos(k_j π/m_j)."""
        place: int | np.ndarray = 0
        off_grid: Condition = False
        for k_j, m_j, size in zip(k, m, self.m):
            scaled = fold(np.arange(2 * m_j), m_j) * size
            place = place * (size + 1) + (scaled // m_j)[k_j]
            if size % m_j:
                off_grid = off_grid | (scaled % m_j != 0)[k_j]
        return np.where(off_grid, -1, place)

    def angles(self, points: np.ndarray) -> tuple[tuple[np.ndarray, ...], Vector]:
        """The inverse of `locate`."""
        return np.unravel_index(points, self._grid), self.m

    def reflected(self, points: np.ndarray, u: Vector) -> np.ndarray:
        """The points (u_1 x_1, ..., u_d x_d), in lexicographic order of their angles."""
        marked = self.marks(points)
        require(not marked[-1], "a point is off the grid of cosines")
        axes = tuple(j for j, u_j in enumerate(u) if u_j < 0)
        return np.flatnonzero(np.flip(marked[:-1].reshape(self._grid), axes))

    def curve(self, u: Vector) -> LissajousCurve:
        """The family's curve ℓ_(κ,u)."""
        if ("curve", u) not in self.memo:
            self.memo["curve", u] = self.paper.curve(self.paper.epsilon, self.kappa, u)
        return self.memo["curve", u]

    def trace(self, u: Vector) -> Trace:
        """The points and cells of ℓ_(κ,u). Curves share the work on a coordinate that they have in common."""
        if ("trace", u) not in self.memo:
            length, curve = 2 * self.steps, self.curve(u)
            limits.CURVE_POINTS.check(length * len(self.signs), "use a smaller n")
            terms = [self._coordinate(j, *axis) for j, axis in enumerate(zip(curve.q, curve.alpha, curve.u))]
            self.memo["trace", u] = Trace(*combined(np.add, terms, length))
        return self.memo["trace", u]

    def _coordinate(self, j: int, q: int, alpha: Fraction, u: int) -> np.ndarray:
        """What u cos(qt − απ) on the axis j adds to the points (row 0) and cells (row 1), over one period."""
        key = "coordinate", j, q, alpha.as_integer_ratio(), u
        if key not in self.memo:
            (k,), (m,) = sample(LissajousCurve(q, [alpha], u), 2 * self.steps)
            # The angle must be an even multiple of π/2m_j at t_l, and an odd one halfway to t_(l+1).
            if len(k) % 2:
                k = np.tile(k, 2)
            angle, rest = np.divmod(k * 2 * self.m[j], m)
            wrong = np.flatnonzero((rest != 0) | (angle % 2 != np.arange(len(k)) % 2))
            if len(wrong):
                l = Fraction(int(wrong[0]), 2)
                raise Refuted("the curve is off the grid of cosines at t_l", l=l, axis=j, sign=u)
            strides = [[prod(self._grid[j + 1 :])], [prod(self.m[j + 1 :])]]
            self.memo[key] = (angle.reshape(-1, 2).T // 2 * strides).astype(np.int32, order="C")
        return self.memo[key]

    def samples(self, u: Vector) -> np.ndarray:
        """ℓ_(κ,u)(t_l) for every t_l in [0, 2π)."""
        return self.trace(u).points

    @cached_property
    def _grid(self) -> list[int]:
        """The shape of the grid of points. Within the limit, a place fits in 32 bits."""
        shape = [m + 1 for m in self.m]
        limits.DENSE_ARRAY.check(prod(shape), "use a smaller n")
        return shape

    def marks(self, points: PointSet) -> np.ndarray:
        """For each place on the grid, whether it is among the points. A last entry stands for −1."""
        marked = np.zeros(prod(self._grid) + 1, dtype=bool)
        parts = [points] if isinstance(points, np.ndarray) else points
        for part in parts:
            marked[part] = True
        return marked

    def same_points(self, left: PointSet, right: PointSet, what: str, /, **facts: object) -> int:
        """Require that two sets of points are equal, and count the points."""
        left, right = self.marks(left), self.marks(right)
        if left[-1] or right[-1]:
            raise Refuted(what, **facts, point="off the grid of cosines")
        if not np.array_equal(left, right):
            k = np.unravel_index(np.argmax(left != right), self._grid)
            point = [cos_pi(int(k_j), m_j) for k_j, m_j in zip(k, self.m)]
            raise Refuted(what, **facts, point=point, sizes=(left.sum(), right.sum()))
        return int(np.count_nonzero(left))


def face_number(M: Face) -> np.ndarray:
    """A face as the integer whose bit j says whether j is in M."""
    return np.asarray(sum(2**j * inside for j, inside in enumerate(M)))


def faces(d: int) -> list[list[int]]:
    """The axes of each face, in the order of their numbers."""
    return [[j for j in range(d) if number >> j & 1] for number in range(2**d)]


def count_by_face(M: Face, d: int) -> list[int]:
    """How many of the tuples lie on each face, in the order of `faces`."""
    return np.bincount(face_number(M), minlength=2**d).tolist()
