"""The Coq route. The whole development is compiled once; the faults are planted in small projects."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from lcexact import NodeSet
from lcexact.claims.definitions import Family, First, Second
from lcexact.claims.proofs import STATEMENTS_DIGEST, Proof
from lcexact.geometry.crt import SecondMap
from proofs_check import __main__ as command
from proofs_check import coq_run, coq_ties
from proofs_check.coq_project import CoqError, compiled, coq_is_installed, coquelicot_is_installed
from proofs_check.coq_statements import SOURCES, digest, statement_names

needs_coq = pytest.mark.skipif(
    not coq_is_installed(), reason="the Coq proofs were not run; install Coq (Debian's package coq)"
)
DEFINITIONS = (SOURCES / "Statements" / "Definitions.v").read_text("utf-8")
FAMILIES = (First((3, 2)), Second((3, 2), (0, 0)), Second((1, 2), (-3, 2)))
WITHOUT_SOLVERS = (
    "import runpy, sys; sys.modules['z3'] = None; runpy.run_module('proofs_check', run_name='__main__')"
)
STATED = "Definition claim : Prop := forall n : nat, n + 0 = n."
PROVED = "Theorem claim (n : nat) : n + 0 = n. Proof. symmetry. apply plus_n_O. Qed."


def project(folder, **files):
    """The keyword Proofs_A is the file Proofs/A.v."""
    for name, text in files.items():
        file = folder / f"{name.replace('_', '/')}.v"
        file.parent.mkdir(exist_ok=True)
        file.write_text(text, "utf-8")
    return folder


@pytest.fixture
def route(tmp_path, capsys, monkeypatch):
    """Record one statement and its proof, replace or add files, and run the route on that."""
    project(tmp_path, Statements_A=STATED, Proofs_A=PROVED)
    monkeypatch.setattr(coq_run, "STATEMENTS_DIGEST", digest(tmp_path))
    monkeypatch.setattr(coq_run, "PROOFS", {"9.1": Proof(("claim",))})
    monkeypatch.setattr(coq_run, "tables_of_coq", lambda _: [])
    monkeypatch.setattr(coq_run, "compare", lambda _: [])

    def call(renew=False, with_coquelicot=True, **files):
        project(tmp_path, **files)
        if renew:
            monkeypatch.setattr(coq_run, "STATEMENTS_DIGEST", digest(tmp_path))
        succeeded = coq_run.run(tmp_path, with_coquelicot)
        printed = capsys.readouterr().out
        assert succeeded == ("by the Coq route" in printed) == ("NOT PROVED" not in printed)
        return succeeded, printed

    return call


def differences(tables):
    return {(c.what, c.against) for c in coq_ties.compare(tables, FAMILIES) if not c.agrees}


def tables_of(folder, definitions):
    with compiled(project(folder, Statements_Definitions=definitions)) as built:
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
    assert set(SOURCES.rglob("*")) == before and STATEMENTS_DIGEST in done.stdout
    if not coquelicot_is_installed():
        assert "weighted integral were NOT RUN" in done.stdout
        pytest.skip("all Coq proofs passed but those about the weighted integral; install libcoq-coquelicot")
    assert done.stdout.count("NOT RUN") == 1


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
def test_an_assumption_is_found_even_if_no_theorem_uses_it(route, planted, objection):
    succeeded, printed = route(Lemmas=planted)
    assert not succeeded and "LC.Lemmas.planted" in printed and objection in printed


@pytest.mark.parametrize("library", ["Coq", "Stdlib", "Corelib", "Coquelicot"])
def test_sealed_definitions_of_a_library_are_no_assumptions_of_the_project(library):
    summary = f"""
* Axioms:
    {library}.Reals.Rdefinitions.RbaseSymbolsImpl.R
    LC.Lemmas.planted
