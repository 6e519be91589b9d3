"""Programs keep working: what public.txt lists must stay. Add to that file; never take from it."""

import inspect
from pathlib import Path

import lcexact
import lcexact.plotting
import lcexact.reference
import lcexact.testing
from lcexact.cli import lcexact as program


def parameters(path, function):
    if inspect.isfunction(function) or inspect.ismethod(function):
        for place, p in enumerate(inspect.signature(function).parameters.values()):
            yield f"{path}({p.name})" if p.kind is p.KEYWORD_ONLY else f"{path}({place}: {p.name})"


def surface():
    for module in (lcexact, lcexact.plotting, lcexact.reference, lcexact.testing):
        for name in module.__all__:
            path, thing = f"{module.__name__}.{name}", getattr(module, name)
            yield from (path, *parameters(path, thing))
            if inspect.isclass(thing):
                yield from parameters(path, thing.__init__) if thing is not lcexact.Interpolant else ()
                for member in (member for member in vars(thing) if not member.startswith("_")):
                    yield from (f"{path}.{member}", *parameters(f"{path}.{member}", getattr(thing, member)))
    for name, command in program.commands.items():
        yield from (f"lcexact {name} {flag}" for p in command.params for flag in p.opts if flag[0] == "-")


def test_the_public_surface_is_the_listed_one():
    assert set(surface()) == set((Path(__file__).parent / "public.txt").read_text().splitlines())
