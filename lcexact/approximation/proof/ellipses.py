"""Bernstein ellipses in which a formula is analytic, and the error of interpolation that they imply."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from flint import arb

from lcexact.approximation.proof.cover import Box, Cover, EllipticRegion, NoCoverError, integer_above, log
from lcexact.formulas.analytic import Continuation
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import DECAY, Series

ALIASING = 2  # a term that the interpolant lacks also changes the coefficient of its alias
THINNEST, WIDEST = 1e-12, 64.0  # log ρ
BUDGETS = (400, 2_000, 10_000)  # the cells that may be tried for one ellipse
LADDER = (2, 2**0.5, 2**0.25, 2**0.125, 2**0.0625)  # the factors by which the search changes log ρ
SLACK = 0.03  # the share of the degree that a loose bound M may cost


class Ellipse(NamedTuple):
    """With one variable in the ellipse ρ and the others in the box, f is analytic in it and |f| ≤ bound."""

    rho: float
    bound: arb

    def error(self, n: int) -> arb:
        """The error of interpolation in that variable at n + 1 Chebyshev-Gauss-Lobatto points."""
        rho = arb(self.rho)
        coefficients_beyond_n = 2 * self.bound * rho**-n / (rho - 1)
        return ALIASING * coefficients_beyond_n

    def degree(self, log_error: float) -> float:
        """The real n at which `error` has this logarithm."""
        return (log(self.error(0)) - log_error) / math.log(self.rho)


def lebesgue_bound(n: int) -> arb:
    """For n + 1 Chebyshev-Gauss-Lobatto points."""
    return 1 + 2 / arb.pi() * arb(n + 1).log()


def tensor_error(ellipses: Mapping[int, Ellipse], degrees: Vector) -> arb:
    """The error of tensor interpolation of a function whose variables are those of these axes.

    With I_j for interpolation in x_j, f − I_1 ⋯ I_d f is the sum of the I_1 ⋯ I_(j−1) (f − I_j f).
    """
    error, norm = arb(0), arb(1)
    for j, ellipse in ellipses.items():
        error += norm * ellipse.error(degrees[j])
        norm *= lebesgue_bound(degrees[j])
    return error


def tensor_remainder(ellipses: Mapping[int, Ellipse], degrees: Vector) -> Series:
    """That error as the series of q_(k+1) − q_k, for the tensor interpolants q_k of degrees n + k·s.

    With ρ_j^s_j ≥ 4, the error E_k of q_k is at most E_0 · 4^−k · ∏ (n_j + k·s_j)/n_j, where the product
    covers the growth of the Lebesgue constants. And |q_(k+1) − q_k| ≤ E_k + E_(k+1).
    """
    size = tensor_error(ellipses, degrees) * (1 + arb(1) / DECAY)
    first, steps, powers = [1] * len(degrees), [0] * len(degrees), [0] * len(degrees)
    for j, ellipse in ellipses.items():
        steps[j] = integer_above(arb(DECAY).log() / arb(ellipse.rho).log())
        first[j], powers[j] = degrees[j] + steps[j], 1
        size /= degrees[j]
    return Series(size.upper(), tuple(first), tuple(steps), tuple(powers))


class EllipseSearch:
    """Finds the ellipse on one axis that needs the lowest degree for an error with this logarithm."""

    def __init__(self, f: Continuation, axes: list[int], box: Box, axis: int, log_error: float) -> None:
        self.f, self.axes, self.box, self.axis, self.log_error = f, axes, box, axis, log_error
        self.best: Ellipse | None = None
        self._budget = 0
        # Each of these has log ρ as its key.
        self._degrees: dict[float, float] = {}  # of the ellipses with a cover
        self._failures: dict[float, NoCoverError] = {}  # of those without one
        self._unsettled: dict[float, float] = {}  # of those with a loose bound, the largest log |f| found

    def degree(self) -> float:
        return math.inf if self.best is None else max(self.best.degree(self.log_error), 1)

    def hoped_degree(self) -> float:
        """A guess at the degree that a larger budget would reach."""
        known = -math.inf if self.best is None else log(self.best.bound)
        log_bounds = dict.fromkeys(self._overruns(), known) | self._unsettled
        return min([self.degree(), *(self._degree_for(*pair) for pair in log_bounds.items())])

    def _overruns(self) -> list[float]:
        return [log_rho for log_rho, error in self._failures.items() if error.out_of_budget]

    def obstacle(self) -> NoCoverError | None:
        """Why there is no ellipse, or none wider than the best. None if they just have large bounds."""
        covered = 0.0 if self.best is None else math.log(self.best.rho)
        thinnest = min((log_rho for log_rho in self._failures if log_rho > covered), default=None)
        if thinnest is None or 0 < covered < thinnest / 2:
            return None
        return self._failures[thinnest]

    def run(self, budget: int) -> None:
        """Search with so many cells for each ellipse."""
        for log_rho in self._overruns():
            del self._failures[log_rho]
        for log_rho in self._unsettled:
            del self._degrees[log_rho]
        self._budget, self._unsettled = budget, {}
        if self.best is None:
            self._find_any()
        if self.best is None:
            return
        log_rho = math.log(self.best.rho)
        for factor in LADDER:
            wider = self._descend(log_rho, factor)
            log_rho = wider if wider != log_rho else self._descend(log_rho, 1 / factor)

    def _find_any(self) -> None:
        """Try log ρ = 1, 1/4, 1/16, ... Each overrun of the budget is costly, so it lengthens the steps."""
        log_rho = 1.0
        while self._tried(log_rho) == math.inf and log_rho > THINNEST:
            log_rho = max(log_rho / 4 ** (2 ** max(len(self._overruns()) - 1, 0)), THINNEST)

    def _descend(self, log_rho: float, factor: float) -> float:
        """Multiply log ρ by the factor while that lowers the degree."""
        while THINNEST <= log_rho * factor <= WIDEST:
            if self._tried(log_rho) - 0.25 > self._tried(log_rho * factor):
                log_rho *= factor
            else:
                break
        return log_rho

    def _tried(self, log_rho: float) -> float:
        """The degree that this ellipse gives."""
        key = float(f"{log_rho:.6g}")
        if key not in self._degrees and all(key < failed for failed in self._failures):  # else it fails too
            found = self._ellipse(key)
            if found is not None:
                self._degrees[key] = max(found.degree(self.log_error), 1)
                if self.best is None or self._degrees[key] < self.degree():
                    self.best = found
        return self._degrees.get(key, math.inf)

    def _ellipse(self, log_rho: float) -> Ellipse | None:
        def is_settled(log_lower: float, log_upper: float) -> bool:
            """Whether the bound is tight, or the values on this ellipse show that it cannot be the best."""
            if log_upper < self.log_error or self._degree_for(log_rho, log_lower) > self.degree():
                return True
            return log_upper - log_lower < 1 + SLACK * (log_upper - self.log_error)

        rho = math.exp(log_rho)
        try:
            cover = Cover(self.f, self.axes, EllipticRegion(self.box, self.axis, rho), self._budget)
        except NoCoverError as error:
            self._failures[log_rho] = error
            return None
        if not cover.tighten(is_settled, self._budget // 16, choosy=self._budget > BUDGETS[0]):
            self._unsettled[log_rho] = log(cover.lower)
        return Ellipse(rho, cover.upper())

    def _degree_for(self, log_rho: float, log_bound: float) -> float:
        return max((log_bound + math.log(2 * ALIASING / math.expm1(log_rho)) - self.log_error) / log_rho, 1)
