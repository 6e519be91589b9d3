"""Blocks marked pycon and console are run, in a scratch folder for each page. Blocks marked sh are not."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from api_page import anchor
from generate import regenerated

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(pycon|console)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


# The examples of api.md come from the docstrings, and run as their doctests.
PAGES_TO_RUN = [page for page in PAGES if blocks(page) and page.name != "api.md"]


def run_console(block):
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        if command.startswith("cc ") and not shutil.which("cc"):
            pytest.skip("there is no C compiler, so the rest of this page is not run")
        if "--octave" in command and not shutil.which("octave-cli"):
            pytest.skip("Octave is not installed, so the rest of this page is not run")
        done = subprocess.run(["bash", "-c", command], capture_output=True, encoding="utf-8")
        shown = done.stdout + re.sub(r"(?m)^lcexact: after \d+ s: .*\n", "", done.stderr)  # but progress
        assert doctest.OutputChecker().check_output(expected, shown, FLAGS), f"$ {command}\n{shown}"


@pytest.mark.parametrize("page", PAGES_TO_RUN, ids=lambda page: page.name)
def test_the_examples_show_what_happens(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    for kind, block in blocks(page):
        if kind == "console":
            run_console(block)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs


@each_page
def test_generated_tables_are_current(page):
    text = page.read_text("utf-8")
    assert regenerated(text) == text, "run: python docs/generate.py"


@each_page
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8"))
    for target, section in links:
        path = page.parent / target if target else page
        assert path.exists(), target
        if section:
            headings = re.findall(r"(?m)^#+ (.*)$", path.read_text("utf-8"))
            assert section in map(anchor, headings), f"{target}#{section}"


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text("utf-8")] == []
