"""``lcexact approximate``"""

import click
import numpy as np

from lcexact import limits
from lcexact.algebra.balls import as_fraction
from lcexact.algebra.decimals import bound_text
from lcexact.approximation.approximate import MAX_NODES, approximate, dimension_for
from lcexact.cli import answers, options, targets
from lcexact.cli.console import print_pieces
from lcexact.files import interpolants
from lcexact.files.atomic import check_target, write_pieces
from lcexact.files.streaming import json_pieces
from lcexact.formulas.scalars import to_ball
from lcexact.interpolation.accuracy.proven import BITS_FOR_DOUBLES, DOUBLE_DIGITS
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.evaluation.points import require_inside
from lcexact.interpolation.interpolant import Interpolant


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
    if output:
        check_target(output, [".json"])
    targets.check_outputs([output], force=force)
    box = options.bounds(domain)
    dimension = dimension_for(expr, dim, variables, box)
    points = answers.parse_points(at, dimension)
    coordinates = list(np.array(points, dtype=object).T)  # checked before the work, which may be long
    require_inside(Balls(DOUBLE_DIGITS, BITS_FOR_DOUBLES), Domain.of(box, dimension, variables), coordinates)
    p = approximate(expr, digits, domain=box, dim=dimension, max_nodes=max_nodes, variables=variables)
    found = answers.answers(p, points, integral, minimum, maximum)
    if output or as_json:
        limits.PRINTED_NODES.check(len(p.nodes), "ask for fewer digits, or only for --at or --integral")
        document = interpolants.document(p)
    if output:
        write_pieces(output, json_pieces(document))
        click.echo(f"saved {len(p.nodes):,} coefficients to {output}", err=True)
    if as_json:
        print_pieces(json_pieces({**document, **found}))
        return
    if found:
        click.echo(answers.answers_text(p, found) + "\n")
    click.echo(_summary(p))


def _summary(p: Interpolant) -> str:
    m = ",".join(map(str, p.nodes.m))
    bound = bound_text(as_fraction(to_ball(p.error_bound).real.upper()))
    return f"m = ({m}), {len(p.nodes):,} nodes; proven: |f − p| ≤ {bound} on the box"
