"""Subjects that are not linear: the law that they break, and the stories that can be confirmed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases.tasks import Data, Task
from lcexact.conformance.diagnosis.causes import Fault, example, index_text, number_text
from lcexact.conformance.diagnosis.examiner import Examiner
from lcexact.conformance.diagnosis.samples import Samples, samples_of
from lcexact.conformance.outcomes import has_numbers

SETS_FOR_LAWS = 4


class Law(NamedTuple):
    """The answer to the task `whole` is not the sum of the answers to the `parts`, each times its factor."""

    kind: str
    name: str
    whole: Task
    parts: tuple[tuple[complex, Task], ...]
    example: str = ""

    def words(self) -> str:
        title = "it is not linear" if self.kind == "not-linear" else "it mishandles the imaginary part"
        return f"{title}: {self.name}{self.example}"


def broken_law(examiner: Examiner, sets: Sequence[Samples]) -> Law | None:
    laws = [(s.map, law) for s in sets[:SETS_FOR_LAWS] if s.map.inputs for law in _laws(examiner, s)]
    tasks = dict.fromkeys(task for _, law in laws for task in (law.whole, *(part for _, part in law.parts)))
    outcomes = {o.task: o for o in examiner.ask(list(tasks)) if has_numbers(o)}
    for linear, law in laws:
        factors, asked = zip((-1, law.whole), *law.parts)
        if not all(task in outcomes for task in asked):
            continue
        samples = samples_of([outcomes[task] for task in asked], linear)
        shares = np.array(factors) * samples.scales[:, 0]
        defects = abs(shares @ samples.errors)
        if defects.max() > 2 * (abs(shares) @ samples.tolerances[:, 0]):
            k, found = defects.argmax(), samples.found * shares[:, None]
            place = index_text(linear.grid[k]) if linear.output == "frequencies" else k + 1
            left, right = (number_text(x, 16) for x in (-found[0, k], found[1:, k].sum()))
            return law._replace(example=example(linear, [f"entry {place} is {left}, not {right}"]))
    return None


def _laws(examiner: Examiner, samples: Samples) -> Iterator[Law]:
    """u is the data with the largest error, brought to size 1, and v is random."""
    linear = samples.map
    worst = (abs(samples.errors).max(axis=1) / samples.tolerances[:, 0]).argmax()
    u = samples.on(linear.inputs[-1])[worst]
    u, v = u if u.imag.any() else u.real, examiner.draw(linear, 9)

    def probe(numbers: np.ndarray) -> Task:
        return examiner.probe(linear, Data.RANDOM, numbers)

    of_u, of_v = probe(u), probe(v)
    yield Law("not-linear", "f(0) ≠ 0", probe(0 * v), ())
    yield Law("not-linear", "f(u + v) ≠ f(u) + f(v)", probe(u + v), ((1, of_u), (1, of_v)))
    for k in dict.fromkeys([round(np.log2(samples.scales[worst, 0])) or 40, 40]):
        yield Law("not-linear", f"f(s·u) ≠ s·f(u) for s = 2^{k}", probe(2.0**k * u), ((2.0**k, of_u),))
    if np.iscomplexobj(samples.data):
        yield Law("imaginary-part", "f(i·v) ≠ i·f(v)", probe(1j * v), ((1j, of_v),))


@dataclass(frozen=True)
class Constant(Fault):
    """The subject adds its answer to zero data to every answer."""

    kind: str = "not-linear"

    def words(self) -> str:
        return "it adds a constant, as from an array that does not start as zeros, or from a + for a ×"

    def undo(self, samples: Samples) -> Samples:
        constants = samples.errors[samples.kinds == Data.ZERO]
        return (
            samples.left_with(samples.errors - constants[0] / samples.scales) if len(constants) else samples
        )


def constant(sets: Sequence[Samples]) -> Iterator[Fault]:
    if any(s.errors[s.kinds == Data.ZERO].any() for s in sets):
        yield Constant()


@dataclass(frozen=True)
class ImaginaryPart(Fault):
    """The subject takes the data u + iv for u + factor·v."""

    factor: complex
    kind: str = "imaginary-part"

    def words(self) -> str:
        return f"the imaginary part {_IMAGINARY_FACTORS[self.factor]}"

    def undo(self, samples: Samples) -> Samples:
        side = samples.map.inputs[0]
        return samples.changed(side, (self.factor - 1j) * samples.on(side).imag)


_IMAGINARY_FACTORS = {
    0: "is dropped",
    -1j: "has the wrong sign, so the result is conjugated",
    1: "is added to the real part",
}


def imaginary_parts(sets: Sequence[Samples]) -> Iterator[Fault]:
    if np.iscomplexobj(sets[0].data):
        yield from map(ImaginaryPart, _IMAGINARY_FACTORS)


@dataclass(frozen=True)
class Chopped(Fault):
    """Numbers of the result below a threshold are set to zero. It is between `low` and `high` units."""

    unit: str  # "1", "the largest coefficient" or "the largest value"
    low: float
    high: float
    kind: str = "not-linear"

    def words(self) -> str:
        unit = "" if self.unit == "1" else f" times {self.unit}"
        threshold = f"between {self.low:.2g} and {self.high:.2g}{unit}"
        return f"it chops small numbers to zero, below a threshold {threshold}"

    def undo(self, samples: Samples) -> Samples:
        sizes, is_zero = _in_units(samples, self.unit), ~samples.beyond(samples.found)
        is_chopped = (sizes < self.low) | (is_zero & (sizes <= self.high))
        return samples.predicted_by(np.where(is_chopped, 0, samples.right))


def _in_units(samples: Samples, unit: str) -> np.ndarray:
    if unit == "1":
        return abs(samples.right) * samples.scales
    largest = abs(samples.right if unit == "the largest coefficient" else samples.data).max(
        axis=1, keepdims=True
    )
    return abs(samples.right) / np.where(largest > 0, largest, 1)


def chopped(sets: Sequence[Samples]) -> Iterator[Fault]:
    """Only an answer with both lost and kept numbers tells chopping from a test of the whole data."""
    if sets[0].map.operation != "transform":
        return
    lost, kept = [s.beyond(s.errors) for s in sets], [s.beyond(s.found) for s in sets]
    if sum(int(a[b.any(axis=1)].sum()) for a, b in zip(lost, kept)) < 5:
        return
    for unit in ("1", "the largest coefficient", "the largest value"):
        sizes = [_in_units(samples, unit) for samples in sets]
        low = max(size[rows].max(initial=0) for size, rows in zip(sizes, lost))
        high = min(size[rows].min(initial=np.inf) for size, rows in zip(sizes, kept))
        if low < 1.02 * high < np.inf:
            yield Chopped(unit, 0.9 * low, 1.1 * high)
