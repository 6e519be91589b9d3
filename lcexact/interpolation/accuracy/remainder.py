"""What is proven about f − p on the box, in a form that survives sums, products and derivatives.

The difference is written as series of polynomials with known degrees and bounds. Markov's inequality,
max |h′| ≤ N² max |h| for a polynomial h of degree N on [−1, 1], then bounds each derivative.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from math import prod
from operator import add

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

    def steps_for(self, degrees: Sequence[int]) -> Vector:
        """The steps at which `widened` keeps the bound: they grow with the degrees where there is a power."""
        return tuple(
            -(-step * new // old) if power else step
            for old, new, step, power in zip(self.degrees, degrees, self.steps, self.powers)
        )

    def widened(self, degrees: Vector, steps: Vector) -> "Series":
        """The same polynomials, described by degrees and steps that are no lower.

        The size shrinks, since (n + k·t)/(n′ + k·t′) ≤ max(n/n′, t/t′).
        """
        size = self.size
        with balls.precision(BITS):
            for j, power in enumerate(self.powers):
                ratio = max(Fraction(self.degrees[j], degrees[j]), Fraction(self.steps[j], steps[j] or 1))
                size *= balls.rational_ball(ratio) ** power
            return Series(size.upper(), degrees, steps, self.powers)

    def without_axis(self, axis: int) -> "Series":
        """For the polynomials with one variable fixed in [−1, 1], or averaged over it.

        That axis and the highest of the others get equal degrees and steps. Then one power serves for both.
        """
        others = [j for j in range(len(self.degrees)) if j != axis]
        heir = max(others, key=lambda j: self.degrees[j])
        degrees = list(self.degrees)
        degrees[axis] = degrees[heir] = max(degrees[axis], degrees[heir])
        steps = list(self.steps_for(degrees))
        steps[axis] = steps[heir] = max(steps[axis], steps[heir])
        powers = list(self.powers)
        powers[heir] += powers[axis]
        size = self.widened(tuple(degrees), tuple(steps)).size
        return Series(size, *(tuple(entries[j] for j in others) for entries in (degrees, steps, powers)))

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

    def plus_polynomial(self, bound: arb, degrees: Vector) -> "Remainder":
        """With one more polynomial g, of these degrees and with |g| ≤ bound."""
        if bound.is_zero():
            return self
        return Remainder.of([*self.series, Series.of_polynomial(bound, degrees)])

    def times_partial_sums(self, norm: arb, degrees: Vector, other: "Remainder") -> "Remainder":
        """Each h_k times a partial sum of g = Q + `other`: Q and the terms up to the k-th at most.

        Q has these degrees, and |Q| ≤ norm. Series with equal powers are merged, to keep the list short.
        """
        added_degrees = _highest([degrees, *(one.degrees for one in other.series)])
        added_steps = _highest([(0,) * len(degrees), *(one.steps for one in other.series)])
        products = []
        for powers in dict.fromkeys(one.powers for one in self.series):
            alike = [one for one in self.series if one.powers == powers]
            new_degrees = tuple(map(add, _highest(one.degrees for one in alike), added_degrees))
            least_steps = tuple(map(add, _highest(one.steps for one in alike), added_steps))
            new_steps = _highest([least_steps, *(one.steps_for(new_degrees) for one in alike)])
            products += [one.widened(new_degrees, new_steps) for one in alike]
        with balls.precision(BITS):
            return Remainder.of(products).times(norm + other.bound())

    def without_axis(self, axis: int) -> "Remainder":
        return Remainder.of(one.without_axis(axis) for one in self.series)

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


def _highest(vectors: Iterable[Vector]) -> Vector:
    """The largest entry on each axis."""
    return tuple(max(entries) for entries in zip(*vectors))