* Constants/Inductives relying on type-in-type: <none>
* Constants/Inductives relying on unsafe (co)fixpoints: <none>
* Inductives whose positivity is assumed: <none>"""
    checked = SimpleNamespace(files=[], call=lambda *_: summary)
    assert coq_run.objections_of_coqchk(checked) == ["LC.Lemmas.planted is assumed, not proved"]


@needs_coq
def test_another_axiom_of_the_standard_library_is_refused(route):
    proof = """Require ProofIrrelevance.
        Theorem claim (n : nat) : n + 0 = n.
        Proof. destruct (ProofIrrelevance.proof_irrelevance True I I). symmetry. apply plus_n_O. Qed."""
    assert route(Proofs_A=f"Require ProofIrrelevance. {PROVED}")[0]
    succeeded, printed = route(Proofs_A=proof)
    assert not succeeded and "a theorem rests on ProofIrrelevance.proof_irrelevance" in printed


@needs_coq
@pytest.mark.parametrize(
    ("proofs", "reason"),
    [
        ("Theorem claim (n : nat) : n + 0 = n. Admitted.", "LC.Proofs.A.claim is assumed"),
        ("Theorem claim : False. exact I. Qed.", "coqc failed on Proofs/A.v"),
        ("", "LC.Proofs.A.claim"),
        ("Definition claim := I.", "expected to have type"),
        ("Theorem claim : 2 + 0 = 2. Proof. reflexivity. Qed.", "expected to have type"),
        (
            """Require Import LC.Statements.A. Global Notation "a = b" := True : type_scope.
            Theorem claim : forall n : nat, n + 0 = n. Proof. easy. Qed.""",
            "expected to have type",
        ),
        (
            """Module LC. Module Statements. Module A. Definition claim := True.
            End A. End Statements. End LC.
            Theorem claim : LC.Statements.A.claim. Proof. exact I. Qed.""",
            "expected to have type",
        ),
    ],
    ids=["admitted", "wrong", "missing", "trivial", "special case", "notation", "shadowed name"],
)
def test_only_a_proof_of_the_statement_itself_counts(route, proofs, reason):
    succeeded, printed = route(Proofs_A=proofs)
    assert not succeeded and reason in " ".join(printed.split())


@needs_coq
def test_a_changed_statement_fails_until_the_digest_is_renewed(route, tmp_path):
    succeeded, printed = route(Statements_A="Definition claim := True.", Proofs_A="Definition claim := I.")
    assert not succeeded and "have changed" in printed and digest(tmp_path) in printed
    assert route(renew=True)[0]


@needs_coq
def test_a_file_cannot_take_the_full_name_of_a_statement(route):
    decoy = "Module A. Definition claim := True. End A."
    succeeded, printed = route(Statements=decoy, Proofs_A="Require LC.Statements. Definition claim := I.")
    assert not succeeded and "failed on AskProofs.v" in printed


@needs_coq
def test_a_statement_cannot_use_a_file_outside_its_folder(route):
    succeeded, printed = route(renew=True, Words="", Statements_A=f"Require Import LC.Words. {STATED}")
    assert not succeeded and "coqc failed on Statements/A.v" in printed


@needs_coq
def test_a_statement_needs_a_file_of_proofs_and_a_cited_one_must_exist(route):
    assert "lacks claim" in route(renew=True, Statements_A="")[1]
    assert "LC.Proofs.B" in route(renew=True, Statements_A=STATED, Statements_B=STATED)[1]


@needs_coq
def test_without_coquelicot_the_rest_is_checked_and_the_gap_is_named(route, monkeypatch):
    monkeypatch.setattr(coq_run, "PROOFS", {"9.1": Proof(("claim",)), "9.2": Proof(("claim", "integral"))})
    files = {
        "Statements_WeightedIntegrals": "Definition integral := True.",
        "Lemmas": "From Coquelicot Require Hierarchy.",
        "Proofs_WeightedIntegrals": "Require LC.Lemmas. Definition integral := I.",
    }
    succeeded, printed = route(renew=True, with_coquelicot=False, **files)
    assert (
        succeeded and re.search(r"9\.1 +wholly", printed) and re.search(r"9\.2 +NOT RUN.*integral", printed)
    )
    assert not route(with_coquelicot=False, Proofs_A=f"Require LC.Lemmas. {PROVED}")[0]


@needs_coq
def test_files_that_require_each_other_are_named(tmp_path):
    with (
        pytest.raises(CoqError, match="A.v"),
        compiled(project(tmp_path, A="Require LC.B.", B="Require LC.A.")),
    ):
        pass


@needs_coq
@pytest.mark.parametrize(
    "faults",  # those of one list are planted together, and show in different tables
    [
        [
            ("(kappa.[j] + Z.of_nat r) 2", "(kappa.[j] + Z.of_nat r + 1) 2", {"indices"}),
            ("<=? 2)%Q", "<? 2)%Q", {"Γ", "norms"}),
            ("minus_one_to (theta kappa h)", "minus_one_to (0 * theta kappa h)", {"integrals, with signs"}),
        ],
        [
            ("(2 ^ (length n + 1) * p n)", "(2 ^ length n * p n)", {"weights"}),
            ("then equal - 1 else 0", "then equal else 0", {"norms"}),
            ("then (l - kappa.[j])%Z", "then (l + kappa.[j])%Z", {"maps to the indices"}),
        ],
    ],
)
def test_a_changed_definition_in_coq_is_found(tmp_path, faults):
    definitions, what = DEFINITIONS, set()
    for printed, changed, tables in faults:
        assert definitions.count(printed) == 1
        definitions = definitions.replace(printed, changed)
        what |= tables
    found = differences(tables_of(tmp_path, definitions))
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
        (First, "in_Gamma_r", lambda found: True, "the sets Γ_r"),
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


def test_the_digest_covers_every_file_of_the_statements_and_no_proof(tmp_path):
    seen = [digest(project(tmp_path, Statements_A=STATED, Statements_Definitions=""))]
    assert digest(project(tmp_path, Proofs_A=PROVED)) == seen[0]
    for change in ({"Statements_Definitions": "(* a *)"}, {"Statements_A": ""}, {"Statements_B": ""}):
        seen.append(digest(project(tmp_path, **change)))
    (tmp_path / "Statements" / "B.v").rename(tmp_path / "Statements" / "C.v")
    assert len({*seen, digest(tmp_path)}) == 5


def test_the_digest_does_not_depend_on_the_line_ends_of_a_checkout(tmp_path):
    shutil.copytree(SOURCES / "Statements", tmp_path / "Statements")
    for file in tmp_path.rglob("*.v"):
        file.write_text(file.read_text("utf-8"), "utf-8", newline="\r\n")
    assert digest(tmp_path) == digest(SOURCES)


@pytest.mark.skipif(not shutil.which("sha256sum"), reason="sha256sum is not installed")
def test_a_referee_gets_the_digest_from_the_documented_command():
    line = "sha256sum *.v | sha256sum"
    done = subprocess.run(line, shell=True, cwd=SOURCES / "Statements", capture_output=True, text=True)
    assert done.stdout.split()[0] == digest(SOURCES)


def test_every_sentence_outside_the_comments_is_a_statement(tmp_path):
    text = (
        "Require A.B. (* Definition a. (* nested *) Fact b. *) Definition c := v.[0] = 1.\nExample\n d := 1."
    )
    project(tmp_path, Statements_A=text, Statements_Definitions="Definition word := 0.")
    assert statement_names(tmp_path) == {"A": ["c", "d"]}


def test_a_route_that_is_asked_for_and_cannot_run_is_an_error(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit) as stop:
        command.main(["--only", "coq"])
    assert stop.value.code == 2 and "apt-get install coq" in capsys.readouterr().err
