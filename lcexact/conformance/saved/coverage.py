"""How much of the transform the data of a result file tests.

A smooth function has high coefficients below the tolerance, and a run that gets them wrong still passes.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Outcome
from lcexact.geometry.nodeset import NodeSet

MARGIN = 2  # a coefficient above so many times the tolerance fails if it is lost, halved, doubled or negated


@dataclass(frozen=True)
class SetCoverage:
    """Of one node set."""

    nodes: NodeSet
    tested: int  # how many coefficients of Γ
    least_untested_degree: int | None  # the total degree γ_1 + ... + γ_d; None if all are tested


@dataclass(frozen=True)
class Coverage:
    """Of all the node sets in a file."""

    sets: tuple[SetCoverage, ...]

    @property
    def tested(self) -> int:
        return sum(one.tested for one in self.sets)

    @property
    def coefficients(self) -> int:
        return sum(len(one.nodes) for one in self.sets)

    @property
    def is_complete(self) -> bool:
        return self.tested == self.coefficients

    @property
    def summary(self) -> str:
        if self.is_complete:
            return f"the data tests all {self.coefficients:,} coefficients"
        return f"the data tests only {self.tested:,} of {self.coefficients:,} coefficients"

    @property
    def advice(self) -> str | None:
        """What is left untested, and which data would test it."""
        if self.is_complete:
            return None
        worst = min(self.sets, key=lambda one: one.tested / len(one.nodes))
        return (
            f"the others are too small to show a fault (on m = {worst.nodes.m}, the first has total degree "
            f"{worst.least_untested_degree}); to test them, run your code on random values, such as "
            f"randn({len(worst.nodes)}, 1), and give one or more such runs"
        )

    def to_dict(self) -> dict[str, object]:
        sets = [
            {
                "m": list(one.nodes.m),
                "kappa": list(one.nodes.kappa),
                "tested": one.tested,
                "coefficients": len(one.nodes),
                "least_untested_degree": one.least_untested_degree,
            }
            for one in self.sets
        ]
        return {"tested": self.tested, "coefficients": self.coefficients, "advice": self.advice, "sets": sets}

    def __str__(self) -> str:
        return f"{self.summary}; {self.advice}" if self.advice else self.summary


def coverage_of(outcomes: Iterable[Outcome]) -> Coverage:
    """A coefficient is tested if any run on its node set tests it."""
    tested: dict[NodeSet, np.ndarray] = {}
    for task in (outcome.task for outcome in outcomes if outcome.task.operation == "transform"):
        tested[task.nodes] = _tested(task) | tested.get(task.nodes, False)
    return Coverage(tuple(_of_set(nodes, mask) for nodes, mask in tested.items()))


def _tested(task: Task) -> np.ndarray:
    """For each γ of the spectrum, whether the right coefficient stands clear of the tolerance."""
    tolerance = max(task.criteria.allowed(task.nodes), 1) * task.unit  # below ε, a coefficient is rounding
    coefficients = task.expected[tuple(task.nodes.spectrum.T)]
    return np.asarray(abs(coefficients) > MARGIN * tolerance, dtype=bool)


def _of_set(nodes: NodeSet, tested: np.ndarray) -> SetCoverage:
    degrees = nodes.spectrum[~tested].sum(axis=1).tolist()
    return SetCoverage(nodes, int(tested.sum()), min(degrees, default=None))
