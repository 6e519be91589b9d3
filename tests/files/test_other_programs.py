"""Files as R, pandas, Octave, MATLAB, Fortran, Mathematica and spreadsheets write them."""

import json
import re
import shutil
import subprocess
import sys
import warnings
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
from click.testing import CliRunner

from lcexact import InputError, NodeSet, check, interpolate, read_values, save
from lcexact.cli import evaluate
from lcexact.cli import interpolate as interpolate_command
from lcexact.cli import nodes as nodes_command
from lcexact.files.values import read_points

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NODES = NodeSet((10, 6))
X, Y = NODES.points.T
VALUES = 1000 * (2 + X**3 * Y - 3 * X + Y**2 / 7)  # it lies in the space, so it is its own interpolant
RIGHT = 1000 * (2 + 0.3**3 * 0.5 - 0.9 + 0.25 / 7)
POINTS = [[0.3, 0.5], [-0.25, 0.125], [1, 0], [0.75, -0.9]]


def lines(pattern, *columns):
    return "".join(pattern.format(*row) + "\n" for row in zip(*(np.asarray(c).tolist() for c in columns)))


def run(command, *arguments, stdin=None):
    result = CliRunner().invoke(command.command, list(map(str, arguments)), stdin, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def value_at(path, *arguments, stdin=None):
    output = run(interpolate_command, *arguments, "--values", path, "--at", "0.3,0.5", "--json", stdin=stdin)
    return float(json.loads(output)["at"][0]["value"])


@pytest.fixture
def file(tmp_path):
    def written(text, name="data.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


@pytest.fixture
def node_list(tmp_path):
    """The header and the rows that `lcexact nodes` writes."""

    def listed(*arguments):
        run(nodes_command, *arguments, "-o", tmp_path / "nodes.csv")
        header, *rows = (line.split(",") for line in (tmp_path / "nodes.csv").read_text().splitlines())
        return header, rows

    return listed


def table(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def octave_matrix(name, matrix):
    matrix = np.atleast_2d(matrix)
    head = f"# name: {name}\n# type: matrix\n# rows: {len(matrix)}\n# columns: {matrix.shape[1]}\n"
    return head + table(matrix.tolist()).replace(",", " ") + "\n\n"


def wrapped(width, label=""):
    starts = range(0, len(VALUES), width)
    return "".join(
        label.format(k + 1) + " ".join(f"{v:.7g}" for v in VALUES[k : k + width]) + "\n" for k in starts
    )


def matlab_row(factor):
    blocks = (
        f"  Columns {k + 1} through {k + 13}\n\n" + "".join(f"{v / 1000:19.15f}" for v in VALUES[k : k + 13])
        for k in (0, 13, 26)
    )
    return f">> v\nv =\n\n   {factor} *\n\n" + "\n\n".join(blocks)


BALLS = lines("[{!r} +/- 4.1e-15]", VALUES)
OCTAVE = "# Created by Octave 7.3.0\n"
LABELLED = {
    name: dict(enumerate(c.tolist())) for name, c in (("x", X[::-1]), ("y", Y[::-1]), ("v", VALUES[::-1]))
}
TEXTS = {
    "MATLAB column": "v =\n\n  1.0e+03 *\n\n" + lines("   {:.15f}", VALUES / 1000),
    "MATLAB row": matlab_row("1.0e+03"),
    "pandas series": ",0\n" + lines("{},{}", range(39), VALUES),
    "pandas frame": ",0,1,2\n" + lines("{},{},{},{}", range(39), X[::-1], Y[::-1], VALUES[::-1]),
    "pandas JSON": json.dumps(LABELLED),
    "pandas JSON series": json.dumps(dict(enumerate(VALUES))),
    "pandas JSON split": json.dumps({"columns": list("xyv"), "data": np.c_[X, Y, VALUES][::-1].tolist()}),
    "pandas series without a header": lines("{},{}", range(39), VALUES),
    "MATLAB literal": "[" + lines("{} {} {};", X, Y, VALUES).replace("\n", "")[:-1] + "]",
    "MATLAB matrix": "B =\n\n" + lines("  {}  {}  {}", X[::-1], Y[::-1], VALUES[::-1]),
    "remarks without a factor": "# a 100 x 100 mesh (1000 steps), f = 100*x\n" + lines("{}", VALUES),
    "R vector": '"","x"\n' + lines('"{}",{}', range(1, 40), VALUES),
    "R table": '"x"\n' + lines('"{}" {}', range(1, 40), VALUES),
    "Octave": OCTAVE + "".join(map(octave_matrix, "xyv", (X[::-1], Y[::-1], VALUES[::-1]))),
    "Octave struct": OCTAVE
    + "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n"
    + octave_matrix("m", [10, 6])
    + octave_matrix("v", VALUES),
    "Mathematica": lines("{:.16f}*^3", VALUES / 1000),
    "Mathematica list": "{" + lines("{:.16f}`16.*^3,", VALUES / 1000)[:-2] + "}",
    "NumPy": np.array2string(VALUES, precision=17),
    "balls": BALLS,
    "balls in a table": lines("{} {} {} ± 1e-15", X, Y, VALUES),
}


@pytest.mark.parametrize("form", TEXTS)
def test_text_from_a_file_or_a_pipe(file, form):
    assert value_at(file(TEXTS[form]), "10,6") == pytest.approx(RIGHT, rel=1e-13)
    assert value_at("-", "10,6", stdin=TEXTS[form].encode()) == pytest.approx(RIGHT, rel=1e-13)


@pytest.mark.parametrize("text", [wrapped(5), wrapped(6, "[{}] ")])
def test_values_that_fill_the_lines(file, text):
    assert value_at(file(text), "10,6") == pytest.approx(RIGHT, rel=1e-6)


def test_fortran_drops_the_e_of_a_long_exponent(file):
    text = lines("  {:.16E}  {:.16E}  {:.16E}", X, Y, VALUES * 1e-120).replace("E-1", "-1")
    assert value_at(file(text), "10,6") * 1e120 == pytest.approx(RIGHT, rel=1e-13)
    assert interpolate(NodeSet(1), ["3.5-117"] * 2)(0) == -113.5


COLUMN = lines("{}", VALUES)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("443.28\n" + COLUMN, "line 1: the first row, '443.28'.*--header"),
        (matlab_row("1.0e+03").replace("Columns 14", "Columns 15"), "column 14 should come next"),
        (TEXTS["MATLAB column"] + "1.0e+02 *\n1.5", "a second array"),
        (wrapped(3), "no node"),
        (TEXTS["Octave"][:-60], "cut off"),
        (TEXTS["Octave"] + octave_matrix("u", VALUES), "--column: 'v', 'u'"),
        ("value,row.lcexact.nodes.1.m\n" + lines("{},{}", VALUES, range(39)), "is damaged"),
    ],
    ids=range(7),
)
def test_what_may_change_the_meaning_is_named(file, text, message):
    with pytest.raises(InputError, match=message):
        value_at(file(text), "10,6")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Run 3 of 7\nvalue\n" + COLUMN, "line 1: 'Run 3 of 7' is taken for a title"),
        ("# domain = 0, 1\n" + COLUMN, "the comment '# domain = 0, 1' is not read"),
        ("# scale factor: 0.01\n" + COLUMN, "line 1: the comment '# scale factor: 0.01'"),
        (COLUMN + "% all x1000", "line 40: the comment '% all x1000'"),
        ("Values ×10^3\n" + COLUMN, "the values below 'Values ×10\\^3' are read as written"),
        ("x,y,value\n[m],[m],[1e-3]\n" + lines("{},{},{}", X, Y, VALUES), "line 2: .*1e-3"),
        (json.dumps({"scale": 1000, "values": VALUES.tolist()}), "'scale'.* not read"),
        ("# step 1\n" * 9 + COLUMN, "4 more such lines"),
    ],
    ids=range(8),
)
def test_skipped_text_with_a_number_is_quoted_and_changes_nothing(file, text, note):
    with pytest.warns(UserWarning, match=note):
        values = read_values(file(text), NODES).values
    assert values.astype(float).tolist() == VALUES.tolist()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("remark", ["All in thousands", "# lcexact nodes", "# [lcexact-nodes 1 m=10:6]"])
