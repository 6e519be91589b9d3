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


@click.command("check")
@click.option("--python", "function", metavar="FILE.py:FUNCTION", help="A function f(m, kappa, values).")
@click.option("--octave", metavar="FILE.m", help="A function C = f(m, kappa, values), run in GNU Octave.")
@click.option("--command", metavar="'PROGRAM ...'", help="A program, run with a request and a response file.")
@click.option(
    "--result",
    metavar="FILE",
    help="JSON, .mat, .npz or a table with m, kappa, values and coefficients; - is standard input.",
)
@click.option("--dim", type=int, metavar="D", help="The dimension; by default 2, or the convention's.")
@click.option(
    "--offers",
    multiple=True,
    metavar="OPERATION[=FUNCTION]",
    help="Also test nodes, weights, inverse, evaluate or integral; may be repeated.",
)
@click.option("--convention", default="lcexact", metavar="NAME", help=f"One of {', '.join(CONVENTIONS)}.")
@click.option("--family", multiple=True, metavar="NAME", help=f"Only {', '.join(FAMILIES)}; may be repeated.")
@options.kappa
@click.option("--size", "sizes", multiple=True, metavar="10,6", help="Only this m; may be repeated.")
@click.option("--min-size", type=int, default=1, metavar="M", help="The least m_j.")
@click.option("--max-size", type=int, metavar="M", help="The largest m_j.")
@click.option("--max-nodes", type=int, metavar="N", help="The most nodes in a set.")
@click.option("--precision", default="double", metavar="P", help="double, single or a number of digits.")
@click.option("--tolerance", type=float, metavar="T", help="The allowed error, in units of ε.")
@click.option("--complex", "complex_data", is_flag=True, help="Also use complex data.")
@click.option("--any-space", is_flag=True, help="Accept an interpolant in another space.")
@click.option("--allow-output", is_flag=True, help="Accept a subject that prints.")
@click.option(
    "--timeout", type=float, default=60, metavar="SECONDS", help="For a call or a batch; default 60."
)
@click.option("--seed", type=int, default=0, help="Of the random data.")
@click.option("--replay", metavar="FILE", help="Run only this saved case.")
@click.option("--save", metavar="FILE", help="Where to save the failing case; by default in this folder.")
@click.option("--junit", metavar="FILE", help="Write JUnit XML.")
@click.option("--plot", "picture", metavar="FILE", help="On failure, draw where it is wrong.")
@options.as_json
@targets.force
def command(
    save: str | None, junit: str | None, picture: str | None, as_json: bool, force: bool, **given: Any
) -> int:
    """Test an implementation of the transform, and say what is wrong with it.

    `lcexact template` prints an implementation to start from.

    \b
    Examples:
      lcexact check --python mine.py:transform --dim 2
      lcexact check --octave mine.m --dim 3 --offers inverse
      lcexact check --command './transform' --dim 3 --family second --junit check.xml
      lcexact check --result run.json --convention chebfun
    """
    if picture:
        check_picture(picture)
    given |= {
        "offers": _offers(given["offers"], given["function"]),
        "kappa": options.optional_vector(given["kappa"], "kappa"),
        "sizes": [options.vector(size, "a size") for size in given["sizes"]],
        "precision": int(given["precision"]) if given["precision"].isdecimal() else given["precision"],
    }
    # A replay saves no case, so --replay may be added to the very command that saved it.
    targets.check_outputs([None if given["replay"] else save, junit, picture], _inputs(given), force=force)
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
        click.echo(f"{report}\nto run that case alone, add: --replay {saved}" if saved else report)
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
    """A file that cannot be made must not cost the verdict."""
    try:
        yield
    except InputError as error:
        warnings.warn(str(error), stacklevel=1)
