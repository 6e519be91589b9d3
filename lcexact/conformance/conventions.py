"""How other programs order their nodes and lay out their coefficients."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import mpmath
import numpy as np
from numpy.typing import ArrayLike

from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.samples.sampling import wrong_count

PAPER = ("first", "reflected", "second")

ArrayOrList = ArrayLike | Sequence[object]  # an array or a list, also of exact or mpmath numbers


def _index_grid(m: Vector) -> np.ndarray:
    return np.indices([m_j + 1 for m_j in m])


def _square(m: Vector) -> np.ndarray:
    return _index_grid((m[0], m[0]))


def _by_degree(m: Vector) -> np.ndarray:
    degree, second = np.tril_indices(m[0] + 1)
    return np.array([degree - second, second])


def _fixed_kappa(degree: int) -> Vector:
    return (0, 1)


def _alternating_kappa(degree: int) -> Vector:
    return (0, 1 - degree % 2)


def root_two_power(k: np.ndarray, like: np.ndarray) -> np.ndarray:
    """√2^k, in doubles, or at mpmath's precision for an array of objects."""
    if like.dtype != object:
        return np.sqrt(2.0**k)
    different, which = np.unique(k, return_inverse=True)
    return np.array([mpmath.sqrt(mpmath.ldexp(1, e)) for e in different.tolist()])[which].reshape(k.shape)


@dataclass(frozen=True)
class Rules:
    """What a convention consists of. Other modules get it from `rules_of`."""

    frequencies: Callable[[Vector], np.ndarray] = _index_grid  # entry [j, ...] is the γ_j of that place
    first_index_fastest: bool = False  # in the order of the nodes
    orthonormal: bool = False  # the basis is 1, √2·T_k
    dimension: int | None = None  # None for any
    families: tuple[str, ...] = PAPER  # those that are checked by default
    padua_kappa: Callable[[int], Vector] = _fixed_kappa  # the κ of the Padua points of degree n

    @property
    def is_padua(self) -> bool:
        """Whether it has the Padua points only, with the space of total degree n."""
        return self.families == ("padua",)


