"""``lcexact interpolate``"""

from typing import Any

import click

from lcexact import limits
from lcexact.cli import agreement, answers, options, targets
from lcexact.cli.console import print_pieces
from lcexact.errors import InputError
from lcexact.files import interpolants
from lcexact.files.atomic import check_target, write_pieces
from lcexact.files.sheets import Hints, Sheet
from lcexact.files.streaming import json_pieces
from lcexact.files.values import Samples, own_nodes, read_sheet, samples_of, stated_nodes
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.interpolate import interpolate


@click.command("interpolate", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@click.option("--expr", metavar="FORMULA", help="A formula in x, y, z or x1, x2, ...")
@options.variables
@click.option(
    "--values",
    metavar="FILE",
    help="Values at the nodes: CSV, TSV, text, JSON, .xlsx, .npy, .npz, .mat; - is standard input.",
)
@click.option("--column", metavar="NAME", help="The column of values, where the file has several.")
@options.decimal_mark
@options.header
@options.domain
@options.digits
@options.exact
@options.at
@options.integral
@options.as_json
@options.output(".json")
@targets.force
def command(
    expr: str | None,
    variables: str | None,
    values: str | None,
    column: str | None,
    decimal_mark: str | None,
    header: bool | None,
    domain: tuple[str, ...],
    digits: int | None,
    exact: bool,
    at: tuple[str, ...],
    integral: bool,
    as_json: bool,
    output: str | None,
    force: bool,
    **naming: Any,
) -> None:
    """Interpolate a formula or values, in float64, to proven digits, or exactly.

    Coefficients belong to the unnormalised T_γ. A radius bounds the arithmetic, not the distance from
    the function; `lcexact approximate` bounds that. A file that began as the output of `lcexact nodes`
    needs no M.

    \b
    Examples:
      lcexact interpolate 10,6 --expr 'exp(x*y)' --digits 50 --at 0.3,0.5
      lcexact interpolate --values nodes.csv -o p.json
    """
    if (expr is None) == (values is None):
        raise InputError("give either --expr or --values")
    if output:
        check_target(output, [".json"])
    targets.check_outputs([output], inputs=[values], force=force)
    box = options.bounds(domain)
    if values is None:
        nodes, data = options.node_set(**naming), expr
    else:
        sheet = read_sheet(values, Hints(decimal_mark, column), header)
        nodes, data, box = _samples(sheet, naming, box, column)  # type: ignore[assignment]
    lists_coefficients = bool(output) or as_json or not (at or integral)
    if lists_coefficients:
        check_listable(nodes)
        limits.PRINTED_NODES.check(len(nodes), "use smaller sizes, or ask only for --at or --integral")
    points = answers.parse_points(at, nodes.dimension)
    p = interpolate(nodes, data, digits=digits, exact=exact, domain=box, variables=variables)
    found = answers.answers(p, points, integral)
    document = interpolants.document(p) if lists_coefficients else {}
    if output:
        write_pieces(output, json_pieces(document))
        click.echo(f"saved {len(nodes):,} coefficients to {output}", err=True)
    if as_json:
        print_pieces(json_pieces(document | found))
    elif found:
        click.echo(answers.answers_text(p, found))
    elif not output:
        answers.print_coefficients(p, document["coefficients"])
    if expr is not None and (note := agreement.note(p, expr, variables, points, integral)):
        click.echo(f"lcexact: note: {note}", err=True)


def _samples(sheet: Sheet, naming: dict[str, Any], box: Any, column: str | None) -> Samples:
    """What the command line leaves unsaid about the nodes is taken from the file."""
    if naming["padua"] is not None:
        return samples_of(sheet, options.node_set(**naming), box, column)
    m = options.vector(naming["m"], "m") if naming["m"] else None
    known = own_nodes(sheet) if m is None else stated_nodes(sheet)
    if known is None or m not in (None, known.m):
        known = NodeSet(m or ())
    kappa = options.optional_vector(naming["kappa"], "kappa") or known.kappa
    axis = known.extra_axis if naming["extra_axis"] is None else naming["extra_axis"]
    return samples_of(sheet, NodeSet(known.m, kappa, extra_axis=axis), box, column)
