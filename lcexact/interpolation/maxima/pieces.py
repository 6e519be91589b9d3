"""A polynomial on a part of the cube, expanded afresh so that doubles resolve it there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.geometry.rows import cartesian
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.maxima.rounding import BITS
from lcexact.interpolation.transforms.ball_sums import cosine_balls, lobatto_coefficients

Side = tuple[arb, arb]  # the lower and the upper end, as balls of radius zero
WORK_PER_COEFFICIENT = 20  # and axis, in units of the time for one cosine in doubles


def on_side(side: Side, t: arb) -> arb:
    """The affine map of [−1, 1] onto the side."""
    low, high = side
    return (low * (1 - t) + high * (1 + t)) / 2


def working_bits(size: arb, tolerance: arb, gamma: np.ndarray) -> int:
    """A precision at which a series with Σ |c_γ| ≤ size is evaluated far better than to the tolerance."""
    with balls.precision(BITS):
        ratio = math.ceil((size / tolerance + 1).log_base(2))  # only the speed depends on this rounding
    return ratio + 2 * int(gamma.sum(axis=1).max()).bit_length() + 4 * gamma.shape[1] + 32


@dataclass(frozen=True)
class Piece:
    """Stands for a polynomial P on a part of the cube, which is stretched to the whole cube of t.

    There, P − Σ c_γ T_γ(t) lies in the ball `constant`. No γ is zero, and the c_γ have radius zero.
    """

    gamma: np.ndarray
    coefficients: np.ndarray
    constant: arb
    size: arb  # holds Σ |c_γ|

    @classmethod
    def of(cls, gamma: np.ndarray, coefficients: np.ndarray, constant: arb, allowance: arb) -> "Piece":
        """From a series in balls that begins with γ = 0. Tiny terms, up to `allowance`, are dropped."""
        middles = elementwise(arb.mid, coefficients[1:])
        with balls.precision(BITS):
            magnitudes = np.abs(middles)
            is_kept = magnitudes > allowance / len(coefficients)
            slack = sum(map(arb.rad, coefficients[1:]), arb(0)) + magnitudes[~is_kept].sum()
        constant = constant + coefficients[0] + arb(0, slack)
        return cls(gamma[1:][is_kept], middles[is_kept], constant, np.abs(middles[is_kept]).sum() + arb(0))

    def _degrees_on(self, sides: Sequence[Side], allowance: arb) -> tuple[list[int], arb]:
        """Degrees at which the series is interpolated on these sides, and a bound on the error of that."""
        with balls.precision(BITS):
            share = (allowance / self.size).min(arb(1)) / (2 * len(sides))
            found = [_degree(n, side, share) for n, side in zip(self.gamma.max(axis=0).tolist(), sides)]
            growth = sum((error.log1p() for _, error in found), arb(0)).expm1()  # ∏ (1 + error) − 1
            return [degree for degree, _ in found], self.size * growth

    def work(self, sides: Sequence[Side], allowance: arb) -> int:
        """About how long `restricted` takes at a low precision, in units of the time for one cosine."""
        points = [n + 1 for n in self._degrees_on(sides, allowance)[0]]
        entries = len(self.gamma) + math.prod(points)
        polynomials = sum(k * n for k, n in zip(points, self.gamma.max(axis=0).tolist()))
        return WORK_PER_COEFFICIENT * len(sides) * entries + 10 * polynomials + max(points) * entries // 4

    def restricted(self, sides: Sequence[Side], allowance: arb) -> "Piece":
        """The piece for a part of this one's cube. Its constant is wider by up to about 2 · `allowance`."""
        degrees, error = self._degrees_on(sides, allowance)
        arithmetic = Balls(0, working_bits(self.size, allowance, self.gamma))
        with arithmetic.working():
            nodes = [cosine_balls(n) if n else np.array([arb(1)]) for n in degrees]
            points = [np.array([on_side(side, t) for t in axis]) for side, axis in zip(sides, nodes)]
            array = series.on_grid(arithmetic, self.gamma, self.coefficients, points)
            for _ in degrees:
                array = lobatto_coefficients(array)
        gamma = cartesian([np.arange(n + 1) for n in degrees])
        return Piece.of(gamma, array.ravel(), self.constant + arb(0, error), allowance)


def _degree(n: int, side: Side, tolerance: arb) -> tuple[int, arb]:
    """A degree at which to interpolate T_0, ..., T_n on the side, and a bound on the errors.

    With K Chebyshev extreme points on a side of length w, the error is at most 4 (w/4)^K T_n^(K)(1)/K!.
    """
    width, error = side[1] - side[0], arb(4)
    if width.is_zero():
        return 0, arb(0)
    for degree in range(n):  # K = degree + 1, and T_n^(K)(1) = ∏_(i < K) (n² − i²)/(2i + 1)
        error *= width / 4 * (n**2 - degree**2) / ((2 * degree + 1) * (degree + 1))
        if degree and error <= tolerance:
            return degree, error
    return n, arb(0)
