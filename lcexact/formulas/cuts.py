"""Branch cuts: rays in the complex plane, across which a function jumps."""

from typing import NamedTuple

import numpy as np
from flint import acb


class Cut(NamedTuple):
    """The points start + t·direction for t ≥ 0. The direction is ±1 or ±i."""

    start: complex
    direction: complex

    def distance(self, z: np.ndarray) -> np.ndarray:
        w = (z - self.start) * self.direction.conjugate()  # now the cut is [0, ∞)
        return np.where(np.real(w) < 0, abs(w), abs(np.imag(w)))

    def may_meet(self, z: acb) -> bool:
        """False only if no point of the ball is on the cut. A comparison of balls is true only if proven."""
        w = (z - self.start) * self.direction.conjugate()
        return not (w.real < 0 or w.imag < 0 or w.imag > 0)


NEGATIVE_AXIS = (Cut(0, -1),)
BELOW_MINUS_ONE = (Cut(-1, -1),)
BELOW_ONE = (Cut(1, -1),)
REAL_BEYOND_ONE = (Cut(1, 1), Cut(-1, -1))
IMAGINARY_BEYOND_ONE = (Cut(1j, 1j), Cut(-1j, -1j))
