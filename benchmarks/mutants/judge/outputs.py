"""Statements that do not take the mutant for linear. They are tested on its answers to random data."""

from collections.abc import Callable

import numpy as np

from benchmarks.mutants.judge.evidence import (
    Evidence,
    Measurement,
    answers,
    differs,
    multiples,
    rows_differ,
    same,
)
from benchmarks.mutants.judge.places import EXAMPLE, confirm_numbers, confirm_places, is_number, quoted
from benchmarks.mutants.judge.statements import VECTOR, entries, read, require, statement, vector

_FUNCTIONS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "absolute value": np.abs,
    "positive part": lambda x: np.maximum(x, 0),
    "square": np.square,
    "reciprocal": np.reciprocal,
}


def _wrong_rows(measured: Measurement) -> np.ndarray:
    return rows_differ(measured.answers, measured.right @ measured.data)


@statement(
    "not-linear",
    r"it is not linear: it adds a constant, as from an array that does not start as zeros or a \+ for a ×\. "
    f"Zero data give numbers in (.+){EXAMPLE}",
)
def _constant(evidence: Evidence, where: str, example: str, examples: str) -> None:
    constants = {measured: measured.constant for measured in evidence.measured}
    added = {measured: differs(constant, 0) for measured, constant in constants.items()}
    confirm_places(where, added, {measured: np.array(True) for measured in added})
    confirm_numbers(example, examples, where, constants)
    for measured, constant in constants.items():
        measured.found = measured.found - constant[:, None]
        measured.answers = measured.answers - constant[:, None]
        measured.is_linear = same(measured.answers, measured.found @ measured.data)


@statement(
    "not-linear", f"it is not linear: it takes the ({'|'.join(_FUNCTIONS)}) of each (value|cosine sum)"
)
def _entry_by_entry(evidence: Evidence, name: str, of: str) -> None:
    """Up to a factor for each value or each sum."""
    function = _FUNCTIONS[name]
    for measured in evidence.measured:
        if of == "value":
            found, said = measured.cosines.T @ measured.answers, function(measured.data)
        else:
            found = measured.answers[measured.inside]
            said = function((measured.sums @ measured.data)[measured.inside])
        close = np.allclose(found, multiples(found, said)[:, None] * said, rtol=1e-6)
        require(close, measured.nodes, "that function gives other numbers")
        measured.settle()


@statement(
    "not-linear",
    "it is not linear: it is right on zeros and on huge data, but not on data of size 1, as when numbers are "
    f"rounded to integers by // or by an integer array{EXAMPLE}",
)
def _rounded(evidence: Evidence, example: str, words: str) -> None:
    """The size of the error belongs to data that the judge does not have. Only its place is tested."""
    (index,) = read(f"off by .+ at ({VECTOR})", words)
    measured = quoted(evidence.measured, example)
    require(_wrong_rows(measured)[measured.row(vector(index))], example, f"{index} is right")
    for measured in evidence.measured:
        huge = answers(evidence.mutant, measured.nodes, measured.data * 1e40) / 1e40
        require(same(huge, measured.right @ measured.data), measured.nodes, "it is wrong on huge data")
        require(same(measured.constant, 0), measured.nodes, "it is wrong on zeros")
        measured.settle()


@statement("some-coefficients", f"it is (zero outside Γ, and on Γ it is )?wrong only at (.+?)(?:{EXAMPLE})?")
def _some_coefficients(evidence: Evidence, on_spectrum: str, where: str, example: str, examples: str) -> None:
    wrong = {measured: _wrong_rows(measured) for measured in evidence.measured}
    confirm_places(where, wrong, {m: m.inside if on_spectrum else np.array(True) for m in wrong})
    listed = entries(examples) if example else []
    for entry in listed:
        measured = quoted(wrong, example)
        index, number, other = read(
            f"({VECTOR}) (?:is zero|holds (.+) times the cosine sum for ({VECTOR}))", entry
        )
        found = measured.answers[[measured.row(vector(index))]]
        sums = measured.sums[[measured.row(vector(other or index))]] @ measured.data
        factor = multiples(found, sums)
        require(same(found, factor * sums) and is_number(factor, number or "0"), example, f"not so: {entry}")
    for measured, rows in wrong.items():
        require(not (on_spectrum and rows[~measured.inside].any()), measured.nodes, "it leaves Γ")
        measured.settle()


@statement("some-nodes", "its polynomial takes the given values, except at (.+)")
def _some_nodes(evidence: Evidence, where: str) -> None:
    missed = {m: rows_differ(m.cosines.T @ m.answers, m.data) for m in evidence.measured}
    confirm_places(where, missed, {measured: np.array(True) for measured in missed})
    for measured in missed:
        measured.settle()
