"""A polynomial with a proven bound on its distance from a formula. docs/approximation-proof.md has the proof.

The result p has those terms of the reference q that lie in a spectrum Γ. Then |f − p| ≤ |f − q| + |q − p|.
Analysis bounds the first term. The second is at most the sum of the |c_γ| that were left out.
"""

import math
import sys
from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.proof.analysis import Analysis, analyse
from lcexact.approximation.proof.cover import log
from lcexact.approximation.proof.forecast import least_m
from lcexact.approximation.proof.reference import Reference, check_grid, grid_size, reference
from lcexact.approximation.request import Request
from lcexact.errors import InputError, LimitError
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.accuracy.proven import error_bound, rounded_to_doubles
from lcexact.interpolation.accuracy.remainder import BITS, Remainder, Series
from lcexact.interpolation.arithmetics.arithmetic import REAL, Parts
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import choose_arithmetic
from lcexact.interpolation.sizes import smallest_m_for_array

DIGITS_FOR_DOUBLES = 16
SHARE = 0.04  # of 10^-D max |f|, so that a printed radius, which covers the rounding too, stays below that
REFERENCE_SHARE, LEFT_OUT = 1 / 3, 0.6  # of the allowed error, for f − q and q − p; the rest is for the radii
FORECAST_SLACK = 1.1  # a forecast refuses only if it exceeds max_nodes by this factor
FEWER = "ask for fewer digits, take a smaller box or raise max_nodes"
QUICK_REFERENCE = 50_000  # nodes; up to here it is built just to name the size that is needed


def approximate_formula(formula: Formula, request: Request, names: Sequence[str]) -> Interpolant:
    analysis = analyse(formula, request.domain, names)
    _check_magnitude(analysis, request)
    p = _with_bound(analysis, request)
    return Interpolant(rounded_to_doubles(p) if request.digits is None else p)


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
    with balls.precision(BITS):
        relative = SHARE / arb(10) ** digits
        tolerance = (analysis.top * relative * REFERENCE_SHARE).lower()
        q = reference(analysis, tolerance, lambda degrees: _check_degrees(analysis, degrees, request))
        allowed = (q.top * relative).lower()
        nodes = _nodes_for(q, allowed, request)
        usual = choose_arithmetic(nodes, digits, is_exact=False)
        assert isinstance(usual, Balls)
        parts, left_out = _cut(q, nodes)
    remainder = q.remainder.plus(Remainder((left_out,)))
    p = Expansion(nodes, request.domain, Balls(digits, max(usual.bits, q.bits)), parts, remainder=remainder)
    bound = error_bound(p)
    if bound is None or not bound <= allowed:
        raise InputError(f"the bound does not reach {digits} digits at m = {nodes.m}; simplify the formula")
    return p


def _check_degrees(analysis: Analysis, degrees: Vector, request: Request) -> None:
    """A large reference is not built if the result is seen to have more than `max_nodes` nodes."""
    samples = grid_size(degrees)
    if samples <= QUICK_REFERENCE:
        return
    check_grid(degrees, limits.NODES.most)
    check_grid((max(degrees),), limit="the limit along one axis")
    check_grid(degrees, 2 ** (len(degrees) + 2) * request.max_nodes, "what max_nodes allows")
    if samples > request.max_nodes:  # a smaller grid takes no longer than a request that is granted
        digits = min(request.digits or DIGITS_FOR_DOUBLES, DIGITS_FOR_DOUBLES)
        m = least_m(analysis, degrees, LEFT_OUT * SHARE / 10**digits)
        needed = NodeSet(m).count()
        if needed > FORECAST_SLACK * request.max_nodes:
            raise LimitError(
                f"this needs about m = {m}, with {needed:,} nodes, or more, but max_nodes is "
                f"{request.max_nodes:,}; {FEWER}"
            )


def _nodes_for(q: Reference, allowed: arb, request: Request) -> NodeSet:
    """Few nodes, whose spectrum holds all terms of q but for the share `LEFT_OUT` of the allowed error."""
    irrelevant_bits = balls.binary_exponent(allowed) - q.coefficients[REAL].exponent - BITS
    parts = [part.coarser(irrelevant_bits) for part in q.coefficients.values()]
    magnitudes = np.sum([abs(part.doubles()) for part in parts], axis=0)
    nodes = NodeSet(smallest_m_for_array(magnitudes, float(LEFT_OUT * allowed / parts[0].unit)))
    if nodes.count() > request.max_nodes:
        raise LimitError(
            f"this needs m = {nodes.m}, with {nodes.count():,} nodes, but max_nodes is "
            f"{request.max_nodes:,}; {FEWER}"
        )
    return nodes


def _cut(q: Reference, nodes: NodeSet) -> tuple[Parts, Series]:
    """The coefficients of q over Γ, and the polynomial of all its other terms."""
    shape = q.coefficients[REAL].shape
    in_array = (nodes.spectrum < shape).all(axis=1)
    kept = tuple(nodes.spectrum[in_array].T)
    left_out = np.ones(shape, dtype=bool)
    left_out[kept] = False
    parts, total = {}, arb(0)
    for key, part in q.coefficients.items():
        parts[key] = np.full(len(nodes), arb(0))
        parts[key][in_array] = part[kept].balls()
        total += part[(left_out,)].absolute_sum()
    return parts, Series.of_polynomial(total, tuple(size - 1 for size in shape))
