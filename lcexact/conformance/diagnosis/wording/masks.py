"""Words for a mask that keeps other frequencies than those of Γ."""

from collections.abc import Sequence
from itertools import combinations, permutations

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.diagnosis.samples import SetSamples
from lcexact.conformance.diagnosis.wording.factors import MeasuredFactors
from lcexact.conformance.diagnosis.wording.places import Frequencies

SIZES_FOR_FLOATS = 3  # on fewer m, some way to round could match by chance
_NOT_ZERO = "the coefficients outside Γ are not zero"


def outside_cause(sets: Sequence[SetSamples]) -> Cause:
    """For numbers outside Γ that are not the cosine sums."""
    places = Frequencies(sets)
    used = np.concatenate([s.beyond(s.errors).any(axis=0).ravel() for s in sets]) & ~places.inside
    where = places.words(used, ~places.inside & ~used)
    return Cause("outside-spectrum", f"{_NOT_ZERO}: outside Γ, it has numbers at {where}")


def wrong_mask(
    factors: MeasuredFactors[Frequencies], places: Frequencies, dropped: np.ndarray, added: np.ndarray
) -> Cause:
    """`dropped` are the rows of Γ that it sets to zero, and `added` those outside Γ that it does not."""
    kept, cut = ~factors.are(0), ~factors.are(1) & factors.are(0)  # a sum that vanishes is in neither
    parts = []
    if dropped.any():
        parts.append(f"of Γ, it drops {places.words(dropped, places.inside & kept)}")
    if added.any():
        parts.append(f"outside Γ, it keeps {places.words(added, ~places.inside & cut)}")
    name, wrong = _name(places, dropped, added, kept, cut), dropped | added
    if len(places.axes) > 1 and _is_upset_by_rounding(places, wrong):
        if len(np.unique(places.m[:, wrong], axis=1).T) >= SIZES_FOR_FLOATS:
            name = "the mask is compared in floats, which round either way on the boundary of Γ"
        else:
            name += ", perhaps because the mask is compared in floats"
    text = f"{name}: {'; '.join(parts)}"
    if dropped.any():
        return Cause("mask", text)
    return Cause("outside-spectrum", f"{_NOT_ZERO}; {text}")


def _name(
    places: Frequencies, dropped: np.ndarray, added: np.ndarray, kept: np.ndarray, cut: np.ndarray
) -> str:
    gamma, m, wrong = places.index, places.m, dropped | added
    pairs = list(combinations(places.axes, 2))
    if not cut.any():
        return "the mask is forgotten"
    if (places.halves[wrong] == len(m)).all() and not added.any():
        return "the centre frequency is missing"
    if pairs:
        plain = (gamma < m).all(axis=0)
        swapped = np.max([gamma[j] * m[j] + gamma[k] * m[k] - m[j] * m[k] for j, k in pairs], axis=0)
        highest = np.max([places.level(j, k) for j, k in pairs], axis=0)
        plain &= places.halves < 2  # programs treat these frequencies apart
        as_swapped = not (plain & ((kept & (swapped > 0)) | (cut & (swapped < 0)))).any()
        if as_swapped and (wrong & (highest != 0)).sum() > 3:
            return "the mask has m swapped, as in γ_1·m_1 + γ_2·m_2 < m_1·m_2"
        if (highest[wrong] == 0).all():
            return _on_the_boundary(places, dropped, added, kept, cut)
    if not added.any():
        return "the mask is too small"
    return "the mask is wrong" if dropped.any() else "the mask is too large"


def _on_the_boundary(
    places: Frequencies, dropped: np.ndarray, added: np.ndarray, kept: np.ndarray, cut: np.ndarray
) -> str:
    """The mask errs only where some γ_j/m_j + γ_k/m_k is 1."""
    wrong = dropped | added
    is_regular = places.exactly(wrong, np.where(places.inside, kept, cut)) is not None
    if is_regular and not dropped.any():
        return "the mask is too large on the boundary of Γ, as with ≤ for <"
    if is_regular and not added.any():
        return "the mask is too small on the boundary of Γ, as with < for ≤"
    return "the mask is wrong on the boundary of Γ"


def _is_upset_by_rounding(places: Frequencies, wrong: np.ndarray) -> bool:
    """Whether one usual way to write the test of the mask in floats misses a tie in every wrong row."""
    for kind in (np.float64, np.float32):
        x, m = places.index[:, wrong].astype(kind), places.m[:, wrong].astype(kind)
        misses = []
        for j, k in permutations(places.axes, 2):
            differences = [
                x[j] / m[j] + x[k] / m[k] - 1,
                x[j] * (1 / m[j]) + x[k] * (1 / m[k]) - 1,
                x[j] / m[j] - (1 - x[k] / m[k]),
                x[j] - m[j] * (1 - x[k] / m[k]),
                x[j] - (m[j] - x[k] * (m[j] / m[k])),
                x[j] - (m[j] - x[k] / m[k] * m[j]),
                x[j] - (m[k] - x[k]) * (m[j] / m[k]),
                x[j] - (m[k] - x[k]) / m[k] * m[j],
                x[j] + x[k] * (m[j] / m[k]) - m[j],
            ]
            misses.append((np.array(differences) != 0) & (places.level(j, k)[wrong] == 0))
        if np.any(misses, axis=0).all(axis=1).any():
            return True
    return False
