"""A proven enclosure of max |f − p| on the box of an interpolant."""

import sys
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

import mpmath
from flint import arb

from lcexact.algebra import balls
from lcexact.approximation.maxima.branch_and_bound import NotBoundedError, branch_and_bound
from lcexact.approximation.maxima.difference import Bounds, Difference
from lcexact.approximation.maxima.polynomial_maximum import enclose_maximum
from lcexact.approximation.proof.analysis import Analysis, analyse, box_of, place_text
from lcexact.approximation.proof.reference import reference
from lcexact.errors import InputError, LimitError, shown
from lcexact.formulas import tree
from lcexact.formulas.parser import Variables
from lcexact.formulas.printing import formula_text
from lcexact.formulas.scalars import is_sympy
from lcexact.interpolation.interpolant import Interpolant, expansion_of, require_numbers

if TYPE_CHECKING:
    import sympy

WIDTH = 0.01  # the relative width of the result
SEARCH_WIDTH = 0.005  # the rest is for the reference, the dropped coefficients and the radii
REFERENCE_SHARE = 1 / 4_000  # of the distance
RADII_SHARE = 1 / 1_000  # of the distance; larger radii may keep the enclosure wide
BITS = 64
FIRST_DEPTH = 64  # the tolerance of the first reference is at least 2^−64 · max |f|
DEPTH_FOR_ZERO = 256  # the same exponent for the last reference, if f and p agree at all samples


def distance(
    p: Interpolant, f: "str | sympy.Expr", *, variables: Variables | None = None
) -> tuple[float | mpmath.mpf, float | mpmath.mpf]:
    """Compute a proven lower and upper bound on max |f − p| over the box of p.

    Parameters
    ----------
    p : Interpolant
        Any interpolant whose coefficients are numbers. With ``digits``, the bounds hold for all coefficients
        within their radii.
    f : str or sympy.Expr
        A formula as text, or a SymPy expression. It may be real or complex.
    variables : str or sequence, optional
        The names of the formula's variables, in the order of the axes, if they are not those of p.

    Returns
    -------
    lower, upper : float or mpmath.mpf
        lower ≤ max |f − p| ≤ upper. Also upper ≤ 1.01 · lower, unless the distance is zero or almost as
        small as the radii of p. The bounds are mpmath numbers if p has ``digits``, or if a bound is
        outside the range of doubles.

    Raises
    ------
    InputError
        If f is a Python function, f is not proven to be bounded on the box, or p has symbolic
        coefficients.
    LimitError
        If the proof would exceed a stated limit.

    Warns
    -----
    UserWarning
        If the search reaches its limit while the bounds are more than 1% apart. They still hold.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> lower, upper = distance(interpolate(NodeSet.padua(6), "exp(x*y)"), "exp(x*y)")
    >>> print(f"{lower:.1e} {upper:.1e}")
    2.3e-03 2.3e-03
    """
    require_numbers(p)
    _require_formula(f)
    formula, names = expansion_of(p).domain.formula(f, variables)
    difference = Difference(formula, expansion_of(p))
    with balls.precision(BITS):
        try:
            analysis = analyse(difference.formula, difference.expansion.domain, names)
            found, seems_equal = _by_reference(difference, analysis)
        except InputError as no_reference:
            try:
                found, seems_equal = branch_and_bound(difference, 0.9 * WIDTH), False
            except NotBoundedError as error:
                if isinstance(no_reference, LimitError) or not tree.axes(error.part):
                    raise no_reference from None
                raise _refusal(error, difference, names) from None
        is_near_radii = difference.radii() > found.upper * RADII_SHARE
    if not (found.is_within(WIDTH) or seems_equal or is_near_radii):
        warnings.warn(
            "the search for the distance reached its limit; the bounds hold, but are more than 1% apart",
            stacklevel=2,
        )
    return _numbers(found, p.digits is not None)


def _require_formula(f: object) -> None:
    if isinstance(f, str) or is_sympy(f):
        return
    if isinstance(f, Interpolant):
        raise InputError(
            "f must be a formula, not an interpolant; for two interpolants on one box, "
            "use distance(p - q, '0')"
        )
    if callable(f):
        raise InputError(
            "samples of a Python function prove nothing between them; give f as a formula, such as "
            "'exp(x*y)', or as a SymPy expression, or use p.error_estimate(), which is not a bound"
        )
    raise InputError(f"f must be a formula as text or a SymPy expression, not {shown(f)}")


def _refusal(error: NotBoundedError, difference: Difference, names: Sequence[str]) -> InputError:
    box = box_of(difference.expansion.domain, BITS)
    text, place = shown(formula_text(error.part, names)), place_text(error.part, error.point, box, names)
    return InputError(
        f"there is no proof of a distance, because {text} may have a pole or no value at or near {place}; "
        "interpolate on a box without that place"
    )


def _by_reference(difference: Difference, analysis: Analysis) -> tuple[Bounds, bool]:
    """The bounds, and whether f seems to equal p.

    Samples that miss a narrow peak ask for far too good a reference. So the tolerance falls step by step.
    """
    lower, radii = difference.sampled(), difference.radii()
    magnitudes = [c.abs_upper() for part in difference.expansion.ball_parts().values() for c in part]
    scale = max(analysis.top, lower, *magnitudes)
    if scale.is_zero():
        scale = arb(1) if analysis.ceiling.is_zero() else analysis.ceiling
    found, depth = None, FIRST_DEPTH
    while True:
        enough = max((lower * REFERENCE_SHARE).lower(), (radii / 16).lower())
        tolerance = max(enough, (scale / arb(2) ** depth).lower())
        try:
            found = _enclosure(difference, analysis, tolerance, depth)
        except LimitError:
            if found is None:
                raise
            return found, False
        lower = max(lower, found.lower)
        found = Bounds(lower, found.upper)
        if found.is_within(WIDTH) or tolerance <= max(enough, (lower * REFERENCE_SHARE).lower()):
            return found, False
        if enough.is_zero() and lower.is_zero() and depth >= DEPTH_FOR_ZERO:
            return found, True
        depth *= 2


def _enclosure(difference: Difference, analysis: Analysis, tolerance: arb, depth: int) -> Bounds:
    """For a reference polynomial q, | |f − p| − |q − p| | ≤ |f − q|, and q − p is a polynomial."""
    q = reference(analysis, tolerance)
    with balls.precision(max(q.bits, depth + BITS)):
        gamma, parts = difference.with_polynomial(q.parts)
    lower, upper = enclose_maximum(gamma, parts, SEARCH_WIDTH)
    remainder = q.remainder.bound()
    return Bounds(max((lower - remainder).lower(), arb(0)), (upper + remainder).upper())


def _numbers(found: Bounds, has_digits: bool) -> tuple[float | mpmath.mpf, float | mpmath.mpf]:
    with balls.precision(53):  # both ends are rounded outward, to the length of a double
        lower, upper = balls.as_mpfs([found.lower.lower(), found.upper.upper()])
    fit_doubles = all(x == 0 or sys.float_info.min <= x <= sys.float_info.max for x in (lower, upper))
    if has_digits or not fit_doubles:
        return lower, upper
    return float(lower), float(upper)
