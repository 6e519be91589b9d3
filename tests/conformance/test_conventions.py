import json
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from lcexact import InputError, NodeSet, check, convention, interpolate
from lcexact.conformance.conventions import ALIASES, CONVENTIONS

PEERS = sorted((Path(__file__).parent / "peers").glob("*.json"))
OTHER_SPACES = {
    "lc2ditp-averaged-5x3-k00": "(5, 0) for (0, 3)",
    "lc3ditp-4x4x4-k000": "(3, 1, 0) for (1, 3, 0)",
}


@pytest.mark.filterwarnings("ignore:the integral depends on the space")
@pytest.mark.parametrize("path", PEERS, ids=lambda path: path.stem)
def test_each_peer_passes_or_is_another_space(path):
    name = path.stem.split("-")[0]
    report = check(result=path, convention=name)
    if path.stem in OTHER_SPACES:
        assert report.causes == ["other-space"] and OTHER_SPACES[path.stem] in report.diagnosis[0]
    assert report.ok == (path.stem not in OTHER_SPACES)
    assert check(result=path, convention=name, any_space=True).ok
    assert not check(result=path).ok


@pytest.mark.parametrize("path", [p for p in PEERS if p.stem not in OTHER_SPACES], ids=lambda path: path.stem)
@pytest.mark.parametrize("options", [{}, {"digits": 20}])
def test_our_interpolant_of_the_formula_is_the_peers(path, options):
    record, theirs = json.loads(path.read_text()), convention(path.stem.split("-")[0])
    nodes = theirs.nodes(record["m"], record["kappa"])
    formula = "exp(x/2 - y/3 + z/5)*cos(3*x + 2*y^2 - z + 1)".replace(
        "z", "z" if nodes.dimension == 3 else "0"
    )
    p = interpolate(nodes, formula, **options)
    assert abs(theirs.import_coefficients(nodes, record["coefficients"]) - p.coefficients).max() < 3e-15
    assert abs(theirs.export_values(nodes, p.values()) - record["values"]).max() < 1e-14
    assert abs(record.get("integral", p.integral()) - p.integral()) < 3e-15


@pytest.mark.parametrize("name", CONVENTIONS | ALIASES)
def test_conversions_go_both_ways_and_a_subject_in_the_convention_passes(name):
    theirs = convention(name)

    def subject(m, kappa, values):
        nodes = theirs.nodes(m, kappa)
        return theirs.export_coefficients(
            nodes, interpolate(nodes, theirs.import_values(nodes, values)).coefficients
        )

    nodes = theirs.nodes((4, 5, 3) if "3d" in name else (4, 5))
    numbers = np.arange(1.0, len(nodes) + 1)
    assert theirs.import_values(nodes, theirs.export_values(nodes, numbers)).tolist() == numbers.tolist()
    assert np.allclose(theirs.import_coefficients(nodes, theirs.export_coefficients(nodes, numbers)), numbers)
    assert check(subject, convention=name, max_size=6).ok


def test_lc3ditp_python_is_an_alias_and_no_program(cli, refused):
    alias = convention("lc3ditp-python")
    nodes = alias.nodes((3, 2, 1))
    assert alias.name == "lc3ditp-python"
    assert alias.export_values(nodes, range(len(nodes))).tolist() == list(range(len(nodes)))
    with pytest.raises(InputError, match="dimension 3"):
        alias.nodes((3, 2))
    listed = cli("check --help").out + refused("check --command true --convention none")
    assert "ld3ditp-python" in listed and "lc3ditp-python" not in listed


def test_the_layout_of_fasttransforms():
    theirs = convention("FastTransforms.jl")
    assert [theirs.nodes((n, n + 1)).kappa for n in (2, 3)] == [(0, 1), (0, 0)]
    nodes = theirs.nodes((2, 3))
    assert theirs.export_coefficients(nodes, nodes.spectrum @ [10, 1]).tolist() == [0, 10, 1, 20, 11, 2]
    flagged = convention("fasttransforms-reversed").export_coefficients(nodes, nodes.spectrum @ [10, 1])
    assert flagged.tolist() == [0, 1, 10, 2, 11, 20]


def test_conversions_lose_nothing_silently():
    with pytest.raises(InputError, match="outside"):
        convention("lc2ditp").import_coefficients(NodeSet((2, 1)), np.ones((3, 2)))
    with pytest.raises(InputError, match="total degree"):
        convention("chebfun").export_coefficients(NodeSet((2, 3), (0, 1)), np.ones(6))


def test_result_files(tmp_path):
    record = json.loads(PEERS[0].read_text())
    scipy.io.savemat(tmp_path / "run.mat", record)
    assert check(result=tmp_path / "run.mat", convention="chebfun").ok
    assert "--convention chebfun" in check(result=tmp_path / "run.mat").diagnosis[-1]
    record["coefficients"][0][0] = None
    (tmp_path / "nan.json").write_text(json.dumps(record))
    assert check(result=tmp_path / "nan.json", convention="chebfun").causes == ["not-finite"]
    (tmp_path / "cut.json").write_text(json.dumps(record)[:-30])
    with pytest.raises(InputError, match="cut off"):
        check(result=tmp_path / "cut.json")


def test_a_padua_result_in_our_own_layout(cli, refused):
    nodes = NodeSet.padua(4)
    values = np.arange(15.0) ** 2
    array = interpolate(nodes, values).to_array()
    np.savez("run.npz", m=nodes.m, kappa=nodes.kappa, values=values, coefficients=array)
    assert [cli(f"check --result run.npz {option}").status for option in ("", "--family padua")] == [1, 0]
    array = interpolate(NodeSet(nodes.m, nodes.kappa), values).to_array()
    np.savez("paper.npz", m=nodes.m, kappa=nodes.kappa, values=values, coefficients=array)
    assert check(result="paper.npz", family="padua").causes == ["other-space"]
    cli("vectors 2,1 -o vectors.mat")
    assert "JSON only" in refused("check --result vectors.mat")


def test_a_result_that_tests_nothing_is_refused(refused):
    record = {"m": [1], "values": ["1e-400", "2e-400"], "coefficients": [0, 0]}
    Path("tiny.json").write_text(json.dumps(record))
    assert "tests nothing" in refused("check --result tiny.json")
    Path("plain.json").write_text(json.dumps(record | {"values": [1, 1], "coefficients": [1, 0]}))
    assert "nothing to check" in refused("check --result plain.json --offers weights")
