"""``lcexact vectors``"""

import click

from lcexact.cli import options, targets
from lcexact.cli.console import print_pieces
from lcexact.conformance.reference_data import vector_files, vectors
from lcexact.errors import InputError
from lcexact.files.atomic import check_target
from lcexact.progress import steps


@click.command("vectors", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@click.option(
    "--dim",
    type=int,
    metavar="D",
    help="In place of M, use several small node sets of both families in this dimension.",
)
@options.digits("Round the expected results to D digits. Default: doubles.")
@click.option(
    "--seed",
    type=click.IntRange(0, 2**31 - 1),
    default=0,
    metavar="S",
    help="The seed of the random values. Default: 0.",
)
@options.as_json
@options.output("Save the data in this .json, .csv, .npz, .mat or .h (C header) file. Default: print JSON.")
@targets.force
def command(
    m: tuple[str, ...],
    kappa: str | None,
    extra_axis: int | None,
    padua: int | None,
    dim: int | None,
    digits: int | None,
    seed: int,
    as_json: bool,
    output: str | None,
    force: bool,
) -> None:
    """Write test data for a test suite in any language.

    M names the node set, as in `lcexact nodes`. Each case has inputs and their expected results. The inputs
    are exact doubles. The results are correctly rounded.

    \b
    Examples:
      lcexact vectors 10,6 --kappa 0,1 -o vectors.h
      lcexact vectors --dim 2 --digits 40 -o vectors.json
    """
    if output:
        check_target(output, vector_files.SUFFIXES)
    targets.check_outputs([output], force=force)
    names_a_set = bool(m) or any(option is not None for option in (kappa, extra_axis, padua))
    if dim is None or names_a_set:
        sets = [options.node_set(m, kappa, extra_axis, padua)]
    else:
        sets = vectors.suite(dim)
    if dim not in (None, sets[0].dimension):
        raise InputError(f"the node set has dimension {sets[0].dimension}, not {dim}; leave out --dim")
    announced = steps(sets, "writing node sets") if len(sets) > 1 else sets  # one set shows its own steps
    cases = [case for nodes in announced for case in vectors.cases(nodes, digits, seed)]
    if output:
        vector_files.write(output, cases, digits, seed)
        click.echo(f"saved {len(cases)} cases to {output}", err=True)
    if as_json or not output:
        print_pieces(vector_files.as_json(cases, digits, seed))
