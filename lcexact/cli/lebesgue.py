"""``lcexact lebesgue``"""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import click

from lcexact.approximation.maxima.lebesgue_constant import DEFAULT_WIDTH, lebesgue_constant
from lcexact.cli import options
from lcexact.display import Table
from lcexact.files.atomic import json_text

SPARE_DIGITS = 3  # beyond those that the width settles


@click.command("lebesgue", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@click.option(
    "--width",
    type=float,
    default=DEFAULT_WIDTH,
    metavar="W",
    help="The relative width: upper - lower <= W * lower. Default: 1e-9.",
)
@options.as_json
def command(
    m: tuple[str, ...],
    kappa: str | None,
    extra_axis: int | None,
    padua: int | None,
    width: float,
    as_json: bool,
) -> int:
    """Compute proven bounds on the Lebesgue constant.

    M names the node set, as in `lcexact nodes`. The printed bounds are rounded outward. At the printed
    point, the Lebesgue function is at least the lower bound.

    \b
    Examples:
      lcexact lebesgue --padua 10
      lcexact lebesgue 10,6 --kappa 0,1 --width 1e-12 --json
    """
    nodes = options.node_set(m, kappa, extra_axis, padua)
    found = lebesgue_constant(nodes, width=width)
    if as_json:
        named = {"m": nodes.m, "kappa": nodes.kappa, "extra_axis": nodes.extra_axis}
        click.echo(json_text({"format": "lcexact-lebesgue", "version": 1, **named, **found._asdict()}))
        return 0
    digits = SPARE_DIGITS + math.ceil(-math.log10(width))
    lower = Context(digits, ROUND_FLOOR).create_decimal_from_float(found.lower)
    upper = Context(digits, ROUND_CEILING).create_decimal_from_float(found.upper)
    point = ", ".join(f"{x:.{digits}g}" for x in found.point)
    click.echo(Table(("lower", "upper", "point"), [(str(lower), str(upper), f"({point})")]).text())
    return 0
