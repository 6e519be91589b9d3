"""The Coq route. The whole development is compiled once; the faults are planted in small projects."""

import subprocess
import sys
from pathlib import Path

import pytest

from lcexact import NodeSet
from lcexact.claims.definitions import Family, First, Second
from lcexact.geometry.crt import SecondMap
from proofs_check import __main__ as command
from proofs_check import coq_run, coq_ties
from proofs_check.coq_project import (
    SOURCES,
    CoqError,
    compiled,
    coq_is_installed,
    listed_files,
    theorem_names,
)

needs_coq = pytest.mark.skipif(
    not coq_is_installed(), reason="the Coq proofs were not run; install Coq (Debian's package coq)"
)
DEFINITIONS = (SOURCES / "Definitions.v").read_text("utf-8")
FAMILIES = (First((3, 2)), Second((3, 2), (0, 0)), Second((1, 2), (-3, 2)))
WITHOUT_SOLVERS = (
    "import runpy, sys; sys.modules['z3'] = None; runpy.run_module('proofs_check', run_name='__main__')"
)


def project(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.v").write_text(text, "utf-8")
    (folder / "_CoqProject").write_text("\n".join(["-Q . LC", *(f"{name}.v" for name in files)]))
    return folder


def differences(tables):
    return {(c.what, c.against) for c in coq_ties.compare(tables, FAMILIES) if not c.agrees}


def tables_of(folder, definitions):
    with compiled(project(folder, Definitions=definitions)) as built:
        return coq_ties.tables_of_coq(built, FAMILIES)


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    return tables_of(tmp_path_factory.mktemp("coq"), DEFINITIONS)


@needs_coq
def test_coq_proves_everything_also_without_the_solvers():
    before = set(SOURCES.rglob("*"))
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_SOLVERS], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )
    assert done.returncode == 0 and "by the Coq route" in done.stdout, done.stdout + done.stderr
    assert "The SMT proofs were NOT RUN" in done.stdout and "Every proof" not in done.stdout
    assert set(SOURCES.rglob("*")) == before


@needs_coq
@pytest.mark.parametrize(
    ("planted", "objection"),
    [
        ("Lemma planted : False. Admitted.", "is assumed"),
        ("Axiom planted : False.", "is assumed"),
        ("Parameter planted : nat.", "is assumed"),
        ("Unset Guard Checking. Fixpoint planted (n : nat) : False := planted n.", "termination"),
        (
            "Unset Positivity Checking. Inductive planted := make : (planted -> False) -> planted.",
            "positivity",
        ),
        ("Unset Universe Checking. Definition planted := Type.", "universes"),
    ],
)
def test_an_assumption_is_found_even_if_no_theorem_uses_it(tmp_path, planted, objection):
    theorems = "Require LC.Lemmas. Theorem fine : True. Proof. exact I. Qed."
    with compiled(project(tmp_path, Lemmas=planted, Theorems=theorems)) as built:
        _, (found,) = coq_run.audit(built, {"Theorems.v": ["fine"]})
    assert found.startswith("LC.Lemmas.planted") and objection in found


@needs_coq
def test_another_axiom_of_the_standard_library_is_refused(tmp_path):
    theorems = """Require ProofIrrelevance.
        Theorem fine : True. Proof. exact I. Qed.
        Theorem alike (a b : True \\/ True) : a = b. Proof. apply ProofIrrelevance.proof_irrelevance. Qed."""
    with compiled(project(tmp_path, Theorems=theorems)) as built:
        assert coq_run.audit(built, {"Theorems.v": ["fine"]}) == ([], [])
        _, objections = coq_run.audit(built, {"Theorems.v": ["alike", "fine"]})
    assert objections == ["a theorem rests on ProofIrrelevance.proof_irrelevance"]


