"""The list of what is proved for every n, against the statements and in each output. No Coq is needed."""

import json
import re
from pathlib import Path

import pytest

from lcexact import verify
from lcexact.claims.proofs import OTHER_THEOREMS, PROOFS, STATEMENTS_DIGEST
from proofs_check.coq_statements import SOURCES, digest, statement_names

CITED = {name for proof in PROOFS.values() for name in proof.theorems}
NAME_OF_A_THEOREM = r"(theorem|proposition|corollary|equation|remark)_\d"


def written(cli, line, suffix):
    """What verify prints or saves, without the backslashes of Markdown and LaTeX."""
    if suffix is None:
        return cli(f"{line} --details").out
    cli(f"{line} -o report.{suffix}")
    return Path(f"report.{suffix}").read_text("utf-8").replace("\\_", "_")


def test_the_list_cites_exactly_the_theorems_of_the_coq_files():
    stated = [name for names in statement_names(SOURCES).values() for name in names]
    assert sorted(stated) == sorted(CITED | set(OTHER_THEOREMS))


def test_the_statements_have_the_recorded_digest():
    assert digest(SOURCES) == STATEMENTS_DIGEST, "see 'Changing a statement' in docs/proofs.md"


def test_a_proved_claim_cites_a_theorem_with_its_own_number():
    for claim, proof in PROOFS.items():
        if proof.extent == "wholly":
            number = re.sub(r"^eq|[a-c]$", "", claim).replace(".", "_")
            assert any(re.search(rf"[a-z]_{number}(?!\d)", name) for name in proof.theorems), claim


def test_the_command_claims_names_the_theorems_and_what_is_left(cli):
    records = {record["claim"]: record["proof"] for record in cli("claims --json").json()["claims"]}
    for claim, proof in PROOFS.items():
        assert records[claim] == {"proved": proof.extent, "theorems": [*proof.theorems], "left": proof.left}
        printed = " ".join(cli(f"claims {claim}").out.split())
        assert all(words in printed for words in (*proof.theorems, proof.left or ""))
        assert ("Not proved" in printed) == (not proof.theorems)


@pytest.mark.parametrize("suffix", [None, "md", "tex", "json"])
def test_a_report_names_the_theorems_and_says_that_it_did_not_run_them(cli, suffix):
    text = written(cli, "verify 3,2 --claim 2.7 --force", suffix)
    assert "_2_7" in text and STATEMENTS_DIGEST[:12] in text and "not run for this report" in text


@pytest.mark.parametrize("suffix", [None, "md", "tex", "json"])
def test_a_report_cites_no_theorem_for_an_n_that_is_not_coprime(cli, suffix):
    text = written(cli, "verify 3,3 --claim 2.7 --claim eq3.1 --force", suffix)
    assert not re.search(NAME_OF_A_THEOREM, text) and "Proved" not in text and "Coq" not in text


def test_version_2_of_a_report_only_adds_the_proofs():
    report = json.loads(json.dumps(verify((3, 2), ["2.7", "nodeset"]).to_dict()))
    assert list(report) == ["format", "version", "versions", "command", "n", "ok", "results", "proofs"]
    assert report["version"] == 2
    assert [proof["proved"] for proof in report["proofs"]["claims"].values()] == ["wholly", "no"]
