"""The standard streams of the real program."""

import io
import os
import subprocess
import sys

import pytest

from lcexact.cli.console import Console, CutShortError
from lcexact.display import spelled

PROGRAM = [sys.executable, "-m", "lcexact"]
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and limits on a file's size")


def shell(script, cwd, **variables):
    """Run a script in which "$@" is the program."""
    command = ["sh", "-c", script, "sh", *PROGRAM]
    return subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True, check=False)


@posix
@pytest.mark.parametrize(
    ("script", "unbuffered"),
    [
        ('"$@" nodes 2,1 > /dev/full', ""),
        ('ulimit -f 1; "$@" claims --json > out', "1"),  # one write, of which the system takes a part
        ('"$@" --version >&-', ""),
    ],
)
def test_output_that_is_cut_short_is_incomplete(tmp_path, script, unbuffered):
    result = shell(script, tmp_path, PYTHONUNBUFFERED=unbuffered, PYTHONDONTWRITEBYTECODE="1")
    assert result.returncode == 3
    assert result.stderr.count(b"\n") == 1
    assert b"cut short" in result.stderr


@posix
def test_a_lost_message_does_not_read_as_a_refutation(tmp_path):
    assert shell('"$@" nodes 0 2> /dev/full', tmp_path).returncode == 2


@posix
def test_a_reader_that_leaves_early_gives_a_quiet_status_3():
    with subprocess.Popen(
        [*PROGRAM, "nodes", "201,200", "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONUNBUFFERED": "1"},
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.wait() == 3
        assert b"error" not in process.stderr.read().lower()


def test_a_closed_stream_matters_only_once_it_is_needed():
    console = Console(None, essential=True)
    console.flush()
    with pytest.raises(CutShortError):
        console.write("x")
    assert Console(None, essential=False).write("x") == 1


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_table_stays_readable_and_aligned_without_greek(cli, monkeypatch, encoding):
    with monkeypatch.context() as patch:
        raw = io.BytesIO()
        stream = io.TextIOWrapper(io.BufferedWriter(raw), encoding)
        patch.setattr(sys, "stdout", Console(stream, essential=True))
        statuses = [cli(line).status for line in ("verify 3,2", "claims", "errata", "nodes --help")]
    text = raw.getvalue().decode(encoding)
    heading, *rows = text.partition("\n\n")[0].splitlines()
    assert statuses == [0] * 4
    assert "kappa" in heading
    assert "\\u" not in text
    assert "\\x" not in text
    assert {row[heading.index("verdict") :].split()[0] for row in rows} == {"holds", "not-applicable"}


def test_only_what_the_encoding_lacks_is_spelled():
    assert spelled("‖χ_γ‖² ≥ Γ, é, 中", "cp1252") == "||chi_gamma||² >= Gamma, é, \\u4e2d"
    assert spelled("κ′ \udcff", "utf-8") == "κ′ \\udcff"
