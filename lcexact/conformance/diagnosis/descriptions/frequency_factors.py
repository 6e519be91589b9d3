"""The cosine sums are right, and each is multiplied by a factor: the fault is in the mask or the norms."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, listed
from lcexact.conformance.diagnosis.samples import SetSamples, telling
from lcexact.conformance.diagnosis.wording.factors import MeasuredFactors
from lcexact.conformance.diagnosis.wording.masks import outside_cause, wrong_mask
from lcexact.conformance.diagnosis.wording.places import Frequencies


def named_patterns(places: Frequencies) -> Iterator[tuple[Cause, np.ndarray]]:
    """The factors on Γ that have a name."""
    for word, factor in (("doubled", 2), ("halved", 0.5)):
        text = f"the coefficient of the extra index is {word}"
        yield Cause("extra-index", text), np.where(places.is_extra, factor, 1)
    yield Cause("extra-index", "the extra index is missing"), np.where(places.is_extra, 0, 1)
    f = np.maximum(places.halves - 1, 0)
    yield Cause("f-forgotten", "f(γ) is forgotten in the norm, so c_γ is 2^f times too large"), 2.0**f
    for mirrored in list(product((0, 1), repeat=len(places.axes)))[1:]:
        names = ", ".join(f"x{j + 1}" for j in places.axes if mirrored[j])
        text = f"a reflection: it works on the nodes mirrored in {names}"
        yield Cause("reflection", text), 1 - 2 * (np.array(mirrored) @ places.index % 2)
    norms = np.where(places.is_extra, 1, 2.0 ** (f - places.nonzero))
    yield Cause("scaling", "orthonormal scaling, for the basis 1, √2·T_k"), 0.5 ** (places.nonzero / 2)
    yield Cause("scaling", "orthonormal scaling, for the χ_γ/‖χ_γ‖"), np.sqrt(norms)
    yield Cause("scaling", "wrong scaling: the sums are not divided by ‖χ_γ‖²"), norms


def measured(sets: Sequence[SetSamples]) -> MeasuredFactors[Frequencies] | None:
    """Outside Γ the right factor is 0, and the factor 1 is that of a program without a mask."""
    fits = []
    for samples in sets:
        fit = samples.fit(samples.unmasked, samples.errors, samples.tolerances)
        if not samples.are_errors(fit.factors * samples.unmasked):
            return None
        fits.append(fit._replace(factors=fit.factors - ~samples.stages.mask))
    return MeasuredFactors(Frequencies(sets), fits)


def known_factors(sets: Sequence[SetSamples]) -> list[Cause]:
    factors = measured(sets)
    if factors is None or not factors.are(0)[~factors.places.inside].all():
        return []
    return _named(factors)


def _named(factors: MeasuredFactors[Frequencies]) -> list[Cause]:
    """On Γ: one named pattern, another scaling, or the product of two of these."""
    places = factors.places
    patterns = list(named_patterns(places))
    for cause, pattern in patterns:
        if factors.are(pattern)[places.inside].all():
            return [cause]
    if causes := _scaling(factors, places):
        return causes
    few = np.flatnonzero(places.inside & (places.owner == telling(places.sets)))  # most pairs fail on these
    for (first, a), (second, b) in combinations(patterns, 2):
        near = abs(factors.excess[few] + 1 - a[few] * b[few]) <= factors.slack[few]
        if near.all() and factors.are(a * b)[places.inside].all():
            return [first, second]
    rows = np.isin(np.arange(len(places.owner)), few)
    for cause, pattern in patterns:
        rest = factors.without(pattern)
        if factors.are(0)[places.inside & (pattern == 0)].all() and rest.depend_only_on(places.nonzero, rows):
            scaling = _scaling(rest, places)
            if scaling and scaling[0].kind == "scaling":
                return [cause, *scaling]
    return []


def _scaling(factors: MeasuredFactors[Frequencies], places: Frequencies) -> list[Cause]:
    inside, wrong = places.inside, places.inside & ~factors.are(1)
    if not wrong.any():
        return []
    if factors.depend_only_on(np.zeros_like(places.owner), inside):
        if factors.are(0)[wrong].all():
            text = "all its coefficients are zero"
            if any(o.found is not None and o.found.any() for s in places.sets for o in s.outcomes):
                text = "the data add next to nothing to its result"
            return [Cause("zeros", f"{text}: look for a factor or a mask that is 0")]
        rounding = factors.rounding(inside, "the weights, or a factor common to all coefficients, are")
        return [rounding or Cause("scaling", f"wrong scaling of all coefficients ({factors.by_set(wrong)})")]
    if rounding := factors.rounding(inside, "the factors by which the sums are multiplied are"):
        return [rounding]
    if factors.depend_only_on(places.nonzero, inside) and not factors.are(0)[wrong].any():
        if words := factors.words(wrong, inside):
            return [
                Cause("scaling", f"another scaling of the basis: its result is the right one times {words}")
            ]
        samples, rows = places.example(inside)
        best = [
            min(rows[places.nonzero[rows] == e], key=factors.slack.item) for e in set(places.nonzero[rows])
        ]
        by = f"by {', '.join(map(factors.text, best))} for the γ with 0, 1, ... entries that are not zero"
        return [Cause("scaling", f"another scaling of the basis ({at(samples.nodes)}: {by})")]
    return []


def other_factors(sets: Sequence[SetSamples]) -> list[Cause]:
    """Any factors at all: those that are 0 where they should not be, or are not 0, are the mask's."""
    factors = measured(sets)
    if factors is None:
        return []
    places = factors.places
    wrong = places.inside & ~factors.are(1)
    dropped, added = wrong & factors.are(0), ~places.inside & ~factors.are(0)
    if added.any() and wrong.any() and (named := _named(factors)):
        return [*named, wrong_mask(factors, places, np.zeros_like(added), added)]
    causes = []
    if (scaled := wrong & ~dropped).any():
        words = factors.words(scaled, places.inside & ~dropped)
        if words is None:
            return []
        text = f"{_hint(factors, places, scaled)}: on Γ, its result is the right one times {words}"
        causes.append(Cause("norms", text))
    if dropped.any() or added.any():
        causes.append(wrong_mask(factors, places, dropped, added))
    return causes


