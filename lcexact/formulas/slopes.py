"""Slope arithmetic: enclosures in which the terms of a sum cancel to first order.

Balls alone overestimate x² − 2xy + y² in proportion to the width of a cell. With slopes, the excess falls
with the square of the width.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flint import acb

from lcexact.formulas.wide_balls import common


class SlopeForm(NamedTuple):
    """A function g on balls X_j with midpoints m_j.

    At each point x of the balls, g(x) lies in `values`. It also equals c + Σ s_j (x_j − m_j), for some c in
    `centre` and some s_j in `slopes[j]`, which may depend on x. An absent slope is zero.
    """

    values: acb
    centre: acb
    slopes: dict[int, acb]

    @classmethod
    def of_variable(cls, axis: int, ball: acb) -> "SlopeForm":
        return cls(ball, ball.mid(), {axis: acb(1)})

    @classmethod
    def of_values(cls, values: acb) -> "SlopeForm":
        """For a function of which only an enclosure is known."""
        return cls(values, values, {})

    def plus(self, other: "SlopeForm") -> "SlopeForm":
        return SlopeForm(
            self.values + other.values, self.centre + other.centre, _sum(self.slopes, other.slopes)
        )

    def times(self, other: "SlopeForm") -> "SlopeForm":
        """If c and c′ are the centres of g and h, then gh − cc′ = (g − c) h + c (h − c′)."""
        slopes = _sum(_scaled(self.slopes, other.values), _scaled(other.slopes, self.centre))
        return SlopeForm(self.values * other.values, self.centre * other.centre, slopes)

    def hull(self) -> acb:
        """A rectangle that holds each segment from c to g(x)."""
        return self.values.union(self.centre)

    def composed(self, values: acb, centre: acb, quotient: acb) -> "SlopeForm":
        """φ(g), from enclosures of φ(g), of φ(c) and of the difference quotient (φ(g) − φ(c))/(g − c)."""
        if not (centre.is_finite() and quotient.is_finite()):
            return SlopeForm.of_values(values)
        return SlopeForm(values, centre, _scaled(self.slopes, quotient))

    def narrowed(self, x: Sequence[acb]) -> "SlopeForm":
        """With the values that both enclosures allow."""
        by_slopes = sum((slope * (x[j] - x[j].mid()) for j, slope in self.slopes.items()), self.centre)
        return self._replace(values=common(self.values, by_slopes))


def _sum(first: dict[int, acb], second: dict[int, acb]) -> dict[int, acb]:
    zero = acb(0)
    return {j: first.get(j, zero) + second.get(j, zero) for j in first | second}


def _scaled(slopes: dict[int, acb], factor: acb) -> dict[int, acb]:
    return {j: slope * factor for j, slope in slopes.items()}
