"""Further questions to a subject. They go in few batches, since a program may be slow to start."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import accumulate
from math import prod

import numpy as np

from lcexact.conformance.cases import data
from lcexact.conformance.cases.battery import Battery
from lcexact.conformance.cases.fresh_sets import fresh_sets
from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.conformance.cases.tasks import Data, Task
from lcexact.conformance.diagnosis.maps import LinearMap
from lcexact.conformance.diagnosis.samples import DRAWS, Samples, data_row, samples_of
from lcexact.conformance.outcomes import Outcome, Subject, has_hung, has_numbers, has_wrong_array, try_out

SETS_WITH_NEW_DATA = 30
# For a subject in doubles. With more digits, a number costs about 30 times as much.
NODES_EXAMINED = 200_000  # in all the sets, beside the largest
NODES_IN_FRESH_SETS = 60_000  # of one batch
DELTAS = 600  # in one batch
LARGEST_GRID_WITH_DELTAS = 1_200  # entries of the index grid


@dataclass(frozen=True, eq=False)
class Probe(Task):
    """A question that only serves a diagnosis. So doubles will do, unless the subject has more digits."""

    linear: LinearMap | None = None

    @cached_property
    def expected(self) -> np.ndarray:
        if self.criteria.digits or self.linear is None:
            return super().expected
        answer = self.linear.apply(data_row(self, self.linear))[0]
        if self.operation == "transform":
            return answer.reshape(self.linear.shape)
        return answer[self.linear.order] if self.operation == "inverse" else answer


class Examiner:
    """For one operation. A result file has no `subject` to ask, and a saved case has no `scope`."""

    def __init__(
        self, outcomes: list[Outcome], subject: Subject | None, battery: Battery, scope: Scope | None
    ) -> None:
        self.subject, self.battery, self.scope = subject, battery, scope
        self.operation = outcomes[0].task.operation
        self.batches = [outcomes]  # those of the check, and then each batch of fresh sets
        self._cost = 30 if battery.criteria.digits else 1
        self._maps: dict[object, LinearMap] = {}
        self._answers: dict[tuple[LinearMap, Data], list[Outcome]] = {}

    def known_before(self, number: int) -> list[Outcome]:
        return [outcome for batch in self.batches[:number] for outcome in batch]

    def fresh_from(self, number: int) -> list[Outcome]:
        """The outcomes on sets that no earlier batch has: a new batch, or all that were run from here on."""
        if number == len(self.batches):
            self.batches.append(self.ask(list(self._fresh_tasks(self.known_before(number)))))
        return [outcome for batch in self.batches[number:] for outcome in batch]

    def _fresh_tasks(self, known: list[Outcome]) -> Iterator[Task]:
        """They have the kinds of data that fail. Of these, the first will do if it shows every failure."""
        if self.scope is None or any(map(has_hung, known)):
            return
        wrong = [o.task for o in known if has_wrong_array(o)]
        failing = list(dict.fromkeys(task.nodes for task in wrong))
        varieties = {task.variety for task in wrong}
        if {task.nodes for task in wrong if task.variety == wrong[0].variety} == set(failing):
            varieties = {wrong[0].variety}
        tried = {o.task.nodes for o in known}
        for nodes in fresh_sets(self.scope, tried, failing, NODES_IN_FRESH_SETS // self._cost):
            for task in self.battery.tasks(nodes):
                if task.operation == self.operation and task.variety in varieties:
                    yield task

    def ask(self, tasks: Sequence[Task]) -> list[Outcome]:
        """The outcomes of one batch, up to a task that ends the subject."""
        if self.subject is None or not tasks:
            return []
        outcomes = try_out(self.subject, tasks)
        if any(map(has_hung, outcomes)):
            self.subject = None  # another batch would cost the whole time limit again
        return outcomes

    def map_of(self, task: Task) -> LinearMap:
        points = task.inputs[1] if task.operation == "evaluate" else None
        key = task.nodes, None if points is None else points.tobytes()
        if key not in self._maps:
            self._maps[key] = LinearMap(task.operation, task.nodes, task.criteria.convention, points)
            self._maps[key].kappa = task.kappa
        return self._maps[key]

    def samples(self, outcomes: Sequence[Outcome], new_data: Collection[Data]) -> list[Samples]:
        """The sets that fail in these outcomes, some with new data. The first is the best for examples."""
        groups: dict[LinearMap, list[Outcome]] = {}
        for outcome in sorted(filter(_is_usable, outcomes), key=lambda o: size_key(o.task.nodes)):
            group = groups.setdefault(self.map_of(outcome.task), [])
            if outcome.task.inputs or not group:  # without data, a second call is the same call
                group.append(outcome)
        maps = [linear for linear in groups if any(map(has_wrong_array, groups[linear]))]
        if not maps:
            return []
        maps = _within(maps[:-1], NODES_EXAMINED // self._cost) + maps[-1:]
        maps = list(dict.fromkeys([max(maps, key=_room_for_a_pattern), *maps]))

        wanted = [(linear, kind) for kind in new_data for linear in self._chosen(maps, kind)]
        asked = {
            probe: key
            for key in wanted
            if key not in self._answers
            for probe in self._probes(*key, any(o.task.is_complex for o in groups[key[0]]))
        }
        for outcome in filter(_is_usable, self.ask(list(asked))):
            self._answers.setdefault(asked[outcome.task], []).append(outcome)
        for linear, kind in wanted:
            groups[linear] += self._answers.setdefault((linear, kind), [])
        return [samples_of(groups[linear], linear) for linear in maps]

    def _chosen(self, maps: list[LinearMap], kind: Data) -> list[LinearMap]:
        if not maps[0].inputs:
            return []
        if kind is Data.ZERO:
            return maps
        if kind is not Data.DELTA:
            return data.spread(maps, SETS_WITH_NEW_DATA)
        small = [linear for linear in maps if len(linear.grid) <= LARGEST_GRID_WITH_DELTAS]
        return _within(small[:1] + data.spread(small[1:], SETS_WITH_NEW_DATA), DELTAS // self._cost)

    def _probes(self, linear: LinearMap, kind: Data, is_complex: bool) -> list[Task]:
        count = len(linear.nodes)
        drawn = np.array([self.draw(linear, k) for k in range(DRAWS + 1)])
        if kind is Data.RANDOM:
            rows = [*drawn[:DRAWS], *[drawn[0] + 1j * drawn[DRAWS]] * is_complex]
        elif kind is Data.ZERO:
            rows = [np.zeros(count)]
        else:
            rows = list(_special_rows(linear, kind, drawn))
        return [self.probe(linear, kind, row) for row in rows]

    def draw(self, linear: LinearMap, number: int) -> np.ndarray:
        """Random numbers that no case of the check has."""
        return data.random_values(linear.nodes, self.battery.seed, "fresh", number)

    def probe(self, linear: LinearMap, kind: Data, numbers: np.ndarray) -> Task:
        """The numbers are values at the nodes or coefficients on Γ, in lcexact's order."""
        if self.operation in ("inverse", "evaluate"):
            inputs = [linear.convention.export_coefficients(linear.nodes, numbers)]
        else:
            inputs = [numbers[linear.order]]
        if self.operation == "evaluate":
            inputs.append(linear.points)
        task = self.battery.task(self.operation, linear.nodes, kind, kind.value, *inputs)
        return Probe(**{field.name: getattr(task, field.name) for field in fields(task)}, linear=linear)


