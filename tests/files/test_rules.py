"""The rules of docs/files.md: row labels, names of axes, decimal marks, workbooks and workspaces."""

import json
import re
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from lcexact import InputError, LimitError, NodeSet, check, read_values
from lcexact.files.values import read_points

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NODES = NodeSet((3, 2))
VALUES = [11, -9, 0.5, 9.5, -10.5, -1]  # of x + 10y
ORDER = [4, 1, 5, 2, 3, 0]
TAG_IN_R = '"row..lcexact.nodes.1.m.3.2.kappa.0.0.extra_axis.1."'
LISTED = np.column_stack(
    [
        NODES.indices,
        NODES.parities,
        NODES.points,
        NODES.weights,
        NODES.spectrum,
        NODES.squared_norms,
        range(6),
    ]
).astype(float)


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(text):
    Path("data.txt").write_text(text, encoding="utf-8")
    return "data.txt"


def values_in(path, nodes=None, **options):
    return read_values(path, nodes, **options).values.astype(float).tolist()


def points_in(text, d, **options):
    return read_points(saved(text), d, **options).astype(float).tolist()


def rows(*columns, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in np.column_stack(columns)[ORDER].tolist())


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
@pytest.mark.parametrize(
    "labels",
    [('"2"', '"3"'), ("7", "2"), ("a", "b"), ('"site 1"', '"site 2"'), ('"0.5"', '"-1"'), ("2", "2.1")],
)
@pytest.mark.parametrize("header", ['"x" "y"', "V1 V2"])
def test_a_short_header_means_row_labels(header, labels, delimiter):
    table = [header.split(), [labels[0], "0.3", "0.4"], [labels[1], "0.1", "-0.6"]]
    assert points_in("\n".join(map(delimiter.join, table)), 2) == [[0.3, 0.4], [0.1, -0.6]]
    assert points_in("\n".join(map(delimiter.join, table[:2])), 2) == [[0.3, 0.4]]


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ('"x"\n"2" 0.3', [[0.3]]),
        ('"","x"\n"2",0.3', [[0.3]]),
        ('"t"\n"a" 0,25\n"b" 1,5', [[0.25], [1.5]]),
        ("x,f\n0.3,7", [[0.3]]),
        ("0.3,0.4", [[0.3], [0.4]]),
        ("0 1\n1 0", [[0, 1], [1, 0]]),
        ("0,1\n1,0", [[0, 1], [1, 0]]),
        ("x y\n0.3 0.4 7\n0.1 0.6 8", [[0.3, 0.4], [0.1, 0.6]]),
        ("Points\n1 0\n2 3", [[1, 0], [2, 3]]),
        ("Run 3\n0.3 0.4", [[0.3, 0.4]]),
        ('"","u","v","w"\n"2",0.3,0.4,0.25\n"3",0.1,-0.6,0.35', [[0.3, 0.4, 0.25], [0.1, -0.6, 0.35]]),
        ("id,u,v,w,weight\n4,0.3,0.4,0.25,1", [[0.3, 0.4, 0.25]]),
        ("u,v,w\n0.3,0.4,1", [[0.3, 0.4]]),
    ],
)
def test_the_columns_of_points(text, points):
    assert points_in(text, len(points[0])) == points


@pytest.mark.parametrize("point", ["(0.3),(0.4)", "1-,2", "about 0.3,0.4", "0.3,O.4", "1,oops"])
def test_a_mistyped_first_point_is_not_lost(point):
    with pytest.raises(InputError, match="line 2"):
        points_in(f"x,y\n{point}\n0.1,0.2\n0.5,0.6", 2)


def test_sorted_tables_of_r():
    labels = [f'"{k + 1}"' for k in range(6)]
    assert values_in(saved(f'{TAG_IN_R} "value"\n' + rows(labels, range(6), VALUES))) == VALUES
    header = f'"i1" "i2" "parity" "x1" "x2" "weight" "gamma1" "gamma2" "squared_norm" {TAG_IN_R} "value"\n'
    assert values_in(saved(header + rows(labels, LISTED, VALUES))) == VALUES
    with pytest.raises(InputError, match="out of order"):
        values_in(saved('"value"\n' + rows(labels, VALUES)), NODES)


@pytest.mark.parametrize("m", ["5", "3,2"])
def test_values_added_without_a_heading(cli, m):
    cli(f"nodes {m} -o n.csv")
    header, *lines = Path("n.csv").read_text().splitlines()
    assert values_in(saved(header + "\n" + rows(lines, VALUES, delimiter=","))) == VALUES


def test_an_axis_may_be_called_w():
    nodes = NodeSet((1, 1, 2))
    table = np.column_stack([nodes.points, range(len(nodes))])[::-1]
    np.savetxt("data.txt", table, header="u v w f", comments="")
    assert values_in("data.txt", nodes) == list(range(len(nodes)))


@pytest.mark.parametrize(
    "text",
    ["x,t\n3,5", "X;T\n3;5", "t,f,x\n5,0,3", "# x t\n3 5", "x2,x1\n3,5", "a,b\n5,3", '{"x": 3, "t": 5}'],
)
def test_points_are_matched_to_the_variables_by_name(text):
    assert points_in(text, 2, variables=("t", "x")) == [[5, 3]]


