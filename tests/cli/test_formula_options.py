"""--variables, and function calls inside lists."""

import pytest
import sympy
from click.testing import CliRunner

from lcexact import InputError, approximate
from lcexact.cli import lcexact, options
from lcexact.cli.answers import parse_points


def run(*words):
    result = CliRunner().invoke(lcexact, words)
    assert result.exit_code == 0, result.output
    return result.output


def test_commas_in_calls_do_not_split_lists():
    assert parse_points(["max(0, 1/2),atan2(1,2)", "(j0(1) min(0, 1))"], 2) == [
        ["max(0, 1/2)", "atan2(1,2)"],
        ["j0(1)", "min(0, 1)"],
    ]
    assert parse_points(["besselj(0, 1) - 1", "(1,)"], 1) == [["besselj(0, 1) - 1"], ["1"]]
    assert options.bounds(["[0,max(1,2)]x[min(0, 1),3]"]) == [0, "max(1,2)", "min(0, 1)", 3]
    assert options.bounds(["0:max(1,2),0:1"]) == [0, "max(1,2)", 0, 1]


def test_interpolate_with_variables():
    words = ["--variables", "t,r", "--domain", "0,max(1,4)", "--at", "min(3,4),1/7", "--exact"]
    assert "9/7" in run("interpolate", "5,4", "--expr", "r*t^2", *words)


def test_plot_with_variables(tmp_path):
    pytest.importorskip("matplotlib")
    run("plot", "error", "5", "--expr", "sinc(t)", "--variables", "t", "-o", str(tmp_path / "error.svg"))
    assert (tmp_path / "error.svg").stat().st_size


@pytest.mark.parametrize("formula", ["exp(2x)", "2(x+1)", "'x y'", "sin(x)cos(x)"])
def test_a_product_without_its_sign_is_explained(refused, formula):
    assert "a product needs *" in refused(f"approximate --expr {formula}")


def test_an_open_bracket_is_not_called_a_product(refused):
    assert "product" not in refused("approximate --expr exp(x")


@pytest.mark.parametrize("domain", ["1,2,x,2*x", "0,inf", "-oo,0"])
def test_other_regions_are_pointed_to_substitutions(refused, domain):
    assert "Substitutions" in refused(f"approximate --expr x+y --domain {domain}")


@pytest.mark.parametrize("bound", [float("inf"), sympy.oo, sympy.Symbol("x")])
def test_other_regions_in_python(bound):
    with pytest.raises(InputError, match="must be a box"):
        approximate("x", domain=(0, bound))
