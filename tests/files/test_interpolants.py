import json
from pathlib import Path

import pytest
import sympy

from lcexact import InputError, NodeSet, interpolate, load, read_values, save
from lcexact.files.atomic import replacing

NODES = NodeSet.padua(3)
SYMBOLS = [sympy.Symbol("a b", positive=True), 1 + sympy.I, *sympy.symbols("h:8")]
CASES = {
    "float64": ("exp(x - y)", {"domain": (0.1, "pi")}),
    "complex128": ("exp(i*x)/(3 + y)", {}),
    "ball": ("exp(x - y)", {"digits": 30, "domain": ("0.1", 2)}),
    "complex-ball": ("exp(i*x)/10^50", {"digits": 30}),
    "exact": ("1/(2 + x)", {"exact": True}),
    "complex-exact": ("i*abs(y) + x", {"exact": True}),
    "symbolic": (SYMBOLS, {"exact": True}),
}
STORED = Path(__file__).parent / "version-1"


def same(p, q):
    radii = [None if r.radii is None else r.radii.tolist() for r in (p, q)]
    facts = [(r.nodes, r.domain, r.arithmetic, r.digits, r.coefficients.tolist(), r([1, 1])) for r in (p, q)]
    return facts[0] == facts[1] and radii[0] == radii[1]


@pytest.mark.parametrize("name", CASES)
def test_nothing_is_lost(tmp_path, name):
    p = interpolate(NODES, CASES[name][0], **CASES[name][1])
    save(p, tmp_path / "p.json")
    assert same(p, load(tmp_path / "p.json"))


@pytest.mark.parametrize("name", CASES)
def test_files_of_version_1_open(name):
    stored, p = load(STORED / f"{name}.json"), interpolate(NODES, CASES[name][0], **CASES[name][1])
    assert (stored.nodes, stored.domain, stored.digits) == (p.nodes, p.domain, p.digits)
    if p.arithmetic == "exact":
        assert same(stored, p)
    else:
        assert (
            abs(stored.coefficients - p.coefficients) <= (stored.radii + p.radii if p.digits else 1e-14)
        ).all()


@pytest.mark.parametrize("name", [name for name in CASES if name != "symbolic"])  # SymPy orders assumptions
def test_without_a_bound_version_1_is_written_byte_for_byte(tmp_path, name):
    save(load(STORED / f"{name}.json"), tmp_path / "p.json")
    assert (tmp_path / "p.json").read_bytes() == (STORED / f"{name}.json").read_bytes()


def test_a_node_list_of_version_1_opens():
    nodes, values, domain = read_values(STORED / "nodes.csv")
    assert (nodes, values.tolist(), domain[1]) == (NODES, list("0123456789"), (0, "pi"))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda d: d.update(version=3), "upgrade"),
        (lambda d: d.update(format="other"), "not a file of the format"),
        (lambda d: d.pop("m"), "lacks the key 'm'"),
        (lambda d: d.update(m=[10**9, 10**9]), "limit"),
        (lambda d: d["coefficients"].pop(), "frequencies"),
        (lambda d: d["coefficients"][0].update(value="7"), "disagree"),
        (lambda d: d["coefficients"][0].update(ball=["0x1p99999999999", "0x0p0"]), "limit"),
        (lambda d: d.update(coefficients=3), "damaged"),
    ],
)
def test_damage_is_noticed(tmp_path, damage, message):
    document = json.loads((STORED / "ball.json").read_text())
    damage(document)
    (tmp_path / "p.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=message):
        load(tmp_path / "p.json")


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "p.json").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "p.json") as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