def test_a_column_is_never_taken_for_another_variable():
    assert points_in("t,T\n3,5", 2, variables=("T", "t")) == [[5, 3]]
    with pytest.raises(InputError, match="head the columns t, x"):
        points_in("x,u\n3,5", 2, variables=("t", "x"))


def test_the_default_names_are_read_axis_by_axis_whatever_the_variables():
    for text in ("x,y\n3,5", "y,x\n5,3"):
        with pytest.warns(UserWarning, match="the column 'x' as t, 'y' as x"):
            assert points_in(text, 2, variables=("t", "x")) == [[3, 5]]


@pytest.mark.parametrize(
    ("coordinates", "cells", "values"),
    [
        ("1,0 0 -1", "5.830 -100 1.738", [5830, -100, 1738]),
        ("1.0 0 -1", "5,830 -100 1,738", [5830, -100, 1738]),
        ("1 0 -1", "5.830 2,5 1", [5830, 2.5, 1]),
        ("1 0 -1", "5.830 1.234.567 1", [5830, 1234567, 1]),
        ("1,0 0 -1", "5,830 -100 1,738", [5.83, -100, 1.738]),
        ("1,0 0 -1", "5.830 0.25 100", [5.83, 0.25, 100]),  # a program added points to a table with commas
        ("1.0 0 -1", "5,830 0,25 100", [5.83, 0.25, 100]),
        ("1 0 -1", "1.125 2 3.375", [1.125, 2, 3.375]),
        ("1 0 -1", "1'250.5 2 -3'000", [1250.5, 2, -3000]),
        ("1,0 0 -1", "1.125 2.500 3.375", None),
        ("1 0 -1", "5.830 0.5 2,5", None),
    ],
)
@pytest.mark.parametrize("delimiter", [";", "\t"])
def test_the_other_numbers_settle_the_decimal_mark(coordinates, cells, values, delimiter):
    path = saved("\n".join(map(delimiter.join, zip(["x", *coordinates.split()], ["f", *cells.split()]))))
    if values:
        assert values_in(path, NodeSet(2)) == values
    else:
        with pytest.raises(InputError, match="line 2: .*--decimal-mark"):
            values_in(path, NodeSet(2))
        assert values_in(path, NodeSet(2), decimal_mark=",")[0] in (1125, 5830)


def test_a_no_break_space_groups_thousands_unless_it_parts_the_cells():
    assert values_in(saved("x;f\n1;3\u00a0169,25\n-1;2"), NodeSet(1)) == [3169.25, 2]
    assert values_in(saved("3\u202f169,25\n-2,5"), NodeSet(1)) == [3169.25, -2.5]
    assert values_in(saved("1\u00a0250\n0\u00a07"), NodeSet(1)) == [7, 250]


@pytest.mark.parametrize("bound", ["atan2(1,2)", "e"])
def test_any_bound_survives_in_a_node_list(cli, refused, bound):
    assert cli(f"nodes 2 --domain '0,{bound}' -o n.csv").status == 0
    assert cli(f"nodes 2 --domain '0,{bound}' -o n.csv").status == 0  # it is not filled in
    header, *lines = Path("n.csv").read_text().splitlines()
    for heading in (header, header.replace('"', "")):  # version 0.1 wrote no quotes
        Path("n.csv").write_text(
            "\n".join([heading + ",f", *(f"{line},{k}" for k, line in enumerate(lines))])
        )
        assert cli(f"interpolate --values n.csv --at '{bound}' --json").json()["at"][0]["value"] == 0
    assert "filled in" in refused("nodes 2 -o n.csv")


def workbook(table, result=b"", asks_to_compute=True):
    """Each formula has this stored result. XlsxWriter stores 0."""
    book = pytest.importorskip("openpyxl").Workbook()
    book.calculation.fullCalcOnLoad = asks_to_compute
    for row in table:
        book.active.append(row)
    book.save("draft.xlsx")
    with zipfile.ZipFile("draft.xlsx") as draft, zipfile.ZipFile("a.xlsx", "w") as final:
        for name in draft.namelist():
            final.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>" + result + b"</v>", draft.read(name)))
    return "a.xlsx"


def test_formulas_that_were_never_computed_are_not_zeros():
    table = [["x", "a", "b"], [1, 5, "=A2"], [-1, 7, "=A3"]]
    for result in (b"", b"0"):
        with pytest.raises(InputError, match="line 2: .*'=A2', was never computed; open the file"):
            values_in(workbook(table, result), NodeSet(1), column="b")
        with pytest.raises(InputError, match="--column: 'a', 'b'"):
            values_in("a.xlsx", NodeSet(1))
        assert values_in("a.xlsx", NodeSet(1), column="a") == [5, 7]
    assert values_in(workbook(table, b"3"), NodeSet(1), column="b") == [3, 3]
    assert values_in(workbook(table, b"0", asks_to_compute=False), NodeSet(1), column="b") == [0, 0]


