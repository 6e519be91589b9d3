"""Arguments and options that several commands share."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Any

import click

from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

# So that "-5,3" reaches the check on sizes, which says what is wrong with it.
NEGATIVE_ARGUMENTS = {"ignore_unknown_options": True}

kappa = click.option("--kappa", metavar="0,1", help="The shifts κ, one integer for each axis.")
claims = click.option(
    "--claim", "claims", multiple=True, metavar="2.7", help="Only this claim; may be repeated."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
digits = click.option("--digits", type=int, metavar="D", help="Work to so many digits.")
exact = click.option("--exact", is_flag=True, help="Work with exact numbers.")
domain = click.option(
    "--domain", multiple=True, metavar="0,1,0,pi", help="The box: two bounds for all axes, or for each."
)
variables = click.option(
    "--variables", metavar="r,t", help="The names of the variables, in the order of the axes."
)
at = click.option("--at", multiple=True, metavar="0.3,0.5", help="Evaluate at this point; may be repeated.")
integral = click.option("--integral", is_flag=True, help="Give the plain integral over the box.")
decimal_mark = click.option(
    "--decimal-mark", type=click.Choice([".", ","]), help="For a file that can be read in two ways."
)
header = click.option(
    "--header/--no-header",
    default=None,
    help="Whether a file's first row of numbers, such as 0,1, is a header.",
)


def output(kinds: str, required: bool = False) -> Callable[..., Any]:
    return click.option("-o", "--output", metavar="FILE", required=required, help=f"Save as {kinds}.")


def naming_nodes(function: Callable[..., Any]) -> Callable[..., Any]:
    """The arguments of `node_set`."""
    padua = click.option(
        "--padua", type=int, metavar="N", help="Chebfun's Padua points of degree N, in place of M."
    )
    axis = click.option(
        "--extra-axis", type=int, metavar="J", help="The axis, from 0, with m_j·e_j in Γ; else the last."
    )
    return click.argument("m", nargs=-1, metavar="M")(kappa(axis(padua(function))))


def entries(text: str) -> list[str]:
    """The parts of ``5,3``, ``5 3`` or ``(5, 3)``. A call such as ``max(1, 2)`` stays whole."""
    text = text.strip().replace("−", "-")
    depths = _depths(text)
    if len(text) > 1 and text[0] in "([" and depths[-1] == 0 and 0 not in depths[:-1]:
        text = text[1:-1].strip().removesuffix(",")
    parts = _split_outside_brackets(text, ",")
    if len(parts) > 1:
        return [part.strip() for part in parts]
    return [part for part in _split_outside_brackets(text, r"\s") if part] or [""]


def _depths(text: str) -> list[int]:
    """The number of open brackets after each character."""
    return list(accumulate((c in "([") - (c in ")]") for c in text))


def _split_outside_brackets(text: str, separator: str) -> list[str]:
    depths = _depths(text)
    cuts = [match.start() for match in re.finditer(separator, text) if depths[match.start()] <= 0]
    return [text[start + 1 : end] for start, end in pairwise([-1, *cuts, len(text)])]


def is_list(text: str) -> bool:
    """Whether the text has a comma that is not inside a function's call."""
    in_call: list[bool] = []  # for each open bracket
    for token in re.findall(r"\w\s*\(|[][(),]", text):
        if token == ",":
            if not any(in_call):
                return True
        elif token in ")]":
            in_call = in_call[:-1]
        else:
            in_call.append(len(token) > 1)
    return False


def _refuse_options(words: Sequence[str]) -> None:
    for word in words:
        if re.match(r"--?[a-zA-Z]", word):
            raise InputError(f"there is no option {shown(word)}; see --help")


def _stray(word: str) -> InputError:
    return InputError(
        f"the word {shown(word)} belongs to nothing; write a list with commas, and quote a formula"
    )


def vector(words: str | Sequence[str], name: str) -> Vector:
    words = [words] if isinstance(words, str) else words
    _refuse_options(words)
    parts = entries(" ".join(words))
    for part in parts:
        if len(words) > 1 and " " in part:
            raise _stray(part.split()[1])
        if not re.fullmatch(r"[+-]?[0-9]{1,1000}", part):
            fault = f"{shown(part)} is not a whole number" if part else "an entry is missing"
            raise InputError(f"cannot read {name}: {fault}; write whole numbers like 5,3")
    return tuple(map(int, parts))


def optional_vector(text: str | None, name: str) -> Vector | None:
    return None if text is None else vector(text, name)


def node_set(m: Sequence[str], kappa: str | None, extra_axis: int | None, padua: int | None) -> NodeSet:
    if padua is None:
        axis = -1 if extra_axis is None else extra_axis
        return NodeSet(vector(m, "m"), optional_vector(kappa, "kappa"), extra_axis=axis)
    _refuse_options(m)
    if m and (len(m) > 1 or "," not in m[0]):
        raise _stray(m[0])
    if m or kappa or extra_axis is not None:
        raise InputError("--padua names the whole node set; leave out m, --kappa and --extra-axis")
    return NodeSet.padua(padua)


def bounds(texts: Sequence[str]) -> list[str | int] | None:
    """The bounds in ``0,1,0,2``, ``0:1,0:2`` or ``[0,1]x[0,2]``, given at once or axis by axis."""
    parts = [
        p
        for text in texts
        for pair in re.split(r"(?<=[\])])\s*[x×,]\s*(?=\[)|[:;]", text)
        for p in entries(pair)
    ]
    return [int(p) if re.fullmatch(r"[+-]?[0-9]{1,15}", p) else p for p in parts] or None
