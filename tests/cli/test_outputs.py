"""What a command may write over, and that it says so before its work."""

import json
import os
import shlex
import sys
from pathlib import Path

import pytest

from lcexact import InputError, NodeSet, interpolate, save
from lcexact.files import filled_lists

WRONG = "import numpy\ndef f(m, kappa, values):\n    return numpy.zeros([k + 1 for k in m])\n"
WRITERS = [
    "nodes 2,1 -o {}.json",
    "interpolate 2,1 --expr x -o {}.json",
    "vectors 2,1 -o {}.json",
    "verify 2,1 --claim 2.6 -o {}.json",
    "check --python mine.py:f --size 2,1 --save {}.json",
    "check --python mine.py:f --size 2,1 --junit {}.json",
]


@pytest.fixture
def no_work(monkeypatch):
    def fail(*_, **__):
        raise AssertionError("the work was started")

    for name in ("interpolate.interpolate", "check.check", "verify.verify", "plot._draw"):
        monkeypatch.setattr(f"lcexact.cli.{name}", fail)
    monkeypatch.setattr("lcexact.conformance.reference_data.vectors.cases", fail)
    monkeypatch.setattr("lcexact.files.node_lists.Listing", fail)


@pytest.mark.parametrize("name", ["v.json", "./v.json", "d/../v.json", "soft.json", "hard.json", "up/v.json"])
def test_values_are_spared_under_any_name(refused, no_work, name):
    Path("v.json").write_text("[1, 2, 3]")
    os.mkdir("d")
    os.symlink("v.json", "soft.json")
    os.symlink(".", "up")
    os.link("v.json", "hard.json")
    assert "destroy the input v.json" in refused(f"interpolate 2,1 --values v.json -o {name} --force")
    assert "destroy the input" in refused(f"interpolate 2,1 --values {name} -o v.json")
    assert Path("v.json").read_text() == "[1, 2, 3]"


@pytest.mark.parametrize("option", ["--save", "--junit"])
@pytest.mark.parametrize(
    ("subject", "file"),
    [
        ("--python mine.py:f", "mine.py"),
        ("--python mine.py:f", "imported.py"),
        ("--python mine.py:f --offers inverse=d/other.py:g", "d/other.py"),
        ("--command ./program", "program"),
        ("--command program", "program"),
        ("--command 'python \"my code.py\"'", "my code.py"),
        ("--command 'python -m mine'", "mine.py"),
        ("--command './program --table=d/t.txt'", "d/t.txt"),
        ('--command "octave --eval \\"run(\'mine.m\')\\""', "mine.m"),
        ("--result r.json", "r.json"),
    ],
)
def test_a_subject_is_spared(refused, no_work, monkeypatch, subject, file, option):
    os.mkdir("d")
    Path(file).write_text("kept")
    Path(file).chmod(0o755)
    monkeypatch.setenv("PATH", os.getcwd())
    assert "would destroy the input" in refused(f"check {subject} {option} {shlex.quote(file)} --force")


def test_a_saved_case_is_spared_and_replays_with_the_command_that_saved_it(cli, refused):
    Path("mine.py").write_text(WRONG)
    line = "check --python mine.py:f --size 2,1 --save case.json"
    assert cli(line).status == 1
    case = Path("case.json").read_bytes()
    assert cli(f"{line} --replay case.json").status == 1
    assert "destroy" in refused("check --python mine.py:f --replay case.json --junit case.json")
    assert Path("case.json").read_bytes() == case


@pytest.mark.parametrize("kind", ["interpolant", "check"])
def test_the_input_of_a_picture_is_spared(refused, no_work, kind):
    Path("p.json").write_text("{}")
    os.symlink("p.json", "p.svg")
    assert "destroy the input p.json" in refused(f"plot {kind} p.json -o p.svg")


def test_standard_streams_count_as_files(refused, no_work, monkeypatch):
    Path("v.json").write_text("[1, 2, 3]")
    with open("v.json") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", stream)
        assert "destroy standard input" in refused("interpolate 2,1 --values - -o v.json")
    for line in ("interpolate 2,1 --values v.json", "eval v.json --integral"):
        with open("v.json", "a") as stream, monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream)
            assert "standard output goes into" in refused(line)


def test_two_outputs_need_two_files(refused, no_work):
    assert "are one file" in refused("check --python mine.py:f --save a.json --junit ./a.json")


