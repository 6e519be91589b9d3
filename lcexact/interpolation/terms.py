"""Polynomials Σ c_γ T_γ on the cube that belong to no node set, and the arithmetic on them.

Balls and doubles are multiplied and restricted by way of their values at nodes. Exact transforms are slow,
so exact numbers stay with their coefficients. All of this is to be called in `arithmetic.working()`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np
from flint import arb, arb_poly

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import ball_of
from lcexact.errors import InputError
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.geometry.rows import ranks, row_positions
from lcexact.interpolation.accuracy.remainder import BITS
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic, Part, Parts, elementwise, object_array
from lcexact.interpolation.conversions import polynomials
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.sizes import smallest_m
from lcexact.interpolation.transforms.layout import layout
from lcexact.progress import steps

ROUNDING = 2.0**-53  # a double that is this far below the largest coefficient is only noise
LEVELS_PER_DEGREE = 8  # how finely `_nodes_for_product` tells the axes apart


@dataclass(frozen=True, eq=False)
class Terms:
    """A coefficient in each part for each row of `gamma`. The rows differ, and there is at least one."""

    arithmetic: Arithmetic
    gamma: np.ndarray
    parts: Parts

    @property
    def degrees(self) -> Vector:
        return tuple(self.gamma.max(axis=0).tolist())

    @cached_property
    def magnitudes(self) -> np.ndarray:
        """Upper bounds on the |c_γ|, as balls. In float64 they are doubles, and prove nothing."""
        if self.arithmetic.name == "float64":
            found = np.sum([abs(part) for part in self.parts.values()], axis=0)
            return np.where(found < ROUNDING * found.max(), 0, found)
        with balls.precision(BITS):
            if self.arithmetic.name == "exact":
                bounds = [
                    elementwise(lambda c: ball_of(c).abs_upper() if c else arb(0), part)
                    for part in self.parts.values()
                ]
            else:
                bounds = [elementwise(arb.abs_upper, part) for part in self.parts.values()]
            return sum(bounds[1:], bounds[0])

    def norm(self) -> arb:
        """Σ |c_γ|, which bounds the polynomial on the cube."""
        return _total(self.magnitudes)

    def on(self, nodes: NodeSet) -> Parts:
        """The coefficients over the spectrum of these nodes. Terms outside it are left out."""
        place = row_positions(nodes.spectrum, self.gamma)
        parts = {}
        for key, part in self.parts.items():
            parts[key] = np.full(len(nodes), self.arithmetic.zero)
            parts[key][place[place >= 0]] = part[place >= 0]
        return parts

    def fewest_nodes(self, allowed: arb, known: Sequence[NodeSet]) -> tuple[NodeSet, arb]:
        """A small node set, and Σ |c_γ| outside its spectrum, which is about `allowed` or less.

        A known set is preferred if it has room for all terms, and is no larger.
        """
        magnitudes = self.magnitudes
        if not allowed > 0:
            shares = np.array([0.0 if c == 0 else 2.0 for c in magnitudes.tolist()])
        elif magnitudes.dtype == float:
            shares = np.minimum(magnitudes / max(float(allowed), 5e-324), 2)
        else:
            with balls.precision(BITS):
                shares = np.minimum((magnitudes * (1 / allowed)).astype(float), 2)
        roomy = [
            nodes for nodes in known if (row_positions(nodes.spectrum, self.gamma)[shares > 0] >= 0).all()
        ]
        nodes = min([*roomy, NodeSet(smallest_m(self.gamma, shares, 1))], key=NodeSet.count)
        check_size(nodes, self.arithmetic)
        return nodes, _total(magnitudes[row_positions(nodes.spectrum, self.gamma) < 0])

    def plus(self, other: "Terms") -> "Terms":
        places: list[Any]  # slices, or arrays of positions
        if np.array_equal(self.gamma[: len(other.gamma)], other.gamma):  # a constant, or the same spectrum
            gamma, places = self.gamma, [slice(None), slice(len(other.gamma))]
        else:
            both = np.concatenate([self.gamma, other.gamma])
            _, first, place = np.unique(ranks(both), return_index=True, return_inverse=True)
            gamma, places = both[first], np.split(place, [len(self.gamma)])
        parts: Parts = {}
        for terms, where in zip((self, other), places):
            for key, part in terms.parts.items():
                if key not in parts:
                    parts[key] = np.full(len(gamma), self.arithmetic.zero)
                parts[key][where] += part
        return replace(self, gamma=gamma, parts=parts)

    def without_axis(self, axis: int, images: np.ndarray) -> "Terms":
        """Replace each T_k of one variable by the number images[k]."""
        others, line = series.lines(self.gamma, axis)
        parts = {}
        for key, part in self.parts.items():
            table = series.by_line(self.arithmetic, part, line, self.gamma[:, axis])
            parts[key] = self.arithmetic.product(table, images[:, None])[:, 0]
        return replace(self, gamma=others, parts=parts)


def check_size(nodes: NodeSet, arithmetic: Arithmetic) -> None:
    """Refuse a node set that is too large for the arithmetic."""
    check_listable(nodes)
    if arithmetic.digits:
        limits.DIGITS_TIMES_NODES.check(max(arithmetic.digits, 100) * len(nodes), "use fewer digits or nodes")


def _total(magnitudes: np.ndarray) -> arb:
    with balls.precision(BITS):
        return arb(magnitudes.sum()).upper()


def _pairs(first: Parts, second: Parts) -> Iterator[tuple[Part, int, np.ndarray, np.ndarray]]:
    """For each two parts, the part of their product and its sign, by i·i = −1, and the two factors."""
    for (symbol, imaginary), a in first.items():
        for (other_symbol, other_imaginary), b in second.items():
            if symbol is not None and other_symbol is not None:
                raise InputError("coefficients are linear in the symbols, so only one factor may have any")
            key = (other_symbol if symbol is None else symbol, imaginary != other_imaginary)
            yield key, -1 if imaginary and other_imaginary else 1, a, b


def multiplied(first: Parts, second: Parts) -> Parts:
    """The product of complex or symbolic numbers, entry by entry."""
    parts: Parts = {}
    for key, sign, a, b in _pairs(first, second):
        term = a * b if sign > 0 else a * -b
        parts[key] = parts[key] + term if key in parts else term
    return parts


def product(p: Terms, q: Terms, allowed: arb) -> tuple[Terms, arb, list[NodeSet]]:
    """The product, a bound on its error, and the nodes that were used. The error is `allowed` or less."""
    arithmetic = p.arithmetic
    if arithmetic.name == "exact":
        return _exact_product(p, q), arb(0), []
    nodes, error = _nodes_for_product(p, q, allowed)
    check_size(nodes, arithmetic)
    values = []
    for factor in [p] if q is p else [p, q]:
        values.append({key: arithmetic.inverse(nodes, c) for key, c in factor.on(nodes).items()})
    parts = {key: arithmetic.forward(nodes, v) for key, v in multiplied(values[0], values[-1]).items()}
    return Terms(arithmetic, nodes.spectrum, parts), error, [nodes]


def _exact_product(p: Terms, q: Terms) -> Terms:
    summands = []
    for key, sign, a, b in _pairs(p.parts, q.parts):
        terms = polynomials.product(_as_dict(p.gamma, a), _as_dict(q.gamma, sign * b))
        summands.append(_from_dicts(p.arithmetic, {key: terms}, p.gamma.shape[1]))
    return reduce(Terms.plus, summands)


def _nodes_for_product(p: Terms, q: Terms, allowed: arb) -> tuple[NodeSet, arb]:
    """Nodes on which to interpolate Σ a_α T_α · Σ b_β T_β, and a bound on the error of that.

    The level of a frequency γ is the sum of its two largest w_j γ_j, for some weights w. T_α T_β is a mean of
    T_γ whose levels are at most level(α) + level(β). Those up to the level L lie in the spectrum for
    m_j > L/w_j. Any other errs by at most twice its coefficient: it is missing, and it changes its alias.
    """
    magnitudes = p.magnitudes, q.magnitudes
    degrees = np.array([p.degrees, q.degrees]) + 0.5
    choices = []
    for shape in (degrees.max(axis=0), degrees.sum(axis=0)):  # for a fast decay, and for none
        weights = np.rint(LEVELS_PER_DEGREE * shape.max() / shape).astype(np.int64)
        weights //= np.gcd.reduce(weights)
        with balls.precision(BITS):
            first, second = (_by_level(x.gamma * weights, c) for x, c in zip((p, q), magnitudes))
            by_level, error = (first * second).coeffs(), arb(0)
            while len(by_level) > 1 and error + 2 * by_level[-1] <= allowed:
                error += 2 * by_level.pop()
            m = max(len(by_level) - 1, 0) // weights + 1
            choices.append((NodeSet((m + m % 2).tolist()), error.upper()))  # an even m transforms faster
    return min(choices, key=lambda choice: choice[0].count())


def _by_level(weighted: np.ndarray, magnitudes: np.ndarray) -> arb_poly:
    """Σ |c_γ| t^level(γ)."""
    levels = np.sort(weighted, axis=1)[:, -2:].sum(axis=1)
    sums = np.zeros(levels.max() + 1, dtype=magnitudes.dtype)
    np.add.at(sums, levels, magnitudes)
    return arb_poly(sums.tolist())


def substituted(p: Terms, nodes: NodeSet, maps: Sequence[tuple[Any, Any]]) -> Terms:
    """p(a·x + b), with a pair (a, b) for each axis. The spectrum of the nodes must hold p.

    A spectrum holds all frequencies below each of its own, so it holds the result too.
    """
    arithmetic = p.arithmetic
    if arithmetic.name == "exact":
        found = {key: polynomials.substituted(_as_dict(p.gamma, c), maps) for key, c in p.parts.items()}
        return _from_dicts(arithmetic, found, nodes.dimension)
    limits.RESTRICTED_DEGREE.check(max(nodes.m), "approximate the function on the smaller box")
    tables = layout(nodes)
    x = [a * arithmetic.reals(exact_cosines(m)) + b for m, (a, b) in zip(nodes.m, maps)]
    parts = {}
    for key, c in p.parts.items():
        grids = []
        for indices in steps(tables.axes, "restricting"):
            grids.append(series.on_grid(arithmetic, p.gamma, c, [x_j[i] for x_j, i in zip(x, indices)]))
        parts[key] = arithmetic.forward(nodes, tables.from_grids(grids))
    return Terms(arithmetic, nodes.spectrum, parts)


def _as_dict(gamma: np.ndarray, coefficients: np.ndarray) -> polynomials.Polynomial:
    return {tuple(row): c for row, c in zip(gamma.tolist(), coefficients) if c}


def _from_dicts(arithmetic: Arithmetic, by_part: dict[Part, polynomials.Polynomial], dimension: int) -> Terms:
    rows = sorted({(0,) * dimension}.union(*by_part.values()))
    parts = {}
    for key, terms in by_part.items():
        parts[key] = object_array((terms.get(row, arithmetic.zero) for row in rows), (len(rows),))
    return Terms(arithmetic, np.array(rows), parts)
