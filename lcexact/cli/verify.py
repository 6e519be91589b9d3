"""``lcexact verify``"""

import click

from lcexact.claims import attachments
from lcexact.claims.report import detailed_text
from lcexact.claims.running.runner import verify
from lcexact.cli import options, targets
from lcexact.files.atomic import json_text


@click.command("verify", context_settings=options.NEGATIVE_ARGUMENTS)
@click.argument("n", nargs=-1, metavar="N")
@options.kappa("Check LC^(2n)_κ only for these shifts κ, one integer for each axis.")
@options.claims
@click.option(
    "--force",
    is_flag=True,
    help="Run even if n is not pairwise coprime, to see which claims fail. "
    "Also overwrite an output file that is a node list with added values.",
)
@click.option(
    "--workers",
    type=int,
    metavar="W",
    help="Use at most W processes. Default: one on each core, if the run is long.",
)
@click.option("--details", is_flag=True, help="Print every note, and the Coq theorems of each claim.")
@options.as_json
@options.output("Save a report for a paper in this .md, .tex or .json file.")
def command(
    n: tuple[str, ...],
    kappa: str | None,
    claims: tuple[str, ...],
    force: bool,
    workers: int | None,
    details: bool,
    as_json: bool,
    output: str | None,
) -> int:
    """Check the paper's claims for one n, in exact arithmetic.

    N is a list n_1,...,n_d of pairwise coprime positive integers, such as 5,3. The paper has two families of
    node sets, LC^(n) and LC^(2n)_κ. The second is checked for each κ in {0,1}^d, and for at least one
    other κ. `lcexact claims` explains the claims.

    \b
    Examples:
      lcexact verify 5,3
      lcexact verify 7,5,3,2 --claim 3.9 --kappa 0,1,1,0 -o report.tex
    """
    targets.check_outputs([output], suffixes=attachments.SUFFIXES, force=force)
    shifts = options.optional_vector(kappa, "kappa")
    report = verify(options.vector(n, "n"), claims or None, kappa=shifts, force=force, workers=workers)
    if output:
        attachments.save_report(report, output)
    if as_json:
        click.echo(json_text(report.to_dict()))
    else:
        click.echo(detailed_text(report) if details else report)
    return report.exit_status