@pytest.mark.parametrize("line", [*WRITERS, "plot nodes 2,1 -o {}.svg"])
def test_a_target_that_cannot_be_written_is_found_before_the_work(refused, no_work, line):
    ending = Path(line).suffix
    Path(f"kept{ending}").write_text("kept")
    Path(f"kept{ending}").chmod(0o444)
    os.symlink(f"nowhere/a{ending}", f"dangling{ending}")
    os.symlink(f"loop{ending}", f"loop{ending}")
    assert "read-only" in refused(line.format("kept") + " --force")
    assert "no folder" in refused(line.format("dangling"))
    for name in ("loop", "a" * 300, "/proc/a", f"kept{ending}/a"):
        assert "cannot write" in refused(line.format(name))
    assert len(os.listdir()) == 3


def test_a_read_only_file_is_spared_by_save_and_by_a_sweep(refused):
    Path("kept").touch(0o444)
    with pytest.raises(InputError, match="read-only"):
        save(interpolate(NodeSet((2, 1)), "x"), "kept")
    assert "read-only" in refused("sweep --dim 1 --max 2 -o kept")
    assert Path("kept").read_text() == ""


def with_values(lines, heading=",f"):
    return [lines[0] + heading, *(f"{line},0.5" for line in lines[1:])]


def over_weights(lines):
    rows = [line.split(",") for line in lines[1:]]
    return [lines[0], *(",".join([*row[:5], f"0.{k}", *row[6:]]) for k, row in enumerate(rows))]


FILLINGS = {
    "a column": with_values,
    "no heading for it": lambda lines: with_values(lines, ""),
    "only the last row": lambda lines: [*lines[:-1], lines[-1] + ",7"],
    "over the weights": over_weights,
    "semicolons": lambda lines: [line.replace(",", ";") for line in with_values(lines)],
    "R": lambda lines: ['"","i1","row..lcexact.nodes.1.m.5.3.","f"', '"1",0,0,0.5'],
    "Octave": lambda lines: with_values(lines)[1:],
    "coordinates and values alone": lambda lines: ["x1,x2,f", "1,1,0.5"],
    "a comment above": lambda lines: ["# measured", *with_values(lines)],
}


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\r")])
@pytest.mark.parametrize("filling", FILLINGS)
def test_a_filled_table_yields_only_to_force(cli, refused, filling, encoding, newline):
    cli("nodes 5,3 -o n.csv")
    fresh = Path("n.csv").read_text()
    filled = newline.join(FILLINGS[filling](fresh.splitlines())).encode(encoding)
    Path("n.csv").write_bytes(filled)
    assert "--force" in refused("nodes 5,3 -o n.csv")
    assert Path("n.csv").read_bytes() == filled
    assert cli("nodes 5,3 -o n.csv --force").status == 0
    assert Path("n.csv").read_text() == fresh


@pytest.mark.parametrize("line", WRITERS)
def test_no_command_writes_over_filled_json_unless_forced(cli, refused, line):
    Path("mine.py").write_text(WRONG)
    document = cli("nodes 2,1 --json").json() | {"f": [1, 2, 3]}
    filled = json.dumps(document, sort_keys=True, indent=2)
    Path("n.json").write_text(filled)
    assert "filled in" in refused(line.format("n"))
    cli(line.format("n") + " --force")
    assert Path("n.json").read_text() != filled


@pytest.mark.parametrize("ending", ["csv", "tsv", "txt", "json"])
@pytest.mark.parametrize("request_", ["7", "5,3 --exact --domain 0,1/3", "4,6,10 --digits 9 --domain 0,pi"])
def test_an_untouched_list_and_other_files_are_replaced(cli, monkeypatch, request_, ending):
    monkeypatch.setattr(filled_lists, "_CHUNK", 211)
    for old in ("", "old", "1,2,3\n4,5,6", '{"a": 1}'):
        Path(f"n.{ending}").write_text(old)
        assert cli(f"nodes {request_} -o n.{ending}").status == 0
    assert cli(f"nodes 2,1 -o n.{ending}").status == 0


@pytest.mark.parametrize("listing", ["-o p.json", "-o p.json --integral", "--json --integral", ""])
def test_interpolate_obeys_the_limit_on_saved_nodes_before_the_work(refused, no_work, listing):
    assert "prints or saves is 5,000,000" in refused(f"interpolate 4001,4000 --expr x {listing}")


def test_that_limit_does_not_bind_answers_alone(cli, monkeypatch):
    from lcexact import limits

    monkeypatch.setattr(limits, "PRINTED_NODES", limits.Limit(2, "nodes"))
    assert cli("interpolate 5,3 --expr x --integral").status == 0


@pytest.mark.parametrize("orient", ["columns", "index", "split", "records", "table"])
def test_a_filled_table_that_pandas_saved_as_json_is_spared(cli, refused, orient):
    pandas = pytest.importorskip("pandas")
    cli("nodes 3,2 -o n.csv")
    pandas.read_csv("n.csv").assign(f=1.5).to_json("filled.json", orient=orient)
    assert "filled in" in refused("approximate --expr x -o filled.json")
