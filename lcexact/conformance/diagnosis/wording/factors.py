"""A measured factor for each place, and the words for its pattern."""

from collections.abc import Sequence
from itertools import product
from typing import Generic, TypeVar

import numpy as np

from lcexact.conformance.cases.criteria import FRACTION_BITS
from lcexact.conformance.diagnosis.causes import Cause, at, factor_text, listed, simple_fraction
from lcexact.conformance.diagnosis.samples import Fit
from lcexact.conformance.diagnosis.wording.places import Places

MOST_CLASSES = 4  # different factors that are each given a formula
WITNESSES = 3  # without fresh data, so many numbers must agree on a factor that is no simple fraction

P = TypeVar("P", bound=Places)


class MeasuredFactors(Generic[P]):
    """In each place, the subject has 1 + `excess` times the right number, to within `slack`."""

    def __init__(self, places: P, fits: Sequence[Fit]) -> None:
        self.places = places
        self.excess = np.concatenate([fit.factors.ravel() for fit in fits])
        self.slack = np.concatenate([fit.slack.ravel() for fit in fits])
        self.has_fresh_data = any(samples.has_fresh_data for samples in places.sets)

    def are(self, factors: np.ndarray | complex) -> np.ndarray:
        """Where the data agree with these factors."""
        return abs(self.excess - (factors - 1)) <= self.slack

    def without(self, pattern: np.ndarray) -> "MeasuredFactors[P]":
        """What is left after a division by these factors. Nothing is known where they are 0."""
        divisors = np.where(pattern == 0, 1, pattern)
        slack = np.where(pattern == 0, np.inf, self.slack / abs(divisors))
        return MeasuredFactors(self.places, [Fit((self.excess + (1 - divisors)) / divisors, slack)])

    def text(self, row: int) -> str:
        return factor_text(complex(self.excess[row]), float(self.slack[row]))

    def _like(self, row: int | np.ndarray) -> np.ndarray:
        return abs(self.excess - self.excess[row]) <= self.slack + self.slack[row]

    def _is_credible(self, row: int, members: np.ndarray) -> bool:
        if self.has_fresh_data or (members & ~self.are(1)).sum() >= WITNESSES:
            return True
        fraction = simple_fraction(complex(1 + self.excess[row]), float(self.slack[row]))
        return fraction is not None and fraction != 1

    def depend_only_on(self, classes: np.ndarray, rows: np.ndarray) -> bool:
        """Whether, in these rows, each set has one factor for each class."""
        keys = self.places.owner * (classes.max() + 1) + classes
        order = np.flatnonzero(rows)[np.argsort(self.slack[rows])]
        _, first, which = np.unique(keys[order], return_index=True, return_inverse=True)
        best_known = np.arange(len(rows))
        best_known[order] = order[first[which]]
        if not self._like(best_known)[rows].all():
            return False
        wrong = np.unique(best_known[rows & ~self.are(1)])
        return self.has_fresh_data or all(self._is_credible(k, best_known == k) for k in wrong)

    def classes(self, wrong: np.ndarray) -> list[int] | None:
        """A row for each of the few different factors in the wrong rows. None if there are many."""
        left, found = wrong.copy(), list[int]()
        while left.any():
            if len(found) == MOST_CLASSES:
                return None
            found.append(int(np.where(left, self.slack, np.inf).argmin()))
            left &= ~self._like(found[-1])
        return sorted(found, key=lambda row: abs(self.excess[row]))

    def words(self, wrong: np.ndarray, among: np.ndarray) -> str | None:
        """As in "2 at the nodes with i_1 = 0". None if nothing bears the factors out."""
        places, parts = self.places, []
        classes = self.classes(wrong) or []
        for row in classes:
            members = self._like(row)
            formula = places.exactly(members & wrong, among & ~members)
            if formula and self._is_credible(row, members & wrong):
                parts.append(f"{self.text(row)} at {places.the(formula)}")
        if parts and len(parts) == len(classes):
            return "; ".join(parts)
        if not self.has_fresh_data:
            return None
        right = among & ~wrong & (self.slack < 1e-3)
        if len(classes) == 1:
            return f"{self.text(classes[0])} at {places.words(wrong, right)}"
        formula = places.exactly(wrong, right)
        where = places.the(formula) if formula else places.some(wrong, right)
        if formula and self.depend_only_on(np.zeros_like(places.owner), wrong):
            return f"a factor that depends on m at {where} ({self.by_set(wrong)})"
        samples, rows = places.example(wrong)
        examples = listed([f"{self.text(k)} at {places.name(k)}" for k in rows])
        return f"various factors at {where} ({at(samples.nodes)}: {examples})"

    def by_set(self, rows: np.ndarray) -> str:
        """For rows with one factor on each set: an example, and a formula in m if a simple one fits."""
        samples, own = self.places.example(rows)
        best = own[self.slack[own].argmin()]
        example = f"{at(samples.nodes)}: by {self.text(best)}"
        order = np.flatnonzero(rows)[np.argsort(self.slack[rows])]
        known = order[np.unique(self.places.owner[order], return_index=True)[1]]
        formula = _formula_in(self.places.m[:, known], 1 + self.excess[known], self.slack[known])
        return f"{example}, which is {formula}" if formula else example

    def rounding(self, rows: np.ndarray, what: str) -> Cause | None:
        """A factor that misses 1 by about a unit of a shorter float comes from rounding to it."""
        wrong = rows & ~self.are(1)
        if not wrong.any():
            return None
        largest, classes = abs(self.excess[wrong]).max(), self.classes(wrong) or []
        if len(classes) == 1:  # then it must be common to all, and no round number such as 1 + 1e-7
            excess, slack = self.excess[classes[0]].real, self.slack[classes[0]]
            if not self._like(classes[0])[rows].all() or abs(float(f"{excess:.2g}") - excess) <= slack:
                return None
        elif not (self.has_fresh_data or self.depend_only_on(np.zeros_like(self.places.owner), rows)):
            return None
        for name, bits in FRACTION_BITS.items():
            if 2.0 ** -(bits + 8) < largest < 2.0 ** -(bits - 2):
                text = f"{name} precision inside: {what} off by up to {largest:.2g}, relatively"
                return Cause(f"{name}-precision", f"{text}, as by rounding to that precision")
        return None


def _formula_in(m: np.ndarray, factors: np.ndarray, slack: np.ndarray) -> str | None:
    """A simple fraction times one short expression in each m_j, if that gives all these factors."""
    if len(np.unique(m, axis=1).T) < 6 or len(m) > 4:
        return None
    choices = []
    for j, size in enumerate(m.astype(float)):
        name = f"m_{j + 1}"
        forms = {"": size**0, name: size, f"1/{name}": 1 / size, f"{name}²": size**2, f"1/{name}²": size**-2}
        forms |= {f"{name}/({name} + 1)": size / (size + 1), f"({name} + 1)/{name}": (size + 1) / size}
        choices.append(forms.items())
    for chosen in product(*choices):
        shape = np.prod([numbers for _, numbers in chosen], axis=0)
        best = (slack / shape).argmin()
        constant = simple_fraction(complex(factors[best] / shape[best]), float(slack[best] / shape[best]))
        if constant and (abs(float(constant) * shape - factors) <= slack).all():
            names = sorted((name for name, _ in chosen if name), key=lambda name: name.startswith("1/"))
            if names and constant != 1:
                names.insert(0, str(constant))
            return " · ".join(names)
    return None
