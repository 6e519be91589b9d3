"""Approximation of a Python callable. Samples decide everything here, so nothing is proven.

1. A few lines along each axis give the degree n_j that f needs there.
2. A reference interpolant, with m_j somewhat above n_j, is accepted if its outermost coefficients are small
   and it agrees with f at test points off the nodes. If not, the lines through the worst point are
   resolved too, and m grows.
3. The coefficients of the reference show a smaller m that is enough. That interpolant is tested again.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.request import Request
from lcexact.approximation.unproven import lines
from lcexact.approximation.unproven.sampled import Magnitude, Sampled
from lcexact.errors import InputError, LimitError
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.accuracy.estimates import levels
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.interpolation.sizes import smallest_m

# Γ holds the γ with γ_i/m_i + γ_j/m_j < 1. So m_j = n_j holds the axes, and m_j = 2 n_j all γ ≤ n.
FIRST_STRETCH, GROWTH = 1.5, 1.4
MARGIN = 16  # with digits, the reference must be this much closer than is asked, as samples miss the maximum
AMPLIFICATION = 4  # in float64, the error may be this many times the noise in the values
MOST_ROUNDS = 12


class _Fit(NamedTuple):
    p: Interpolant
    error: Magnitude  # sampled
    worst: np.ndarray  # where, in the cube


def approximate_callable(function: Callable[..., object], request: Request) -> Interpolant:
    with balls.mpmath_precision(53):  # for absolute values; the function is called at a higher precision
        f = Sampled(function, request)
        p = _shortened(f, _reference(f))
    return Interpolant(replace(expansion_of(p), domain=request.domain, unproven=True))


class _Degrees:
    """The highest degree on each axis, and the highest noise, over the lines so far."""

    def __init__(self, f: Sampled) -> None:
        self.f = f
        self.n = [0] * f.request.dimension
        self.noise: Magnitude = 0.0

    def add_lines(self, point: np.ndarray) -> None:
        for axis in range(len(self.n)):
            line = lines.resolve(self.f, point, axis)
            self.n[axis], self.noise = max(self.n[axis], line.degree), max(self.noise, line.noise)

    def allowed_error(self) -> Magnitude:
        if self.f.request.digits is None:
            return AMPLIFICATION * max(self.noise, 4 * lines.tolerance(self.f))
        return lines.tolerance(self.f) / MARGIN


def _reference(f: Sampled) -> _Fit:
    degrees = _Degrees(f)
    degrees.add_lines(f.points[abs(f.values).argmax()])
    if f.request.dimension > 1:
        degrees.add_lines(f.points[0])
    stretch, previous, least = FIRST_STRETCH, None, 1
    for _ in range(MOST_ROUNDS):
        wanted = tuple(_odd(max(stretch * n + 1, least)) for n in degrees.n)
        m = _within_limit(f, wanted, degrees.n)
        edge = _at_edge(f.interpolant(m))
        f.test_near(edge.worst, m)  # next to a singularity, the error is narrow
        fit = _tested(f, edge.p)
        if m != wanted:  # there is no room for frequencies to spare, so the test points decide alone
            if fit.error <= max(degrees.allowed_error(), lines.tolerance(f) / 2):
                return fit
            raise _too_many(f, f"m = {m} reaches {lines.accuracy_text(fit.error, f.scale)}")
        fit = max(fit, edge, key=lambda one: one.error)
        if fit.error <= degrees.allowed_error():
            return fit
        known = list(degrees.n)
        degrees.add_lines(fit.worst)
        if any(n > GROWTH * old for n, old in zip(degrees.n, known)):  # a feature that the first lines missed
            previous = None
            continue
        if fit.error <= degrees.allowed_error():
            return fit
        if previous is not None and _is_plateau(f, previous, fit):
            return min(previous, fit, key=lambda one: one.error)
        stretch, previous, least = stretch * GROWTH, fit, least + 2
    raise InputError(
        f"the function reaches {lines.accuracy_text(fit.error, f.scale)} with m = {m}, and larger sets do "
        f"not help; it seems to be noisy or singular near {f.place(fit.worst)}, so ask for fewer digits"
    )


def _odd(size: float) -> int:
    """An odd m_j has no node in the middle of the axis, where functions such as sin(x)/x have no value."""
    return math.ceil(size) | 1


def _most_nodes(request: Request) -> int:
    if request.digits is None:
        return request.max_nodes
    return min(request.max_nodes, limits.DIGITS_TIMES_NODES.most // max(request.digits, 100))


def _within_limit(f: Sampled, wanted: Vector, degrees: list[int]) -> Vector:
    """The wanted m, or else the largest below it that is allowed."""
    least = tuple(_odd(n) for n in degrees)
    most, m = _most_nodes(f.request), wanted
    needed = NodeSet(least).count()
    if needed > most:
        raise _too_many(f, f"it needs at least m = {least}, which has {needed:,} nodes")
    while NodeSet(m).count() > most:
        m = tuple(max(_odd(0.99 * m_j - 2), low) for m_j, low in zip(m, least))
    return m


def _too_many(f: Sampled, finding: str) -> LimitError:
    most = _most_nodes(f.request)
    if most == f.request.max_nodes:
        return LimitError(
            f"the function needs more than max_nodes = {most:,} nodes: {finding}; "
            "raise max_nodes, ask for fewer digits, or take a smaller box"
        )
    return LimitError(
        f"the function needs more than {most:,} nodes, the limit at {f.request.digits} digits: {finding}; "
        "ask for fewer digits, or take a smaller box"
    )


def _tested(f: Sampled, p: Interpolant) -> _Fit:
    return _Fit(p, *f.largest_error(p))


def _edge(nodes: NodeSet) -> np.ndarray:
    """The outermost frequencies. The band is at least two wide, as a symmetric f has only every second."""
    width = min(max(2.5 / max(nodes.m), 1 / 16), 1 / 4)
    return levels(nodes.spectrum, nodes.m) > 1 - width


def _at_edge(p: Interpolant) -> _Fit:
    """The error that the outermost coefficients suggest."""
    unit, heights = lines.part_at_nodes(p, _edge(p.nodes))
    return _Fit(p, unit * heights.max(), p.nodes.points[heights.argmax()])


def _is_plateau(f: Sampled, smaller: _Fit, larger: _Fit) -> bool:
    """Whether the convergence has stalled, at an acceptable level."""
    highest = lines.NOISIEST * f.scale if f.request.digits is None else lines.tolerance(f) / 2
    return bool(smaller.error / 2 <= larger.error <= highest)


def _shortened(f: Sampled, reference: _Fit) -> Interpolant:
    """An interpolant on fewer nodes that passes the test too, or else the reference."""
    q, tolerance = reference.p, lines.tolerance(f)
    if not tolerance:
        return q
    magnitudes = abs(q.coefficients)
    if f.request.digits is None:
        noise = 2 * magnitudes[_edge(q.nodes)].max()
        magnitudes = np.where(magnitudes > noise, magnitudes, 0)
        dropped = max(tolerance, reference.error / 8)
        allowed = max(4 * tolerance, 2 * reference.error)
    else:
        dropped, allowed = tolerance / 4, tolerance  # aliasing can double what is dropped
    relative = np.minimum(magnitudes / dropped, 2.0).astype(float)  # no frequency above 1 can be dropped
    m = tuple(map(_odd, smallest_m(q.nodes.spectrum, relative, 1.0)))
    if NodeSet(m).count() >= len(q.nodes):
        return q
    shorter = _tested(f, f.interpolant(m))
    return shorter.p if shorter.error <= allowed else q
