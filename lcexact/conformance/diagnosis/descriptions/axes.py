"""Any fault in the transform along an axis, read from deltas on a line of nodes.

On each of the two grids a right transform is a product of one matrix for each axis, cos(π γ_j i_j/m_j).
The answers to deltas along a line give the subject's matrix for that axis, and random data test the product.
"""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, axes_text, listed, number_text
from lcexact.conformance.diagnosis.samples import Prober, SetSamples, affordable
from lcexact.conformance.diagnosis.sums import cosines
from lcexact.conformance.diagnosis.wording.conditions import Vocabulary
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, grid_axes


def _lines(nodes: NodeSet, r: int) -> tuple[Vector, list[list[Vector]]]:
    """The first node of grid r, and for each axis the nodes on the line through it."""
    grid = grid_axes(nodes, r)
    first = tuple(int(i[0]) for i in grid)
    return first, [[(*first[:j], i, *first[j + 1 :]) for i in line.tolist()] for j, line in enumerate(grid)]


def _on_lines(nodes: NodeSet) -> list[Vector]:
    return list(dict.fromkeys(node for r in (0, 1) for line in _lines(nodes, r)[1] for node in line))


class _Lines:
    """The answers to the deltas of one set, divided by the weights and the norms."""

    def __init__(self, samples: SetSamples, deltas: SetSamples) -> None:
        self.samples, self.nodes = samples, samples.nodes
        weights = deltas.values @ self.nodes.weights
        sums = deltas.found / samples.stages.inverse_norms
        self.sums = {node: box / w for node, box, w in zip(_on_lines(self.nodes), sums, weights)}
        self.slack = 4 * float((deltas.tolerances / weights).max())

    def known(self, j: int) -> np.ndarray:
        """The γ_j that occur in Γ."""
        if j == self.nodes.extra_axis:
            return np.arange(self.nodes.m[j] + 1)
        return np.arange(self.nodes.m[j])

    def _pivot(self, r: int, axes: Sequence[int]) -> tuple[Vector, complex]:
        """The lowest frequency in which the first node of grid r shows, and with what number."""
        box = self.sums[_lines(self.nodes, r)[0]]
        if len(axes) > 1:
            lowest = [(0, 1) if j in axes else (0,) for j in range(box.ndim)]
            for gamma in sorted(product(*lowest), key=sum):
                if abs(box[gamma]) > self.slack:
                    return gamma, box[gamma]
        return (0,) * box.ndim, 1

    def kernel(self, j: int, axes: Sequence[int]) -> np.ndarray:
        """The matrix of axis j, if these axes are wrong. With several, it is known up to a factor."""
        size = self.nodes.m[j] + 1
        matrix = np.zeros((size, size), dtype=next(iter(self.sums.values())).dtype)
        for r in (0, 1):
            gamma, pivot = self._pivot(r, axes)
            for node in _lines(self.nodes, r)[1][j]:
                matrix[:, node[j]] = self.sums[node][(*gamma[:j], slice(None), *gamma[j + 1 :])] / pivot
        return matrix

    def explain(self, axes: Sequence[int]) -> bool:
        """Whether the measured matrices on these axes, and cosines on the others, give the answers."""
        samples, pivots = self.samples, np.array([self._pivot(r, axes)[1] for r in (0, 1)])
        values = samples.values * pivots[self.nodes.parities]
        sums = samples.stages.sums(values, {j: self.kernel(j, axes) for j in axes})
        return not samples.beyond(samples.stages.normalised(sums) - samples.found, 4).any()

    def factors(self, j: int, axes: Sequence[int]) -> tuple[bool, bool] | None:
        """If the matrix is the cosines times a factor for each γ_j and each i_j: whether each kind varies."""
        matrix, right = self.kernel(j, axes)[self.known(j)], cosines(self.nodes.m[j])[self.known(j)]
        by_frequency, by_node = matrix[:, :1], matrix[:1]
        if not abs(matrix - by_frequency * right * by_node).max() <= self.slack * (1 + abs(matrix).max()):
            return None
        return bool(abs(by_frequency - 1).max() > self.slack), bool(abs(by_node - 1).max() > self.slack)

    def is_left_out(self, j: int, axes: Sequence[int]) -> bool:
        """Whether the value at i_j shows only in γ_j = i_j."""
        matrix = self.kernel(j, axes)
        return bool(abs(matrix - np.diag(np.diag(matrix))).max() <= self.slack)


