import pytest

from lcexact.claims.errata import ERRATA
from lcexact.claims.running.sweep import coprime_tuples

RUNNABLE = [erratum for erratum in ERRATA if erratum.instances]
SMALL = [*coprime_tuples(1, 4), *coprime_tuples(2, 5), (7, 3), (1, 1, 2), (2, 1, 3)]


@pytest.mark.parametrize("erratum", RUNNABLE, ids=lambda erratum: f"line {erratum.line}")
def test_the_print_fails_and_the_right_reading_holds(erratum):
    instances = [instance for n in SMALL for instance in erratum.instances(n)]
    assert not all(instance.as_printed for instance in instances)
    assert all(instance.corrected for instance in instances)


def test_the_command_finds_the_counterexamples(cli):
    found = {record["line"]: record["counterexample"] for record in cli("errata --json").json()["errata"]}
    assert found[833] == {"n": [3, 7], "γ": [2, 2], "k": 1, "i": 2}
    assert sum(map(bool, found.values())) == len(RUNNABLE) == cli("errata").out.count("counterexample")


def test_no_result_of_the_paper_is_called_false(cli):
    records = {record["line"]: record for record in cli("errata --json").json()["errata"]}
    assert all(record["touches"].startswith("only ") for record in records.values())
    for line in (716, 1325):  # χ_γ is not defined for a negative γ, so none is a counterexample
        assert (records[line]["touches"], records[line]["counterexample"]) == ("only notation", None)
    footer = cli("verify 3,2 --claim 2.5 --claim 3.7").out
    assert "misprint" in footer and "false" not in footer
