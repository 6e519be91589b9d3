"""Values that are put into the box at places that are not nodes, read from the whole matrix."""

from collections.abc import Sequence

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, index_text, listed
from lcexact.conformance.diagnosis.samples import Prober, SetSamples, affordable, per_row
from lcexact.conformance.diagnosis.sums import along, cosines


def _places(samples: SetSamples, deltas: SetSamples) -> np.ndarray | None:
    """For each node, the place in the box whose cosines answer its delta, if that predicts the samples."""
    stages, count = samples.stages, len(samples.nodes)
    overlaps, squares = deltas.found.real / stages.inverse_norms, stages.mask[None].astype(float)
    for j, m_j in enumerate(samples.nodes.m):
        overlaps, squares = along(cosines(m_j), overlaps, j), along(cosines(m_j) ** 2, squares, j)
    overlaps, squares = overlaps.reshape(count, -1), squares.ravel()
    own = np.ravel_multi_index(tuple(samples.nodes.indices.T), stages.shape)
    scores = overlaps**2 / squares
    is_own = scores[np.arange(count), own] >= 0.999_99 * scores.max(axis=1) - deltas.tolerances**2
    places = np.where(is_own, own, scores.argmax(axis=1))
    weights = overlaps[np.arange(count), places] / squares[places]

    boxes = np.zeros((squares.size, len(samples.values)), dtype=samples.values.dtype)
    np.add.at(boxes, places, samples.values.T * per_row(weights, samples.values))
    sums = boxes.T.reshape(-1, *stages.shape)
    for j, m_j in enumerate(samples.nodes.m):
        sums = along(cosines(m_j), sums, j)
    return stages.gamma[places] if samples.are_answers(stages.normalised(sums)) else None


def wrong_places(sets: Sequence[SetSamples], prober: Prober) -> list[Cause]:
    if not all(s.is_zero_outside for s in sets):
        return []
    chosen = affordable({s: len(s.nodes) ** 2 * 2 ** (s.nodes.dimension - 1) * prober.cost for s in sets})
    deltas = prober.deltas({s.nodes: list(map(tuple, s.nodes.indices.tolist())) for s in chosen})
    examples = []
    for samples, answers in zip(chosen, deltas or []):
        if (places := _places(samples, answers)) is None:
            return []
        indices, parities = samples.nodes.indices, (places + samples.nodes.kappa) % 2
        if (parities != parities[:, :1]).any():
            moved = np.flatnonzero((places != indices).any(axis=1))
            moves = listed([f"{index_text(indices[k])} goes to {index_text(places[k])}" for k in moved])
            examples.append(f"{at(samples.nodes)}: the value of {moves}")
    if not examples:
        return []
    text = "it puts values at places of the box that are not nodes"
    return [Cause("node-places", f"{text}: look at how it finds the nodes or their angles ({examples[0]})")]
