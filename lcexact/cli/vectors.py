"""``lcexact vectors``"""

from typing import Any

import click

from lcexact.cli import options, targets
from lcexact.cli.console import print_pieces
from lcexact.conformance.reference_data import vector_files, vectors
from lcexact.errors import InputError
from lcexact.files.atomic import check_target
from lcexact.progress import steps


@click.command("vectors", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@click.option("--dim", type=int, metavar="D", help="In place of M, a suite of small sets of both families.")
@options.digits
@click.option("--seed", type=click.IntRange(0, 2**31 - 1), default=0, metavar="S", help="Of the random data.")
@options.as_json
@options.output(".json, .csv, .npz, .mat or a C header .h; else JSON is printed")
@targets.force
def command(
    dim: int | None,
    digits: int | None,
    seed: int,
    as_json: bool,
    output: str | None,
    force: bool,
    **naming: Any,
) -> None:
    """Write reference data for test suites that never run Python.

    Inputs are exact doubles. Outputs are correctly rounded, to doubles or to D digits.

    \b
    Examples:
      lcexact vectors 10,6 --kappa 0,1 -o vectors.h
      lcexact vectors --dim 2 --digits 40 -o vectors.json
    """
    if output:
        check_target(output, vector_files.SUFFIXES)
    targets.check_outputs([output], force=force)
    named = naming["m"] or any(naming[key] is not None for key in ("kappa", "extra_axis", "padua"))
    sets = vectors.suite(dim) if dim is not None and not named else [options.node_set(**naming)]
    if dim not in (None, sets[0].dimension):
        raise InputError(f"the node set has dimension {sets[0].dimension}, not {dim}; leave out --dim")
    announced = steps(sets, "node sets") if len(sets) > 1 else sets  # one set shows its own steps
    cases = [case for nodes in announced for case in vectors.cases(nodes, digits, seed)]
    if output:
        vector_files.write(output, cases, digits, seed)
        click.echo(f"saved {len(cases)} cases to {output}", err=True)
    if as_json or not output:
        print_pieces(vector_files.as_json(cases, digits, seed))
