"""``lcexact claims``"""

import textwrap

import click

from lcexact.claims.catalogue import select
from lcexact.cli import options
from lcexact.files.atomic import json_text


@click.command("claims")
@click.argument("names", nargs=-1, metavar="[CLAIM]...")
@options.as_json
def command(names: tuple[str, ...], as_json: bool) -> None:
    """List and explain the claims that verify decides.

    \b
    Examples:
      lcexact claims
      lcexact claims 2.1 3.9
    """
    chosen = select(names or None)
    if as_json:
        records = [{"claim": c.name, "statement": c.statement, "explanation": c.explanation} for c in chosen]
        click.echo(json_text({"format": "lcexact-claims", "version": 1, "claims": records}))
        return
    for claim in chosen:
        click.echo(f"{claim.name:9}{claim.statement}")
        click.echo(textwrap.indent(textwrap.fill(claim.explanation, 88), " " * 9) + "\n")
