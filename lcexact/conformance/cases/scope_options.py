"""From the options of `check` to the scope of node sets that they describe."""

from collections.abc import Iterable

from lcexact.conformance.cases.scope import Scope
from lcexact.conformance.conventions import Convention, rules_of
from lcexact.errors import InputError
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.nodeset import NodeSet

MOST_NODES = 12_000  # by default
MOST_PADUA_POINTS = 35_000


def family_names(family: str | Iterable[str] | None) -> tuple[str, ...]:
    """The families that the user named, each once."""
    if isinstance(family, str):
        return (family,)
    return tuple(dict.fromkeys(family or ()))


def chosen_scope(
    convention: Convention,
    dim: int | None,
    family: str | Iterable[str] | None,
    kappa: Integers | None,
    sizes: Iterable[Integers],
    min_size: int,
    max_size: int | None,
    max_nodes: int | None,
) -> Scope:
    """The options are those of `check`. Each that is left out follows from the others."""
    listed = tuple(arguments.sizes(m, "each size") for m in sizes)
    dimension = _dimension(dim, listed, convention)
    families = family_names(family) or _default_families(convention, listed)
    parities = None
    if kappa is not None:
        parities = tuple(k % 2 for k in arguments.shifts(kappa, dimension))
    min_size = arguments.count(min_size, "the least size")
    if max_size is not None:
        max_size = arguments.count(max_size, "the largest size")
    if max_nodes is None:
        max_nodes = _default_max_nodes(families, listed)
    max_nodes = arguments.count(max_nodes, "the number of nodes")
    return Scope(convention, dimension, families, parities, listed, min_size, max_size, max_nodes)


def _dimension(dim: int | None, sizes: tuple[Vector, ...], convention: Convention) -> int:
    if dim is not None:
        dimension = arguments.count(dim, "dim")
    elif sizes:
        dimension = len(sizes[0])
    else:
        dimension = rules_of(convention).dimension or 2
    if any(len(m) != dimension for m in sizes):
        raise InputError(f"each size needs {dimension} entries, one for each axis")
    return dimension


def _default_families(convention: Convention, sizes: tuple[Vector, ...]) -> tuple[str, ...]:
    """A size that the user lists is run even if it belongs to none of the paper's families."""
    families = rules_of(convention).families
    if sizes and "second" in families:
        return (*families, "general")
    return families


def _default_max_nodes(families: tuple[str, ...], sizes: tuple[Vector, ...]) -> int:
    if sizes:
        return max(NodeSet(m).count() for m in sizes)
    return MOST_PADUA_POINTS if families == ("padua",) else MOST_NODES
