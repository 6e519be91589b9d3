"""The node sets on which a subject is tried."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, count, cycle, product
from math import ceil, gcd, prod

from lcexact import limits
from lcexact.conformance.conventions import PAPER, Convention, rules_of
from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.nodeset import NodeSet, same_nodes

FAMILIES = (*PAPER, "padua", "general")
MOST_NODES = 12_000  # by default
MOST_PADUA_POINTS = 35_000
SWITCHES = (32, 64, 100, 128, 256)  # where programs tend to change their algorithm

# By dimension, how many of the least values of each m_j are combined: in the check, and in the shrinking.
_LEAST_VALUES = {1: 6, 2: 4, 3: 3, 4: 2, 5: 2, 6: 2}
_TINY_VALUES = {1: 12, 2: 6, 3: 4, 4: 2, 5: 2, 6: 2}


def size_key(nodes: NodeSet) -> tuple[int, int, Vector, Vector]:
    return nodes.count(), sum(nodes.m), nodes.m, nodes.kappa


def families_of(nodes: NodeSet) -> set[str]:
    """In dimension 1, an even m belongs to two families."""
    return _families(nodes.m, nodes.kappa) if nodes.extra_axis == nodes.dimension - 1 else {"padua"}


def _families(m: Vector, kappa: Vector) -> set[str]:
    divisors = {gcd(a, b) for a, b in combinations(m, 2)}
    found = set()
    if divisors <= {1}:
        found.add("reflected" if any(kappa) else "first")
    if divisors <= {2} and m[0] % 2 == 0:
        found.add("second")
    return found or {"general"}


def _rounded_up(size: int, step: int) -> int:
    return step * ceil(size / step)


def _replaced(m: Vector, axis: int, size: int) -> Vector:
    return (*m[:axis], size, *m[axis + 1 :])


@dataclass(frozen=True)
class Scope:
    """What the subject says that it supports."""

    convention: Convention
    dimension: int
    families: tuple[str, ...]
    kappa: Vector | None
    sizes: tuple[Vector, ...]  # if there are any, these m and no others
    min_size: int
    max_size: int | None
    max_nodes: int

    def __post_init__(self) -> None:
        limits.CHECK_DIMENSION.check(self.dimension, "use fewer axes")
        limits.CHECK_NODES.check(self.max_nodes, "use smaller sets")
        self.convention.nodes(range(1, self.dimension + 1))  # it refuses a dimension that it does not have
        if unknown := [family for family in self.families if family not in FAMILIES]:
            raise InputError(f"there is no family {shown(unknown[0])}; choose from {', '.join(FAMILIES)}")
        is_padua = "padua" in self.families or rules_of(self.convention).is_padua
        if is_padua and (self.families != ("padua",) or self.dimension != 2):
            raise InputError("the Padua points have dimension 2 and a space of their own; check them alone")

    def _kappas(self) -> list[Vector]:
        return [self.kappa] if self.kappa else list(product((0, 1), repeat=self.dimension))

    def admitted(self, m: Vector, kappas: Iterable[Vector] | None = None) -> list[NodeSet]:
        """The supported sets of this size."""
        if min(m) < self.min_size or (self.max_size and max(m) > self.max_size):
            return []
        if self.sizes and m not in self.sizes:
            return []
        if self.families == ("padua",):
            found = self._padua_sets(m)
        else:
            kappas = kappas or self._kappas()
            found = [NodeSet(m, kappa) for kappa in kappas if _families(m, kappa) & set(self.families)]
        return [nodes for nodes in found if nodes.count() <= self.max_nodes]

    def _padua_sets(self, m: Vector) -> list[NodeSet]:
        if m[1] != m[0] + 1:
            return []
        kappa = self.kappa or rules_of(self.convention).padua_kappa(m[0])
        return [NodeSet(m, self.convention.nodes(m, kappa).kappa, extra_axis=0)]

    def _near(self, target: Vector, fixed: int = 0) -> Iterator[Vector]:
        """For each family, the first sizes from the target upwards. The axis `fixed` changes least."""
        if self.families == ("padua",):
            yield from ((n, n + 1) for n in target)
        if "general" in self.families:
            yield target
            multiples_of_four = tuple(_rounded_up(size, 4) for size in target)
            yield _replaced(multiples_of_four, fixed, _rounded_up(target[fixed], 2))
        others = [j for j in range(self.dimension) if j != fixed]
        for factor in (1, 2):  # m = n and m = 2n, with pairwise coprime n_j
            n = [1] * self.dimension
            for j in (fixed, *others):
                n[j] = next(k for k in count(ceil(target[j] / factor)) if gcd(k, prod(n)) == 1)
            yield tuple(factor * n_j for n_j in n)

    def _least_sizes(self, values: int) -> Iterator[Vector]:
        return product(range(self.min_size, self.min_size + values), repeat=self.dimension)

    def _sizes_with_an_interior(self) -> list[Vector]:
        """Two small patterns, each rotated so that every entry comes on every axis."""
        d, low = self.dimension, self.min_size
        rotated = []
        for offsets in ((1, 2, 4, 0, 0, 0), (2, 4, 0, 0, 0, 0)):
            m = tuple(low + offset for offset in offsets[:d])
            rotated += [m[j:] + m[:j] for j in range(d)]
        return rotated

    def small_sets(self) -> list[NodeSet]:
        """The least sizes, and sizes with an interior and the even entry on each axis.

        In dimensions 1 and 2 each comes with every κ. In higher dimensions only a few of them do.
        """
        least = sorted(self._least_sizes(_LEAST_VALUES[self.dimension]), key=sum)[:16]
        with_interior = self._sizes_with_an_interior()
        doubled = [tuple(2 * m_j for m_j in m) for m in with_interior]
        targets = least + with_interior + doubled
        sizes = list(dict.fromkeys(m for target in targets for m in self._near(target)))
        if self.dimension <= 2:
            return self._with_every_kappa(sizes)
        few = [*self._near(least[0]), *self._near(doubled[0])]
        return self._with_every_kappa(few) + self._taking_turns(sizes)

    def large_sets(self) -> list[NodeSet]:
        """Around each switch: one long axis in each position, and all axes long."""
        d = self.dimension
        short = (max(self.min_size, 3 if d < 4 else 1),) * d
        switches = set(SWITCHES)
        if self.max_size:
            switches.add(self.max_size)
        lengths = {13, 20, 301} | {s + k for s in switches for k in (-2, -1, 0, 1) if s + k > 0}
        sides = [7, 12] + [s + k for s in switches for k in (-3, 1) if s + k > 0]

        sizes: list[Vector] = []
        for length, j in product(sorted(lengths), range(d)):
            sizes += self._near(_replaced(short, j, length), j)
        for side in sides:
            sizes += self._near((side,) * d)
        chosen = self._taking_turns(dict.fromkeys(sizes))

        # Some sizes come with a second κ, which shows a plan that is kept by m alone.
        with_second_kappa = []
        for nodes in chosen[::5]:
            others = [other for other in self.admitted(nodes.m) if not same_nodes(other, nodes)]
            if others and len(others[0]) <= 2_000:
                with_second_kappa.append(others[0])
        return chosen + with_second_kappa

    def _with_every_kappa(self, sizes: Iterable[Vector]) -> list[NodeSet]:
        return [nodes for m in sizes for nodes in self.admitted(m)]

    def _taking_turns(self, sizes: Iterable[Vector]) -> list[NodeSet]:
        """One κ for each size. The κ take turns, separately for the m with only even entries and the rest."""
        turns = {all_even: cycle(range(2**self.dimension + 1)) for all_even in (False, True)}
        chosen = []
        for m in sizes:
            if sets := self.admitted(m):
                all_even = all(m_j % 2 == 0 for m_j in m)
                chosen.append(sets[next(turns[all_even]) % len(sets)])
        return chosen

    def all_sets(self) -> list[NodeSet]:
        """The sets of the check, from small to large."""
        found = self._with_every_kappa(self.sizes)
        if not found:
            found = self.small_sets() + self.large_sets()
        return sorted(set(found), key=size_key)

    def smaller_sets(self, nodes: NodeSet) -> list[NodeSet]:
        """Candidates for shrinking: all tiny sets, and steps of many lengths down each axis and down all."""
        d, m = self.dimension, nodes.m
        tiny = self._least_sizes(_TINY_VALUES[d])
        drops = [1, 2, 3, 4, 6, *(2**k for k in range(3, 18))]
        stepped = [tuple(m_j - drop for m_j in m) for drop in drops]
        for j in range(d):
            entries = [*range(self.min_size, self.min_size + 4), *(m[j] - drop for drop in drops)]
            for entry, other_axes in product(entries, (m, (1,) * d, (2,) * d)):
                stepped.append(_replaced(other_axes, j, entry))
        kappas = [nodes.kappa, self.kappa or (0,) * d]
        found = self._with_every_kappa([*self.sizes, *tiny, m])
        found += [smaller for size in stepped for smaller in self.admitted(size, kappas)]
        return sorted({n for n in found if size_key(n) < size_key(nodes)}, key=size_key)


def family_names(family: str | Iterable[str] | None) -> tuple[str, ...]:
    """The families that the user named, each once."""
    if isinstance(family, str):
        return (family,)
    return tuple(dict.fromkeys(family or ()))


def chosen_scope(
    convention: Convention,
    dim: int | None = None,
    family: str | Iterable[str] | None = None,
    kappa: Integers | None = None,
    sizes: Iterable[Integers] = (),
    min_size: int = 1,
    max_size: int | None = None,
    max_nodes: int | None = None,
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
