"""The values of users' data at the nodes, in each arithmetic."""

from collections.abc import Callable, Mapping
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
from flint import arb

from lcexact.algebra.complex_numbers import Exact
from lcexact.algebra.foreign import is_mpmath_constant
from lcexact.algebra.linear_forms import LinearForm
from lcexact.errors import InputError, NotExactError, shown
from lcexact.formulas import parser
from lcexact.formulas.exact import exact_value
from lcexact.formulas.pi_multiples import not_exact
from lcexact.formulas.scalars import are_plain, is_enclosure, is_sympy, nearest, to_ball, to_exact
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples import callables, formula_balls, formula_doubles
from lcexact.interpolation.samples.arrays import NUMERIC, MaskedError, as_array, doubles
from lcexact.interpolation.samples.node_points import at_each_node, constant_at, node_point
from lcexact.interpolation.samples.undefined import undefined_at
from lcexact.progress import steps

if TYPE_CHECKING:
    import sympy

DataSource = Formula | Callable[..., object] | np.ndarray  # as `classify` returns it


def wrong_count(nodes: NodeSet, count: int) -> InputError:
    """The error for a wrong number of values. It names a similar node set with that many nodes, if any."""
    advice = "give one value for each node"
    for m, kappa in product(_similar_sizes(nodes), _kappas_to_try(nodes)):
        if NodeSet(m, kappa).count() == count:
            advice = f"{count} would fit m = {m} with kappa = {kappa}"
            break
    return InputError(
        f"there are {count} values, but m = {nodes.m} with kappa = {nodes.kappa} has {len(nodes)} nodes; "
        f"{advice}"
    )


