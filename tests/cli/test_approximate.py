import json
import re
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest

from lcexact import approximate, load, save


def test_the_printed_digits_are_those_of_the_formula(cli):
    result = cli("approximate --expr exp(x*y) --digits 30 --at 0.3,0.5 --integral")
    assert (result.status, result.err) == (0, "")
    rows = [line.split()[-2:] for line in result.out.splitlines()[1:3]]
    with mpmath.workdps(60):
        for (value, radius), true in zip(rows, [mpmath.exp("0.15"), 4 * mpmath.shi(1)], strict=True):
            assert abs(mpmath.mpf(value) - true) <= mpmath.mpf(radius) < 2e-29


def test_it_shows_what_it_saves(cli):
    out = cli("approximate --expr 'r*cos(t)' --variables r,t --domain 0,1,0,pi --digits 12 -o p.json").out
    m, nodes, bound = re.fullmatch(
        r"m = \((.*)\), (\d+) nodes; proven: .* ≤ (\S+) on the box\n", out
    ).groups()
    p = load("p.json")
    assert (m, int(nodes)) == (",".join(map(str, p.nodes.m)), len(p.nodes))
    assert p.error_bound <= mpmath.mpf(bound) <= 1.1 * p.error_bound < 1.1e-12
    assert abs(p(0.5, 1) - mpmath.cos(1) / 2) < 1e-12


def test_json_in_float64(cli):
    found = cli("approximate --expr exp(x) --dim 2 --at 1,0 --json").json()
    assert (found["arithmetic"], len(found["m"])) == ("float64", 2)
    assert 0 < Fraction(found["error_bound"]) < 1e-14
    assert float(found["at"][0]["value"]) == pytest.approx(2.718281828459045, abs=1e-14)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "--expr"),
        ("--expr x --digits 0", "digits must be"),
        ("--expr x*y --at 1", "needs 2 coordinates"),
        ("--expr x -o p.csv", ".json"),
        ("--expr 1/x", "x"),
        ("--expr exp(x*y) --digits 30 --max-nodes 50", "nodes"),
    ],
)
def test_refusals(refused, line, message):
    assert message in refused(f"approximate {line}")
    assert not list(Path().iterdir())


def test_a_filled_in_node_list_is_not_written_over(cli, refused):
    cli("nodes 3 -o nodes.json")
    Path("nodes.json").write_text(Path("nodes.json").read_text().replace("{", '{"values": [1, 2, 3, 4],', 1))
    assert "--force" in refused("approximate --expr x -o nodes.json")
    assert cli("approximate --expr x -o nodes.json --force").status == 0


def test_a_point_outside_the_box_is_refused_before_the_work(refused):
    """The pole would be found first otherwise."""
    assert "is outside [-1, 1]" in refused("approximate --expr 1/x --at 2")


@pytest.mark.parametrize("options", ["--at 0.3", "--integral --json", "--diff x --at 0.3"])
def test_eval_says_that_a_python_function_is_unproven(cli, options):
    save(approximate(lambda x: mpmath.exp(x), digits=20), "function.json")
    save(approximate("exp(x)", digits=20), "formula.json")
    result = cli(f"eval function.json {options}")
    assert result.status == 0 and "note: this approximation of a Python function is unproven" in result.err
    assert cli(f"eval formula.json {options}").err == ""
    if "--json" in options:
        assert json.loads(result.out)["unproven"] is True
        assert "unproven" not in json.loads(cli(f"eval formula.json {options}").out)


@pytest.mark.parametrize("name", ["s", "x,y", "xx", "z", "1"])
def test_eval_says_how_to_name_a_derivative(cli, refused, name):
    cli("approximate --expr r*t --variables r,t -o p.json")
    message = refused(f"eval p.json --at 0,0 --diff {name}")
    assert "the variables are r, t" in message and "repeat --diff" in message


def test_min_and_max_enclose_those_of_the_formula(cli):
    """The maximum of x·exp(−3x) is 1/(3e), at 1/3. The minimum is −e³, at −1."""
    found = cli("approximate --expr x*exp(-3*x) --digits 25 --min --max --json -o p.json").json()
    assert cli("eval p.json --max --json").json()["max"] == found["max"]
    with mpmath.workdps(60):
        for name, true in (("max", 1 / (3 * mpmath.e)), ("min", -mpmath.exp(3))):
            lower, upper, x = map(
                mpmath.mpf, [found[name]["lower"], found[name]["upper"], *found[name]["point"]]
            )
            assert lower <= true <= upper < lower + 3 * mpmath.mpf(found["error_bound"])
            assert lower <= x * mpmath.exp(-3 * x) <= upper
    assert "(0.33333333333" in cli("eval p.json --max --at 0").out


def test_eval_encloses_a_distance_in_the_saved_names(cli, refused):
    cli("interpolate 3,3 --expr t*x --variables t,x --exact --domain 0,1/3 -o p.json")
    found = cli("eval p.json --diff x --distance 't + x^2' --max --json").json()
    assert (
        Fraction(found["distance"]["lower"]) <= Fraction(1, 9) <= Fraction(found["distance"]["upper"]) < 0.113
    )
    assert found["max"]["point"][0] == "1/3"
    assert "distance" in cli("eval p.json --distance t").out
    assert "--min" in refused("eval p.json") and "complex" in refused("approximate --expr i*x --min")
