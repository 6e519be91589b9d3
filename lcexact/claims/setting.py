"""The printed definitions of one family, written out as lists that its checks share."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import prod
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.claims.definitions import Family, Second, Tuple
from lcexact.claims.outcome import NotApplicable, Refuted
from lcexact.claims.sharing import shared
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import sample
from lcexact.geometry.measures import Measure, measure
from lcexact.geometry.rows import distinct


class Setting:
    """Tuples are rows of integer arrays, in lexicographic order.

    A point is one integer, its place on the grid of the cos(kπ/2m_j), or −1 if it is off that grid.
    Nodes have every k even. A point with every k odd stands for the open cell around it.
    """

    def __init__(self, paper: Family) -> None:
        self.paper = paper
        self.n, self.m, self.kappa, self.d = paper.n, paper.m, paper.kappa, paper.d
        self.signs: list[Vector] = list(product((1, -1), repeat=self.d))
        self.ones = self.signs[0]
        self.memo: dict[Any, Any] = {}

    def select(self, predicate: Callable[[Tuple], Any]) -> np.ndarray:
        """The tuples of the box ∏{0..m_j} that meet a printed condition."""
        shape = [m + 1 for m in self.m]
        limits.BOX.check(prod(shape), "use a smaller n")
        chosen = np.broadcast_to(predicate(np.ix_(*(np.arange(size) for size in shape))), shape)
        limits.NODES.check(int(np.count_nonzero(chosen)), "use a smaller n")
        return np.array(np.nonzero(chosen)).T

    @cached_property
    def I(self) -> np.ndarray:
        return self.select(lambda i: self.paper.in_I(i, 0) | self.paper.in_I(i, 1))

    @cached_property
    def parity(self) -> list[np.ndarray]:
        """For r = 0 and 1, which rows of I are in I_r."""
        return [self.paper.in_I(self.I.T, r) for r in (0, 1)]

    @cached_property
    def M(self) -> np.ndarray:
        """For each row of I, which axes are in its face."""
        return np.array(self.paper.face_of_index(self.I.T)).T

    @cached_property
    def weights(self) -> tuple[np.ndarray, int]:
        return self.paper.weight(self.M.T)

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

    @property
    def steps(self) -> int:
        """The l with t_l = π. Whoever asks is about to list the curve, which must be within the limit."""
        limits.CURVE_POINTS.check(2 * (steps := int(1 / self.paper.t(1))), "use a smaller n")
        return steps

    def admissible_g(self) -> list[int]:
        assert isinstance(self.paper, Second)
        if not (found := [g for g in range(self.d) if self.paper.admissible(g)]):
            raise NotApplicable("no axis g meets (3.2)")
        return found

    def locate(self, k: Tuple, m: Vector) -> np.ndarray:
        """The points with coordinates cos(k_j π/m_j)."""
        place: Any = 0
        off_grid: Any = False
        for k_j, m_j, size in zip(k, m, self.m):
            scaled = fold(np.arange(2 * m_j), m_j) * 2 * size
            place = place * (2 * size + 1) + (scaled // m_j)[k_j]
            if 2 * size % m_j:
                off_grid = off_grid | (scaled % m_j != 0)[k_j]
        return np.where(off_grid, -1, place)

    def angles(self, points: np.ndarray) -> tuple[Tuple, Vector]:
        """The inverse of `locate`."""
        return np.unravel_index(points, [2 * m + 1 for m in self.m]), tuple(2 * m for m in self.m)

    def reflected(self, points: np.ndarray, u: Vector) -> np.ndarray:
        k, m = self.angles(points)
        return self.locate([k_j if u_j > 0 else m_j - k_j for k_j, m_j, u_j in zip(k, m, u)], m)

    def trace(self, u: Vector) -> np.ndarray:
        """The family's curve ℓ_(κ,u) over [0, 2π): entry 2l is at t_l, entry 2l + 1 halfway to the next."""
        if ("trace", u) not in self.memo:
            limits.CURVE_POINTS.check(2 * self.steps * len(self.signs), "use a smaller n")
            curve = self.paper.curve(self.paper.epsilon, self.kappa, u)
            points = self.locate(*sample(curve, 2 * self.steps))
            if points.min() < 0:
                l = Fraction(int(points.argmin()), 2)
                raise Refuted("the curve is off the grid of cosines at t_l", l=l, u=u)
            self.memo["trace", u] = points
        return self.memo["trace", u]

    def samples(self, u: Vector) -> np.ndarray:
        """ℓ_(κ,u)(t_l) for every t_l in [0, 2π)."""
        return self.trace(u)[::2]

    def same_points(self, left: Any, right: Any, what: str, /, **facts: Any) -> None:
        """Require that two sets of points are equal."""
        left, right = distinct(left), distinct(right)
        if min(left.min(initial=0), right.min(initial=0)) < 0:
            raise Refuted(what, **facts, point="off the grid of cosines")
        if not np.array_equal(left, right):
            k, m = self.angles(np.setxor1d(left, right)[0])
            point = [cos_pi(int(k_j), m_j) for k_j, m_j in zip(k, m)]
            raise Refuted(what, **facts, point=point, sizes=(len(left), len(right)))


def face_number(M: Tuple) -> Any:
    """A face as the integer whose bit j says whether j is in M."""
    return sum(2**j * inside for j, inside in enumerate(M))


def faces(d: int) -> list[list[int]]:
    """The axes of each face, in the order of their numbers."""
    return [[j for j in range(d) if number >> j & 1] for number in range(2**d)]


def count_by_face(M: Tuple, d: int) -> list[int]:
    return np.bincount(face_number(M), minlength=2**d).tolist()
