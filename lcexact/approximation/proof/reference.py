"""A polynomial q that is provably close to f.

It interpolates f on a tensor grid of Chebyshev-Gauss-Lobatto points. That grid has half the nodes of the
smallest Lissajous-Chebyshev set whose spectrum holds the same frequencies. In a sum, terms with other
variables get other grids, and their polynomials are added.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from flint import arb, ctx

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.degrees import reference_degrees
from lcexact.errors import InputError, LimitError
from lcexact.formulas import tree
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.scalars import EXTRA_BITS
from lcexact.formulas.tree import Formula
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import BITS, Remainder
from lcexact.interpolation.arithmetics import ball
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Part, Parts
from lcexact.interpolation.samples.node_points import coordinates_in_balls
from lcexact.interpolation.transforms.fixed_point import FixedPoint, chebyshev_coefficients
from lcexact.progress import steps

RADII_SHARE = 1 / 16  # of the tolerance
GUARD_BITS = 14  # for the roundings inside the formula
BITS_PER_BLOCK = 5 * 10**6  # in all the values that are computed in one step


class _TooFewBitsError(Exception):
    """A value is not finite at the working precision, or its ball is too wide."""


@dataclass(frozen=True)
class Reference:
    coefficients: dict[Part, FixedPoint]  # of q on the cube, in arrays of shape (n_1 + 1, ..., n_d + 1)
    bits: int
    remainder: Remainder  # f − q
    top: arb  # a lower bound on max |f| over the box

    @property
    def parts(self) -> Parts:
        """The coefficients as balls."""
        return {key: part.balls() for key, part in self.coefficients.items()}


def grid_size(degrees: Vector) -> int:
    return math.prod(n + 1 for n in degrees)


def grid_blocks(degrees: Vector, size: int) -> list[tuple[np.ndarray, ...]]:
    """The grid, cut across its longest axis into blocks of about this size. Their indices broadcast."""
    sides, axis = [np.arange(n + 1) for n in degrees], int(np.argmax(degrees))
    pieces = np.array_split(sides[axis], min(len(sides[axis]), 1 + grid_size(degrees) // size))
    return [np.ix_(*sides[:axis], piece, *sides[axis + 1 :]) for piece in pieces]


def check_grid(degrees: Vector, most: int = limits.REFERENCE_NODES.most, limit: str = "the limit") -> None:
    """The degrees come from a search for bounds. They suffice for f, but it may not need them."""
    if grid_size(degrees) > most:
        raise LimitError(
            f"the search for a proof gave up: the best bound that it found takes {grid_size(degrees):.2g} "
            f"samples, more than {limit}, {most:,}; f itself may need far fewer, so simplify the formula, "
            "ask for fewer digits or take a smaller box"
        )


def reference(
    analysis: Analysis, tolerance: arb, check_degrees: Callable[[Vector], None] = check_grid
) -> Reference:
    """The bound on |f − q| is at most the tolerance, and the sum of each part's radii a small share of it.

    `check_degrees` may refuse the degrees of q before any value is computed.
    """
    if analysis.ceiling.is_zero():
        zero = FixedPoint.zeros((1,) * len(analysis.domain.bounds), 0)
        return Reference({REAL: zero}, BITS, Remainder(()), arb(0))
    groups = [replace(analysis, formula=group) for group in _groups(analysis.formula)]
    with balls.precision(analysis.bits):
        share = (tolerance / len(groups)).lower()
        own_degrees, remainders = zip(*(reference_degrees(group, share) for group in groups))
    degrees = tuple(map(max, zip(*own_degrees)))
    check_degrees(degrees)
    with balls.precision(BITS):
        # An error of 2 units in the values gives 2^(d + 2) in a coefficient, and thrice that as its radius.
        radius = tolerance * RADII_SHARE / (grid_size(degrees) * len(groups))
        exponent = balls.binary_exponent(radius / (3 * 2 ** (len(degrees) + 2))) - 1
        least_bits = GUARD_BITS + analysis.bits_of_offset
        least_bits += max(balls.binary_exponent(max(analysis.top, tolerance)) - exponent, 0)
    for extra in EXTRA_BITS:
        bits = least_bits + extra
        check_grid(degrees, limits.DIGITS_TIMES_NODES.most * 10 // (3 * bits), "the limit at these digits")
        with balls.precision(bits), suppress(_TooFewBitsError):
            values = [_samples(group, n, exponent) for group, n in zip(groups, own_degrees)]
            # Only values of f itself show how large it is.
            of_f = values[0] if len(groups) == 1 else _samples(analysis, _coarse(degrees), exponent)
            top = max(analysis.top, *(part.largest().lower() for part in of_f.values()))
            return Reference(_coefficients(values, degrees), bits, reduce(Remainder.plus, remainders), top)
    raise InputError(f"{bits} bits do not settle the values of the formula; simplify it")


def _groups(formula: Formula) -> list[Formula]:
    """The terms of a sum, grouped by their variables. A fast wave in x alone then needs no fine grid in y."""
    if formula.kind != "sum":
        return [formula]
    by_axes: dict[Vector, list[Formula]] = {}
    for term in formula.children:  # a constant goes with the terms in all variables
        by_axes.setdefault(tuple(tree.axes(term) or tree.axes(formula)), []).append(term)
    groups = []
    for terms in by_axes.values():
        if tree.is_complex(formula) and not any(map(tree.is_complex, terms)):
            terms[0] = tree.in_complex_mode(terms[0])
        groups.append(Formula("sum", tuple(terms)))  # also of one term, which may then be found negligible
    return groups


def _coarse(degrees: Vector) -> Vector:
    """About a quarter of each degree. An even one has a point in the middle, where many functions peak."""
    return tuple(min(2 * math.ceil(n / 8), n) for n in degrees)


def _coefficients(values: list[dict[Part, FixedPoint]], degrees: Vector) -> dict[Part, FixedPoint]:
    """The coefficients of the sum of the polynomials that take these values, each on its own grid."""
    summands: dict[Part, list[FixedPoint]] = {}
    for parts in values:
        for key, part in parts.items():
            summands.setdefault(key, []).append(chebyshev_coefficients(part))
    return {key: FixedPoint.total(found, [n + 1 for n in degrees]) for key, found in summands.items()}


def _samples(analysis: Analysis, degrees: Vector, exponent: int) -> dict[Part, FixedPoint]:
    """The values on the grid, to within two units of 2^exponent.

    Balls take far more memory than fixed point, so they exist for one block at a time.
    """
    x = [coordinates_in_balls(analysis.domain, j, n, np.arange(n + 1)) for j, n in enumerate(degrees)]
    blocks = []
    for indices in steps(grid_blocks(degrees, BITS_PER_BLOCK // ctx.prec), "sampling"):
        values = np.empty([i.size for i in indices], dtype=object)
        values[...] = enclose(analysis.formula, [x_j[i] for x_j, i in zip(x, indices)])
        parts = ball.split(values)
        if not all(all(map(arb.is_finite, part.flat)) for part in parts.values()):
            raise _TooFewBitsError
        block = {key: FixedPoint.of(part, exponent) for key, part in parts.items()}
        if not all(part.error <= 2 * part.unit for part in block.values()):
            raise _TooFewBitsError
        blocks.append(block)
    keys = [REAL, IMAGINARY] if any(IMAGINARY in block for block in blocks) else [REAL]
    for block in blocks:  # a complex formula may have only real values in some of them
        block.setdefault(IMAGINARY, FixedPoint.zeros(block[REAL].shape, exponent))
    axis = int(np.argmax(degrees))
    return {key: FixedPoint.joined([block[key] for block in blocks], axis) for key in keys}
