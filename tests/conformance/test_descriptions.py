"""Each kind of one-line fault gets its own true description."""

import sys
from itertools import product

import numpy as np
import pytest

from lcexact import NodeSet, check
from lcexact.conformance.cases.scope import chosen_scope
from lcexact.conformance.conventions import convention
from lcexact.conformance.diagnosis.conditions import Comparison, Vocabulary
from tests.conformance.plain_fft import planted, source_with

FEW = {"sizes": [(3, 4), (6, 4)]}
TEST = "g[j] * m[k] + g[k] * m[j] < m[j] * m[k] + tie"
FFT = "np.fft.fft(array, 2 * m[j], j).real.take(range(m[j] + 1), j)"
LENGTH = "2 * m[j], j"
DATA = "w[is_node] * values"
END = "return c"

# name: (the right text, the wrong one, the cause, words that its description must have)
FAULTS = {
    "mask with ≤": ("(g < sizes)", "(g <= sizes)", "outside-spectrum", ["≤ for <", "it is wrong on 4"]),
    "mask too small": (
        TEST,
        "(g[k] + 1) * m[j] + g[j] * m[k] < m[j] * m[k]",
        "mask",
        ["too small", "drops some of the coefficients"],
    ),
    "mask forgotten": (
        "mask * array",
        "array",
        "outside-spectrum",
        ["mask is forgotten", "all 8 sets tried"],
    ),
    "centre missing": (" + tie", "", "mask", ["drops the coefficients with γ = m/2", "it is wrong on 2"]),
    "2 on one axis": ("(g > 0).sum(axis=0) -", "(g[0] > 0) -", "norms", ["a factor of 0.5", "γ_2 > 0"]),
    "FFT too long": (
        LENGTH,
        "2 * m[j] + 2 * (j == 1), j",
        "fft-length",
        ["axis 2, the length of the FFT is 2m_2 + 2"],
    ),
    "DCT-II": (FFT, "scipy.fft.dct(array, 2, axis=j)", "dct-type", ["axes 1 and 2", "DCT of type II,"]),
    "last node": (
        DATA,
        f"{DATA} * np.r_[np.ones(len(values) - 1), 3]",
        "weights",
        ["a factor of 3", "last place"],
    ),
    "one row": (
        "w[is_node]",
        "(w / (1 + (g[1] == 1)))[is_node]",
        "weights",
        ["0.5 at the nodes with i_2 = 1"],
    ),
    "weights reversed": ("w[is_node]", "w[is_node][::-1]", "weights", ["various factors", "0.5 at (1, 3)"]),
    "values reversed": (DATA, f"{DATA}[::-1]", "node-order", ["backwards"]),
    "reversed after weighting": (DATA, f"({DATA})[::-1]", "node-order", ["after the weights", "backwards"]),
    "float32 weights": ("w[is_node]", "np.float32(w[is_node])", "single-precision", ["rounded to single"]),
    "real part taken last": (
        FFT,
        f"{FFT.replace('.real', '')}\n    array = array.real",
        "sine-terms",
        ["cos θ_1 cos θ_2 − sin θ_1 sin θ_2"],
    ),
    "sines for cosines": (".real", ".imag", "sine-terms", ["sines for cosines along the axes 1 and 2"]),
    "chopped": (
        END,
        "return c * (abs(c) > 1e-11 * abs(c).max())",
        "not-linear",
        ["chops", "largest coeff"],
    ),
    "array of ones": ("np.zeros", "np.ones", "not-linear", ["f(0) ≠ 0", "adds a constant"]),
    "floor division": (END, "return c // 1", "not-linear", ["f(u + v) ≠ f(u) + f(v) (at m = "]),
    "integer result": (END, "return c.astype(int)", "not-linear", ["f(u + v) ≠"]),
    "a float32 constant": (
        END,
        "return c * np.float32(np.pi) / np.pi",
        "single-precision",
        ["a factor of 1.00000002783"],
    ),
    "a tiny scaling": (END, "return c * (1 + 1e-7)", "scaling", ["a factor of 1.0000001;"]),
    "absolute values": (END, "return abs(c)", "not-linear", ["f(u + v) ≠"]),
    "divided by the values": (
        DATA,
        "w[is_node] / values",
        "not-linear",
        ["f(u + v) ≠"],
    ),
    "wrong entry read": (
        "= array[extra]",
        "= array[1, -1]",
        "some-coefficients",
        ["only at the coefficients with γ the extra index"],
    ),
    "one axis's own fault": (
        FFT,
        f"{FFT} + j * array[:, ::-1] / 7",
        "axis-transform",
        ["along axis 2 are wrong, and the other axes are right"],
    ),
    "rows not shifted": (
        f"array[is_node] = {DATA}",
        f"array[g[0][is_node], g[1][is_node] // 2 * 2] = {DATA}",
        "node-places",
        ["(1, 1) goes to (1, 0)"],
    ),
    "result reversed": (END, "return c[::-1]", "coefficient-order", ["reversed along axis 1"]),
}