def test_other_skipped_text_is_silent(file, remark):
    assert len(read_values(file(f"{remark}\nvalue\n{COLUMN}"), NODES).values) == len(NODES)


def test_options_settle_a_header_and_a_variable(file):
    assert value_at(file("443.28\n" + COLUMN), "10,6", "--header") == pytest.approx(RIGHT)
    workspace = TEXTS["Octave"] + octave_matrix("u", 2 * VALUES) + octave_matrix("other", [1, 2, 3])
    assert value_at(file(workspace), "10,6", "--column", "v") == pytest.approx(RIGHT)


def as_r(header):
    return [[re.sub(r"\W", ".", name) for name in header]]


def as_matlab(header):
    joined = (re.sub(r" (.)", lambda letter: letter[1].upper(), name) for name in header)
    return [[re.sub(r"\W", "_", name)[:63] for name in joined]]


HEADERS = {
    "R": as_r,
    "MATLAB": as_matlab,
    "none": lambda header: [],
    "zeros": lambda header: [[0] * len(header)],
    "numbered": lambda header: [[f"V{k + 1}" for k in range(len(header))]],
}


@pytest.mark.parametrize("rewrite", HEADERS)
@pytest.mark.parametrize(
    ("naming", "nodes"),
    [(["--padua", 4], NodeSet.padua(4)), (["10,6"], NODES), (["3,2,2"], NodeSet((3, 2, 2)))],
)
def test_the_node_set_survives_its_header(file, node_list, rewrite, naming, nodes):
    header, rows = node_list(*naming)
    filled = [[*row, k + 0.5] for k, row in enumerate(rows)][::-1]
    found = read_values(file(table(HEADERS[rewrite]([*header, "value"]) + filled)))
    assert (found.nodes.m, found.nodes.kappa, found.nodes.extra_axis) == (
        nodes.m,
        nodes.kappa,
        nodes.extra_axis,
    )
    assert list(map(float, found.values)) == [k + 0.5 for k in range(len(nodes))]


