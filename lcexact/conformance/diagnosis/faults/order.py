"""The right numbers in the wrong places: other orders, layouts, coordinates, nodes or aliases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations, product
from typing import Literal

import numpy as np

from lcexact.conformance.diagnosis.causes import Fault, axes_text, example, index_text
from lcexact.conformance.diagnosis.maps import LinearMap, Side
from lcexact.conformance.diagnosis.samples import Samples
from lcexact.geometry.nodeset import NodeSet, same_nodes


@dataclass(frozen=True)
class Layout(Fault):
    """The subject's array is the right one transposed, reversed, or rolled by `step`."""

    how: Literal["transposed", "reversed", "shifted"]
    axes: tuple[int, ...]
    step: int = 0
    kind: str = "coefficient-order"

    def words(self) -> str:
        if self.how == "transposed":
            return f"transposed axes: its array has them in the order {self.axes}"
        by = f" by {self.step:+}" if self.step else ""
        return f"its coefficient array is {self.how}{by} along {axes_text(self.axes)}"

    def undo(self, samples: Samples) -> Samples:
        if samples.map.operation == "nodes":  # it has a row for each axis
            order = samples.map.order
            rows = samples.found[:, order].T.reshape(samples.right.shape)
            return samples.left_with(rows[:, np.argsort(order)] - samples.right)
        entries = np.arange(len(samples.map.grid)).reshape(samples.map.shape)
        if self.how == "transposed":
            entries = entries.transpose(self.axes)
        elif self.how == "reversed":
            entries = np.flip(entries, self.axes)
        else:
            entries = np.roll(entries, self.step, self.axes)
        back = np.argsort(entries.ravel())
        if samples.map.operation == "transform":
            return samples.left_with(samples.found[:, back] - samples.right)
        data = samples.data[:, back]
        return replace(samples.predicted_by(samples.map.apply(data)), data=data)


def _other_orders(d: int) -> list[tuple[int, ...]]:
    """Of the axes. In more than four dimensions there are too many, so only the reverse one is tried."""
    return list(permutations(range(d)))[1:] if d <= 4 else [tuple(range(d))[::-1]]


def transpositions(sets: Sequence[Samples]) -> Iterator[Fault]:
    if sets[0].map.operation == "nodes":
        yield Layout("transposed", (1, 0), kind="transposed")
    elif sets[0].map.inputs:
        for axes in _other_orders(len(sets[0].map.axes)):
            yield Layout("transposed", axes, kind="transposed")


def layouts(sets: Sequence[Samples]) -> Iterator[Fault]:
    linear = sets[0].map
    if linear.inputs:
        for count in sorted({1, len(linear.axes)}):
            yield from (Layout("reversed", axes) for axes in combinations(linear.axes, count))
        yield from (Layout("shifted", (j,), step) for j in linear.axes for step in (1, -1))


@dataclass(frozen=True)
class Coordinates(Fault):
    """In place of x_j, the subject has signs[j] times the coordinate of the axis axes[j]."""

    kind: str
    axes: tuple[int, ...]
    signs: tuple[int, ...]

    def words(self) -> str:
        used = ", ".join(f"{'−' * (sign < 0)}x{j + 1}" for j, sign in zip(self.axes, self.signs))
        own = ", ".join(f"x{j + 1}" for j in range(len(self.axes)))
        title = "a reflection" if self.kind == "reflection" else "the coordinates are mixed up"
        return f"{title}: it has ({used}) in place of ({own})"

    def undo(self, samples: Samples) -> Samples:
        linear = samples.map
        if linear.operation == "nodes":
            return samples.predicted_by((samples.right.T[:, self.axes] * self.signs).T)
        if _has_too_many_points(linear):
            return samples.untested()
        points = linear.points if linear.operation == "evaluate" else linear.nodes.points
        other = LinearMap("evaluate", linear.nodes, linear.convention, points[:, self.axes] * self.signs)
        return samples.predicted_by(other.apply(samples.data))


