"""An interpolant of a formula with a proven bound on its error. docs/approximation-proof.md has the proof.

For a reference q, |f − p| ≤ |f − q| + |q − p|. The first term is bounded by analysis. The second is a
polynomial, which is at most the sum of the absolute values of its coefficients.
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.proof.analysis import Analysis, analyse
from lcexact.approximation.proof.cover import log
from lcexact.approximation.proof.forecast import least_m
from lcexact.approximation.proof.reference import Reference, reference
from lcexact.approximation.request import Request
from lcexact.errors import InputError, LimitError
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.accuracy.proven import rounded_to_doubles
from lcexact.interpolation.accuracy.remainder import Remainder, Series
from lcexact.interpolation.arithmetics.arithmetic import REAL, Parts
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant, expansion_of, interpolant_of
from lcexact.interpolation.interpolate import choose_arithmetic, with_digits
from lcexact.interpolation.sizes import smallest_m

DIGITS_FOR_DOUBLES = 16
SHARE = 0.04  # of 10^-D max |f|, so that a printed radius, which covers the rounding too, stays below that
# Each term outside Γ counts twice in the error: it is missing, and it changes its alias.
LEFT_OUT = 0.4  # the share of the allowed error that those terms may add up to
FORECAST_SLACK = 1.1  # a forecast refuses only if it exceeds max_nodes by this factor
FEWER = "ask for fewer digits, take a smaller box or raise max_nodes"
QUICK_REFERENCE = 50_000  # nodes; up to here it is built just to name the size that is needed


def approximate_formula(formula: Formula, request: Request, names: Sequence[str]) -> Interpolant:
    if request.digits is None:
        request.domain.check_fits_doubles()
    analysis = analyse(formula, request.domain, names)
    _check_magnitude(analysis, request)
    p = _with_bound(analysis, request)
    return interpolant_of(rounded_to_doubles(p) if request.digits is None else p)


def _check_magnitude(analysis: Analysis, request: Request) -> None:
    if analysis.ceiling.is_zero():
        return
    if analysis.top.is_zero():
        raise InputError(
            "the formula cannot be told from zero on the box, so no bound relative to its largest value "
            "can be proven; simplify it"
        )
    limits.MAGNITUDE.check(min(abs(log(analysis.top)) / math.log(10), 1e19), "scale the formula")
    if request.digits is None and not 1e-290 < analysis.top < sys.float_info.max:
        raise InputError("the values of the formula are too small or too large for doubles; use digits")


def _with_bound(analysis: Analysis, request: Request) -> Expansion:
    digits = request.digits or DIGITS_FOR_DOUBLES
    if analysis.ceiling.is_zero():
        return replace(_interpolant(analysis, (1,) * request.dimension, request), remainder=Remainder(()))
    with balls.precision(64):
        relative = SHARE / arb(10) ** digits
    for attempt in range(4):  # the first is almost always enough
        with balls.precision(64):
            tolerance = (analysis.top * relative / 10 ** (1 + 2 * attempt)).lower()
        q = reference(analysis, tolerance, lambda degrees: _check_degrees(analysis, degrees, request))
        with balls.precision(q.bits):
            allowed = (q.top * relative).lower()
            gamma, magnitudes = _magnitudes(q.parts, allowed)
            m = smallest_m(gamma, magnitudes, LEFT_OUT / 2**attempt)
        p = _interpolant(analysis, m, request)
        remainder = q.remainder.plus(Remainder((_difference(q, p),)))
        if remainder.bound() <= allowed:
            return replace(p, remainder=remainder)
    raise InputError(f"the bound does not reach {digits} digits at m = {m}; simplify the formula")


def _check_degrees(analysis: Analysis, degrees: Vector, request: Request) -> None:
    """A large reference is not built if the result would have more than `max_nodes` nodes."""
    nodes = math.prod(n + 1 for n in degrees)
    if nodes <= QUICK_REFERENCE:
        return
    if nodes > 2 ** (len(degrees) + 2) * request.max_nodes:
        raise LimitError(
            f"the proof needs the degrees {degrees}, which take {nodes:,} nodes, far more than max_nodes = "
            f"{request.max_nodes:,}; {FEWER}"
        )
    if request.max_nodes / 2 < nodes <= limits.REFERENCE_NODES.most:
        digits = min(request.digits or DIGITS_FOR_DOUBLES, DIGITS_FOR_DOUBLES)
        m = least_m(analysis, degrees, LEFT_OUT * SHARE / 10**digits)
        needed = NodeSet(m).count()
        if needed > FORECAST_SLACK * request.max_nodes:
            raise LimitError(
                f"this needs about m = {m}, with {needed:,} nodes, or more, but max_nodes is "
                f"{request.max_nodes:,}; {FEWER}"
            )


def _magnitudes(parts: Parts, unit: arb) -> tuple[np.ndarray, np.ndarray]:
    """All frequencies of a tensor of coefficients, and |c_γ|/unit for each."""
    shape, scale = parts[REAL].shape, 1 / unit
    magnitudes = sum(np.minimum(abs((part * scale).astype(float)), 1e9) for part in parts.values())
    return np.indices(shape).reshape(len(shape), -1).T, np.ravel(magnitudes)


def _interpolant(analysis: Analysis, m: Vector, request: Request) -> Expansion:
    nodes, digits = NodeSet(m), request.digits or DIGITS_FOR_DOUBLES
    if nodes.count() > request.max_nodes:
        raise LimitError(
            f"this needs m = {m}, with {nodes.count():,} nodes, but max_nodes is {request.max_nodes:,}; "
            f"{FEWER}"
        )
    usual = choose_arithmetic(nodes, digits, is_exact=False)
    assert isinstance(usual, Balls)
    # The bound counts the radii of all coefficients, so each must be smaller by their number.
    stricter = Balls(digits + len(str(len(nodes))), usual.bits)
    p = expansion_of(with_digits(nodes, analysis.domain, analysis.formula, stricter))
    assert isinstance(p.arithmetic, Balls)
    return replace(p, arithmetic=Balls(digits, p.arithmetic.bits))


def _difference(q: Reference, p: Expansion) -> Series:
    """q − p, for all polynomials with coefficients in their balls."""
    gamma, shape = p.nodes.spectrum, q.parts[REAL].shape
    shared = (gamma < shape).all(axis=1)
    total = arb(0)
    with balls.precision(q.bits):
        for key in {*q.parts, *p.parts}:
            of_q = q.parts[key].copy() if key in q.parts else np.full(shape, arb(0))
            of_p = p.parts[key] if key in p.parts else np.full(len(gamma), arb(0))
            of_q[tuple(gamma[shared].T)] -= of_p[shared]
            total += sum(map(arb.abs_upper, [*of_q.ravel().tolist(), *of_p[~shared].tolist()]))
    degrees = tuple(max(size - 1, m_j) for size, m_j in zip(shape, p.nodes.m))
    return Series.of_polynomial(total, degrees)
