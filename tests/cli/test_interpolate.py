import csv
import json
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
import sympy

from lcexact import NodeSet, interpolate, load


@pytest.mark.parametrize("naming", ["10,6 --kappa 0,1", "--padua 4 --domain 0,2,1/2,3", "5 --digits 30"])
def test_the_everyday_route(cli, naming):
    assert cli(f"nodes {naming} -o nodes.csv").status == 0
    with open("nodes.csv") as stream:
        rows = [
            row | {"result": float(row["x1"]) ** 4 + float(row.get("x2", 1))}
            for row in csv.DictReader(stream)
        ]
    with open("nodes.csv", "w") as stream:
        writer = csv.DictWriter(stream, rows[0])
        writer.writeheader()
        writer.writerows(rows[::-1])
    assert cli("interpolate --values nodes.csv -o p.json").status == 0
    point = "0.5" if load("p.json").nodes.dimension == 1 else "0.5,1"
    assert cli(f"eval p.json --at {point} --json").json()["at"][0]["value"] == pytest.approx(1.0625)
    assert float(cli(f"eval p.json --diff x --at {point}").out.split()[-1]) == pytest.approx(0.5)


def test_the_route_through_json_and_exact_numbers(cli):
    cli("nodes 5,3 --exact -o nodes.json")
    document = json.loads(Path("nodes.json").read_text())
    Path("nodes.json").write_text(json.dumps(document | {"values": [x for x, _ in document["points"]]}))
    Path("points.csv").write_text("y,x\n5,1/3\n0,cos(pi/7)\n")
    assert cli("interpolate --values nodes.json --exact -o p.json").status == 0
    assert [r["value"] for r in cli("eval p.json --points points.csv --json").json()["at"]] == [
        "1/3",
        "cos(pi/7)",
    ]


def test_nodes_to_digits(cli):
    document = cli("nodes 4 --digits 20 --domain 0,pi --json").json()
    assert [x for (x,) in document["points"][::2]] == ["3.1415926535897932385", "1.5707963267948966192", "0"]
    assert document["weights"][0] == "0.12500000000000000000"
    assert "cos(pi/5)" in cli("nodes 5,3 --exact").out


@pytest.mark.parametrize("scale", ["1", "10^-40", "10^40", "(1+i)"])
def test_printed_radii_cover_printed_values(cli, scale):
    formula = f"{scale}*(x + 1/3)^7/(3 - y)"
    document = cli(f"interpolate 5,3 --expr '{formula}' --digits 25 --at 0.3,5 --integral --json").json()
    p = interpolate(NodeSet((5, 3)), formula, exact=True)
    records = [*document["coefficients"], *document["at"], document["integral"]]
    with mpmath.workdps(99):
        for record, truth in zip(records, [*p.coefficients, p(["0.3", 5]), p.integral()], strict=True):
            assert abs(
                mpmath.mpmathify(record["value"]) - mpmath.mpc(truth.to_sympy().evalf(99))
            ) <= mpmath.mpf(record["radius"])
    top = max(abs(complex(value)) for value in p.values())
    assert max(Fraction(record["radius"]) for record in document["coefficients"]) <= 1e-25 * top


def test_exact_values_are_text_that_sympy_reads(cli):
    records = cli("interpolate 7,2 --expr 'abs(x) + i*y' --exact --json").json()["coefficients"]
    doubles = interpolate(NodeSet((7, 2)), "abs(x) + i*y").coefficients
    assert [complex(sympy.sympify(record["value"])) for record in records] == pytest.approx(doubles)


@pytest.mark.parametrize("domain", ["0,1,0,2", "0:1,0:2", "[0,1]x[0,2]", "0,1 --domain '(0, 2)'"])
def test_spellings_of_a_domain(cli, domain):
    assert cli(f"interpolate 3,2 --expr 1 --exact --integral --domain {domain}").out.split()[-1] == "2"


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("nodes 1000003,1000000", "limit"),
        ("nodes " + ",".join("1" * 40), "dimension"),
        ("nodes 5,3 --digits 5 --exact", "exclude"),
        ("nodes 5,3 -o nodes.xyz", ".csv"),
        ("nodes 5,3 -o nowhere/nodes.csv", "no folder"),
        ("interpolate 5,3", "--expr"),
        ("interpolate 5,3 --expr 'exp(x)' --exact", "--digits"),
        ("interpolate 5,3 --expr 9**9**9**9", "limit"),
        ("interpolate 5,3 --expr x --at 1", "2 coordinates"),
        ("interpolate 5,3 --expr x^5 --at 1e300,0", "too large"),
        ("interpolate 5,3 --values missing.csv", "cannot read"),
        ("eval missing.json --at 1", "cannot read"),
    ],
)
def test_bad_input(refused, line, phrase):
    assert phrase in refused(line)


def test_a_node_list_without_values_or_for_other_nodes(cli, refused):
    cli("nodes 5,3 -o nodes.csv")
    assert "no column of values" in refused("interpolate --values nodes.csv")
    assert "is for m = (5, 3)" in refused("interpolate 3,5 --values nodes.csv")


@pytest.mark.parametrize("text", ["y,x\n2,3", "3,2", "Run 7\nx;y\n3,0;2,0", "3 2\n", "id,y,x\na,2,3"])
def test_a_file_of_one_point(cli, tmp_path, text):
    cli("interpolate 5,3 --expr 10*x+y --exact -o p.json")
    (tmp_path / "points.csv").write_text(text)
    assert [r["value"] for r in cli("eval p.json --points points.csv --json").json()["at"]] == ["32"]


@pytest.mark.parametrize("first", ["about 0.25,0.5", "０．２５,0.5", "0.2x,0.5y"])
def test_a_spoilt_first_point_is_not_taken_for_a_header(cli, refused, tmp_path, first):
    cli("interpolate 5,3 --expr x -o p.json")
    (tmp_path / "points.csv").write_text(f"x,y\n{first}\n0.1,0.2\n0.3,0.4\n")
    assert "line 2" in refused("eval p.json --points points.csv")
