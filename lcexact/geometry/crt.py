"""The two maps from curve parameters to indices, by the Chinese remainder theorem."""

from itertools import product

from lcexact.algebra.congruences import fold, solve_congruences
from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector


def _index(i: Integers, m: Vector, kappa: Vector) -> Vector:
    i = arguments.integers(i, "the index", len(m))
    if any(not 0 <= i_j <= m_j for i_j, m_j in zip(i, m)) or len({(a - k) % 2 for a, k in zip(i, kappa)}) > 1:
        raise InputError(
            f"{shown(i)} is no index: each i_j must be in 0..m_j, with all i_j − κ_j of one parity"
        )
    return i


def _signs_that_matter(i: Vector, m: Vector) -> list[Vector]:
    return list(product(*((1, -1) if 0 < i_j < m_j else (1,) for i_j, m_j in zip(i, m))))


class FirstMap:
    """The map l → i of Proposition 2.1, onto the indices of LC^(n). It works for n of any size.

    >>> index = FirstMap((5, 3))
    >>> index(7), index.fibre((3, 1)), index.inverse((3, 1), v=(1, 1))
    ((3, 1), [7, 13, 17, 23], 13)
    """

    def __init__(self, n: Integers) -> None:
        self.n = arguments.coprime_sizes(n, "the map needs coprime entries")

    def __call__(self, l: int) -> Vector:
        (l,) = arguments.integers(l, "l", 1)
        return tuple(fold(l, n_j) for n_j in self.n)

    def inverse(self, i: Integers, v: Integers | None = None) -> int:
        """The l in 0..2p[n]−1 with l ≡ v_j i_j (mod 2n_j)."""
        i, v = _index(i, self.n, (0,) * len(self.n)), arguments.signs(v, len(self.n))
        return solve_congruences([v_j * i_j for v_j, i_j in zip(v, i)], [2 * n_j for n_j in self.n])[0]

    def fibre(self, i: Integers) -> list[int]:
        """All l in 0..2p[n]−1 that map to i."""
        i = _index(i, self.n, (0,) * len(self.n))
        return sorted(self.inverse(i, v) for v in _signs_that_matter(i, self.n))


class SecondMap:
    """The map (l, ρ) → i of Proposition 3.1, onto the indices of LC^(2n)_κ.

    ρ has an entry 0 or 1 for each axis but g. By default g is the axis of the even n_j, else the first.

    >>> index = SecondMap((5, 3), kappa=(0, 1))
    >>> index(7, (1,)), index.fibre((7, 0))
    ((7, 0), [(7, (1,)), (13, (0,))])
    """

    def __init__(self, n: Integers, kappa: Integers | None = None, g: int | None = None) -> None:
        self.n = arguments.coprime_sizes(n, "the map needs coprime entries")
        self.kappa = arguments.shifts(kappa, len(self.n))
        even = [j for j, n_j in enumerate(self.n) if n_j % 2 == 0]
        self.g = (even or [0])[0] if g is None else arguments.axis_number(g, len(self.n), "g")
        if even and self.g != even[0]:
            raise InputError(f"g must be {even[0]}, the axis of the even entry of n")
        self._m = tuple(2 * n_j for n_j in self.n)

    def __call__(self, l: int, rho: Vector = ()) -> Vector:
        (l,) = arguments.integers(l, "l", 1)
        if len(rho) != len(self.n) - 1 or set(rho) - {0, 1}:
            raise InputError(f"rho needs {len(self.n) - 1} entries, each 0 or 1, not {shown(rho)}")
        turns = (*rho[: self.g], 0, *rho[self.g :])
        return tuple(fold(l + int(turn) * m - k, m) for turn, m, k in zip(turns, self._m, self.kappa))

    def inverse(self, i: Integers, v: Integers | None = None) -> tuple[int, Vector]:
        """The (l, ρ) that solves (3.3) with the signs v."""
        i, v = _index(i, self._m, self.kappa), arguments.signs(v, len(self.n))
        a = [v_j * i_j + k for v_j, i_j, k in zip(v, i, self.kappa)]
        l, _ = solve_congruences(a, [2 * m if j == self.g else m for j, m in enumerate(self._m)])
        return l, tuple((a[j] - l) // m % 2 for j, m in enumerate(self._m) if j != self.g)

    def fibre(self, i: Integers) -> list[tuple[int, Vector]]:
        """All (l, ρ) with l in 0..4p[n]−1 that map to i."""
        i = _index(i, self._m, self.kappa)
        return sorted(self.inverse(i, v) for v in _signs_that_matter(i, self._m))
