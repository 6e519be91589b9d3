"""A mistake in the set-up of a Python subject is bad input, and not a failed case."""

import functools
from pathlib import Path

import pytest

from lcexact import InputError, check
from tests.conformance.subjects import good

FEW = {"dim": 2, "max_size": 2}
RIGHT = "from tests.conformance.subjects import good\nf = good.transform\n"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("\nimport no_such_module", ["line 2 raises ModuleNotFoundError", "install that module"]),
        ("def f(m, kappa, values)\n    pass", ["SyntaxError", "line 1"]),
        ("table = open('missing.txt')", ["cannot import mine.py", "FileNotFoundError"]),
        ("raise SystemExit(0)", ["exits when it is imported", "__main__"]),
        ("import os; print('no licence'); os._exit(4)", ["while it is imported", "status 4", "no licence"]),
        ("def f(m, kappa, values):\n    import no_such_module", ["line 2 raises ModuleNotFoundError"]),
        ("def f(n: int, values): pass", ["is f(n, values), but it is called as f(m, kappa, values)"]),
        ("def f(m, kappa, values, *, plan): pass", ["is f(m, kappa, values, *, plan)"]),
        ("def f(values, m, kappa): values.shape", ["is f(values, m, kappa), but"]),
        (RIGHT + "def nodes(m): pass", ["the function for nodes is nodes(m)", "as nodes(m, kappa)"]),
        (RIGHT + "nodes = 3", ["no function 'nodes'"]),
    ],
)
def test_mistakes_in_a_file(refused, source, words):
    Path("mine.py").write_text(source)
    offers = "--offers nodes" if source.startswith(RIGHT) else ""
    message = refused(f"check --python mine.py:f --max-size 2 {offers}")
    assert all(word in message for word in words), message
    assert not list(Path().glob("*.json"))


@pytest.mark.parametrize(
    ("subject", "advice"),
    [
        ("f.m", "--octave f.m"),
        ("f.m:f", "--octave f.m"),
        ("libf.so:f", "ctypes"),
        ("libf.so.1.2", "ctypes"),
        ("f.dll:f", "ctypes"),
        ("f.c:f", "--command"),
        ("f.ipynb:f", "in that notebook"),
    ],
)
def test_files_that_are_not_python(refused, subject, advice):
    Path(subject.partition(":")[0]).write_bytes(b"\x7fELF\0")
    assert advice in refused(f"check --python {subject}")


def test_the_signatures_of_closures():
    with pytest.raises(InputError, match=r"called as inverse\(m, kappa, coefficients, points\)"):
        check(good.transform, offers={"evaluate": good.inverse}, **FEW)
    with pytest.raises(InputError, match=r"is nodes\(m, kappa\), but"):
        check(functools.wraps(good.nodes)(lambda *call: good.nodes(*call)), **FEW)


def test_what_is_no_mistake_in_the_set_up():
    @functools.wraps(good.evaluate)
    def with_another_signature_inside(*call):
        return good.transform(*call)

    assert check(with_another_signature_inside, **FEW).ok
    assert check(lambda n, shift, data, plan=None: good.transform(n, shift, data), **FEW).ok
    assert check(lambda m, kappa, values: len(m, kappa), **FEW).causes == ["raises"]
