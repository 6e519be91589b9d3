"""The transform is right, but of other values: the fault is in the weights, the node order or κ."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, index_text, listed
from lcexact.conformance.diagnosis.samples import Fit, SetSamples, telling
from lcexact.conformance.diagnosis.sums import Stages
from lcexact.conformance.diagnosis.wording.factors import MeasuredFactors
from lcexact.conformance.diagnosis.wording.places import Nodes
from lcexact.geometry.nodeset import NodeSet, same_nodes
from lcexact.geometry.rows import ranks


def _fit(samples: SetSamples, sources: np.ndarray) -> Fit | None:
    """Node k gets the value of node `sources[k]`, times 1 + its factor."""
    taken = samples.values[:, sources]
    moved = taken - samples.values
    fit = samples.fit(taken, samples.missed - moved, samples.node_tolerances)
    return fit if samples.are_errors(samples.stages.coefficients(moved + fit.factors * taken)) else None


def _places_in_input(samples: SetSamples) -> np.ndarray:
    convention = samples.outcomes[0].task.criteria.convention
    return convention.import_values(samples.nodes, np.arange(len(samples.nodes)))


def wrong_weights(sets: Sequence[SetSamples]) -> list[Cause]:
    fits = []
    for samples in sets:
        if (fit := _fit(samples, np.arange(len(samples.nodes)))) is None:
            return []
        fits.append(fit)
    return _weights(sets, fits)


def _weights(sets: Sequence[SetSamples], fits: Sequence[Fit]) -> list[Cause]:
    places = Nodes(sets)
    factors = MeasuredFactors(places, fits)
    everywhere, wrong = np.ones(len(places.owner), dtype=bool), ~factors.are(1)
    if not wrong.any():
        return []
    if rounding := factors.rounding(everywhere, "the weights are"):
        return [rounding]
    if factors.depend_only_on(np.zeros_like(places.owner), everywhere):
        return [Cause("scaling", f"wrong scaling of all coefficients ({factors.by_set(wrong)})")]
    reversed_weights = []
    for samples in sets:
        place, weights = _places_in_input(samples), samples.nodes.weights
        reversed_weights.append(weights[np.argsort(place)][::-1][place] / weights)
    if factors.are(np.concatenate(reversed_weights)).all():
        text = "the weights are in reverse order: the first value gets the last node's weight, and so on"
        return [Cause("weights", text)]

    # On each axis a node is at the start (0), at the end (1) or inside (2).
    faces = ranks(np.where(places.index % places.m > 0, 2, places.index > 0).T)
    by_face = factors.depend_only_on(faces, everywhere)
    words = factors.words(wrong, everywhere)
    if by_face:
        detail = f": they are the right ones times {words}" if words else ""
        return [Cause("boundary-weights", f"wrong boundary weights{detail}")]
    if not words:
        return []
    return [Cause("weights", f"wrong weights: they are the right ones times {words}")]


def _sources(samples: SetSamples) -> np.ndarray:
    """For each node, the node whose values the subject's polynomials take there, up to a factor."""
    from scipy.spatial import KDTree

    rows = samples.drawn or [0]
    given, met = samples.values[rows].real.T, (samples.values + samples.missed)[rows].real.T
    own = np.arange(len(given))
    if not samples.has_fresh_data:
        stays = abs(met - given).max(axis=1) <= samples.node_tolerances.max()
        return np.where(stays, own, KDTree(given).query(met)[1])
    lengths = np.linalg.norm(met, axis=1, keepdims=True)
    given = given / np.linalg.norm(given, axis=1, keepdims=True)
    nearest = KDTree(np.vstack([given, -given])).query(met / np.maximum(lengths, 1e-300))[1] % len(given)
    return np.where(lengths[:, 0] > 4 * samples.node_tolerances[rows].max(), nearest, own)


