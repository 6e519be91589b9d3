"""The right coefficients in the wrong places of the array."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, permutations

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, axes_text
from lcexact.conformance.outcomes import Answer, Outcome, judge
from lcexact.geometry.arguments import Vector

Rearrangement = Callable[[np.ndarray, Vector], np.ndarray]  # from the subject's array, to the given shape


def _transposed_back(axes: Vector, array: np.ndarray, shape: Vector) -> np.ndarray:
    return array.reshape([shape[j] for j in axes]).transpose(np.argsort(axes))


def _flipped_back(axes: Vector, array: np.ndarray, shape: Vector) -> np.ndarray:
    return np.flip(array.reshape(shape), axes)


def _rolled_back(step: int, axis: int, array: np.ndarray, shape: Vector) -> np.ndarray:
    return np.roll(array.reshape(shape), -step, axis)


def transpositions(d: int) -> Iterator[tuple[Cause, Rearrangement]]:
    """For an array with d axes."""
    identity = tuple(range(d))
    orders = [identity[::-1]]
    if d <= 4:  # beyond that there are too many
        orders = [axes for axes in permutations(identity) if axes != identity]
    for axes in orders:
        text = f"transposed axes: its array has them in the order {axes}"
        yield Cause("transposed", text), partial(_transposed_back, axes)


def rearrangements(d: int) -> Iterator[tuple[Cause, Rearrangement]]:
    yield from transpositions(d)
    for count in sorted({1, d}):
        for axes in combinations(range(d), count):
            text = f"its array of coefficients is reversed along {axes_text(axes)}"
            yield Cause("coefficient-order", text), partial(_flipped_back, axes)
    for axis in range(d):
        for step, way in ((1, "higher"), (-1, "lower")):
            text = f"its array of coefficients is shifted along axis {axis + 1}: each has an index one {way}"
            yield Cause("coefficient-order", text), partial(_rolled_back, step, axis)


def rearranged(outcome: Outcome, rearrangement: Rearrangement) -> Outcome:
    """An answer with another number of entries stays as it is."""
    shape = outcome.task.shape
    if outcome.found is None or outcome.found.size != np.prod(shape):
        return outcome
    return judge(outcome.task, Answer(rearrangement(outcome.found, shape)))
