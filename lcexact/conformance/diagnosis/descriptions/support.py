"""A fault that fits no other description may still be confined to a part that has a short formula."""

from collections.abc import Sequence

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, index_text, listed, number_text
from lcexact.conformance.diagnosis.samples import SetSamples, per_row
from lcexact.conformance.diagnosis.wording.places import Frequencies, Nodes, Places

# Shares of Γ or of the nodes.
FEW = 0.15  # so small a part leads to the line by itself
MOST = 0.7  # a larger part tells too little


def _share(places: Places, part: np.ndarray, whole: np.ndarray) -> float:
    """On the sets with the most room for a pattern."""
    roomy = np.minimum(places.m.min(axis=0), 5)
    whole = whole & (roomy == roomy.max())
    return float(part[whole].mean())


def some_coefficients(sets: Sequence[SetSamples], largest_share: float) -> list[Cause]:
    places = Frequencies(sets)
    wrong = np.concatenate([s.beyond(s.errors).any(axis=0).ravel() for s in sets])
    outside = (wrong & ~places.inside).any()
    among = np.ones_like(wrong) if outside else places.inside
    if formula := places.exactly(wrong, among & ~wrong):
        where = places.the(formula)
    else:
        formula = places.vocabulary.enclosing(wrong, among & ~wrong)
        where = places.some(wrong, among & ~wrong)
    if _share(places, formula.holds, places.inside) > largest_share:
        return []
    samples, rows = places.example(wrong)
    held = [_held(samples, places.index[:, k]) for k in rows[:7]]
    if all(held):
        where += f" ({at(samples.nodes)}: {listed([text for text in held if text][:3])})"
    scope = "it is wrong only" if outside else "it is zero outside Γ, and on Γ it is wrong only"
    return [Cause("some-coefficients", f"{scope} at {where}")]


def _held(samples: SetSamples, gamma: np.ndarray) -> str | None:
    """If this entry is a multiple of some cosine sum, as from a wrong index, then of which."""
    rows = samples.drawn
    sums = samples.stages.sums(samples.values[rows]).reshape(len(rows), -1)
    entry = samples.found[(rows, *gamma[:, None])]
    slack = float(samples.tolerances[rows].max())
    if abs(entry).max() <= slack:
        return f"{index_text(gamma)} is zero"
    factors = entry @ sums.conj() / np.maximum((abs(sums) ** 2).sum(axis=0), 1e-20)
    matches = np.flatnonzero((abs(factors * sums - entry[:, None]) <= slack).all(axis=0))
    if not matches.size:
        return None
    k = min(matches, key=lambda k: abs(samples.stages.gamma[k] - gamma).sum())
    factor = number_text(complex(factors[k]), slack / abs(sums[:, k]).max())
    return (
        f"{index_text(gamma)} holds {factor} times the cosine sum for {index_text(samples.stages.gamma[k])}"
    )


def some_nodes(sets: Sequence[SetSamples]) -> list[Cause]:
    if not all(s.is_zero_outside for s in sets):
        return []
    places = Nodes(sets)
    wrong = np.concatenate([(abs(s.missed) > per_row(s.node_tolerances, s.missed)).any(axis=0) for s in sets])
    formula = places.exactly(wrong, ~wrong) if wrong.any() else None
    if formula is None or _share(places, formula.holds, np.ones_like(wrong)) > MOST:
        return []
    return [Cause("some-nodes", f"its polynomial takes the given values, except at {places.the(formula)}")]