@needs_coq
@pytest.mark.parametrize(
    ("proof", "reason"), [("Admitted.", "LC.Theorems.wrong is assumed"), ("exact I. Qed.", "coqc failed")]
)
def test_a_failed_route_claims_nothing(tmp_path, capsys, monkeypatch, proof, reason):
    monkeypatch.setattr(coq_run, "tables_of_coq", lambda _: [])
    monkeypatch.setattr(coq_run, "compare", lambda _: [])
    assert not coq_run.run(project(tmp_path, Theorems=f"Theorem wrong : False. {proof}", Examples=""))
    printed = capsys.readouterr().out
    assert "NOT PROVED" in printed and reason in printed and "by the Coq route" not in printed


@needs_coq
@pytest.mark.parametrize(
    ("printed", "changed", "what"),
    [
        ("(kappa.[j] + Z.of_nat r) 2", "(kappa.[j] + Z.of_nat r + 1) 2", {"indices"}),
        ("(2 ^ (length n + 1) * p n)", "(2 ^ length n * p n)", {"weights"}),
        ("<=? 2)%Q", "<? 2)%Q", {"Γ", "norms"}),
        ("then equal - 1 else 0", "then equal else 0", {"norms"}),
        (
            "then minus_one_to (theta kappa h)",
            "then minus_one_to (0 * theta kappa h)",
            {"integrals, with signs"},
        ),
        ("then (l - kappa.[j])%Z", "then (l + kappa.[j])%Z", {"maps to the indices"}),
    ],
)
def test_a_changed_definition_in_coq_is_found(tmp_path, printed, changed, what):
    assert DEFINITIONS.count(printed) == 1
    found = differences(tables_of(tmp_path, DEFINITIONS.replace(printed, changed)))
    assert found == {(name, against) for name in what for against in ("claims/definitions.py", "NodeSet")}


@needs_coq
def test_a_changed_definition_in_python_is_found(tables, monkeypatch):
    faults = [
        (First, "in_I", lambda found: not found, "indices"),
        (Second, "weight", lambda found: (found[0], 2 * found[1]), "weights"),
        (Family, "extra_index", lambda found: found[::-1], "Γ"),
        (Second, "f", lambda found: 0, "norms"),
        (Second, "resonance", lambda found: found and (found[0], 1), "integrals, with signs"),
        (Second, "congruences", lambda found: [(a + 2, k) for a, k in found], "maps to the indices"),
        (First, "in_low_box", lambda found: True, "the boxes Γ_r"),
        (Family, "flip", lambda found: found[::-1], "the flip"),
        (NodeSet, "alias", lambda found: (abs(found[0]), found[1]), "integrals, with signs"),
        (SecondMap, "__call__", lambda found: found[::-1], "maps to the indices"),
    ]
    assert differences(tables) == set()
    for owner, name, fault, what in faults:
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, spoilt(getattr(owner, name), fault))
            against = "claims/definitions.py" if issubclass(owner, Family) else "NodeSet"
            assert (what, against) in differences(tables), name


def spoilt(method, fault):
    return lambda *arguments: fault(method(*arguments))


def test_the_project_lists_every_source_and_no_option(tmp_path):
    assert {"Definitions.v", "Theorems.v", "Examples.v"} <= set(listed_files(SOURCES))
    (project(tmp_path, Listed="") / "Forgotten.v").write_text("")
    with pytest.raises(CoqError, match="Forgotten.v"):
        listed_files(tmp_path)
    (tmp_path / "_CoqProject").write_text("-Q . LC\n-arg -type-in-type\nListed.v\nForgotten.v\n")
    with pytest.raises(CoqError, match="type-in-type"):
        listed_files(tmp_path)


def test_a_theorem_in_a_comment_does_not_count(tmp_path):
    project(
        tmp_path, Theorems="(* Theorem a (* nested *) Theorem b *) Theorem c : True.\nCorollary\n d : True."
    )
    assert theorem_names(tmp_path / "Theorems.v") == ["c", "d"]


def test_a_route_that_is_asked_for_and_cannot_run_is_an_error(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit) as stop:
        command.main(["--only", "coq"])
    assert stop.value.code == 2 and "apt-get install coq" in capsys.readouterr().err
