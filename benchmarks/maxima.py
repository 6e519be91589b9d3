"""The speed of a proven Lebesgue constant."""

from collections.abc import Callable, Iterator

from benchmarks import gap
from benchmarks.measure import Row, cold, faster
from lcexact import NodeSet, lebesgue_constant


def _enclosing(degree: int) -> Callable[[], None]:
    def work() -> None:
        found = lebesgue_constant(NodeSet.padua(degree))
        if found.upper - found.lower > 1e-9 * found.lower:
            raise SystemExit(f"the enclosure is too wide: {found}")

    return work


def run() -> Iterator[Row]:
    yield faster("Lebesgue constant of Padua 60, cold", cold(_enclosing, 60)[0], gap.dense_gram(), 1)
