"""The files of which a subject is made, as far as its name shows them."""

import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lcexact.conformance.subjects.command import split_command

_SCRIPT_ENDINGS = ("", ".py", ".m")  # `python -m` and Octave name a script without its ending


def of_function(function: str) -> Iterator[str]:
    """The file of FILE.py:FUNCTION, and the modules beside it, which it may import."""
    if file := function.rpartition(":")[0]:
        yield file
        with suppress(OSError, RuntimeError):
            yield from map(str, Path(file).resolve().parent.glob("*.py"))


def of_octave(file: str) -> Iterator[str]:
    """The .m file, and the function files beside it, which it may call."""
    if file.endswith(".m"):
        yield file
        with suppress(OSError):
            yield from map(str, Path(file).parent.glob("*.m"))


def of_command(command: str) -> Iterator[str]:
    """Every name that may be a file: the words, and their parts as in ``--in=a`` or ``run('a.m')``."""
    try:
        words = split_command(command)
    except ValueError:  # the check itself refuses this command, and says why
        return
    if words and (program := shutil.which(words[0])):
        yield program
    for word in words:
        names = [word, word.partition("=")[2], *re.split(r"""[\s=,;:'"()<>|&]+""", word)]
        for name in names:
            if name not in ("", "-"):
                yield from (name + ending for ending in _SCRIPT_ENDINGS)
