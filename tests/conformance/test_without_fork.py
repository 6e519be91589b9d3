"""Simulations of Windows, which lacks fork, fcntl and their kin, and of macOS, where a fork is not safe."""

import ctypes
import ctypes.util
import importlib
import multiprocessing
import os
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path
from types import SimpleNamespace

import flint
import pytest

from lcexact import InputError, check, processes, verify
from lcexact.claims.running import sweep_log
from lcexact.conformance.subjects import command as commands
from lcexact.conformance.subjects import watching
from tests.conformance.subjects import ADAPTERS, good

TINY = {"sizes": [(3,)], "kappa": (0,)}

# As sitecustomize.py, it acts on every Python process that a test starts.
TAKE_AWAY = """
import ctypes, multiprocessing, os, signal, sys
for name in "fork forkpty register_at_fork setsid setpgid getpgid killpg nice sched_getaffinity".split():
    delattr(os, name)
for name in "pthread_sigmask alarm SIGALRM SIGHUP SIGPIPE".split():
    delattr(signal, name)
sys.modules.update(fcntl=None, resource=None, termios=None)
multiprocessing.get_all_start_methods = lambda: ["spawn"]
load = ctypes.CDLL.__init__
ctypes.CDLL.__init__ = lambda self, name, *rest, **options: load(self, os.fspath(name), *rest, **options)
if "-c" in sys.orig_argv:
    print("a line from the start of Python", flush=True)
"""
SCRIPT_WITH_NO_GUARD = f"""
import functools, runpy, sys
import lcexact
print("the script runs")
good = runpy.run_path({str(ADAPTERS / "transform.py")!r})

@functools.lru_cache
def factor(m):
    return 1

def transform(m, kappa, values):
    return factor(m) * good["transform"](m, kappa, values)

print(lcexact.check(transform, max_size=3).verdict)
print(len(lcexact.sweep(2, 2, "log", claims=["2.7"], workers=1).holds))
"""


