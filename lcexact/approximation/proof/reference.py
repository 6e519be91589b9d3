"""A polynomial q that is provably far closer to f than was asked for.

It interpolates f on a tensor grid of Chebyshev-Gauss-Lobatto points. That grid has half the nodes of the
smallest Lissajous-Chebyshev set whose spectrum holds the same box of frequencies.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.cover import log
from lcexact.approximation.proof.degrees import reference_degrees
from lcexact.errors import InputError
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.scalars import EXTRA_BITS
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.interpolation.arithmetics import ball
from lcexact.interpolation.arithmetics.arithmetic import Parts
from lcexact.interpolation.interpolate import without_dust
from lcexact.interpolation.samples.node_points import coordinates_in_balls
from lcexact.progress import steps


@dataclass(frozen=True)
class Reference:
    parts: Parts  # the coefficients of q on the cube, as balls in arrays of shape (n_1 + 1, ..., n_d + 1)
    bits: int
    remainder: Remainder  # f − q
    top: arb  # a lower bound on max |f| over the box


def reference(
    analysis: Analysis, tolerance: arb, check_degrees: Callable[[Vector], None] | None = None
) -> Reference:
    """The bound on |f − q| is at most the tolerance, and so is the sum of the radii of the coefficients.

    `check_degrees` may refuse the degrees of q before any value is computed.
    """
    with balls.precision(analysis.bits):
        degrees, remainder = reference_degrees(analysis, tolerance)
    if check_degrees is not None:
        check_degrees(degrees)
    nodes = math.prod(n + 1 for n in degrees)
    advice = f"the proof needs the degrees {degrees}, so ask for fewer digits or take a smaller box"
    limits.REFERENCE_NODES.check(nodes, advice)
    least_bits = nodes.bit_length() + len(degrees) + 16 + analysis.bits_of_offset
    if analysis.top > 0:
        least_bits += max(math.ceil((log(analysis.top) - log(tolerance)) / math.log(2)), 0)
    for extra in EXTRA_BITS:
        bits = least_bits + extra
        limits.DIGITS_TIMES_NODES.check(nodes * bits * 3 // 10, advice)
        with balls.precision(bits):
            values = _samples(analysis, degrees)
            widest = tolerance / (nodes * 2 ** (len(degrees) + 2))
            listed = values.ravel().tolist()
            if all(value.rad() <= widest for value in listed):
                top = max(analysis.top, *(value.abs_lower() for value in listed))
                floor = (widest / 2**20).lower()
                parts = {
                    key: _coefficients(without_dust(part, floor)) for key, part in ball.split(values).items()
                }
                return Reference(parts, bits, remainder, top)
    raise InputError(f"{bits} bits do not settle the values of the formula; simplify it")


def _samples(analysis: Analysis, degrees: Vector) -> np.ndarray:
    x = np.ix_(
        *(coordinates_in_balls(analysis.domain, j, n, np.arange(n + 1)) for j, n in enumerate(degrees))
    )
    values = np.empty([n + 1 for n in degrees], dtype=object)
    blocks = np.array_split(np.arange(len(values)), min(len(values), 1 + values.size // 20_000))
    for rows in steps(blocks, "sampling the reference"):
        values[rows] = enclose(analysis.formula, [x[0][rows], *x[1:]])
    return values


def _coefficients(values: np.ndarray) -> np.ndarray:
    """On each axis c_k = (2/n) Σ f_i cos(ikπ/n), with the first and last f_i and c_k halved."""
    scale = arb(1)
    for size in steps(values.shape, "transforming the reference"):
        n, i = size - 1, np.arange(size)
        values[[0, n]] /= 2
        values = ball.cosine_sums(values, i, i, n)
        values[..., [0, n]] /= 2
        scale = scale * 2 / n
    return values * scale
