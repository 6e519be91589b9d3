"""The two maps from curve parameters to indices, by the Chinese remainder theorem."""

from itertools import product

from lcexact.algebra.congruences import fold, solve_congruences
from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector


def _index(i: Integers, m: Vector, kappa: Vector) -> Vector:
    i = arguments.integers(i, "the index", len(m))
    in_grid = all(0 <= i_j <= m_j for i_j, m_j in zip(i, m))
    parities = {(i_j - k) % 2 for i_j, k in zip(i, kappa)}
    if not in_grid or len(parities) > 1:
        raise InputError(
            f"{shown(i)} is not an index: each i_j must be in 0..m_j, with all i_j − κ_j of one parity"
        )
    return i


def _signs_that_matter(i: Vector, m: Vector) -> list[Vector]:
    return list(product(*((1, -1) if 0 < i_j < m_j else (1,) for i_j, m_j in zip(i, m))))


class FirstMap:
    """The map l → i of Proposition 2.1, from curve parameters onto the indices of LC^(n).

    Call the map with an integer l to get the index i. It lists no nodes, so n may be very large.

    Parameters
    ----------
    n : int or sequence of int
        The paper's n, with positive and pairwise coprime entries.

    Attributes
    ----------
    n : tuple of int
        The paper's n.

    Raises
    ------
    InputError
        If n is not pairwise coprime.

    Examples
    --------
    >>> index = FirstMap((5, 3))
    >>> index(7), index.fibre((3, 1)), index.inverse((3, 1), v=(1, 1))
    ((3, 1), [7, 13, 17, 23], 13)
    """

    def __init__(self, n: Integers) -> None:
        self.n = arguments.coprime_sizes(n, "the map needs coprime entries")

    def __call__(self, l: int) -> Vector:
        """Map a parameter to its index.

        Parameters
        ----------
        l : int
            The number of the parameter t_l.

        Returns
        -------
        tuple of int
            The index i with i_j ≡ ±l (mod 2n_j).

        Raises
        ------
        InputError
            If l is not an integer.
        """
        (l,) = arguments.integers(l, "l", 1)
        return tuple(fold(l, n_j) for n_j in self.n)

    def inverse(self, i: Integers, v: Integers | None = None) -> int:
        """Find the parameter that belongs to an index and a choice of signs.

        Parameters
        ----------
        i : sequence of int
            The index of a node.
        v : sequence of int, optional
            A sign 1 or −1 for each axis; all 1 by default.

        Returns
        -------
        int
            The l in 0..2p[n]−1 with l ≡ v_j i_j (mod 2n_j), where p[n] = n_1 ··· n_d.

        Raises
        ------
        InputError
            If i is not the index of a node, or v is not one sign for each axis.
        """
        i, v = _index(i, self.n, (0,) * len(self.n)), arguments.signs(v, len(self.n))
        return solve_congruences([v_j * i_j for v_j, i_j in zip(v, i)], [2 * n_j for n_j in self.n])[0]

    def fibre(self, i: Integers) -> list[int]:
        """Find all parameters that map to an index.

        Parameters
        ----------
        i : sequence of int
            The index of a node.

        Returns
        -------
        list of int
            All l in 0..2p[n]−1 that map to i, in increasing order.

        Raises
        ------
        InputError
            If i is not the index of a node.
        """
        i = _index(i, self.n, (0,) * len(self.n))
        return sorted(self.inverse(i, v) for v in _signs_that_matter(i, self.n))


class SecondMap:
    """The map (l, ρ) → i of Proposition 3.1, from curve parameters onto the indices of LC^(2n)_κ.

    Call the map with l and ρ to get the index i. ρ has an entry 0 or 1 for each axis except g.

    Parameters
    ----------
    n : int or sequence of int
        The paper's n, with positive and pairwise coprime entries.
    kappa : sequence of int, optional
        The shifts κ, one for each axis; zero by default.
    g : int, optional
        The axis that has no entry in ρ. If some n_j is even, g must be that axis. Otherwise the default
        is the first axis.

    Attributes
    ----------
    n, kappa : tuple of int
        The paper's n and κ.
    g : int
        The axis that has no entry in ρ.

    Raises
    ------
    InputError
        If n is not pairwise coprime, κ has another length, or g is not admissible.

    Examples
    --------
    >>> index = SecondMap((5, 3), kappa=(0, 1))
    >>> index(7, (1,)), index.fibre((7, 0))
    ((7, 0), [(7, (1,)), (13, (0,))])
    """

    def __init__(self, n: Integers, kappa: Integers | None = None, g: int | None = None) -> None:
        self.n = arguments.coprime_sizes(n, "the map needs coprime entries")
        self.kappa = arguments.shifts(kappa, len(self.n))
        even = [j for j, n_j in enumerate(self.n) if n_j % 2 == 0]
        if g is not None:
            self.g = arguments.axis_number(g, len(self.n), "g")
        else:
            self.g = even[0] if even else 0
        if even and self.g != even[0]:
            raise InputError(f"g must be {even[0]}, the axis of the even entry of n")
        self._m = tuple(2 * n_j for n_j in self.n)

    def __call__(self, l: int, rho: Vector = ()) -> Vector:
        """Map a parameter on one of the curves to its index.

        Parameters
        ----------
        l : int
            The number of the parameter t_l.
        rho : tuple of int
            The choice ρ of the curve: 0 or 1 for each axis except g.

        Returns
        -------
        tuple of int
            The index i that solves the congruences (3.3).

        Raises
        ------
        InputError
            If l is not an integer, or ρ is not d − 1 entries 0 or 1.
        """
        (l,) = arguments.integers(l, "l", 1)
        if len(rho) != len(self.n) - 1 or set(rho) - {0, 1}:
            raise InputError(f"rho needs {len(self.n) - 1} entries, each 0 or 1, not {shown(rho)}")
        turns = (*rho[: self.g], 0, *rho[self.g :])
        return tuple(fold(l + int(turn) * m - k, m) for turn, m, k in zip(turns, self._m, self.kappa))

    def inverse(self, i: Integers, v: Integers | None = None) -> tuple[int, Vector]:
        """Find the (l, ρ) that solves the congruences (3.3) for an index and a choice of signs.

        Parameters
        ----------
        i : sequence of int
            The index of a node.
        v : sequence of int, optional
            A sign 1 or −1 for each axis; all 1 by default.

        Returns
        -------
        l : int
            The parameter, in 0..4p[n]−1, where p[n] = n_1 ··· n_d.
        rho : tuple of int
            The d − 1 entries of ρ.

        Raises
        ------
        InputError
            If i is not the index of a node, or v is not one sign for each axis.
        """
        i, v = _index(i, self._m, self.kappa), arguments.signs(v, len(self.n))
        a = [v_j * i_j + k for v_j, i_j, k in zip(v, i, self.kappa)]
        l, _ = solve_congruences(a, [2 * m if j == self.g else m for j, m in enumerate(self._m)])
        return l, tuple((a[j] - l) // m % 2 for j, m in enumerate(self._m) if j != self.g)

    def fibre(self, i: Integers) -> list[tuple[int, Vector]]:
        """Find all (l, ρ) that map to an index.

        Parameters
        ----------
        i : sequence of int
            The index of a node.

        Returns
        -------
        list of tuple
            The pairs (l, ρ) with l in 0..4p[n]−1, in increasing order.

        Raises
        ------
        InputError
            If i is not the index of a node.
        """
        i = _index(i, self._m, self.kappa)
        return sorted(self.inverse(i, v) for v in _signs_that_matter(i, self._m))
