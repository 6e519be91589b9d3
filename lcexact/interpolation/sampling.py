"""The values of users' data at the nodes, in each arithmetic."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from itertools import product
from typing import Any

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.algebra.linear_forms import LinearForm
from lcexact.errors import InputError, NotExactError, shown
from lcexact.formulas import parser
from lcexact.formulas.pi_multiples import not_exact
from lcexact.formulas.scalars import is_sympy, nearest, to_ball, to_exact
from lcexact.formulas.tree import Node
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation import callables, formula_balls, formula_doubles
from lcexact.interpolation.arithmetic import each
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.float64 import doubles
from lcexact.interpolation.node_points import constant_at, coordinates_in_balls, node_point, not_finite
from lcexact.progress import steps

Data = Node | Callable[..., Any] | np.ndarray


def wrong_count(nodes: NodeSet, count: int) -> InputError:
    """Say so, and name a nearby node set that has this many nodes."""
    d, fits = nodes.dimension, ""
    kappas = [(0, *rest) for rest in product((0, 1), repeat=d - 1)] if d <= 8 else [nodes.kappa]
    offsets = sorted(product(range(-2, 3), repeat=d), key=np.linalg.norm) if d <= 4 else [(0,) * d]
    sizes = [tuple(m + k for m, k in zip(nodes.m, offset)) for offset in offsets]
    sizes[1:1] = [tuple(2 * m for m in nodes.m), tuple(m // 2 for m in nodes.m)]
    for m, kappa in product((m for m in sizes if min(m) > 0), [nodes.kappa, *kappas]):
        if NodeSet(m, kappa).count() == count:
            fits = f"; {count} would fit m = {m} with kappa = {kappa}"
            break
    return InputError(
        f"there are {count} values, but m = {nodes.m} with kappa = {nodes.kappa} has {len(nodes)} nodes"
        + (fits or "; give one value for each node")
    )


def classify(nodes: NodeSet, data: Any) -> Data:
    """A formula, a function, or an array of one value for each node."""
    if isinstance(data, str):
        return parser.parse(data, nodes.dimension)
    if is_sympy(data) and not np.iterable(data):
        return parser.from_sympy(data, nodes.dimension)
    if callable(data):
        return data
    if not np.iterable(data) or isinstance(data, Mapping | set | frozenset | bytes):
        raise InputError(f"the data must be a list of values, a function or a formula, not {shown(data)}")
    if isinstance(data, np.ndarray) and (mask := np.asarray(getattr(data, "mask", False))).any():
        raise InputError(f"there is no value for {describe_node(nodes, int(mask.argmax()))}")
    # Objects, so that NumPy rounds no integer and turns no number into text.
    values = np.asarray(data) if isinstance(data, np.ndarray) else np.array(list(data), dtype=object)
    if values.size != max(values.shape):
        raise InputError(
            f"the values must be one row or column of {len(nodes)}, not of shape {values.shape}; "
            "Plan(nodes).forward takes batches"
        )
    if values.size != len(nodes):
        raise wrong_count(nodes, values.size)
    return values.reshape(-1)


def at_each_node(
    nodes: NodeSet, value: Callable[[int], Any], positions: Iterable[int] | None = None
) -> np.ndarray:
    """Apply a function of the node's position, and name the node at which it fails."""
    found = []
    for position in steps(range(len(nodes)) if positions is None else positions, "sampling"):
        try:
            found.append(value(position))
        except InputError as error:
            raise type(error)(f"at {describe_node(nodes, position)}: {error}") from None
        except (ArithmeticError, ValueError) as error:
            raise not_finite(nodes, position) from error
    return np.fromiter(found, dtype=object)


def in_doubles(nodes: NodeSet, domain: Domain, data: Data) -> np.ndarray:
    """Some values may be not finite; that shows more cheaply in the coefficients."""
    if isinstance(data, np.ndarray):
        return doubles(
            data if data.dtype.kind in "biufc" else at_each_node(nodes, lambda k: nearest(data[k]))
        )
    if isinstance(data, Node):
        return formula_doubles.sample(nodes, domain, data)
    points = domain.doubles_from_cube(nodes.points)
    with np.errstate(all="ignore"):
        if (found := callables.all_at_once(data, points)) is not None:
            return in_doubles(nodes, domain, found)
        return doubles(at_each_node(nodes, lambda k: nearest(data(*points[k].tolist()))))


