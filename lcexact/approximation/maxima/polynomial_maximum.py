"""The largest absolute value of a Chebyshev series with coefficients in balls, real or complex."""

import math
from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.approximation.maxima.cell_search import Cells, search
from lcexact.approximation.maxima.rounding import BITS, COSINE_ROUNDINGS, cosines, relative_error
from lcexact.progress import steps

SCRATCH = 1_000_000  # the entries of an intermediate array
BLOCK = 20_000  # the cells of one step of progress
NEGLIGIBLE = 1 / 12  # the share of the width that the dropped coefficients may take, at each end


def enclose_maximum(gamma: np.ndarray, parts: Sequence[np.ndarray], width: float) -> tuple[arb, arb]:
    """Bounds on max |Σ c_γ T_γ| over the cube, for all coefficients in the balls.

    `gamma` has distinct rows, and `parts` holds the real parts of the c_γ and perhaps the imaginary ones.
    The relative width is about 7/6 of `width`, unless the radii or the limit on the work prevent that.
    """
    doubles, scale, slack = in_doubles(parts)
    if scale.is_zero():
        return arb(0), slack
    magnitudes = np.abs(doubles).sum(axis=1)
    root_mean_square = math.sqrt((doubles**2).sum(axis=1) @ 0.5 ** (gamma > 0).sum(axis=1))
    order = np.argsort(magnitudes)
    negligible = np.cumsum(magnitudes[order]) <= NEGLIGIBLE * width * root_mean_square
    kept, dropped = order[~negligible], order[negligible]
    objective = Modulus(gamma[kept], doubles[kept])
    found = search(objective, width, limits.DISTANCE_SEARCH.most // (int(gamma[kept].max()) + 50))
    with balls.precision(BITS):
        slack += scale * sum_above(magnitudes[dropped])
        return max((scale * found.lower - slack).lower(), arb(0)), (scale * found.upper + slack).upper()


def in_doubles(parts: Sequence[np.ndarray]) -> tuple[np.ndarray, arb, arb]:
    """Round the coefficients to doubles, after dividing them by a common scale.

    Returns the doubles with a column for each part, the scale, and a bound on the sum of the errors.
    The largest double is about 1. So an underflow, here or later, is far below the room in `relative_error`.
    """
    with balls.precision(BITS):
        radii = sum((c.rad() for part in parts for c in part), arb(0))
        scale = max(c.mid().abs_upper() for part in parts for c in part)
        if scale.is_zero():
            return np.zeros((len(parts[0]), len(parts))), scale, radii.upper()
        doubles = np.array([[float(c.mid() / scale) for c in part] for part in parts]).T
        return doubles, scale, (radii + scale * relative_error(4) * sum_above(np.abs(doubles))).upper()


def sum_above(magnitudes: np.ndarray) -> float:
    """An upper bound on a sum of numbers ≥ 0, each of which was rounded up to three times."""
    return float(magnitudes.sum()) * (1 + relative_error(magnitudes.size + 4))


class Modulus:
    """|Σ c_γ T_γ| for the cell search. Each c_γ is a row of one or two doubles; the largest is about 1."""

    def __init__(self, gamma: np.ndarray, coefficients: np.ndarray) -> None:
        shape = (gamma.max(axis=0) + 1).tolist()
        limits.BOX.check(math.prod(shape) * coefficients.shape[1], "use a smaller node set")
        self.frequencies = gamma
        self.mirrored = tuple((gamma % 2 == gamma[0] % 2).all(axis=0).tolist())  # even or odd in x_j
        self._box = np.zeros((*shape, coefficients.shape[1]))
        self._box[tuple(gamma.T)] = coefficients
        self.ceiling = sum_above(np.sqrt((coefficients**2).sum(axis=1)))
        # A term has d cosines and d inner products; the absolute value adds 3 roundings.
        roundings = len(shape) * COSINE_ROUNDINGS + sum(shape) + 3
        self.error = relative_error(roundings) * sum_above(np.abs(coefficients))

    def at(self, cells: Cells, accuracy: float) -> tuple[np.ndarray, float]:
        return np.sqrt((self.signed(cells) ** 2).sum(axis=1)), self.error

    def signed(self, cells: Cells) -> np.ndarray:
        """The values themselves, with a column for each part."""
        order, values = np.lexsort(cells.centres.T[::-1]), np.empty((len(cells), self._box.shape[-1]))
        for start in steps(range(0, len(cells), BLOCK), "searching cells"):
            rows = order[start : start + BLOCK]
            values[rows] = self._sums(cells[rows])
        return values

    def _sums(self, cells: Cells) -> np.ndarray:
        """Sum over one axis after another. Sorted centres that begin alike share the first sums."""
        shape = self._box.shape
        is_new = np.ones(cells.centres.shape, dtype=bool)  # whether a centre's first j + 1 entries are new
        is_new[1:] = np.logical_or.accumulate(cells.centres[1:] != cells.centres[:-1], axis=1)
        entries = [shape[0] + math.prod(shape[1:])] + [math.prod(shape[j:]) for j in range(1, len(cells.n))]
        if len(cells) > 1 and (is_new.sum(axis=0) * entries).max() > SCRATCH:
            half = len(cells) // 2
            return np.concatenate([self._sums(cells[:half]), self._sums(cells[half:])])
        sums = self._box
        for j, n in enumerate(cells.n):
            different, which = np.unique(cells.centres[is_new[:, j], j], return_inverse=True)
            T = cosines(different, np.arange(shape[j]), n)[which]
            if j == 0:
                sums = T @ sums.reshape(shape[0], -1)
            else:
                parents = (np.cumsum(is_new[:, j - 1]) - 1)[is_new[:, j]]
                sums = np.einsum("pk,pkr->pr", T, sums[parents].reshape(len(T), shape[j], -1))
        return sums[np.cumsum(is_new[:, -1]) - 1]
