"""An interpolant keeps the names of its variables."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
import sympy
from matplotlib.figure import Figure

from lcexact import InputError, NodeSet, approximate, interpolate, load, save
from lcexact.plotting import plot_error

NODES = NodeSet((4, 3))


def test_diff_and_the_headings_of_points_go_by_name(cli, refused):
    cli("approximate --expr exp(-t)*sin(x) --variables t,x -o f.json")
    by_x = cli("eval f.json --diff x --at 0.5,0.3 --json").json()["at"][0]
    assert float(by_x["value"]) == pytest.approx(0.5794408709969, abs=1e-12)
    assert "-0.17924" in cli("eval f.json --diff t --at 0.5,0.3").out
    Path("points.csv").write_text("x,t\n0.3,0.5\n")
    found = cli("eval f.json --points points.csv --json").json()["at"][0]
    assert float(found["value"]) == pytest.approx(np.exp(-0.5) * np.sin(0.3))
    by_count = cli("eval f.json --diff y --at 0.5,0.3")
    assert "0.579440870996" in by_count.out and "y counts the axes, and means x" in by_count.err
    assert "the variables are t, x" in refused("eval f.json --diff u --at 0,0")
    assert "t = '2' is outside" in refused("eval f.json --at 2,0")


@pytest.mark.parametrize(
    ("variables", "axes"),
    [
        (None, {"x": 0, "y": 1, "x1": 0, "x2": 1}),
        ("r,t", {"r": 0, "t": 1, "x": 0, "y": 1, "x1": 0, "x2": 1}),
        ("t,x", {"t": 0, "x": 1, "y": 1, "x1": 0, "x2": 1}),
        ("y,z", {"y": 0, "z": 1, "x": 0, "x1": 0, "x2": 1}),
        ("x2,x3", {"x2": 0, "x3": 1, "x1": 0, "x": 0, "y": 1}),
    ],
)
@pytest.mark.filterwarnings("ignore:the variables are")
def test_the_usual_names_count_the_axes_unless_they_are_own_names(variables, axes):
    first, second = (variables or "x,y").split(",")
    p = interpolate(NODES, f"10*{first} + 11*{second}", exact=True, variables=variables)
    for name in ("r", "t", "x", "y", "z", "x1", "x2", "x3", ""):
        if name in axes:
            assert p.diff(name)(0, 0) == 10 + axes[name]
        else:
            with pytest.raises(InputError, match="no variable"):
                p.diff(name)


def test_names_survive_files_copies_and_sympy(tmp_path):
    t, x = sympy.symbols("t x")
    p = interpolate(NODES, t**2 * x, exact=True, variables=[t, x])
    save(p, tmp_path / "p.json")
    assert json.loads((tmp_path / "p.json").read_text())["version"] == 1
    for q in (load(tmp_path / "p.json"), pickle.loads(pickle.dumps(p))):
        assert q.variables == ("t", "x") and (2 * q.diff(0) + 1).to_sympy() == 4 * t * x + 1
    assert approximate(lambda a: a, variables="s").variables == ("s",)
    assert load(Path(__file__).parents[1] / "files/version-2/proven-ball.json").variables == ("x", "y")


@pytest.mark.parametrize("names", [["t"], ["t", "t"], ["t", "$x$"], 3])
def test_damaged_names_are_refused(tmp_path, names):
    save(interpolate(NODES, "x"), tmp_path / "p.json")
    content = json.loads((tmp_path / "p.json").read_text())
    (tmp_path / "p.json").write_text(json.dumps(content | {"variables": names}))
    with pytest.raises(InputError, match="damaged"):
        load(tmp_path / "p.json")


def test_plots_use_the_names():
    p = interpolate(NodeSet((3, 3, 2)), "t + 2*x", variables="t,x,a_b_c")
    ax = p.plot(Figure().add_subplot())
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("t", "x") and "a_b_c = 0" in ax.get_title()
    for formula in ("t + 2*x", "x + 2*y"):  # the second is how a program for release 0.1 says it
        assert plot_error(p, formula, Figure().add_subplot()).images[0].get_array().max() < -14
    with pytest.raises(InputError, match="the variables are t, x, a_b_c"):
        plot_error(p, "t + y")


def test_listed_values_are_matched_to_named_variables(cli):
    rows = [f"{x},{t},{t + 10 * x}" for t, x in NODES.points.tolist()]
    Path("values.csv").write_text("\n".join(["x,t,value", *rows]))
    cli("interpolate 4,3 --values values.csv --variables t,x -o p.json")
    assert load("p.json").diff("x")(0, 0) == pytest.approx(10)