@dataclass(frozen=True, repr=False)
class Convention:
    """One program's order of the nodes and layout of the coefficients. Get it from `convention`.

    The ``export`` methods convert lcexact's arrays to the program's. The ``import`` methods convert back.

    Attributes
    ----------
    name : str
        The name that `convention` and `check` accept.
    description : str
        The order and the layout, in one line.

    Examples
    --------
    >>> chebfun = convention("chebfun")
    >>> chebfun.export_coefficients(chebfun.nodes((1, 2), (0, 1)), [10, 1, 2]).tolist()
    [[10, 2], [1, 0]]
    """

    name: str
    description: str
    _rules: Rules = Rules()

    def nodes(self, m: Integers, kappa: Integers | None = None) -> NodeSet:
        """Return the node set, with the space in which this program interpolates.

        Parameters
        ----------
        m : sequence of int
            The sizes m_1, ..., m_d.
        kappa : sequence of int, optional
            The shifts κ. The default is 0, or the program's own κ for the Padua points.

        Returns
        -------
        NodeSet
            The set to pass to the other methods.

        Raises
        ------
        InputError
            If the program does not support this dimension, m or κ.
        """
        nodes, rules = NodeSet(m, kappa), self._rules
        if rules.dimension not in (None, nodes.dimension):
            raise InputError(f"{self.name} works in dimension {rules.dimension}, not {nodes.dimension}")
        if not rules.is_padua:
            return nodes
        own = rules.padua_kappa(nodes.m[0])
        if nodes.m[1] != nodes.m[0] + 1 or (kappa is not None and sum(nodes.kappa + own) % 2):
            raise InputError(f"{self.name} has only m = (n, n + 1), with kappa = {own} for this n")
        return NodeSet(nodes.m, own, extra_axis=0)

    def export_values(self, nodes: NodeSet, values: ArrayOrList) -> np.ndarray:
        """Reorder values, points or weights from lcexact's order to the program's.

        Parameters
        ----------
        nodes : NodeSet
            The node set.
        values : array_like
            One entry or row for each node, in the order of ``nodes.indices``.

        Returns
        -------
        numpy.ndarray
            The same entries in the program's order.

        Raises
        ------
        InputError
            If the number of entries is not the number of nodes.
        """
        return _one_for_each(nodes, values)[self._order(nodes)]

    def import_values(self, nodes: NodeSet, values: ArrayOrList) -> np.ndarray:
        """Reorder values, points or weights from the program's order to lcexact's.

        Parameters
        ----------
        nodes : NodeSet
            The node set.
        values : array_like
            One entry or row for each node, in the program's order.

        Returns
        -------
        numpy.ndarray
            The same entries in the order of ``nodes.indices``.

        Raises
        ------
        InputError
            If the number of entries is not the number of nodes.
        """
        return _one_for_each(nodes, values)[np.argsort(self._order(nodes))]

    def export_coefficients(self, nodes: NodeSet, coefficients: ArrayOrList) -> np.ndarray:
        """Arrange coefficients in the program's array.

        Parameters
        ----------
        nodes : NodeSet
            The node set, from `Convention.nodes`.
        coefficients : array_like
            The coefficients of the T_γ, in the order of ``nodes.spectrum``.

        Returns
        -------
        numpy.ndarray
            The coefficients in the program's layout and basis, with zeros outside Γ.

        Raises
        ------
        InputError
            If the number of coefficients is wrong, or if the set has another space than the program.
        """
        self._require_own(nodes)
        gamma = self._rules.frequencies(nodes.m)
        array = coefficient_array(nodes, _one_for_each(nodes, coefficients))[tuple(gamma)]
        if self._rules.orthonormal:
            return array / root_two_power((gamma > 0).sum(axis=0), array)
        return array

    def import_coefficients(self, nodes: NodeSet, array: ArrayOrList) -> np.ndarray:
        """Read coefficients from the program's array.

        Parameters
        ----------
        nodes : NodeSet
            The node set, from `Convention.nodes`.
        array : array_like
            The coefficients in the program's layout and basis.

        Returns
        -------
        numpy.ndarray
            The coefficients of the T_γ, in the order of ``nodes.spectrum``.

        Raises
        ------
        InputError
            If the shape is wrong, if an entry outside Γ is not zero, or if the set has another space than
            the program.
        """
        self._require_own(nodes)
        own = to_own_array(self, nodes, np.asarray(array))
        coefficients = own[tuple(nodes.spectrum.T)]
        if outside := np.argwhere(own != coefficient_array(nodes, coefficients)).tolist():
            gamma = tuple(outside[0])
            raise InputError(f"the entry for {gamma} is not zero, but is outside Γ; see nodes.alias")
        return coefficients

    def _order(self, nodes: NodeSet) -> np.ndarray:
        if self._rules.first_index_fastest:
            return np.asarray(np.lexsort(nodes.indices.T))
        return np.arange(len(nodes))

    def _require_own(self, nodes: NodeSet) -> None:
        if self._rules.is_padua and nodes.extra_axis != self.nodes(nodes.m, nodes.kappa).extra_axis:
            raise InputError(f"{self.name} has the space of total degree n; take the set from its nodes()")

    def __repr__(self) -> str:
        return f"<Convention {self.name}: {self.description}>"


def rules_of(convention: Convention) -> Rules:
    """The inside of a convention, for the other modules of lcexact."""
    return convention._rules


def _one_for_each(nodes: NodeSet, values: ArrayOrList) -> np.ndarray:
    array = np.atleast_1d(np.asanyarray(values))
    if len(array) != len(nodes):
        raise wrong_count(nodes, len(array))
    return array