@pytest.mark.parametrize("rewrite", HEADERS)
@pytest.mark.parametrize("box", ["-2,1.5,0,3", "0,pi,0,1", "-1,1.0001,-1,1"])
def test_the_box_survives_or_is_asked_for(file, node_list, rewrite, box):
    header, rows = node_list("10,6", "--domain", box)
    filled = [[*row, float(row[3]) * float(row[4])] for row in rows]
    path = file(table(HEADERS[rewrite]([*header, "value"]) + filled))
    assert value_at(path, "--domain", box) == pytest.approx(0.15)
    if rewrite == "R" and "pi" not in box:
        assert value_at(path) == pytest.approx(0.15)
    else:
        with pytest.raises(InputError, match="give them with --domain"):
            value_at(path)


@pytest.mark.skipif(not shutil.which("octave-cli"), reason="Octave is not installed")
def test_the_route_through_octave(tmp_path, node_list):
    node_list("--padua", 4)
    script = """M = csvread('nodes.csv'); f = @(x, y) y .^ 4 + M(1) + x .^ 4; v = f(M(:, 4), M(:, 5));
        csvwrite('filled.csv', [M v]); label = 'run'; c = {1, 'a'}; save all.mat; save -v7 binary.mat M v"""
    subprocess.run(["octave-cli", "--quiet", "--no-history", "--eval", script], cwd=tmp_path, check=True)
    for name, options in (("filled.csv", []), ("all.mat", ["--column", "v"]), ("binary.mat", [])):
        assert value_at(tmp_path / name, *options) == pytest.approx(0.3**4 + 0.5**4)


def write_workbook(path, rows):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def write_matlab_73(path, **fields):
    """One struct with these fields."""
    with pytest.importorskip("h5py").File(path, "w", userblock_size=512) as hdf5:
        struct = hdf5.create_group("s")
        struct.attrs["MATLAB_class"] = np.bytes_("struct")
        for name, array in fields.items():
            struct[name] = np.atleast_2d(array).T.astype(float)
            struct[name].attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    return path


def test_binary_files(tmp_path, node_list):
    header, rows = node_list("10,6")
    cells = [[None, *header, "value"], *([k, *map(float, row), VALUES[k]] for k, row in enumerate(rows))]
    fields = {"m": [10, 6], "points": NODES.points[::-1], "v": VALUES[::-1]}
    scipy.io.savemat(tmp_path / "struct.mat", {"s": fields})
    workbook, matlab = (
        write_workbook(tmp_path / "a.xlsx", cells),
        write_matlab_73(tmp_path / "a.mat", **fields),
    )
    for path in (tmp_path / "struct.mat", workbook, matlab):
        assert value_at(path) == pytest.approx(RIGHT, rel=1e-13)
        assert value_at("-", stdin=path.read_bytes()) == pytest.approx(RIGHT, rel=1e-13)
        with pytest.raises(InputError, match="cannot read"):
            value_at("-", stdin=path.read_bytes()[:700])


def test_a_formula_without_a_result_is_named(tmp_path):
    with pytest.raises(InputError, match="line 2: the formula in column 2"):
        read_values(
            write_workbook(tmp_path / "a.xlsx", [["x", "value"], [1, "=A2"], [-1, "=A3"]]), NodeSet(1)
        )


