"""``lcexact claims``"""

import textwrap

import click

from lcexact.claims.catalogue import select
from lcexact.claims.proofs import PROOFS, STATEMENTS_DIGEST
from lcexact.cli import options
from lcexact.files.atomic import json_text


@click.command("claims")
@click.argument("names", nargs=-1, metavar="[CLAIM]...")
@options.as_json
def command(names: tuple[str, ...], as_json: bool) -> None:
    """List and explain the claims that verify checks.

    A claim is a statement of the paper, such as 2.1. Without CLAIM, all are listed. Each entry says whether
    the claim is also proved for every n, and by which theorems of proofs_check/coq/Statements in the source.
    To run those proofs, use `python -m proofs_check`.

    \b
    Examples:
      lcexact claims
      lcexact claims 2.1 3.9
    """
    chosen = select(names or None)
    if as_json:
        records = [
            {
                "claim": claim.name,
                "statement": claim.statement,
                "explanation": claim.explanation,
                "proof": PROOFS[claim.name].to_dict(),
            }
            for claim in chosen
        ]
        header = {"format": "lcexact-claims", "version": 2, "digest": STATEMENTS_DIGEST}
        click.echo(json_text(header | {"claims": records}))
        return
    for claim in chosen:
        click.echo(f"{claim.name:9}{claim.statement}")
        for paragraph in (claim.explanation, PROOFS[claim.name].sentence):
            click.echo(textwrap.indent(textwrap.fill(paragraph, 88), " " * 9))
        click.echo()
