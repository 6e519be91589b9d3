"""Arguments and options that several commands share."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import TypeVar

import click

from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

# So that "-5,3" reaches the check on sizes, which says what is wrong with it.
NEGATIVE_ARGUMENTS = {"ignore_unknown_options": True}

Command = TypeVar("Command", bound=Callable[..., object])

_WHOLE_NUMBER = re.compile(r"[+-]?[0-9]{1,1000}")
_SHORT_WHOLE_NUMBER = re.compile(r"[+-]?[0-9]{1,15}")
_BETWEEN_INTERVALS = re.compile(r"(?<=[\])])\s*[x×,]\s*(?=\[)|[:;]")


def kappa(help: str) -> Callable[[Command], Command]:
    return click.option("--kappa", metavar="0,1", help=help)


def digits(help: str) -> Callable[[Command], Command]:
    return click.option("--digits", type=int, metavar="D", help=help)


claims = click.option(
    "--claim", "claims", multiple=True, metavar="2.7", help="Check only this claim. May be repeated."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
exact = click.option("--exact", is_flag=True, help="Use exact arithmetic, with no rounding.")
domain = click.option(
    "--domain",
    multiple=True,
    metavar="0,1,0,pi",
    help="The box: a,b for all axes, or a1,b1,a2,b2,... for each axis. Default: -1,1.",
)
variables = click.option(
    "--variables", metavar="r,t", help="The variables in the order of the axes. Default: x,y,z."
)
at = click.option("--at", multiple=True, metavar="0.3,0.5", help="Evaluate at this point. May be repeated.")
integral = click.option("--integral", is_flag=True, help="Integrate over the box, with no weight function.")
minimum = click.option("--min", "minimum", is_flag=True, help="Enclose the global minimum on the box.")
maximum = click.option("--max", "maximum", is_flag=True, help="Enclose the global maximum on the box.")
decimal_mark = click.option(
    "--decimal-mark",
    type=click.Choice([".", ","]),
    help="The file's decimal mark. Needed only if a number such as 1,234 can be read in two ways.",
)
header = click.option(
    "--header/--no-header",
    default=None,
    help="Whether the file's first row is a header, although it holds numbers such as 0,1.",
)


def output(help: str, required: bool = False) -> Callable[[Command], Command]:
    return click.option("-o", "--output", metavar="FILE", required=required, help=help)


def naming_nodes(command: Command) -> Command:
    """Add the arguments of `node_set` to a command."""
    sizes = click.argument("m", nargs=-1, metavar="M")
    shifts = kappa("The shifts κ of the node set, one integer for each axis. Default: all 0.")
    extra_axis = click.option(
        "--extra-axis",
        type=int,
        metavar="J",
        help="The axis on which the degree reaches m_j, counted from 0. Default: the last.",
    )
    padua = click.option(
        "--padua",
        type=int,
        metavar="N",
        help="Use the Padua points of degree N, as in Chebfun, in place of M.",
    )
    return sizes(shifts(extra_axis(padua(command))))


def entries(text: str) -> list[str]:
    """The parts of ``5,3``, ``5 3`` or ``(5, 3)``. A call such as ``max(1, 2)`` stays whole."""
    text = text.strip().replace("−", "-")
    if _is_in_brackets(text):
        text = text[1:-1].strip().removesuffix(",")
    parts = _split_outside_brackets(text, ",")
    if len(parts) > 1:
        return [part.strip() for part in parts]
    words = [word for word in _split_outside_brackets(text, r"\s") if word]
    return words if words else [""]


def _is_in_brackets(text: str) -> bool:
    """Whether the first character is a bracket that the last one closes."""
    if not text.startswith(("(", "[")):
        return False
    depths = _depths(text)
    return depths[-1] == 0 and 0 not in depths[:-1]


def _depths(text: str) -> list[int]:
    """The number of open brackets after each character."""
    changes = {"(": 1, "[": 1, ")": -1, "]": -1}
    return list(accumulate(changes.get(character, 0) for character in text))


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
            in_call.append(token not in ("(", "["))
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
    """The whole numbers in one or several words of the command line. `name` is for messages."""
    if isinstance(words, str):
        words = [words]
    _refuse_options(words)
    parts = entries(" ".join(words))
    for part in parts:
        if len(words) > 1 and " " in part:
            raise _stray(part.split()[1])
        if not _WHOLE_NUMBER.fullmatch(part):
            cause = f"{shown(part)} is not a whole number" if part else "an entry is missing"
            raise InputError(f"cannot read {name}: {cause}; write whole numbers like 5,3")
    return tuple(map(int, parts))


def optional_vector(text: str | None, name: str) -> Vector | None:
    return None if text is None else vector(text, name)


def node_set(m: Sequence[str], kappa: str | None, extra_axis: int | None, padua: int | None) -> NodeSet:
    """The node set that the arguments of `naming_nodes` describe."""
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
    if not texts:
        return None
    parts = []
    for text in texts:
        for piece in _BETWEEN_INTERVALS.split(text):
            parts += entries(piece)
    return [int(part) if _SHORT_WHOLE_NUMBER.fullmatch(part) else part for part in parts]
