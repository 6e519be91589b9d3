"""A float64 interpolant at one point, as an optimiser or a quadrature routine asks for it.

The sums are those of `series.at_points`. What does not depend on the point is prepared once.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL
from lcexact.interpolation.arithmetics.float64 import LONGEST_RECURRENCE
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.evaluation.points import onto_unit_interval
from lcexact.interpolation.expansion import Expansion

_FLOATS = frozenset({float, np.float64, np.float32})
_INTEGERS = frozenset({int, np.int64, np.int32})


def plain_point(given: Sequence[Any], dimension: int) -> list[float] | None:
    """The coordinates, if the arguments of a call are one point of finite machine numbers.

    Anything else gives None, and is left to the general path to read or to refuse.
    """
    if len(given) == 1:
        if type(given[0]) in (list, tuple):
            given = given[0]
        elif type(given[0]) is np.ndarray and given[0].shape == (dimension,):
            given = list(given[0])
    if len(given) != dimension:
        return None
    for x in given:
        if type(x) in _FLOATS:
            if not math.isfinite(x):
                return None
        elif type(x) not in _INTEGERS or not -(2**53) <= x <= 2**53:
            return None
    return [float(x) for x in given]


class PointEvaluator:
    """Holds the coefficients line by line along the axis of the highest degree, as `series` does."""

    def __init__(self, expansion: Expansion) -> None:
        arithmetic, domain, gamma = expansion.arithmetic, expansion.domain, expansion.nodes.spectrum
        self._arithmetic = arithmetic
        self._degrees = gamma.max(axis=0).tolist()
        self._axis = int(np.argmax(self._degrees))
        others, line = series.lines(gamma, self._axis)
        self._others = list(np.ascontiguousarray(others.T))
        k = gamma[:, self._axis]
        self._tables = {key: series.by_line(arithmetic, c, line, k) for key, c in expansion.parts.items()}
        arithmetic.check_domain(domain)
        self._sides = []  # only those that are not [−1, 1]
        for j, (low, high) in enumerate(domain.bounds):
            if not domain.is_cube(j):
                half_width = arithmetic.real(domain.half_width(j))
                self._sides.append((j, arithmetic.real(low), arithmetic.real(high), half_width))

    def __call__(self, point: Sequence[float]) -> np.float64 | np.complex128:
        x = list(point)
        with self._arithmetic.working():
            for j, low, high, half_width in self._sides:
                x[j] = float(onto_unit_interval(x[j], low, high, half_width))
            T = list(map(self._chebyshev, x, self._degrees))
            along = T.pop(self._axis)
            values = {}
            for key, table in self._tables.items():
                terms = table.dot(along)
                for factor, k in zip(T, self._others):
                    terms *= factor[k]
                values[key] = terms.sum()
        if IMAGINARY in values:
            return np.complex128(complex(values[REAL], values[IMAGINARY]))
        return values[REAL]

    def _chebyshev(self, x: float, degree: int) -> np.ndarray:
        """T_0(x) to T_degree(x). For one point, Python's floats are much faster than arrays."""
        if degree > LONGEST_RECURRENCE:
            return self._arithmetic.chebyshev(np.array([x]), degree)[:, 0]
        T, twice = [1.0, x], 2 * x
        previous, current = T
        for _ in range(degree - 1):
            previous, current = current, twice * current - previous
            T.append(current)
        return np.fromiter(T, float, degree + 1)