def described(report, cause, words):
    return report.causes[:1] == [cause] and all(text in report.diagnosis[0] for text in words)


@pytest.mark.parametrize("name", FAULTS)
def test_each_fault_has_its_own_description(name):
    right, wrong, cause, words = FAULTS[name]
    report = check(planted(right, wrong), allow_output=True, **FEW)
    assert described(report, cause, words) and set(report.causes[1:]) <= {"not-finite"}, str(report)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("centre missing", {"sizes": [(6, 4)], "precision": "single"}),
        ("one row", {"sizes": [(3, 4, 5)], "precision": "single"}),
        ("FFT too long", {"sizes": [(2, 3, 5, 1)], "kappa": (0, 1, 0, 0)}),
        ("last node", {"sizes": [(6,), (7,)]}),
        ("float32 weights", {"sizes": [(5, 3)], "kappa": (0, 0)}),
    ],
)
def test_other_dimensions_and_precisions(name, options):
    right, wrong, _, words = FAULTS[name]
    report = check(planted(right, wrong), **options)
    assert len(report.causes) == 1 and words[0] in report.diagnosis[0], str(report)


def test_a_mask_in_floats():
    in_floats = planted("(g < sizes)", "(g * (1 / sizes) < 1)")  # 49 · (1/49) < 1
    report = check(in_floats, sizes=[(49, 2), (50, 3), (98, 3), (103, 2)], kappa=(0, 0))
    assert described(report, "outside-spectrum", ["compared in floats"]), str(report)


def test_padding_above_a_size():
    padded = planted(LENGTH, "2 * m[j] if m[j] <= 64 else 256, j")
    report = check(padded, sizes=[(5, 3), (63, 2), (3, 64), (65, 2), (3, 65), (70, 3)], kappa=(0, 0))
    words = ["padded to a power of two", "of the 6 sets tried, it is wrong on 3"]
    assert described(report, "fft-length", words), str(report)


@pytest.mark.parametrize("name", ["lcexact", "lc2ditp", "chebfun"])
def test_a_leaking_imaginary_part_gets_no_advice_on_conventions(name):
    theirs, transform = convention(name), planted()

    def subject(m, kappa, values):
        nodes = theirs.nodes(m, kappa)
        array = transform(m, kappa, theirs.import_values(nodes, values))
        array[m[0], 0] = (-1) ** sum(kappa) * array[0, m[1]]
        return theirs.export_coefficients(nodes, array[tuple(nodes.spectrum.T)])

    report = check(subject, convention=name, sizes=[(3, 4), (4, 5)], complex_data=True)
    assert report.causes == ["imaginary-part"], str(report)
    assert "leaks" in report.diagnosis[0] and "sin θ_1 cos θ_2" in report.diagnosis[0]


def test_the_convention_in_use_is_never_advised():
    def wrong_when_large(m, kappa, values):
        array = planted()(m, kappa, values)
        array[m[0], 0] = -array[0, m[1]]
        return (np.sin(array) if m[0] > 8 else array)[:, :-1]

    assert check(wrong_when_large, convention="padua", sizes=[(9, 10)]).causes == ["not-linear"]


@pytest.mark.parametrize(
    "wrong",
    [
        "return 2 * c if m[0] < 20 else 2 * c + np.roll(c, 1, 0) * mask * g[1]",  # a scaling on small sets
        "return c + np.roll(c.ravel(), 3).reshape(c.shape) * mask",  # linear, but with no pattern
    ],
)
def test_what_predicts_nothing_stays_unknown(wrong):
    report = check(planted(END, wrong), sizes=[(5, 3), (6, 4), (21, 4)], kappa=(0, 0))
    assert report.causes == ["unknown"], str(report)


def test_a_factor_that_depends_on_the_data_is_no_scaling():
    report = check(planted(END, "return c * (2 + values[0])"), **FEW)
    assert described(report, "not-linear", ["f(u + v) ≠"]), str(report)


