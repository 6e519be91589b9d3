import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcexact import NodeSet, check
from lcexact.testing import assert_conforms, coprime_sizes, kappas, node_sets
from tests.conformance.subjects import ADAPTERS, BROKEN, good

FEW = {"dim": 2, "max_size": 2}


def also(action):
    def subject(m, kappa, values):
        array = good.transform(m, kappa, values)
        action(values)
        return array

    return subject


@pytest.mark.parametrize(
    ("subject", "cause", "output"),
    [
        (also(lambda v: 1 / 0), "raises", "ZeroDivisionError"),
        (also(lambda v: sys.exit(0)), "raises", "SystemExit"),
        (also(lambda v: os._exit(0)), "crashes", ""),
        (also(lambda v: os.kill(os.getpid(), signal.SIGSEGV)), "crashes", "Segmentation fault"),
        (also(lambda v: print("debug\x1b[2J")), "noise", "debug?[2J"),
        (also(lambda v: os.write(2, b"low level")), "noise", "low level"),
        (also(lambda v: v.fill(0)), "changes-input", ""),
        (lambda *a: good.transform(*a) * np.nan, "not-finite", ""),
        (lambda *a: good.transform(*a)[:-1], "wrong-shape", ""),
        (lambda *a: None, "wrong-shape", ""),
    ],
)
def test_faults_of_a_function(subject, cause, output):
    report = check(subject, **FEW)
    assert (report.ok, report.causes) == (False, [cause]) and output in report.output
    assert ElementTree.fromstring(report.to_junit()).get("failures") != "0"


def test_output_can_be_allowed():
    assert check(also(print), allow_output=True, **FEW).ok


@pytest.mark.parametrize(
    ("action", "is_noise"),
    [
        (lambda v: open(__file__).read(), False),  # noqa: SIM115
        (lambda v: warnings.warn("soon", PendingDeprecationWarning, 1), False),
        (lambda v: warnings.warn("a package", ImportWarning, 1), False),
        (lambda v: warnings.warn("silenced by the caller", UserWarning, 1), False),
        (lambda v: warnings.warn("shown", UserWarning, 1), True),
        (lambda v: np.float64(1) / 0, True),
    ],
)
def test_a_warning_is_noise_only_if_plain_python_shows_it(action, is_noise):
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # as a test runner may
        warnings.filterwarnings("ignore", "silenced")
        assert check(also(action), **FEW).causes == (["noise"] if is_noise else [])


def has_ended(pid):
    for _ in range(200):
        status = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        if status.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize("kind", ["function", "command"])
def test_the_time_limit_ends_the_subject_and_its_children(tmp_path, stuck, kind):
    command = [
        "sh",
        "-c",
        f"cd {shlex.quote(str(tmp_path))}; sleep 300 & echo $! > pid; echo started >&2; : > stuck; wait",
    ]
    subject = {"function": lambda *_: subprocess.run(command)} if kind == "function" else {"command": command}
    report = check(**subject, timeout=0.1, **FEW)
    assert (report.causes, report.output) == (["hangs"], "started")
    assert has_ended(int((tmp_path / "pid").read_text()))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lists the children of a process")
def test_the_time_limit_ends_a_child_in_a_session_of_its_own(tmp_path, stuck):
    def subject(*_):
        child = subprocess.Popen(["sleep", "300"], start_new_session=True)
        (tmp_path / "pid").write_text(str(child.pid))
        stuck.touch()
        child.wait()

    assert check(subject, timeout=0.1, **FEW).causes == ["hangs"]
    assert has_ended(int((tmp_path / "pid").read_text()))


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler, so the C adapter is not run")
    path = tmp_path_factory.mktemp("a folder") / "the transform"
    subprocess.run(["cc", "-O2", "-Wall", "-Werror", "-o", path, ADAPTERS / "transform.c", "-lm"], check=True)
    return path


@pytest.mark.parametrize("options", ["--dim 2", "--dim 3 --max-size 70", "--precision single --max-size 9"])
def test_the_c_adapter(cli, program, options):
    assert cli(f"check --command \"'{program}'\" {options} --json").json()["verdict"] == "pass"


