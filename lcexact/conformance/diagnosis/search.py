"""The one loop for all operations: fit a fault, undo it, and look again."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, product

from lcexact.conformance.diagnosis.causes import Fault
from lcexact.conformance.diagnosis.faults import (
    factors,
    known_sums,
    measured_sums,
    not_linear,
    order,
    support,
)
from lcexact.conformance.diagnosis.samples import Samples

Fit = Callable[[Sequence[Samples]], Iterator[Fault]]

# These faults can be undone while another is still there. The first kinds are seen in the answers, and
# the others are guessed.
SEEN: tuple[Fit, ...] = (not_linear.constant, support.outside_spectrum, order.other_space)
GUESSED: tuple[Fit, ...] = (not_linear.imaginary_parts, order.transpositions, factors.named_factors)

# These must leave no error. Of two that do, the earlier is reported.
NAMED = (order.coordinates, *GUESSED, order.layouts, factors.common_factor)
FITTED = (order.other_kappas, order.orders, factors.node_factors, factors.other_factors)
LINEAR = (*FITTED, known_sums.sines, known_sums.known_sums)
NOT_LINEAR = (not_linear.chopped, *LINEAR)
WITH_THE_MATRIX: tuple[Fit, ...] = (
    *FITTED,
    partial(support.support, 0.15),  # so small a part leads to the faulty line by itself
    measured_sums.wrong_coordinates,
    measured_sums.node_places,
    measured_sums.wrong_axes,
    partial(support.support, 0.7),  # a larger part tells too little
)


def _undone(faults: Sequence[Fault], sets: Iterable[Samples]) -> Iterator[Samples]:
    for samples in sets:
        for fault in faults:
            samples = fault.undo(samples)
        yield samples


def explains(faults: Sequence[Fault], sets: Sequence[Samples]) -> bool:
    return all(samples.is_right for samples in _undone(faults, sets))


def _start(faults: list[Fault], sets: Sequence[Samples]) -> tuple[list[Fault], list[Samples]]:
    """The faults, and the first set that is still wrong when they are undone, if there is one."""
    return faults, list(islice((samples for samples in _undone(faults, sets) if not samples.is_right), 1))


def explanation(sets: Sequence[Samples], fits: Sequence[Fit]) -> list[Fault]:
    """One or two faults that together predict all these samples. There is none if no fit does."""
    seen = [_start([], sets)] + [_start([fault], sets) for fit in SEEN for fault in fit(sets)]
    guessed = [_start([fault], sets) for fit in GUESSED for fault in fit(sets)]
    for faults, still_wrong in seen + guessed:
        if not still_wrong:
            return faults

    # Two faults with names say more than one that is fitted, and that says more than a guess and a fit.
    trials = chain(product(NAMED, seen + guessed), product(fits, seen), product(FITTED, guessed))
    for fit, (faults, still_wrong) in trials:
        if faults and not any(explains([fault], still_wrong) for fault in fit(still_wrong)):
            continue  # one set is enough to rule out most starts
        left = sorted(_undone(faults, sets), key=lambda samples: samples.is_right)
        for fault in fit(left):
            if explains([fault], left):
                return [*faults, fault]
    return []
