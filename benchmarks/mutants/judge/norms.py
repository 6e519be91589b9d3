"""Statements that each coefficient is the right one times a factor."""

from collections.abc import Callable

import numpy as np

from benchmarks.mutants.judge.evidence import Evidence, Measurement, multiples, same
from benchmarks.mutants.judge.places import (
    EXAMPLE,
    confirm_factors,
    confirm_one_factor,
    is_number,
    linear,
    quoted,
)
from benchmarks.mutants.judge.statements import axes_in, read, require, statement


def _factors(measured: Measurement) -> np.ndarray:
    factors = multiples(measured.found, measured.right)
    on_spectrum = measured.found * measured.inside[:, None]
    require(same(on_spectrum, factors[:, None] * measured.right), measured.nodes, "the sums are not right")
    return factors


def _divide(measured: Measurement, factors: np.ndarray) -> None:
    measured.found = measured.found / np.where(measured.inside & (abs(factors) > 1e-10), factors, 1)[:, None]


def _undo(evidence: Evidence, pattern: Callable[[Measurement], np.ndarray]) -> None:
    """Another fault may be left. Whether the pattern is the true one shows once all are undone."""
    for measured in linear(evidence):
        _divide(measured, pattern(measured))


def _nonzero(measured: Measurement) -> np.ndarray:
    return (measured.nodes.box > 0).sum(axis=1)


@statement("extra-index", "the coefficient of the extra index is (doubled|halved)")
def _extra_scaled(evidence: Evidence, how: str) -> None:
    _undo(evidence, lambda measured: np.where(measured.is_extra, 2 if how == "doubled" else 0.5, 1))


@statement("extra-index", "the extra index is missing")
def _extra_missing(evidence: Evidence) -> None:
    for measured in linear(evidence):
        require(not measured.kept[measured.is_extra].any(), measured.nodes, "the extra index is there")
        measured.found[measured.is_extra] = measured.right[measured.is_extra]


@statement("f-forgotten", r"f\(γ\) is forgotten in the norm, so c_γ is 2\^f times too large")
def _f_forgotten(evidence: Evidence) -> None:
    _undo(evidence, lambda m: 2.0 ** np.maximum((2 * m.nodes.box == m.nodes.m).sum(axis=1) - 1, 0))


@statement("reflection", r"a reflection: it works on the nodes mirrored in (x\d(?:, x\d)*)")
def _reflection(evidence: Evidence, axes: str) -> None:
    _undo(evidence, lambda measured: (-1.0) ** measured.nodes.box[:, axes_in(axes)].sum(axis=1))


@statement("scaling", "orthonormal scaling, for the basis 1, √2·T_k")
def _orthonormal_factors(evidence: Evidence) -> None:
    _undo(evidence, lambda measured: 2.0 ** (-_nonzero(measured) / 2))


@statement("scaling", "orthonormal scaling, for the χ_γ/‖χ_γ‖")
def _orthonormal(evidence: Evidence) -> None:
    _undo(evidence, lambda measured: np.sqrt(measured.cosines**2 @ measured.weights))


@statement("scaling", "wrong scaling: the sums are not divided by ‖χ_γ‖²")
def _no_norms(evidence: Evidence) -> None:
    _undo(evidence, lambda measured: measured.cosines**2 @ measured.weights)


@statement(
    "zeros",
    "(?:all its coefficients are zero|the data add next to nothing to its result)"
    ": look for a factor or a mask that is 0",
)
def _zeros(evidence: Evidence) -> None:
    for measured in evidence.measured:
        require(same(measured.answers, 0), measured.nodes, "some are not zero")
        measured.settle()


@statement("scaling", r"wrong scaling of all coefficients \((.+)\)")
def _one_factor(evidence: Evidence, words: str) -> None:
    factors = {measured: _factors(measured)[measured.inside] for measured in linear(evidence)}
    confirm_one_factor(words, factors)
    for measured in factors:
        measured.found[measured.inside] = measured.right[measured.inside]


@statement("scaling", f"another scaling of the basis{EXAMPLE}")
def _basis_by_example(evidence: Evidence, example: str, words: str) -> None:
    (numbers,) = read(r"by (.+) for the γ with 0, 1, \.\.\. entries that are not zero", words)
    measured = quoted(linear(evidence), example)
    for count, number in enumerate(numbers.split(", ")):
        factors = _factors(measured)[measured.inside & (_nonzero(measured) == count)]
        require(is_number(factors, number).all(), example, f"the factor for {count} is not {number}")
    _require_other_basis(evidence)
    _undo(evidence, _factors)


@statement("scaling", "another scaling of the basis: its result is the right one times (.+)")
def _basis(evidence: Evidence, words: str) -> None:
    _require_other_basis(evidence)
    _confirm_and_undo(evidence, words)


def _require_other_basis(evidence: Evidence) -> None:
    for measured in linear(evidence):
        factors, counts = _factors(measured)[measured.inside], _nonzero(measured)[measured.inside]
        for count in set(counts):
            alike = factors[counts == count]
            require(same(alike, alike[0]), measured.nodes, "the factor depends on more than the count")


def _confirm_and_undo(evidence: Evidence, words: str) -> None:
    """A coefficient that is zero is left to a statement on the mask."""
    factors = {measured: _factors(measured) for measured in linear(evidence)}
    confirm_factors(words, factors, {measured: measured.inside & measured.kept for measured in factors})
    _undo(evidence, _factors)


_TIMES = ": on Γ, its result is the right one times (.+)"


@statement("norms", f"the sums are right, but the norms are not{_TIMES}")
def _norms(evidence: Evidence, words: str) -> None:
    _confirm_and_undo(evidence, words)


@statement("norms", f"the extra index has a wrong norm{_TIMES}")
def _extra_norm(evidence: Evidence, words: str) -> None:
    for measured in linear(evidence):
        others = measured.inside & measured.kept & ~measured.is_extra
        require(same(_factors(measured)[others], 1), measured.nodes, "other norms are wrong too")
    _confirm_and_undo(evidence, words)


@statement("norms", rf"in the norms, the factor 2 is (missing|applied twice) on axis (\d){_TIMES}")
def _factor_two(evidence: Evidence, how: str, axis: str, words: str) -> None:
    for measured in linear(evidence):
        said = np.where(measured.nodes.box[:, int(axis) - 1] > 0, 0.5 if how == "missing" else 2, 1)
        rows = measured.inside & ~measured.is_extra
        require(same(_factors(measured)[rows], said[rows]), measured.nodes, "the factors are others")
    _confirm_and_undo(evidence, words)
