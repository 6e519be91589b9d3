import json
import warnings
from fractions import Fraction

import numpy as np
import pytest
import scipy.io

from lcexact import InputError, NodeSet, read_values
from lcexact.formulas.scalars import to_exact

NODES = NodeSet((3, 2))
TEXTS = ["0.5", "-1.25", "3", "0.125", "-7.5", "100.75"]
VALUES = [Fraction(text) for text in TEXTS]
SHUFFLE = [4, 0, 5, 2, 1, 3]


def rows(keys, separator, header=None):
    lines = [separator.join(map(str, [*keys[k].tolist(), TEXTS[k]])) for k in SHUFFLE]
    return "\n".join(([separator.join(header.split())] if header else []) + lines) + "\n"


BY_INDEX, BY_POINT = rows(NODES.indices, ",", "i1 i2 value"), rows(NODES.points, ",", "X Y F")
GOOD = {
    "column": "\n".join(TEXTS),
    "headed column": "temperature\n" + "\n".join(TEXTS),
    "row": ", ".join(TEXTS),
    "row with a title": "Run 3, in kelvin\n" + " ".join(TEXTS),
    "row with decimal commas": ";".join(TEXTS).replace(".", ","),
    "column with decimal commas": "\n".join(TEXTS).replace(".", ","),
    "other numerals": "1/2\n−1.25\n+3.\n1.25D-1\n-15/2\n1.0075e+02\n",
    "indices": BY_INDEX,
    "indices from one": rows(NODES.indices + 1, "\t"),
    "coordinates": BY_POINT,
    "coordinates under other names": rows(NODES.points, ",", "lon lat T"),
    "indices under other names": rows(NODES.indices, ",", "Var1 Var2 Var3"),
    "values without a heading": BY_POINT.replace("F", ""),
    "numbered rows": rows(np.arange(6)[:, None], ",", "Row value"),
    "rounded coordinates": rows(NODES.points + 4e-5, "  "),
    "both": rows(np.hstack([NODES.indices, NODES.points]), " "),
    "numpy header": "# " + rows(NODES.points, " ", "x y value"),
    "semicolons": BY_POINT.replace(",", ";").replace(".", ","),
    "quoted": "\n".join('"' + line.replace(",", '","').replace(".", ",") + '"' for line in BY_POINT.split()),
    "title and blanks": "Results, 2 of 3\n# a comment\n\n" + BY_INDEX.replace("\n", "\r\n,,\r\n"),
    "value first, with labels": "Value,note,J,I\n"
    + "\n".join(f"{v},ok,{j},{i}" for v, (i, j) in zip(TEXTS, NODES.indices)),
    "pandas index": ",x,y,T\n" + "\n".join(f"{k},{line}" for k, line in enumerate(BY_POINT.split()[1:])),
    "units and a fence": "```\n" + BY_POINT.replace("F\n", "F\n[m],[m],-\n") + "```",
    "JSON list": json.dumps([float(v) for v in VALUES]),
    "JSON records": json.dumps([{"index": NODES.indices[k].tolist(), "value": TEXTS[k]} for k in SHUFFLE]),
    "JSON columns": json.dumps({"points": NODES.points[::-1].tolist(), "values": TEXTS[::-1], "m": [3, 2]}),
}


def read(tmp_path, content, name="data.txt", nodes=NODES, **options):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [to_exact(value) for value in read_values(tmp_path / name, nodes, **options).values]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("form", GOOD)
def test_the_same_values_in_every_form(tmp_path, form, encoding):
    assert read(tmp_path, GOOD[form].encode(encoding)) == VALUES


def test_arrays(tmp_path):
    values = np.array(VALUES, dtype=float)
    np.save(tmp_path / "row.npy", values[None])
    np.save(tmp_path / "table.npy", np.c_[NODES.points, values][SHUFFLE])
    scipy.io.savemat(tmp_path / "one.mat", {"anything": values})
    scipy.io.savemat(
        tmp_path / "named.mat", {"points": NODES.points[SHUFFLE], "values": values[SHUFFLE], "m": [3.0, 2]}
    )
    scipy.io.savemat(tmp_path / "matrix.mat", {"M": np.c_[NODES.points, values][SHUFFLE]})
    for name in ("row.npy", "table.npy", "one.mat", "named.mat", "matrix.mat"):
        assert read_values(tmp_path / name, NODES).values.tolist() == VALUES
    np.savez(tmp_path / "other.npz", f=values[SHUFFLE], xy=NODES.points[SHUFFLE])
    with pytest.warns(UserWarning, match="taken for the coordinates"):
        assert read_values(tmp_path / "other.npz", NODES).values.tolist() == VALUES