@pytest.fixture
def no_fork(monkeypatch, tmp_path):
    monkeypatch.delattr(os, "fork", raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def macos(monkeypatch):
    """The methods by which processes are started."""
    methods, child = [], processes.Child

    def recorded(main, method, *rest):
        methods.append(method)
        return child(main, method, *rest)

    monkeypatch.setattr(processes, "Child", recorded)
    monkeypatch.setattr(processes, "sys", SimpleNamespace(**vars(sys) | {"platform": "darwin"}))
    return methods


@pytest.fixture
def own_module(tmp_path, monkeypatch):
    """A module that only a change of sys.path makes known."""

    def imported(source):
        (tmp_path / "users_module.py").write_text("from tests.conformance.subjects import good\n" + source)
        monkeypatch.syspath_prepend(tmp_path)
        return importlib.import_module("users_module")

    yield imported
    sys.modules.pop("users_module", None)


def test_a_script_with_no_guard(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text(TAKE_AWAY)
    (tmp_path / "script.py").write_text(SCRIPT_WITH_NO_GUARD)
    folders = os.pathsep.join(map(str, [tmp_path / "site", Path(__file__).parents[2]]))
    variables = os.environ | {"PYTHONPATH": folders, "PYTHONUNBUFFERED": "1"}
    options = {"cwd": tmp_path, "env": variables, "capture_output": True}
    done = subprocess.run([sys.executable, "script.py"], text=True, timeout=100, **options)
    assert (done.stdout, done.stderr) == ("the script runs\npass\n3\n", "")  # no child writes to these


def test_a_file_that_prints(no_fork, own_module):
    own_module("")
    Path("folder").mkdir()
    Path("folder/mine.py").write_text(
        "import os\nfrom users_module import good\n"
        "def f(*call):\n    os.write(1, b'low level')\n    return good.transform(*call)"
    )
    report = check("folder/mine.py:f", **TINY)
    assert (report.causes, report.failures) == (["noise"], 0) and "low level" in report.output


def in_this_test_module(m, kappa, values):
    return good.transform(m, kappa, values)


def test_the_state_of_the_users_modules_is_sent(no_fork, own_module):
    module = own_module("factor = 5\ndef nodes(m, kappa): return factor * good.nodes(m, kappa)")
    module.factor = 1
    offers = {"nodes": module.nodes, "weights": lambda *call: module.factor * good.weights(*call)}
    assert check(in_this_test_module, offers=offers, **TINY).ok


def test_a_module_that_cannot_be_sent_is_imported_afresh(no_fork, own_module):
    module = own_module(
        "import threading\nlock = threading.Lock()\n"
        "def f(*call):\n    with lock:\n        return good.transform(*call)"
    )
    report = check(lambda *call: module.f(*call) + 0 * in_this_test_module(*call), **TINY)
    assert report.ok and "imported afresh" in report.notes[0]


def test_a_pool_of_threads_that_a_fork_would_lose(own_module, stuck):
    module = own_module(
        "from concurrent.futures import ThreadPoolExecutor\npool = ThreadPoolExecutor(1)\n"
        "def f(*call): return pool.submit(good.transform, *call).result()"
    )

    def stuck_in_a_fork(function):
        def subject(*call):
            if multiprocessing.parent_process():
                stuck.touch()
            return function(*call)

        return subject

    with module.pool as pool:
        pool.submit(abs, 0).result()
        report = check(stuck_in_a_fork(module.f), timeout=0.1, **TINY)
        assert report.ok and "in a new Python process" in report.notes[-1]
        report = check(stuck_in_a_fork(lambda *call: pool.submit(abs, 0).result()), timeout=0.1, **TINY)
        assert report.causes == ["hangs"] and "lacks the other threads" in report.notes[0]


def test_macos_forks_only_for_what_cannot_be_sent(macos):
    half, library = flint.arb(0.5), ctypes.CDLL(ctypes.util.find_library("c"))

    def with_a_ball_and_a_warning(*call):
        warnings.warn("I know", stacklevel=1)
        return float(2 * half) * good.transform(*call)

    assert verify((3, 2), "3.9", workers=2) == verify((3, 2), "3.9")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "I know")
        assert check(with_a_ball_and_a_warning, **TINY).ok
    assert macos == ["spawn"] * 3
    report = check(lambda *call: library.abs(-1) * good.transform(*call), **TINY)
    assert (report.ok, report.notes, macos[3:]) == (True, (), ["fork"])


def test_macos_keeps_a_setting_that_was_made_in_a_library(macos, monkeypatch):
    monkeypatch.setattr(flint.ctx, "cap", 1)
    report = check(lambda *call: sys.modules["flint"].ctx.cap * good.transform(*call), **TINY)
    assert report.ok and "in a fork" in report.notes[0] and macos == ["spawn", "fork"]


def test_a_failure_by_both_methods_stands(macos):
    report = check(lambda *call: 1 / 0, **TINY)
    assert (report.causes, report.notes, macos[:3]) == (["raises"], (), ["spawn", "fork", "spawn"])


def test_a_closure_over_ctypes_needs_fork(request):
    library, state = ctypes.CDLL(ctypes.util.find_library("c")), threading.local()
    state.argument = -1

    def transform(*call):
        return library.abs(state.argument) * good.transform(*call)

    assert check(transform, **TINY).ok
    request.getfixturevalue("no_fork")
    with pytest.raises(InputError, match=r"cannot fork.*ctypes.*FILE\.py:FUNCTION"):
        check(transform, **TINY)


def test_a_crash_and_a_mistake_in_the_set_up(no_fork):
    report = check(lambda m, kappa, values: ctypes.string_at(0), **TINY)
    assert report.causes == ["crashes"] and "Segmentation fault" in report.output
    with pytest.raises(InputError, match=r"called as <lambda>\(m, kappa, values\)"):
        check(lambda values: values, **TINY)


def test_the_time_limit_does_not_count_the_start(no_fork):
    assert check(lambda m, kappa, values: time.sleep(300), timeout=0.3, **TINY).causes == ["hangs"]
    assert check(command=["sh", "-c", "sleep 300"], timeout=0.2, **TINY).causes == ["hangs"]


@pytest.mark.parametrize(
    ("platform", "command", "words"),
    [
        ("win32", r"C:\tools\run.exe \\server\share\ -x", [r"C:\tools\run.exe", "\\\\server\\share\\", "-x"]),
        ("win32", r'"C:\My tools\" .\{request}', ["C:\\My tools\\", r".\{request}"]),
        ("linux", r"wine C:\tools\run.exe", ["wine", r"C:\tools\run.exe"]),
        ("linux", r"""./my\ program a\\b "\"" '\\n'""", ["./my program", r"a\b", '"', r"\\n"]),
    ],
)
def test_paths_keep_their_backslashes(monkeypatch, platform, command, words):
    monkeypatch.setattr(commands, "sys", SimpleNamespace(platform=platform))
    assert commands.split_command(command) == words


def test_a_command_with_a_windows_path_is_named_as_it_was_given(refused):
    assert r"C:\\tools\\run.exe" in refused(r"check --command 'C:\tools\run.exe' --max-size 1")


def test_the_calls_that_only_windows_has(monkeypatch, tmp_path):
    def held_by_another(*_):
        raise PermissionError

    calls = []
    for module in (processes, sweep_log):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(processes, "subprocess", SimpleNamespace(run=lambda words, **_: calls.append(words)))
    processes.kill_tree(12)
    assert calls == [["taskkill", "/F", "/T", "/PID", "12"]]
    assert "0xC0000005" in watching.crash(3221225477).message
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=held_by_another, LK_NBLCK=2))
    with pytest.raises(InputError, match="another sweep"), sweep_log.open_log(tmp_path / "log", {}):
        pass
