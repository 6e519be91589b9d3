"""Arguments and options that several commands share."""

import re
from collections.abc import Sequence

import click

from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector

# So that "-5,3" reaches the check on sizes, which says what is wrong with it.
NEGATIVE_ARGUMENTS = {"ignore_unknown_options": True}

kappa = click.option("--kappa", metavar="0,1", help="The shifts κ, one integer for each axis.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def entries(text: str) -> list[str]:
    """The parts of ``5,3``, ``5 3`` or ``(5, 3)``."""
    text = text.strip().replace("−", "-")
    if match := re.fullmatch(r"\(([^()]*?),?\s*\)|\[(.*)\]", text):
        text = (match[1] or match[2] or "").strip()
    return re.split(r"\s*,\s*|\s+", text)


def vector(words: str | Sequence[str], name: str) -> Vector:
    words = [words] if isinstance(words, str) else words
    for word in words:
        if re.match(r"--?[a-zA-Z]", word):
            raise InputError(f"there is no option {shown(word)}; see --help")
    parts = entries(" ".join(words))
    for part in parts:
        if not re.fullmatch(r"[+-]?[0-9]{1,1000}", part):
            fault = f"{shown(part)} is not a whole number" if part else "an entry is missing"
            raise InputError(f"cannot read {name}: {fault}; write whole numbers like 5,3")
    return tuple(map(int, parts))


def optional_vector(text: str | None, name: str) -> Vector | None:
    return None if text is None else vector(text, name)
