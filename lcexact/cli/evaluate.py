"""``lcexact eval``"""

import warnings

import click

from lcexact.approximation.maxima.distance import distance
from lcexact.cli import answers, options, targets
from lcexact.errors import InputError
from lcexact.files.atomic import json_text
from lcexact.files.interpolants import read
from lcexact.files.values import read_points
from lcexact.interpolation.conversions.texts import bounds_record
from lcexact.interpolation.interpolant import expansion_of


@click.command("eval")
@click.argument("file")
@options.at
@click.option(
    "--points",
    metavar="FILE",
    help="Evaluate at the points in this file, one in each row. Use - for standard input.",
)
@options.decimal_mark
@options.header
@click.option(
    "--diff",
    multiple=True,
    metavar="x",
    help="First differentiate with respect to this variable. May be repeated.",
)
@options.integral
@options.minimum
@options.maximum
@click.option(
    "--distance", "formula", metavar="FORMULA", help="Enclose max |f - p| on the box, for this formula f."
)
@options.as_json
def command(
    file: str,
    at: tuple[str, ...],
    points: str | None,
    decimal_mark: str | None,
    header: bool | None,
    diff: tuple[str, ...],
    integral: bool,
    minimum: bool,
    maximum: bool,
    formula: str | None,
    as_json: bool,
) -> None:
    """Evaluate a saved polynomial, or find its integral or extrema.

    FILE is a .json file that `lcexact interpolate` or `lcexact approximate` saved. Its precision is kept.

    If a formula was approximated, its true result lies within the printed radius, and the points must lie
    in the box. If a Python function was approximated, or after `interpolate`, a radius bounds only the
    rounding errors, and --min and --max are those of the polynomial.

    \b
    Examples:
      lcexact eval p.json --at 0.3,0.5 --at 1/3,-1
      lcexact eval p.json --diff x --points points.csv --json
      lcexact eval p.json --min --max --distance 'exp(x*y)'
    """
    if not (at or points or integral or minimum or maximum) and formula is None:
        raise InputError("say what to compute, with --at, --points, --integral, --min, --max or --distance")
    targets.check_outputs([], inputs=[file, points])
    p, is_edited = read(file)
    domain = expansion_of(p).domain
    for name in diff:
        try:
            axis = domain.axis(name.strip())
        except InputError as error:
            raise InputError(f"{error}; for a higher derivative, repeat --diff") from None
        p = p.diff(axis)
    where = answers.parse_points(at, p.nodes.dimension)
    if points:
        where += read_points(points, p.nodes.dimension, decimal_mark, header, domain.names).tolist()
    found = answers.answers(p, where, integral, minimum, maximum)
    if formula is not None:
        found["distance"] = bounds_record(*distance(p, formula))
    if is_edited:  # a radius for the rounding alone would be taken for the lost one
        for _, record in answers.numbers(found):
            record["radius"] = None
    document: dict[str, object] = {"format": "lcexact-values", "version": 1}
    if expansion_of(p).unproven:
        document |= {"version": 2, "unproven": True}
    if expansion_of(p).unproven and not is_edited:
        warnings.warn(
            "this approximation of a Python function is unproven; its last digits may differ from the "
            "function's, and a radius bounds only the rounding errors",
            stacklevel=1,
        )
    if as_json:
        click.echo(json_text({**document, **found}))
    else:
        click.echo(answers.answers_text(p, found))
