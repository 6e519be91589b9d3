"""The one rule for what a command may write over. Every command applies it before its work."""

import os
import stat
import sys
from collections.abc import Collection, Iterable
from itertools import combinations
from typing import TextIO

import click

from lcexact.errors import InputError
from lcexact.files.atomic import check_target
from lcexact.files.filled_lists import is_filled_in

force = click.option(
    "--force",
    is_flag=True,
    help="Overwrite the output file even if it is a node list to which values were added.",
)

_Identity = tuple[int, int]  # the device and the number of a file, which all its names and links share


def check_outputs(
    outputs: Iterable[str | None],
    inputs: Iterable[str | None] = (),
    *,
    suffixes: Collection[str] = (),
    force: bool = False,
) -> None:
    """Refuse an output that cannot be written, or that would cost the user data.

    An input is never written over, nor does standard output go into one. The input ``-`` is standard input.
    None stands for an option that was not given. If there are `suffixes`, each output must end in one.
    """
    targets = [path for path in outputs if path]
    for source in filter(None, inputs):
        _protect_input(source, targets)
    for first, second in combinations(targets, 2):
        if _are_one_file(first, second):
            raise InputError(f"the outputs {first} and {second} are one file; give each a name of its own")
    for target in targets:
        check_target(target, suffixes)
        if not force and is_filled_in(target):
            raise InputError(
                f"{target} is a node list that has been filled in or changed; "
                "choose another name, or add --force to write over it"
            )


def _protect_input(source: str, targets: list[str]) -> None:
    identity = _identity_of_stream(sys.stdin) if source == "-" else _identity(source)
    if identity is None:
        return
    name = "standard input" if source == "-" else f"the input {source}"
    for target in targets:
        if _identity(target) == identity:
            raise InputError(f"writing {target} would destroy {name}; choose another name for the output")
    if _identity_of_stream(sys.stdout) == identity:
        raise InputError(f"standard output goes into the same file as {name}; send it to another file")


def _are_one_file(first: str, second: str) -> bool:
    if os.path.exists(first):
        return _identity(first) is not None and _identity(first) == _identity(second)
    return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))


def _identity(file: str | int) -> _Identity | None:
    """None unless it is a plain file: a terminal or a pipe holds nothing that could be lost."""
    try:
        found = os.stat(file)
    except (OSError, ValueError):
        return None
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


def _identity_of_stream(stream: TextIO) -> _Identity | None:
    try:
        return _identity(stream.fileno())
    except (AttributeError, OSError, ValueError):  # closed, or no stream of the system
        return None
