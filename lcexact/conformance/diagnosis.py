"""Why a subject fails. A cause is stated only after undoing it has made the failures pass."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np

from lcexact.conformance.conventions import CONVENTIONS
from lcexact.conformance.outcomes import Outcome, Subject, comparable, error, try_out
from lcexact.conformance.repairs import Repair, Trials, repairs
from lcexact.conformance.scope import size_key
from lcexact.conformance.tasks import Battery
from lcexact.conformance.terms import FRACTION_BITS
from lcexact.geometry.nodeset import NodeSet

SETS_TRIED = 20
LARGEST_SET = 1_500  # nodes, unless no smaller set fails
PAIRS_UP_TO = 400  # nodes; two faults at once are sought only if so small a set fails
TELLING_NODES = 10  # details are taken from the first set that has so many nodes


class Cause(NamedTuple):
    kind: str
    text: str


def diagnose(failures: Sequence[Outcome], subject: Subject | None, battery: Battery) -> list[Cause]:
    """The causes of wrong numbers, for each operation."""
    causes = []
    answered = [o for o in failures if o.found is not None and not replace(o, fault=None).passed]
    for operation in dict.fromkeys(o.task.operation for o in answered):
        chosen = [o for o in answered if o.task.operation == operation]
        found = _of_transform(chosen, subject, battery) if operation == "transform" else _of_other(chosen)
        wrong = [o for o in chosen if not np.isnan(o.error)]
        found = found or _few_digits(wrong) or _lower_precision(wrong)
        if not found and wrong:
            found = [Cause("unknown", "wrong numbers, and the cause is unknown")]
        causes += [c if operation == "transform" else Cause(c.kind, f"{operation}: {c.text}") for c in found]
    return causes


def as_padua(subject: Subject, battery: Battery) -> list[Cause]:
    """A subject that fails in the plane may be a right transform for the Padua points, in some layout."""
    for name, convention in CONVENTIONS.items():
        if name == "lcexact" or convention._families == ("padua",):
            other = replace(battery, terms=replace(battery.terms, convention=convention))
            sets = [NodeSet((n, n + 1), convention._padua_kappa(n), extra_axis=0) for n in range(2, 8)]
            outcomes = try_out(subject, [other.random(nodes) for nodes in sets])
            if all(o.passed for o in outcomes):
                option = "--family padua" if name == "lcexact" else f"--convention {name}"
                return [
                    Cause("convention", f"it is right on the Padua points of degrees 2 to 7; try {option}")
                ]
            if any(o.fault and o.fault.kind == "hangs" for o in outcomes):
                break
    return []


def _trials(outcomes: list[Outcome]) -> Trials:
    tasks, raw = [o.task for o in outcomes], [o.found for o in outcomes if o.found is not None]
    shaped = all(array.shape == tasks[0].shape for array in raw)
    found = np.array(list(map(comparable, tasks, raw))) if shaped else None
    return Trials(
        tasks, raw, np.array([t.own_input for t in tasks]), found, np.array([t.expected for t in tasks])
    )


def _of_transform(failures: list[Outcome], subject: Subject | None, battery: Battery) -> list[Cause]:
    """Repairs are tried on failing sets of all sizes, with fresh random data ahead of the failing cases."""
    sets = sorted({o.task.nodes for o in failures}, key=size_key)
    sets = sets[:1] + [nodes for nodes in sets[1:] if len(nodes) <= LARGEST_SET]
    sets = sets[:3] + sets[3 :: 1 + len(sets) // SETS_TRIED]
    if subject:
        complex_only = all(o.task.is_complex for o in failures)
        probes = try_out(
            subject, [battery.random(nodes, k, complex_only) for nodes in sets for k in (1, 2, 3)]
        )
        failures = [probe for probe in probes if probe.found is not None] + failures
    groups = [_trials([o for o in failures if o.task.nodes == nodes]) for nodes in sets]
    known = list(repairs(groups[0].nodes.dimension))
    for count in (1, 2)[: 1 + (len(groups[0].nodes) <= PAIRS_UP_TO)]:
        for chosen in combinations(known, count):
            if causes := _confirmed(chosen, groups):
                return causes
    return []


def _confirmed(chosen: Sequence[Repair], groups: list[Trials]) -> list[Cause]:
    details = [""] * len(chosen)
    settled = [False] * len(chosen)
    for group in groups:
        trials: Trials | None = group
        for k, repair in enumerate(chosen):
            if trials is None or (trials.found is None and repair.kind != "transposed"):
                return []
            trials = repair.undo(replace(trials, detail=""))
            if trials and trials.detail and not settled[k]:
                details[k] = f" (at m = {group.nodes.m}, kappa = {group.nodes.kappa}: {trials.detail})"
                settled[k] = len(group.nodes) >= TELLING_NODES
        if trials is None or not trials.pass_all():
            return []
    return [Cause(repair.kind, repair.text + detail) for repair, detail in zip(chosen, details)]


def _of_other(failures: list[Outcome]) -> list[Cause]:
    """Nodes, weights and values may come in another order, mirrored, or times one factor."""
    pairs = [(o.task, o.found) for o in failures if o.found is not None and o.found.shape == o.task.shape]
    if len(pairs) < len(failures):
        return []

    def mended(repair: Callable[..., Any]) -> bool:
        return all(error(t, *repair(found, t.expected)) <= t.terms.allowed(t.nodes) for t, found in pairs)

    task, found = pairs[-1]
    if task.operation == "nodes":
        for u in map(np.array, product((1, -1), repeat=task.nodes.dimension)):
            if mended(lambda a, b, u=u: (a * u, b)):
                return [
                    Cause(
                        "reflection",
                        f"a reflection: the points are mirrored by the signs {tuple(u.tolist())}",
                    )
                ]
    if task.operation in ("nodes", "weights", "inverse") and mended(
        lambda a, b: (_in_order(a), _in_order(b))
    ):
        return [Cause("node-order", "a wrong node order: the numbers are right, but not in their places")]
    k = abs(np.ravel(task.expected)).argmax()
    top, bottom = np.ravel(found)[k], np.ravel(task.expected)[k]
    if sum(a.size for _, a in pairs) >= 3 and top and bottom and mended(lambda a, b: (a * bottom / top, b)):
        return [Cause("scaling", f"wrong scaling, by {float((top / bottom).real):.12g}")]
    return []


def _in_order(array: np.ndarray) -> np.ndarray:
    keys = array.astype(complex).real.reshape(len(array), -1)
    return array[np.lexsort((keys.round(6) if array.ndim > 1 else keys).T)]


def _plain_cases(failures: list[Outcome]) -> tuple[list[Outcome], list[Outcome]]:
    """Those with data of ordinary size, and of these the ones with no structure."""
    unscaled = [o for o in failures if "times 2^" not in o.task.label]
    return unscaled, [o for o in unscaled if "delta" not in o.task.label and "basis" not in o.task.label]


def _few_digits(failures: list[Outcome]) -> list[Cause]:
    """Every number must be a short decimal, and every error no larger than its rounding."""
    unscaled, drawn = _plain_cases(failures)
    if not drawn or drawn[0].task.terms.digits:
        return []
    numbers = np.concatenate([np.ravel(o.found).view(float)[:200] for o in drawn if o.found is not None])
    lengths = [len(Decimal(repr(x)).normalize().as_tuple().digits) for x in numbers.tolist() if x]
    if len(lengths) < 10 or not 2 < (digits := max(lengths)) < 15:
        return []
    for o in unscaled:
        rounding = 2**o.task.nodes.dimension * 10.0 ** (1 - digits) / o.task.terms.epsilon
        if o.error > rounding + o.task.terms.allowed(o.task.nodes):
            return []
    return [Cause("few-digits", f"its numbers are rounded to {digits} decimal digits or fewer; write 17")]


def _lower_precision(failures: list[Outcome]) -> list[Cause]:
    """The errors must be those of rounding: of the right size, and spread over most of the numbers."""
    unscaled, drawn = _plain_cases(failures)
    if not drawn:
        return []
    last = max(drawn, key=lambda o: len(o.task.nodes))
    terms, size = last.task.terms, len(last.task.nodes)
    assert last.found is not None
    errors = np.ravel(abs(comparable(last.task, last.found) - last.task.expected) / last.task.unit)
    for name, bits in FRACTION_BITS.items():
        coarser = 2.0**-bits / terms.epsilon
        passes = all(
            o.error <= coarser * replace(terms, tolerance=None).allowed(o.task.nodes) for o in unscaled
        )
        spread = (errors > coarser / (1000 * size**0.5)).sum() > min(size, len(errors)) / 2
        if coarser > 1 and passes and spread:
            text = f"{name} precision inside: it passes at that precision, and has errors of that size"
            return [Cause(f"{name}-precision", text)]
    return []