def wrong_order(sets: Sequence[SetSamples]) -> list[Cause]:
    sources, fits = [], []
    for samples in sets:
        if not np.isfinite(samples.missed).all():
            return []
        sources.append(_sources(samples))
        if (fit := _fit(samples, sources[-1])) is None:
            return []
        fits.append(fit)
    places = Nodes(sets)
    moved = np.concatenate([source != np.arange(len(source)) for source in sources])
    if not moved.any():
        return []
    factors = MeasuredFactors(places, fits)
    order = _order_words(sets, sources, places, moved)
    if factors.are(1).all():
        return [Cause("node-order", f"a wrong node order: {order}")]
    own_weights = [s.nodes.weights[source] / s.nodes.weights for s, source in zip(sets, sources)]
    if factors.are(np.concatenate(own_weights)).all():
        return [Cause("node-order", f"a wrong node order, after the weights are applied: {order}")]
    if factors.has_fresh_data and (weights := _weights(sets, fits)):
        return [Cause("node-order", f"a wrong node order: {order}"), *weights]
    return []


def _named_orders(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
    """Each as the nodes that the first, the second, ... value of the input go to."""
    i, r = nodes.indices.T, nodes.parities
    within = {"in lexicographic order": list(i[::-1]), "with the first index fastest": list(i)}
    grids = {"": [], ", grid by grid": [r], ", grid by grid, r = 1 first": [-r]}
    for j in range(nodes.dimension):
        grids[f", grid by grid, even i_{j + 1} first"] = [i[j] % 2]
        grids[f", grid by grid, odd i_{j + 1} first"] = [1 - i[j] % 2]
    for grid, name in product(grids, within):
        order = np.lexsort(within[name] + grids[grid])
        yield f"it takes the nodes {name}{grid}", order
        yield f"it takes the nodes {name}{grid}, backwards, so the values are reversed", order[::-1]


def _order_words(
    sets: Sequence[SetSamples], sources: list[np.ndarray], places: Nodes, moved: np.ndarray
) -> str:
    taken = [_places_in_input(samples)[source] for samples, source in zip(sets, sources)]
    names = [name for name, _ in _named_orders(sets[0].nodes)]
    for samples, place in zip(sets, taken):
        if not names:
            break
        orders = dict(_named_orders(samples.nodes))
        names = [name for name in names if np.array_equal(np.argsort(orders[name]), place)]
    if names:
        return names[0]
    for shift in (1, -1):
        if all(np.array_equal(p, (_places_in_input(s) + shift) % len(p)) for s, p in zip(sets, taken)):
            return f"each node gets the value {'after' if shift > 0 else 'before'} its own in the input"
    k = telling(sets)
    indices, source = sets[k].nodes.indices, sources[k]
    pairs = [
        f"{index_text(indices[node])} gets that of {index_text(indices[source[node]])}"
        for node in np.flatnonzero(source != np.arange(len(source)))
    ]
    where = places.the_or_some(moved, ~moved)
    return f"{where} get the value of another node ({at(sets[k].nodes)}: {listed(pairs)})"


def wrong_kappa(sets: Sequence[SetSamples]) -> list[Cause]:
    """It puts the values on the nodes of another κ. Its mask may be that of either."""
    for own_mask in (False, True):
        if all(_other_nodes(samples, own_mask) is not None for samples in sets):
            example = sets[telling(sets)]
            used = _other_nodes(example, own_mask)
            assert used is not None
            what = "it puts the values on the nodes of" if own_mask else "it works on"
            return [Cause("wrong-kappa", f"a wrong kappa ({at(example.nodes)}: {what} kappa = {used.kappa})")]
    return []


def _other_nodes(samples: SetSamples, own_mask: bool) -> NodeSet | None:
    nodes, convention = samples.nodes, samples.outcomes[0].task.criteria.convention
    given = convention.export_values(nodes, samples.values.T)
    for rest in product((0, 1), repeat=nodes.dimension - 1):
        other = NodeSet(nodes.m, (0, *rest), extra_axis=nodes.extra_axis)
        if len(other) == len(nodes) and not same_nodes(other, nodes):
            stages = Stages(other)
            sums = stages.sums(convention.import_values(other, given).T)
            masking = samples.stages if own_mask else stages
            if samples.are_answers(masking.normalised(sums)):
                return other
    return None
