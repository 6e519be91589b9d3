"""Bernstein ellipses in which a formula is analytic, and the error of interpolation that they imply."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from flint import arb

from lcexact.approximation.proof.cover import Box, Cover, EllipticBox, NoCoverError, integer_above, log
from lcexact.formulas.analytic import Continuation
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import DECAY, Series

ALIASING = 2  # a term that the interpolant lacks also changes the coefficient of its alias
THINNEST, WIDEST = 1e-7, 64.0  # log ρ
LADDER = (2, 2**0.5, 2**0.25, 2**0.125, 2**0.0625)  # the factors by which the search changes log ρ
MOST_OVERRUNS = 3  # of the budget; then it is not the width of the ellipse that costs the cells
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

    def __init__(
        self, f: Continuation, axes: list[int], box: Box, axis: int, log_error: float, budget: int
    ) -> None:
        self.f, self.axes, self.box, self.axis = f, axes, box, axis
        self.log_error, self.budget = log_error, budget
        self.wanted_more = False  # whether a larger budget might have found a better ellipse
        self._tried: dict[float, Ellipse | NoCoverError] = {}

    def best(self) -> Ellipse:
        """Raises NoCoverError if not even the thinnest ellipse is covered."""
        log_rho = self._first_covered()
        for factor in LADDER:
            wider = self._descend(log_rho, factor)
            log_rho = wider if wider != log_rho else self._descend(log_rho, 1 / factor)
        found = self._ellipse(log_rho)
        assert isinstance(found, Ellipse)
        return found

    def _first_covered(self) -> float:
        """The first log ρ among 1, 1/4, 1/16, ... whose ellipse has a cover."""
        log_rho, overruns = 1.0, 0
        while True:
            found = self._ellipse(log_rho)
            if isinstance(found, Ellipse):
                return log_rho
            log_rho /= 4
            if found.out_of_budget:
                overruns += 1
            if log_rho < THINNEST or overruns == MOST_OVERRUNS:
                raise found

    def _descend(self, log_rho: float, factor: float) -> float:
        """Multiply log ρ by the factor while that lowers the degree."""
        while THINNEST <= log_rho * factor <= WIDEST:
            if self._degree(log_rho * factor) < self._degree(log_rho) - 0.25:
                log_rho *= factor
            else:
                break
        return log_rho

    def _degree(self, log_rho: float) -> float:
        found = self._ellipse(log_rho)
        return max(found.degree(self.log_error), 1) if isinstance(found, Ellipse) else math.inf

    def _ellipse(self, log_rho: float) -> Ellipse | NoCoverError:
        key = float(f"{log_rho:.6g}")
        if key not in self._tried:
            rho = math.exp(key)
            try:
                cover = Cover(self.f, self.axes, EllipticBox(self.box, self.axis, rho), self.budget)
            except NoCoverError as error:
                if error.out_of_budget:
                    self.wanted_more = True
                self._tried[key] = error
            else:
                if not cover.tighten(self._is_tight, self.budget // 16):
                    self.wanted_more = True
                self._tried[key] = Ellipse(rho, cover.upper())
        return self._tried[key]

    def _is_tight(self, log_lower: float, log_upper: float) -> bool:
        return log_upper < self.log_error or log_upper - log_lower < 1 + SLACK * (log_upper - self.log_error)
