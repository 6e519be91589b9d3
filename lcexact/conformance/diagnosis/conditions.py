"""Conditions on nodes, frequencies or node sets, and the shortest one that tells some from the others."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

Quantities = Mapping[str, np.ndarray]  # the columns of a table, by their names
LONGEST_TERM = 3

_RELATIONS = {
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "even": lambda x, _: x % 2 == 0,
    "odd": lambda x, _: x % 2 == 1,
    "": lambda x, _: x,
}


class Comparison(NamedTuple):
    """As in "γ_1 < m_1", "i_2 = 0" or "m_1 even". With no relation, the quantity is true or false itself."""

    left: str
    relation: str = ""
    right: str | int = ""

    def __str__(self) -> str:
        return f"{self.left} {self.relation} {self.right}".strip()

    def holds(self, quantities: Quantities) -> np.ndarray:
        right = quantities.get(str(self.right), self.right)
        return np.asarray(_RELATIONS[self.relation](quantities[self.left], right))


class Condition(NamedTuple):
    """An "or" of terms, each an "and" of comparisons."""

    terms: tuple[tuple[Comparison, ...], ...]

    def __str__(self) -> str:
        joint = ", or with " if any(len(term) > 1 for term in self.terms) else " or "
        return joint.join(" and ".join(map(str, term)) for term in self.terms)

    def holds(self, quantities: Quantities) -> np.ndarray:
        holds = np.zeros(len(quantities["m_1"]), dtype=bool)
        for term in self.terms:
            holds |= np.all([comparison.holds(quantities) for comparison in term], axis=0)
        return holds


def all_of(*comparisons: Comparison) -> Condition:
    return Condition((comparisons,))


EVERYWHERE = all_of()


class Vocabulary:
    """Comparisons, and the rows of a table in which each holds. Earlier ones are preferred."""

    def __init__(self, comparisons: Iterable[Comparison], quantities: Quantities) -> None:
        holds = {comparison: comparison.holds(quantities) for comparison in comparisons}
        # Rows that no comparison tells apart are of one class. A set of classes is the bits of an integer.
        packed = np.ascontiguousarray(np.packbits(np.array(list(holds.values())), axis=0).T)
        rows = packed.view(f"V{packed.shape[1]}").ravel()
        _, self._firsts, self._classes = np.unique(rows, return_index=True, return_inverse=True)
        by_bits: dict[int, Comparison] = {}
        for comparison in holds:
            by_bits.setdefault(_as_bits(holds[comparison][self._firsts]), comparison)
        self._bits = {comparison: bits for bits, comparison in by_bits.items()}

    def _bits_of(self, rows: np.ndarray) -> int:
        return _as_bits(np.bincount(self._classes[rows], minlength=len(self._firsts)) > 0)

    def exact(self, wanted: np.ndarray, barred: np.ndarray, most: int) -> Condition | None:
        """A condition of at most so many comparisons, true in all wanted rows and in no barred one."""
        left, others = self._bits_of(wanted), self._bits_of(barred)
        if not others:
            return EVERYWHERE
        terms: list[tuple[Comparison, ...]] = []
        while left:
            room = min(most - sum(map(len, terms)), LONGEST_TERM)
            term, covered = self._best_term(left, others, room)
            if not covered or left & others:
                return None
            terms.append(term)
            left &= ~covered
        return Condition(tuple(terms))

    def enclosing(self, wanted: np.ndarray, barred: np.ndarray) -> Condition:
        """The comparison that is true in all wanted rows and in the fewest barred ones.

        One that shuts out less than a quarter of them says little, and may hold by chance.
        """
        inside, others = self._bits_of(wanted), self._bits_of(barred)
        strays = {c: (others & bits).bit_count() for c, bits in self._bits.items() if not inside & ~bits}
        best = min(strays, key=strays.__getitem__, default=None)
        return all_of(best) if best and strays[best] <= 0.75 * others.bit_count() else EVERYWHERE

    def _best_term(self, wanted: int, barred: int, longest: int) -> tuple[tuple[Comparison, ...], int]:
        """The shortest term that holds in the most wanted rows and no barred one, and those rows."""
        best: tuple[Comparison, ...] = ()
        covered = 0

        def extend(term: tuple, inside: int, strays: int, choices: Sequence[Comparison], room: int) -> None:
            nonlocal best, covered
            least = covered.bit_count()
            choices = [c for c in choices if strays & ~self._bits[c]]
            choices = [c for c in choices if (inside & self._bits[c]).bit_count() > least]
            for k, comparison in enumerate(choices):
                bits = self._bits[comparison]
                if room > 1:
                    extend((*term, comparison), inside & bits, strays & bits, choices[k + 1 :], room - 1)
                elif not strays & bits and (inside & bits).bit_count() > covered.bit_count():
                    best, covered = (*term, comparison), inside & bits

        for length in range(1, longest + 1):
            extend((), wanted, barred, list(self._bits), length)
        return best, covered


def _as_bits(flags: np.ndarray) -> int:
    return int.from_bytes(np.packbits(flags).tobytes())
