"""The description of a wrong transform: the first one that predicts the answers on all failing sets."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from lcexact.conformance.cases.scope import size_key
from lcexact.conformance.diagnosis.causes import UNKNOWN, Cause
from lcexact.conformance.diagnosis.descriptions import (
    frequency_factors,
    layouts,
    node_factors,
    not_linear,
    support,
)
from lcexact.conformance.diagnosis.descriptions.axes import measured_kernel
from lcexact.conformance.diagnosis.descriptions.imaginary import imaginary_part
from lcexact.conformance.diagnosis.descriptions.kernels import known_kernel
from lcexact.conformance.diagnosis.descriptions.placement import wrong_places
from lcexact.conformance.diagnosis.descriptions.rounding import rounding
from lcexact.conformance.diagnosis.descriptions.waves import sine_terms
from lcexact.conformance.diagnosis.samples import (
    CLEARLY,
    DRAWS,
    FRESH,
    Prober,
    SetSamples,
    samples_of,
    telling,
)
from lcexact.conformance.diagnosis.wording.masks import outside_cause
from lcexact.conformance.diagnosis.wording.places import Frequencies
from lcexact.conformance.outcomes import Outcome, has_numbers, has_wrong_array, has_wrong_numbers
from lcexact.geometry.nodeset import NodeSet

NODES = 200_000  # in all the sets that get fresh data, beside the largest
NODES_AT_MANY_DIGITS = 4_000

Description = Callable[[Sequence[SetSamples]], list[Cause]]  # no causes, unless it predicts all the answers

# Of two that both predict the answers, the earlier is reported.
_BY_FACTORS: tuple[Description, ...] = (
    frequency_factors.known_factors,
    frequency_factors.outside_spectrum,
    frequency_factors.other_space,
    node_factors.wrong_kappa,
    node_factors.wrong_weights,
    node_factors.wrong_order,
    frequency_factors.other_factors,
)


def describe(outcomes: Sequence[Outcome], prober: Prober) -> list[Cause]:
    """The causes of the wrong numbers among these outcomes of the transform."""
    groups = _with_fresh_data(outcomes, prober)
    with np.errstate(all="ignore"):
        if causes := _rearranged(groups, lambda sets: []):
            return causes
        sets = _wrong_sets(groups)
        if sets and (causes := not_linear.chopped_in_a_file(sets)):
            return causes
        if sets and (causes := _with_imaginary_part(sets, _linear)):
            return causes
        if causes := rounding([o for o in outcomes if has_wrong_numbers(o)]):
            return causes
        if causes := _rearranged(groups, _by_factors, layouts.transpositions):
            return causes
        if sets:
            return _with_imaginary_part(sets, partial(_by_asking_more, prober), or_unknown=True)
    return []


def _with_fresh_data(outcomes: Sequence[Outcome], prober: Prober) -> list[list[Outcome]]:
    """For each failing set, all its outcomes that have an array, those on fresh data last."""
    failures = [o for o in outcomes if has_wrong_array(o)]
    sets = sorted({o.task.nodes for o in failures}, key=size_key)
    most = NODES_AT_MANY_DIGITS if prober.battery.criteria.digits else NODES
    totals = np.cumsum([len(nodes) for nodes in sets])
    sets = [nodes for nodes, total in zip(sets, totals) if total <= most or nodes == sets[-1]]
    has_complex = any(o.task.is_complex for o in failures)

    def questions(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
        draws = [prober.draw(nodes, number) for number in range(DRAWS)]
        yield from ((FRESH, values) for values in draws)
        if has_complex:
            yield from ((FRESH, values + 1j * draws[0]) for values in draws[1:])

    groups: dict[NodeSet, list[Outcome]] = {nodes: [] for nodes in sets}
    for outcome in outcomes:
        if outcome.task.nodes in groups:
            groups[outcome.task.nodes].append(outcome)
    fresh = prober.ask(sets, questions)
    return [[o for o in groups[nodes] + fresh[nodes] if o.found is not None] for nodes in sets]


def _wrong_sets(groups: Sequence[Sequence[Outcome]]) -> list[SetSamples]:
    """The sets with wrong numbers. There are none unless some error is too large for a chance fit."""
    with_numbers = (list(filter(has_numbers, group)) for group in groups)
    sets = [samples_of(outcomes) for outcomes in with_numbers if outcomes]
    if not any(s.beyond(s.errors, CLEARLY).any() for s in sets):
        return []
    return [s for s in sets if not s.is_right]


def _rearranged(
    groups: Sequence[Sequence[Outcome]],
    rest: Description,
    choices: Callable[[int], Iterator[tuple[Cause, layouts.Rearrangement]]] = layouts.rearrangements,
) -> list[Cause]:
    """Another layout of the array, and what `rest` finds once that is undone."""

    def further(chosen: Sequence[Sequence[Outcome]], undo: layouts.Rearrangement) -> list[Cause] | None:
        """The causes of the errors that are left. None if errors are left that have no description."""
        undone = [[layouts.rearranged(o, undo) for o in group] for group in chosen]
        if not all(has_numbers(o) for group in undone for o in group):
            return None
        if all(o.passed for group in undone for o in group):
            return []
        sets = _wrong_sets(undone)
        if not sets:
            return None
        return _with_imaginary_part(sets, rest) or None

    first = max(groups, key=lambda group: min(*group[0].task.nodes.m, 3))
    for cause, undo in choices(len(first[0].task.shape)):
        if further([first], undo) is None:  # most layouts fail on this one set already
            continue
        causes = further(groups, undo)
        if causes is not None:
            return [cause, *causes]
    return []


def _with_imaginary_part(
    sets: Sequence[SetSamples], description: Description, or_unknown: bool = False
) -> list[Cause]:
    """A fault in the imaginary part is told apart, and the real data are left to the description."""
    cause = imaginary_part(sets)
    if cause is None:
        return description(sets)
    real_rows = [np.flatnonzero(~s.values.imag.any(axis=1)).tolist() for s in sets]
    real = _wrong_sets([[s.outcomes[t] for t in rows] for s, rows in zip(sets, real_rows)])
    if not real:
        return [cause]
    if causes := description(real):
        return [cause, *causes]
    return [cause, UNKNOWN] if or_unknown else []


def _first(descriptions: Sequence[Description], sets: Sequence[SetSamples]) -> list[Cause]:
    for description in descriptions:
        if causes := description(sets):
            return causes
    return []


def _by_factors(sets: Sequence[SetSamples]) -> list[Cause]:
    return _first(_BY_FACTORS, sets)


def _linear(sets: Sequence[SetSamples]) -> list[Cause]:
    """The descriptions that need no further questions."""
    if causes := _by_factors(sets):
        return causes
    others = (node_factors.wrong_kappa, sine_terms, known_kernel)
    return _first(others, _without_vanishing(sets)) or _two_faults(sets)


def _without_vanishing(sets: Sequence[SetSamples]) -> list[SetSamples]:
    return [s for s in map(SetSamples.without_vanishing, sets) if not s.is_right] or list(sets)


def _wrong_or_all(sets: list[SetSamples]) -> list[SetSamples]:
    return [s for s in sets if not s.is_right] or sets


def _two_faults(sets: Sequence[SetSamples]) -> list[Cause]:
    """Numbers outside Γ, another space or a named pattern of factors, and a second fault."""
    if all(s.is_zero_outside for s in sets):
        return _named_pattern_and_another(sets)
    return _outside_and_another(sets)


def _outside_and_another(sets: Sequence[SetSamples]) -> list[Cause]:
    second_faults = _BY_FACTORS[:-1]  # not the last, which fits any factors
    cut = [s.with_answers(s.found * s.stages.mask) for s in sets]
    if causes := _first(second_faults, _wrong_or_all(cut)):
        return [outside_cause(sets), *causes]

    # With the values that the subject's polynomials really take, only the space can be wrong.
    met = [s.with_values(s.values + s.missed) for s in sets]
    folded = [s.with_answers(other.right) for s, other in zip(sets, met)]
    causes = _first(second_faults, _wrong_or_all(folded))
    space = frequency_factors.other_space([s for s in met if not s.is_zero_outside] or met)
    if space and causes:
        return [*space, *causes]
    return []


def _named_pattern_and_another(sets: Sequence[SetSamples]) -> list[Cause]:
    def without(number: int, samples: SetSamples) -> SetSamples:
        pattern = list(frequency_factors.named_patterns(Frequencies([samples])))[number][1]
        pattern = pattern.reshape(samples.stages.shape)
        return samples.with_answers(np.where(pattern == 0, samples.right, samples.found / pattern))

    before_the_sums = (node_factors.wrong_kappa, node_factors.wrong_weights, node_factors.wrong_order)
    first = sets[telling(sets)]
    for number, (cause, _) in enumerate(frequency_factors.named_patterns(Frequencies([first]))):
        undone = without(number, first)
        if undone.is_right or _first(before_the_sums, [undone]):
            rest = [s for s in map(partial(without, number), sets) if not s.is_right]
            if rest and (causes := _first(before_the_sums, rest)):
                return [cause, *causes]
    return []


def _by_asking_more(prober: Prober, sets: Sequence[SetSamples]) -> list[Cause]:
    """Each step that asks is one more batch, so the later ones are taken only if the earlier find nothing."""
    probed = not_linear.with_linearity_probes(sets, prober)
    if not all(map(not_linear.repeats_itself, probed)):
        return []
    causes = not_linear.not_linear(probed, _linear)
    if causes or not all(s.has_fresh_data for s in sets):
        return causes
    if causes := support.some_coefficients(sets, support.FEW):
        return causes
    masked = _without_vanishing(sets)
    if all(map(not_linear.is_additive, probed)):
        first = [masked[telling(masked)]]  # the deltas of the other sets are worth asking if this one fits
        for description in (wrong_places, measured_kernel):
            if description(first, prober) and (causes := description(masked, prober)):
                return causes
    return support.some_nodes(masked) or support.some_coefficients(sets, support.MOST)
