"""The values of a formula at the nodes in float64, each within 10^-13 times the largest.

The formula is evaluated in doubles, with a running error bound. Where that bound is too large, it is
evaluated again in balls of rising precision, and at last one node at a time with exact numbers.
"""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.doubles import from_balls, in_doubles
from lcexact.formulas.enclosed import enclose, enclose_with_care
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.scalars import EXTRA_BITS
from lcexact.formulas.tree import Formula, is_complex
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.node_points import (
    constant_at,
    coordinates_in_balls,
    coordinates_in_doubles,
)
from lcexact.interpolation.samples.undefined import undefined_at
from lcexact.interpolation.transforms.layout import layout
from lcexact.progress import steps

TOLERANCE = 8e-14  # the rest of 1e-13 is for rounding to a double
SMALLEST_SCALE = 2.0**-1074 / 2e-14  # if all values are below this, doubles are too far apart for 1e-13
BALL_BITS = (96, 320, 1200)  # at the last, a ball around zero is narrower than any double
BLOCK = 20_000  # nodes, few enough for the processor's cache


def sample(nodes: NodeSet, domain: Domain, formula: Formula) -> np.ndarray:
    """Raises InputError where the formula has no value, or one that a double cannot hold."""
    samples = _BoundedValues(nodes, domain, formula)
    samples.compute_in_doubles()
    for bits in BALL_BITS:
        if not samples.doubtful().any():
            break
        finite = np.isfinite(samples.values)
        if not finite.all():  # so that an undefined formula is refused at once
            samples.settle(int(finite.argmin()))
        with balls.precision(bits):
            samples.recompute_in_balls()
    else:  # balls alone were not enough
        for position in steps(np.flatnonzero(samples.doubtful()).tolist(), "sampling"):
            samples.settle(position)
    if samples.largest < SMALLEST_SCALE and samples.nonzero:
        raise InputError("the values of the formula are too small for doubles; scale it, or use digits")
    return samples.values


class _Block(NamedTuple):
    """Some rows of one of the two grids."""

    parity: int
    rows: slice
    indices: list[np.ndarray]  # on each axis


class _BoundedValues:
    """The values at the nodes with bounds on their errors, which each stage improves."""

    def __init__(self, nodes: NodeSet, domain: Domain, formula: Formula) -> None:
        self.nodes, self.domain, self.formula = nodes, domain, formula
        self.kind = complex if is_complex(formula) else float
        self.values, self.errors = np.empty(len(nodes), self.kind), np.empty(len(nodes))
        self.largest = 0.0  # a lower bound on the largest absolute value
        self.nonzero = False  # whether a ball has shown that some value is not zero

    def doubtful(self) -> np.ndarray:
        """Where the error bound is too large, or NaN."""
        return ~(self.errors <= TOLERANCE * self.largest)

    def compute_in_doubles(self) -> None:
        x = [coordinates_in_doubles(self.domain, j, m) for j, m in enumerate(self.nodes.m)]
        for block in self._blocks():
            variables = [Rounded(x_j.value[i], x_j.error[i]) for x_j, i in zip(x, np.ix_(*block.indices))]
            self._store(block, in_doubles(self.formula, variables))

    def recompute_in_balls(self) -> None:
        doubtful = self.doubtful()
        for block in steps(list(self._blocks()), "sampling"):
            chosen = self._view(doubtful, block)
            if not chosen.any():
                continue
            if chosen.mean() > 0.25:  # on a whole grid, a part with one variable costs next to nothing
                indices = list(np.ix_(*block.indices))
                enclosures = np.broadcast_to(self._enclose(indices), chosen.shape)[chosen]
            else:
                indices = [i[k] for i, k in zip(block.indices, np.nonzero(chosen))]
                enclosures = np.broadcast_to(self._enclose(indices), indices[0].shape)
            self._store(block, self._rounded(enclosures), chosen)

    def settle(self, position: int) -> None:
        """Evaluate at one node to full accuracy, with exact numbers where possible."""
        constant = constant_at(self.nodes, self.domain, self.formula, position)
        for extra in EXTRA_BITS:
            with balls.precision(BALL_BITS[0] + extra):
                ball = enclose_with_care(constant, snap=extra == EXTRA_BITS[-1])
            if ball.is_finite() and (ball.rel_accuracy_bits() > 60 or float(ball.rad()) == 0):
                break
        else:  # no precision was enough
            if ball.is_finite():
                raise InputError(
                    f"{BALL_BITS[0] + extra} bits do not settle the value at "
                    f"{describe_node(self.nodes, position)}; the formula may jump there, so simplify it"
                )
        value = self._rounded(np.array([ball], dtype=object)).value[0]
        if not (ball.is_finite() and np.isfinite(value)):
            raise undefined_at(self.nodes, self.domain, position)
        self.values[position], self.errors[position] = value, 0.0
        self._update_largest(Rounded(value, self.errors[position]))

    def _blocks(self) -> Iterator[_Block]:
        for parity, (first, *others) in enumerate(layout(self.nodes).axes):
            height = max(BLOCK // prod(map(len, others)), 1)
            for start in range(0, len(first), height):
                rows = slice(start, start + height)
                yield _Block(parity, rows, [first[rows], *others])

    def _view(self, array: np.ndarray, block: _Block) -> np.ndarray:
        return layout(self.nodes).shaped_grids(array)[block.parity][block.rows]

    def _enclose(self, indices: list[np.ndarray]) -> np.ndarray:
        x = [coordinates_in_balls(self.domain, j, m, indices[j]) for j, m in enumerate(self.nodes.m)]
        return enclose(self.formula, x)

    def _rounded(self, enclosures: np.ndarray) -> Rounded:
        found = from_balls(enclosures, self.kind)
        if self.largest < SMALLEST_SCALE and not self.nonzero:
            self.nonzero = any(not ball.contains(0) for ball in enclosures.tolist())
        return Rounded(found.value, np.where(np.isfinite(found.value), found.error, np.inf))

    def _store(self, block: _Block, found: Rounded, chosen: np.ndarray | slice = slice(None)) -> None:
        self._view(self.values, block)[chosen] = found.value
        self._view(self.errors, block)[chosen] = found.error
        self._update_largest(found)

    def _update_largest(self, found: Rounded) -> None:
        with np.errstate(all="ignore"):
            largest = np.fmax.reduce(abs(found.value) - found.error, axis=None, initial=self.largest)
        self.largest = min(float(largest), np.finfo(float).max)
