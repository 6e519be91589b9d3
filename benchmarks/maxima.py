"""The speed of a proven minimum, and of a proven Lebesgue constant."""

from collections.abc import Callable, Iterator
from functools import partial

import mpmath

from benchmarks import gap
from benchmarks.approximation import SIAM_4
from benchmarks.measure import Row, cold, duration, faster
from lcexact import NodeSet, approximate, lebesgue_constant

WAVE = "exp(x*y)*sin(3*x+y)"
# A name, a formula, its digits, and its minimum. That of the wave is at the corner (1, 1).
MINIMA = (
    ("problem 4 of the SIAM challenge", SIAM_4, 10, lambda: mpmath.mpf("-3.306868647475237")),
    (WAVE, WAVE, 30, lambda: mpmath.e * mpmath.sin(4)),
    (WAVE, WAVE, 100, lambda: mpmath.e * mpmath.sin(4)),
)
MOST_TIME = 3


def _approximating(formula: str, digits: int) -> Callable[[], object]:
    return partial(approximate, formula, digits)


def _minimising(formula: str, digits: int, truth: mpmath.mpf) -> Callable[[], None]:
    p = approximate(formula, digits)
    widest = 2.2 * mpmath.mpf(p.error_bound)

    def work() -> None:
        found = p.min()
        if not found.lower <= truth <= found.upper or found.upper - found.lower > widest:
            raise SystemExit(f"the enclosure is wrong or too wide: {found}")

    return work


def _enclosing(degree: int) -> Callable[[], None]:
    def work() -> None:
        found = lebesgue_constant(NodeSet.padua(degree))
        if found.upper - found.lower > 1e-9 * found.lower:
            raise SystemExit(f"the enclosure is too wide: {found}")

    return work


def run() -> Iterator[Row]:
    for name, formula, digits, minimum in MINIMA:
        with mpmath.workdps(digits + 20):
            truth = minimum()
        ours, baseline = (
            cold(_minimising, formula, digits, truth)[0],
            cold(_approximating, formula, digits)[0],
        )
        times = duration(ours), duration(baseline), f"{ours / baseline:.3g}× the time"
        work = f"min of {name}, {digits} digits, against approximate"
        yield Row(work, *times, f"≤ {MOST_TIME}×", ours <= MOST_TIME * baseline)
    yield faster("Lebesgue constant of Padua 60, cold", cold(_enclosing, 60)[0], gap.dense_gram(), 1)
