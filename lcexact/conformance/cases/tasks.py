"""One question to a subject, and its right answer from the ball path."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import mpmath
import numpy as np

from lcexact.algebra.balls import rational_ball
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.conventions import coefficient_array, layout_shape, to_own_array
from lcexact.formulas.scalars import to_ball
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics import ball
from lcexact.interpolation.arithmetics.arithmetic import REAL, Parts, elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolate import choose_arithmetic
from lcexact.interpolation.transforms.ball_sums import cosine_balls

# In the file protocol an operation is its place in this list, from 1.
OPERATIONS = ("transform", "nodes", "weights", "inverse", "evaluate", "integral")
# For each operation, the number of arrays that follow m and kappa.
INPUT_COUNTS = {"transform": 1, "nodes": 0, "weights": 0, "inverse": 1, "evaluate": 2, "integral": 1}


class Data(StrEnum):
    """The kinds of data in a task."""

    RANDOM = "random data"  # also of the nodes and the weights, which take none
    NEARLY_CONSTANT = "nearly constant data"
    STRUCTURED = "deltas and basis functions"
    HUGE = "huge data"
    TINY = "tiny data"
    SAVED = "saved data"
    # Only a diagnosis asks for these.
    ZERO = "zeros"
    DELTA = "a delta"
    GRADED = "coefficients of all magnitudes"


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

    def transform(self, values: np.ndarray) -> np.ndarray:
        return coefficient_array(self.nodes, self._numbers(self._forward(values)))

    def integral(self, values: np.ndarray) -> np.ndarray:
        return self._numbers(self._polynomial(self._forward(values)).integral())

    def values(self, array: np.ndarray, points: np.ndarray | None = None) -> np.ndarray:
        """Of the part of the coefficient array inside Γ, at the points or else at the nodes."""
        p = self._polynomial(self._parts(array[tuple(self.nodes.spectrum.T)]))
        return self._numbers(p.at_nodes() if points is None else p.at_points(points))

    def points(self) -> np.ndarray:
        with self.balls.working():
            columns = [cosine_balls(m)[i] for m, i in zip(self.nodes.m, self.nodes.indices.T)]
        return self._numbers({REAL: np.stack(columns, axis=1)})

    def weights(self) -> np.ndarray:
        with self.balls.working():
            return self._numbers({REAL: elementwise(rational_ball, self.nodes.exact_weights)})


def _is_complex(array: np.ndarray) -> bool:
    if array.dtype == object:
        return any(x.imag for x in array.flat)
    return array.dtype.kind == "c"


@dataclass(frozen=True, eq=False)
class Task:
    """One call of one operation of the subject."""

    operation: str
    nodes: NodeSet
    criteria: Criteria
    label: str = ""
    inputs: tuple[np.ndarray, ...] = ()  # what follows m and kappa, in the subject's convention
    kind: Data = Data.SAVED
    named_kappa: Vector = ()  # as the user wrote it; the nodes keep only its parities

    def __str__(self) -> str:
        text = f"{self.operation} on m = {self.nodes.m}, kappa = {self.kappa}"
        return f"{text}, {self.label}" if self.label else text

    @property
    def kappa(self) -> Vector:
        """The κ that the subject gets."""
        return self.named_kappa or self.nodes.kappa

    @property
    def shape(self) -> Vector:
        """The shape that the answer must have."""
        if self.operation == "transform":
            return layout_shape(self.criteria.convention, self.nodes)
        if self.operation == "evaluate":
            return (len(self.inputs[1]),)
        if self.operation == "nodes":
            return (len(self.nodes), self.nodes.dimension)
        if self.operation == "integral":
            return ()
        return (len(self.nodes),)

    @cached_property
    def is_complex(self) -> bool:
        return any(map(_is_complex, self.inputs))

    @cached_property
    def variety(self) -> str:
        """What its data have in common with those of tasks on other sets."""
        text = f"complex {self.kind}" if self.is_complex else self.kind.value
        return f"{text} at {points_text(self.inputs[1])}" if self.operation == "evaluate" else text

    @cached_property
    def own_input(self) -> np.ndarray:
        """The values in lcexact's order, or the coefficients as its coefficient array."""
        given = self.criteria.numbers(self.inputs[0])
        if self.operation in ("inverse", "evaluate"):
            return to_own_array(self.criteria.convention, self.nodes, given)
        return self.criteria.convention.import_values(self.nodes, given)

    @cached_property
    def expected(self) -> np.ndarray:
        """The answer in the subject's convention, but for the transform as lcexact's coefficient array."""
        oracle = Oracle(self.nodes, self.criteria)
        if self.operation == "transform":
            return oracle.transform(self.own_input)
        if self.operation == "integral":
            return oracle.integral(self.own_input)
        if self.operation == "evaluate":
            return oracle.values(self.own_input, self.inputs[1])
        if self.operation == "inverse":
            by_node = oracle.values(self.own_input)
        elif self.operation == "nodes":
            by_node = oracle.points()
        else:
            by_node = oracle.weights()
        return self.criteria.convention.export_values(self.nodes, by_node)

    @cached_property
    def unit(self) -> float | mpmath.mpf:
        """ε times the magnitude to which errors are relative."""
        if self.operation in ("nodes", "weights"):
            magnitude = abs(self.expected).max()
        elif self.operation == "transform":
            magnitude = abs(self.own_input).max()
        elif self.operation == "integral":
            magnitude = abs(self.own_input).max() * 2**self.nodes.dimension
        else:
            # min(‖c‖₁, 4‖c‖₂). The 4 grows with m, since at a rounded point T_k is off by up to k² ε.
            c = abs(self.own_input)
            growth = max(max(self.nodes.m) / 300, 1) ** 2
            magnitude = min(c.sum(), 4 * growth * (c * c).sum() ** 0.5)
        return self.criteria.epsilon * magnitude


def points_text(points: np.ndarray) -> str:
    return "1 point" if len(points) == 1 else f"{len(points)} points"
