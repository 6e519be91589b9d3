"""Any fault in the transform along an axis, read from deltas on a line of nodes.

On each of the two grids a right transform is a product of one matrix for each axis, cos(π γ_j i_j/m_j).
The answers to deltas along a line give the subject's matrix for that axis, and random data test the product.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, axes_text, listed, number_text
from lcexact.conformance.diagnosis.formulas import Vocabulary
from lcexact.conformance.diagnosis.samples import Prober, Samples, samples_of, telling
from lcexact.conformance.diagnosis.sums import cosines
from lcexact.conformance.outcomes import has_numbers
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, grid_axes

NUMBERS = 250_000  # in all the deltas of the smaller sets
NUMBERS_OF_A_SET = 120_000


def _lines(nodes: NodeSet, r: int) -> tuple[Vector, list[list[Vector]]]:
    """A node in the middle of grid r, and for each axis the nodes on the line through it."""
    grid = grid_axes(nodes, r)
    middle = tuple(int(i[len(i) // 2]) for i in grid)
    return middle, [
        [(*middle[:j], i, *middle[j + 1 :]) for i in line.tolist()] for j, line in enumerate(grid)
    ]


def _on_lines(nodes: NodeSet) -> list[Vector]:
    return list(dict.fromkeys(node for r in (0, 1) for line in _lines(nodes, r)[1] for node in line))


def _deltas(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
    for node in _on_lines(nodes):
        yield f"delta at {node}", (nodes.indices == node).all(axis=1).astype(float)


def _affordable(sets: Sequence[Samples], shrink: int) -> list[Samples]:
    """Some twenty sets of all sizes, with the one for the examples."""
    costs = {s: len(s.nodes) * sum(s.stages.shape) * shrink for s in sets}
    cheap = sorted((s for s in sets if costs[s] <= NUMBERS_OF_A_SET), key=costs.__getitem__)
    if not cheap:
        return []
    spread = cheap[:: 1 + len(cheap) // 20]
    chosen = [s for s, total in zip(spread, np.cumsum([costs[s] for s in spread])) if total <= NUMBERS]
    return list(dict.fromkeys([cheap[telling(cheap)], *chosen, cheap[-1]]))


class _Lines:
    """The answers to the deltas of one set, divided by the weights and the norms."""

    def __init__(self, samples: Samples, deltas: Samples) -> None:
        self.samples, self.nodes = samples, samples.nodes
        weights = deltas.values @ self.nodes.weights
        sums = deltas.found / samples.stages.inverse_norms
        self.sums = {node: box / w for node, box, w in zip(_on_lines(self.nodes), sums, weights)}
        self.slack = 4 * float((deltas.tolerances / weights).max())

    def known(self, j: int) -> np.ndarray:
        """The γ_j that occur in Γ."""
        return np.arange(self.nodes.m[j] + (j == self.nodes.extra_axis))

    def kernel(self, j: int) -> np.ndarray:
        """The matrix of axis j, times what the other axes make of γ_k = 0."""
        size = self.nodes.m[j] + 1
        matrix = np.zeros((size, size), dtype=next(iter(self.sums.values())).dtype)
        for r in (0, 1):
            for node in _lines(self.nodes, r)[1][j]:
                matrix[:, node[j]] = np.moveaxis(self.sums[node], j, 0).reshape(size, -1)[:, 0]
        return matrix

    def explain(self, axes: Sequence[int]) -> bool:
        """Whether the measured matrices on these axes, and cosines on the others, give the answers."""
        samples, factors = self.samples, np.ones(2, dtype=complex)
        for r in (0, 1):
            pivot = self.sums[_lines(self.nodes, r)[0]].flat[0]
            if len(axes) > 1 and abs(pivot) <= self.slack:
                return False
            factors[r] = pivot ** (1 - len(axes))
        values = samples.values * factors[self.nodes.parities]
        predicted = samples.stages.normalised(samples.stages.sums(values, {j: self.kernel(j) for j in axes}))
        return not samples.beyond(predicted - samples.found, 4).any()


def measured_kernel(sets: Sequence[Samples], prober: Prober) -> list[Cause]:
    d = sets[0].nodes.dimension
    chosen = _affordable(sets, 20 if prober.battery.terms.digits else 1)
    if d == 1 or not chosen or any((s.beyond(s.errors) & ~s.stages.mask).any() for s in sets):
        return []
    answers = prober.ask((s.nodes for s in chosen), _deltas)
    measured = []
    for samples in chosen:
        outcomes = [outcome for outcome in answers[samples.nodes] if has_numbers(outcome)]
        if len(outcomes) < len(_on_lines(samples.nodes)):
            return []
        measured.append(_Lines(samples, samples_of(outcomes)))
    for j in range(d):
        if all(lines.explain([j]) for lines in measured):
            text = f"the transform along axis {j + 1} is wrong, and the other axes and the mask are right"
            return [Cause("axis-transform", f"{text}: {_kernel_words(measured, j)}")]
    for axes in [*([k for k in range(d) if k != j] for j in range(d) if d > 2), list(range(d))]:
        if all(lines.explain(axes) for lines in measured):
            text = f"the 1-D transforms along {axes_text(axes)} are wrong, and the mask is right"
            return [Cause("axis-transform", f"{text}: {_kernel_words(measured, axes[0])}")]
    return []


def _kernel_words(measured: Sequence[_Lines], j: int) -> str:
    """Which entries of the matrix are not the cosines."""
    columns, examples = [], []
    for lines in measured:
        m, rows = lines.nodes.m[j], lines.known(j)
        found, right = lines.kernel(j)[rows], cosines(m)[rows]
        wrong = abs(found - right) > lines.slack
        columns.append(np.array([*np.indices(wrong.shape), np.full(wrong.shape, m), wrong]).reshape(4, -1))
        if not examples:
            where = at(lines.nodes)
            for g, i in np.argwhere(wrong)[:3].tolist():
                numbers = (number_text(complex(x[g, i]), max(lines.slack, 1e-5)) for x in (found, right))
                examples.append("{} for {} at ({}, {})".format(*numbers, g, i))
    gamma, i, m, is_wrong = np.concatenate(columns, axis=1)
    conditions = {}
    for name, x in ((f"i_{j + 1}", i), (f"γ_{j + 1}", gamma)):
        size = f"m_{j + 1}"
        conditions |= {f"{name} = 0": x == 0, f"{name} = {size}": x == m, f"{name} > 0": x > 0}
        conditions |= {f"{name} < {size}": x < m, f"{name} = 1": x == 1, f"{name} = {size} − 1": x == m - 1}
        conditions |= {f"{name} even": x % 2 == 0, f"{name} odd": x % 2 == 1, f"2{name} ≥ {size}": 2 * x >= m}
    vocabulary, wrong = Vocabulary(conditions), is_wrong > 0
    formula = vocabulary.exact(wrong, ~wrong, 3) or vocabulary.enclosing(wrong, ~wrong)
    text = f"a value is not multiplied by cos(π γ_{j + 1} i_{j + 1}/m_{j + 1})"
    if formula.text:
        text += f", but only in entries with {formula.text}"
    if examples:
        text += f" ({where}, it has, by (γ_{j + 1}, i_{j + 1}): {listed(examples)})"
    return text
