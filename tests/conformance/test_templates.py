import shutil
import subprocess
from pathlib import Path

import pytest

from lcexact.conformance.templates import TEMPLATES, template
from tests.conformance.subjects import ADAPTERS

OTHER_KAPPAS = [f"--size 4,6 --size 3,2 --kappa={kappa}" for kappa in ("2,0", "-1,0")]


@pytest.fixture
def printed(cli):
    def save(name, file):
        result = cli(f"template {name}")
        assert result.status == 0
        Path(file).write_text(result.out, "ascii")

    return save


def test_the_python_template_passes_as_printed(cli, printed):
    printed("python", "mine.py")
    offers = "--offers nodes,weights,inverse,evaluate,integral"
    for options in ("--max-size 4 --complex", *OTHER_KAPPAS):
        assert cli(f"check --python mine.py:transform {options} {offers}").status == 0


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler, so the C template is not run")
def test_the_c_template_passes_as_printed(cli, printed):
    printed("c", "mine.c")
    subprocess.run(["cc", "-o", "mine", "mine.c", "-lm"], check=True)
    for options in ("--max-size 4", *OTHER_KAPPAS):
        assert cli(f"check --command ./mine {options}").status == 0


@pytest.mark.skipif(
    not shutil.which("octave-cli"), reason="Octave is not installed, so its template is not run"
)
@pytest.mark.parametrize(
    "options",
    [
        "--dim 1 --complex --max-size 9",
        "--complex --size 5,3 --size 10,6 --size 3,3",
        "--dim 3 --precision single --complex --size 5,3,2 --size 3,6,3",
        *OTHER_KAPPAS,
        "--dim 4 --precision 15 --size 4,2,6,2 --kappa 0,1,1,0",
    ],
)
def test_the_octave_template_passes_as_printed(cli, printed, options):
    printed("octave", "mine.m")
    result = cli(f"check --octave mine.m {options}")
    assert result.status == 0, result.out


@pytest.mark.parametrize(
    ("name", "example"), [("python", "transform.py"), ("c", "transform.c"), ("octave", "octave/transform.m")]
)
def test_the_examples_are_the_templates(name, example):
    assert (ADAPTERS / example).read_text() == template(name)


def test_an_unknown_template_is_refused(refused):
    message = refused("template fortran")
    assert all(name in message for name in TEMPLATES)