def test_an_early_exit_is_not_said_to_chop():
    report = check(planted(END, "return c * (not np.allclose(values, 0))"), **FEW)
    assert described(report, "not-linear", ["f(s·u) ≠ s·f(u) for s = 2^-330", "tiny data"]), str(report)
    assert "chop" not in str(report)


def test_a_description_that_fails_on_fresh_sets_is_not_given():
    own = {nodes.m for nodes in chosen_scope(convention("lcexact"), 2, max_size=8).all_sets()}
    own |= set(product(range(1, 7), repeat=2))  # the shrinking may try these
    doubled = planted(END, "return 2 * c")
    mixed = planted(END, "return c + np.roll(c.ravel(), 3).reshape(c.shape) * mask")
    report = check(lambda m, *rest: (doubled if m in own else mixed)(m, *rest), max_size=8)
    assert report.causes == ["unknown"], str(report)


def test_the_extent_agrees_with_every_set_tried():
    irregular = planted(END, "return c * (1 + (m in [(2, 3), (5, 4), (7, 2), (4, 7)]))")
    sizes = [(a, b) for a in range(2, 8) for b in range(2, 8) if np.gcd(a, b) == 1]
    text = check(irregular, sizes=sizes, kappa=(0, 0)).diagnosis[0]
    assert f"of the {len(sizes)} sets tried, it is wrong on 4" in text and "exactly" not in text


def result_of(tmp_path, right, wrong):
    nodes = NodeSet((18, 14))
    values = np.exp(nodes.points @ [0.5, -0.3]) * np.cos(nodes.points.sum(axis=1))
    coefficients = planted(right, wrong)(nodes.m, nodes.kappa, values)
    np.savez(tmp_path / "run.npz", m=nodes.m, kappa=nodes.kappa, values=values, coefficients=coefficients)
    return check(result=tmp_path / "run.npz")


@pytest.mark.parametrize("name", ["2 on one axis", "FFT too long", "DCT-II", "float32 weights", "chopped"])
def test_a_result_file_of_smooth_data(name, tmp_path):
    right, wrong, cause, words = FAULTS[name]
    assert described(report := result_of(tmp_path, right, wrong), cause, words[:1]), str(report)


def test_one_wrong_number_in_a_file_bears_out_no_factor(tmp_path):
    assert result_of(tmp_path, END, "c[1, 1] *= 1.2345; return c").causes == ["unknown"]


PROGRAM = """
import sys
from itertools import product
import numpy as np
{source}
words = iter(open(sys.argv[1]).read().split()[2:])
with open(sys.argv[2], "w") as response:
    for _ in range(int(next(words))):
        _, d, _, _, count = (int(next(words)) for _ in range(5))
        m, kappa = (tuple(int(next(words)) for _ in range(d)) for _ in range(2))
        c = transform(m, kappa, np.array([float(next(words)) for _ in range(count)]))
        print(c.size, *c.ravel().tolist(), file=response)
    print("end", file=response)
open(sys.argv[0] + ".runs", "a").write("x")
"""


def test_a_program_is_started_a_few_times_only(tmp_path):
    right, wrong, cause, words = FAULTS["one axis's own fault"]
    (tmp_path / "p.py").write_text(PROGRAM.format(source=source_with(right, wrong)))
    report = check(command=[sys.executable, tmp_path / "p.py"], **FEW)
    assert described(report, cause, words), str(report)
    assert len((tmp_path / "p.py.runs").read_text()) <= 9


def test_conditions_are_exact_or_refused():
    x, y = np.indices((6, 6)).reshape(2, -1)
    table = {"m_1": x, "y": y}
    comparisons = [("m_1", "=", 0), ("y", "=", 0), ("m_1", "odd"), ("y", ">", 3)]
    vocabulary = Vocabulary([Comparison(*parts) for parts in comparisons], table)
    wanted = (y == 0) | ((x % 2 == 1) & (y > 3))
    condition = vocabulary.exact(wanted, ~wanted, 3)
    assert set(str(condition).split(", or with ")) == {"y = 0", "m_1 odd and y > 3"}
    assert np.array_equal(condition.holds(table), wanted)
    assert vocabulary.exact(wanted, ~wanted, 2) is None and vocabulary.exact(x == 1, x != 1, 6) is None
    assert str(vocabulary.enclosing(x == 1, x != 1)) == "m_1 odd"
