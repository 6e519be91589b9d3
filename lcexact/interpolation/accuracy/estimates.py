"""An estimate of the distance between an interpolant and the function that was sampled.

The distance is at most 2 Σ |c_γ| over the frequencies of f outside Γ, the tail. The tail is unknown, so it
is read from the coefficients inside Γ, in two ways, and the larger answer is taken:

- If they decay fast, the tail is below the outermost coefficients: the last two along each line of Γ.
- If they decay slowly, as at a kink, the tail is many times that. It is extrapolated by a power law, fitted
  to Σ |c_γ| over two bands of frequencies at the edge of Γ.

Coefficients are scaled by a power of two before they become doubles, so that any magnitude works.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra.balls import as_mpf
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.transforms.plan import plan_for

BAND_WIDTHS = (1 / 4, 1 / 8)  # the narrow bands see a weak kink that a smooth part hides in the wide ones
NARROWEST_BAND = 3  # in frequencies; a symmetric function has only every second one
SLOWEST_POWER = 0.5  # the tail of √|x| falls like m^−0.5; a slower decay is taken for this one
FASTEST_POWER = 10
# On the nodes, the tail folds back into Γ, and may cancel the last band. Then a slow decay ends in a sudden
# drop at the edge, and the band before the last is the better measure of the tail.
CANCELLED_DECAY, CANCELLED_EDGE = 6, 0.4
# Few coefficients cannot tell a slow decay from the start of a fast one, so they are not extrapolated far.
FEW_FREQUENCIES, MOST_EXTRAPOLATION = 48, 9.5
ROUNDING = 2.0**-52  # of the largest coefficient: no float64 interpolant is closer to f than that
NOISE_LEVEL = 1e-9  # coefficients that stop decaying this far below the largest are noise in the data


def error_estimate(expansion: Expansion) -> mpmath.mpf:
    """The estimate of max |f − p|, or of its derivative, as an mpmath number."""
    if expansion.estimate is not None:
        return expansion.estimate
    m, gamma = expansion.nodes.m, expansion.nodes.spectrum
    orders = [expansion.differentiated.count(axis) for axis in range(len(m))]
    if any(order > m_j for order, m_j in zip(orders, m)):
        return mpmath.inf  # the derivative is zero whatever f is
    sampled = _undo_derivatives(expansion)
    # How much the derivatives magnify T_m: at the corners of the cube, and in its middle.
    steepest = math.prod(_end_derivative(m_j, order) for m_j, order in zip(m, orders))
    in_the_middle = math.prod(mpmath.mpf(m_j) ** order for m_j, order in zip(m, orders))

    # Fast decay: the outermost coefficients bound the tail.
    edge = series.outermost(gamma)
    c, unit = _scaled(sampled, edge)
    from_edge = 2 * float(abs(c) @ _edge_weights(gamma[edge], m, orders)) * steepest * unit
    if expansion.arithmetic.name == "float64":
        c, unit = _scaled(sampled, np.ones(len(gamma), dtype=bool))
        from_edge = max(from_edge, float(abs(c).max()) * ROUNDING * in_the_middle * unit)

    # Slow decay: extrapolate from the outer half of Γ, unless that holds only noise.
    level = levels(gamma, m)
    outer = level > 1 / 2
    c = np.zeros(len(gamma), dtype=complex)
    c[outer], unit = _scaled(sampled, outer)
    if not c.any():
        return from_edge
    if _is_noise(sampled, abs(c[outer]), unit, level[outer]):
        # The last quarter of the frequencies holds about half of the noise.
        return max(from_edge, 2 * _height(expansion.nodes, c, level > 3 / 4) * steepest * unit)

    candidates = [from_edge]
    for width, ratio in tail_ratios(abs(c), level, max(m)):
        tail = ratio * _height(expansion.nodes, c, level > 1 - width) * unit
        candidates.append(2 * tail * in_the_middle)
        if any(orders):
            both = level > 1 - 2 * width
            taper = np.sin(np.pi * (1 - level[both]) / (2 * width)) ** 2
            candidates.append(2 * tail * steepest * _share_at_ends(gamma[both], c[both] * taper, m, orders))
    if max(m) < FEW_FREQUENCIES:
        return min(max(candidates), MOST_EXTRAPOLATION * from_edge)
    return max(candidates)


def _height(nodes: NodeSet, c: np.ndarray, band: np.ndarray) -> float:
    """The largest value at the nodes of the terms in the band. In 3-D, Σ |c_γ| is often far larger."""
    return float(abs(plan_for(nodes).inverse(np.where(band, c, 0))).max())


def levels(gamma: np.ndarray, m: tuple[int, ...]) -> np.ndarray:
    """How far out each frequency is: the sum of its two largest γ_j/m_j, which is 1 at the edge of Γ."""
    return np.sort(gamma / np.array(m), axis=1)[:, -2:].sum(axis=1)


def tail_ratios(magnitudes: np.ndarray, level: np.ndarray, degree: int) -> Iterator[tuple[float, float]]:
    """Pairs of the width of a band, and the tail beyond level 1 divided by the sum over the last band.

    `magnitudes` are the |c_γ|, and `degree` frequencies span the levels 0 to 1. With γ_j/m_j for the level
    and m_j for the degree, this is the decay along one axis.
    """
    for share in BAND_WIDTHS:
        count = 2 * round(share * degree / 2)
        if count < NARROWEST_BAND:
            continue
        width = (count - 1e-6) / degree  # no rounding decides the band of a frequency
        last = magnitudes[level > 1 - width].sum()
        before = magnitudes[(level > 1 - 2 * width + 1e-12) & (level <= 1 - width)].sum()
        if not last:
            continue
        at_edge = magnitudes[level > 1 - (2 - 1e-6) / degree].sum() * count / 2
        if share == BAND_WIDTHS[0] and before < CANCELLED_DECAY * last and at_edge < CANCELLED_EDGE * last:
            yield width, before / last
        # If the sum beyond the level t is C t^−power, then before/last is about this ratio of middles.
        middles = (1 - width / 2) / (1 - 3 * width / 2)
        power = max(math.log(max(before / last, 1), middles) - 1, SLOWEST_POWER)
        if power > max(degree / 4, FASTEST_POWER):
            continue  # such a decay is geometric or faster, and the outermost coefficients exceed the tail
        remaining = (1 - width) ** power
        yield width, remaining / (1 - remaining)


def _undo_derivatives(expansion: Expansion) -> Expansion:
    """The coefficients before the derivatives were taken. The lowest ones are lost, and become 0.

    They keep the factors 1/half_width that the derivatives took from the box.
    """

    def integrate(c: np.ndarray) -> np.ndarray:
        for axis in expansion.differentiated:
            c = series.antiderivative(expansion.arithmetic, expansion.nodes.spectrum, c, axis)
        return c

    return replace(expansion, parts=expansion.map(integrate), differentiated=())


def _scaled(expansion: Expansion, chosen: np.ndarray) -> tuple[np.ndarray, mpmath.mpf]:
    """The chosen coefficients as complex doubles of at most about 1, and their unit, a power of two."""
    parts = [part[chosen] for part in expansion.parts.values()]
    if expansion.arithmetic.name == "float64":
        exponent = math.frexp(max(abs(part).max(initial=0) for part in parts))[1]
        doubles = [np.ldexp(part, -exponent) for part in parts]
    else:
        numbers = [[_approximate(c) for c in part] for part in parts]
        exponent = max((mpmath.mag(c) for part in numbers for c in part if c), default=0)
        doubles = [np.array([float(mpmath.ldexp(c, -exponent)) for c in part]) for part in numbers]
    scaled = doubles[0].astype(complex)
    if len(doubles) > 1:
        scaled += 1j * doubles[1]
    return scaled, mpmath.ldexp(1, exponent)


def _approximate(c: arb | Cyclotomic) -> mpmath.mpf:
    if isinstance(c, arb):
        return as_mpf(c.mid())
    return c.to_mpmath(17)


def _is_noise(expansion: Expansion, magnitudes: np.ndarray, unit: mpmath.mpf, level: np.ndarray) -> bool:
    """Whether the last band holds only the rounding of the arithmetic, or that of the data."""
    last, before = magnitudes[level > 3 / 4], magnitudes[level <= 3 / 4]
    if not (last.size and before.size):
        return False
    largest = _scaled(expansion, np.ones(len(expansion.nodes), dtype=bool))[1]
    share = float(last.max()) * unit / largest
    if expansion.arithmetic.name == "float64" and share < 4 * ROUNDING:
        return True
    if expansion.arithmetic.digits and share < mpmath.mpf(10) ** -expansion.arithmetic.digits:
        return True
    return bool(share < NOISE_LEVEL and before.mean() < 1.3 * last.mean())


def _end_derivative(k: int, order: int) -> mpmath.mpf:
    """The derivative of T_k at 1, which is its largest on [−1, 1]."""
    return mpmath.fprod(mpmath.mpf(k * k - i * i) / (2 * i + 1) for i in range(order))


def _steepness(k: np.ndarray, m: int, order: int) -> np.ndarray:
    """The derivative of each T_k at 1, divided by that of T_m."""
    ratio = np.ones(len(k))
    for i in range(order):
        ratio *= np.maximum(k * k - i * i, 0) / (m * m - i * i)
    return ratio


def _edge_weights(gamma: np.ndarray, m: tuple[int, ...], orders: list[int]) -> np.ndarray:
    """How much the derivatives magnify the error at each frequency, relative to the steepest T_γ.

    On an axis of Γ the error is a multiple of T_(k+1) − T_(k−1), whose derivatives nearly cancel.
    """
    weights = np.ones(len(gamma))
    on_an_axis = np.count_nonzero(gamma, axis=1) == 1
    for k, m_j, order in zip(gamma.T, m, orders):
        if order:
            difference = (_steepness(k + 1, m_j, order) - _steepness(abs(k - 1), m_j, order)) / 2
            weights *= np.where(on_an_axis, difference, _steepness(k, m_j, order))
    return weights


def _share_at_ends(gamma: np.ndarray, c: np.ndarray, m: tuple[int, ...], orders: list[int]) -> float:
    """How near the derivative of Σ c_γ T_γ comes, on the faces of the cube, to the steepest that it could be.

    The signs matter: the terms add up on a face where f is singular, and cancel elsewhere.
    """
    total = abs(c).sum()
    if not total:
        return 0.0
    for k, m_j, order in zip(gamma.T, m, orders):
        c = c * _steepness(k, m_j, order)
    magnitudes = []
    for axis in np.flatnonzero(orders).tolist():
        _, line = series.lines(gamma, axis)
        for terms in (c, c * (-1) ** gamma[:, axis]):
            magnitudes.append(np.hypot(np.bincount(line, terms.real), np.bincount(line, terms.imag)).sum())
    return float(max(magnitudes) / total)
