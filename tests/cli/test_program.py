import shlex
import subprocess
import sys

import pytest

from lcexact import __version__
from lcexact.cli import lcexact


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
