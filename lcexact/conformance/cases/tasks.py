"""One question to a subject, and its right answer from the ball path."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from lcexact.algebra.balls import rational_ball
from lcexact.conformance.cases import data
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.conventions import boxed, layout_shape, to_box
from lcexact.formulas.scalars import to_ball
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics import ball
from lcexact.interpolation.arithmetics.arithmetic import REAL, Parts, elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolate import choose_arithmetic

# In the file protocol an operation is its place in this list, from 1.
OPERATIONS = ("transform", "nodes", "weights", "inverse", "evaluate", "integral")
STRUCTURED_UP_TO = 120  # nodes; larger sets get random data only, in which every fault of a linear map shows
TWICE_UP_TO = 2_000  # nodes; a second call shows what the first one left behind


class Oracle:
    """Right answers on one node set, in lcexact's own order. They never come from its float64 path."""

    def __init__(self, nodes: NodeSet, criteria: Criteria) -> None:
        self.nodes, self.criteria = nodes, criteria
        self.balls = choose_arithmetic(nodes, criteria.reference_digits, False)

    def _parts(self, numbers: np.ndarray) -> Parts:
        with self.balls.working():
            return ball.split(elementwise(to_ball, numbers))

    def _numbers(self, parts: Parts) -> np.ndarray:
        if self.criteria.digits:
            return self.balls.numbers(parts)
        real, *imaginary = (np.asarray(part).astype(float) for part in parts.values())
        return real + 1j * imaginary[0] if imaginary else real

    def _polynomial(self, parts: Parts) -> Expansion:
        return Expansion(self.nodes, Domain.of(None, self.nodes.dimension), self.balls, parts)

    def _forward(self, values: np.ndarray) -> Parts:
        with self.balls.working():
            return {key: self.balls.forward(self.nodes, part) for key, part in self._parts(values).items()}

    def box(self, values: np.ndarray) -> np.ndarray:
        return boxed(self.nodes, self._numbers(self._forward(values)))

    def integral(self, values: np.ndarray) -> np.ndarray:
        return self._numbers(self._polynomial(self._forward(values)).integral())

    def values(self, box: np.ndarray, points: np.ndarray | None = None) -> np.ndarray:
        """Of the part of the box inside Γ, at the points or else at the nodes."""
        p = self._polynomial(self._parts(box[tuple(self.nodes.spectrum.T)]))
        return self._numbers(p.at_nodes() if points is None else p.at_points(points))

    def points(self) -> np.ndarray:
        with self.balls.working():
            columns = [ball.cosine_balls(m)[i] for m, i in zip(self.nodes.m, self.nodes.indices.T)]
        return self._numbers({REAL: np.stack(columns, axis=1)})

    def weights(self) -> np.ndarray:
        with self.balls.working():
            return self._numbers({REAL: elementwise(rational_ball, self.nodes.exact_weights)})


