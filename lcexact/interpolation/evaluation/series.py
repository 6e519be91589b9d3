"""Real Chebyshev series Σ c_γ T_γ on a list of frequencies, in any arithmetic.

A line along an axis is a set of frequencies that differ on that axis only. Everything works line by line.
So memory is proportional to the number of coefficients, not to ∏(m_j + 1).
"""

from collections.abc import Sequence
from fractions import Fraction
from math import prod

import numpy as np

from lcexact.geometry.rows import ranks
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic
from lcexact.progress import steps


def lines(gamma: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray]:
    """The other entries of each line along the axis, and the line that each frequency is on."""
    others = np.delete(gamma, axis, axis=1)
    _, first, line = np.unique(ranks(others), return_index=True, return_inverse=True)
    return others[first], line


def by_line(arithmetic: Arithmetic, c: np.ndarray, line: np.ndarray, k: np.ndarray) -> np.ndarray:
    """The coefficients with a row for each line and a column for each k, padded with zeros."""
    table = np.full((line.max() + 1, k.max() + 1, *c.shape[1:]), arithmetic.zero)
    table[line, k] = c
    return table


def at_points(arithmetic: Arithmetic, gamma: np.ndarray, c: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The values at the rows of points."""
    degrees = gamma.max(axis=0).tolist()
    axis = int(np.argmax(degrees))
    others, line = lines(gamma, axis)
    table = by_line(arithmetic, c, line, gamma[:, axis])
    values = np.full(len(points), arithmetic.zero)
    chunk = max(arithmetic.scratch // (len(others) + sum(degrees) + 1), 1)
    for start in steps(range(0, len(points), chunk), "evaluating"):
        T = [arithmetic.chebyshev(x, degree) for x, degree in zip(points[start : start + chunk].T, degrees)]
        terms = arithmetic.product(table, T.pop(axis))  # the sum along each line, at each point
        for factor, k in zip(T, others.T):
            terms *= factor[k]
        values[start : start + chunk] = terms.sum(axis=0)
    return values


def on_grid(
    arithmetic: Arithmetic, gamma: np.ndarray, c: np.ndarray, axes: Sequence[np.ndarray]
) -> np.ndarray:
    """The values on the tensor grid of the axes. A grid that needs too much memory is cut in halves."""
    shape = [len(x) for x in axes]
    if max(shape) > 1 and _largest_array(gamma, shape) > 4 * max(arithmetic.scratch, len(c)):
        j = int(np.argmax(shape))
        halves = np.split(axes[j], [shape[j] // 2])
        return np.concatenate(
            [on_grid(arithmetic, gamma, c, [*axes[:j], x, *axes[j + 1 :]]) for x in halves], j
        )
    values = np.full(shape, arithmetic.zero)
    if not values.size:
        return values
    # Sum over one axis after another. c has a row for each remaining frequency, and a column for each
    # point of the grid of the axes that are done.
    c = c[:, None]
    for j in reversed(range(len(axes))):
        others, line = lines(gamma, j)
        table = np.moveaxis(by_line(arithmetic, c, line, gamma[:, j]), 1, 0)  # by γ_j, line and column
        T = arithmetic.chebyshev(axes[j], len(table) - 1)
        sums = arithmetic.product(T.T, table.reshape(len(table), -1)).reshape(shape[j], len(others), -1)
        c = np.moveaxis(sums, 0, 1).reshape(len(others), -1)
        gamma = others
    values[...] = c.reshape(shape)
    return values


def _largest_array(gamma: np.ndarray, shape: list[int]) -> int:
    """A bound on how many numbers one step of `on_grid` holds: its sums, and its table of the T_k."""
    counts = (gamma.max(axis=0) + 1).tolist()
    return max(prod(counts[:j]) * prod(shape[j:]) + counts[j] * shape[j] for j in range(len(shape)))


def derivative(arithmetic: Arithmetic, gamma: np.ndarray, c: np.ndarray, axis: int) -> np.ndarray:
    """The coefficients of the derivative, for frequencies that are closed downwards.

    T_k′ = 2k (T_(k−1) + T_(k−3) + ...), where a last term T_0 is halved.
    """
    _, line = lines(gamma, axis)
    k = gamma[:, axis]
    table = by_line(arithmetic, c * k.astype(c.dtype), line, k)
    sums = np.full((len(table), table.shape[1] + 1), arithmetic.zero)
    for start in (0, 1):  # sums[:, k] = table[:, k] + table[:, k + 2] + ...
        sums[:, start:-1:2] = np.cumsum(table[:, start::2][:, ::-1], axis=1)[:, ::-1]
    return sums[line, k + 1] * np.where(k > 0, 2, 1).astype(c.dtype)


def antiderivative(arithmetic: Arithmetic, gamma: np.ndarray, c: np.ndarray, axis: int) -> np.ndarray:
    """The inverse of `derivative`, with zeros for the constants that it lost.

    The coefficient of T_k is (c_(k−1) − c_(k+1)) / 2k, with c_0 counted twice.
    """
    _, line = lines(gamma, axis)
    k = gamma[:, axis]
    table = np.full((line.max() + 1, k.max() + 2), arithmetic.zero)
    table[line, k] = c
    halves = arithmetic.rationals([Fraction(0)] + [Fraction(1, 2 * j) for j in range(1, k.max() + 1)])[k]
    factors_below = halves * np.where(k == 1, 2, 1).astype(c.dtype)
    return table[line, k - 1] * factors_below - table[line, k + 1] * halves


def means(arithmetic: Arithmetic, gamma: np.ndarray) -> np.ndarray:
    """The mean of each T_γ over the cube: a product of 1/(1 − k²) for even k and 0 for odd k."""
    table = arithmetic.rationals(
        [Fraction(0) if k % 2 else Fraction(1, 1 - k * k) for k in range(gamma.max() + 1)]
    )
    even = (gamma % 2 == 0).all(axis=1)
    result = np.full(len(gamma), arithmetic.zero)
    result[even] = table[gamma[even]].prod(axis=1)
    return result


def depths(gamma: np.ndarray, axis: int) -> np.ndarray:
    """How many frequencies follow each one on its line along the axis."""
    _, line = lines(gamma, axis)
    return np.bincount(line)[line] - 1 - gamma[:, axis]


def outermost(gamma: np.ndarray) -> np.ndarray:
    """Which frequencies are among the last two of one of their lines."""
    return np.any([depths(gamma, axis) < 2 for axis in range(gamma.shape[1])], axis=0)
