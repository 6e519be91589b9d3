import pytest


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            "--padua 6 --expr exp(x*y) --digits 40 --at 0.3,0.5",
            "(0.3, 0.5) seems to agree with the formula's",
        ),
        ("--padua 6 --expr exp(x*y) --digits 40 --at 0.3,0.5 --json", "only about 3 digits"),
        ("--padua 6 --expr exp(x*y) --at 0.3,0.5", "only about 3 digits"),
        ("--padua 6 --expr exp(i*x*y) --at 0.3,0.5", "only about"),
        ("--padua 6 --expr exp(x*y) --integral", "integral seems"),
        ("--padua 20 --expr exp(x*y) --integral --digits 40", "integral seems"),
        ("4 --expr cos(8*acos(x)) --at 0.3", "no digit"),
        ("4 --expr cos(8*acos(x)) --integral", "no digit"),
        ("20 --expr exp(x) --at 0.5 --at 9", "at (9)"),
        ("6 --expr exp(r) --variables r --at 0.3", "only about"),
    ],
)
def test_a_note_says_when_printed_digits_are_not_those_of_f(cli, line, message):
    result = cli(f"interpolate {line}")
    assert result.status == 0 and "approximate" not in result.out
    assert message in result.err and "lcexact approximate" in result.err and result.err.count("\n") == 1


@pytest.mark.parametrize(
    "line",
    [
        "--padua 30 --expr exp(x*y) --at 0.3,0.5 --integral",
        "--padua 60 --expr exp(x*y) --digits 40 --at 0.3,0.5 --integral",
        "--padua 4 --expr x^2*y --digits 40 --at 0.3,0.5 --at 0,0 --integral",
        "--padua 4 --expr x^2-y^2 --at 0.3,0.3 --at 0.3,0.3001 --integral",
        "40 --expr sin(pi*x) --at 1 --integral",
        "60 --expr sin(pi*x) --domain 0,3 --digits 20 --at 1",
        "5 --expr 1/x --at 0",
        "6 --expr x^9 --exact --at 1/3",
        "6 --expr exp(x)",
    ],
)
def test_no_note_otherwise(cli, line):
    result = cli(f"interpolate {line}")
    assert (result.status, result.err) == (0, "")


def test_a_large_set_is_judged_by_its_error_estimate(cli, monkeypatch):
    monkeypatch.setattr("lcexact.interpolation.accuracy.agreement.MOST_NODES_IN_DOUBLES", 0)
    assert "integral seems" in cli("interpolate --padua 6 --expr exp(x*y) --integral").err
    assert cli("interpolate --padua 40 --expr exp(x*y) --integral").err == ""
