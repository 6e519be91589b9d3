"""Statements on what happens to the values before the sums: weights, node order and κ."""

import re
from itertools import product

import numpy as np

from benchmarks.mutants.judge.evidence import Evidence, Measurement, differs, multiples, right_matrix, same
from benchmarks.mutants.judge.places import (
    EXAMPLE,
    confirm_factors,
    confirm_places,
    linear,
    quoted,
    row_of,
    without_vanishing_sums,
)
from benchmarks.mutants.judge.statements import VECTOR, Untestable, entries, read, require, statement, vector
from benchmarks.mutants.sets import Set, Vector


def _factors(measured: Measurement) -> np.ndarray:
    factors = multiples(measured.found.T, measured.right.T)
    require(same(measured.found, measured.right * factors), measured.nodes, "no weights give its numbers")
    return factors


def _everywhere(evidence: Evidence) -> dict[Measurement, np.ndarray]:
    return {measured: np.ones(len(measured.weights), dtype=bool) for measured in evidence.measured}


@statement("weights", "wrong weights: they are the right ones times (.+)")
def _weights(evidence: Evidence, words: str | None) -> None:
    factors = {measured: _factors(measured) for measured in linear(evidence)}
    if words:
        confirm_factors(words, factors, _everywhere(evidence))
    for measured in factors:
        measured.settle()


@statement("boundary-weights", "wrong boundary weights(?:: they are the right ones times (.+))?")
def _boundary_weights(evidence: Evidence, words: str | None) -> None:
    """The factor is the same all over each face of the box, and all over its interior."""
    for measured in linear(evidence):
        i, factors = measured.nodes.indices, _factors(measured)
        faces = np.where(i == measured.nodes.m, 2, i > 0) @ 3 ** np.arange(i.shape[1])
        for face in set(faces):
            alike = factors[faces == face]
            require(same(alike, alike[0]), measured.nodes, "the factor varies within a face")
    _weights(evidence, words)


@statement(
    "weights", "the weights are in reverse order: the first value gets the last node's weight, and so on"
)
def _reversed_weights(evidence: Evidence) -> None:
    for measured in linear(evidence):
        used = _factors(measured) * measured.weights
        require(same(used, measured.weights[::-1]), measured.nodes, "the weights are others")
        measured.settle()


@statement("node-order", "a wrong node order(, after the weights are applied)?: (.+)")
def _node_order(evidence: Evidence, weighted: str | None, words: str) -> None:
    sources = {}
    for measured in linear(evidence):
        at_nodes = measured.cosines.T @ measured.found
        taken, own = differs(at_nodes, 0), np.arange(len(at_nodes))
        require((taken.sum(axis=1) <= 1).all(), measured.nodes, "a node gets a mixture of values")
        require(same(measured.found, measured.right @ at_nodes), measured.nodes, "it leaves Γ")
        source = sources[measured] = np.where(taken.any(axis=1), taken.argmax(axis=1), own)
        factors = at_nodes[own, source]
        if weighted:
            factors = factors * measured.weights / measured.weights[source]
        measured.found = measured.right * factors
    if match := re.fullmatch(f"(.+) get the value of another node{EXAMPLE}", words):
        moved = {measured: source != np.arange(len(source)) for measured, source in sources.items()}
        confirm_places(match[1], moved, _everywhere(evidence))
        measured = quoted(sources, match[2])
        for entry in entries(match[3]):
            indices = read(f"({VECTOR}) gets that of ({VECTOR})", entry)
            node, other = (row_of(index, "nodes", measured) for index in indices)
            require(sources[measured][node] == other, measured.nodes, f"not so: {entry}")
    else:
        for measured, source in sources.items():
            require((source == _named_sources(words, measured.nodes)).all(), measured.nodes, "another order")


def _named_sources(words: str, nodes: Set) -> np.ndarray:
    """For each node, the place in the input of the value that it gets."""
    places = np.arange(len(nodes.indices))
    if match := re.fullmatch("each node gets the value (after|before) its own in the input", words):
        return np.roll(places, -1 if match[1] == "after" else 1)
    within, by_grid, first, backwards = read(
        r"it takes the nodes (in lexicographic order|with the first index fastest)"
        r"(, grid by grid(?:, (r = 1|even i_\d|odd i_\d) first)?)?(, backwards, so the values are reversed)?",
        words,
    )

    def key(place: int) -> tuple[int, list[int]]:
        i = nodes.indices[place].tolist()
        if not by_grid:
            grid = 0
        elif first in (None, "r = 1"):
            grid = (i[0] + nodes.kappa[0]) % 2
        else:
            grid = i[int(first[-1]) - 1] % 2
        if first and first.startswith(("r = 1", "odd")):
            grid = 1 - grid
        return grid, i if within == "in lexicographic order" else i[::-1]

    return np.argsort(sorted(places.tolist(), key=key, reverse=bool(backwards)))


@statement("wrong-kappa", f"a wrong kappa{EXAMPLE}")
def _wrong_kappa(evidence: Evidence, example: str, words: str) -> None:
    how, kappa = read(f"it (works on|puts the values on the nodes of) kappa = ({VECTOR})", words)

    def uses(measured: Measurement, kappa: Vector) -> bool:
        other = Set(measured.nodes.m, kappa)
        if other.indices.shape != measured.nodes.indices.shape:
            return False
        said = right_matrix(evidence.right, other)
        if how != "works on":
            cosines = np.cos(np.pi * other.box[:, None] * other.indices / other.m).prod(axis=2)
            said = measured.inverse_norms[:, None] * cosines * said[0]
        return same(measured.found, said * ~measured.vanishes[:, None])

    if evidence.sets[-1].kappa == evidence.sets[-2].kappa:
        raise Untestable("the unmutated program serves only one kappa")
    require(
        uses(quoted(without_vanishing_sums(evidence), example), vector(kappa)),
        example,
        "that kappa gives other numbers",
    )
    for measured in evidence.measured:
        kappas = product((0, 1), repeat=len(measured.nodes.m))
        require(any(uses(measured, kappa) for kappa in kappas), measured.nodes, "no kappa gives its numbers")
        measured.settle()


@statement(
    "node-places",
    "it puts values at places of the box that are not nodes: "
    f"look at how it finds the nodes or their angles{EXAMPLE}",
)
def _node_places(evidence: Evidence, example: str, words: str) -> None:
    """Each column of the matrix is a multiple of the one that a node at some place of the box would have."""
    fits = {}
    for measured in without_vanishing_sums(evidence):
        box = measured.nodes.box
        columns = np.cos(np.pi * box[:, None] * box / measured.nodes.m).prod(axis=2) * measured.inverse_norms
        overlaps = measured.found.T @ columns.T
        lengths = np.outer(np.linalg.norm(measured.found, axis=0), np.linalg.norm(columns, axis=1))
        fits[measured] = abs(overlaps) >= (1 - 1e-10) * lengths - 1e-10
        require(fits[measured].any(axis=1).all(), measured.nodes, "some value goes to no single place")
        measured.settle()
    measured = quoted(fits, example)
    for entry in entries(words.removeprefix("the value of ")):
        node, place = read(f"({VECTOR}) goes to ({VECTOR})", entry)
        goes_there = fits[measured][row_of(node, "nodes", measured), measured.row(vector(place))]
        require(goes_there, example, f"not so: {entry}")
