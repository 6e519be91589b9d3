import pytest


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
