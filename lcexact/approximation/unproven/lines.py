"""The degree that a callable needs along one line of the box, from the decay of its coefficients there.

In several variables, the aliases of one axis land among the coefficients of another. Along a line they
cannot, and a line is cheap. So lines tell the axes apart, and they show a kink or noise early.
"""

import sys
from typing import NamedTuple

import mpmath
import numpy as np

from lcexact import limits
from lcexact.approximation.unproven.sampled import Magnitude, Sampled
from lcexact.errors import InputError, LimitError
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.transforms.plan import plan_for

EPSILON = sys.float_info.epsilon
ROUNDING = 16 * EPSILON  # of the largest |f|: this much noise is accepted at once
NOISIEST = 1e-10  # of the largest |f|: in float64, more noise than this is refused
FIRST_DEGREE = 31  # then 63, 127, ...; an odd m has no node in the middle, where 0/0 is most common
# A wave that is not yet resolved looks like noise. So a plateau must last up to this degree.
NOISE_DEGREE = 4_095
FLAT = 1.5  # the most by which a plateau falls; the coefficients of a kink fall by 3 over the same bands


class LineDegree(NamedTuple):
    degree: int
    noise: Magnitude  # the height of the noise in the values of f; zero with digits


def tolerance(f: Sampled) -> Magnitude:
    digits = f.request.digits
    return f.scale * (EPSILON if digits is None else mpmath.mpf(10) ** -digits)


def accuracy_text(error: Magnitude, scale: Magnitude) -> str:
    digits = int(mpmath.floor(mpmath.log10(scale / error))) if 0 < error < scale else 0
    if digits < 1:
        return "no digit"
    return "about 1 digit" if digits == 1 else f"about {digits} digits"


def resolve(f: Sampled, point: np.ndarray, axis: int) -> LineDegree:
    """Double the degree until the coefficients end, and the interpolant agrees with f off its nodes.

    The coefficients alone can mislead: on the nodes of m = 31, T_62 is the constant 1.
    """
    limit = limits.CALLABLE_DEGREE if f.request.digits is None else limits.CALLABLE_DEGREE_WITH_DIGITS
    m = FIRST_DEGREE
    while True:
        p = f.along_line(point, axis, m)
        f.scale = max(f.scale, abs(p.values()).max())
        line = _from_coefficients(f, abs(p.coefficients))
        if line is not None and f.error_on_line(point, axis, p) <= _allowed_off_nodes(f, line, m):
            return line
        if 2 * m + 1 > limit.most:
            raise _unresolved(f, point, axis, p)
        m = 2 * m + 1


def _from_coefficients(f: Sampled, magnitudes: np.ndarray) -> LineDegree | None:
    """What the |c_k| show, if they fall below the tolerance or, in float64, end in a low plateau."""
    m = len(magnitudes) - 1
    tail = magnitudes[3 * m // 4 :]
    if tail.sum() <= tolerance(f) / 4:
        return LineDegree(_degree(magnitudes, 2 * tail.max(), tolerance(f)), 0.0)
    noise = 3 * tail.mean() * m**0.5  # noise of deviation σ gives a mean |c_k| of about σ/√m
    if magnitudes[m // 4 : m // 2].sum() > FLAT * tail.sum() or noise > NOISIEST * f.scale:
        return None
    if f.rounds_to_doubles:
        raise InputError(
            f"the function gives {accuracy_text(noise, f.scale)}, as it returns doubles or rounds to them "
            f"inside, but {f.request.digits} were asked for; write it with mpmath's functions, "
            "pass a formula as text, or leave out digits"
        )
    if f.request.digits is None and (m >= NOISE_DEGREE or noise <= ROUNDING * f.scale):
        return LineDegree(_degree(magnitudes, 2 * magnitudes[m // 2 :].max(), tolerance(f)), noise)
    return None


def _allowed_off_nodes(f: Sampled, line: LineDegree, m: int) -> Magnitude:
    if f.request.digits is not None:
        return tolerance(f)
    if m >= NOISE_DEGREE:  # noise can be much higher at one place than on average
        return 8 * NOISIEST * f.scale
    return 8 * max(line.noise, tolerance(f))


def _degree(magnitudes: np.ndarray, floor: Magnitude, allowed: Magnitude) -> int:
    """The least degree beyond which the coefficients above the floor sum to at most `allowed`."""
    tails = np.cumsum(np.where(magnitudes > floor, magnitudes, 0)[::-1])
    return max(int((tails > allowed).sum()) - 1, 0)


def part_at_nodes(p: Interpolant, band: np.ndarray) -> tuple[Magnitude, np.ndarray]:
    """The absolute values at the nodes of the terms in a band of frequencies, as a unit and doubles."""
    terms = p.coefficients[band]
    unit = abs(terms).max()
    scaled = np.zeros(len(band), dtype=complex)
    if unit:
        scaled[band] = (terms / unit).astype(complex)
    return unit, abs(plan_for(p.nodes).inverse(scaled))


def _unresolved(f: Sampled, point: np.ndarray, axis: int, p: Interpolant) -> LimitError:
    """The highest frequencies are large at one place if f is singular, and everywhere if it is noisy."""
    (m,) = p.nodes.m
    error = f.error_on_line(point, axis, p)
    unit, heights = part_at_nodes(p, np.arange(m + 1) > m // 2)
    if heights.max() > 30 * heights.mean():
        worst = point.copy()
        worst[axis] = p.nodes.points[heights.argmax(), 0]
        cause = f"it seems to have a kink, a jump or a singularity near {f.place(worst)}; split the box there"
    else:
        cause = "it seems to be noisy, or to oscillate too fast; ask for fewer digits"
    reached = accuracy_text(max(error, unit * heights.max()), f.scale)
    return LimitError(
        f"along {f.names[axis]}, the function reaches {reached} at the "
        f"degree {m:,}, which is the limit for a callable; {cause}, or choose m yourself with interpolate"
    )
