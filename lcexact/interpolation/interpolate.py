"""From data to an interpolant."""

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas import parser, tree
from lcexact.formulas.scalars import EXTRA_BITS
from lcexact.formulas.tree import Formula
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet, check_listable, describe_node
from lcexact.interpolation.arithmetics import ball, exact, float64
from lcexact.interpolation.arithmetics.arithmetic import REAL, Arithmetic, Parts, elementwise
from lcexact.interpolation.conversions.polynomials import by_aliasing
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.samples import formula_balls, formula_doubles, sampling
from lcexact.interpolation.samples.lists import checked_list
from lcexact.interpolation.samples.node_points import not_finite
from lcexact.interpolation.samples.sampling import DataSource
from lcexact.interpolation.samples.undefined import UndefinedError, explained
from lcexact.interpolation.terms import check_size
from lcexact.interpolation.transforms import integer_transform

GUARD_DIGITS = 3  # so that a radius still meets its bound once its number is rounded for print


def interpolate(
    nodes: NodeSet,
    data: object,
    *,
    digits: int | None = None,
    exact: bool = False,
    domain: object = None,
    variables: parser.Variables | None = None,
) -> Interpolant:
    """The polynomial of the nodes' space that takes the data's values at the nodes.

    The arithmetic is float64, unless `digits` or `exact` is given. Text such as "0.1" is exact, and a float
    is the binary fraction that it holds.

    Parameters
    ----------
    nodes : NodeSet
        Where to interpolate.
    data : array_like, callable, str or SymPy expression
        N values in the order of ``nodes.indices``, a function f(x, y, ...), or a formula.
    digits : int, optional
        Use ball arithmetic. The radius of each coefficient is then at most 10^-digits · max |f| over
        the nodes. A function is called with mpmath numbers, and the bound assumes that its values are right.
    exact : bool
        Use exact cyclotomic numbers.
    domain : sequence, optional
        A pair of bounds for each axis; by default the cube [−1, 1]^d.
    variables : str or sequence, optional
        The names of the variables in the order of the axes: text such as "r,t", or a list of names or
        SymPy symbols. By default they are x, y, z, or x1, x2, ... The interpolant keeps them.

    Returns
    -------
    Interpolant
        The polynomial, in the chosen arithmetic.

    Raises
    ------
    InputError
        If the data cannot be read, has no finite value at a node, or is not exact although `exact` is set.
    LimitError
        If the node set, `digits` or the formula is too large for the arithmetic.

    Warns
    -----
    UserWarning
        If the data has far fewer digits than `digits`, or if float64 drops large radii of the data.

    Examples
    --------
    >>> import mpmath
    >>> p = interpolate(NodeSet.padua(30), "exp(x*y)", digits=40)
    >>> mpmath.nstr(p.integral(), 20), bool(max(p.radii) < 1e-40)
    ('4.2290035015029140583', True)
    >>> print(interpolate(NodeSet.padua(3), "r*t^2", variables="r,t", exact=True)(1, "1/2"))
    1/4
    """
    arithmetic = choose_arithmetic(nodes, digits, exact)
    names = None if variables is None else parser.variable_list(variables)
    box = Domain.of(domain, nodes.dimension, names)
    source = sampling.classify(nodes, data, names)
    if isinstance(source, np.ndarray):
        source = checked_list(source, digits, exact, nodes.dimension)
    try:
        if isinstance(arithmetic, ball.Balls):
            arithmetic, parts = _in_balls(nodes, box, source, arithmetic)
        elif exact:
            parts = _exactly(nodes, box, source, arithmetic)
        else:
            parts = _in_doubles(nodes, box, source, arithmetic)
    except UndefinedError as error:
        if not isinstance(source, Formula):  # it comes from a call inside the user's function
            raise
        raise explained(error, nodes, box, source, formula_doubles.sample) from None
    return Interpolant(Expansion(nodes, box, arithmetic, parts))


def choose_arithmetic(nodes: NodeSet, digits: int | None, is_exact: bool) -> Arithmetic:
    """The arithmetic for a user's options. Balls get guard bits for the rounding in the transform."""
    check_listable(nodes)
    if digits is None:
        return exact.Exactly() if is_exact else float64.Float64()
    if is_exact:
        raise InputError("digits and exact exclude each other; choose one")
    digits = arguments.digits(digits)
    bits = balls.bits_for(digits + GUARD_DIGITS) + 16 + 2 * len(nodes).bit_length()
    arithmetic = ball.Balls(digits, balls.trimmed(bits))
    check_size(nodes, arithmetic)
    return arithmetic


