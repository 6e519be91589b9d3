"""A factor for each node or frequency: wrong weights, norms, masks and scalings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from lcexact.conformance.cases.criteria import FRACTION_BITS
from lcexact.conformance.diagnosis.causes import Fault, example, index_text, number_text, simple_fraction
from lcexact.conformance.diagnosis.conditions import EVERYWHERE, Comparison, Condition, all_of
from lcexact.conformance.diagnosis.maps import Side
from lcexact.conformance.diagnosis.places import (
    EXTRA,
    HALVES,
    NONZERO,
    NOT_EXTRA,
    Places,
    the_places,
)
from lcexact.conformance.diagnosis.samples import Samples
from lcexact.geometry.rows import ranks

MOST_RULES = 4
WITNESSES = 3  # without fresh data, so many numbers must agree on a factor that is no simple fraction


class Rule(NamedTuple):
    """The factor is 1 + excess, which a double may be too short to tell from 1."""

    excess: complex
    where: Condition


@dataclass(frozen=True)
class Factors(Fault):
    """On one side of the map, the subject has the right numbers times factors.

    In the form "stated", the factor of a place is the product of the rules that hold there. The other forms
    have one rule, and the factor is 1 where it does not hold. Where it does, the factor is either 1 or the
    rule's ("some"), one number on each set ("by set"), or anything ("by place").
    """

    kind: str
    title: str
    side: Side
    rules: tuple[Rule, ...]
    form: Literal["stated", "some", "by set", "by place"] = "stated"
    example: str = ""
    is_named: bool = False  # then the title says all

    def words(self) -> str:
        if self.is_named:
            return self.title
        return f"{self.title}: {'; '.join(map(self._rule_words, self.rules))}{self.example}"

    def _rule_words(self, rule: Rule) -> str:
        places = the_places(self.side, rule.where)
        if self.form == "by place":
            return f"various factors at {places}"
        if self.form == "some":
            places = f"some of {places}"
        where = "" if rule.where == EVERYWHERE and self.form != "some" else f" at {places}"
        if self.form == "by set":
            return f"a factor that depends on the node set{where}"
        return f"it drops {places}" if self.kind == "mask" else f"a factor of {_text(rule.excess)}{where}"

    def undo(self, samples: Samples) -> Samples:
        table, side = samples.quantities(self.side), self.side
        if self.form == "stated":
            excess = np.zeros(len(table["m_1"]))
            for rule in self.rules:
                excess = excess + rule.excess * (1 + excess) * rule.where.holds(table)
        elif fit := _fit(samples, side):
            excess = self._fitted(fit, self.rules[0].where.holds(table))
        else:
            return samples.untested()
        undone = samples.changed(side, excess * samples.on(side))
        if not self.is_named or side in samples.map.inputs:
            return undone
        # A second fault may lie before these factors, so its errors are divided by them.
        divisors = np.ones(samples.errors.shape[1])
        divisors[samples.map.columns(side)] = np.where(excess == -1, 1, 1 + excess)
        return samples.left_with(undone.errors / divisors)

    def _fitted(self, fit: "_Fit", holds: np.ndarray) -> np.ndarray:
        stated = self.rules[0].excess
        if self.form == "some":
            return stated * (holds & (abs(fit.excess - stated) < abs(fit.excess)))
        if self.form == "by set":
            return holds * fit.excess[fit.best_known(holds)]
        return holds * fit.excess


_NAMES = {
    "nodes": ("weights", "wrong weights"),
    "frequencies": ("norms", "wrong norms"),
    "points": ("some-points", "wrong factors at the points"),
}


def _text(excess: complex) -> str:
    if 0 < abs(excess) < 1e-9:
        return f"1 {'−' if excess.real < 0 else '+'} {abs(excess):.3g}"
    return number_text(1 + excess, 12 if abs(excess) < 1e-3 else 6)


class _Fit(NamedTuple):
    """For each place, the excess of its factor. The true one is within `slack`, which may be infinite."""

    excess: np.ndarray
    slack: np.ndarray

    def best_known(self, rows: np.ndarray) -> int:
        return int(np.where(rows, np.minimum(self.slack, 1e300), np.inf).argmin())

    def like(self, row: int | np.ndarray) -> np.ndarray:
        return abs(self.excess - self.excess[row]) <= self.slack + self.slack[row]

    def value(self, row: int) -> complex:
        """The excess, made exact if its factor is a simple fraction."""
        fraction = simple_fraction(1 + self.excess[row], self.slack[row])
        if fraction is None or fraction == 1:
            return self.excess[row].item()
        return float(fraction - 1)

    def depends_only_on(self, classes: np.ndarray) -> bool:
        order = np.argsort(self.slack)
        _, first, which = np.unique(classes[order], return_index=True, return_inverse=True)
        return bool(self.like(order[first[which]][np.argsort(order)]).all())


def _fit(samples: Samples, side: Side) -> _Fit | None:
    """By least squares in each place."""
    if measured := samples.measure(side):
        right, errors, tolerances = measured
    elif measured := samples.matrices(side):
        right, errors, tolerances = (array.T for array in measured)
    else:
        return None
    right = np.where(abs(right) > np.minimum(tolerances, 1e-14), right, 0)
    squares = (abs(right) ** 2).sum(axis=0)
    excess = (right.conj() * errors).sum(axis=0) / np.where(squares > 0, squares, 1)
    return _Fit(excess, 2 * np.where(right == 0, np.inf, tolerances / abs(right)).min(axis=0))


def named_factors(sets: Sequence[Samples]) -> Iterator[Fault]:
    """The factors on Γ that have a name. Before the sums, another basis gives the reciprocal factors."""
    linear = sets[0].map
    if "frequencies" not in (linear.output, *linear.inputs):
        return

    def named(kind: str, title: str, factors: dict[Condition, float], power: float = 1) -> Fault:
        rules = tuple(Rule(factor**power - 1, where) for where, factor in factors.items())
        return Factors(kind, title, "frequencies", rules, is_named=True)

    for word, factor in (("doubled", 2), ("halved", 0.5), ("missing", 0)):
        yield named("extra-index", f"the coefficient of the extra index is {word}", {all_of(EXTRA): factor})
    f = {all_of(Comparison(HALVES, ">", k)): 2.0 for k in linear.axes[1:]}
    yield named("f-forgotten", "f(γ) is forgotten in the norm, so c_γ is 2^f times too large", f)
    for mirrored in list(product((0, 1), repeat=len(linear.axes)))[1:]:
        axes = [j + 1 for j in linear.axes if mirrored[j]]
        title = f"a reflection: it works on the nodes mirrored in {', '.join(f'x{j}' for j in axes)}"
        yield named("reflection", title, {all_of(Comparison(f"γ_{j}", "odd")): -1 for j in axes})
    positive = [Comparison(f"γ_{j + 1}", ">", 0) for j in linear.axes]
    norms = {all_of(comparison, NOT_EXTRA): 0.5 for comparison in positive} | f
    power = 1 if linear.output == "frequencies" else -1
    halved = {all_of(comparison): 0.5 for comparison in positive}
    yield named("scaling", "orthonormal scaling, for the basis 1, √2·T_k", halved, power / 2)
    yield named("scaling", "orthonormal scaling, for the χ_γ/‖χ_γ‖", norms, power / 2)
    yield named("scaling", "wrong scaling: the division by ‖χ_γ‖² is missing or misplaced", norms, power)


def common_factor(sets: Sequence[Samples]) -> Iterator[Fault]:
    yield from _factors(sets, sets[0].map.output, everywhere=True)


def node_factors(sets: Sequence[Samples]) -> Iterator[Fault]:
    yield from _factors(sets, "nodes")


def other_factors(sets: Sequence[Samples]) -> Iterator[Fault]:
    yield from _factors(sets, "frequencies")
    yield from _factors(sets, "points")


def _factors(sets: Sequence[Samples], side: Side, everywhere: bool = False) -> Iterator[Fault]:
    """From the most exact form to the loosest. With `everywhere`, only one factor for all places."""
    if side not in (sets[0].map.output, *sets[0].map.inputs):
        return
    fits, maps = [], []
    for samples in sets:
        if fit := _fit(samples, side):
            excess = fit.excess[fit.slack.argmin()] if everywhere else fit.excess
            if not samples.changed(side, excess * samples.on(side)).is_right:
                return
            fits.append(fit)
            maps.append(samples.map)
    if not fits:
        return
    fit, places = _Fit(*map(np.concatenate, zip(*fits))), Places(maps, side)
    wrong, is_known = abs(fit.excess) > fit.slack, fit.slack < 1e-2
    if not wrong.any():
        return
    kind, title = _name(fit, places, wrong, everywhere)
    has_fresh_data = sets[0].has_fresh_data
    classes = _classes(fit, wrong)
    is_credible = has_fresh_data or all(
        simple_fraction(1 + fit.excess[k], fit.slack[k]) is not None
        or (fit.like(k) & wrong).sum() >= WITNESSES
        for k in classes
    )
    if classes and is_credible:
        wheres = [places.exact(fit.like(k) & wrong, ~fit.like(k)) for k in classes]
        rules = tuple(Rule(fit.value(k), where) for k, where in zip(classes, wheres) if where)
        if len(rules) == len(classes):
            yield Factors(kind, title, side, rules)

    rule = Rule(fit.value(fit.best_known(wrong)), places.around(wrong, ~wrong & is_known))
    linear, shown = places.first_set_with(wrong)
    if len(classes) == 1 and is_credible and (has_fresh_data or len(maps) > 1):
        yield Factors(kind, title, side, (rule,), "some", example(linear, map(index_text, shown.values())))
    if has_fresh_data or np.bincount(places.owner[wrong]).max() >= WITNESSES:
        factor = _text(fit.excess[next(iter(shown))])
        yield Factors(kind, title, side, (rule,), "by set", example(linear, [factor]))
    if has_fresh_data and linear.operation != "integral":  # any integral has a factor at each place
        entries = (f"{_text(fit.value(row))} at {index_text(place)}" for row, place in shown.items())
        yield Factors(kind, title, side, (rule,), "by place", example(linear, entries))


def _classes(fit: _Fit, wrong: np.ndarray) -> list[int]:
    """A row for each of the different factors in the wrong rows. There is none if they are many."""
    left, found = wrong.copy(), list[int]()
    while left.any():
        if len(found) == MOST_RULES:
            return []
        found.append(fit.best_known(left))
        left &= ~fit.like(found[-1])
    return sorted(found, key=lambda row: abs(fit.excess[row]))


def _name(fit: _Fit, places: Places, wrong: np.ndarray, everywhere: bool) -> tuple[str, str]:
    """The kind and the title of these factors."""
    are_zero = abs(1 + fit.excess[wrong]) <= fit.slack[wrong]
    size, best = abs(fit.excess[wrong]).max(), fit.best_known(wrong)
    is_round = abs(float(f"{fit.excess[best].real:.2g}") - fit.excess[best]) <= fit.slack[best]  # 1 + 1e-7
    for name, bits in FRACTION_BITS.items():
        if 2.0 ** -(bits + 8) < size < 2.0 ** -(bits - 2) and not is_round:
            return f"{name}-precision", f"factors that are off as if rounded to {name} precision"
    if everywhere:
        return (
            ("zeros", "the data do not reach its result") if are_zero.all() else ("scaling", "wrong scaling")
        )

    def depends_only_on(*columns: np.ndarray) -> bool:
        return fit.depends_only_on(ranks(np.array([places.owner, *columns]).T))

    table, axes = places.table, places.maps[0].axes
    if places.side == "frequencies" and are_zero.all():
        return "mask", "the mask is too small"
    if places.side == "frequencies" and not are_zero.any() and depends_only_on(table[NONZERO]):
        return "scaling", "another scaling of the basis"
    if places.side == "nodes":
        indices = [(table[f"i_{j + 1}"], table[f"m_{j + 1}"]) for j in axes]
        if depends_only_on(*(np.sign(i) + (i == m) for i, m in indices)):
            return "boundary-weights", "wrong boundary weights"
    return _NAMES[places.side]