def in_balls(nodes: NodeSet, domain: Domain, data: Data, bits: int) -> np.ndarray:
    """At the working precision, which is so many bits. Values that are not settled there are not finite."""
    if isinstance(data, np.ndarray):
        listed = data.tolist()
        if set(map(type, listed)) <= {int, float}:
            return each(arb, data.astype(object))
        return at_each_node(nodes, lambda k: to_ball(listed[k]))
    if isinstance(data, Node):
        return formula_balls.sample(nodes, domain, data)
    return _function_in_balls(nodes, domain, data, bits)


def _function_in_balls(nodes: NodeSet, domain: Domain, function: Callable[..., Any], bits: int) -> np.ndarray:
    """A function gets rounded nodes, and rounds inside. So it is sampled at two precisions, and twice the
    difference joins the radius, which makes the caller raise the precision where that is needed."""
    offsets = (abs(to_ball(domain.middle(j)) / nearest(domain.half_width(j))) for j in range(nodes.dimension))
    bits += max(int((offset + 1).upper().ceil().unique_fmpz().bit_length()) for offset in offsets)
    rounded: list[bool] = []
    rough, fine = (_sampled(nodes, domain, function, bits + more, rounded) for more in (0, 64))
    if any(rounded):
        message = (
            "the function returns doubles, or rounds to them inside, so the digits are those of its rounded "
            "values; write it with mpmath's functions"
        )
        warnings.warn(message, stacklevel=5)
        return fine
    return fine + (fine - rough) * arb(0, 2)


def _sampled(
    nodes: NodeSet, domain: Domain, function: Callable[..., Any], bits: int, rounded: list[bool]
) -> np.ndarray:
    def value(position: int) -> Any:
        with callables.noting_doubles(rounded) if position in probes else nullcontext():
            found = function(*(x_j[i] for x_j, i in zip(x, nodes.indices[position])))
        rounded.append(isinstance(found, float | complex | np.inexact))
        return arb("nan") if found != found else to_ball(found)

    with mpmath.workprec(bits), balls.precision(bits):
        axes = (coordinates_in_balls(domain, j, m, np.arange(m + 1)) for j, m in enumerate(nodes.m))
        x = [each(lambda b: balls.as_mpf(b.mid()), axis) for axis in axes]
        probes = callables.probes(len(nodes))
        try:
            return at_each_node(nodes, value)
        except TypeError as error:
            raise InputError(
                f"with digits, the function is called with {nodes.dimension} mpmath numbers, and it failed "
                f"({error}); write it with mpmath's functions, or pass a formula as text"
            ) from error


def in_exact(nodes: NodeSet, domain: Domain, data: Data) -> np.ndarray:
    def value(position: int) -> Any:
        if isinstance(data, np.ndarray):
            return _exact_or_linear(data[position])
        if isinstance(data, Node):
            return to_exact(constant_at(nodes, domain, data, position))
        try:
            return _exact_or_linear(data(*map(to_exact, node_point(nodes, domain, position))))
        except TypeError as error:
            raise not_exact(f"the function fails on exact numbers ({error}), so its value") from error

    return at_each_node(nodes, value)


def _exact_or_linear(value: Any) -> Any:
    if not (is_sympy(value) and value.free_symbols):
        return value if isinstance(value, LinearForm) else to_exact(value)
    symbols = sorted(value.free_symbols, key=str)
    polynomial = value.as_poly(*symbols)
    if polynomial is None or polynomial.total_degree() > 1:
        raise NotExactError(f"{shown(value)} is not linear in its symbols; give it a symbol of its own")
    terms = {None: polynomial.coeff_monomial(1)} | {s: polynomial.coeff_monomial(s) for s in symbols}
    return LinearForm({symbol: to_exact(c) for symbol, c in terms.items()})
