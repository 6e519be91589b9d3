"""Parts of a formula that hardly change its values on the box, however wild they are beside it.

Multiply them by a new variable λ, so that f = F(1), and F(0) is f without them. If F is analytic and
|F| ≤ M for |λ| ≤ R, then Cauchy's estimate gives |F(1) − F(0)| ≤ Σ_(k ≥ 1) M/R^k = M/(R − 1).
"""

from collections.abc import Iterator
from itertools import islice

from flint import acb, arb

from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.cover import Cover, NoCoverError, log
from lcexact.formulas import tree
from lcexact.formulas.analytic import NotAnalyticError, OnBalls, continuation
from lcexact.formulas.tree import Formula

MOST_PARTS = 60  # that are tried
MORE_CELLS = 400  # beyond twice those that f itself took
MOST_HALVINGS = 100
WIDER = 10**4  # the factor by which R grows, while that halves the bound
MOST_WIDENINGS = 10


def without_negligible_parts(analysis: Analysis, allowed: arb) -> tuple[Formula, arb]:
    """A formula that is analytic on the box, and a bound ≤ `allowed` on its distance from f there."""
    f, is_complex = analysis.formula, tree.is_complex(analysis.formula)
    point = analysis.box.balls(analysis.box.point_in(analysis.box.whole(real=True)))
    value = OnBalls(f, is_complex)(point)
    radius = (2 + 4 * analysis.ceiling / allowed).upper()
    parts: list[Formula] = []
    simpler, distance = f, arb(0)
    for part in islice(dict.fromkeys([f, *_operands(f)]), MOST_PARTS):
        without = _scaled(f, [*parts, part], tree.number(0))
        if without == simpler or not (OnBalls(without, is_complex)(point) - value).abs_lower() <= allowed:
            continue
        if (bound := _distance(analysis, [*parts, part], radius, allowed)) is not None:
            parts.append(part)
            simpler, distance = without, bound
    for _ in range(MOST_WIDENINGS if parts else 0):  # derivatives multiply this bound by high degrees
        radius *= WIDER
        if (bound := _distance(analysis, parts, radius, distance / 2)) is None:
            break
        distance = bound
    return simpler, distance


def _operands(formula: Formula) -> Iterator[Formula]:
    """The terms of sums and the arguments of functions, each before its own parts."""
    if formula.kind != "quotient":
        for child in filter(tree.axes, formula.children):
            if formula.kind != "product":
                yield child
            yield from _operands(child)


def _scaled(formula: Formula, parts: list[Formula], factor: Formula) -> Formula:
    """With the factor on each of these parts. A quotient stays whole, or its zero would no longer cancel."""
    if formula in parts:
        return factor if factor == tree.number(0) else Formula("product", (factor, formula))
    if formula.kind == "quotient":
        return formula
    return formula._replace(children=tuple(_scaled(child, parts, factor) for child in formula.children))


def _distance(analysis: Analysis, parts: list[Formula], radius: arb, allowed: arb) -> arb | None:
    """A bound on |F(1) − F(0)| over the box, if one is found that is at most `allowed`."""
    f, disc = analysis.formula, acb(arb(0, radius), arb(0, radius))
    family = _scaled(f, parts, tree.variable(len(analysis.domain.bounds)))
    log_most = log(allowed * (radius - 1))
    try:
        on_box = continuation(family, tree.is_complex(f))
        on_disc = on_box._replace(at=lambda x: on_box.at([*x, disc]))
        cover = Cover(on_disc, tree.axes(f), analysis.box, 2 * analysis.cells + MORE_CELLS)
    except (NoCoverError, NotAnalyticError):
        return None
    cover.tighten(lambda lower, upper: upper < log_most or lower > log_most, MOST_HALVINGS)
    bound = (cover.upper() / (radius - 1)).upper()
    return bound if bound <= allowed else None
