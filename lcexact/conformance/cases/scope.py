"""The node sets on which a subject is tried."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import cycle, product
from math import gcd, prod

from lcexact import limits
from lcexact.conformance.conventions import PAPER, Convention, rules_of
from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, same_nodes

FAMILIES = (*PAPER, "padua", "general")
SWITCHES = (32, 64, 100, 128, 256)  # where programs tend to change their algorithm


def size_key(nodes: NodeSet) -> tuple[int, int, Vector, Vector]:
    return nodes.count(), sum(nodes.m), nodes.m, nodes.kappa


def families_of(m: Vector, kappa: Vector) -> set[str]:
    common = {gcd(a, b) for j, a in enumerate(m) for b in m[:j]}
    found = {"reflected" if any(kappa) else "first"} if common <= {1} else set()
    found |= {"second"} if common <= {2} and m[0] % 2 == 0 else set()
    return found or {"general"}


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
        self.convention.nodes(range(1, self.dimension + 1))
        for family in set(self.families) - set(FAMILIES):
            raise InputError(f"there is no family {shown(family)}; choose from {', '.join(FAMILIES)}")
        is_padua = "padua" in self.families or rules_of(self.convention).is_padua
        if is_padua and (self.families != ("padua",) or self.dimension != 2):
            raise InputError("the Padua points have dimension 2 and a space of their own; check them alone")

    def _kappas(self) -> list[Vector]:
        return [self.kappa] if self.kappa else list(product((0, 1), repeat=self.dimension))

    def admitted(self, m: Vector, kappas: Iterable[Vector] | None = None) -> list[NodeSet]:
        """The supported sets of this size."""
        if (
            min(m) < self.min_size
            or max(m) > (self.max_size or max(m))
            or (self.sizes and m not in self.sizes)
        ):
            return []
        if self.families == ("padua",):
            kappa = self.kappa or rules_of(self.convention).padua_kappa(m[0])
            found = (
                [NodeSet(m, self.convention.nodes(m, kappa).kappa, extra_axis=0)] if m[1] == m[0] + 1 else []
            )
        else:
            found = [
                NodeSet(m, k) for k in kappas or self._kappas() if families_of(m, k) & set(self.families)
            ]
        return [nodes for nodes in found if nodes.count() <= self.max_nodes]

    def _near(self, target: Vector, fixed: int = 0) -> Iterator[Vector]:
        """For each family, the first sizes from the target upwards that belong to it."""
        if self.families == ("padua",):
            yield from ((t, t + 1) for t in target)
        if "general" in self.families:
            yield from (
                target,
                tuple(t + t % 2 if j == fixed else 4 * -(-t // 4) for j, t in enumerate(target)),
            )
        for step in (1, 2):
            n = [1] * self.dimension
            for j in sorted(range(self.dimension), key=lambda j: j != fixed):
                n[j] = next(k for k in range(-(-target[j] // step), 10**9) if gcd(k, prod(n)) == 1)
            yield tuple(step * n_j for n_j in n)

    def small_sets(self) -> list[NodeSet]:
        """The least sizes, and sizes with an interior and the even entry on each axis; each with every κ."""
        d, low = self.dimension, self.min_size
        least = sorted(product(range(low, low + (6, 4, 3, 2, 2, 2)[d - 1]), repeat=d), key=sum)[:16]
        rich = [
            [low + 1 + k if k < 5 else low for k in (0, 1, 3, 5, 5, 5)[:d]],
            [low + 2] + [low + 4] * min(d - 1, 1) + [low] * (d - 2),
        ]
        turned = [tuple(t[j:] + t[:j]) for t in rich for j in range(d)]
        targets = least + turned + [tuple(2 * t_j for t_j in t) for t in turned]
        sizes = list(dict.fromkeys(m for target in targets for m in self._near(target)))
        if d <= 2:
            return [nodes for m in sizes for nodes in self.admitted(m)]
        with_every_kappa = [*self._near(least[0]), *self._near(tuple(2 * t for t in turned[0]))]
        return [nodes for m in with_every_kappa for nodes in self.admitted(m)] + self._taking_turns(sizes)

    def large_sets(self) -> list[NodeSet]:
        """Around each switch: one long axis in each position, and all axes long."""
        d, short = self.dimension, max(self.min_size, 3 if self.dimension < 4 else 1)
        switches = {*SWITCHES, *([self.max_size] if self.max_size else [])}
        sizes: list[Vector] = []
        for long in sorted({13, 20, 301, *(s + k for s in switches for k in (-2, -1, 0, 1))} - {-1, 0}):
            sizes += [
                m for j in range(d) for m in self._near((short,) * j + (long,) + (short,) * (d - 1 - j), j)
            ]
        for side in (7, 12, *(s + k for s in switches for k in (-3, 1) if s + k > 0)):
            sizes += self._near((side,) * d)
        chosen = self._taking_turns(dict.fromkeys(sizes))
        # Some sizes come with a second κ, which shows a plan that is kept by m alone.
        others = ([n for n in self.admitted(nodes.m) if not same_nodes(n, nodes)] for nodes in chosen[::5])
        return chosen + [sets[0] for sets in others if sets and len(sets[0]) <= 2_000]

    def _taking_turns(self, sizes: Iterable[Vector]) -> list[NodeSet]:
        """One κ for each size; within each family the classes of κ take turns."""
        turns = {second: cycle(range(2**self.dimension + 1)) for second in (False, True)}
        found = (self.admitted(m) for m in sizes)
        return [sets[next(turns[all(m % 2 == 0 for m in sets[0].m)]) % len(sets)] for sets in found if sets]

    def all_sets(self) -> list[NodeSet]:
        found = [n for m in self.sizes for n in self.admitted(m)] or self.small_sets() + self.large_sets()
        return sorted(set(found), key=size_key)

    def smaller_sets(self, nodes: NodeSet) -> list[NodeSet]:
        """Candidates for shrinking: all tiny sets, and steps of many lengths down each axis and down all."""
        d, m = self.dimension, nodes.m
        tiny = product(range(self.min_size, self.min_size + (12, 6, 4, 2, 2, 2)[d - 1]), repeat=d)
        drops = [1, 2, 3, 4, 6, *(2**k for k in range(3, 18))]
        stepped = [tuple(m_j - drop for m_j in m) for drop in drops]
        for j in range(d):
            entries = [*range(self.min_size, self.min_size + 4), *(m[j] - drop for drop in drops)]
            for entry, shorten in product(entries, (0, 1, 2)):
                stepped.append(tuple(entry if k == j else shorten or m[k] for k in range(d)))
        plain = [nodes.kappa, self.kappa or (0,) * d]
        found = [n for size in (*self.sizes, *tiny) for n in self.admitted(size)]
        found += [n for size in stepped for n in self.admitted(size, plain)] + self.admitted(m)
        return sorted({n for n in found if size_key(n) < size_key(nodes)}, key=size_key)
