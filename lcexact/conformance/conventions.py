"""How other programs order their nodes and lay out their coefficients."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath
import numpy as np

from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.sampling import wrong_count

PAPER = ("first", "reflected", "second")


def _box(m: Vector) -> np.ndarray:
    return np.indices([m_j + 1 for m_j in m])


def _square(m: Vector) -> np.ndarray:
    return _box((m[0], m[0]))


def _by_degree(m: Vector) -> np.ndarray:
    degree, second = np.tril_indices(m[0] + 1)
    return np.array([degree - second, second])


def root_two_power(k: np.ndarray, like: np.ndarray) -> np.ndarray:
    """√2^k, in doubles, or at mpmath's precision for an array of objects."""
    if like.dtype != object:
        return np.sqrt(2.0**k)
    different, which = np.unique(k, return_inverse=True)
    return np.array([mpmath.sqrt(mpmath.ldexp(1, e)) for e in different.tolist()])[which].reshape(k.shape)


@dataclass(frozen=True, repr=False)
class Convention:
    """One program's conventions; `convention` finds it by name.

    The ``export`` methods turn lcexact's arrays into the program's; the ``import`` methods turn them back.

    >>> chebfun = convention("chebfun")
    >>> chebfun.export_coefficients(chebfun.nodes((1, 2), (0, 1)), [10, 1, 2]).tolist()
    [[10, 2], [1, 0]]
    """

    name: str
    description: str
    _frequencies: Callable[[Vector], np.ndarray] = _box  # entry [j, ...] is the γ_j of that place
    _first_index_fastest: bool = False
    _orthonormal: bool = False
    _dimension: int | None = None
    _families: tuple[str, ...] = PAPER
    _padua_kappa: Callable[[int], Vector] = lambda degree: (0, 1)

    def nodes(self, m: Integers, kappa: Integers | None = None) -> NodeSet:
        """The node set, with the space in which this program interpolates."""
        nodes = NodeSet(m, kappa)
        if self._dimension not in (None, nodes.dimension):
            raise InputError(f"{self.name} works in dimension {self._dimension}, not {nodes.dimension}")
        if self._families != ("padua",):
            return nodes
        own = self._padua_kappa(nodes.m[0])
        if nodes.m[1] != nodes.m[0] + 1 or (kappa is not None and sum(nodes.kappa + own) % 2):
            raise InputError(f"{self.name} has only m = (n, n + 1), with kappa = {own} for this n")
        return NodeSet(nodes.m, own, extra_axis=0)

    def export_values(self, nodes: NodeSet, values: Any) -> np.ndarray:
        """Values, points or weights, from the order of ``nodes.indices`` into the program's."""
        return _one_for_each(nodes, values)[self._order(nodes)]

    def import_values(self, nodes: NodeSet, values: Any) -> np.ndarray:
        """Values, points or weights, from the program's order into that of ``nodes.indices``."""
        return _one_for_each(nodes, values)[np.argsort(self._order(nodes))]

    def export_coefficients(self, nodes: NodeSet, coefficients: Any) -> np.ndarray:
        """From the order of ``nodes.spectrum`` into the program's array."""
        self._require_own(nodes)
        gamma = self._frequencies(nodes.m)
        array = boxed(nodes, _one_for_each(nodes, coefficients))[tuple(gamma)]
        return array / root_two_power((gamma > 0).sum(axis=0), array) if self._orthonormal else array

    def import_coefficients(self, nodes: NodeSet, array: Any) -> np.ndarray:
        """From the program's array into the order of ``nodes.spectrum``."""
        self._require_own(nodes)
        box = to_box(self, nodes, np.asarray(array))
        coefficients = box[tuple(nodes.spectrum.T)]
        for gamma in np.argwhere(box != boxed(nodes, coefficients))[:1].tolist():
            raise InputError(f"the entry for {tuple(gamma)} is not zero, but is outside Γ; see nodes.alias")
        return coefficients

    def _order(self, nodes: NodeSet) -> np.ndarray:
        return np.lexsort(nodes.indices.T) if self._first_index_fastest else np.arange(len(nodes))

    def _require_own(self, nodes: NodeSet) -> None:
        if self._families == ("padua",) and nodes.extra_axis != self.nodes(nodes.m, nodes.kappa).extra_axis:
            raise InputError(f"{self.name} has the space of total degree n; take the set from its nodes()")

    def __repr__(self) -> str:
        return f"<Convention {self.name}: {self.description}>"


