"""Faults that are known only by where they are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lcexact.conformance.diagnosis.causes import Fault, example, index_text
from lcexact.conformance.diagnosis.conditions import EVERYWHERE, Condition
from lcexact.conformance.diagnosis.maps import LinearMap, Side
from lcexact.conformance.diagnosis.places import LEVEL, Places, the_places
from lcexact.conformance.diagnosis.samples import Samples

_KINDS = {"frequencies": "some-coefficients", "nodes": "some-nodes", "points": "some-points"}


@dataclass(frozen=True)
class Support(Fault):
    """On an output side, only these places are wrong. On an input side, only their data are mishandled."""

    kind: str
    title: str
    side: Side
    where: Condition
    example: str

    def words(self) -> str:
        if self.where == EVERYWHERE:
            return self.title + self.example
        return f"{self.title} only at {the_places(self.side, self.where)}{self.example}"

    def undo(self, samples: Samples) -> Samples:
        holds = self.where.holds(samples.quantities(self.side))
        if self.side not in samples.map.inputs:
            errors = samples.errors.copy()
            errors[:, samples.map.columns(self.side)[holds]] = 0
            return samples.left_with(errors)
        if matrices := samples.matrices(self.side):
            return samples.left_with(
                samples.errors - samples.on(self.side)[:, holds] @ matrices.errors[holds]
            )
        return samples.untested()


def _wrong_places(sets: Sequence[Samples], side: Side) -> tuple[Places, np.ndarray]:
    maps, wrong = [], list[bool]()
    for samples in sets:
        is_input = side in samples.map.inputs
        if measured := samples.matrices(side) if is_input else samples.measure(side):
            maps.append(samples.map)
            is_wrong = abs(measured.errors) > measured.tolerances
            wrong += np.any(is_wrong, axis=1 if is_input else 0).ravel().tolist()
    return Places(maps, side), np.array(wrong, dtype=bool)


def _example(places: Places, wrong: np.ndarray) -> str:
    linear, shown = places.first_set_with(wrong)
    return example(linear, map(index_text, shown.values()))


def support(largest_share: float, sets: Sequence[Samples]) -> Iterator[Fault]:
    """The share is that of the places on the sets with the most room for a pattern."""
    linear = sets[0].map
    for side in (linear.output, *linear.inputs):
        places, wrong = _wrong_places(sets, side)
        if not wrong.any():
            continue
        where = places.around(wrong, ~wrong)
        room = np.array([min(*other.nodes.m, 5) for other in places.maps])[places.owner]
        if where.holds(places.table)[room == room.max()].mean() <= largest_share:
            title = "it mishandles the data" if side in linear.inputs else "it is wrong"
            yield Support(_KINDS[side], title, side, where, _example(places, wrong))


def outside_spectrum(sets: Sequence[Samples]) -> Iterator[Fault]:
    if sets[0].map.operation != "transform":
        return
    places, wrong = _wrong_places(sets, "outside")
    if not wrong.any():
        return
    cut = ~wrong & ~np.concatenate([_vanishing(linear) for linear in places.maps])
    where = places.around(wrong, cut)
    title = "the coefficients outside Γ are not zero"
    if not cut.any():
        title += ", as when the mask is forgotten"
    elif (places.table[LEVEL][wrong] == 1).all():
        title += " on its boundary, as with ≤ for < or a mask that is compared in floats"
    title += "; it has numbers" * (where != EVERYWHERE)
    yield Support("outside-spectrum", title, "outside", where, _example(places, wrong))


def _vanishing(linear: LinearMap) -> np.ndarray:
    """Where T_γ is zero on all nodes, so that no mask is needed: 2γ_j = m_j on axes with different κ."""
    halves, odd = 2 * linear.places("outside") == linear.nodes.m, np.array(linear.nodes.kappa) == 1
    return np.asarray(halves[:, odd].any(axis=1) & halves[:, ~odd].any(axis=1))
