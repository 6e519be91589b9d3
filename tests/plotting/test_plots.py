import math
from pathlib import Path

import matplotlib
import mpmath
import numpy as np
import pytest

from lcexact import InputError, LimitError, NodeSet, check, interpolate, plotting

matplotlib.use("agg")
from matplotlib import pyplot

CASE = Path(__file__).parents[1] / "conformance" / "case-version-1.json"


@pytest.fixture(autouse=True)
def figures_are_closed():
    pyplot.close("all")
    yield
    pyplot.close("all")


def marked(ax, label):
    (marks,) = (c for c in ax.collections if c.get_label() == label)
    return np.asarray(marks.get_offsets()).tolist()


def extra_doubled(m, kappa, values):
    box = interpolate(NodeSet(m, kappa), values).to_array()
    box[0, -1] *= 2
    return box


def test_nodes_are_marked_by_parity_and_lie_on_their_curves():
    nodes, given = NodeSet((10, 6)), pyplot.subplot()
    assert plotting.plot_nodes(nodes, given) is given
    for r in (0, 1):
        assert marked(given, f"grid $r={r}$") == nodes.points[nodes.parities == r].tolist()
    drawn = np.concatenate([line.get_xydata() for line in given.lines])
    assert len(given.lines) == 2
    assert np.linalg.norm(nodes.points[:, None] - drawn, axis=2).min(axis=1).max() < 0.03
    assert (given.get_xlabel(), given.get_ylabel()) == ("$x_1$", "$x_2$")


def test_the_spectrum_marks_the_extra_index_and_f():
    ax = plotting.plot_spectrum(NodeSet((10, 6)))
    assert (marked(ax, "extra index"), marked(ax, r"$f(\gamma)=1$: squared norm $\times 2$")) == (
        [[0, 6]],
        [[5, 3]],
    )
    assert marked(plotting.plot_spectrum(NodeSet.padua(4)), "extra index") == [[4, 0]]


def test_the_paper_has_twelve_labelled_panels():
    panels = plotting.plot_paper_sets()
    assert len(panels) == 12 and len({ax.get_title().split()[1] for ax in panels}) == 5
    assert all(ax.get_xlabel() and ax.get_ylabel() for ax in panels)
    assert all(ax.get_zlabel() for ax in panels if ax.name == "3d")


@pytest.mark.parametrize("options", [{}, {"digits": 20}, {"exact": True}])
def test_an_interpolant_is_drawn_with_x1_across(options):
    p = interpolate(NodeSet((3, 2)), "x", domain=[(0, 4), (1, 2)], **options)
    image = plotting.plot_interpolant(p).images[0]
    assert list(image.get_extent()) == [0, 4, 1, 2]
    np.testing.assert_allclose(image.get_array()[:, [0, -1]], [[0, 4]] * 201, atol=1e-14)


@pytest.mark.parametrize("f", ["exp(x + y)", lambda x, y: mpmath.exp(x + y)])
def test_the_error_is_taken_in_the_precision_of_the_interpolant(f):
    p = interpolate(NodeSet.padua(25), f, digits=40)
    assert -28 < plotting.plot_error(p, f).images[0].get_array().max() < -24


def test_coefficients_below_the_range_of_doubles_are_drawn():
    ax = plotting.plot_decay(interpolate(NodeSet(200), "exp(x)", digits=450))
    (line,) = (line for line in ax.lines if line.get_label() == "largest from this degree on")
    assert dict(line.get_xydata())[180] == pytest.approx(float(mpmath.log10(2 * mpmath.besseli(180, 1))))


def test_the_line_of_decay_never_rises_and_aliasing_is_explained():
    ax = plotting.plot_decay(interpolate(NodeSet.padua(20), "exp(x*y)", digits=30))
    (line,) = (line for line in ax.lines if line.get_label() == "largest from this degree on")
    assert (np.diff(line.get_ydata()) <= 0).all()
    assert ["aliasing" in text.get_text() for text in ax.texts] == [True]


def test_the_note_on_aliasing_is_true_of_the_rising_branch():
    """exp(xy) has no term T_γ of odd total degree, so c_γ is its coefficient at m − γ, up to sign."""
    coarse = interpolate(NodeSet((20, 21)), "exp(x*y)", digits=50).to_array()
    fine = interpolate(NodeSet((60, 61)), "exp(x*y)", digits=50).to_array()
    assert float(abs(coarse[4, 5] / fine[16, 16])) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("options", [{}, {"digits": 30}])
