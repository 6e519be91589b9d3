"""``lcexact sweep``"""

from contextlib import ExitStack
from dataclasses import asdict

import click

from lcexact.claims.running.sweep import sweep
from lcexact.cli import options
from lcexact.errors import InputError, import_extra
from lcexact.files.atomic import json_text

CONNECT_SECONDS = 10


@click.command("sweep")
@click.option("--dim", type=int, required=True, metavar="D", help="The number of entries of n.")
@click.option("--max", "most", type=int, required=True, metavar="K", help="The largest entry of n.")
@options.claims
@click.option(
    "-o", "--log", metavar="FILE", help="Append the results to this file. Default: sweep-D-K.jsonl."
)
@click.option(
    "--workers", type=int, metavar="W", help="Check W vectors n at the same time. Default: one on each core."
)
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Run on the Dask cluster with this scheduler. Needs lcexact[cluster].",
)
@options.as_json
def command(
    dim: int,
    most: int,
    claims: tuple[str, ...],
    log: str | None,
    workers: int | None,
    scheduler: str | None,
    as_json: bool,
) -> int:
    """Run verify for every n up to a bound.

    The vectors n have D pairwise coprime entries, each at most K. After an interruption, run the same
    command again to continue.

    \b
    Example:
      lcexact sweep --dim 3 --max 12
    """
    log = log or f"sweep-{dim}-{most}.jsonl"
    executor = None
    with ExitStack() as stack:
        if scheduler:
            distributed = import_extra("distributed", "cluster")
            try:
                client = stack.enter_context(distributed.Client(scheduler, timeout=CONNECT_SECONDS))
            except (OSError, ValueError) as error:
                raise InputError(f"cannot reach the Dask scheduler ({error}); check its address") from None
            executor = client.get_executor(pure=False)
            if not workers:
                threads = sum(client.nthreads().values())
                workers = 2 * threads if threads else None
        try:
            report = sweep(dim, most, log, claims=claims or None, executor=executor, workers=workers)
        except KeyboardInterrupt:
            click.echo(f"what is done is in {log}; run this again to go on", err=True)
            raise
    if as_json:
        head = {"format": "lcexact-sweep-report", "version": 1, "ok": report.ok, "log": log}
        click.echo(json_text(head | asdict(report)))
    elif report.not_done:
        click.echo(f"{report}\nlog: {log}; run this again to finish")
    else:
        click.echo(f"{report}\nlog: {log}")
    return report.exit_status