def _one_for_each(nodes: NodeSet, values: Any) -> np.ndarray:
    if len(values := np.atleast_1d(values)) != len(nodes):
        raise wrong_count(nodes, len(values))
    return values


def boxed(nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
    box = np.zeros([m + 1 for m in nodes.m], dtype=coefficients.dtype)
    box[tuple(nodes.spectrum.T)] = coefficients
    return box


def spectrum_mask(nodes: NodeSet) -> np.ndarray:
    """Which entries of the box are in Γ."""
    return boxed(nodes, np.ones(len(nodes), dtype=bool))


def layout_shape(convention: Convention, nodes: NodeSet) -> Vector:
    return convention._frequencies(nodes.m).shape[1:]


def to_box(convention: Convention, nodes: NodeSet, array: np.ndarray) -> np.ndarray:
    """The coefficients of the plain T_γ over the whole box, those outside Γ too."""
    gamma = convention._frequencies(nodes.m)
    if array.shape != gamma.shape[1:]:
        raise InputError(f"{convention.name} has coefficients of shape {gamma.shape[1:]}, not {array.shape}")
    array = array * root_two_power((gamma > 0).sum(axis=0), array) if convention._orthonormal else array
    box = np.zeros([m + 1 for m in nodes.m], dtype=array.dtype)
    box[tuple(gamma)] = array
    return box


def _dencker_erb(name: str, dimension: int, families: tuple[str, ...]) -> list[Convention]:
    return [
        Convention(
            name + suffix, f"{order}; C[γ1][γ2]... over the box", _box, not suffix, False, dimension, families
        )
        for suffix, order in (("", "MATLAB, first index fastest"), ("-python", "Python, lexicographic"))
    ]


def _padua(name: str, layout: str, frequencies: Callable[[Vector], np.ndarray], **rest: Any) -> Convention:
    return Convention(
        name, f"Padua points; {layout}", frequencies, _dimension=2, _families=("padua",), **rest
    )


def _alternating_kappa(degree: int) -> Vector:
    return (0, 1 - degree % 2)


CONVENTIONS = {
    found.name: found
    for found in (
        Convention("lcexact", "lexicographic; C[γ1][γ2]... over the box"),
        *_dencker_erb("lc2ditp", 2, PAPER),
        *_dencker_erb("lc3ditp", 3, PAPER),
        *_dencker_erb("ld3ditp", 3, ("first",)),
        _padua("padua", "C[γ1][γ2], (n+1)²", _square),
        _padua("chebfun", "C[γ2][γ1], (n+1)²", lambda m: _square(m)[::-1]),
        _padua("padua2dm", "C[γ1][γ2], (n+1)², in the basis 1, √2·T_k", _square, _orthonormal=True),
        _padua(
            "fasttransforms", "a vector (0,0), (1,0), (0,1), ...", _by_degree, _padua_kappa=_alternating_kappa
        ),
        _padua(
            "fasttransforms-reversed",
            "a vector (0,0), (0,1), (1,0), ...",
            lambda m: _by_degree(m)[::-1],
            _padua_kappa=_alternating_kappa,
        ),
    )
}


def convention(name: str) -> Convention:
    """The conventions of the named program, with conversions both ways."""
    if (key := str(name).lower().replace(".jl", "")) not in CONVENTIONS:
        raise InputError(f"there is no convention {shown(name)}; choose from {', '.join(CONVENTIONS)}")
    return CONVENTIONS[key]