def test_a_sheet_of_notes_is_passed_with_a_note(tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.append(["Notes"])
    book.create_sheet("Data").append([3, 4])
    book.save(tmp_path / "a.xlsx")
    with pytest.warns(UserWarning, match="'Data' is read, and not 'Sheet'"):
        assert read_values(tmp_path / "a.xlsx", NodeSet(1)).values.tolist() == ["3", "4"]


def test_signs_in_a_result(file):
    assert check(result=file("m,values,coefficients\n1,5,2\n,−1,3")).ok
    with pytest.raises(InputError, match="no clear sign"):
        check(result=file("m,values,coefficients\n1,5,2\n,(1),3"))


def test_a_missing_extra_gives_the_install_command(tmp_path, monkeypatch):
    paths = write_workbook(tmp_path / "a.xlsx", [[1], [2]]), write_matlab_73(tmp_path / "a.mat", v=[1, 2])
    for module, path in zip(("openpyxl", "h5py"), paths):
        monkeypatch.setitem(sys.modules, module, None)
        with pytest.raises(ImportError, match=r'pip install "\.\[files\]"'):
            read_values(path, NodeSet(1))


def test_points(file, tmp_path):
    numbered = [[f'"{k + 1}"', *point] for k, point in enumerate(POINTS)]
    paths = [
        file(table([['""', '"V1"', '"V2"'], *numbered]), "r.csv"),
        file(table([["", 0, 1], *numbered]), "pandas.csv"),
        file(OCTAVE + octave_matrix("P", POINTS)),
        write_workbook(tmp_path / "a.xlsx", POINTS),
        write_matlab_73(tmp_path / "a.mat", P=POINTS),
    ]
    for path in paths:
        assert read_points(path, 2).astype(float).tolist() == POINTS


@pytest.mark.parametrize(("limit", "step", "count"), [(1, 0.25, 9), (-0.7, 0.1, 4), (0.9, 0.5, 4)])
def test_an_octave_range(file, limit, step, count):
    path = file(f"{OCTAVE}# name: x\n# type: double_range\n# base, limit, increment\n-1 {limit} {step}\n\n")
    assert read_points(path, 1)[:, 0].tolist() == pytest.approx([-1 + k * step for k in range(count)])


def test_the_header_of_pandas_may_be_a_point(tmp_path):
    save(interpolate(NODES, VALUES), tmp_path / "p.json")

    def found(*options):
        arguments = (tmp_path / "p.json", "--points", "-", "--json", *options)
        return json.loads(run(evaluate, *arguments, stdin=table([[0, 1], *POINTS])))["at"]

    with pytest.warns(UserWarning, match="'0, 1' is read as a point; .*--header"):
        assert len(found()) == 5
    assert (len(found("--header")), len(found("--no-header"))) == (4, 5)
    assert found("--header")[0]["value"] == pytest.approx(RIGHT)


@pytest.mark.parametrize("error", [0, 1])
def test_results_in_every_format(file, tmp_path, monkeypatch, error):
    # 2 + 3x at the nodes 1, 0, −1
    record = {"m": [2], "values": [5, 2, -1], "coefficients": [2, 3, error]}
    rows = [list(record), [2, 5, 2], [None, 2, 3], [None, -1, error]]
    paths = [
        file(OCTAVE + "".join(map(octave_matrix, record, record.values()))),
        file(table(rows).replace("None", ""), "a.csv"),
        write_workbook(tmp_path / "a.xlsx", rows),
        write_matlab_73(tmp_path / "a.mat", **record),
    ]
    for path in paths:
        assert check(result=path).ok == (not error)
    with paths[0].open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        assert check(result="-").ok == (not error)


@pytest.mark.parametrize(("pattern", "given"), [("{:.5g}", 5), ("{:.3e}", 4), ("{:.18e}", 17)])
def test_a_note_on_more_digits_than_the_file_has(file, pattern, given):
    nodes, values, _ = read_values(file(lines(pattern, VALUES)), NODES)
    with pytest.warns(UserWarning, match=f"about ({given}|{given - 1}) digits, but 50"):
        interpolate(nodes, values, digits=50)


@pytest.mark.parametrize(
    ("values", "digits"),
    [
        (["1", "200", "-31415926"], 50),
        (["0.25", "1.500000000000000000e+00", "-3.0625"], 50),
        (["1/3", "0.1", "sqrt(2.345)"], 50),
        (np.array([0.25, 3, 1e15]), 50),
        (["0." + "142857" * 9] * 3, 50),
        (np.array([np.pi, np.e, 1 / 3]), 20),
    ],
)
def test_no_note_on_data_that_has_the_digits(values, digits):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert interpolate(NodeSet(2), values, digits=digits).nodes == NodeSet(2)


def test_a_note_on_doubles():
    with pytest.warns(UserWarning, match="about 16 digits"):
        interpolate(NodeSet(2), np.array([np.pi, np.e, 1 / 3]), digits=50)


def test_radii_are_carried_or_refused(file):
    values = read_values(file(BALLS), NODES).values
    with pytest.raises(InputError, match="ask for at most 12"):
        interpolate(NODES, values, digits=50)
    with pytest.raises(InputError, match="radii"):
        interpolate(NODES, values, exact=True)
    assert Fraction(str(interpolate(NODES, values, digits=12).radii[0])) >= Fraction("4.1e-15")
    with pytest.warns(UserWarning, match="drops the radii"):
        interpolate(NodeSet(1), ["[1 +/- 0.001]", "2"])
    with pytest.raises(InputError, match="has a radius"):
        read_points(file(BALLS), 1)
