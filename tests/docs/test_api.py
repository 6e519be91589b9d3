"""Each public name has a full docstring, and docs/api.md shows them all."""

from pathlib import Path

import api_page
import griffe
import pytest
from api_contents import CHAPTERS, constructor, members, methods, parameters, public, sections

ROOT = Path(__file__).parents[2]


def entries(thing, kind):
    return [entry for section in sections(thing) if section.kind.value == kind for entry in section.value]


def names(thing, kind):
    """One entry may describe several names, as "lower, upper : float" does."""
    return [name.lstrip("*") for entry in entries(thing, kind) for name in entry.name.split(", ")]


def gaps_of_call(documented, function):
    """What the docstring lacks on the parameters and the result. For a class, `function` may be None."""
    if not documented.docstring:
        return ["no docstring"]
    gaps = []
    expected = [parameter.name for parameter in parameters(function)] if function else []
    if sorted(names(documented, "parameters")) != sorted(expected):
        gaps.append(f"Parameters names {names(documented, 'parameters')}, not {expected}")
    if documented.is_function and str(function.returns) != "None" and not entries(documented, "returns"):
        gaps.append("no Returns")
    return gaps


def gaps(thing):
    """What the docstrings of a function, or of a class and its members, lack."""
    found = gaps_of_call(thing, constructor(thing) if thing.is_class else thing)
    if not entries(thing, "examples"):
        found.append("no Examples")
    if thing.is_class:
        for name, method in methods(thing).items():
            found += [f"{name}: {gap}" for gap in gaps_of_call(method, method)]
        for name, member in members(thing).items():
            if member.is_attribute and not member.docstring and name not in names(thing, "attributes"):
                found.append(f"{name}: neither a docstring nor an entry under Attributes")
    return found


@pytest.mark.parametrize("name", sorted(public()))
def test_the_docstrings_are_complete(name):
    missing = gaps(public()[name])
    assert not missing, "; ".join(missing)


def test_an_incomplete_docstring_is_noticed():
    source = '''
    def f(x, y) -> int:
        """Add.

        Parameters
        ----------
        x : int
            A number.
        """

    class C:
        """A class."""
        size: int
        def grow(self) -> None: ...
    '''
    with griffe.temporary_visited_module(source) as module:
        assert gaps(module["f"]) == ["Parameters names ['x'], not ['x', 'y']", "no Returns", "no Examples"]
        assert [gap.split(":")[0] for gap in gaps(module["C"])] == ["no Examples", "grow", "size"]


def test_each_public_name_is_in_one_chapter():
    listed = [name for chapter in CHAPTERS for name in chapter.names.split()]
    assert sorted(listed) == sorted(public()), "list the name in docs/api_contents.py"


def test_the_reference_covers_the_promised_surface():
    """public.txt comes from the running package, and the reference from its source."""
    covered = {"__version__", *public()}
    for name, thing in public().items():
        if thing.is_class:
            covered |= {f"{name}.{member}" for member in members(thing)}
    lines = (ROOT / "tests" / "public.txt").read_text().splitlines()
    promised = {line.removeprefix("lcexact.").split("(")[0] for line in lines if line.startswith("lcexact.")}
    assert promised - covered == set()


def test_the_page_is_current():
    is_current = (ROOT / "docs" / "api.md").read_text("utf-8") == api_page.page()
    assert is_current, "run: python docs/generate.py"