@pytest.mark.skipif(
    not shutil.which("octave-cli"), reason="Octave is not installed, so its adapter is not run"
)
def test_the_octave_adapter():
    command = ["octave-cli", "--quiet", "--norc", "--no-history", ADAPTERS / "transform.m"]
    assert assert_conforms(command=command, dim=2, max_size=20, complex_data=True).cases > 500


def test_the_numpy_adapter(cli):
    offers = "--offers nodes,weights,inverse --offers evaluate=evaluate --offers integral"
    result = cli(
        f"check --python '{ADAPTERS}/transform.py:transform' --dim 2 --max-size 33 {offers} --junit out.xml"
    )
    kinds = {test.get("classname") for test in ElementTree.parse("out.xml").getroot()}
    assert result.status == 0 and len(kinds) == 7


@pytest.mark.parametrize(
    ("then", "cause"),
    [
        ('head -c -6 "$2" > "$2.new"; mv "$2.new" "$2"', "cut-off"),
        ('rm "$2"', "cut-off"),
        ('sed -i "2s/.*/NaN/" "$2"', "not-finite"),
        ('sed -i "2s/.*/1,5/" "$2"', "unreadable"),
        ('sed -i -z "s/\\n/,/2g" "$2"; echo " end" >> "$2"', "unreadable"),
        ('sed -i "1s/4/3/; 2d" "$2"', "wrong-shape"),
        ('echo 7 >> "$2"', "unreadable"),
        ('echo >> "$1"', "changes-input"),
        ("echo hello", "noise"),
        ("echo trouble >&2; exit 3", "crashes"),
    ],
)
def test_faults_of_a_program(program, then, cause):
    report = check(command=["sh", "-c", f'"$0" "$1" "$2"; {then}', program], **FEW)
    assert (report.ok, report.causes) == (False, [cause])
    assert report.output == {"noise": "hello", "crashes": "trouble"}.get(cause, "")


def test_a_crash_behind_buffered_output_is_traced_to_its_case(program):
    script = 'grep -q "^1 2 1 0 [0-9]* 3 4 " "$1" && kill -SEGV $$; "$0" "$1" "$2"'
    report = check(command=["sh", "-c", script, program], dim=2, max_size=4)
    assert (report.causes, report.smallest.m) == (["crashes"], (3, 4))


def test_no_shell_runs_a_command(cli, program):
    assert cli(f"check --command \"'{program}' ; touch marker\" --max-size 2").status == 1
    assert not Path("marker").exists()


def test_a_saved_case_replays(cli):
    Path("my code.py").write_text(
        "from tests.conformance.subjects import *\nf = BROKEN['f forgotten'][0]\ng = by_dct\n"
    )
    first = cli("check --python 'my code.py:f' --dim 2 --max-size 8 --json")
    saved = first.json()["replay"]
    again = cli(f"check --python 'my code.py:f' --replay {saved} --json").json()
    assert (first.status, again["cases"], again["smallest"]) == (1, 1, first.json()["smallest"])
    assert cli(f"check --python 'my code.py:g' --replay {saved}").status == 0


def test_a_case_of_version_1_opens():
    path = Path(__file__).parent / "case-version-1.json"
    assert check(good.transform, replay=path).ok
    assert check(BROKEN["real part only"][0], replay=path).causes == ["imaginary-part"]


def test_subjects_that_cannot_be_found(refused):
    Path("empty.py").touch()
    Path("none.json").write_text(json.dumps({"cases": []}))
    assert "no function 'f'" in refused("check --python empty.py:f")
    assert "cannot find" in refused("check --python missing.py:f")
    assert "cannot run" in refused("check --command ./missing")
    assert "no cases" in refused("check --result none.json")
    assert "one subject" in refused("check --dim 2")


def test_assert_conforms_fails_readably(tmp_path):
    with pytest.raises(AssertionError, match=r"(?s)extra index is doubled.*m = \(1, 1\).*replay="):
        assert_conforms(BROKEN["extra index doubled"][0], save=tmp_path / "case.json", **FEW)


@given(coprime_sizes(3), kappas(3), st.sampled_from([None, "reflected", "padua", "general"]), st.data())
def test_strategies(n, kappa, family, data):
    assert NodeSet.lc2(n, kappa).dimension == 3
    nodes = data.draw(node_sets(2, max_size=9, family=family))
    assert nodes.dimension == 2 and max(nodes.m) <= 9
