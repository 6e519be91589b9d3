"""Chebyshev varieties and their singular points."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import lcm

import numpy as np
from flint import fmpz_mat

from lcexact import limits
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.errors import InputError
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.curves import LissajousCurve
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.geometry.rows import cartesian, ranks


@dataclass(frozen=True, init=False)
class ChebyshevVariety:
    """The x in [−1, 1]^d at which all (−1)^κ_j T_(m_j)(x_j) are equal: (2.10) and (3.8).

    ``point in variety`` decides whether a point with exact coordinates lies on it.

    Parameters
    ----------
    m : int or sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int, optional
        The shifts κ, one for each axis; zero by default. Only their parities matter.

    Attributes
    ----------
    m, kappa : tuple of int
        The sizes, and the shifts modulo 2.

    Raises
    ------
    InputError
        If a size is not a positive integer, or κ has another length.

    Examples
    --------
    >>> variety = ChebyshevVariety((5, 3))
    >>> len(variety.singular_points()), (1, 1) in variety, (0, 1) in variety
    (4, True, False)
    """

    m: Vector
    kappa: Vector

    def __init__(self, m: Integers, kappa: Integers | None = None) -> None:
        m = arguments.sizes(m, "m")
        object.__setattr__(self, "m", m)
        object.__setattr__(self, "kappa", tuple(k % 2 for k in arguments.shifts(kappa, len(m))))

    def __contains__(self, point: Iterable[int | Fraction | str | Cyclotomic]) -> bool:
        """Whether an exact point lies on the variety."""
        x = [Cyclotomic(x_j) for x_j in point]
        if len(x) != len(self.m):
            raise InputError(f"the point needs {len(self.m)} coordinates, but has {len(x)}")
        if any(abs(x_j) > 1 for x_j in x):
            return False
        return len({(-1) ** k * _chebyshev(m, x_j) for m, k, x_j in zip(self.m, self.kappa, x)}) == 1

    def singular_points(self) -> np.ndarray:
        """Find the points at which the Jacobian of the equations has rank below d − 1.

        Returns
        -------
        numpy.ndarray
            The K points as `Cyclotomic` numbers, of shape (K, d).

        Raises
        ------
        LimitError
            If the sizes are too large to list the points.
        """
        i = singular_angles(self)
        return np.stack([exact_cosines(m)[i_j] for m, i_j in zip(self.m, i.T)], axis=1)

    def curves(self) -> list[LissajousCurve]:
        """Decompose the variety into Lissajous curves.

        Returns
        -------
        list of LissajousCurve
            Curves whose union is the variety. No curve is listed twice.

        Raises
        ------
        LimitError
            If the product of the sizes is too large.
        """
        limits.NODES.check(int(np.prod(self.m, dtype=object)), "use smaller sizes")
        L, m = lcm(*self.m), np.array(self.m)
        covered, curves = np.zeros(self.m, dtype=bool), []
        for turns in product(*map(range, self.m)):
            shift = np.array(self.kappa) + 2 * np.array(turns)
            # Between two nodes a curve crosses one cell of the grid, and each cell holds one arc.
            if not covered[tuple(_cell(-shift, m))]:
                covered[tuple(_cell(np.arange(2 * L)[:, None] - shift, m).T)] = True
                phases = [Fraction(int(k), m_j) for k, m_j in zip(shift, self.m)]
                curves.append(LissajousCurve([L // m_j for m_j in self.m], phases))
        return curves


def _cell(l: np.ndarray, m: np.ndarray) -> np.ndarray:
    """The k with cos((l + 1/2)π/m) = cos((k + 1/2)π/m) and 0 <= k < m."""
    return np.minimum(l % (2 * m), (-l - 1) % (2 * m))


def _chebyshev(m: int, x: Cyclotomic) -> Cyclotomic:
    low, high = Cyclotomic(1), x  # T_k and T_(k+1), as k takes in the bits of m
    for bit in f"{m:b}":
        mixed = 2 * low * high - x
        if bit == "1":
            low, high = mixed, 2 * high * high - 1
        else:
            low, high = 2 * low * low - 1, mixed
    return low


def level_angles(variety: ChebyshevVariety, level: int) -> np.ndarray:
    """The k of the points x_j = cos(k_j π/m_j) on the level 1 or −1.

    T_m(cos θ) = cos mθ is ±1 exactly at the θ = kπ/m, where it is (−1)^k.
    """
    check_listable(NodeSet(variety.m, variety.kappa))
    values = [(-1) ** k * np.where(np.arange(m + 1) % 2, -1, 1) for m, k in zip(variety.m, variety.kappa)]
    return cartesian([np.flatnonzero(value == level) for value in values])


@lru_cache(maxsize=4096)
def jacobian_rank(vanishing: tuple[bool, ...]) -> int:
    """The rank of the Jacobian of T(x_j) − T(x_(j+1)) where the flagged derivatives vanish.

    Column j is a multiple of the derivative at x_j, so the rank depends only on whether that is zero.
    """
    d = len(vanishing)
    jacobian = np.eye(d - 1, d, dtype=int) - np.eye(d - 1, d, k=1, dtype=int)
    jacobian[:, np.flatnonzero(vanishing)] = 0
    return int(fmpz_mat(d - 1, d, jacobian.ravel().tolist()).rank())


def singular_angles(variety: ChebyshevVariety) -> np.ndarray:
    """The k of the singular points, in lexicographic order.

    T_m′(cos θ) = m sin mθ / sin θ vanishes exactly at θ = kπ/m with 0 < k < m, so only on the levels ±1.
    On every other level the Jacobian has the rank of the pattern with no zero, which is d − 1.
    """
    k = np.concatenate([level_angles(variety, 1), level_angles(variety, -1)])
    vanishing = k % np.array(variety.m) != 0
    _, first, pattern = np.unique(ranks(vanishing.astype(np.int64)), return_index=True, return_inverse=True)
    rank = np.array([jacobian_rank(tuple(row)) for row in vanishing[first].tolist()])
    k = k[rank[pattern] < len(variety.m) - 1]
    return k[np.argsort(ranks(k))]
