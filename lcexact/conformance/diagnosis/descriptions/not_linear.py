"""Subjects that are not linear: they add a constant, chop small numbers, or round to integers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, index_text, listed, number_text
from lcexact.conformance.diagnosis.descriptions.frequency_factors import measured
from lcexact.conformance.diagnosis.descriptions.node_factors import wrong_weights
from lcexact.conformance.diagnosis.samples import Prober, SetSamples, per_row, samples_of, telling
from lcexact.conformance.diagnosis.sums import Stages
from lcexact.conformance.diagnosis.wording.places import Frequencies
from lcexact.conformance.outcomes import has_numbers
from lcexact.geometry.nodeset import NodeSet

ZERO, HUGE, GRADED = "zeros", "huge data", "coefficients of all sizes"
AGAIN, SUM = "the same data twice", "two data vectors and their sum"
SETS_ASKED = 16  # for more than zeros
Explain = Callable[[Sequence[SetSamples]], list[Cause]]


def with_linearity_probes(sets: Sequence[SetSamples], prober: Prober) -> list[SetSamples]:
    """The same samples, and the answers to data on which a map that is not linear shows that."""
    chosen = {s.nodes for s in [*sets[:: 1 + len(sets) // SETS_ASKED], sets[telling(sets)], sets[-1]]}
    huge = 2.0 ** (200 if prober.battery.criteria.digits else 60)

    def questions(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
        yield ZERO, np.zeros(len(nodes))
        if nodes not in chosen:
            return
        u, v = prober.draw(nodes, 10), prober.draw(nodes, 11)
        yield from ((HUGE, u * huge), (AGAIN, u), (SUM, v), (AGAIN, u), (SUM, u + v))
        stages = Stages(nodes)
        for exponents, size in ((u, 1.0), (v, 2.0**20)):
            box = np.zeros((1, *stages.shape))
            box[0, stages.mask] = size * 10 ** (-16 * abs(exponents))
            yield GRADED, stages.values(box)[0]

    answers = prober.ask((s.nodes for s in sets), questions)
    return [samples_of([*s.outcomes, *filter(has_numbers, answers[s.nodes])]) for s in sets]


def not_linear(sets: Sequence[SetSamples], linear: Explain) -> list[Cause]:
    """`linear` describes what is left when a constant is taken away."""
    return _constant(sets, linear) or _chopped(sets) or _entry_by_entry(sets) or _rounded(sets)


def chopped_in_a_file(sets: Sequence[SetSamples]) -> list[Cause]:
    """On smooth data chopping also looks like a small mask or like rounding, so this is asked first."""
    return [] if any(s.has_fresh_data for s in sets) else _chopped(sets)


def is_additive(samples: SetSamples) -> bool:
    """As far as it was asked."""
    rows = _labelled(samples, AGAIN)[:1] + _labelled(samples, SUM)
    if len(rows) < 3:
        return True
    u, v, both = samples.errors[rows] * per_row(samples.scales[rows], samples.errors)
    return bool(abs(both - u - v).max() <= 2 * samples.tolerances[rows] @ samples.scales[rows])


def _labelled(samples: SetSamples, label: str) -> list[int]:
    return [t for t, outcome in enumerate(samples.outcomes) if outcome.task.label == label]


def repeats_itself(samples: SetSamples) -> bool:
    rows = _labelled(samples, AGAIN)
    return not rows or not samples.rows(rows).beyond(samples.errors[rows] - samples.errors[rows[0]]).any()


def _constant(sets: Sequence[SetSamples], linear: Explain) -> list[Cause]:
    """f(0) is not zero, and f − f(0) is right or has a linear fault."""
    if not all(_labelled(s, ZERO) for s in sets):
        return []
    constants = [s.errors[_labelled(s, ZERO)[0]] for s in sets]
    if not any(constant.any() for constant in constants):
        return []
    rest = [replace(s, errors=s.errors - c / per_row(s.scales, s.errors)) for s, c in zip(sets, constants)]
    wrong = [s for s in rest if not s.is_right]
    causes = []
    if wrong:
        causes = linear(wrong)
        if not causes:
            return []
    places = Frequencies(sets)
    added = np.concatenate([(abs(c) > 1e-9 * abs(c).max()).ravel() for c in constants])
    samples, rows = places.example(added)
    numbers = np.concatenate([c.ravel() for c in constants])
    examples = listed(
        [f"{number_text(numbers[k], 1e-5 * abs(numbers[k]))} at {places.name(k)}" for k in rows]
    )
    where = places.the_or_some(added, ~added)
    text = (
        "it is not linear: it adds a constant, as from an array that does not start as zeros or a + for a ×. "
        f"Zero data give numbers in {where} ({at(samples.nodes)}: {examples})"
    )
    return [Cause("not-linear", text), *causes]


def _chopped(sets: Sequence[SetSamples]) -> list[Cause]:
    """Every coefficient is right or is 0, and one threshold parts the two kinds."""
    bounds: dict[str, list[tuple[float, float]]] = {}
    for s in sets:
        wrong, kept, magnitudes = s.beyond(s.errors), s.beyond(s.found), abs(s.right)
        if (wrong & kept).any():
            return []
        units = {
            "": 1 / s.scales,
            " times the largest coefficient": magnitudes.reshape(len(magnitudes), -1).max(axis=1),
            " times the largest value": abs(s.values).max(axis=1),
        }
        for name, unit in units.items():
            relative = magnitudes / per_row(np.where(unit > 0, unit, 1), magnitudes)
            largest_chopped, smallest_kept = (
                relative[wrong].max(initial=0),
                relative[kept].min(initial=np.inf),
            )
            bounds.setdefault(name, []).append((largest_chopped, smallest_kept))
    for name, pairs in bounds.items():
        low, high = max(pair[0] for pair in pairs), min(pair[1] for pair in pairs)
        if 0 < low < 1.02 * high < np.inf and (any(s.has_fresh_data for s in sets) or _many_wrong(sets)):
            between = f"about {high:.2g}" if high < 1.2 * low else f"between {low:.2g} and {high:.2g}"
            text = f"small coefficients are chopped to zero, below a threshold of {between}{name}"
            return [Cause("not-linear", f"it is not linear: {text}")]
    return []


def _many_wrong(sets: Sequence[SetSamples]) -> bool:
    return sum(int(s.beyond(s.errors).sum()) for s in sets) >= 5


_FUNCTIONS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "absolute value": abs,
    "positive part": lambda x: np.maximum(x.real, 0),
    "square": np.square,
    "reciprocal": np.reciprocal,
}


def _entry_by_entry(sets: Sequence[SetSamples]) -> list[Cause]:
    """A function is applied to each value, or to each sum; there may be wrong factors too."""
    drawn = [s.rows(s.drawn or [0]) for s in sets]
    first = drawn[telling(drawn)]
    if first.beyond(first.found)[:, first.stages.mask].mean() < 0.25:  # zeros are 0 times any function
        return []
    is_fresh = all(s.has_fresh_data for s in drawn)
    for name, function in _FUNCTIONS.items():
        of_sums = all(s.are_answers(np.where(s.stages.mask, function(s.right), 0)) for s in drawn)
        if is_fresh and name in ("square", "reciprocal"):
            inverse = np.reciprocal if name == "reciprocal" else lambda x: np.sqrt(abs(x))
            of_sums = measured([_undone(s, inverse) for s in drawn]) is not None
        if of_sums:
            return [Cause("not-linear", f"it is not linear: it takes the {name} of each cosine sum")]
        of_values = [s.with_values(function(s.values)) for s in drawn]
        if all(s.is_right for s in of_values) or (is_fresh and wrong_weights(of_values)):
            return [Cause("not-linear", f"it is not linear: it takes the {name} of each value")]
    return []


def _undone(samples: SetSamples, inverse: Callable[[np.ndarray], np.ndarray]) -> SetSamples:
    found = np.where(samples.stages.mask, inverse(samples.found), 0)
    if inverse is not np.reciprocal:
        found = found * np.sign(samples.right.real)
    return replace(samples.with_answers(found), tolerances=np.maximum(samples.tolerances, 1e-9))


def _rounded(sets: Sequence[SetSamples]) -> list[Cause]:
    """The error does not grow with the data, so that it is lost in the rounding of huge data."""
    huge = [s.rows(rows) for s in sets if (rows := _labelled(s, HUGE))]
    if not huge or not all(s.is_right for s in huge) or any(s.errors[_labelled(s, ZERO)].any() for s in sets):
        return []
    s = sets[telling(sets)]
    errors = abs(s.errors[s.drawn or [0]])
    if errors.max() < 1e-3:
        return []
    worst = index_text(s.stages.gamma[errors.max(axis=0).argmax()])
    text = (
        "it is not linear: it is right on zeros and on huge data, but not on data of size 1, as when numbers "
        f"are rounded to integers by // or by an integer array "
        f"({at(s.nodes)}: off by {errors.max():.2g} at {worst})"
    )
    return [Cause("not-linear", text)]
