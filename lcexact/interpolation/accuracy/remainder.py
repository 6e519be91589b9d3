"""What is proven about f − p on the box, in a form that survives sums, scaling and derivatives.

The difference is written as series of polynomials with known degrees and bounds. Markov's inequality,
max |h′| ≤ N² max |h| for a polynomial h of degree N on [−1, 1], then bounds each derivative.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count
from math import prod

from flint import arb

from lcexact.algebra import balls
from lcexact.geometry.arguments import Vector

BITS = 64  # for bounds, which are always rounded up
DECAY = 4  # the 4 in the bound of a `Series`


@dataclass(frozen=True)
class Series:
    """Σ_(k ≥ 0) h_k, for polynomials h_k on the cube.

    The degree of h_k in x_j is at most N_jk = degrees[j] + k·steps[j], and
    |h_k| ≤ size · 4^−k · ∏_j N_jk^powers[j]. All degrees are at least 1.
    """

    size: arb
    degrees: Vector
    steps: Vector
    powers: Vector

    @classmethod
    def of_polynomial(cls, bound: arb, degrees: Vector) -> "Series":
        """One polynomial g with |g| ≤ bound, as the series of h_k = (3/4) 4^−k g."""
        zeros = (0,) * len(degrees)
        with balls.precision(BITS):
            size = (bound * (DECAY - 1) / DECAY).upper()
        return cls(size, tuple(max(n, 1) for n in degrees), steps=zeros, powers=zeros)

    def bound(self) -> arb:
        """A bound on Σ |h_k|.

        The ratio of successive terms decreases. Once it is below 1/2, a geometric series bounds the rest.
        """
        with balls.precision(BITS):
            total, term = arb(0), self._term(0)
            for k in count(1):
                following = self._term(k)
                ratio = following / term
                if ratio < 0.5:
                    break
                total, term = total + term, following
            return (self.size * (total + term / (1 - ratio))).upper()

    def _term(self, k: int) -> arb:
        factors = (
            arb(n + k * step) ** power for n, step, power in zip(self.degrees, self.steps, self.powers)
        )
        return prod(factors, start=arb(DECAY) ** -k)


@dataclass(frozen=True)
class Remainder:
    """f − P is the sum of these series, for some P with coefficients in the interpolant's balls."""

    series: tuple[Series, ...]

    @classmethod
    def of(cls, series: Iterable[Series]) -> "Remainder":
        """Series of one shape are merged, so that repeated sums keep the list short."""
        sizes: dict[tuple[Vector, Vector, Vector], arb] = {}
        with balls.precision(BITS):
            for one in series:
                shape = (one.degrees, one.steps, one.powers)
                sizes[shape] = (sizes.get(shape, 0) + one.size).upper()
        return cls(tuple(Series(size, *shape) for shape, size in sizes.items()))

    def bound(self) -> arb:
        """A number that |f − P| does not exceed on the box."""
        with balls.precision(BITS):
            return sum((one.bound() for one in self.series), arb(0)).upper()

    def order(self) -> int:
        """How many derivatives have been taken, over all axes."""
        return max((sum(one.powers) // 2 for one in self.series), default=0)

    def plus(self, other: "Remainder") -> "Remainder":
        return Remainder.of(self.series + other.series)

    def times(self, factor: arb) -> "Remainder":
        """For any real or complex factor whose absolute value is at most |factor|."""
        with balls.precision(BITS):
            return Remainder.of(replace(one, size=one.size * factor.abs_upper()) for one in self.series)

    def derivative(self, axis: int, order: int, half_width: arb) -> "Remainder":
        """For the derivative by the variable of the box, whose side on that axis has this half width."""
        steeper = []
        for one in self.series:
            powers = list(one.powers)
            powers[axis] += 2 * order
            steeper.append(replace(one, powers=tuple(powers)))
        with balls.precision(BITS):
            return Remainder(tuple(steeper)).times(half_width**-order)