def measured_kernel(sets: Sequence[SetSamples], prober: Prober) -> list[Cause]:
    d = sets[0].nodes.dimension
    if d == 1 or not all(s.is_zero_outside for s in sets):
        return []
    chosen = affordable({s: len(s.nodes) * sum(s.stages.shape) * prober.cost for s in sets})
    deltas = prober.deltas({s.nodes: _on_lines(s.nodes) for s in chosen})
    if not deltas:
        return []
    measured = list(map(_Lines, chosen, deltas))
    for count in range(1, d + 1):
        for axes in combinations(range(d), count):
            if all(lines.explain(axes) for lines in measured):
                return [Cause("axis-transform", _words(measured, axes))]
    return []


def _words(measured: Sequence[_Lines], axes: Sequence[int]) -> str:
    right = "the mask is right"
    if len(axes) < measured[0].nodes.dimension:
        right = "the other axes and the mask are right"
    if len(axes) == 1:
        return f"the transform along {axes_text(axes)} is wrong, and {right}: {_entries(measured, axes)}"
    text = f"the 1-D transforms along {axes_text(axes)} are wrong, and {right}"
    for j in axes:
        if all(lines.is_left_out(j, axes) for lines in measured):
            return f"{text}: nothing is summed along axis {j + 1}, as when its FFT runs along another axis"
    if words := _factor_words(measured, axes):
        return words
    return f"{text}: up to a factor, {_entries(measured, axes)}"


def _factor_words(measured: Sequence[_Lines], axes: Sequence[int]) -> str | None:
    """For right cosines with wrong factors both for the frequencies and for the nodes."""
    norms, weights = set(), set()  # the axes that have each kind
    for j, lines in product(axes, measured):
        varying = lines.factors(j, axes)
        if varying is None:
            return None
        by_frequency, by_node = varying
        if by_frequency:
            norms.add(j)
        if by_node:
            weights.add(j)
    if not (norms and weights):
        return None
    return (
        "the cosines and the mask are right, but there are wrong factors for the frequencies along "
        f"{axes_text(sorted(norms))} and for the nodes along {axes_text(sorted(weights))}"
    )


def _entries(measured: Sequence[_Lines], axes: Sequence[int]) -> str:
    """Which entries in the matrix of the first of these axes are not the cosines."""
    j, columns, examples = axes[0], [], list[str]()
    for lines in measured:
        m, rows = lines.nodes.m[j], lines.known(j)
        found, right = lines.kernel(j, axes)[rows], cosines(m)[rows]
        wrong = abs(found - right) > lines.slack
        columns.append(np.array([*np.indices(wrong.shape), np.full(wrong.shape, m), wrong]).reshape(4, -1))
        if not examples:
            where = at(lines.nodes)
            for g, i in np.argwhere(wrong)[:3].tolist():
                has, needs = (number_text(complex(x[g, i]), max(lines.slack, 1e-5)) for x in (found, right))
                examples.append(f"{has} for {needs} at ({g}, {i})")
    gamma, i, m, is_wrong = np.concatenate(columns, axis=1)
    conditions: dict[str, np.ndarray] = {}
    for name, x in ((f"i_{j + 1}", i), (f"γ_{j + 1}", gamma)):
        size = f"m_{j + 1}"
        conditions |= {f"{name} = 0": x == 0, f"{name} = {size}": x == m, f"{name} > 0": x > 0}
        conditions |= {f"{name} < {size}": x < m, f"{name} = 1": x == 1, f"{name} = {size} − 1": x == m - 1}
        conditions |= {f"{name} even": x % 2 == 0, f"{name} odd": x % 2 == 1, f"2{name} ≥ {size}": 2 * x >= m}
    vocabulary, wrong = Vocabulary(conditions), is_wrong > 0
    formula = vocabulary.exact(wrong, ~wrong, 3) or vocabulary.enclosing(wrong, ~wrong)
    text = f"a value is not multiplied by cos(π γ_{j + 1} i_{j + 1}/m_{j + 1})"
    if formula.text and len(axes) == 1:
        text += f"; all the wrong entries have {formula.text}"
    if examples:
        text += f" ({where}, it has, by (γ_{j + 1}, i_{j + 1}): {listed(examples)})"
    return text
