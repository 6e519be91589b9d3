"""``lcexact approximate``"""

import click

from lcexact.algebra.decimals import bound_text
from lcexact.approximation.approximate import MAX_NODES, approximate, dimension_for
from lcexact.cli import answers, options, targets
from lcexact.formulas.scalars import constant
from lcexact.interpolation.domain import Domain


@click.command("approximate")
@click.option(
    "--expr", metavar="FORMULA", required=True, help="The function f, as a formula in x, y, z or x1, x2, ..."
)
@options.digits("The number of correct digits. Default: as many as doubles allow.")
@options.domain
@click.option(
    "--dim", type=int, metavar="N", help="The number of variables, if the formula does not show it."
)
@options.variables
@click.option(
    "--max-nodes",
    type=int,
    default=MAX_NODES,
    metavar="N",
    help=f"Use at most N nodes. Default: {MAX_NODES:,}.",
)
@options.at
@options.integral
@options.minimum
@options.maximum
@options.as_json
@options.output("Save the polynomial in this .json file, for `lcexact eval`.")
@targets.force
def command(
    expr: str,
    digits: int | None,
    domain: tuple[str, ...],
    dim: int | None,
    variables: str | None,
    max_nodes: int,
    at: tuple[str, ...],
    integral: bool,
    minimum: bool,
    maximum: bool,
    as_json: bool,
    output: str | None,
    force: bool,
) -> None:
    """Approximate a formula with a proven error bound.

    The command chooses a node set, and finds a polynomial p with max |f - p| <= 10^-D max |f| on the box.
    Each value or integral is printed with a radius. The true result for f lies within that radius.
    Its minimum and maximum lie between the printed bounds.

    \b
    Examples:
      lcexact approximate --expr 'exp(x*y)' --digits 40 --at 0.3,0.5 --integral --max
      lcexact approximate --expr 'exp(-r)*cos(t)' --variables r,t --domain 0,5,0,pi -o p.json
    """
    targets.check_outputs([output], suffixes=[".json"], force=force)
    box = options.bounds(domain)
    dimension = dimension_for(expr, dim, variables, box)
    points = answers.parse_points(at, dimension)
    checked = Domain.of(box, dimension, variables)
    for point in points:  # before the work, which may be long
        for axis, x in enumerate(point):
            checked.require_inside(axis, x)
    p = approximate(expr, digits, domain=box, dim=dimension, max_nodes=max_nodes, variables=variables)
    found = answers.answers(p, points, integral, minimum, maximum)
    answers.save_and_print(p, found, output, as_json)
    if not as_json:
        m, gap = ",".join(map(str, p.nodes.m)), "\n" if found else ""
        bound = bound_text(constant(p.error_bound).value)
        click.echo(f"{gap}m = ({m}), {len(p.nodes):,} nodes; proven: |f − p| ≤ {bound} on the box")