def test_pickles_are_not_loaded(tmp_path):
    np.save(tmp_path / "objects.npy", np.array(VALUES), allow_pickle=True)
    with pytest.raises(InputError, match="plain numeric arrays"):
        read_values(tmp_path / "objects.npy", NODES)


@pytest.mark.parametrize(
    "text",
    [
        "1+2i\n-j\n",
        "re,im\n1,2\n0,-1\n",
        "(1.0,2.0)\n(0,-1)\n",
        "1 + 2j, -1i",
        '{"values": [[1, 2], [0, -1]]}',
    ],
)
def test_complex_values(tmp_path, text):
    assert read(tmp_path, text, nodes=NodeSet(1)) == [1 + 2j, -1j]


def test_long_decimals_keep_every_digit(tmp_path):
    long = "0." + "1234567890" * 30
    assert read(tmp_path, f"[{long}, 1]", "data.json", NodeSet(1))[0] == Fraction(long)


BAD = [
    ("\n".join(TEXTS[:5]), "5 values, but"),
    ("\n".join([*TEXTS[:2], "", *TEXTS[3:]]), "line 3 is blank"),
    ("\n".join(["NaN", *TEXTS[1:]]), "line 1: 'NaN'"),
    ("\n".join([*TEXTS[:5], "#N/A"]), "line 6: '#N/A'"),
    (BY_INDEX.replace("-7.5", ""), "line 2: the cell in the column 'value' is empty"),
    (BY_INDEX.replace("-7.5", "oops"), "line 2: 'oops'"),
    (BY_INDEX.replace("-7.5", "(7.5)"), r"line 2: '\(7.5\)'"),
    (BY_INDEX.replace("3,1,", "#DIV/0!,1,"), "line 4: '#DIV/0!'"),
    (BY_INDEX.replace("0.125", "-inf"), "line 7: '-inf'"),
    (BY_INDEX.replace("0.125", "0,125"), "line 7: there are 4 cells"),
    (BY_INDEX.replace("3,1,100.75\n", ""), r"no row for the node with index \(3, 1\)"),
    (BY_INDEX.replace("3,1,", "0,0,"), "line 4: .* repeated from line 3"),
    (BY_INDEX.replace("3,1,", "3,2,"), "line 4: this is no node"),
    (rows(NodeSet((3, 2), (0, 1)).points, ",", "x y f"), r"fit kappa = \(0, 1\)"),
    (rows(2 * NODES.points, ",", "x y f"), "domain"),
    (rows(np.hstack([NODES.indices, -NODES.points]), " "), "not those of the index"),
    (rows(np.c_[NODES.indices, range(6)], ",", "i j a b"), "--column: 'a', 'b'"),
    ("1,234\n2,500\n" * 3, "two ways"),
    ("".join(f"{k},5\n" for k in range(6)), "two ways"),
    ("1 2 3 4\n5 6 7 8", "no header"),
    ("[1, 2, null, 4, 5, 6]", "row 3"),
    ("[1, 2, true, 4, 5, 6]", "row 3"),
    ('{"m": [4, 2], "values": [1, 2]}', r"is for m = \(4, 2\)"),
    ("# Created by Octave\n# name: x\n# type: matrix\n# rows: 6\n# columns: 1\n1", "cut off"),
    (rows(np.arange(6)[:, None], ",", "id value"), "out of order"),
    ("words only", "no row of numbers"),
    ("i1,i2,row [lcexact-nodes 1 m=3:2 kappa=0:0 extra_axis=1],value", "no row of numbers"),
    ("", "empty"),
]


@pytest.mark.parametrize(("text", "message"), BAD)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_options_settle_what_is_ambiguous(tmp_path):
    assert read(tmp_path, "1,234\n2,500\n" * 3, decimal_mark=",")[0] == Fraction("1.234")
    assert read(tmp_path, '"1,234"\n"2,500.5"\n' * 3, decimal_mark=".")[:2] == [1234, 2500.5]
    assert read(tmp_path, rows(np.c_[NODES.indices, range(6)], ",", "i j a b"), column="B") == VALUES
