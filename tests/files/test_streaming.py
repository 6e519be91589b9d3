"""Long output is made in blocks: the seams do not show, and memory does not follow the text."""

import csv
import json
import re
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

from lcexact import NodeSet, interpolate, load, save
from lcexact.conformance.reference_data import vector_files
from lcexact.files import node_lists
from lcexact.files.atomic import json_text, write_pieces
from lcexact.files.streaming import BLOCK, LazyList
from lcexact.interpolation.domain import Domain
from lcexact.progress import listening


@pytest.mark.parametrize("length", [0, 1, 3, 4, 7])
@pytest.mark.parametrize("entry", [lambda k: [k, "a"], lambda k: {"k": k}])
def test_a_lazy_list_is_written_like_a_list(entry, length):
    entries = list(map(entry, range(length)))
    lazy = LazyList(length, entries.__getitem__, "", block=3)
    assert json_text({"a": lazy, "b": 1}) == json_text({"a": entries, "b": 1})


@pytest.mark.parametrize("shape", [(), (0,), (BLOCK + 1,), (BLOCK, 3), (2, BLOCK + 1), (2, 50, 50)])
def test_an_array_is_written_like_a_list(shape):
    array = np.arange(np.prod(shape, dtype=int)).reshape(shape)
    line = json.dumps({"name": "x", "a": array.tolist()})
    assert json_text({"cases": [{"name": "x", "a": array}]}) == f'{{\n "cases": [\n  {line}\n ]\n}}'


def test_nodes_over_several_blocks(cli):
    nodes = NodeSet((71, 70))
    assert len(nodes) > BLOCK
    document = cli("nodes 71,70 --json -o n.csv").json()
    assert tuple(document) == node_lists.KEYS
    names = ("indices", "parities", "points", "weights", "spectrum", "squared_norms")
    expected = np.column_stack([getattr(nodes, name) for name in names]).astype(float)
    assert (np.column_stack([document[name] for name in names]) == expected).all()
    saved = np.loadtxt("n.csv", delimiter=",", skiprows=1)
    assert (saved == np.column_stack([expected, range(len(nodes))])).all()
    table = cli("nodes 71,70").out.partition("\n\n")[0].splitlines()
    assert len(set(map(len, table))) == 1
    assert (np.loadtxt(table[1:]) == expected[:, :6]).all()


def test_all_blocks_of_coefficients_end_at_one_decimal_place(cli):
    records = cli("interpolate 21,20 --expr 'exp(x*y)' --digits 8 --json -o p.json").json()["coefficients"]
    assert [record["gamma"] for record in records] == NodeSet((21, 20)).spectrum.tolist()
    assert float(records[-2]["value"]) == 0  # at a place of its own it would show digits
    assert load("p.json").digits == 8


def test_vectors_over_several_blocks(tmp_path):
    values = np.random.default_rng(0).random(2 * BLOCK + 3)
    case = {"m": np.array([1]), "values": values, "coefficients": values[:2], "at": values[:1]}
    for name in ("v.csv", "v.h"):
        vector_files.write(tmp_path / name, [case], None, 0)
    rows = [row for row in csv.reader((tmp_path / "v.csv").read_text().splitlines()) if row[1] == "values"]
    assert [(int(row[2]), float(row[3])) for row in rows] == list(enumerate(values))
    body = re.search(r"lcexact_0_values\[\] = \{(.*?)\}", (tmp_path / "v.h").read_text(), re.DOTALL)[1]
    assert list(map(float.fromhex, body.split(","))) == values.tolist()


def saver(name, m):
    nodes = NodeSet(m)
    for array in ("indices", "parities", "exact_weights", "spectrum", "squared_norms"):
        getattr(nodes, array)
    if name == "p.json":
        p = interpolate(nodes, "exp(x*y)")
        return lambda path: save(p, path)
    return lambda path: node_lists.write(path, node_lists.Listing(nodes, Domain.of(None, 2), None, False))


@pytest.mark.parametrize("name", ["n.csv", "p.json"])
def test_saving_reports_progress_and_its_memory_does_not_grow(tmp_path, name):
    peaks, totals = [], set()
    for m in ((91, 90), (141, 140)):
        work = saver(name, m)
        tracemalloc.start()
        try:
            with listening(lambda task, done, total: totals.add(total)):
                work(tmp_path / name)
            peaks.append(tracemalloc.get_traced_memory()[1])
        finally:
            tracemalloc.stop()
        assert len(NodeSet(m)) in totals
    assert peaks[1] < 1.5 * peaks[0]  # for 2.4 times the nodes


def test_a_failure_halfway_leaves_the_old_file(tmp_path):
    def pieces():
        yield "new"
        raise MemoryError

    (tmp_path / "f").write_text("old")
    with pytest.raises(MemoryError):
        write_pieces(tmp_path / "f", pieces())
    assert list(map(Path.read_text, tmp_path.iterdir())) == ["old"]


def test_text_in_a_mat_file_is_written_with_progress(tmp_path):
    reports = []
    with listening(lambda task, done, total: reports.append(done / total)):
        vector_files.write(tmp_path / "v.mat", [{"values": np.full(200, "0.12345678901234")}], 14, 0)
    assert reports == sorted(reports)
    assert len(set(reports)) > 10
    assert reports[-1] == 1
