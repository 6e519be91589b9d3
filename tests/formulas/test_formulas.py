import math
from fractions import Fraction

import pytest

from lcexact import InputError, NodeSet, cos_pi, interpolate
from lcexact.formulas.numerals import parse_number
from lcexact.formulas.scalars import nearest, to_exact


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1 + 1/2*3", 2),
        ("1 - 2 - 3", -4),
        ("8/4/2", 1),
        ("0.1 + 1D-1 − 2e-1", 0),
        ("cos(pi/7) - cos(2*π/7) + cos(3*pi/7)", Fraction(1, 2)),
        ("sqrt(2)*2^(-1/2) + 2i*j", -1),
        ("exp(i*pi/3) + exp(-i*pi/3) + abs(3 + 4i)", 6),
        ("sin(pi/10 + 0)", cos_pi(2, 5)),
    ],
)
def test_exact_values(text, value):
    assert to_exact(text) == value
    assert nearest(text) == pytest.approx(float(value))


@pytest.mark.parametrize(
    "text",
    [
        "9**9**9**9",
        "(x^100)^1000",
        "1e999999999",
        "10^9999*" * 30 + "x",
        "(" * 5000 + "x" + ")" * 5000,
        "-" * 5000 + "x",
        "x+" * 60000 + "x",
        "exp(exp(exp(exp(9))))",
        "x^(10^4*pi)^9 + 2^(1e9*x)",
        "__import__('os').getcwd()",
        "x.real",
        "x if y else 1",
        "sin x",
        "2x",
        "z",
        "",
        "(x",
    ],
    ids=lambda text: text[:20],
)
@pytest.mark.parametrize("options", [{}, {"digits": 10}, {"exact": True}])
def test_refused_formulas(text, options):
    with pytest.raises(InputError):
        interpolate(NodeSet((3, 2)), text, **options)


def test_a_long_sum_is_not_deep():
    assert interpolate(NodeSet(1), "+".join(["x1"] * 5000)).coefficients[1] == 5000


def test_numerals():
    assert parse_number("0." + "3" * 5000) == Fraction(10**5000 // 3, 10**5000)
    assert [parse_number(text) for text in ("-i", "1e-3+2J", "(1+-2j)", "3 - 4im")] == [
        -1j,
        parse_number("1/1000+2i"),
        1 - 2j,
        3 - 4j,
    ]
    assert all(parse_number(text) is None for text in ("1 2", "1/0", "1_000", "1/2/2024", "1-2", "nan", "٣"))
    assert nearest("1e400") == math.inf
