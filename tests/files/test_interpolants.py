import json
from pathlib import Path

import pytest
import sympy

from lcexact import InputError, NodeSet, approximate, interpolate, load, read_values, save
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


def rounded(content):
    for record in content["coefficients"]:
        record["value"] = round(record["value"], 10)


def shrunk_bound(content):
    """An edit that leaves the bound and the remainder in agreement."""
    content.update(error_bound="0", remainder=[])


def moved_ball(content):
    content["coefficients"][0].update(value="1", ball=["0x1p0", "0x0p0"])


@pytest.mark.parametrize(
    ("options", "edit", "reason"),
    [
        ("", rounded, "were changed"),
        ("", shrunk_bound, "were changed"),
        ("", lambda d: d.update(error_bound="1e-30"), "were changed"),
        ("", lambda d: d["remainder"][0].update(degrees=[1, 1]), "were changed"),
        ("", lambda d: d.update(domain=[[-2, 2], [-1, 1]]), "were changed"),
        ("--digits 8", lambda d: d.update(domain=[[-1, 1], [-1, "1 + 1e-30"]]), "were changed"),
        ("--digits 8", moved_ball, "were changed"),
        ("", lambda d: (rounded(d), d.pop("checksum")), "checksum was removed"),
    ],
)
def test_an_edit_costs_the_proof(cli, options, edit, reason):
    cli(f"approximate --expr exp(x*y) {options} -o p.json")
    content = json.loads(Path("p.json").read_text())
    edit(content)
    Path("p.json").write_text(json.dumps(content))
    result = cli("eval p.json --at 0.3,0.5 --integral")
    assert result.status == 0 and "radius" not in result.out
    assert reason in result.err and result.err.count("\n") == 1
    found = cli("eval p.json --diff x --at 0.3,0.5 --json").json()
    assert found["unproven"] and found["at"][0]["radius"] is None
    with pytest.warns(UserWarning, match=reason):
        p = load("p.json")
    save(p, "again.json")
    assert p.error_bound is None and load("again.json").error_bound is None


@pytest.mark.parametrize("digits", [None, 8])
def test_reformatting_is_no_edit(tmp_path, digits):
    p = approximate("exp(i*x)*y", digits, domain=[(0.0, 0.1), ("1/3", "pi")]).diff(1)
    save(p, tmp_path / "p.json")

    def as_in_javascript(text):
        return int(float(text)) if float(text).is_integer() else float(text)

    content = json.loads((tmp_path / "p.json").read_text(), parse_float=as_in_javascript)
    content["coefficients"].reverse()
    content |= {"comment": "mine", "variables": ["u", "v"]}
    (tmp_path / "p.json").write_text(json.dumps(content, indent=4, sort_keys=True), newline="\r\n")
    assert load(tmp_path / "p.json").error_bound == p.error_bound


@pytest.mark.parametrize("name", ["checksum-ball", "checksum-float64"])
def test_stored_checksums_still_agree(name):
    p = load(STORED.with_name("version-2") / f"{name}.json")
    value, radius = p("1/2", 1, radii=True)
    assert p.variables == ("t", "x") and abs(value - (0.25 + 1j / 3)) <= radius + 1e-16 < 1e-8
