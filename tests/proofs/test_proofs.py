import re
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
import z3

from lcexact import LissajousCurve
from lcexact.claims.definitions import Family, First, Second
from proofs_check import encoding, identities, solving, steps, ties
from proofs_check.coverage import PROVED
from proofs_check.theorems import LEMMA, theorems


def theorem(name, d=3):
    return next(found for found in theorems(d) if found.name == name)


def test_everything_is_proved_and_nothing_is_claimed_for_a_missing_coq(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    command = [
        sys.executable,
        "-m",
        "proofs_check",
        "--export",
        tmp_path,
        "--max-dim",
        "6",
    ]  # .ci/run goes to 8
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert done.returncode == 0 and "NOT PROVED" not in done.stdout, done.stdout + done.stderr
    assert "The Coq proofs were NOT RUN" in done.stdout and "apt-get install coq" in done.stdout
    assert "by the Coq route" not in done.stdout and "Every proof" not in done.stdout
    assert len(list(tmp_path.glob("*.smt2"))) == 6 * len(list(theorems(1)))
    assert solving.ask_cvc5((tmp_path / "3.9-orthogonal-d4.smt2").read_text()) == "unsat"


@pytest.mark.parametrize("name", ["2.6-into", "3.8-onto", "3.9-orthogonal", "second-construction"])
def test_the_lemma_is_needed(name):
    full = theorem(name)
    assert LEMMA in solving.prove(full, 3).needed
    without = replace(full, hypotheses={key: h for key, h in full.hypotheses.items() if key != LEMMA})
    assert solving.prove(without, 3).problem == "z3 says sat"
    assert solving.ask_cvc5(solving.as_smtlib(without, 3)) == "sat"


def test_vacuous_and_trivial_theorems_are_not_proofs():
    full = theorem("2.6-into")
    assert "satisfiable" in solving.prove(replace(full, hypotheses={"absurd": z3.BoolVal(False)}), 3).problem
    assert "does not fail" in solving.prove(replace(full, conclusion=z3.BoolVal(True)), 3).problem


@pytest.mark.parametrize("solver", ["ask_z3", "ask_cvc5"])
def test_unknown_is_not_a_proof(monkeypatch, solver):
    monkeypatch.setattr(solving, solver, lambda *_: "unknown")
    assert "unknown" in solving.prove(theorem("2.6-into"), 3).problem


def test_a_wrong_encoding_is_not_tied_to_the_code(monkeypatch):
    monkeypatch.setattr(encoding, "second_spectrum", encoding.first_spectrum)
    assert not all(agrees for _, agrees in ties.ties(2))


@pytest.mark.parametrize(
    ("family", "definition", "fault", "what"),
    [
        (Second, "resonance", lambda found: found and (found[0], 1), "the stated integrals"),
        (First, "resonance", lambda found: found and (found[0], -1), "the stated integrals"),
        (Second, "weight", lambda found: (found[0], 2 * found[1]), "the weights"),
        (Second, "f", lambda found: 0 * found, "the stated norms"),
    ],
)
def test_a_wrong_stated_value_is_not_tied_to_the_proofs(monkeypatch, family, definition, fault, what):
    right = getattr(family, definition)
    monkeypatch.setattr(family, definition, lambda self, argument: fault(right(self, argument)))
    assert {name.split(" of ")[0] for name, agrees in ties.ties(2) if not agrees} == {what}


def test_the_docs_list_the_steps_that_are_checked():
    page = (Path(__file__).parents[2] / "docs" / "proofs.md").read_text("utf-8")
    assert re.findall(r"(?m)^\| `(\w+)` \|", page) == [step.__name__ for step in steps.STEPS]


@pytest.mark.parametrize("identity", identities.IDENTITIES)
def test_a_spoilt_identity_fails(identity):
    for (left, right), _ in zip(identity(), range(4)):
        assert identities.agree(left, right) and not identities.agree(left, right + 1)


def test_expansion_tells_close_formulas_apart():
    a, b = sympy.symbols("a b")
    assert not identities.agree(sympy.cos(a) * sympy.cos(b), (sympy.cos(a + b) - sympy.cos(a - b)) / 2)


@pytest.mark.parametrize("step", steps.STEPS)
def test_each_step_fails_under_some_fault(monkeypatch, step):
    def fails(n):
        return any(a != b for a, b in step(n))

    if step in (steps.unique_largest_ratio, steps.coincidences):
        assert fails((3, 3))
        return
    if step is steps.crossing_times:
        monkeypatch.setattr(Family, "curve", lambda self, *_: LissajousCurve(self.p_i(), [0, Fraction(1, 5)]))
        assert fails((3, 2))
        return
    monkeypatch.setattr(Family, "flip", lambda self, gamma: [m - g for g, m in zip(gamma, self.m)])
    monkeypatch.setattr(Family, "p_i", lambda self: tuple(2 * n for n in self.n))
    assert any(map(fails, [(3, 2), (1, 2, 3)]))


def test_the_summary_rests_on_results_that_exist():
    names = {found.name for found in theorems(1)} | {identity.__name__ for identity in identities.IDENTITIES}
    assert {name for proved in PROVED.values() for name in proved.rests_on.split()} <= names