def _hint(factors: MeasuredFactors[Frequencies], places: Frequencies, scaled: np.ndarray) -> str:
    rows = places.inside & ~places.is_extra
    for j in places.axes:
        for words, factor in (("is missing on", 0.5), ("is applied twice on", 2)):
            if factors.are(np.where(places.index[j] > 0, factor, 1))[rows].all():
                return f"in the norms, the factor 2 {words} axis {j + 1}"
    if places.is_extra[scaled].all():
        return "the extra index has a wrong norm"
    return "the sums are right, but the norms are not"


def outside_spectrum(sets: Sequence[SetSamples]) -> list[Cause]:
    """Right on Γ, whatever it has outside."""
    if any((s.beyond(s.errors) & s.stages.mask).any() for s in sets):
        return []
    factors = measured(sets)
    if factors:
        places = factors.places
        added = ~places.inside & ~factors.are(0)
        if factors.has_fresh_data or factors.classes(added):
            return [wrong_mask(factors, places, np.zeros_like(added), added)]
    return [outside_cause(sets)]


def other_space(sets: Sequence[SetSamples]) -> list[Cause]:
    """Its polynomial takes the values, with frequencies from outside Γ."""
    for s in sets:
        if (abs(s.missed).max(axis=1) > s.node_tolerances).any():
            return []
        if not s.are_errors(s.errors - s.stages.coefficients(s.missed)):
            return []
    samples, names = sets[telling(sets)], []
    used = samples.beyond(samples.errors).any(axis=0) & ~samples.stages.mask
    for gamma in map(tuple, np.argwhere(used).tolist()):
        sign, own = samples.nodes.alias(gamma)
        if own is None:
            names.append(f"{gamma}, zero on the nodes")
        else:
            names.append(f"{gamma} for {'−' if sign < 0 else ''}{own}")
    detail = f"{at(samples.nodes)}: it uses {listed(names, '; ')}"
    return [Cause("other-space", f"a valid interpolant, but in another space ({detail})")]