def test_without_a_mark_a_point_is_decimal_except_beside_hundreds_between_semicolons():
    with pytest.warns(UserWarning, match="'5.830' is read with a decimal mark"):
        assert values_in(saved("5.830\n-100\n1.738"), NodeSet(2)) == [5.83, -100, 1.738]
    with pytest.raises(InputError, match="line 2: .*--decimal-mark"):
        values_in(saved("x;f\n1;5.830\n0;-100\n-1;1.738"), NodeSet(2))


def test_the_numbers_of_a_workbook_have_no_language():
    path = workbook([["x", "f"], ["1,0", 5.831], [0, 225], [-1, "2,5"]])
    assert values_in(path, NodeSet(2)) == values_in(path, NodeSet(2), decimal_mark=",") == [5.831, 225, 2.5]


def test_other_spreadsheets_are_told_how_to_be_saved():
    with zipfile.ZipFile("a.ods", "w") as archive:
        archive.writestr("content.xml", "<office:document-content/>")
    Path("a.xls").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600))
    for path in ("a.ods", "a.xls", saved('<?xml version="1.0"?>\n<Workbook/>')):
        with pytest.raises(InputError, match="save it as .xlsx or CSV"):
            values_in(path, NODES)


def hdf5(version="7.3", **variables):
    """A tuple stands for an array of that shape, which takes no room in the file."""
    with pytest.importorskip("h5py").File("a.mat", "w", userblock_size=512) as file:
        for name, array in variables.items():
            if isinstance(array, tuple):
                file.create_dataset(name, array, float, chunks=True)
            else:
                file[name] = np.atleast_2d(array).T.astype(float)
            file[name].attrs["MATLAB_class"] = np.bytes_("double")
    with open("a.mat", "r+b") as stream:
        stream.write(f"MATLAB {version} MAT-file".encode().ljust(124) + b"\0\2IM")
    return "a.mat"


def mat(**variables):
    scipy.io.savemat("a.mat", variables)
    return "a.mat"


def npz(**variables):
    np.savez("a.npz", **variables)
    return "a.npz"


def octave(**variables):
    blocks = []
    for name, array in variables.items():
        matrix = np.atleast_2d(array).tolist()
        blocks.append(f"# name: {name}\n# type: matrix\n# rows: {len(matrix)}\n# columns: {len(matrix[0])}")
        blocks += [" ".join(map(str, row)) for row in matrix]
    return saved("\n".join(blocks))


def in_json(**variables):
    return saved(json.dumps(variables, default=np.ndarray.tolist))


@pytest.mark.parametrize("write", [mat, hdf5, npz, octave, in_json])
def test_a_workspace(write):
    points, values = NODES.points[ORDER], np.array(VALUES)[ORDER]
    clutter = {"B": np.eye(4), "x": np.linspace(0, 1, 9), "M": 0.5}
    assert values_in(write(A=LISTED, X=NODES.points, values=VALUES)) == VALUES
    assert values_in(write(A=LISTED, X=points, values=values, **clutter)) == VALUES
    assert values_in(write(points=points, X=2 * points, f=values, **clutter), NODES) == VALUES
    assert values_in(write(v=VALUES, B=np.eye(4)), NODES) == VALUES
    assert read_points(write(P=points, c=[1, 2, 3]), 2).astype(float).tolist() == points.tolist()
    for misfit in ({"points": points.T}, {"x": points[:, 0], "y": points[1:, 1]}):
        with pytest.raises(InputError, match="lists of one length"):
            values_in(write(values=values, **misfit), NODES)
    with pytest.raises(InputError, match="lists of one length"):
        values_in(write(values=np.eye(101), u=VALUES), NODES)


@pytest.mark.parametrize("write", [mat, hdf5, npz])
def test_large_arrays_are_loaded_only_when_needed(write):
    nodes = NodeSet(20_000)
    values = np.arange(len(nodes), dtype=float)
    path = write(B=np.zeros((1000, 1000)), values=values)
    assert values_in(path, nodes) == values.tolist()
    tracemalloc.start()
    try:
        read_values(path, nodes)
        assert tracemalloc.get_traced_memory()[1] < 4e6  # half of B
    finally:
        tracemalloc.stop()


def test_what_nobody_asked_for_is_no_reason_to_refuse():
    huge = (10**6, 10**6)
    assert values_in(hdf5(A=huge, values=VALUES), NODES) == VALUES
    assert check(result=hdf5(A=huge, m=[2], values=[5, 2, -1], coefficients=[2, 3, 0])).ok
    assert values_in(npz(values=VALUES, options=np.array({"a": 1})), NODES) == VALUES
    with pytest.raises(InputError, match="'values' is a pickled object"):
        values_in(npz(values=np.array(VALUES, dtype=object), u=VALUES), NODES)


def test_an_octave_range_is_not_written_out():
    text = "# name: t\n# type: double_range\n# base, limit, increment\n1 2e8 1\n"
    with pytest.raises(LimitError, match="200,000,000"):
        values_in(saved(text), NODES)
    assert values_in(saved(text + Path(octave(values=VALUES)).read_text()), NODES) == VALUES


def test_hdf5_is_known_by_its_content():
    assert values_in(hdf5("7.0", values=VALUES), NODES) == VALUES
