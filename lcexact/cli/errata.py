"""``lcexact errata``"""

import click

from lcexact.claims.errata.catalogue import ERRATA
from lcexact.claims.reports.report import facts_text
from lcexact.cli import options
from lcexact.files.atomic import json_text


@click.command("errata")
@options.as_json
def command(as_json: bool) -> None:
    """Show the paper's misprints, with smallest counterexamples computed on the spot.

    Lines are those of the TeX source of arXiv:1511.04564, dated 2017-08-21. Axes count from 1, as there.

    \b
    Example:
      lcexact errata
    """
    keys = ("where", "line", "touches", "printed", "reading", "counterexample")
    records = [dict(zip(keys, (*erratum[:5], erratum.counterexample()))) for erratum in ERRATA]
    if as_json:
        click.echo(json_text({"format": "lcexact-errata", "version": 1, "errata": records}))
        return
    for erratum, record in zip(ERRATA, records):
        click.echo(f"{erratum.where}, line {erratum.line}: touches {erratum.touches}")
        click.echo(f"  as printed      {erratum.printed}\n  right reading   {erratum.reading}")
        found = record["counterexample"]
        click.echo(f"  counterexample  {facts_text(found)}\n" if isinstance(found, dict) else "")
