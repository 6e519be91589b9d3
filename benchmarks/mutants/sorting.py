"""What a mutant does, found by comparing it with the unmutated program."""

import warnings
from enum import Enum
from functools import cache

import numpy as np

from benchmarks.mutants.mutation import Transform
from benchmarks.mutants.sets import Set

TOLERANCE = 1e-11  # for values of size 1
DRAWS = 12  # of random values, on a set where the answers are not finite


class Behaviour(Enum):
    RIGHT = "right"
    WRONG_NUMBERS = "wrong numbers"
    RAISES = "raises"
    WRONG_SHAPE = "wrong-shape"
    NOT_FINITE = "not-finite"


class Sort(Enum):
    EQUIVALENT = "equivalent"
    BROKEN = "broken"  # wherever it fails, it raises, or its answer has a wrong shape or is not finite
    WRONG_NUMBERS = "wrong numbers"  # on some set; it may be broken on others


def call(transform: Transform, nodes: Set, values: np.ndarray) -> np.ndarray:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return np.asarray(transform(nodes.m, nodes.kappa, values.copy()))


def random_values(nodes: Set, draw: int = 0) -> np.ndarray:
    return np.random.default_rng([draw, *nodes.m, *nodes.kappa]).uniform(-1, 1, len(nodes.indices))


@cache
def _question(right: Transform, nodes: Set, draw: int) -> tuple[np.ndarray, np.ndarray]:
    values = random_values(nodes, draw)
    return values, call(right, nodes, values)


def behaviour(mutant: Transform, right: Transform, nodes: Set) -> Behaviour:
    """A division by a sum that cancels is finite for some data only. The first finite answer counts."""
    for draw in range(DRAWS):
        seen = _behaviour_on_draw(mutant, right, nodes, draw)
        if seen is not Behaviour.NOT_FINITE:
            return seen
    return Behaviour.NOT_FINITE


def _behaviour_on_draw(mutant: Transform, right: Transform, nodes: Set, draw: int) -> Behaviour:
    values, expected = _question(right, nodes, draw)
    try:
        found = call(mutant, nodes, values)
    except Exception:
        return Behaviour.RAISES
    if not np.isfinite(found).all():
        return Behaviour.NOT_FINITE
    if found.shape != expected.shape:
        return Behaviour.WRONG_SHAPE
    return Behaviour.RIGHT if abs(found - expected).max() <= TOLERANCE else Behaviour.WRONG_NUMBERS


def sort_of(behaviours: dict[Set, Behaviour]) -> Sort:
    seen = set(behaviours.values())
    if Behaviour.WRONG_NUMBERS in seen:
        return Sort.WRONG_NUMBERS
    return Sort.EQUIVALENT if seen == {Behaviour.RIGHT} else Sort.BROKEN
