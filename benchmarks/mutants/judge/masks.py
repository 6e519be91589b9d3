"""Statements on which frequencies the mutant keeps."""

from itertools import combinations

import numpy as np

from benchmarks.mutants.judge.conditions import highest_level
from benchmarks.mutants.judge.evidence import Evidence, Measurement, multiples, rows_differ, same
from benchmarks.mutants.judge.places import EXAMPLE, confirm_places, linear, quoted
from benchmarks.mutants.judge.statements import VECTOR, Untestable, entries, read, require, statement, vector

_NOT_ZERO = "the coefficients outside Γ are not zero"


@statement("outside-spectrum", f"{_NOT_ZERO}: outside Γ, it has numbers at (.+)")
def _numbers_outside(evidence: Evidence, where: str) -> None:
    used = {m: rows_differ(m.answers, 0) & ~m.inside for m in evidence.measured}
    confirm_places(where, used, {measured: ~measured.inside for measured in used})
    for measured in used:
        measured.found[~measured.inside] = 0
        measured.is_linear = same(measured.answers * measured.inside[:, None], measured.found @ measured.data)


@statement(
    "mask outside-spectrum",
    f"(?:{_NOT_ZERO}; )?(the (?:mask|centre) [^:]+): "
    "(?:of Γ, it drops (.+?))?(?:; )?(?:outside Γ, it keeps (.+))?",
)
def _mask(evidence: Evidence, name: str, drops: str | None, keeps: str | None) -> None:
    dropped = {measured: measured.inside & ~measured.kept for measured in linear(evidence)}
    added = {measured: ~measured.inside & measured.kept for measured in dropped}
    if drops:
        confirm_places(drops, dropped, {measured: measured.inside for measured in dropped})
    if keeps:
        confirm_places(keeps, added, {measured: ~measured.inside & ~measured.vanishes for measured in added})
    for measured in dropped:
        require(_fits(name, measured, dropped[measured], added[measured]), measured.nodes, f"not so: {name}")
        if drops:
            measured.found[dropped[measured]] = measured.right[dropped[measured]]
        if keeps:
            found, sums = measured.found[added[measured]], measured.sums[added[measured]]
            require(same(found, multiples(found, sums)[:, None] * sums), measured.nodes, "it keeps no sums")
            measured.found[added[measured]] = 0


def _fits(name: str, measured: Measurement, dropped: np.ndarray, added: np.ndarray) -> bool:
    gamma, m = measured.nodes.box, measured.nodes.m
    on_boundary = (highest_level(measured.nodes)[dropped | added] == 1).all()
    meanings = {
        "the mask is wrong": True,
        "the mask is forgotten": (measured.kept | measured.vanishes).all(),
        "the mask is too small": not added.any(),
        "the mask is too large": not dropped.any(),
        "the centre frequency is missing": (2 * gamma[dropped | added] == m).all() and not added.any(),
        "the mask is wrong on the boundary of Γ": on_boundary,
        "the mask is too large on the boundary of Γ, as with ≤ for <": on_boundary and not dropped.any(),
        "the mask is too small on the boundary of Γ, as with < for ≤": on_boundary and not added.any(),
        "the mask has m swapped, as in γ_1·m_1 + γ_2·m_2 < m_1·m_2": _is_swapped(measured),
    }
    if name not in meanings:
        raise Untestable(f"no test for {name!r}")
    return bool(meanings[name])


def _is_swapped(measured: Measurement) -> bool:
    """Ties, the centre and the faces γ_j = m_j are left open, since programs have extra lines for them."""
    gamma, m = measured.nodes.box, measured.nodes.m
    pairs = combinations(range(len(m)), 2)
    level = np.max([gamma[:, j] * m[j] + gamma[:, k] * m[k] - m[j] * m[k] for j, k in pairs], axis=0)
    plain = (level != 0) & (gamma < m).all(axis=1) & ((2 * gamma == m).sum(axis=1) < 2)
    return bool((measured.kept == (level < 0))[plain].all())


@statement("other-space", f"a valid interpolant, but in another space{EXAMPLE}")
def _other_space(evidence: Evidence, example: str, words: str) -> None:
    measured = quoted(linear(evidence), example)
    for entry in entries(words.removeprefix("it uses "), "; "):
        used, minus, own = read(f"({VECTOR})(?: for (−?)({VECTOR})|, zero on the nodes)", entry)
        row = measured.row(vector(used))
        alias = np.zeros(len(measured.weights))
        if own:
            sign = -1 if minus else 1
            alias = sign * measured.cosines[measured.row(vector(own))]
        require(measured.kept[row] and same(measured.cosines[row], alias), example, f"not so: {entry}")
    for measured in evidence.measured:
        at_nodes = measured.cosines.T @ measured.found
        require(same(at_nodes, np.eye(len(at_nodes))), measured.nodes, "it does not interpolate")
        measured.settle()
