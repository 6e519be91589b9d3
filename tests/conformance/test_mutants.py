"""The benchmark of planted faults: its programs, its mutants and its judge."""

import numpy as np
import pytest

from benchmarks.mutants.judge import Verdict, judge, quoted_sets
from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.mutation import mutants_of, transform_in
from benchmarks.mutants.sets import sets_up_to
from benchmarks.mutants.sorting import Sort, sort_of
from benchmarks.mutants.trial import PROGRAMS, program_in, try_mutant
from lcexact import check

PLANE = PROGRAMS[0]
SETS = sets_up_to(2, None, 6)


def evidence_of(before, after, texts=(), tried=SETS):
    source = PLANE.read_text()
    assert source.count(before) == 1
    mutant = transform_in(source.replace(before, after), "mutant")
    return Evidence(mutant, program_in(PLANE).transform, SETS, tried, quoted_sets(texts))


def verdicts(fault, cause, text, tried=SETS):
    return [j.verdict for j in judge(evidence_of(*fault, [text], tried), [cause], [text])]


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_the_programs_pass(path):
    program = program_in(path)
    assert check(program.transform, program.dimension, max_size=7).ok


def test_each_mutant_differs_in_one_line(tmp_path):
    path = tmp_path / "small.py"
    path.write_text("def transform(m, kappa, values):\n    values[1:] *= 2\n    return values < m\n")
    mutants = mutants_of(path)
    assert {mutant.after for mutant in mutants} == {
        *(f"values[{part}] *= 2" for part in (":", "0:", "2:", "1:-1", "1::-1")),
        *(f"values[1:] {step}" for step in ("/= 2", "+= 2", "*= 1", "*= 3")),
        *("pass", "return values <= m", "return values > m"),
    }
    for mutant in mutants:
        assert mutant.source == path.read_text().strip().replace(mutant.before, mutant.after)
    assert transform_in(mutants[-1].source, "mutant")(1, 0, np.ones(2)).tolist() == [False, True]


@pytest.mark.parametrize(
    ("after", "sort"),
    [("mask[0, -1]", Sort.EQUIVALENT), ("mask[0, m2 + 1]", Sort.BROKEN), ("mask[0, m1]", Sort.WRONG_NUMBERS)],
)
def test_sorting(after, sort):
    assert sort_of(evidence_of("mask[0, m2]", after).behaviours) is sort


WEIGHTS = ("weights[0, :] /= 2", "pass")
NORMS = ("norms[1:, :] /= 2", "norms[2:, :] /= 2")
MASK = ("i2 * m1 < m1 * m2", "i2 * m1 <= m1 * m2")
CENTRE = ("mask |= (2", "mask |= (9")
EXTRA = ("norms[0, m2] = 1", "norms[0, m2] = 2")
SCALE = ("2 / (m1 * m2)", "2 / m1")
LENGTH = ("fft(mirrored, axis=0)", "fft(mirrored, 2 * m1 + 2, axis=0)")
CONSTANT = ("sums / norms", "sums / norms + (i1 == 1)")

# A fault, a true description, and changes that each make it false.
DESCRIPTIONS = [
    (
        WEIGHTS,
        "boundary-weights",
        "wrong boundary weights: they are the right ones times 2 at the nodes with i_1 = 0",
        [("2 at", "0.5 at"), ("i_1", "i_2"), ("= 0", "∈ {0, m_1}"), ("= 0", "= 0 and i_2 > 0")],
    ),
    (
        NORMS,
        "norms",
        "the sums are right, but the norms are not: on Γ, its result is the right one times 0.5 at the "
        "coefficients with γ_1 = 1",
        [("γ_1 = 1", "γ_1 > 0"), ("0.5", "2")],
    ),
    (
        MASK,
        "outside-spectrum",
        "the mask is too large on the boundary of Γ, as with ≤ for <: outside Γ, it keeps the coefficients "
        "with γ_1/m_1 + γ_2/m_2 = 1",
        [("= 1", "≥ 1"), ("too large on the boundary of Γ, as with ≤ for <", "forgotten")],
    ),
    (EXTRA, "extra-index", "the coefficient of the extra index is halved", [("halved", "doubled")]),
    (
        SCALE,
        "scaling",
        "wrong scaling of all coefficients (at m = (3, 4), kappa = (0, 0): by 4, which is m_2)",
        [("by 4", "by 3"), ("is m_2", "is m_1 + 1")],
    ),
    (
        LENGTH,
        "fft-length",
        "along axis 1, the length of the FFT is 2m_1 + 2, where it must be 2m_1",
        [("+ 2", "+ 1"), ("1", "2")],
    ),
    (
        CONSTANT,
        "some-coefficients",
        "it is wrong only at the coefficients with γ_1 = 1",
        [("γ_1", "γ_2"), ("is wrong", "is zero outside Γ, and on Γ it is wrong")],
    ),
    (
        CENTRE,
        "mask",
        "the centre frequency is missing: of Γ, it drops the coefficients with 2γ_1 = m_1 and 2γ_2 = m_2; "
        f"of the {len(SETS)} sets tried, it is wrong on exactly those with κ_1 = κ_2 and every m_j even",
        [("κ_1 = κ_2 and ", ""), ("every", "some"), (" and 2γ_2 = m_2", "")],
    ),
]


@pytest.mark.parametrize(
    ("fault", "cause", "text", "changes"), DESCRIPTIONS, ids=[d[1] for d in DESCRIPTIONS]
)
def test_the_judge_tells_true_from_false(fault, cause, text, changes):
    assert set(verdicts(fault, cause, text)) == {Verdict.TRUE}
    for old, new in changes:
        assert Verdict.FALSE in verdicts(fault, cause, text.replace(old, new)), new


def test_a_description_must_cover_the_whole_fault():
    both = ("norms[0, m2] = 1", "norms[0, :] = 2")
    assert verdicts(both, "extra-index", "the coefficient of the extra index is halved") == [Verdict.FALSE]


def test_words_without_a_test_are_not_called_true():
    assert verdicts(EXTRA, "extra-index", "the extra index looks odd") == [Verdict.NOT_JUDGED]
    assert verdicts(EXTRA, "weights", "the coefficient of the extra index is halved") == [Verdict.NOT_JUDGED]


def test_a_rule_that_fails_on_other_sets_is_false():
    tried = [nodes for nodes in SETS if nodes.m[1] > 1]
    text = f"wrong numbers; it is wrong on all {len(tried)} sets tried"
    assert verdicts(SCALE, "unknown", text, tried)[-1] is Verdict.FALSE


def test_the_judge_reads_a_real_diagnosis():
    mutant = next(m for m in mutants_of(PLANE) if m.after == "weights[0, :] /= 3")
    assert try_mutant((PLANE, mutant)).status == "true"
