"""The largest absolute value of a Chebyshev series with coefficients in balls, real or complex."""

import math
from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.interpolation.maxima.cell_search import Cells, search
from lcexact.interpolation.maxima.double_series import DoubleSeries, in_doubles
from lcexact.interpolation.maxima.rounding import BITS, sum_above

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


class Modulus(DoubleSeries):
    """|Σ c_γ T_γ|, as an objective of the cell search."""

    def __init__(self, gamma: np.ndarray, coefficients: np.ndarray) -> None:
        super().__init__(gamma, coefficients)
        self.frequencies = gamma
        self.mirrored = tuple((gamma % 2 == gamma[0] % 2).all(axis=0).tolist())  # even or odd in x_j
        self.ceiling = sum_above(np.sqrt((coefficients**2).sum(axis=1)))

    def at(self, cells: Cells, accuracy: float) -> tuple[np.ndarray, float]:
        return np.sqrt((self.values(cells) ** 2).sum(axis=1)), self.error