def _special_rows(linear: LinearMap, kind: Data, drawn: np.ndarray) -> np.ndarray:
    """Deltas at each place of the map's input, or data whose coefficients have all magnitudes."""
    if kind is Data.DELTA:
        rows = np.eye(len(linear.nodes))
    else:
        rows = 2.0 ** np.array([[0], [20], [-40], [-80]]) * 10 ** (-16 * abs(drawn))
    if linear.operation == "integral" or (linear.operation == "transform" and kind is Data.GRADED):
        arrays = np.zeros((len(rows), len(linear.grid)))
        arrays[:, linear.inside] = rows
        return linear.values(arrays)
    return rows


def _is_usable(outcome: Outcome) -> bool:
    """An array of the wrong shape may only have its axes in another order."""
    task, found = outcome.task, outcome.found
    return has_numbers(outcome) or (
        task.operation in ("transform", "nodes") and found is not None and found.size == prod(task.shape)
    )


def _within(maps: Sequence[LinearMap], most_nodes: int) -> list[LinearMap]:
    totals = accumulate(len(linear.nodes) for linear in maps)
    return [linear for linear, total in zip(maps, totals) if total <= most_nodes]


def _room_for_a_pattern(linear: LinearMap) -> tuple[int, int]:
    return min(*linear.nodes.m, 3), min(len(linear.nodes), 10)
