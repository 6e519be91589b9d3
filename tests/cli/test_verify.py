import ast
import re
from pathlib import Path

import pytest

import lcexact
from lcexact.claims.proofs import STATEMENTS_DIGEST
from lcexact.display import latex_text


@pytest.mark.parametrize("n", ["5,3", "5 3", "'(5, 3)'", "'5 3'", "5, 3", "[5,3]"])
def test_spellings_of_n(cli, n):
    result = cli(f"verify {n} --claim 2.1c --json")
    assert (result.status, result.json()["n"]) == (0, [5, 3])
    expected = {"kappa": None, "verdict": "holds", "evidence": "exhaustive", "cases": 30, "witness": None}
    assert expected.items() <= result.json()["results"][0].items()


def test_the_table(cli):
    result = cli("verify 5,3")
    assert result.out.split("\n")[0].split() == ["claim", "κ", "statement", "verdict", "evidence", "cases"]
    assert "0 refuted" in result.out and result.status == 0


def test_a_run_ends_with_the_main_caveats_the_proofs_and_the_verdict(cli):
    sampled, misprint, kappa, proofs, verdict = cli("verify 5,3").out.split("\n\n")[1].splitlines()
    assert (
        "2.10, 2.12, 3.12: rest on a sample" in sampled
        and "misprint" in misprint
        and "the κ that were run" in kappa
    )
    assert "Coq" in proofs and "0 refuted" in verdict


def test_the_details_hold_every_note_and_theorem(cli):
    details, report = cli("verify 3,2 --details").out, cli("verify 3,2 --json").json()
    notes = [result["note"] for result in report["results"] if result["verdict"] == "holds"]
    theorems = [name for proof in report["proofs"]["claims"].values() for name in proof["theorems"]]
    assert theorems and all(text in details for text in [*filter(None, notes), *theorems])


@pytest.mark.parametrize("suffix", ["md", "tex", "json"])
def test_a_report_cites_the_digest_of_the_coq_statements(cli, suffix):
    assert STATEMENTS_DIGEST[:12] in cli(f"verify 3,2 --claim 2.7 -o report.{suffix}").out
    assert STATEMENTS_DIGEST in Path(f"report.{suffix}").read_text()


def test_any_integers_for_kappa(cli):
    assert cli("verify 5,3 --kappa -3,8 --claim 3.9 --json").json()["results"][0]["kappa"] == [-3, 8]


def test_force_gives_witnesses(cli):
    result = cli("verify 3,3 --force --kappa 0,0 --json")
    witnesses = {r["claim"]: r["witness"] for r in result.json()["results"]}
    sizes = [(witnesses[name]["frequencies"], witnesses[name]["nodes"]) for name in ("2.6", "2.7", "3.8")]
    assert (result.status, sizes) == (1, [(7, 8), (7, 8), (27, 25)])


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("verify 6,5,4", "6 and 4 have gcd 2"),
        ("verify 0,3", "at least 1"),
        ("verify -5,3", "at least 1"),
        ("verify 5.5,3", "not a whole number"),
        ("verify 5,,3", "missing"),
        ("verify 5,", "missing"),
        ("verify", "missing"),
        ("verify 5,3 --kappa 1", "2 entries"),
        ("verify 5,3 --claim 9.9", "no claim"),
        ("verify 5,3 --forse", "no option"),
        ("verify 1000003,1000000", "limit"),
        ("verify " + ",".join("1" * 40), "limit"),
        ("claims 7.7", "no claim"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_input(refused, line, phrase):
    assert phrase in refused(line)


def test_claims_are_explained(cli):
    assert "orthogonal basis" in cli("claims 2.7").out
    assert len(cli("claims --json").json()["claims"]) == 47


@pytest.mark.parametrize("suffix", ["md", "tex", "json"])
def test_a_report_names_the_command_that_reproduces_it(cli, suffix):
    assert cli(f"verify 3 3 --force --claim 2.1 --claim 3.8 --kappa -1,2 -o first.{suffix}").status == 1
    text = Path(f"first.{suffix}").read_text()
    assert all(word in text for word in ("lcexact-report", "python-flint", "exhaustive", "frequencies"))
    line = re.search(r"lcexact (verify .*--force)", text.replace("-{}-", "--"))[1]
    cli(f"{line} -o second.{suffix}")
    assert Path(f"second.{suffix}").read_text() == text


def test_latex_has_a_form_for_every_character_of_a_report(cli):
    cli("verify 3,3 --force -o report.tex")
    assert Path("report.tex").read_text().isascii() and "?" not in Path("report.tex").read_text()
    sources = (Path(lcexact.__file__).parent / "claims").glob("**/*.py")
    messages = [text for path in sources if path.name != "errata.py" for text in strings_of(path)]
    assert {c for text in messages for c in text if not c.isascii() and latex_text(c) == "?"} == set()


def strings_of(path):
    tree = ast.parse(path.read_text())
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in docstrings)
    return [node.value for node in constants if isinstance(node.value, str)]


def test_a_claim_may_be_named_as_in_the_paper(cli, refused):
    assert cli("verify 3,2 --claim 'Theorem 2.7'").out == cli("verify 3,2 --claim 2.7").out != ""
    assert "there is no claim" in refused("verify 3,2 --claim 'Equation 2.3'")  # that is eq2.3, not 2.3
