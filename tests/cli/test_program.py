import os
import shlex
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

from lcexact import __version__
from lcexact.cli import lcexact, progress_bar
from lcexact.progress import report, steps


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=True).stdout


def test_the_module_runs_and_gives_its_version():
    assert python("-m", "lcexact", "--version") == f"lcexact, version {__version__}\n"


@pytest.mark.parametrize("name", ["", *lcexact.commands])
def test_every_help_has_examples_that_parse(cli, name):
    examples = cli(f"{name} --help").out.partition("Example")[2].partition("\n\n")[0].splitlines()[1:]
    assert examples
    for _, command, *arguments in map(shlex.split, examples):
        assert lcexact.commands[command].make_context(command, arguments).params


@pytest.mark.parametrize("name", lcexact.commands)
def test_every_option_has_a_help_text(name):
    parameters = lcexact.commands[name].params
    assert not [one.name for one in parameters if one.param_type_name == "option" and not one.help]


def test_no_summary_in_the_list_of_commands_is_cut_short(cli):
    assert "..." not in cli("--help").out.partition("Commands:")[2]


def test_help_loads_no_heavy_library():
    program = (
        "import sys; from lcexact.cli import lcexact, run\n"
        "for name in lcexact.commands: run([name, '--help'])\n"
        "print({'sympy', 'scipy', 'matplotlib', 'z3', 'distributed', 'hypothesis'} & set(sys.modules))"
    )
    assert python("-c", program).splitlines()[-1] == "set()"


@pytest.mark.parametrize(
    ("line", "module", "extra"),
    [
        ("plot nodes 5,3 -o a.png", "matplotlib.figure", "plot"),
        ("sweep --dim 1 --max 2 --scheduler 127.0.0.1:1", "distributed", "cluster"),
    ],
)
def test_a_missing_extra_gives_the_command_that_installs_it(refused, monkeypatch, line, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    assert f'pip install ".[{extra}]"' in refused(line)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("interpolate --padua 4 --expr x --digit 30", "no option '--digit'"),
        ("interpolate --padua 4 --expr x + y", "'+' belongs to nothing"),
        ("verify 5,3 --kappa 0 1", "'1' belongs to nothing"),
        ("nodes 5,3 --padua 4", "leave out m"),
    ],
)
def test_a_stray_word_is_named(refused, line, message):
    assert message in refused(line)


def test_claims_may_be_listed_with_commas(cli):
    assert [r["claim"] for r in cli("verify 5,3 --claim 2.6,2.7 --json").json()["results"]] == ["2.6", "2.7"]


def test_a_usage_error_ends_its_sentence_once(refused):
    assert refused("errata 2.6").endswith("(2.6). See --help.\n")
    assert refused("approximate").endswith("'--expr'. See --help.\n")


def test_a_check_without_a_subject_names_the_options(refused):
    assert "--python, --octave, --command" in refused("check --replay case.json")


def test_progress_in_a_log_says_what_is_done_and_how_far(monkeypatch, capsys):
    clock = iter([0, 1, 2, 6, 7, 8, 9, 12, 13, 14])
    monkeypatch.setattr(progress_bar, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    with progress_bar.showing_progress():
        for _ in steps("a", "writing"):
            list(steps(range(4), "sampling"))
        report("searching", 1200, 2000)
    assert capsys.readouterr().err.splitlines() == [
        "lcexact: after 6 s: writing; sampling, 25% (1 of 4)",
        "lcexact: after 13 s: searching, 60% (1,200 of 2,000)",
    ]


# Wherever the work is done, it gets stuck in one call that takes no notice of signals, as FLINT's do.
STUCK_IN_COMPILED_CODE = """
import itertools, os, signal
from lcexact.claims.definitions import Second
from lcexact.cli import main, progress_bar

def stuck(*_):
    sum(itertools.chain(map(os.write, [3], [b"."]), itertools.repeat(0)))

os.dup2(1, 3)
progress_bar.SECONDS_BETWEEN_LINES = 1000
signal.signal(signal.SIGINT, signal.default_int_handler)
Second.norm_exponent = stuck
main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="a patch reaches only forked children")
@pytest.mark.parametrize(
    "line",
    [
        "verify 5,3 --claim 3.9 --workers 1",
        "verify 5,3 --claim 3.9 --workers 2",
        "check --python mine.py:stuck",
    ],
)
def test_ctrl_c_ends_a_command_and_its_children_with_one_line(tmp_path, line):
    (tmp_path / "mine.py").write_text("from __main__ import stuck")
    command = [sys.executable, "-c", STUCK_IN_COMPILED_CODE, *line.split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes) as process:
        process.stdout.read(1)
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=60)  # the pipes end only when no child holds them
    assert (process.returncode, errors.strip()) == (3, b"lcexact: error: interrupted")
