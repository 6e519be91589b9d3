"""``lcexact plot``"""

from collections.abc import Callable
from typing import Any

import click

from lcexact import plotting
from lcexact.cli import options, targets
from lcexact.conformance.check import report_of_case
from lcexact.errors import InputError, shown
from lcexact.files.interpolants import load
from lcexact.interpolation.interpolate import interpolate
from lcexact.plotting.saving import check_picture, saving

OF_NODES: dict[str, Callable[..., Any]] = {
    "nodes": plotting.plot_nodes,
    "indices": plotting.plot_indices,
    "spectrum": plotting.plot_spectrum,
    "lebesgue": plotting.plot_lebesgue,
}
OF_INTERPOLANTS: dict[str, Callable[..., Any]] = {
    "interpolant": plotting.plot_interpolant,
    "error": plotting.plot_error,
    "decay": plotting.plot_decay,
}
KINDS = (*OF_NODES, *OF_INTERPOLANTS, "check", "paper")
NAMING = ("kappa", "extra_axis", "padua")


@click.command("plot", context_settings=options.NEGATIVE_ARGUMENTS, options_metavar="KIND [OPTIONS]")
@options.naming_nodes
@click.option("--expr", metavar="FORMULA", help="The function to interpolate, or to compare with.")
@options.variables
@options.digits
@options.domain
@options.output(".png, .svg or .pdf", required=True)
@targets.force
def command(m: tuple[str, ...], output: str, force: bool, **given: Any) -> None:
    """Draw a picture; needs the plot extra.

    \b
    KIND                              M is
    nodes indices spectrum lebesgue   a node set
    interpolant error decay           a node set with --expr, or a saved interpolant
    check                             a case that `lcexact check` saved
    paper                             nothing, for all five figures, or a figure's number

    \b
    Examples:
      lcexact plot nodes 10,6 --kappa 0,1 -o nodes.svg
      lcexact plot decay --padua 40 --expr 'exp(x*y)' --digits 60 -o decay.png
      lcexact plot paper -o figures.pdf
    """
    kind, m = (m[0], m[1:]) if m and m[0].isalpha() else ("nodes", m)
    if kind not in KINDS:
        raise InputError(f"there is no picture of the kind {shown(kind)}; choose from {', '.join(KINDS)}")
    check_picture(output)
    targets.check_outputs([output], inputs=m, force=force)
    with saving(output):
        _draw(kind, m, given)
    click.echo(f"saved {output}", err=True)


def _draw(kind: str, m: tuple[str, ...], given: dict[str, Any]) -> None:
    def takes_only(*names: str) -> None:
        for name in (name for name, value in given.items() if value not in (None, ()) and name not in names):
            raise InputError(f"--{name.replace('_', '-')} has no bearing on this picture; leave it out")

    naming, expr = {name: given[name] for name in NAMING}, given["expr"]
    if kind in OF_NODES:
        takes_only(*NAMING)
        OF_NODES[kind](options.node_set(m, **naming))
    elif kind == "paper":
        takes_only()
        plotting.plot_paper_sets(" ".join(m))
    elif kind == "check":
        takes_only()
        if len(m) != 1:
            raise InputError("name one case that `lcexact check` saved")
        plotting.plot_check(report_of_case(m[0]))
    else:
        is_file = len(m) == 1 and m[0].lower().endswith(".json")
        if expr is None and (kind == "error" or not is_file):
            raise InputError(f"a picture of the {kind} needs --expr")
        if is_file:
            takes_only(*(("expr", "variables") if kind == "error" else ()))
            p = load(m[0])
        else:
            box = options.bounds(given["domain"])
            p = interpolate(
                options.node_set(m, **naming),
                expr,
                digits=given["digits"],
                domain=box,
                variables=given["variables"],
            )
        if kind == "error":
            plotting.plot_error(p, expr, variables=given["variables"])
        else:
            OF_INTERPOLANTS[kind](p)