def test_there_is_no_note_without_a_rising_branch(options):
    assert not plotting.plot_decay(interpolate(NodeSet((41, 42)), "exp(x + y)", **options)).texts


def test_a_slice_names_its_coordinate():
    assert plotting.plot_lebesgue(NodeSet((1, 2, 1))).get_title().endswith("$x_{3}=0$")


def test_the_titles_of_a_row_are_aligned():
    flat, spatial = plotting.plot_paper_sets("2.2")
    flat.figure.draw_without_rendering()
    assert flat.title.get_window_extent().y1 == pytest.approx(spatial.title.get_window_extent().y1, abs=1)


def test_the_lebesgue_function_of_three_nodes():
    values = plotting.plot_lebesgue(NodeSet(2)).lines[0].get_ydata()
    assert (values.min(), values.max()) == pytest.approx((1, 1.25))


def test_a_failed_check_shows_the_wrong_coefficient_alone():
    ax = plotting.plot_check(check(extra_doubled, sizes=[(7, 5)], kappa=(0, 0)))
    assert marked(ax, "wrong coefficient") == [[0, 5]] and len(marked(ax, "correct coefficient")) == 23
    crosses = ax.collections[-1]
    small, large = (sum(crosses.to_rgba(exponent)[:3]) for exponent in (1, 15))
    assert large < small / 2, "a large error must be the darker"


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(InputError, match="the limit is 3"):
        plotting.plot_nodes(NodeSet((2, 3, 5, 7)))
    with pytest.raises(LimitError, match="in a picture"):
        plotting.plot_nodes(NodeSet((1001, 1000)))
    with pytest.raises(InputError, match="projection='3d'"):
        plotting.plot_nodes(NodeSet((2, 3, 5)), pyplot.subplot())
    with pytest.raises(InputError, match="formula or a function"):
        plotting.plot_error(interpolate(NodeSet(1), "x"), [1, 2])
    for draw in (plotting.plot_decay, plotting.plot_interpolant, lambda p: plotting.plot_error(p, math.exp)):
        with pytest.raises(InputError, match="needs an Interpolant"):
            draw(NodeSet(2))


@pytest.mark.parametrize(
    ("line", "name", "start"),
    [
        ("nodes 5,3,2", "a.png", b"\x89PNG"),
        ("7", "a.svg", b"<?xml"),
        ("indices --padua 4", "a.pdf", b"%PDF"),
        ("spectrum 6,2,4 --kappa 0,1,0", "a.PNG", b"\x89PNG"),
        ("lebesgue 3,2,1", "a.png", b"\x89PNG"),
        ("interpolant 9 --expr 'exp(I*x)'", "a.png", b"\x89PNG"),
        ("error 5,4 --expr 'exp(x*y)' --domain 0,1", "a.png", b"\x89PNG"),
        ("error 5,4 --expr 0", "a.png", b"\x89PNG"),
        ("decay 5,4 --expr 0 --digits 20", "a.png", b"\x89PNG"),
        ("paper 2.2", "a.png", b"\x89PNG"),
        (f"check '{CASE}'", "a.png", b"\x89PNG"),
    ],
)
def test_the_command_saves_pictures(cli, line, name, start):
    result = cli(f"plot {line} -o {name}")
    assert (result.status, result.err) == (0, f"saved {name}\n")
    assert Path(name).read_bytes().startswith(start)


def test_a_saved_interpolant_and_a_failed_check_are_drawn(cli):
    cli("interpolate 5,3 --expr x*y --exact -o p.json")
    assert cli("plot decay p.json -o decay.svg").status == 0
    assert cli(f"check --python '{__file__}:extra_doubled' --max-size 5 --plot wrong.svg").status == 1
    assert {path.name for path in Path().glob("*.svg")} == {"decay.svg", "wrong.svg"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("cake 5,3 -o a.png", "choose from nodes"),
        ("nodes 5,3 -o a.jpg", ".png, .svg, .pdf"),
        ("nodes 5,3 --digits 5 -o a.png", "--digits has no bearing"),
        ("error 5,3 -o a.png", "needs --expr"),
        ("paper 4.1 -o a.png", "2.1, 2.2"),
        ("check -o a.png", "one case"),
    ],
)
def test_the_command_refuses_and_leaves_no_file(refused, line, message):
    assert message in refused(f"plot {line}")
    assert not list(Path().iterdir())
