import json
import math
import shlex
from types import SimpleNamespace

import flint
import mpmath
import pytest
from hypothesis import HealthCheck, settings

from lcexact.cli import progress_bar, run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def precision_is_restored():
    before = mpmath.mp.prec, flint.ctx.prec
    yield
    assert (mpmath.mp.prec, flint.ctx.prec) == before


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command line in a scratch folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LCEXACT_DEBUG", "1")
    monkeypatch.setattr(progress_bar, "SECONDS_BETWEEN_LINES", math.inf)  # or a slow machine adds to stderr

    def call(line):
        status = run(shlex.split(line))
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err, json=lambda: json.loads(out))

    return call


@pytest.fixture
def refused(cli):
    """The one-line message of a command line that must exit with status 2."""

    def call(line):
        result = cli(line)
        assert (result.status, result.out, result.err.count("\n")) == (2, "", 1), result
        return result.err

    return call
