"""The ``lcexact`` command: parsing and printing only, one file for each command."""

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

import click

from lcexact.cli import (
    approximate,
    check,
    claims,
    errata,
    evaluate,
    interpolate,
    lebesgue,
    nodes,
    plot,
    sweep,
    template,
    vectors,
    verify,
)
from lcexact.cli.console import Console, CutShortError
from lcexact.cli.interrupts import stopping_on_ctrl_c
from lcexact.cli.progress_bar import showing_progress
from lcexact.errors import InputError, MissingExtraError
from lcexact.version import __version__

BAD_INPUT, INCOMPLETE = 2, 3


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="lcexact")
def lcexact() -> None:
    """Exact work with polynomial interpolation on Lissajous-Chebyshev nodes.

    There are three uses. `verify` checks the statements of the paper by Dencker and Erb (2017) in exact
    arithmetic. `interpolate` and `approximate` compute to any precision, with proven bounds. `check` tests
    your own implementation. `lcexact COMMAND --help` describes each command.

    \b
    Exit status:
      0  success
      1  a claim is refuted, or a check fails
      2  bad input
      3  the work is incomplete

    \b
    Examples:
      lcexact verify 5,3
      lcexact approximate --expr 'exp(x*y)' --digits 30 --integral
      lcexact check --python mine.py:transform
    """


for module in (
    verify,
    claims,
    errata,
    sweep,
    nodes,
    interpolate,
    approximate,
    evaluate,
    lebesgue,
    check,
    template,
    vectors,
    plot,
):
    lcexact.add_command(module.command)


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit status. Every error becomes one line."""
    try:
        with showing_progress(), warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.simplefilter("ignore", DeprecationWarning)  # among libraries; some are UserWarnings too
            warnings.showwarning = lambda message, *_, **__: click.echo(f"lcexact: note: {message}", err=True)
            status = lcexact.main(list(arguments) or ["--help"], "lcexact", standalone_mode=False)
        sys.stdout.flush()
        return status or 0
    except click.ClickException as error:
        sentence = error.format_message()
        if not sentence.endswith((".", "?", "?)")):
            sentence += "."
        return _fail(f"{sentence} See --help.", BAD_INPUT)
    except (InputError, MissingExtraError) as error:
        return _fail(str(error), BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", INCOMPLETE)
    except MemoryError:
        return _fail("out of memory; ask for a smaller set or fewer digits", INCOMPLETE)
    except CutShortError as error:
        if isinstance(error.__cause__, BrokenPipeError):  # the reader has seen enough, as `head` does
            return INCOMPLETE
        return _fail(f"standard output is cut short: {error}; send it elsewhere", INCOMPLETE)
    except SystemExit:  # Click's answer to a closed pipe. Status 1 would read as "refuted".
        return INCOMPLETE
    except OSError as error:
        return _fail(str(error), BAD_INPUT)
    except Exception as error:
        if os.environ.get("LCEXACT_DEBUG"):
            raise
        return _fail(f"internal fault, {error!r}; LCEXACT_DEBUG=1 shows where, for a bug report", INCOMPLETE)


def _fail(message: str, status: int) -> int:
    click.echo(f"lcexact: error: {' '.join(message.split())}", err=True)
    return status


def main() -> None:
    output, notes = Console(sys.stdout, essential=True), Console(sys.stderr, essential=False)
    sys.stdout, sys.stderr = output, notes
    with stopping_on_ctrl_c():
        status = run(sys.argv[1:])
    with suppress(CutShortError):  # what a failed command left in the buffer
        output.flush()
    notes.flush()
    if status == 0 and (output.lost or notes.lost):
        status = INCOMPLETE
    sys.exit(status)
