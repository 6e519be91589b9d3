"""``lcexact check``"""

import hashlib
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from lcexact.cli import options, targets
from lcexact.conformance.cases.scope import FAMILIES
from lcexact.conformance.check import check
from lcexact.conformance.conventions import CONVENTIONS
from lcexact.conformance.subjects import subject_files
from lcexact.errors import InputError
from lcexact.files.atomic import json_text, write_text
from lcexact.plotting import plot_check
from lcexact.plotting.saving import check_picture, saving

_NEXT_OFFER = re.compile(r",(?=\w*(?:[=,]|$))")  # any other comma is part of a path


# The sections of the help, each with its first option.
_SECTIONS = {
    "function": "The code to test (give one)",
    "offers": "What it computes",
    "dim": "Which cases",
    "precision": "What counts as right",
    "replay": "Failing cases and reports",
}


class _WithSections(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        for option in self.get_params(ctx):
            if option.name in _SECTIONS:
                rows = sections[_SECTIONS[option.name]] = []
            if row := option.get_help_record(ctx):
                rows.append(row)
        for title, rows in sections.items():
            with formatter.section(title):
                formatter.write_dl(rows)


@click.command("check", cls=_WithSections)
@click.option(
    "--python", "function", metavar="FILE.py:FUNCTION", help="Test this Python function f(m, kappa, values)."
)
@click.option("--octave", metavar="FILE.m", help="Test this function C = f(m, kappa, values) in GNU Octave.")
@click.option(
    "--command",
    metavar="'PROGRAM ...'",
    help="Test this program. It reads a request file and writes a response file.",
)
@click.option(
    "--result",
    metavar="FILE",
    help="Test a saved run with m, kappa, values and coefficients: JSON, .mat, .npz or a table. "
    "Use - for standard input.",
)
@click.option(
    "--offers",
    multiple=True,
    metavar="OPERATION[=FUNCTION]",
    help="Also test this operation: nodes, weights, inverse, evaluate or integral. May be repeated.",
)
@click.option(
    "--convention",
    default="lcexact",
    metavar="NAME",
    help=f"Your order of the nodes and layout of the coefficients: {', '.join(CONVENTIONS)}. "
    "Default: lcexact.",
)
@click.option("--complex", "complex_data", is_flag=True, help="Also test with complex values.")
@click.option(
    "--dim", type=int, metavar="D", help="The dimension. Default: that of --size or --convention, or else 2."
)
@click.option(
    "--family",
    multiple=True,
    metavar="NAME",
    help=f"Test only this family of node sets: {', '.join(FAMILIES)}. May be repeated.",
)
@options.kappa("Test only these shifts κ, one integer for each axis. Your code gets them as they are.")
@click.option("--size", "sizes", multiple=True, metavar="10,6", help="Test only this m. May be repeated.")
@click.option("--min-size", type=int, default=1, metavar="M", help="Test only sets with every m_j >= M.")
@click.option("--max-size", type=int, metavar="M", help="Test only sets with every m_j <= M.")
@click.option("--max-nodes", type=int, metavar="N", help="Test only sets with at most N nodes.")
@click.option("--seed", type=int, default=0, metavar="S", help="The seed of the random values. Default: 0.")
@click.option(
    "--precision",
    default="double",
    metavar="P",
    help="The precision of your code: double, single or a number of digits. Default: double.",
)
@click.option(
    "--tolerance",
    type=float,
    metavar="T",
    help="The allowed error, in units of the machine epsilon of that precision. The default grows with m.",
)
@click.option(
    "--any-space",
    is_flag=True,
    help="Accept any polynomial that interpolates, also with frequencies outside the spectrum Γ.",
)
@click.option("--allow-output", is_flag=True, help="Do not count it as a failure if your code prints.")
@click.option(
    "--timeout",
    type=float,
    default=60,
    metavar="SECONDS",
    help="The time limit for one call of a function, or one run of a program. Default: 60.",
)
@click.option("--replay", metavar="FILE", help="Run only the failing case that was saved in this file.")
@click.option(
    "--save",
    metavar="FILE",
    help="Save the failing case in this file. Default: lcexact-case-*.json in this folder.",
)
@click.option("--junit", metavar="FILE", help="Save the report as JUnit XML, for a CI server.")
@click.option(
    "--plot",
    "picture",
    metavar="FILE",
    help="If the check fails, draw the errors in this .png, .svg or .pdf file.",
)
@options.as_json
@targets.force
def command(
    save: str | None, junit: str | None, picture: str | None, as_json: bool, force: bool, **given: Any
) -> int:
    """Test your implementation, and diagnose its faults.

    Your code maps values at the nodes to Chebyshev coefficients. Name it with one of --python, --octave,
    --command and --result. `lcexact template` prints a correct implementation to start from.

    \b
    Examples:
      lcexact check --python mine.py:transform --dim 2
      lcexact check --octave mine.m --dim 3 --offers inverse
      lcexact check --command './transform' --dim 3 --family second --junit check.xml
      lcexact check --result run.json --convention chebfun
    """
    if all(given[subject] is None for subject in ("function", "octave", "command", "result")):
        raise InputError("give one subject to test, with --python, --octave, --command or --result")
    if picture:
        check_picture(picture)
    given |= {
        "offers": _offers(given["offers"], given["function"]),
        "kappa": options.optional_vector(given["kappa"], "kappa"),
        "sizes": [options.vector(size, "a size") for size in given["sizes"]],
        "precision": int(given["precision"]) if given["precision"].isdecimal() else given["precision"],
    }
    # A replay saves no case, so --replay may be added to the very command that saved it.
    if given["replay"]:
        save = None
    targets.check_outputs([save, junit, picture], _inputs(given), force=force)
    report = check(**given)
    saved = None
    if report.smallest and not (given["replay"] or given["result"]):
        # The default name follows from the failure, so that one failure does not overwrite another.
        name = save or f"lcexact-case-{hashlib.sha256(str(report).encode()).hexdigest()[:8]}.json"
        with _noting_errors():
            report.save_case(name)
            saved = name
    if picture and not report.ok:
        with _noting_errors(), saving(picture):
            plot_check(report)
    if junit:
        write_text(junit, report.to_junit())
    if as_json:
        click.echo(json_text(report.to_dict() | {"replay": saved}))
    else:
        click.echo(report)
        if saved:
            click.echo(f"to run that case alone, add: --replay {saved}")
    return 0 if report.ok else 1


def _offers(entries: Iterable[str], transform: str | None) -> dict[str, str]:
    """Each operation with its function. A Python function without a file is in that of the transform."""
    offers = {}
    for entry in entries:
        for offer in _NEXT_OFFER.split(entry):
            operation, _, function = offer.partition("=")
            function = function or operation
            if transform and ":" not in function:
                function = f"{transform.rpartition(':')[0]}:{function}"
            offers[operation] = function
    return offers


def _inputs(given: dict[str, Any]) -> Iterator[str | None]:
    """The files that the check reads."""
    yield from (given["result"], given["replay"])
    if given["octave"]:
        for file in (given["octave"], *given["offers"].values()):
            yield from subject_files.of_octave(file)
    if given["function"]:
        for function in (given["function"], *given["offers"].values()):
            yield from subject_files.of_function(function)
    yield from subject_files.of_command(given["command"] or "")


@contextmanager
def _noting_errors() -> Iterator[None]:
    """If a file cannot be written, warn and go on, so that the verdict is still printed."""
    try:
        yield
    except InputError as error:
        warnings.warn(str(error), stacklevel=1)
