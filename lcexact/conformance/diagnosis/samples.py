"""What a subject answered on one node set, and how it is asked for more."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases import data
from lcexact.conformance.cases.tasks import Battery, Data, Task
from lcexact.conformance.diagnosis.sums import Stages
from lcexact.conformance.outcomes import Outcome, Subject, comparable, has_numbers, try_out
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

FRESH = "fresh random data"
DRAWS = 3  # fresh data vectors for each set
CLEARLY = 16  # an error of fewer tolerances than this could be absorbed by any fit
NUMBERS = 250_000  # in a batch of deltas
TELLING_NODES = 10  # examples are taken from the first set that has so many nodes


class Fit(NamedTuple):
    """A factor for each place. The true one is within `slack` of it, which is infinite where no data tell."""

    factors: np.ndarray
    slack: np.ndarray


@dataclass(frozen=True, eq=False)
class SetSamples:
    """Data and answers in lcexact's own order. The first axis of each array counts the data vectors.

    The arrays hold doubles. An error is subtracted at the subject's precision first, so it keeps its digits
    however small it is. Very large and very small data are divided by `scales`, and so are their answers.
    """

    stages: Stages
    outcomes: Sequence[Outcome]
    scales: np.ndarray
    values: np.ndarray
    right: np.ndarray
    errors: np.ndarray
    tolerances: np.ndarray

    @property
    def nodes(self) -> NodeSet:
        return self.stages.nodes

    @cached_property
    def found(self) -> np.ndarray:
        return self.right + self.errors

    @cached_property
    def unmasked(self) -> np.ndarray:
        """The right coefficients, and outside Γ what a program without a mask would have."""
        return self.stages.sums(self.values) * self.stages.inverse_norms

    @cached_property
    def missed(self) -> np.ndarray:
        """By how much the subject's polynomials miss the values at the nodes."""
        return self.stages.values(self.errors)

    @property
    def node_tolerances(self) -> np.ndarray:
        return self.tolerances * len(self.nodes) ** 0.5

    @cached_property
    def drawn(self) -> list[int]:
        """The rows with plain random data; the fresh ones come last."""
        labels = [outcome.task.label for outcome in self.outcomes]
        return [t for t, label in enumerate(labels) if label.endswith("random data")]

    @property
    def has_fresh_data(self) -> bool:
        """If not, a factor for each place would fit whatever the subject did."""
        return len(self.drawn) >= DRAWS

    def beyond(self, differences: np.ndarray, times: float = 1) -> np.ndarray:
        """Where differences of coefficients are larger than so many tolerances, or are no numbers."""
        return ~(abs(differences) <= times * per_row(self.tolerances, differences))

    def are_errors(self, predicted: np.ndarray) -> bool:
        return not self.beyond(predicted - self.errors).any()

    def are_answers(self, predicted: np.ndarray) -> bool:
        return self.are_errors(predicted - self.right)

    @property
    def is_right(self) -> bool:
        return not self.beyond(self.errors).any()

    def fit(self, x: np.ndarray, y: np.ndarray, tolerances: np.ndarray) -> Fit:
        """y ≈ factor·x in each place. The last fresh vector is kept out of the fit, so that it tests it."""
        rows = np.ones(len(x), dtype=bool)
        if self.has_fresh_data:
            rows[self.drawn[-1]] = False
        x, y, tolerances = x[rows], y[rows], per_row(tolerances[rows], x)
        x = np.where(abs(x) > 1e-15, x, 0)
        weighted = x.conj() * (tolerances.min() / tolerances) ** 2
        squares = (weighted * x).real.sum(axis=0)
        factors = (weighted * y).sum(axis=0) / np.where(squares > 0, squares, 1)
        return Fit(factors, 2 * (tolerances / abs(x)).min(axis=0))

    def common_factor(self, x: np.ndarray) -> complex:
        """The one factor that brings x nearest to the answers."""
        rows = self.drawn or slice(None)
        return complex(np.vdot(x[rows], self.found[rows]) / (np.vdot(x[rows], x[rows]) or 1))

    def with_answers(self, found: np.ndarray) -> "SetSamples":
        return replace(self, errors=found - self.right)

    def without_vanishing(self) -> "SetSamples":
        """A right program need not mask a sum that is always zero. With other sums, it has a number there."""
        return replace(self, errors=np.where(self.stages.vanishing, 0, self.errors))

    @property
    def is_zero_outside(self) -> bool:
        return not (self.beyond(self.errors) & ~self.stages.mask).any()

    def with_values(self, values: np.ndarray) -> "SetSamples":
        """As if the subject had been given these values."""
        right = self.stages.coefficients(values)
        return replace(self, values=values, right=right, errors=self.found - right)

    def rows(self, chosen: Sequence[int]) -> "SetSamples":
        arrays = (self.scales, self.values, self.right, self.errors, self.tolerances)
        return SetSamples(self.stages, [self.outcomes[t] for t in chosen], *(a[list(chosen)] for a in arrays))


def per_row(numbers: np.ndarray, like: np.ndarray) -> np.ndarray:
    return numbers.reshape(-1, *[1] * (like.ndim - 1))


def telling(sets: Sequence[SetSamples]) -> int:
    """The place of the first set that is large enough for a pattern: with an interior, if there is one."""
    return max(
        range(len(sets)),
        key=lambda k: (min(*sets[k].nodes.m, 3), min(len(sets[k].nodes), TELLING_NODES)),
    )