def _has_too_many_points(linear: LinearMap) -> bool:
    """Nodes with mixed-up coordinates lie on no grid, so the inverse must be summed point by point."""
    return linear.operation == "inverse" and len(linear.nodes) > 1_000


def coordinates(sets: Sequence[Samples]) -> Iterator[Fault]:
    linear = sets[0].map
    d = len(linear.axes)
    if linear.operation in ("nodes", "evaluate", "inverse") and not _has_too_many_points(linear):
        signs = list(product((1, -1), repeat=d))
        yield from (Coordinates("reflection", tuple(linear.axes), mirror) for mirror in signs[1:])
        for axes, mirror in product(_other_orders(d), signs if d <= 3 else signs[:1]):
            yield Coordinates("transposed", axes, mirror)
        for j, k in permutations(linear.axes, 2):  # one coordinate is used twice
            yield Coordinates("transposed", tuple(k if axis == j else axis for axis in linear.axes), signs[0])


@dataclass(frozen=True)
class Order(Fault):
    """The numbers on one side are permuted.

    With `keys`, the subject lists the nodes sorted by these quantities, each times its sign; the first key
    counts most. Without, the permutation is any, and is fitted on each set.
    """

    kind: str
    side: Side
    is_weighted: bool  # each value keeps the weight of its own node
    keys: tuple[tuple[str, int], ...] = ()
    detail: str = ""

    def words(self) -> str:
        title = "a wrong node order" if self.side == "nodes" else f"a wrong order of the {self.side}"
        return f"{title}{', after the weights are applied' * self.is_weighted}: {self.detail}"

    def _weights(self, samples: Samples) -> np.ndarray | float:
        return samples.map.nodes.weights if self.is_weighted else 1.0

    def sources(self, samples: Samples) -> np.ndarray | None:
        """For each place, the place whose number the subject has there."""
        if self.keys:
            table = samples.quantities("nodes")
            theirs, ours = np.lexsort([sign * table[key] for key, sign in self.keys[::-1]]), samples.map.order
            if self.side in samples.map.inputs:
                return ours[np.argsort(theirs)]
            return theirs[np.argsort(ours)]
        measured = samples.measure(self.side)
        if measured is None:
            return None
        # Sorting one mixture of the rows matches the places. Equal numbers stay in their order.
        shares = np.cos(np.arange(len(measured.right)))
        right = (shares @ measured.right).real * self._weights(samples)
        errors = (shares @ measured.errors).real * self._weights(samples)
        moved = np.flatnonzero((abs(measured.errors) > measured.tolerances).any(axis=0))
        sources = np.arange(len(right))
        sources[moved[np.argsort((right + errors)[moved])]] = moved[np.argsort(right[moved])]
        return sources

    def undo(self, samples: Samples) -> Samples:
        sources = self.sources(samples)
        if sources is None:
            return samples
        right, weights = samples.on(self.side), self._weights(samples)
        return samples.changed(self.side, (right * weights)[:, sources] / weights - right)


def _named_orders(d: int) -> Iterator[tuple[str, tuple[tuple[str, int], ...]]]:
    indices = [(f"i_{j + 1}", 1) for j in range(d)]
    within = {"in lexicographic order": indices, "with the first index fastest": indices[::-1]}
    grids = {"": [], ", grid by grid": [("r", 1)], ", grid by grid, r = 1 first": [("r", -1)]}
    for j, (parity, sign) in product(range(1, d + 1), (("even", 1), ("odd", -1))):
        grids[f", grid by grid, {parity} i_{j} first"] = [(f"i_{j} mod 2", sign)]
    for grid, name in product(grids, within):
        keys = (*grids[grid], *within[name])
        yield f"it lists the nodes {name}{grid}", keys
        yield f"it lists the nodes {name}{grid}, backwards", tuple((key, -sign) for key, sign in keys)


