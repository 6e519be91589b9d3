"""A simulation of Windows: fork, fcntl, process groups and their kin are taken away."""

import ctypes
import ctypes.util
import importlib
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from lcexact import InputError, check
from lcexact.claims.sweeps import sweep_log
from lcexact.conformance.subjects import command_words, processes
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
    for name in ("fork", "setsid", "killpg"):
        monkeypatch.delattr(os, name, raising=False)
    monkeypatch.chdir(tmp_path)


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
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": folders}, "capture_output": True}
    done = subprocess.run([sys.executable, "script.py"], text=True, timeout=100, **options)
    lines = [line for line in done.stdout.splitlines() if "start of Python" not in line]
    assert (lines, done.stderr) == (["the script runs", "pass", "3"], "")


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


def test_a_pool_of_threads_that_a_fork_would_lose(own_module):
    module = own_module(
        "from concurrent.futures import ThreadPoolExecutor\npool = ThreadPoolExecutor(1)\n"
        "def f(*call): return pool.submit(good.transform, *call).result()"
    )
    with module.pool as pool:
        pool.submit(abs, 0).result()
        report = check(module.f, timeout=2, **TINY)
        assert report.ok and "in a new Python process" in report.notes[-1]
        report = check(lambda *call: pool.submit(good.transform, *call).result(), timeout=0.2, **TINY)
        assert report.causes == ["hangs"] and "lacks the other threads" in report.notes[0]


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
    monkeypatch.setattr(command_words, "sys", SimpleNamespace(platform=platform))
    assert command_words.split_command(command) == words


def test_a_command_with_a_windows_path_is_named_as_it_was_given(refused):
    assert r"C:\\tools\\run.exe" in refused(r"check --command 'C:\tools\run.exe' --max-size 1")


def test_the_calls_that_only_windows_has(monkeypatch, tmp_path):
    def held_by_another(*_):
        raise PermissionError

    commands = []
    for module in (processes, sweep_log):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(
        processes, "subprocess", SimpleNamespace(run=lambda words, **_: commands.append(words))
    )
    processes.end_children(12)
    assert commands == [["taskkill", "/F", "/T", "/PID", "12"]]
    assert "0xC0000005" in processes.crash(3221225477).message
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=held_by_another, LK_NBLCK=2))
    with pytest.raises(InputError, match="another sweep"), sweep_log.open_log(tmp_path / "log", {}):
        pass
