"""The tasks of a check: which data each node set gets, and in which order the sets come."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases import data
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.scope import Scope
from lcexact.conformance.cases.tasks import OPERATIONS, Data, Task, points_text
from lcexact.errors import InputError
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

STRUCTURED_UP_TO = 120  # nodes; larger sets get random data only, in which every fault of a linear map shows
TWICE_UP_TO = 2_000  # nodes; a second call shows what the first one left behind
SETS_VISITED_AGAIN = 8
SIZES_WITH_EVERY_KAPPA = 4


class Input(NamedTuple):
    """One number for each node or frequency, in the subject's order."""

    kind: Data
    label: str
    numbers: np.ndarray


@dataclass(frozen=True)
class Battery:
    """The tasks for a node set."""

    criteria: Criteria
    operations: Collection[str]  # beside the transform
    complex_data: bool
    seed: int
    named_kappa: Vector = ()
    least_nodes: int = 0  # of the smallest set of the check, which gets many points however large it is

    def task(self, operation: str, nodes: NodeSet, kind: Data, label: str, *inputs: np.ndarray) -> Task:
        if self.criteria.precision == "single":  # so that the subject's own type holds its input exactly
            inputs = tuple(self.criteria.numbers(self.criteria.for_subject(array)) for array in inputs)
        return Task(operation, nodes, self.criteria, label, inputs, kind, self.named_kappa)

    def tasks(self, nodes: NodeSet) -> Iterator[Task]:
        inputs = list(self._inputs(nodes))
        for kind, label, values in inputs:
            yield self.task("transform", nodes, kind, label, values)
        for operation in OPERATIONS[1:]:
            if operation in self.operations:
                yield from self._offered(operation, nodes, inputs)

    def _gets_everything(self, nodes: NodeSet) -> bool:
        """The rarer data need not come with every κ."""
        return len(nodes) <= STRUCTURED_UP_TO and (sum(nodes.kappa) <= 1 or bool(self.named_kappa))

    def _inputs(self, nodes: NodeSet) -> Iterator[Input]:
        real = data.random_values(nodes, self.seed, 0)
        drawn = {"random data": real}
        if self.complex_data:
            drawn["complex random data"] = real + 1j * data.random_values(nodes, self.seed, 0, "i")
        yield from (Input(Data.RANDOM, label, numbers) for label, numbers in drawn.items())
        if len(nodes) > TWICE_UP_TO:
            return
        is_single, is_small = self.criteria.precision == "single", len(nodes) <= STRUCTURED_UP_TO

        # Small coefficients beside a large one, as a smooth function has them.
        if is_single:
            k = -12
        elif is_small:
            k = -40
        else:
            k = -30
        for label, numbers in drawn.items():
            yield Input(Data.NEARLY_CONSTANT, f"1 plus {label} times 2^{k}", 1 + numbers * 2.0**k)

        if is_small:
            for label, values in data.structured_values(nodes):
                yield Input(Data.STRUCTURED, label, self.criteria.convention.export_values(nodes, values))
        if self._gets_everything(nodes):
            k = self.criteria.extreme_exponent
            yield Input(Data.HUGE, f"random data times 2^{k}", real * 2.0**k)
            for label, numbers in drawn.items():
                yield Input(Data.TINY, f"{label} times 2^{-k}", numbers * 2.0**-k)

    def _offered(self, operation: str, nodes: NodeSet, inputs: list[Input]) -> Iterator[Task]:
        """The tasks of a further operation. The `inputs` serve as its values or coefficients."""
        if operation in ("nodes", "weights"):
            yield self.task(operation, nodes, Data.RANDOM, "")
            return
        for k, (kind, label, numbers) in enumerate(inputs):
            if kind in (Data.STRUCTURED, Data.HUGE):
                continue
            if operation != "integral":
                if kind is Data.NEARLY_CONSTANT:  # of the coefficients, only that of T_0 is near 1
                    numbers = numbers - (np.arange(len(numbers)) > 0)
                numbers = self.criteria.convention.export_coefficients(nodes, numbers)
            if operation != "evaluate":
                yield self.task(operation, nodes, kind, label, numbers)
                continue
            for points in self._points(nodes, kind, every_count=k == 0):
                yield self.task(operation, nodes, kind, f"{label} at {points_text(points)}", numbers, points)

    def _points(self, nodes: NodeSet, kind: Data, every_count: bool) -> Iterator[np.ndarray]:
        """A few points. Then d points and one, whose shapes are easily mistaken, and several hundred."""
        few = data.evaluation_points(nodes, self.seed, nodes.m, kind.value)
        yield few
        if every_count and (self._gets_everything(nodes) or len(nodes) <= self.least_nodes):
            yield from (few[-count:] for count in sorted({1, nodes.dimension}))
            if nodes.kappa == (0,) * nodes.dimension or self.named_kappa or len(nodes) <= self.least_nodes:
                yield data.many_points(nodes, self.seed)


def tasks_in(scope: Scope, battery: Battery) -> list[Task]:
    sets = scope.all_sets()
    if not sets:
        raise InputError("no case is left to run; widen the family, kappa, sizes or the number of nodes")
    battery = replace(battery, least_nodes=len(sets[0]))
    tasks = [task for nodes in sets for task in battery.tasks(nodes)]
    return tasks + _second_visits(tasks)


def _second_visits(tasks: Sequence[Task]) -> list[Task]:
    """Some of the tasks again, in orders that the first visits lack.

    Those go from small sets to large ones. So they would miss what a large call leaves behind for a smaller
    one, and what a call leaves for the next one with the same m and another κ.
    """
    plain = [task for task in tasks if task.kind is Data.RANDOM and len(task.nodes) <= TWICE_UP_TO]
    sets = list(dict.fromkeys(task.nodes for task in plain))
    visits = data.spread(sets, SETS_VISITED_AGAIN)[::-1]

    # Only where all m_j are even does Γ change with κ, in the paper's families.
    sizes = [m for m, count in Counter(nodes.m for nodes in sets).items() if count > 1]
    even = [m for m in sizes if not any(m_j % 2 for m_j in m)]
    chosen = dict.fromkeys(sizes[:1] + even[:SIZES_WITH_EVERY_KAPPA])
    by_size = [[nodes for nodes in sets if nodes.m == m] for m in chosen]
    for direction in (1, -1):
        visits += [nodes for siblings in by_size for nodes in siblings[::direction]]
    return [task for nodes in visits for task in plain if task.nodes == nodes]
