"""A proven maximum of a function F on the cube. docs/maxima-proof.md has the proofs.

With x = cos θ, let F have its maximum Λ at θ*. A lemma bounds how far F can be below Λ at the centre of a
cell that holds θ*. Each pass of a search drops the cells whose centres are lower, and cuts the others.

`search` uses M. Riesz's lemma. It is for a maximum F of real polynomials P, with −P among them whenever P is:
F(θ* + δ) ≥ Λ cos σ, if σ = max_γ Σ γ_j |δ_j| < π/2.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.balls import double_above, double_below
from lcexact.geometry.arguments import Vector
from lcexact.geometry.rows import cartesian
from lcexact.interpolation.maxima.rounding import BITS, relative_error

# σ in the first pass, for 0, 1, 2, ... searched axes. Any value below π/2 is right; these are quick.
FIRST_SIGMAS = (0.7, 0.7, 0.7, 0.9, 1.1, 1.2)


@dataclass(frozen=True)
class Cells:
    """The cells with centres θ_j = π i_j/n_j and half widths π/(2 n_j), for the rows i of `centres`."""

    centres: np.ndarray
    n: Vector

    @classmethod
    def grid(cls, n: Vector, mirrored: tuple[bool, ...]) -> "Cells":
        """The cells that cover the searched range."""
        return cls(cartesian([np.arange(last_index(n_j, half) + 1) for n_j, half in zip(n, mirrored)]), n)

    def __len__(self) -> int:
        return len(self.centres)

    def __getitem__(self, rows: slice | np.ndarray) -> "Cells":
        return replace(self, centres=self.centres[rows])

    def thirds(self, axis: int, mirrored: bool) -> "Cells":
        """Each cell cut in three, without the parts that lie outside the searched range."""
        n = (*self.n[:axis], 3 * self.n[axis], *self.n[axis + 1 :])
        centres = np.repeat(self.centres, 3, axis=0)
        centres[:, axis] = 3 * centres[:, axis] + np.tile([-1, 0, 1], len(self))
        inside = (centres[:, axis] >= 0) & (centres[:, axis] <= last_index(n[axis], mirrored))
        return Cells(centres[inside], n)


class Objective(Protocol):
    """A function F of the kind that Riesz's lemma is about."""

    frequencies: np.ndarray  # the γ, as rows
    mirrored: tuple[bool, ...]  # the axes on which x_j ≥ 0 may be assumed, all at once
    ceiling: float  # a known upper bound, or infinity

    def at(self, cells: Cells, accuracy: float) -> tuple[np.ndarray, float]:
        """The values at the centres, and a proven bound on their errors. `accuracy` is the desired bound."""


class Maximum(NamedTuple):
    """lower ≤ F(point) ≤ max F ≤ upper, where the point is the one centre in `best`."""

    lower: float
    upper: float
    best: Cells

    def is_within(self, width: float) -> bool:
        with balls.precision(BITS):
            return self.upper < math.inf and arb(self.upper) - self.lower <= arb(width) * self.lower

    def raised(self, cells: Cells, values: np.ndarray, error: float) -> "Maximum":
        """With the lower end that these values prove, if that is higher."""
        best = int(values.argmax())
        with balls.precision(BITS):
            lower = double_below(arb(values[best]) - error)
        if lower <= self.lower:
            return self
        return Maximum(lower, self.upper, cells[np.array([best])])


def sift(
    found: Maximum, cells: Cells, values: np.ndarray, error: float, *, cosine: float = 1, fall: float = 0
) -> tuple[Maximum, Cells]:
    """One pass: the narrower bounds that the values at the centres prove, and the cells that may hold θ*.

    The lemma must say that F ≥ Λ · cosine − fall at the centre of a cell that holds θ*.
    """
    found = found.raised(cells, values, error)
    with balls.precision(BITS):
        upper = double_above((arb(values.max()) + error + fall) / cosine)
        threshold = double_below(arb(found.lower) * cosine - fall - error)
    return found._replace(upper=min(found.upper, upper)), cells[values >= threshold]


def search(objective: Objective, width: float, most_values: int) -> Maximum:
    """Enclose the maximum to a relative width. If the values allowed run out, the enclosure is wider."""
    frequencies, mirrored = nonlinear_frequencies(objective.frequencies), objective.mirrored
    degrees = frequencies.max(axis=0)
    corners = Cells.grid((1,) * len(degrees), mirrored)
    values, error = objective.at(corners, math.inf)
    found = Maximum(0.0, objective.ceiling, corners[:1]).raised(corners, values, error)
    count = first_pass_size(objective.frequencies, mirrored)
    if found.is_within(width) or count > min(most_values, limits.SEARCH_CELLS.most):
        return found
    cells = Cells.grid(_first_divisions(frequencies), mirrored)
    while True:
        cosine = _least_cosine(frequencies, cells.n)
        values, error = objective.at(cells, found.lower * max(1 - cosine, width) / 8)
        found, cells = sift(found, cells, values, error, cosine=cosine)
        count += 3 * len(cells)
        exhausted = count > most_values or 3 * len(cells) > limits.SEARCH_CELLS.most
        if found.is_within(width) or exhausted or 1 - cosine < width / 100:
            return found
        axis = int(np.argmax(degrees / cells.n))
        cells = cells.thirds(axis, mirrored[axis])


def first_pass_size(frequencies: np.ndarray, mirrored: tuple[bool, ...]) -> int:
    """The number of cells with which the search starts."""
    divisions = _first_divisions(nonlinear_frequencies(frequencies))
    return math.prod(last_index(n, half) + 1 for n, half in zip(divisions, mirrored))


def nonlinear_frequencies(frequencies: np.ndarray) -> np.ndarray:
    """On an axis of degree 1, F is convex. So only the two ends are searched, and δ_j is zero."""
    return np.where(frequencies.max(axis=0) > 1, frequencies, 0).astype(float)


def _first_divisions(frequencies: np.ndarray) -> Vector:
    """Divisions in proportion to the degrees. They are even, so that x_j = 0 is a centre."""
    degrees = frequencies.max(axis=0)
    reach = (frequencies @ (1 / np.maximum(degrees, 1))).max()
    sigma = FIRST_SIGMAS[min(int(np.count_nonzero(degrees)), len(FIRST_SIGMAS) - 1)]
    per_degree = reach * math.pi / (2 * sigma)
    return tuple(max(2 * math.ceil(per_degree * degree / 2), 1) for degree in degrees)


def last_index(n: int, mirrored: bool) -> int:
    """The last index of a centre on an axis. A mirrored axis is searched only for θ ≤ π/2."""
    return n // 2 if mirrored else n


def _least_cosine(frequencies: np.ndarray, n: Vector) -> float:
    """A lower bound on cos σ for cells of these divisions."""
    reach = float((frequencies @ (1 / np.array(n))).max())
    with balls.precision(BITS):
        return double_below((arb(reach) * (1 + arb(relative_error(len(n) + 2))) / 2).cos_pi())
