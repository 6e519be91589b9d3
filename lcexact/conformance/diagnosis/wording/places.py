"""The frequencies or the nodes of many sets in one table, and the words for parts of it."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, permutations

import numpy as np

from lcexact.conformance.diagnosis.causes import at, index_text, listed
from lcexact.conformance.diagnosis.samples import SetSamples, telling
from lcexact.conformance.diagnosis.wording.conditions import Condition, Conditions, Vocabulary


class Places:
    """One row for each place of each set. Entry j of `index`, `m` and `kappa` is the column of axis j."""

    letter: str
    plural: str

    def __init__(self, sets: Sequence[SetSamples], indices: Sequence[np.ndarray]) -> None:
        self.sets = sets
        self.axes = range(sets[0].nodes.dimension)
        counts = [len(rows) for rows in indices]
        self.owner = np.repeat(np.arange(len(sets)), counts)  # the set of each row
        self.index = np.ascontiguousarray(np.concatenate(indices).T)
        self.m = np.repeat(np.array([s.nodes.m for s in sets]).T, counts, axis=1)
        self.kappa = np.repeat(np.array([s.nodes.kappa for s in sets]).T, counts, axis=1)

    def _own_conditions(self) -> Conditions:
        raise NotImplementedError

    def _conditions(self) -> Conditions:
        named = [(f"{self.letter}_{j + 1}", f"m_{j + 1}", self.index[j], self.m[j]) for j in self.axes]
        for name, size, x, m in named:
            yield from ((f"{name} = 0", x == 0), (f"{name} = {size}", x == m))
            yield from ((f"{name} > 0", x > 0), (f"{name} < {size}", x < m))
        yield from self._own_conditions()
        for name, size, x, m in named:
            yield from ((f"0 < {name} < {size}", x % m > 0), (f"{name} ∈ {{0, {size}}}", x % m == 0))
            yield from ((f"{name} = 1", x == 1), (f"{name} = {size} − 1", x == m - 1))
            yield from ((f"{name} > 1", x > 1), (f"{name} < {size} − 1", x < m - 1))
            yield from ((f"2{name} = {size}", 2 * x == m), (f"2{name} ≠ {size}", 2 * x != m))
            yield from ((f"2{name} > {size}", 2 * x > m), (f"2{name} ≥ {size}", 2 * x >= m))
            yield from ((f"2{name} < {size}", 2 * x < m), (f"2{name} ≤ {size}", 2 * x <= m))
            yield from ((f"{name} even", x % 2 == 0), (f"{name} odd", x % 2 == 1))
        for name, size, x, m in named:
            yield from ((f"{name} = 2", x == 2), (f"{name} = {size} − 2", x == m - 2))
            yield from ((f"{name} > 2", x > 2), (f"{name} ≤ 1", x <= 1), (f"{name} ≠ 1", x != 1))
            yield from ((f"{name} = ⌊{size}/2⌋", x == m // 2), (f"3{name} = {size}", 3 * x == m))
        for (name, _, x, _), (other, size, y, m) in permutations(named, 2):  # m of the wrong axis
            yield from ((f"{name} = {size}", x == m), (f"{name} ≥ {size}", x >= m))
            yield from ((f"{name} > {size}", x > m), (f"2{name} = {size}", 2 * x == m))
            yield f"{name} = {other}", x == y

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(dict(self._conditions()))

    def exactly(self, wanted: np.ndarray, barred: np.ndarray) -> Condition | None:
        """Words for the wanted rows. Few rows only earn few conditions, as a long formula fits by chance."""
        return self.vocabulary.exact(wanted, barred, 6 if wanted.sum() > 12 else 3)

    def the(self, formula: Condition) -> str:
        return f"the {self.plural} with {formula.text}" if formula.text else f"all {self.plural}"

    def some(self, wanted: np.ndarray, barred: np.ndarray) -> str:
        """Words for rows that have no short formula."""
        formula = self.vocabulary.enclosing(wanted, barred)
        return f"some of the {self.plural} with {formula.text}" if formula.text else f"some {self.plural}"

    def the_or_some(self, wanted: np.ndarray, barred: np.ndarray) -> str:
        """An exact formula if there is one, and otherwise one that encloses the wanted rows."""
        if formula := self.exactly(wanted, barred):
            return self.the(formula)
        return self.some(wanted, barred)

    def example(self, wanted: np.ndarray) -> tuple[SetSamples, np.ndarray]:
        """A set that shows the pattern, and the wanted rows of it."""
        owners = np.unique(self.owner[wanted])
        chosen = owners[telling([self.sets[k] for k in owners])]
        return self.sets[chosen], np.flatnonzero(wanted & (self.owner == chosen))

    def name(self, row: int) -> str:
        return index_text(self.index[:, row])

    def words(self, wanted: np.ndarray, barred: np.ndarray) -> str:
        """A formula if there is one, and else examples."""
        if formula := self.exactly(wanted, barred):
            return self.the(formula)
        samples, rows = self.example(wanted)
        return f"{self.some(wanted, barred)} ({at(samples.nodes)}: {listed([self.name(k) for k in rows])})"


class Frequencies(Places):
    """The whole box, inside Γ and outside it."""

    letter, plural = "γ", "coefficients"

    def __init__(self, sets: Sequence[SetSamples]) -> None:
        super().__init__(sets, [s.stages.gamma for s in sets])
        self.inside = np.concatenate([s.stages.mask.ravel() for s in sets])
        self.is_extra = self.inside & (self.index == self.m).any(axis=0)
        self.halves = (2 * self.index == self.m).sum(axis=0)
        self.nonzero = (self.index > 0).sum(axis=0)

    def level(self, j: int, k: int) -> np.ndarray:
        """It has the sign of γ_j/m_j + γ_k/m_k − 1."""
        return self.index[j] * self.m[k] + self.index[k] * self.m[j] - self.m[j] * self.m[k]

    def _own_conditions(self) -> Conditions:
        d, pairs = len(self.axes), list(combinations(self.axes, 2))
        yield "γ = 0", self.nonzero == 0
        yield "γ ≠ 0", self.nonzero > 0
        yield "γ the extra index", self.is_extra
        yield "γ not the extra index", ~self.is_extra
        yield "γ = m/2 (the centre frequency)", self.halves == d
        yield "γ ≠ m/2", self.halves < d
        for j, k in pairs:
            total, level = f"γ_{j + 1}/m_{j + 1} + γ_{k + 1}/m_{k + 1}", self.level(j, k)
            yield from ((f"{total} = 1", level == 0), (f"{total} < 1", level < 0))
            yield from ((f"{total} > 1", level > 0), (f"{total} ≤ 1", level <= 0))
            yield f"{total} ≥ 1", level >= 0
            yield f"κ_{j + 1} = κ_{k + 1}", self.kappa[j] == self.kappa[k]
            yield f"κ_{j + 1} ≠ κ_{k + 1}", self.kappa[j] != self.kappa[k]
        if d > 2:
            highest = np.max([self.level(j, k) for j, k in pairs], axis=0)
            yield "the largest γ_j/m_j + γ_k/m_k equal to 1", highest == 0
            yield "every γ_j/m_j + γ_k/m_k ≤ 1", highest <= 0
            yield "every γ_j < m_j", (self.index < self.m).sum(axis=0) == d
            for count in range(d):
                yield f"2γ_j = m_j on exactly {count} of the axes", self.halves == count
                yield f"2γ_j = m_j on more than {count} of the axes", self.halves > count
        for count in range(1, d + 1):
            yield f"γ_j > 0 on exactly {count} of the axes", self.nonzero == count
        for j, k in permutations(self.axes, 2):  # the outermost layer of Γ
            words = f"(γ_{j + 1} + 1)/m_{j + 1} + γ_{k + 1}/m_{k + 1} ≥ 1"
            yield words, self.level(j, k) + self.m[k] >= 0
        for j, k in pairs:
            words = f"γ_{j + 1}·m_{k + 1} + γ_{k + 1}·m_{j + 1} = m_{j + 1}·m_{k + 1} − 1"
            yield words, self.level(j, k) == -1
        if d == 2:  # the total degree, as programs for the Padua points have it
            degree = self.index.sum(axis=0)
            for j in self.axes:
                yield f"γ_1 + γ_2 = m_{j + 1}", degree == self.m[j]
                yield f"γ_1 + γ_2 ≥ m_{j + 1}", degree >= self.m[j]
        yield "γ_j = 0 on some axis", self.nonzero < d
        yield "an odd sum of the γ_j", self.index.sum(axis=0) % 2 == 1
        yield "an even sum of the γ_j", self.index.sum(axis=0) % 2 == 0


class Nodes(Places):
    letter, plural = "i", "nodes"

    def __init__(self, sets: Sequence[SetSamples]) -> None:
        super().__init__(sets, [s.nodes.indices for s in sets])
        self.ends = (self.index % self.m == 0).sum(axis=0)

    def _own_conditions(self) -> Conditions:
        yield "i on the boundary", self.ends > 0
        yield "i in the interior", self.ends == 0
        yield "i at a corner", self.ends == len(self.axes)
        for count in self.axes[1:]:
            yield f"i_j ∈ {{0, m_j}} on exactly {count} of the axes", self.ends == count
        convention = self.sets[0].outcomes[0].task.criteria.convention
        counts = np.bincount(self.owner)
        place = np.concatenate(
            [convention.import_values(s.nodes, np.arange(len(s.nodes))) for s in self.sets]
        )
        yield "the first place in the input", place == 0
        yield "the last place in the input", place == counts[self.owner] - 1
        yield "the second place in the input", place == 1
        yield "the last place but one in the input", place == counts[self.owner] - 2
        for r in (0, 1):
            yield f"parity r = {r} (one of the two grids)", (self.index[0] + self.kappa[0]) % 2 == r
