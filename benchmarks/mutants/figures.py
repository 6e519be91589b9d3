"""The figures of a run, beside their targets."""

from collections import Counter
from collections.abc import Iterator, Sequence

from benchmarks.measure import Row
from benchmarks.mutants.sorting import Sort
from benchmarks.mutants.trial import Result


def figures(results: Sequence[Result]) -> Iterator[Row]:
    sorts = Counter(result.sort for result in results)
    statuses = Counter(result.status for result in results)
    for sort in Sort:
        yield Row(f"mutants: {sort.value}", str(sorts[sort]), "", "", "", True)
    if wrong := sorts[Sort.WRONG_NUMBERS]:
        described = sum(result.described for result in results if result.sort is Sort.WRONG_NUMBERS)
        for work, count in (("described", described), ("described, and judged true", statuses["true"])):
            share = count / wrong
            yield Row(f"wrong numbers: {work}", str(count), str(wrong), f"{share:.1%}", "≥ 90%", share >= 0.9)
    yield Row("described, but not judged", str(statuses["not-judged"]), "", "", "", True)
    for work, status in (
        ("described falsely", "false"),
        ("faulty, but passed", "wrongly-passed"),
        ("equivalent, but failed", "wrongly-failed"),
    ):
        yield Row(work, str(statuses[status]), "", "", "0", statuses[status] == 0)
