"""``lcexact interpolate``"""

import click

from lcexact import limits
from lcexact.cli import answers, options, targets
from lcexact.errors import InputError
from lcexact.files.node_tables import own_nodes, stated_nodes
from lcexact.files.sheets import Hints, Sheet
from lcexact.files.values import read_sheet, samples_of
from lcexact.formulas.parser import variable_list
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.accuracy.agreement import fewest_digits
from lcexact.interpolation.interpolate import interpolate


@click.command("interpolate", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@click.option("--expr", metavar="FORMULA", help="Interpolate this formula in x, y, z or x1, x2, ...")
@options.variables
@click.option(
    "--values",
    metavar="FILE",
    help="Interpolate the values in this file: CSV, TSV, text, JSON, .xlsx, .npy, .npz or .mat. "
    "Use - for standard input.",
)
@click.option("--column", metavar="NAME", help="The name of the column of values, if the file has several.")
@options.decimal_mark
@options.header
@options.domain
@options.digits("Compute D digits, with a proven bound on the rounding errors. Default: doubles.")
@options.exact
@options.at
@options.integral
@options.as_json
@options.output("Save the interpolant in this .json file, for `lcexact eval`.")
@targets.force
def command(
    m: tuple[str, ...],
    kappa: str | None,
    extra_axis: int | None,
    padua: int | None,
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
) -> None:
    """Interpolate a formula, or values from a file.

    M names the node set, as in `lcexact nodes`. Leave it out if that command wrote the file of values.

    By default, the coefficients c_γ of p = Σ c_γ T_γ are printed. T_γ is a product of Chebyshev polynomials,
    not normalised. A radius bounds only the rounding errors. For a bound on |f - p|, use
    `lcexact approximate`.

    \b
    Examples:
      lcexact interpolate 10,6 --expr 'exp(x*y)' --digits 50 --at 0.3,0.5
      lcexact interpolate --values nodes.csv -o p.json
    """
    if (expr is None) == (values is None):
        raise InputError("give either --expr or --values")
    targets.check_outputs([output], inputs=[values], suffixes=[".json"], force=force)
    box: object = options.bounds(domain)
    data: object = expr
    if values is None:
        nodes = options.node_set(m, kappa, extra_axis, padua)
    else:
        names = None if variables is None else tuple(variable_list(variables))
        sheet = read_sheet(values, Hints(decimal_mark, column, variables=names), header)
        nodes = _nodes_for_sheet(sheet, m, kappa, extra_axis, padua)
        _, data, box = samples_of(sheet, nodes, box, column)
    if output or as_json or not (at or integral):  # then the coefficients are listed
        check_listable(nodes)
        limits.PRINTED_NODES.check(len(nodes), "use smaller sizes, or ask only for --at or --integral")
    points = answers.parse_points(at, nodes.dimension)
    p = interpolate(nodes, data, digits=digits, exact=exact, domain=box, variables=variables)
    found = answers.answers(p, points, integral)
    answers.save_and_print(p, found, output, as_json)
    if not (found or output or as_json):
        answers.print_coefficients(p)
    if expr is not None and (shortfall := fewest_digits(p, expr, points, integral)):
        _print_note(*shortfall)


def _print_note(digits: int, result: str) -> None:
    extent = {0: "no digit", 1: "only about 1 digit"}.get(digits, f"only about {digits} digits")
    click.echo(
        f"lcexact: note: {result} seems to agree with the formula's to {extent}; raise m, or if the "
        "formula is analytic on the box, let `lcexact approximate` choose m with a proof",
        err=True,
    )


def _nodes_for_sheet(
    sheet: Sheet, m: tuple[str, ...], kappa: str | None, extra_axis: int | None, padua: int | None
) -> NodeSet:
    """What the command line does not say about the nodes is taken from the file."""
    if padua is not None:
        return options.node_set(m, kappa, extra_axis, padua)
    if m:
        sizes, stated = options.vector(m, "m"), stated_nodes(sheet)
        known = stated if stated is not None and stated.m == sizes else NodeSet(sizes)
    else:
        known = own_nodes(sheet)
    shifts = known.kappa if kappa is None else options.vector(kappa, "kappa")
    axis = known.extra_axis if extra_axis is None else extra_axis
    return NodeSet(known.m, shifts, extra_axis=axis)
