"""The κ that a run tries when none is named.

The node set depends only on the parities of κ, but the curves and the printed formulas take κ itself.
So beside each κ in {0,1}^d stands a far κ with the same parities, whose outcome joins the same result.
"""

from itertools import product
from math import prod

from lcexact.geometry.arguments import Vector

ALL_FAR_POINTS = 100_000  # up to this 4^d·p[n], every κ in {0,1}^d has a far one; above, only one has
ALL_FAR_DIMENSION = 4


def default_kappas(n: Vector) -> dict[Vector, Vector | None]:
    """Each κ in {0,1}^d, with its far κ if it has one."""
    d = len(n)
    small = d <= ALL_FAR_DIMENSION and 4**d * prod(n) <= ALL_FAR_POINTS
    mixed = (1,) + (0,) * (d - 1)
    return {kappa: _far(n, kappa) if small or kappa == mixed else None for kappa in product((0, 1), repeat=d)}


def _far(n: Vector, kappa: Vector) -> Vector:
    """Entries with the parities of κ, in turn negative and above 4n_j, which is the period of a curve.

    Every other entry also differs from κ_j modulo 4, and so do the differences of neighbours.
    """
    negative_first = sum(kappa) % 2
    far = []
    for j, (k, n_j) in enumerate(zip(kappa, n)):
        shift = 4 * n_j + 2 * (j + 1)
        far.append(k - shift if (j + negative_first) % 2 else k + shift)
    return tuple(far)
