"""Variables with other names, and formulas written back as text."""

import pytest
import sympy
from hypothesis import given, settings
from sympy.codegen import cfunctions

from lcexact import InputError, NodeSet, approximate, interpolate
from lcexact.formulas import parser
from lcexact.formulas.printing import formula_text
from lcexact.formulas.scalars import to_ball
from lcexact.formulas.tree import number, substitute
from tests.formulas.drawn import formulas

NODES = NodeSet((4, 3))
r, t, x = sympy.symbols("r t x")


@pytest.mark.parametrize(
    ("formula", "variables"),
    [
        ("r^2*t", "r,t"),
        ("y^2*x", ["y", "x"]),
        ("e^2*i", "e i"),
        ("y0^2*θ1", ("y0", "θ1")),
        (r**2 * t, [r, t]),
        (sympy.Poly(r**2 * t), "r, t"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"digits": 15}, {"exact": True}])
def test_variables_are_in_the_order_of_the_axes(formula, variables, options):
    assert float(interpolate(NODES, formula, variables=variables, **options)("1/2", -1)) == pytest.approx(
        -0.25
    )


@pytest.mark.parametrize(
    ("data", "variables", "message"),
    [
        ("r", "r", "one name for each axis"),
        ("r", "r,r", "repeat"),
        ("r", "r,gamma", "names a function"),
        ("r", "r,ln", "names a function"),
        ("r", "r,π", "names a constant"),
        ("r", ["r", 2], "cannot name"),
        ("r", "", "empty"),
        (r * t, {r, t}, "order of the axes"),
        ("x", "r,t", "the variables are r, t"),
        ("2i", "i,k", "unclear"),
        (lambda a, b: a, "a,b", "only a formula"),
    ],
)
def test_refused_variables(data, variables, message):
    with pytest.raises(InputError, match=message):
        interpolate(NODES, data, variables=variables)


class sin(sympy.Function):  # a user's own, which only shares the name
    pass


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        (sympy.Function("gamma")(x + 2), "not SymPy's own"),
        (sympy.Function("expm1")(x), "not SymPy's own"),
        (sympy.Function("Add")(x, 2), "not SymPy's own"),
        (1 + sin(x), "not SymPy's own"),
        (x - sympy.Dummy("x") + 1, "two different symbols"),
        (x * sympy.Symbol("x1"), "two different symbols"),
        (x - sympy.exp(sympy.Symbol("x", real=True)), "two different symbols"),
    ],
    ids=str,
)
def test_sympy_objects_are_not_known_by_their_names(expression, message):
    with pytest.raises(InputError, match=message):
        approximate(expression, 20)
    with pytest.raises(InputError, match=message):
        interpolate(NODES, expression)


def test_the_functions_of_sympy_are_known():
    expression = cfunctions.expm1(x) + cfunctions.log2(x) + sympy.Max(x, 2) + abs(x) + sympy.besselj(0, x)
    assert interpolate(NodeSet(2), expression, domain=(1, 3))(3) == pytest.approx(26.4104474)


def test_the_least_dimension():
    given_formulas = ["1", "exp(x)", "y0(x)", "y", "x*z", "x1 + x12", sympy.Symbol("y") + 1]
    assert list(map(parser.dimension_of, given_formulas)) == [1, 1, 1, 2, 3, 12, 2]


@pytest.mark.parametrize(
    "text",
    ["1/(x - 3/10)", "-x^2/(3*y)", "1 - x", "(-2)^x", "(x^y)^(1/3)", "x - (1 + y)", "max(x, e, 1e-30)"],
)
def test_formulas_print_as_written(text):
    assert formula_text(parser.parse(text, 2), "xy") == text


@settings(max_examples=100)
@given(
    formulas(["x", "y", "(-x)", "(-2/3)", "pi", "i", "1e-9"], ["sin", "atan"], ("2", "(-1)", "(-1/3)", "y"))
)
def test_printed_formulas_keep_their_value(text):
    formula = parser.parse(text, 2)
    again = parser.parse(formula_text(formula, "xy"), 2)
    first, second = (to_ball(substitute(f, [number(2), number(3)])) for f in (formula, again))
    assert not first.is_finite() or first.overlaps(second)
