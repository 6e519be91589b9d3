"""``lcexact sweep``"""

from contextlib import ExitStack
from dataclasses import asdict

import click

from lcexact.claims.sweeps.sweep import sweep
from lcexact.cli import options
from lcexact.errors import InputError, import_extra
from lcexact.files.atomic import json_text

CONNECT_SECONDS = 10


@click.command("sweep")
@click.option("--dim", type=int, required=True, metavar="D", help="The number of entries of n.")
@click.option("--max", "most", type=int, required=True, metavar="K", help="The largest entry.")
@options.claims
@click.option("-o", "--log", metavar="FILE", help="The log to append to; by default sweep-D-K.jsonl.")
@click.option("--workers", type=int, metavar="W", help="How many n run at once; by default one on each core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler; needs the cluster extra.")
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
    """Verify every pairwise coprime n up to a bound.

    Run the same command again to resume after an interruption.

    \b
    Example:
      lcexact sweep --dim 3 --max 12
    """
    log, executor = log or f"sweep-{dim}-{most}.jsonl", None
    with ExitStack() as stack:
        if scheduler:
            distributed = import_extra("distributed", "cluster")
            try:
                client = stack.enter_context(distributed.Client(scheduler, timeout=CONNECT_SECONDS))
            except (OSError, ValueError) as error:
                raise InputError(f"cannot reach the Dask scheduler ({error}); check its address") from None
            executor, workers = (
                client.get_executor(pure=False),
                workers or 2 * sum(client.nthreads().values()) or None,
            )
        try:
            report = sweep(dim, most, log, claims=claims or None, executor=executor, workers=workers)
        except KeyboardInterrupt:
            click.echo(f"what is done is in {log}; run this again to go on", err=True)
            raise
    if as_json:
        click.echo(
            json_text(
                {"format": "lcexact-sweep-report", "version": 1, "ok": report.ok, "log": log} | asdict(report)
            )
        )
    else:
        click.echo(f"{report}\nlog: {log}" + "; run this again to finish" * bool(report.not_done))
    return report.exit_status
