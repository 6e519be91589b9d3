import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.io

from lcexact import NodeSet, check, convention, interpolate

PEERS = Path(__file__).parent / "peers"
NODES = NodeSet((41, 40))
SMOOTH = np.exp(NODES.points @ [0.5, -0.3])
RANDOM = np.random.default_rng(0).standard_normal(len(NODES))


def record(values, nodes=NODES, chopped_from=None):
    array = interpolate(nodes, values).to_array()
    if chopped_from:
        array[chopped_from:] = 0
    return {"m": nodes.m, "kappa": nodes.kappa, "values": list(values), "coefficients": array.tolist()}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "run.json").write_text(json.dumps(content))
        return tmp_path / "run.json"

    return save


def test_a_broken_run_on_smooth_data_says_how_little_was_tested(cli, saved):
    saved(record(SMOOTH, chopped_from=20))
    result = cli("check --result run.json --junit out.xml")
    coverage = cli("check --result run.json --json").json()["coverage"]
    assert result.status == 0 and coverage["coefficients"] == 861 and 40 < coverage["tested"] < 90
    sentence = f"the data tests only {coverage['tested']} of 861 coefficients"
    assert sentence in result.out and "randn(861, 1)" in result.out and "random" in coverage["advice"]
    suite = ElementTree.parse("out.xml").getroot()
    assert suite.get("skipped") == "1" and sentence in suite.find("*/skipped").get("message")


def test_the_advised_data_tests_everything_and_finds_the_fault(saved):
    assert not check(result=saved(record(RANDOM, chopped_from=20))).ok
    report = check(result=saved(record(RANDOM)))
    assert report.ok and "tests all 861" in str(report) and "<skipped" not in report.to_junit()
    assert report.to_dict()["coverage"]["advice"] is None


@pytest.mark.parametrize("precision", ["double", "single", 12])
def test_tested_are_the_coefficients_whose_halving_fails(saved, precision):
    nodes = NodeSet((5, 3))
    right = record(interpolate(nodes, "1 + x/8 + y^2/10^9").values(), nodes)
    coverage = check(result=saved(right), precision=precision).to_dict()["coverage"]
    noticed = 0
    for gamma in map(tuple, nodes.spectrum):
        array = np.array(right["coefficients"])
        array[gamma] /= 2
        noticed += not check(result=saved(right | {"coefficients": array.tolist()}), precision=precision).ok
    assert coverage["tested"] == noticed == (2 if precision == "single" else 3)
    assert coverage["sets"][0]["least_untested_degree"] == 1  # T_1(y)


def test_runs_on_one_set_add_up_and_other_sets_count_apart(saved):
    small, other = NodeSet((2, 1)), NodeSet((3, 2))
    runs = [record(np.ones(3), small), record(small.points[:, 0], small), record(np.ones(6), other)]
    coverage = check(result=saved(runs)).to_dict()["coverage"]
    assert [(one["tested"], one["coefficients"]) for one in coverage["sets"]] == [(2, 3), (1, 6)]
    assert "m = (3, 2)" in coverage["advice"]


def test_exact_zeros_are_untested_even_with_no_tolerance(saved):
    small = NodeSet((2, 1))
    assert check(result=saved(record(np.ones(3), small)), tolerance=0).to_dict()["coverage"]["tested"] == 1


def test_coverage_is_that_of_the_convention_that_passes(saved):
    theirs = convention("lc2ditp")
    path = saved(record(SMOOTH) | {"values": theirs.export_values(NODES, SMOOTH).tolist()})
    report = check(result=path)
    assert "convention" in report.causes and report.to_dict()["coverage"]["tested"] < 90


@pytest.mark.parametrize("name", ["chebfun-4", "chebfun-5", "padua2dm-5"])
def test_a_padua_result_may_give_n(saved, tmp_path, name):
    run = json.loads((PEERS / f"{name}.json").read_text())
    program, n = name.split("-")
    run = {"n": int(n), "values": run["values"], "coefficients": run["coefficients"]}
    assert check(result=saved(run), convention=program).ok
    assert f"--convention {program}" in check(result=saved(run)).diagnosis[-1]
    scipy.io.savemat(tmp_path / "run.mat", run | {"n": float(n), "N": len(run["values"])})
    assert check(result=tmp_path / "run.mat", convention=program).ok


@pytest.mark.parametrize("name", ["lcexact", "fasttransforms"])
def test_n_implies_the_padua_space_and_the_conventions_kappa(saved, name):
    theirs = convention(name)
    nodes = NodeSet.padua(3) if name == "lcexact" else theirs.nodes((3, 4))
    values = RANDOM[:10]
    layout = theirs.export_coefficients(nodes, interpolate(nodes, values).coefficients)
    run = {"n": 3, "values": list(values), "coefficients": layout.tolist()}
    assert check(result=saved(run), convention=name).ok


def test_m_comes_before_n(saved):
    assert check(result=saved(record(RANDOM[:3], NodeSet((2, 1))) | {"n": [7, 7]})).ok


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"n": [5, 3]}, "for another set give m"),
        ({"n": 0}, "one number from 1"),
        ({"n": 1.5}, "whole numbers"),
        ({"n": 2}, "6"),
        ({"n": 10**9}, "smaller set"),
        ({}, "for the Padua points n"),
    ],
)
def test_a_bad_n_is_refused(refused, saved, given, message):
    saved({"values": [1, 2, 3], "coefficients": [[1, 1], [1, 0]], **given})
    assert message in refused("check --result run.json")


@pytest.mark.parametrize("cell", ["NA", "#DIV/0!", "2.25-"])
def test_an_entry_that_is_no_number_is_named(refused, cell):
    Path("run.csv").write_text(f"n,values,coefficients\n1,1,1\n,{cell},0\n,1,0\n")
    assert f"entry 2, '{cell}'" in refused("check --result run.csv --convention fasttransforms")


def test_a_notebook_shows_the_coverage(saved):
    report = check(result=saved(record(SMOOTH)))
    assert "tests only" in repr(report) and "tests only" in report._repr_html_()
