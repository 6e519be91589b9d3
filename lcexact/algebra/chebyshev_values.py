"""Exact values of a Chebyshev polynomial and of its derivative, at all the points cos(kπ/m) at once."""

from collections.abc import Callable
from fractions import Fraction
from math import gcd
from typing import NamedTuple

import numpy as np
from flint import fmpq_mpoly, fmpq_mpoly_ctx

from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi, total

Recurrence = Callable[[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly], fmpq_mpoly]
CosineSeries = dict[int, Fraction]  # the c_e of Σ c_e cos eθ


class PointValues(NamedTuple):
    """A polynomial P at the points cos(kπ/m), for k = 0..m."""

    level: np.ndarray  # the value where it is 1 or −1, and else 0
    critical: np.ndarray  # whether P′ vanishes


def chebyshev_series(degree: int, recurrence: Recurrence) -> CosineSeries:
    """T_degree(cos θ), computed from T_0 = 1 and T_1 = x in the ring of Laurent polynomials in exp(iθ).

    `recurrence(x, current, previous)` gives T_(k+1) from x, T_k and T_(k−1). With T_a in place of x it
    gives T_(k+a) from T_k and T_(k−a), so one step doubles the degree.

    >>> chebyshev_series(5, lambda x, current, previous: 2 * x * current - previous)
    {5: Fraction(1, 1)}
    """
    w, v = fmpq_mpoly_ctx.get(("w", "v")).gens()  # exp(iθ) and exp(−iθ)
    one, x = w**0, (w + v) / 2

    def step(factor: fmpq_mpoly, current: fmpq_mpoly, previous: fmpq_mpoly) -> fmpq_mpoly:
        return _without_wv(recurrence(factor, current, previous))

    low, high = one, x  # T_k and T_(k+1), as k takes in the bits of the degree
    for bit in f"{degree:b}":
        if bit == "1":
            low, high = step(low, high, x), step(high, high, one)
        else:
            low, high = step(low, low, one), step(low, high, x)
    series: CosineSeries = {}
    for (a, b), c in low.terms():
        e = abs(int(a) - int(b))
        series[e] = series.get(e, Fraction(0)) + Fraction(int(c.p), int(c.q))
    return series


def _without_wv(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """The polynomial modulo wv − 1. Division would take one step for each power of wv."""
    ring = polynomial.context()
    terms = (ring.term(c, (a - min(a, b), b - min(a, b))) for (a, b), c in polynomial.terms())
    return sum(terms, ring.constant(0))


def point_values(series: CosineSeries, m: int) -> PointValues:
    """Evaluate the polynomial P with P(cos θ) = Σ c_e cos eθ, and P′, at each θ = kπ/m.

    By the chain rule, sin θ · P′(cos θ) = Σ c_e e sin eθ. At θ = 0 and π, where the sine vanishes, one
    more derivative gives cos θ · P′(cos θ) = Σ c_e e² cos eθ. All these sums have in k the period
    2m / gcd(2m, every e), so one period is evaluated.
    """

    def value(k: int) -> Cyclotomic:
        return total(c * cos_pi(e * k, m) for e, c in series.items())

    def slope_inside(k: int) -> Cyclotomic:
        return total(c * e * cos_pi(2 * e * k - m, 2 * m) for e, c in series.items())

    def slope_at_end(k: int) -> Cyclotomic:
        return total(c * e**2 * cos_pi(e * k, m) for e, c in series.items())

    period = range(min(2 * m // gcd(2 * m, *series), m + 1))
    level = np.resize([int(value(k) == 1) - int(value(k) == -1) for k in period], m + 1)
    critical = np.resize([slope_inside(k) == 0 for k in period], m + 1)
    critical[[0, m]] = slope_at_end(0) == 0, slope_at_end(m) == 0
    return PointValues(level, critical)
