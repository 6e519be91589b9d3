"""What a mutant does, found by comparing it with the unmutated program."""

import warnings
from enum import Enum
from functools import cache

import numpy as np

from benchmarks.mutants.mutation import Transform
from benchmarks.mutants.sets import Set

TOLERANCE = 1e-11  # for values of size 1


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
def _question(right: Transform, nodes: Set) -> tuple[np.ndarray, np.ndarray]:
    values = random_values(nodes)
    return values, call(right, nodes, values)


def behaviour(mutant: Transform, right: Transform, nodes: Set) -> Behaviour:
    values, expected = _question(right, nodes)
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
