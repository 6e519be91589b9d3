"""The shortest condition that tells some rows of a table from others."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

Conditions = Iterator[tuple[str, np.ndarray]]  # words, and the rows in which they hold


class Condition(NamedTuple):
    text: str
    holds: np.ndarray  # for each row


class Vocabulary:
    """Simple conditions, each with its words and the rows in which it holds. Earlier ones are preferred."""

    def __init__(self, conditions: Mapping[str, np.ndarray]) -> None:
        self.conditions = conditions
        # Rows that no condition tells apart are of one kind. A set of kinds is the bits of an integer.
        packed = np.ascontiguousarray(np.packbits(np.array(list(conditions.values())), axis=0).T)
        _, first, self.kinds = np.unique(
            packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True
        )
        self.kind_count = len(first)
        self.bits: dict[str, int] = {}
        for text, holds in conditions.items():
            bits = int.from_bytes(np.packbits(holds[first]).tobytes())
            if 0 < bits.bit_count() < self.kind_count and bits not in self.bits.values():
                self.bits[text] = bits

    def _bits(self, rows: np.ndarray) -> int:
        present = np.bincount(self.kinds[rows], minlength=self.kind_count) > 0
        return int.from_bytes(np.packbits(present).tobytes())

    def exact(self, wanted: np.ndarray, barred: np.ndarray, most: int = 6) -> Condition | None:
        """An "or" of "and"s of at most so many conditions, true in all wanted rows and in no barred one."""
        left, others = self._bits(wanted), self._bits(barred)
        if left & others:
            return None
        terms: list[list[str]] = []
        while left:
            room = most - sum(map(len, terms))
            term = self._best_term(left, others, min(room, 3))
            enclosing, strays = self._enclosing(left, others, min(room, 4))
            if not strays and (term is None or left & ~self._rows(term)):
                term = enclosing
            if term is None:
                return None
            terms.append(term)
            left &= ~self._rows(term)
        return self._formula(self._needed(terms, self._bits(wanted)))

    def enclosing(self, wanted: np.ndarray, barred: np.ndarray) -> Condition:
        """An "and" that is true in all wanted rows, and in few barred ones. Its text may be empty."""
        return self._formula([self._enclosing(self._bits(wanted), self._bits(barred), 3)[0]])

    def _rows(self, term: Sequence[str]) -> int:
        rows = -1
        for text in term:
            rows &= self.bits[text]
        return rows

    def _needed(self, terms: list[list[str]], wanted: int) -> list[list[str]]:
        """Without a term that the later ones have made idle, and in the order of the vocabulary."""
        for term in list(terms):
            covered = 0
            for other in terms:
                if other is not term:
                    covered |= self._rows(other)
            if not wanted & ~covered:
                terms.remove(term)
        order = list(self.bits)
        return [sorted(term, key=order.index) for term in terms]

    def _enclosing(self, wanted: int, barred: int, most: int) -> tuple[list[str], int]:
        """The term, and the barred rows that it lets in."""
        common = [text for text, bits in self.bits.items() if not wanted & ~bits]
        term: list[str] = []
        while common and barred and len(term) < most:
            best = min(common, key=lambda text: (barred & self.bits[text]).bit_count())
            if not barred & ~self.bits[best]:
                break
            term.append(best)
            barred &= self.bits[best]
        return term, barred

    def _best_term(self, wanted: int, barred: int, most: int) -> list[str] | None:
        """The term that holds in the most wanted rows and no barred one; of those, the shortest."""
        best: list[str] | None = None
        best_count = 0

        def extend(term: list[str], inside: int, strays: int, choices: list[str], length: int) -> None:
            nonlocal best, best_count
            choices = [text for text in choices if (inside & self.bits[text]).bit_count() > best_count]
            for k, text in enumerate(choices):
                bits = self.bits[text]
                if len(term) + 1 < length:
                    if strays & ~bits:
                        extend([*term, text], inside & bits, strays & bits, choices[k + 1 :], length)
                elif not strays & bits:
                    count = (inside & bits).bit_count()
                    if count > best_count:
                        best, best_count = [*term, text], count

        if not barred:
            return None
        for length in range(1, most + 1):
            extend([], wanted, barred, list(self.bits), length)
        return best

    def _formula(self, terms: list[list[str]]) -> Condition:
        holds = np.zeros_like(next(iter(self.conditions.values())))
        for term in terms:
            holds |= np.all([self.conditions[text] for text in term], axis=0)
        joint = ", or with " if any(len(term) > 1 for term in terms) else " or "
        return Condition(joint.join(" and ".join(term) for term in terms), holds)
