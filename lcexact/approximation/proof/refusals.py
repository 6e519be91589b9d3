"""What to tell a user when no cover is found. Nothing here is part of a proof."""

from collections.abc import Sequence
from typing import TypeAlias

import mpmath
from flint import acb, arb

from lcexact.algebra import balls
from lcexact.approximation.proof.cover import NoCoverError
from lcexact.errors import InputError, shown
from lcexact.formulas import tree
from lcexact.formulas.analytic import OnBalls, continuation
from lcexact.formulas.even_roots import with_even_roots
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.printing import formula_text
from lcexact.formulas.scalars import settled_ball
from lcexact.formulas.tree import Formula
from lcexact.interpolation.domain import Domain

SUBSTITUTIONS = "see 'Substitutions' in docs/approximation.md"
MOST_CELLS = 5_000  # in the search for a singularity
REACH = 64  # of that search, in sides of the cell that failed
BITS = 200

Sides: TypeAlias = list[tuple[arb, arb]]  # the ends of the real and of the imaginary part of each variable


def refusal(error: NoCoverError, formula: Formula, domain: Domain, names: Sequence[str]) -> InputError:
    part, is_complex = error.part, tree.is_complex(formula)
    text, function = shown(formula_text(part, names)), FUNCTIONS.get(part.kind)
    if function is not None and not function.analytic and function.continuation is None:
        return InputError(
            f"there is no proof for {text}, because {function.name} is not analytic in general; write the "
            "formula without it, on a box where one case holds"
        )
    if part.kind == "abs" and is_complex and not continuation(part.children[0], is_complex).real:
        return InputError(
            f"there is no proof, because {text} is not analytic: abs of a complex number is nowhere "
            "analytic, so write it as a root of a sum of real squares"
        )
    if not error.out_of_budget:
        with balls.precision(BITS):
            search = _SingularitySearch(part, is_complex, domain, error.cell)
            if (point := search.on_box()) is not None:
                return InputError(
                    f"there is no proof, because {text} {_singularity(part)} at or very near "
                    f"{point_text(part, point, names)}; {_mend(part, formula)}"
                )
            if (point := search.beside_box()) is not None:
                return InputError(
                    f"there is no proof, because the box is too long for {text}, which {_singularity(part)} "
                    f"beside it, near {point_text(part, point, names)}; take boxes that shrink towards "
                    f"that place, or {SUBSTITUTIONS}"
                )
    return InputError(
        f"the search for a proof gave up on {text} near {point_text(part, error.cell, names)}; it may be "
        "singular or huge there, or its terms may cancel, so simplify it or take a smaller box"
    )


def point_text(part: Formula, point: Sequence[acb], names: Sequence[str]) -> str:
    """The coordinates that matter to this part. One that may be zero is written as 0."""
    coordinates = []
    for j in tree.axes(part):
        real, imag = (_short(x, point[j].rad()) for x in (point[j].real, point[j].imag))
        if imag == "0":
            coordinates.append(f"{names[j]} = {real}")
        elif real == "0":
            coordinates.append(f"{names[j]} = {imag}i")
        else:
            coordinates.append(f"{names[j]} = {real} + {imag}i".replace("+ -", "- "))
    return ", ".join(coordinates)


def _short(x: arb, radius: arb) -> str:
    if abs(x.mid()) <= REACH * radius:
        return "0"
    return mpmath.nstr(balls.as_mpf(x.mid()), 7).removesuffix(".0")


def _singularity(part: Formula) -> str:
    if part.kind == "inverse":
        return "has a pole"
    if part.kind == "abs":
        return "has a kink"
    if part.kind == "power" or (part.kind in FUNCTIONS and FUNCTIONS[part.kind].cuts):
        return "has a branch point or a cut"
    return "has a pole, a cut or too large a value"


def _mend(part: Formula, formula: Formula) -> str:
    if part.kind == "abs":
        return "split the box there"
    if tree.root_exponent(part) and part not in tree.walk(with_even_roots(formula, lambda v: True)):
        return (
            "the formula is even in this root, but it may be the root of a negative number; write "
            "what is under it as a sum of squares, or add 0*i to allow that"
        )
    return (
        "nothing in the formula was recognised to cancel that, so rewrite the formula if something does, or "
        f"choose a box without that place; if it is on the boundary, {SUBSTITUTIONS}"
    )


class _SingularitySearch:
    """Halves the cells on which a part fails, around a given one, until they are tiny in absolute terms."""

    def __init__(self, part: Formula, is_complex: bool, domain: Domain, cell: Sequence[acb]) -> None:
        self.f, self.axes, self.cell = OnBalls(part, is_complex), tree.axes(part), cell
        self.bounds = [[settled_ball(x, BITS).real.mid() for x in pair] for pair in domain.bounds]

    def on_box(self) -> list[acb] | None:
        return self._search(self._sides(complex_axis=None))

    def beside_box(self) -> list[acb] | None:
        """With one variable outside the box."""
        return next(filter(None, (self._search(self._sides(j)) for j in self.axes)), None)

    def _sides(self, complex_axis: int | None) -> Sides:
        sides: Sides = []
        for j, (z, (low, high)) in enumerate(zip(self.cell, self.bounds)):
            reach = REACH * z.rad()
            real, imag = (((x.mid() - reach).mid(), (x.mid() + reach).mid()) for x in (z.real, z.imag))
            if j != complex_axis:
                start, end = (min(max(x, low), high) for x in real)
                real, imag = (start, end), (arb(0), arb(0))
            sides += [real, imag]
        return sides

    def _distance(self, sides: Sides) -> arb:
        """From the box to the nearest point of a cell."""
        targets = [ends for pair in self.bounds for ends in (pair, (0, 0))]
        gaps = (max(start - high, low - end, arb(0)) for (start, end), (low, high) in zip(sides, targets))
        return sum(gaps, arb(0)).mid()

    def _search(self, sides: Sides) -> list[acb] | None:
        """The half that is nearer to the box comes first."""
        pending = [sides]
        for _ in range(MOST_CELLS):
            if not pending:
                break
            sides = pending.pop()
            parts = [start.union(end) for start, end in sides]
            cell = [acb(real, imag) for real, imag in zip(parts[::2], parts[1::2])]
            if self.f(cell).is_finite():
                continue
            wide = [
                k for k, x in enumerate(parts) if k // 2 in self.axes and not self._is_tiny(x, k // 2, cell)
            ]
            if not wide:
                return cell
            k = max(wide, key=lambda k: parts[k].rad())
            (start, end), middle = sides[k], parts[k].mid()
            halves = [[*sides[:k], half, *sides[k + 1 :]] for half in ((start, middle), (middle, end))]
            pending += sorted(halves, key=self._distance, reverse=True)
        return None

    def _is_tiny(self, x: arb, axis: int, cell: list[acb]) -> bool:
        low, high = self.bounds[axis]
        return bool(x.rad() <= 1e-13 * abs(cell[axis].mid()) + 1e-40 * min(high - low, arb(1)))
