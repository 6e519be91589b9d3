"""``lcexact verify``"""

import click

from lcexact.claims.reports import attachments
from lcexact.claims.running.runner import verify
from lcexact.cli import options, targets
from lcexact.files.atomic import check_target, json_text


@click.command("verify", context_settings=options.NEGATIVE_ARGUMENTS)
@click.argument("n", nargs=-1, metavar="N")
@options.kappa
@options.claims
@click.option(
    "--force",
    is_flag=True,
    help="Run although n is not pairwise coprime, to see what breaks; and write over a filled-in node list.",
)
@click.option(
    "--workers",
    type=int,
    metavar="W",
    help="The most processes to use; by default one on each core, if the run is long.",
)
@options.as_json
@options.output("a report for a paper: .md, .tex or .json")
def command(
    n: tuple[str, ...],
    kappa: str | None,
    claims: tuple[str, ...],
    force: bool,
    workers: int | None,
    as_json: bool,
    output: str | None,
) -> int:
    """Decide the paper's statements exactly, for its n.

    Checks LC^(n), and LC^(2n)_κ for each κ in {0,1}^d and at least one κ outside, unless --kappa names one.

    \b
    Examples:
      lcexact verify 5,3
      lcexact verify 7,5,3,2 --claim 3.9 --kappa 0,1,1,0 -o report.tex
    """
    if output:
        check_target(output, attachments.SUFFIXES)
    targets.check_outputs([output], force=force)
    shifts = options.optional_vector(kappa, "kappa")
    report = verify(options.vector(n, "n"), claims or None, kappa=shifts, force=force, workers=workers)
    if output:
        attachments.save_report(report, output)
    click.echo(json_text(report.to_dict()) if as_json else report)
    return report.exit_status
