"""Lissajous-Chebyshev node sets."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.algebra.cosine_tables import double_cosines, exact_cosines
from lcexact.errors import InputError, LimitError, shown
from lcexact.geometry import arguments, spectrum
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.rows import cartesian, frozen


@dataclass(frozen=True, init=False, repr=False)
class NodeSet:
    """The points x_j = cos(π i_j/m_j) with 0 <= i_j <= m_j and all i_j − κ_j of one parity r.

    The paper's LC^(n) is m = n, κ = 0, and its LC^(2n)_κ is m = 2n. Other m are outside that paper;
    the same construction serves them. Only the parities of κ matter. `extra_axis` is the axis j whose
    frequency m_j·e_j belongs to Γ: the last by default, as in the paper.

    Nodes are in lexicographic order of their indices, frequencies in lexicographic order of γ.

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
        """The paper's first family LC^(n), or with signs u its reflection LD^(n)_u."""
        return cls(arguments.coprime_sizes(n)).reflect(u)

    @classmethod
    def lc2(cls, n: Integers, kappa: Integers | None = None) -> NodeSet:
        """The paper's second family LC^(2n)_κ."""
        return cls([2 * n_j for n_j in arguments.coprime_sizes(n)], kappa)

    @classmethod
    def padua(cls, degree: int, family: int = 1) -> NodeSet:
        """The Padua points, with the polynomials of total degree n. Family 1 is Chebfun's.

        The families 1 to 4 lie on the curves −(cos (n+1)t, cos nt), −(cos nt, cos (n+1)t),
        (cos (n+1)t, cos nt) and (cos nt, cos (n+1)t).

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
        """The Morrow-Patterson-Xu points m = (k, k), which are outside the paper."""
        return cls((k, k), kappa)

    def reflect(self, u: Integers | None) -> NodeSet:
        """The set of the points (u_1 x_1, ..., u_d x_d), for signs u."""
        u = arguments.signs(u, self.dimension)
        kappa = [k + m_j * (u_j < 0) for k, m_j, u_j in zip(self.kappa, self.m, u)]
        return NodeSet(self.m, kappa, extra_axis=self.extra_axis)

    @property
    def dimension(self) -> int:
        return len(self.m)

    def count(self, parity: int | None = None, face: Iterable[int] | None = None) -> int:
        """The number of nodes, without listing them: all, or those of one parity r or on one face.

        A face is given by its axes M, those with 0 < i_j < m_j.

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
        ends = [(first == 0) + (m_j % 2 == first) for m_j, first in zip(self.m, firsts)]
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
        """The indices i, as integers of shape (N, d)."""
        indices = np.concatenate([cartesian(grid_axes(self, r)) for r in (0, 1)])
        return frozen(indices[np.argsort(indices[:, 0], kind="stable")])

    @cached_property
    def parities(self) -> np.ndarray:
        """The parity r of each node."""
        return frozen((self.indices[:, 0] + self.kappa[0]) % 2)

    @cached_property
    def faces(self) -> np.ndarray:
        """Booleans of shape (N, d): whether axis j is in the node's face M, that is 0 < i_j < m_j."""
        return frozen((self.indices > 0) & (self.indices < self.m))

    @cached_property
    def points(self) -> np.ndarray:
        """The points as correctly rounded doubles, of shape (N, d)."""
        return frozen(np.stack([double_cosines(m)[i] for i, m in zip(self.indices.T, self.m)], axis=1))

    @cached_property
    def exact_points(self) -> np.ndarray:
        """The points as `Cyclotomic` numbers, of shape (N, d)."""
        return frozen(np.stack([exact_cosines(m)[i] for i, m in zip(self.indices.T, self.m)], axis=1))

    @cached_property
    def weights(self) -> np.ndarray:
        """The weights of the paper's quadrature as correctly rounded doubles. They add up to 1."""
        return frozen(2.0 ** self.faces.sum(axis=1) * (1 / (2 * prod(self.m))))

    @cached_property
    def exact_weights(self) -> np.ndarray:
        """The same weights as Fractions."""
        values = np.array([Fraction(2**k, 2 * prod(self.m)) for k in range(self.dimension + 1)])
        return frozen(values[self.faces.sum(axis=1)])

    @cached_property
    def spectrum(self) -> np.ndarray:
        """The frequencies γ of Γ, as integers of shape (N, d)."""
        check_listable(self)
        return frozen(spectrum.spectrum(self.m, self.kappa, self.extra_axis))

    @cached_property
    def squared_norms(self) -> np.ndarray:
        """‖χ_γ‖² for each γ of Γ, as Fractions."""
        values = np.array([Fraction(1, 2**k) for k in range(self.dimension + 1)])
        return frozen(values[spectrum.norm_exponents(self.spectrum, self.m)])

    def alias(self, gamma: Integers) -> tuple[int, Vector | None]:
        """The sign and the γ′ in Γ with T_γ = sign · T_γ′ on the nodes; (0, None) where T_γ vanishes.

        >>> NodeSet((10, 6), (0, 1)).alias((10, 0))
        (-1, (0, 6))
        """
        gamma = arguments.integers(gamma, "gamma", self.dimension)
        return spectrum.alias(gamma, self.m, self.kappa, self.extra_axis)

    def __reduce__(self) -> tuple[Any, ...]:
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
    """Adding 1 to every entry of κ only swaps the two parities."""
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
