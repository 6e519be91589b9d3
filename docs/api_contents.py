"""What the API reference covers, and in which order. griffe reads the source without running it."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import griffe

PUBLIC_MODULES = ("lcexact", "lcexact.plotting", "lcexact.testing", "lcexact.reference")


class Chapter(NamedTuple):
    title: str
    introduction: str
    names: str  # of functions and classes, with the module if it is not lcexact itself


CHAPTERS = (
    Chapter(
        "Node sets",
        "All three uses start from a node set. [Terms](terms.md) defines it.",
        "NodeSet",
    ),
    Chapter(
        "Check the theory",
        "These decide the paper's [claims](claims.md), and give its objects in exact arithmetic.",
        """verify Report Result sweep SweepReport gram_matrix GramMatrix cosine_transform LissajousCurve
        Crossing ChebyshevVariety FirstMap SecondMap cos_pi Cyclotomic ComplexCyclotomic LinearForm""",
    ),
    Chapter(
        "Compute with proven digits",
        "The guides are [Interpolation](interpolation.md), [Approximation](approximation.md) and "
        "[Files](files.md).",
        """approximate interpolate Interpolant Extremum distance integration_weights lagrange_polynomial
        reproducing_kernel lebesgue_constant LebesgueConstant lebesgue_function estimate_lebesgue_constant
        LebesgueEstimate Plan read_values Samples save load""",
    ),
    Chapter(
        "Test your own code",
        "The guide is [Testing](testing.md). The functions of `lcexact.reference` follow the paper's "
        "formulas in mpmath, and share no code with the rest of lcexact.",
        """check CheckReport convention Convention testing.assert_conforms testing.node_sets
        testing.coprime_sizes testing.kappas reference.indices reference.points reference.spectrum
        reference.lagrange_form reference.dense_solve reference.chebyshev_sum""",
    ),
    Chapter(
        "Pictures",
        "These need the `plot` extra. The guide is [Pictures](pictures.md).",
        """plotting.plot_nodes plotting.plot_indices plotting.plot_spectrum plotting.plot_interpolant
        plotting.plot_error plotting.plot_decay plotting.plot_lebesgue plotting.plot_check
        plotting.plot_paper_sets""",
    ),
    Chapter("Errors", "lcexact raises these for input that it cannot accept.", "InputError LimitError"),
)

# Users meet these only among the numbers of an exact interpolant, so no annotation leads to them.
_EXACT_NUMBERS = ("algebra.complex_numbers.ComplexCyclotomic", "algebra.linear_forms.LinearForm")

Documented = griffe.Function | griffe.Class


@cache
def _package() -> griffe.ModulesCollection:
    root = Path(__file__).parents[1]
    package = griffe.load("lcexact", search_paths=[root], docstring_parser="numpy", allow_inspection=False)
    return package.modules_collection


def _definition(thing: griffe.Object | griffe.Alias) -> griffe.Object:
    """The object itself, also where it is only imported or inherited."""
    return thing.final_target if isinstance(thing, griffe.Alias) else thing


@cache
def exported() -> dict[str, Documented]:
    """The functions and classes that users import, by their names in CHAPTERS."""
    found = {}
    for module in PUBLIC_MODULES:
        for name in _package()[module].exports:
            path = f"{module}.{name}"
            thing = _definition(_package()[path])
            if isinstance(thing, Documented):
                found[path.removeprefix("lcexact.")] = thing
    return found


@cache
def public() -> dict[str, Documented]:
    """What is exported, and every class whose objects a user can get from that."""
    found = dict(exported())
    found |= {path.split(".")[-1]: _package()[f"lcexact.{path}"] for path in _EXACT_NUMBERS}
    pending = list(found.values())
    while pending:
        for returned in _returned_classes(pending.pop()):
            if returned not in found.values():
                found[returned.name] = returned
                pending.append(returned)
    return found


def _returned_classes(thing: Documented) -> list[griffe.Class]:
    """The classes of lcexact in the result type of a function, or of the members of a class."""
    sources = members(thing).values() if isinstance(thing, griffe.Class) else [thing]
    classes = []
    for source in sources:
        annotation = getattr(source, "annotation", None)  # of a function, this is its result type
        if not isinstance(annotation, griffe.Expr):
            continue
        for part in annotation.iterate(flat=True):
            if isinstance(part, griffe.ExprName) and part.canonical_path.startswith("lcexact."):
                named = _definition(_package()[part.canonical_path])
                if isinstance(named, griffe.Class):
                    classes.append(named)
    return classes


def members(cls: griffe.Class) -> dict[str, griffe.Object]:
    """The public attributes, properties and methods. A call of the object counts as a method."""
    return {
        name: _definition(member)
        for name, member in cls.all_members.items()
        if name == "__call__" or not name.startswith("_")
    }


def methods(cls: griffe.Class) -> dict[str, griffe.Function]:
    return {name: member for name, member in members(cls).items() if isinstance(member, griffe.Function)}


def constructor(cls: griffe.Class) -> griffe.Function | None:
    """What a call of the class runs. It is None if users do not call the class."""
    if cls not in exported().values() or cls.name == "Interpolant":
        return None
    for name in ("__new__", "__init__"):
        if name in cls.all_members:
            function = _definition(cls.all_members[name])
            assert isinstance(function, griffe.Function)
            return function
    return None


def parameters(function: griffe.Function) -> list[griffe.Parameter]:
    """The parameters that a caller gives."""
    return [parameter for parameter in function.parameters if parameter.name not in ("self", "cls")]


def sections(thing: griffe.Object | griffe.Alias) -> list[griffe.DocstringSection]:
    """The parts of the NumPy-style docstring. tests/docs/test_api.py checks them, so griffe need not warn."""
    if thing.docstring is None:
        return []
    # griffe reads a type that begins with a brace as a list of choices, and drops the rest of it.
    text = thing.docstring.value.replace(" : {", " : one of {")
    # Apart from its object, a docstring keeps its types as words. griffe would read them as Python.
    return griffe.Docstring(text).parse("numpy", warnings=False)
