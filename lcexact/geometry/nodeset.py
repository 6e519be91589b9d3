"""Lissajous-Chebyshev node sets."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod

import numpy as np

from lcexact import limits
from lcexact.algebra.cosine_tables import double_cosines, exact_cosines
from lcexact.errors import InputError, LimitError, shown
from lcexact.geometry import arguments, spectrum
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.rows import cartesian, frozen


@dataclass(frozen=True, init=False, repr=False)
class NodeSet:
    """A set of Lissajous-Chebyshev nodes, with its weights and its spectrum Γ.

    The nodes are the points x_j = cos(π i_j/m_j) with 0 <= i_j <= m_j, for which all i_j − κ_j have one
    parity r. The paper's LC^(n) is m = n, κ = 0, and its LC^(2n)_κ is m = 2n. Other m are outside that
    paper, but the same construction applies to them.

    Nodes are in lexicographic order of their indices i, and frequencies in lexicographic order of γ.
    The arrays are read-only and are computed on first use. ``len(nodes)`` is the number N of nodes.

    Parameters
    ----------
    m : int or sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int, optional
        The shifts κ, one for each axis; zero by default. Only their parities matter.
    extra_axis : int
        The axis j whose frequency m_j·e_j belongs to Γ. The default is the last, as in the paper.

    Attributes
    ----------
    m : tuple of int
        The sizes.
    kappa : tuple of int
        The shifts modulo 2.
    extra_axis : int
        The extra axis, from 0 to d − 1.

    Raises
    ------
    InputError
        If a size is not a positive integer, or `kappa` or `extra_axis` does not fit the dimension.

    Examples
    --------
    >>> nodes = NodeSet((10, 6), kappa=(0, 1))
    >>> len(nodes), nodes.indices[:2].tolist(), nodes.spectrum[-1].tolist()
    (38, [[0, 1], [0, 3]], [9, 0])
    """

    m: Vector
    kappa: Vector
    extra_axis: int

    def __init__(self, m: Integers, kappa: Integers | None = None, *, extra_axis: int = -1) -> None:
        m = arguments.sizes(m, "m")
        object.__setattr__(self, "m", m)
        object.__setattr__(self, "kappa", tuple(k % 2 for k in arguments.shifts(kappa, len(m))))
        object.__setattr__(self, "extra_axis", arguments.axis_number(extra_axis, len(m), "extra_axis"))

    @classmethod
    def lc(cls, n: Integers, u: Integers | None = None) -> NodeSet:
        """The paper's first family LC^(n), or its reflection LD^(n)_u.

        Parameters
        ----------
        n : int or sequence of int
            The paper's n, with positive and pairwise coprime entries.
        u : sequence of int, optional
            A sign 1 or −1 for each axis; all 1 by default.

        Returns
        -------
        NodeSet
            The set with m = n.

        Raises
        ------
        InputError
            If n is not pairwise coprime, or u is not one sign for each axis.

        Examples
        --------
        >>> NodeSet.lc((5, 3))
        NodeSet((5, 3))
        """
        return cls(arguments.coprime_sizes(n)).reflect(u)

    @classmethod
    def lc2(cls, n: Integers, kappa: Integers | None = None) -> NodeSet:
        """The paper's second family LC^(2n)_κ.

        Parameters
        ----------
        n : int or sequence of int
            The paper's n, with positive and pairwise coprime entries.
        kappa : sequence of int, optional
            The shifts κ, one for each axis; zero by default.

        Returns
        -------
        NodeSet
            The set with m = 2n.

        Raises
        ------
        InputError
            If n is not pairwise coprime, or κ has another length.

        Examples
        --------
        >>> NodeSet.lc2((5, 3), kappa=(0, 1))
        NodeSet((10, 6), kappa=(0, 1))
        """
        return cls([2 * n_j for n_j in arguments.coprime_sizes(n)], kappa)

    @classmethod
    def padua(cls, degree: int, family: int = 1) -> NodeSet:
        """The Padua points, which interpolate by the polynomials of total degree n.

        Parameters
        ----------
        degree : int
            The total degree n >= 1.
        family : {1, 2, 3, 4}
            The families lie on the curves −(cos (n+1)t, cos nt), −(cos nt, cos (n+1)t), (cos (n+1)t, cos
            nt) and (cos nt, cos (n+1)t), in this order. Family 1 is Chebfun's.

        Returns
        -------
        NodeSet
            The (n + 1)(n + 2)/2 points.

        Raises
        ------
        InputError
            If the degree is not a positive integer, or the family is unknown.

        Examples
        --------
        >>> int(NodeSet.padua(20).spectrum.sum(axis=1).max())
        20
        """
        n = arguments.count(degree, "the degree")
        if family not in (1, 2, 3, 4):
            raise InputError(f"the Padua family must be 1, 2, 3 or 4, not {shown(family)}")
        m = (n, n + 1) if family % 2 else (n + 1, n)
        return cls(m, (0, 1) if family <= 2 else (0, 0), extra_axis=m.index(n))

    @classmethod
    def morrow_patterson_xu(cls, k: int, kappa: Integers | None = None) -> NodeSet:
        """The Morrow-Patterson-Xu points, which are outside the paper.

        Parameters
        ----------
        k : int
            The size of both axes.
        kappa : sequence of int, optional
            The shifts κ, one for each axis; zero by default.

        Returns
        -------
        NodeSet
            The set with m = (k, k).

        Raises
        ------
        InputError
            If k is not a positive integer, or κ does not have two entries.

        Examples
        --------
        >>> len(NodeSet.morrow_patterson_xu(4))
        13
        """
        return cls((k, k), kappa)

    def reflect(self, u: Integers | None) -> NodeSet:
        """Reflect the nodes in some axes.

        Parameters
        ----------
        u : sequence of int or None
            A sign 1 or −1 for each axis. None means all 1.

        Returns
        -------
        NodeSet
            The set of the points (u_1 x_1, ..., u_d x_d).

        Raises
        ------
        InputError
            If u is not one sign for each axis.

        Examples
        --------
        >>> NodeSet((5, 3)).reflect((1, -1))
        NodeSet((5, 3), kappa=(0, 1))
        """
        u = arguments.signs(u, self.dimension)
        kappa = [k + m_j if u_j < 0 else k for k, m_j, u_j in zip(self.kappa, self.m, u)]
        return NodeSet(self.m, kappa, extra_axis=self.extra_axis)

    @property
    def dimension(self) -> int:
        """The number of axes.

        Returns
        -------
        int
            The dimension d.
        """
        return len(self.m)

    def count(self, parity: int | None = None, face: Iterable[int] | None = None) -> int:
        """Count the nodes without listing them. This works for sizes of any magnitude.

        Parameters
        ----------
        parity : {0, 1}, optional
            Count only the nodes of this parity r.
        face : iterable of int, optional
            Count only the nodes on this face. A face is given by its axes M, those with 0 < i_j < m_j.

        Returns
        -------
        int
            The number of nodes.

        Raises
        ------
        InputError
            If the parity is not 0 or 1, or the face names an axis that does not exist.

        Examples
        --------
        >>> NodeSet.lc((10**30 + 1, 10**30)).count(face=[0])
        1000000000000000000000000000000
        """
        if parity is None and face is None:
            return self._count
        if parity is None:
            face = None if face is None else list(face)
            return self.count(0, face) + self.count(1, face)
        if parity not in (0, 1):
            raise InputError(f"parity must be 0 or 1, not {shown(parity)}")
        firsts = [(k + parity) % 2 for k in self.kappa]
        counts = [(m_j - first) // 2 + 1 for m_j, first in zip(self.m, firsts)]
        if face is None:
            return prod(counts)
        M = {arguments.axis_number(j, self.dimension, "each entry of face") for j in face}
        ends = [int(first == 0) + int(m_j % 2 == first) for m_j, first in zip(self.m, firsts)]
        return prod(counts[j] - ends[j] if j in M else ends[j] for j in range(self.dimension))

    @cached_property
    def _count(self) -> int:
        return self.count(0) + self.count(1)

    def __len__(self) -> int:
        if self.count() >= 2**63:
            raise LimitError("len() cannot hold the number of these nodes; use count()")
        return self.count()

    @cached_property
    def indices(self) -> np.ndarray:
        """The indices i of the nodes.

        Returns
        -------
        numpy.ndarray
            Integers of shape (N, d).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        indices = np.concatenate([cartesian(grid_axes(self, r)) for r in (0, 1)])
        return frozen(indices[np.argsort(indices[:, 0], kind="stable")])

    @cached_property
    def parities(self) -> np.ndarray:
        """The parity r of each node.

        Returns
        -------
        numpy.ndarray
            Integers 0 and 1, of shape (N,).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        return frozen((self.indices[:, 0] + self.kappa[0]) % 2)

    @cached_property
    def faces(self) -> np.ndarray:
        """The face M of each node: the axes j with 0 < i_j < m_j.

        Returns
        -------
        numpy.ndarray
            Booleans of shape (N, d), which are true where j is in M.

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        return frozen((self.indices > 0) & (self.indices < self.m))

    @cached_property
    def points(self) -> np.ndarray:
        """The nodes in double precision.

        Returns
        -------
        numpy.ndarray
            Correctly rounded doubles of shape (N, d).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        return frozen(np.stack([double_cosines(m)[i] for i, m in zip(self.indices.T, self.m)], axis=1))

    @cached_property
    def exact_points(self) -> np.ndarray:
        """The nodes as exact numbers.

        Returns
        -------
        numpy.ndarray
            `Cyclotomic` numbers of shape (N, d).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        return frozen(np.stack([exact_cosines(m)[i] for i, m in zip(self.indices.T, self.m)], axis=1))

    @cached_property
    def weights(self) -> np.ndarray:
        """The weights of the paper's quadrature rule. Their sum is 1.

        Returns
        -------
        numpy.ndarray
            Correctly rounded doubles of shape (N,).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        return frozen(2.0 ** self.faces.sum(axis=1) * (1 / (2 * prod(self.m))))

    @cached_property
    def exact_weights(self) -> np.ndarray:
        """The weights of the paper's quadrature rule, as exact numbers.

        Returns
        -------
        numpy.ndarray
            Fractions of shape (N,).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        values = np.array([Fraction(2**k, 2 * prod(self.m)) for k in range(self.dimension + 1)])
        return frozen(values[self.faces.sum(axis=1)])

    @cached_property
    def spectrum(self) -> np.ndarray:
        """The spectrum Γ: the frequencies γ whose T_γ span the interpolation space.

        Returns
        -------
        numpy.ndarray
            Integers of shape (N, d).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        check_listable(self)
        return frozen(spectrum.spectrum(self.m, self.kappa, self.extra_axis))

    @cached_property
    def squared_norms(self) -> np.ndarray:
        """The discrete norms ‖χ_γ‖² = Σ_i w_i T_γ(z_i)², for each γ in Γ.

        Returns
        -------
        numpy.ndarray
            Fractions of shape (N,).

        Raises
        ------
        LimitError
            If the set is too large to list.
        """
        values = np.array([Fraction(1, 2**k) for k in range(self.dimension + 1)])
        return frozen(values[spectrum.norm_exponents(self.spectrum, self.m)])

    def alias(self, gamma: Integers) -> tuple[int, Vector | None]:
        """Find the frequency in Γ that has the same values on the nodes as γ, up to a sign.

        Parameters
        ----------
        gamma : sequence of int
            Any frequency γ.

        Returns
        -------
        sign : int
            1 or −1, with T_γ = sign · T_γ′ on the nodes. It is 0 if T_γ vanishes on all nodes.
        alias : tuple of int or None
            The γ′ in Γ. It is None if T_γ vanishes on all nodes.

        Raises
        ------
        InputError
            If γ is not one integer for each axis.

        Examples
        --------
        >>> NodeSet((10, 6), (0, 1)).alias((10, 0))
        (-1, (0, 6))
        """
        gamma = arguments.integers(gamma, "gamma", self.dimension)
        return spectrum.alias(gamma, self.m, self.kappa, self.extra_axis)

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self.m, self.kappa, self.extra_axis)

    def __repr__(self) -> str:
        kappa = f", kappa={self.kappa}" if any(self.kappa) else ""
        axis = f", extra_axis={self.extra_axis}" if self.extra_axis != self.dimension - 1 else ""
        return f"NodeSet({self.m}{kappa}{axis})"

    def _repr_latex_(self) -> str:
        m, kappa = (",".join(map(str, vector)) for vector in (self.m, self.kappa))
        return (
            rf"$\mathrm{{LC}}^{{({m})}}_{{({kappa})}}$: {self.count():,} nodes"
            f" in $[-1,1]^{{{self.dimension}}}$, on grids of {self.count(0):,} and {self.count(1):,}"
        )


def _restore(m: Vector, kappa: Vector, extra_axis: int) -> NodeSet:
    return NodeSet(m, kappa, extra_axis=extra_axis)


def check_listable(nodes: NodeSet) -> None:
    """Refuse a set that is too large to list, before anything is allocated."""
    if not isinstance(nodes, NodeSet):
        raise InputError(f"expected a NodeSet, such as NodeSet((5, 3)), not {shown(nodes)}")
    limits.DIMENSION.check(nodes.dimension, "use fewer axes")
    limits.NODES.check(nodes.count(), "use smaller sizes")


def same_nodes(a: NodeSet, b: NodeSet) -> bool:
    """Whether two sets have the same points. Adding 1 to every entry of κ only swaps the two parities."""
    return a.m == b.m and len({k ^ other for k, other in zip(a.kappa, b.kappa)}) == 1


def grid_axes(nodes: NodeSet, r: int) -> list[np.ndarray]:
    """The indices on each axis of the tensor grid of parity r."""
    check_listable(nodes)
    return [np.arange((k + r) % 2, m + 1, 2) for m, k in zip(nodes.m, nodes.kappa)]


def axis_weights(i: np.ndarray, m: int) -> np.ndarray:
    """One axis's factor of 2·∏m times the weight: 1 at the ends, 2 between them."""
    return np.where((i > 0) & (i < m), 2, 1)


def describe_node(nodes: NodeSet, position: int) -> str:
    """A node as a message names it."""
    point = ", ".join(f"{x:.6g}" for x in nodes.points[position])
    return f"the node with index {tuple(nodes.indices[position].tolist())}, at ({point}) in the cube"