def orders(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, linear = sets[0], sets[0].map
    for side in (*linear.inputs, linear.output):
        may_be_weighted = side == "nodes" and linear.operation == "transform"
        for is_weighted in (False, True)[: 1 + may_be_weighted]:
            order = Order("node-order" if side == "nodes" else "coefficient-order", side, is_weighted)
            sources = order.sources(first)
            if sources is not None and not order.undo(first).is_right:
                continue
            if side == "nodes":
                named = _named_orders(len(linear.axes))
                yield from (replace(order, keys=keys, detail=name) for name, keys in named)
            if sources is not None:
                places = [index_text(place.round(3)) for place in linear.places(side)]
                moves = (f"{places[k]} gets that of {places[s]}" for k, s in enumerate(sources) if s != k)
                detail = f"the numbers are right, but not in their places{example(linear, moves)}"
                yield replace(order, detail=detail)


@dataclass(frozen=True)
class OtherKappa(Fault):
    """The subject works on the nodes of another κ. With `own_mask`, it keeps the right Γ and norms."""

    own_mask: bool
    example: str = ""
    kind: str = "wrong-kappa"

    def words(self) -> str:
        what = "it puts the values on the nodes of" if self.own_mask else "it works on the node set of"
        return f"a wrong kappa: {what} another kappa{self.example}"

    def undo(self, samples: Samples) -> Samples:
        return samples if self.used(samples) is None else samples.left_with(0 * samples.errors)

    def used(self, samples: Samples) -> NodeSet | None:
        """The other node set that predicts the answers."""
        linear, nodes = samples.map, samples.map.nodes
        for rest in product((0, 1), repeat=nodes.dimension - 1):
            other = NodeSet(nodes.m, (0, *rest), extra_axis=nodes.extra_axis)
            if len(other) == len(nodes) and not same_nodes(other, nodes):
                answers = self._answers(samples, LinearMap(linear.operation, other, linear.convention))
                if samples.predicted_by(answers).is_right:
                    return other
        return None

    def _answers(self, samples: Samples, other: LinearMap) -> np.ndarray:
        linear = samples.map
        if linear.output == "nodes":
            if linear.operation == "inverse":
                answers = other.apply(samples.data)
            else:
                answers = other.nodes.points.T if linear.operation == "nodes" else other.nodes.weights[None]
            return answers[:, other.order[np.argsort(linear.order)]]
        if self.own_mask:
            other.inverse_norms = linear.inverse_norms
        arrays = other.coefficients(samples.on("nodes")[:, linear.order[np.argsort(other.order)]])
        return arrays if linear.operation == "transform" else linear.apply(arrays)


def other_kappas(sets: Sequence[Samples]) -> Iterator[Fault]:
    if sets[0].map.operation != "evaluate":
        for own_mask in (False, True):
            if used := OtherKappa(own_mask).used(sets[0]):
                yield OtherKappa(own_mask, example(sets[0].map, [f"it uses kappa = {used.kappa}"]))


@dataclass(frozen=True)
class OtherSpace(Fault):
    """The subject's polynomial has frequencies outside Γ in place of their aliases."""

    example: str
    kind: str = "other-space"

    def words(self) -> str:
        return f"an interpolant in another space{self.example}"

    def undo(self, samples: Samples) -> Samples:
        linear = samples.map
        return samples.left_with(linear.coefficients(linear.values(samples.errors)))


def other_space(sets: Sequence[Samples]) -> Iterator[Fault]:
    for samples in sets if sets[0].map.operation == "transform" else ():
        nodes, names = samples.map.nodes, []
        used = samples.beyond(samples.errors).any(axis=0) & ~samples.map.inside
        for gamma in samples.map.grid[used][:9]:
            sign, own = nodes.alias(gamma.tolist())
            names.append(f"{index_text(gamma)} for {'−' * (sign < 0)}{own or 0}")
        if names:
            yield OtherSpace(example(samples.map, [f"it uses {names[0]}", *names[1:]]))
            return