@dataclass(frozen=True, eq=False)
class Task:
    operation: str
    nodes: NodeSet
    criteria: Criteria
    label: str = ""
    inputs: tuple[np.ndarray, ...] = ()  # what follows m and kappa, in the subject's convention

    def __str__(self) -> str:
        return (
            f"{self.operation} on m = {self.nodes.m}, kappa = {self.nodes.kappa}"
            + f", {self.label}" * bool(self.label)
        )

    @property
    def shape(self) -> Vector:
        """Of the answer."""
        if self.operation == "transform":
            return layout_shape(self.criteria.convention, self.nodes)
        if self.operation == "evaluate":
            return (len(self.inputs[1]),)
        return {"nodes": self.nodes.indices.shape, "integral": ()}.get(self.operation, (len(self.nodes),))

    @property
    def is_complex(self) -> bool:
        return any(
            a.dtype.kind == "c" or (a.dtype == object and any(x.imag for x in a.flat)) for a in self.inputs
        )

    @cached_property
    def own_input(self) -> np.ndarray:
        """The values in lcexact's order, or the coefficients over its box."""
        given = self.criteria.numbers(self.inputs[0])
        if self.operation in ("inverse", "evaluate"):
            return to_box(self.criteria.convention, self.nodes, given)
        return self.criteria.convention.import_values(self.nodes, given)

    @cached_property
    def expected(self) -> np.ndarray:
        """The answer in the subject's convention, but for the transform over lcexact's box."""
        oracle = Oracle(self.nodes, self.criteria)
        if self.operation in ("transform", "integral"):
            return (oracle.box if self.operation == "transform" else oracle.integral)(self.own_input)
        if self.operation == "evaluate":
            return oracle.values(self.own_input, self.inputs[1])
        by_node = (
            oracle.values(self.own_input)
            if self.inputs
            else oracle.points()
            if self.operation == "nodes"
            else oracle.weights()
        )
        return self.criteria.convention.export_values(self.nodes, by_node)

    @cached_property
    def unit(self) -> Any:
        """ε times the size that errors are measured against."""
        if not self.inputs:
            size = abs(self.expected).max()
        elif self.operation in ("inverse", "evaluate"):
            # At a rounded point near the boundary, T_k is off by about k² ε.
            sizes, slope = abs(self.own_input), max(max(self.nodes.m) / 300, 1) ** 2
            size = min(sizes.sum(), 4 * slope * (sizes * sizes).sum() ** 0.5)
        else:
            size = abs(self.own_input).max() * (
                2**self.nodes.dimension if self.operation == "integral" else 1
            )
        return self.criteria.epsilon * size


@dataclass(frozen=True)
class Battery:
    """The tasks for a node set."""

    criteria: Criteria
    operations: Collection[str]
    complex_data: bool
    seed: int

    def task(self, operation: str, nodes: NodeSet, label: str, *inputs: np.ndarray) -> Task:
        if self.criteria.precision == "single":  # so that the subject's own type holds its input exactly
            inputs = tuple(self.criteria.numbers(self.criteria.for_subject(array)) for array in inputs)
        return Task(operation, nodes, self.criteria, label, inputs)

    def random(self, nodes: NodeSet, draw: int = 0, is_complex: bool = False) -> Task:
        values = data.random_values(nodes, self.seed, draw)
        values = values + 1j * data.random_values(nodes, self.seed, draw, "i") if is_complex else values
        return self.task("transform", nodes, "complex random data" if is_complex else "random data", values)

    def tasks(self, nodes: NodeSet) -> Iterator[Task]:
        drawn = [self.random(nodes, 0, is_complex) for is_complex in (False, True)[: 1 + self.complex_data]]
        yield from drawn
        convention, values = self.criteria.convention, drawn[0].inputs[0]
        if len(nodes) <= TWICE_UP_TO:  # small coefficients beside a large one, as a smooth function has them
            k = -12 if self.criteria.precision == "single" else -40 if len(nodes) <= STRUCTURED_UP_TO else -30
            yield self.task("transform", nodes, f"1 plus random data times 2^{k}", 1 + values * 2.0**k)
        if len(nodes) <= STRUCTURED_UP_TO:
            for label, structured in data.structured_values(nodes):
                yield self.task("transform", nodes, label, convention.export_values(nodes, structured))
            if sum(nodes.kappa) <= 1:
                for k in (60, -60) if self.criteria.precision == "single" else (330, -330):
                    yield self.task("transform", nodes, f"random data times 2^{k}", values * 2.0**k)
        for operation in OPERATIONS[1:]:
            if operation in ("nodes", "weights") and operation in self.operations:
                yield self.task(operation, nodes, "")
            elif operation in self.operations:
                for task in drawn:
                    given = task.inputs[0]
                    given = given if operation == "integral" else convention.export_coefficients(nodes, given)
                    points = [data.evaluation_points(nodes, self.seed)] * (operation == "evaluate")
                    yield self.task(operation, nodes, task.label, given, *points)
