"""Splitting a command into its words, without a shell."""

import re
import shlex
import sys

_KEPT_BACKSLASH = "\0"  # stands in for it while shlex reads the command


def split_command(command: str) -> list[str]:
    r"""Quotes group words as in a POSIX shell, but paths keep their backslashes.

    On Windows a backslash is never an escape. Elsewhere it is one unless a letter or a digit follows.
    Raises ValueError if a quote is not closed.

    >>> split_command(r'"C:\My tools\run.exe" --plans .\plans')
    ['C:\\My tools\\run.exe', '--plans', '.\\plans']
    """
    if _KEPT_BACKSLASH in command:
        raise ValueError("it holds a null character")
    if sys.platform == "win32":
        marked = command.replace("\\", _KEPT_BACKSLASH)
    else:
        marked = re.sub(r"\\(.)", _marked_unless_escape, command)
    return [word.replace(_KEPT_BACKSLASH, "\\") for word in shlex.split(marked)]


def _marked_unless_escape(pair: re.Match[str]) -> str:
    following = pair[1]
    if following.isalnum() or following == "_":
        return _KEPT_BACKSLASH + following
    return pair[0]
