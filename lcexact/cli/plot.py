"""``lcexact plot``"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

import click

from lcexact import plotting
from lcexact.cli import options, targets
from lcexact.conformance.check import report_of_case
from lcexact.errors import InputError, shown
from lcexact.files.interpolants import load
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import interpolate
from lcexact.plotting.saving import check_picture, saving

OF_NODES: dict[str, Callable[[NodeSet], object]] = {
    "nodes": plotting.plot_nodes,
    "indices": plotting.plot_indices,
    "spectrum": plotting.plot_spectrum,
    "lebesgue": plotting.plot_lebesgue,
}
KINDS = (*OF_NODES, "interpolant", "error", "decay", "check", "paper")


@dataclass(frozen=True)
class _PictureOptions:
    """The options that only some kinds of picture take."""

    kappa: str | None
    extra_axis: int | None
    padua: int | None
    expr: str | None
    variables: str | None
    digits: int | None
    domain: tuple[str, ...]

    def allow_only(self, *names: str) -> None:
        for name, value in asdict(self).items():
            if name not in names and value not in (None, ()):
                raise InputError(f"--{name.replace('_', '-')} has no bearing on this picture; leave it out")

    def node_set(self, m: tuple[str, ...]) -> NodeSet:
        return options.node_set(m, self.kappa, self.extra_axis, self.padua)


@click.command("plot", context_settings=options.NEGATIVE_ARGUMENTS, options_metavar="KIND [OPTIONS]")
@options.naming_nodes
@click.option("--expr", metavar="FORMULA", help="The function f to interpolate, or to compare with.")
@options.variables
@options.digits("Interpolate with D digits. Default: doubles.")
@options.domain
@options.output("Save the picture in this .png, .svg or .pdf file.", required=True)
@targets.force
def command(m: tuple[str, ...], output: str, force: bool, **given: Any) -> None:
    """Draw a node set, an interpolant or a failed check.

    This needs matplotlib, which comes with lcexact[plot].

    \b
    For these kinds, M names a node set, as in `lcexact nodes`:
      nodes        the nodes on their Lissajous curves
      indices      the indices of the nodes
      spectrum     the frequencies of the interpolation space
      lebesgue     the Lebesgue function

    \b
    For these, give a node set and --expr, or a saved interpolant as M:
      interpolant  the interpolant p
      error        the error of p; this always needs --expr
      decay        the absolute values of the coefficients, by degree

    \b
    Other kinds:
      check        the errors in a case M that `lcexact check` saved
      paper        the sets in figure M of the paper, or in all five figures

    \b
    Examples:
      lcexact plot nodes 10,6 --kappa 0,1 -o nodes.svg
      lcexact plot decay --padua 40 --expr 'exp(x*y)' --digits 60 -o decay.png
      lcexact plot paper -o figures.pdf
    """
    kind, words = "nodes", m
    if m and m[0].isalpha():
        kind, words = m[0], m[1:]
    if kind not in KINDS:
        raise InputError(f"there is no picture of the kind {shown(kind)}; choose from {', '.join(KINDS)}")
    check_picture(output)
    targets.check_outputs([output], inputs=words, force=force)
    with saving(output):
        _draw(kind, words, _PictureOptions(**given))
    click.echo(f"saved {output}", err=True)


def _draw(kind: str, words: tuple[str, ...], given: _PictureOptions) -> None:
    if kind in OF_NODES:
        given.allow_only("kappa", "extra_axis", "padua")
        OF_NODES[kind](given.node_set(words))
    elif kind == "interpolant":
        plotting.plot_interpolant(_interpolant(kind, words, given))
    elif kind == "error":
        if given.expr is None:
            raise _needs_formula(kind)
        plotting.plot_error(_interpolant(kind, words, given), given.expr, variables=given.variables)
    elif kind == "decay":
        plotting.plot_decay(_interpolant(kind, words, given))
    elif kind == "check":
        given.allow_only()
        if len(words) != 1:
            raise InputError("name one case that `lcexact check` saved")
        plotting.plot_check(report_of_case(words[0]))
    else:
        given.allow_only()
        plotting.plot_paper_sets(" ".join(words))


def _interpolant(kind: str, words: tuple[str, ...], given: _PictureOptions) -> Interpolant:
    """The saved interpolant that the words name, or else that of the formula on their node set."""
    if len(words) == 1 and words[0].lower().endswith(".json"):
        if kind == "error":
            given.allow_only("expr", "variables")
        else:
            given.allow_only()
        return load(words[0])
    if given.expr is None:
        raise _needs_formula(kind)
    nodes, box = given.node_set(words), options.bounds(given.domain)
    return interpolate(nodes, given.expr, digits=given.digits, domain=box, variables=given.variables)


def _needs_formula(kind: str) -> InputError:
    return InputError(f"a picture of the {kind} needs --expr")
