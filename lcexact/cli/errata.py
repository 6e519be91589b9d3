"""``lcexact errata``"""

import click

from lcexact.claims.errata import ERRATA, Erratum
from lcexact.claims.report import facts_text
from lcexact.cli import options
from lcexact.files.atomic import json_text


@click.command("errata")
@options.as_json
def command(as_json: bool) -> None:
    """List the paper's misprints, with counterexamples.

    The command searches for the smallest counterexample each time that it runs. Line numbers refer to the
    TeX source of arXiv:1511.04564, dated 2017-08-21. Axes are counted from 1, as in the paper.

    \b
    Example:
      lcexact errata
    """
    if as_json:
        records = [_record(erratum) for erratum in ERRATA]
        click.echo(json_text({"format": "lcexact-errata", "version": 1, "errata": records}))
        return
    for erratum in ERRATA:
        click.echo(f"{erratum.where}, line {erratum.line}: touches {erratum.touches}")
        click.echo(f"  as printed      {erratum.printed}\n  right reading   {erratum.reading}")
        counterexample = erratum.counterexample()
        if counterexample is not None:
            click.echo(f"  counterexample  {facts_text(counterexample)}")
        click.echo()


def _record(erratum: Erratum) -> dict[str, object]:
    return {
        "where": erratum.where,
        "line": erratum.line,
        "touches": erratum.touches,
        "printed": erratum.printed,
        "reading": erratum.reading,
        "counterexample": erratum.counterexample(),
    }