def _doubles(arrays: Iterable[np.ndarray]) -> np.ndarray:
    array = np.array([a.astype(complex) if a.dtype == object else a for a in arrays])
    return array if array.imag.any() else array.real


def samples_of(outcomes: Sequence[Outcome]) -> SetSamples:
    """These outcomes are on one set, and have numbers of the right shape."""
    tasks = [outcome.task for outcome in outcomes]
    nodes, criteria = tasks[0].nodes, tasks[0].criteria
    sizes = np.array([float(abs(task.own_input).max()) or 1.0 for task in tasks])
    scales = np.where(abs(np.log2(sizes)) > 8, 2.0 ** np.log2(sizes).round(), 1)
    found = [comparable(o.task, o.found) for o in outcomes if o.found is not None]
    errors = _doubles((box - task.expected) / scale for box, task, scale in zip(found, tasks, scales))

    # A fault that makes numbers larger does so to their rounding errors too.
    largest = abs(errors).reshape(len(tasks), -1).max(axis=1)
    largest = np.maximum(largest, np.median(largest))
    epsilon = float(criteria.epsilon)
    allowed = max(criteria.allowed(nodes), replace(criteria, tolerance=None).allowed(nodes))
    tolerances = allowed * (epsilon * sizes / scales + max(epsilon, 2.0**-52) * largest)
    values = _doubles(task.own_input / scale for task, scale in zip(tasks, scales))
    right = _doubles(task.expected / scale for task, scale in zip(tasks, scales))
    return SetSamples(Stages(nodes), outcomes, scales, values, right, errors, np.maximum(tolerances, 1e-300))


def affordable(costs: Mapping[SetSamples, int]) -> list[SetSamples]:
    """Some twenty sets of all sizes, that for the examples first. A cost counts the numbers to be sent."""
    by_cost = sorted(costs, key=costs.__getitem__)
    cheap = [s for s in by_cost if costs[s] <= NUMBERS / 2]
    if not cheap:
        return [s for s in by_cost[:1] if costs[s] <= 6 * NUMBERS]
    spread = cheap[:: 1 + len(cheap) // 20]
    totals = np.cumsum([costs[s] for s in spread])
    chosen = [s for s, total in zip(spread, totals) if total <= NUMBERS]
    return list(dict.fromkeys([cheap[telling(cheap)], *chosen, cheap[-1]]))


_latest_stages = lru_cache(maxsize=1)(Stages)  # the probes of one set follow each other


class Probe(Task):
    """A question that only serves a diagnosis. So doubles will do, unless the subject has more digits."""

    @cached_property
    def expected(self) -> np.ndarray:
        if self.criteria.digits:
            return super().expected
        return _latest_stages(self.nodes).coefficients(self.own_input[None])[0]


Questions = Callable[[NodeSet], Iterable[tuple[str, np.ndarray]]]  # labels, and values in lcexact's order


class Prober:
    """Asks further questions. Each call of `ask` is one batch, since a program may be slow to start."""

    def __init__(self, subject: Subject | None, battery: Battery) -> None:
        self.subject, self.battery = subject, battery
        self.known_deltas: dict[tuple[NodeSet, str], Outcome] = {}

    def draw(self, nodes: NodeSet, number: int) -> np.ndarray:
        """Random values that no case of the check has."""
        return data.random_values(nodes, self.battery.seed, "fresh", number)

    @property
    def cost(self) -> int:
        """Of one number, in doubles."""
        return 100 if self.battery.criteria.digits else 1

    def deltas(self, wanted: Mapping[NodeSet, Sequence[Vector]]) -> list[SetSamples] | None:
        """The answers to a delta at each of these nodes, set by set. None if one is missing."""

        known = self.known_deltas

        def questions(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
            for node in wanted[nodes]:
                if (nodes, f"delta at {node}") not in known:
                    yield f"delta at {node}", (nodes.indices == node).all(axis=1).astype(float)

        for nodes, outcomes in self.ask(wanted, questions).items():
            known |= {(nodes, o.task.label): o for o in outcomes if has_numbers(o)}
        keys = [[(nodes, f"delta at {node}") for node in wanted[nodes]] for nodes in wanted]
        if not all(key in known for row in keys for key in row):
            return None
        return [samples_of([known[key] for key in row]).without_vanishing() for row in keys]

    def ask(self, sets: Iterable[NodeSet], questions: Questions) -> dict[NodeSet, list[Outcome]]:
        """The outcomes on each set. A result file has none, and a subject that crashes has fewer."""
        answers: dict[NodeSet, list[Outcome]] = {nodes: [] for nodes in sets}
        criteria, probes = self.battery.criteria, []
        for nodes in answers:
            for label, values in questions(nodes):
                task = self.battery.task(
                    "transform", nodes, Data.RANDOM, label, criteria.convention.export_values(nodes, values)
                )
                probes.append(
                    Probe("transform", nodes, criteria, label, task.inputs, task.kind, task.named_kappa)
                )
        for outcome in self.try_out(probes):
            answers[outcome.task.nodes].append(outcome)
        return answers

    def try_out(self, tasks: Sequence[Task]) -> list[Outcome]:
        """The outcomes of one batch, up to a task that ends the subject."""
        if self.subject is None or not tasks:
            return []
        outcomes = try_out(self.subject, tasks)
        if any(o.fault and o.fault.kind == "hangs" for o in outcomes):
            self.subject = None  # another batch would cost the whole time limit again
        return outcomes