def coefficient_array(nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
    array = np.zeros([m + 1 for m in nodes.m], dtype=coefficients.dtype)
    array[tuple(nodes.spectrum.T)] = coefficients
    return array


def spectrum_mask(nodes: NodeSet) -> np.ndarray:
    """Which entries of the index grid are in Γ."""
    return coefficient_array(nodes, np.ones(len(nodes), dtype=bool))


def layout_shape(convention: Convention, nodes: NodeSet) -> Vector:
    return rules_of(convention).frequencies(nodes.m).shape[1:]


def to_own_array(convention: Convention, nodes: NodeSet, array: np.ndarray) -> np.ndarray:
    """The coefficients of the plain T_γ over the whole index grid, those outside Γ too."""
    gamma = rules_of(convention).frequencies(nodes.m)
    if array.shape != gamma.shape[1:]:
        raise InputError(f"{convention.name} has coefficients of shape {gamma.shape[1:]}, not {array.shape}")
    if rules_of(convention).orthonormal:
        array = array * root_two_power((gamma > 0).sum(axis=0), array)
    own = np.zeros([m + 1 for m in nodes.m], dtype=array.dtype)
    own[tuple(gamma)] = array
    return own


def _in_matlab(name: str, dimension: int, families: tuple[str, ...] = PAPER) -> Convention:
    rules = Rules(first_index_fastest=True, dimension=dimension, families=families)
    return Convention(name, "MATLAB, first index fastest; C[γ1][γ2]... over the index grid", rules)


def _in_python(name: str, dimension: int, families: tuple[str, ...] = PAPER) -> Convention:
    rules = Rules(dimension=dimension, families=families)
    return Convention(name, "Python, lexicographic; C[γ1][γ2]... over the index grid", rules)


def _padua(
    name: str,
    layout: str,
    frequencies: Callable[[Vector], np.ndarray],
    orthonormal: bool = False,
    kappa: Callable[[int], Vector] = _fixed_kappa,
) -> Convention:
    rules = Rules(frequencies, orthonormal=orthonormal, dimension=2, families=("padua",), padua_kappa=kappa)
    return Convention(name, f"Padua points; {layout}", rules)


def _square_transposed(m: Vector) -> np.ndarray:
    return _square(m)[::-1]


def _by_degree_reversed(m: Vector) -> np.ndarray:
    return _by_degree(m)[::-1]


CONVENTIONS = {
    found.name: found
    for found in (
        Convention("lcexact", "lexicographic; C[γ1][γ2]... over the index grid"),
        _in_matlab("lc2ditp", 2),
        _in_python("lc2ditp-python", 2),
        _in_matlab("lc3ditp", 3),
        _in_matlab("ld3ditp", 3, ("first",)),
        _in_python("ld3ditp-python", 3, ("first",)),
        _padua("padua", "C[γ1][γ2], (n+1)²", _square),
        _padua("chebfun", "C[γ2][γ1], (n+1)²", _square_transposed),
        _padua("padua2dm", "C[γ1][γ2], (n+1)², in the basis 1, √2·T_k", _square, orthonormal=True),
        _padua("fasttransforms", "a vector (0,0), (1,0), (0,1), ...", _by_degree, kappa=_alternating_kappa),
        _padua(
            "fasttransforms-reversed",
            "a vector (0,0), (0,1), (1,0), ...",
            _by_degree_reversed,
            kappa=_alternating_kappa,
        ),
    )
}

# Accepted, but never listed or suggested. LC3Ditp has no Python version, so this name is no program's.
ALIASES = {
    "lc3ditp-python": Convention("lc3ditp-python", "an alias of lcexact, in dimension 3", Rules(dimension=3))
}


def convention(name: str) -> Convention:
    """Return another program's conventions, with conversions in both directions.

    Parameters
    ----------
    name : str
        A name from docs/conventions.md, such as "chebfun", "padua2dm" or "lc2ditp". Case does not matter.

    Returns
    -------
    Convention
        The program's order of the nodes and layout of the coefficients.

    Raises
    ------
    InputError
        If the name is unknown. The message lists the names.

    Examples
    --------
    >>> lc2ditp = convention("lc2ditp")
    >>> lc2ditp.export_values(lc2ditp.nodes((2, 1)), [10, 20, 30]).tolist()
    [10, 30, 20]
    """
    key, known = str(name).lower().replace(".jl", ""), CONVENTIONS | ALIASES
    if key not in known:
        raise InputError(f"there is no convention {shown(name)}; choose from {', '.join(CONVENTIONS)}")
    return known[key]
