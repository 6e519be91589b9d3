"""The figures of a run, beside their targets."""

from collections import Counter
from collections.abc import Iterator, Sequence

from benchmarks.measure import Row
from benchmarks.mutants.judge.evidence import Behaviour
from benchmarks.mutants.trial import Result


def figures(results: Sequence[Result]) -> Iterator[Row]:
    for name, is_transform, target in (("transform", True, 0.95), ("other operations", False, 0.9)):
        group = [result for result in results if (result.mutant.operation == "transform") == is_transform]
        sorts, statuses = Counter(r.sort for r in group), Counter(r.status for r in group)
        for sort in Behaviour:
            yield Row(f"{name}: {sort.value}", str(sorts[sort]), "", "", "", True)
        if wrong := sorts[Behaviour.WRONG_NUMBERS]:
            share = statuses["true"] / wrong
            work = f"{name}: wrong numbers, described and judged true"
            yield Row(
                work, str(statuses["true"]), str(wrong), f"{share:.1%}", f"≥ {target:.0%}", share >= target
            )
    statuses = Counter(result.status for result in results)
    yield Row("described, but not judged", str(statuses["not-judged"]), "", "", "", True)
    for work, status in (
        ("described falsely", "false"),
        ("faulty, but passed", "wrongly-passed"),
        ("equivalent, but failed", "wrongly-failed"),
    ):
        yield Row(work, str(statuses[status]), "", "", "0", statuses[status] == 0)
