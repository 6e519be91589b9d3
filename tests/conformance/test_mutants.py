"""The benchmark of planted faults: its programs, its mutants and its judge."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.mutants.judge import judge
from benchmarks.mutants.judge.evidence import Behaviour, Evidence
from benchmarks.mutants.mutation import OPERATIONS, functions_in, mutants_of
from benchmarks.mutants.sets import sets_up_to
from benchmarks.mutants.trial import PROGRAMS, program_in, try_mutant
from lcexact import check
from lcexact.conformance.diagnosis.conditions import Comparison, all_of
from lcexact.conformance.diagnosis.extent import Extent
from lcexact.conformance.report import causes_of

PLANE, SPACE, OTHERS, _ = PROGRAMS
SETS = sets_up_to(2, 4)


def planted(operation, before, after):
    path = PLANE if operation == "transform" else OTHERS
    assert path.read_text().count(before) == 1
    return functions_in(path.read_text().replace(before, after), "mutant")[operation], program_in(path)[0]


def evidence_of(operation, before, after):
    return Evidence(operation, *planted(operation, before, after), SETS)


def facts_of(operation, before, after):
    mutant, right = planted(operation, before, after)
    functions = {"transform": right["transform"], operation: mutant}
    report = check(functions.pop("transform"), offers=functions, sizes=[(3, 4), (6, 4), (5, 2)], kappa=(0, 0))
    return [fact for cause in causes_of(report) for fact in cause.facts]


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_the_programs_pass(path):
    functions, dimension, _ = program_in(path)
    offers = {name: functions[name] for name in OPERATIONS[1:] if name in functions}
    assert check(functions["transform"], dimension, offers=offers, max_size=3).ok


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
    assert functions_in(mutants[-1].source, "mutant")["transform"](1, 0, np.ones(2)).tolist() == [False, True]


@pytest.mark.parametrize(
    ("after", "sort"),
    [
        ("mask[0, -1]", Behaviour.RIGHT),
        ("mask[0, m2 + 1]", Behaviour.BROKEN),
        ("mask[0, m1]", Behaviour.WRONG_NUMBERS),
    ],
)
def test_sorting(after, sort):
    assert evidence_of("transform", "mask[0, m2]", after).sort is sort


def other_place(fault):
    return {"rules": (fault.rules[0]._replace(where=all_of(Comparison("m_1", ">", 0))),)}


def other_factor(fault):
    return {"rules": (fault.rules[0]._replace(excess=0.25),)}


def other_axis(fault):
    return {"axes": (1 - fault.axes[0],)}


# A planted fault, the class of its description, and changes of that description which each make it false.
FAULTS = [
    (("transform", "weights[0, :] /= 2", "pass"), "Factors", [other_place, other_factor]),
    (("transform", "norms[0, m2] = 1", "norms[0, m2] = 2"), "Factors", [other_place, other_factor]),
    (("transform", "2 / (m1 * m2)", "2 / m1"), "Factors", [lambda fault: {"form": "stated"}]),
    (("transform", "m1 < m1 * m2", "m1 <= m1 * m2"), "Support", [lambda f: {"side": "frequencies"}]),
    (("transform", "mirrored, axis=0)", "mirrored, 2 * m1 + 2, axis=0)"), "KnownSum", [other_axis]),
    (("transform", "data[-2:0:-1, :]]", "2 * data[-2:0:-1, :] + data[0]]"), "WrongAxes", [other_axis]),
    (
        ("transform", "values * w", "values[::-1] * w"),
        "Order",
        [lambda fault: {"is_weighted": True, "keys": ()}],
    ),
    (("transform", "mask * sums / norms", "(mask * sums / norms)[::-1]"), "Layout", [other_axis]),
    (("inverse", "axis=0).real", "axis=0).imag"), "Sines", [lambda fault: {"of_real": {(1,): -1}}]),
    (("nodes", "[x1, x2]", "[x2, x1]"), "Coordinates", [lambda fault: {"signs": (1, -1)}]),
    (("evaluate", "- t1[k - 2]", "+ t1[k - 2]"), "WrongAxes", [other_axis]),
    (("integral", "1 - k2**2", "1 + k2**2"), "WrongAxes", [other_axis]),
]


@pytest.mark.parametrize(("fault", "name", "changes"), FAULTS)
def test_the_judge_tells_true_from_false(fault, name, changes):
    evidence, fact = evidence_of(*fault), facts_of(*fault)[0]
    assert type(fact).__name__ == name and judge(evidence, [fact]) == ("true", "")
    for change in changes:
        assert judge(evidence, [replace(fact, **change(fact))])[0] == "false"


def test_a_description_must_cover_the_whole_fault():
    facts = facts_of("transform", "norms[0, m2] = 1", "norms[0, m2] = 2")
    assert judge(evidence_of("transform", "norms[0, m2] = 1", "norms[0, :] = 2"), facts)[0] == "false"


def test_a_law_must_be_broken_by_its_example():
    fault = ("transform", "sums / norms", "sums / norms + 1")
    facts = facts_of(*fault)
    assert judge(evidence_of(*fault), facts)[0] == "true"
    assert judge(evidence_of("transform", "sums / norms", "sums * norms"), facts[:1])[0] == "false"


def test_a_rule_must_hold_on_the_judges_own_sets():
    evidence = evidence_of("transform", "mask |= (2", "mask |= (9")
    even, equal = Comparison("every m_j even"), Comparison("κ_1", "=", "κ_2")
    assert judge(evidence, [Extent(9, 3, all_of(even, equal))])[0] == "true"
    assert judge(evidence, [Extent(9, 3, all_of(even))])[0] == "false"


def test_a_fact_without_a_test_is_not_called_true():
    assert judge(evidence_of("transform", "mask |= (2", "mask |= (9"), [object()])[0] == "not-judged"


def test_a_mutant_that_looks_like_a_forgotten_f_on_most_sets():
    mutant = next(mutant for mutant in mutants_of(SPACE) if mutant.name == "fft3:33:3")
    result = try_mutant((SPACE, mutant))
    assert result.status == "true" and "f(γ)" not in result.diagnosis[0]
