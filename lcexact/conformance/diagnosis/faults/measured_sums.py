"""Faults in the sums that have no name. They are read from the subject's matrix."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lcexact.conformance.diagnosis.causes import Fault, axes_text, example, index_text, number_text
from lcexact.conformance.diagnosis.samples import Samples


@dataclass(frozen=True)
class WrongCoordinates(Fault):
    """Only these coordinates of the nodes are wrong. If these are all, each depends only on its index."""

    axes: tuple[int, ...]
    are_all: bool
    example: str
    kind: str = "axis-transform"

    def words(self) -> str:
        rest = "but each depends only on its own index" if self.are_all else "and the others are right"
        return f"the coordinates along {axes_text(self.axes)} are wrong, {rest}{self.example}"

    def undo(self, samples: Samples) -> Samples:
        errors = samples.errors.copy()
        for j in self.axes:
            _, first, same = np.unique(samples.map.nodes.indices[:, j], True, True)
            errors[j] -= errors[j, first[same]] if self.are_all else errors[j]
        return samples.left_with(errors)


def wrong_coordinates(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, nodes = sets[0], sets[0].map.nodes
    if first.map.operation == "nodes":
        wrong = np.any([samples.beyond(samples.errors).any(axis=1) for samples in sets], axis=0)
        entries = (
            f"x{j + 1} = {number_text(first.found[j, k])} at {index_text(nodes.indices[k])}"
            for j, k in np.argwhere(first.beyond(first.errors))
        )
        yield WrongCoordinates(
            tuple(np.flatnonzero(wrong).tolist()), bool(wrong.all()), example(first.map, entries)
        )


@dataclass(frozen=True)
class WrongAxes(Fault):
    """The map is a product with one matrix for each axis, and those of the other axes are right."""

    axes: tuple[int, ...]
    example: str = ""
    kind: str = "axis-transform"

    def words(self) -> str:
        rest = "and the other axes are right" if len(self.axes) == 1 else "but they are combined rightly"
        return f"the 1-D sums along {axes_text(self.axes)} are wrong, {rest}{self.example}"

    def undo(self, samples: Samples) -> Samples:
        if samples.deltas is None:
            return samples.untested()
        return samples.predicted_by(samples.map.apply(samples.data, self.kernels(samples)))

    def kernels(self, samples: Samples) -> dict[int, np.ndarray]:
        linear, found = samples.map, samples.found[samples.deltas]
        data_places = linear.places(linear.inputs[0])
        kernels = {j: linear.kernel(j).astype(found.dtype) for j in self.axes}
        if len(self.axes) > 1:
            # The deltas on the axes through γ = 0 give each matrix up to a factor. The first takes them all.
            at_zero = np.prod([kernel[:, 0] for kernel in kernels.values()], axis=0)
            for j, kernel in kernels.items():
                on_axis = data_places.sum(axis=1) == data_places[:, j]
                factor = kernel[:, 0] / (found[0] if j else at_zero)
                kernel[:, data_places[on_axis, j]] = (found[on_axis] * factor).T
            return kernels

        # Each entry of the matrix is fitted to all the answers that it is a factor of.
        ((j, kernel),) = kernels.items()
        others = linear.apply(samples.data[samples.deltas].real, {j: np.ones(kernel.shape)})
        rows = np.arange(len(linear.points))
        if linear.output != "points":
            rows = (linear.grid if linear.output == "frequencies" else linear.nodes.indices)[:, j]
        products, squares = np.zeros_like(kernel), np.zeros(kernel.shape)
        np.add.at(products, (rows, data_places[:, j, None]), found * others)
        np.add.at(squares, (rows, data_places[:, j, None]), others**2)
        return {j: np.where(squares > 1e-20, products / squares, kernel)}


def wrong_axes(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, linear = sets[0], sets[0].map
    if first.deltas is not None and len(linear.axes) > 1:
        for axes in [(j,) for j in linear.axes] + [tuple(linear.axes)] * (linear.output == "points"):
            yield WrongAxes(axes, example(linear, _wrong_entries(WrongAxes(axes), first)))


def _wrong_entries(fault: WrongAxes, samples: Samples) -> Iterator[str]:
    linear = samples.map
    for j, found in fault.kernels(samples).items():
        right = linear.kernel(j)
        for row, k in np.argwhere(abs(found - right) > 16 * len(linear.nodes) * samples.tolerances.max()):
            gamma, i = (row, k) if linear.operation == "transform" else (k, row)
            place = f"γ_{j + 1} = {gamma}"
            if linear.operation == "evaluate":
                place += f" and x{j + 1} = {linear.points[i, j]:.3g}"
            elif linear.operation != "integral":
                place += f" and i_{j + 1} = {i}"
            digits = 6 if abs(found[row, k] - right[row, k]) > 1e-4 else 14
            has, needs = (number_text(np.round(matrix[row, k], 14), digits) for matrix in (found, right))
            yield f"{has} for {needs} at {place}"


@dataclass(frozen=True)
class NodePlaces(Fault):
    """The transform sums each value, with some weight, as if it stood at some place of the index grid."""

    example: str = ""
    kind: str = "node-places"

    def words(self) -> str:
        return f"it puts values at wrong places of the index grid, perhaps with wrong weights{self.example}"

    def undo(self, samples: Samples) -> Samples:
        if samples.deltas is None:
            return samples.untested()
        return samples.predicted_by(samples.data @ _places(samples)[1])


def _places(samples: Samples) -> tuple[np.ndarray, np.ndarray]:
    """For each node, the place whose cosines are nearest to the answer to its delta, and their multiple."""
    linear, found = samples.map, samples.found[samples.deltas]
    candidates = linear.sums(np.eye(len(linear.grid))) * linear.inverse_norms
    overlaps, squares = found @ candidates.T, (candidates**2).sum(axis=1)
    scores, nodes = abs(overlaps) ** 2 / squares, np.arange(len(found))
    is_own = scores[nodes, linear.node_entries] >= 0.999_99 * scores.max(axis=1)
    places = np.where(is_own, linear.node_entries, scores.argmax(axis=1))
    return places, (overlaps[nodes, places] / squares[places])[:, None] * candidates[places]


def node_places(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, linear = sets[0], sets[0].map
    if linear.operation == "transform" and first.deltas is not None:
        pairs = zip(linear.nodes.indices, linear.grid[_places(first)[0]])
        if moves := [f"{index_text(own)} goes to {index_text(to)}" for own, to in pairs if (own != to).any()]:
            yield NodePlaces(example(linear, moves))