def _similar_sizes(nodes: NodeSet) -> list[Vector]:
    """m itself, its double and its half. Up to four dimensions, also the m that differ by at most 2."""
    sizes = [nodes.m, tuple(2 * m for m in nodes.m), tuple(m // 2 for m in nodes.m)]
    if nodes.dimension <= 4:
        offsets = sorted(product(range(-2, 3), repeat=nodes.dimension), key=np.linalg.norm)
        for offset in offsets[1:]:
            sizes.append(tuple(m + k for m, k in zip(nodes.m, offset)))
    return [m for m in sizes if min(m) > 0]


def _kappas_to_try(nodes: NodeSet) -> list[Vector]:
    """κ itself. Up to eight dimensions, also every κ with κ_1 = 0."""
    kappas = [nodes.kappa]
    if nodes.dimension <= 8:
        kappas += [(0, *rest) for rest in product((0, 1), repeat=nodes.dimension - 1)]
    return kappas


def classify(nodes: NodeSet, data: Any, variables: parser.Variables | None = None) -> DataSource:
    """A formula, a function, or an array of one value for each node. A function has no `variables`."""
    if isinstance(data, str):
        return parser.parse(data, nodes.dimension, variables=variables)
    if is_sympy(data) and not np.iterable(data):
        return parser.from_sympy(data, nodes.dimension, variables=variables)
    if callable(data) and not is_mpmath_constant(data):
        if variables is not None:
            raise InputError(
                "only a formula or a list of values has named variables; leave out variables= (--variables)"
            )
        return data
    is_collection = np.iterable(data) or hasattr(data, "__array__")
    if not is_collection or isinstance(data, Mapping | set | frozenset | bytes | np.generic):
        raise InputError(f"the data must be a list of values, a function or a formula, not {shown(data)}")
    if not (hasattr(data, "__array__") or hasattr(data, "tolist")):
        data = list(data)
    try:
        values = np.atleast_1d(as_array(data))
    except MaskedError as error:
        raise _masked(nodes, error) from None
    if values.size != max(values.shape):
        raise InputError(
            f"the values must be one row or column of {len(nodes)}, not of shape {values.shape}; "
            "Plan(nodes).forward takes batches"
        )
    if values.size != len(nodes):
        raise wrong_count(nodes, values.size)
    return values.reshape(-1)


def _masked(nodes: NodeSet, error: MaskedError) -> InputError:
    position = max(error.position, default=0)  # in a row or a column, the other indices are 0
    if position >= len(nodes):
        return error
    return InputError(f"there is no value for {describe_node(nodes, position)}: it is masked")


def in_doubles(nodes: NodeSet, domain: Domain, data: DataSource) -> np.ndarray:
    """The values in float64. They are not checked to be finite; c_0 shows that more cheaply."""
    domain.check_fits_doubles()
    if isinstance(data, np.ndarray):
        if data.dtype.kind in NUMERIC:
            return doubles(data)
        return doubles(at_each_node(nodes, lambda k: nearest(data[k])))
    if isinstance(data, Formula):
        return formula_doubles.sample(nodes, domain, data)
    points = domain.doubles_from_cube(nodes.points)
    with np.errstate(all="ignore"):
        found = callables.all_at_once(data, points)
        if found is not None:
            return in_doubles(nodes, domain, classify(nodes, found))
        return doubles(at_each_node(nodes, lambda k: nearest(data(*points[k].tolist()))))


def in_balls(nodes: NodeSet, domain: Domain, data: DataSource, bits: int, digits: int) -> np.ndarray:
    """The values at the working precision of `bits`. A value that needs more bits is not finite."""
    if isinstance(data, np.ndarray):
        listed = data.tolist()
        if are_plain(listed):
            return np.fromiter(map(arb, listed), dtype=object)
        return at_each_node(nodes, lambda k: to_ball(listed[k]))
    if isinstance(data, Formula):
        return formula_balls.sample(nodes, domain, data)
    return callables.in_balls(nodes, domain, data, bits, digits)


def refuse_wide_data(nodes: NodeSet, data: DataSource, wide: list[int], digits: int) -> None:
    """A higher precision cannot narrow the balls that a user has given."""
    if not isinstance(data, np.ndarray):
        return
    for position in wide:
        if is_enclosure(data[position]) and to_ball(data[position]).is_finite():
            raise InputError(
                f"the value at {describe_node(nodes, position)} is a ball whose radius is too large for "
                f"{digits} digits; ask for fewer digits, or give narrower balls"
            )


def in_exact(nodes: NodeSet, domain: Domain, data: DataSource) -> np.ndarray:
    if isinstance(data, Formula):
        return _formula_in_exact(nodes, domain, data)

    def value(position: int) -> Exact | LinearForm:
        if isinstance(data, np.ndarray):
            return _exact_or_linear(data[position])
        try:
            return _exact_or_linear(data(*map(to_exact, node_point(nodes, domain, position))))
        except TypeError as error:
            raise not_exact(f"the function fails on exact numbers ({error}), so its value") from error

    return at_each_node(nodes, value)


def _formula_in_exact(nodes: NodeSet, domain: Domain, formula: Formula) -> np.ndarray:
    values = np.empty(len(nodes), dtype=object)
    for position in steps(range(len(nodes)), "sampling"):
        try:
            values[position] = exact_value(constant_at(nodes, domain, formula, position))
        except ZeroDivisionError:
            raise undefined_at(nodes, domain, position) from None
        except InputError as error:
            raise type(error)(f"at {describe_node(nodes, position)}: {error}") from None
    return values


def _exact_or_linear(value: object) -> Exact | LinearForm:
    if isinstance(value, LinearForm):
        return value
    if is_sympy(value) and value.free_symbols:
        return _linear_form(value)
    return to_exact(value)


def _linear_form(expression: "sympy.Expr") -> LinearForm:
    symbols = sorted(expression.free_symbols, key=str)
    polynomial = expression.as_poly(*symbols)
    if polynomial is None or polynomial.total_degree() > 1:
        raise NotExactError(f"{shown(expression)} is not linear in its symbols; give it a symbol of its own")
    coefficients = {None: to_exact(polynomial.coeff_monomial(1))}
    for symbol in symbols:
        coefficients[symbol] = to_exact(polynomial.coeff_monomial(symbol))
    return LinearForm(coefficients)