def _in_doubles(nodes: NodeSet, domain: Domain, data: DataSource, arithmetic: Arithmetic) -> Parts:
    values = sampling.in_doubles(nodes, domain, data)
    coefficients = arithmetic.forward(nodes, values)
    # All weights are positive, so c_0 shows any value that is not finite.
    if not np.isfinite(coefficients[0]):
        raise not_finite(nodes, int(np.isfinite(values).argmin()))
    return float64.split(coefficients)


def _exactly(nodes: NodeSet, domain: Domain, data: DataSource, arithmetic: Arithmetic) -> Parts:
    if isinstance(data, Formula):
        formula = domain.on_cube(data)
        tree.check_expandable(formula)
        coefficients = by_aliasing(nodes, formula)
        if coefficients is not None:
            return {REAL: coefficients}
    integer_transform.check_size(nodes)
    parts = exact.split(sampling.in_exact(nodes, domain, data).tolist())
    integer_transform.check_size(nodes, max(len(parts) // 2, 1))
    return {key: arithmetic.forward(nodes, part) for key, part in parts.items()}


def _in_balls(
    nodes: NodeSet, domain: Domain, data: DataSource, start: ball.Balls
) -> tuple[ball.Balls, Parts]:
    """Raise the precision until the radii are small enough. Return that arithmetic and the coefficients."""
    spare_bits = nodes.dimension + 3  # by which the transform may widen the balls
    for extra in EXTRA_BITS:
        arithmetic = ball.Balls(start.digits, start.bits + extra)
        with arithmetic.working():
            values = sampling.in_balls(nodes, domain, data, arithmetic.bits, start.digits)
            wide, allowed = _too_wide(values, start.digits, spare_bits)
            sampling.refuse_wide_data(nodes, data, wide, start.digits)
            # Exact numbers are slow. They are tried where a ball is not finite, or more bits have not helped.
            if wide and isinstance(data, Formula) and (extra > 0 or not values[wide[0]].is_finite()):
                formula_balls.settle(nodes, domain, data, values, wide)
                wide, allowed = _too_wide(values, start.digits, spare_bits)
            if wide:
                continue
            negligible = (allowed / arb(2) ** arithmetic.bits).upper()
            parts = {}
            for key, part in ball.split(values).items():
                if isinstance(data, Formula):
                    part = _without_tiny(part, negligible)
                parts[key] = arithmetic.forward(nodes, part)
            if all(c.rad() <= allowed for part in parts.values() for c in part):
                return arithmetic, parts
    if wide and not values[wide[0]].is_finite():
        raise not_finite(nodes, wide[0])
    node = describe_node(nodes, wide[0] if wide else 0)
    raise InputError(
        f"{arithmetic.bits} bits do not settle the value at {node}; "
        "the data may vanish everywhere or jump there, so simplify it"
    )


def _without_tiny(values: np.ndarray, floor: arb) -> np.ndarray:
    """Replace each nonzero ball below `floor` by 0 ± floor.

    Otherwise a value such as exp(−10^8) would give results with very long exponents.
    """

    def replaced(x: arb) -> arb:
        if abs(x) < floor and not x.is_zero():
            return arb(0, floor)
        return x

    return elementwise(replaced, values)


def _too_wide(values: np.ndarray, digits: int, spare_bits: int) -> tuple[list[int], arb]:
    """The positions of the balls that are too wide, and the radius allowed to a real part of a coefficient.

    A value may have 2^−spare_bits times that radius. The values that are not finite are listed first.
    """
    finite = np.array([value.is_finite() for value in values.tolist()])
    largest = max([value.abs_lower() for value in values[finite].tolist()], default=arb(0))
    if largest > 0:
        limits.MAGNITUDE.check(abs(float(largest.log())) / 2.3026, "scale the data")  # |log10 largest|
    allowed = (largest / (2 * arb(10) ** (digits + GUARD_DIGITS))).lower()
    widest = allowed / 2**spare_bits
    narrow = np.array([value.is_exact() or value.rad() <= widest for value in values.tolist()])
    return [*np.flatnonzero(~finite).tolist(), *np.flatnonzero(finite & ~narrow).tolist()], allowed
