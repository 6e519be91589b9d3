"""The difference between a formula f and an interpolant p, in balls."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from flint import acb, arb

from lcexact.algebra import balls
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.tree import Formula
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Parts, elementwise
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.expansion import Expansion

SAMPLES = 16
SAMPLE_BITS = (128, 512, 2_048, 8_192, 34_000)  # the last is past the limit on digits


class Bounds(NamedTuple):
    """Two balls of radius zero."""

    lower: arb
    upper: arb

    def is_within(self, width: float) -> bool:
        with balls.precision(64):
            return bool(self.upper - self.lower <= self.lower * width)


@dataclass(frozen=True)
class Difference:
    formula: Formula
    expansion: Expansion

    def radii(self) -> arb:
        """The sum of the radii of p's own balls, which no precision here can narrow."""
        if self.expansion.arithmetic.name != "ball":
            return arb(0)
        return sum((c.rad() for part in self.expansion.parts.values() for c in part), arb(0)).upper()

    def sampled(self) -> arb:
        """A proven lower bound on the distance, from a few points. The precision rises until it is sharp."""
        nodes, radii = self.expansion.nodes, self.radii()
        formula = self.expansion.domain.on_cube(self.formula)
        angles = np.random.default_rng(0).uniform(0, np.pi, (SAMPLES, nodes.dimension))
        x = elementwise(arb, np.cos(angles))
        for bits in SAMPLE_BITS:
            with balls.precision(bits):
                p = {
                    key: series.at_points(Balls(0, bits), nodes.spectrum, part, x)
                    for key, part in self.expansion.ball_parts().items()
                }
                values = enclose(formula, list(x.T)) - p[REAL]
                if IMAGINARY in p:
                    values = values - p[IMAGINARY] * acb(0, 1)
                lower = max((value.abs_lower() for value in values if value.is_finite()), default=arb(0))
                if all(value.is_finite() and value.rad() <= lower + 4 * radii for value in values):
                    break
        return lower

    def with_polynomial(self, q: Parts) -> tuple[np.ndarray, list[np.ndarray]]:
        """The frequencies of q − p and the parts of its coefficients. Those of q are arrays indexed by γ."""
        p, spectrum, shape = self.expansion.ball_parts(), self.expansion.nodes.spectrum, q[REAL].shape
        shared = (spectrum < shape).all(axis=1)
        gamma = np.concatenate([np.indices(shape).reshape(len(shape), -1).T, spectrum[~shared]])
        places = np.empty(len(spectrum), dtype=np.int64)
        places[shared] = np.ravel_multi_index(tuple(spectrum[shared].T), shape)
        places[~shared] = np.arange(q[REAL].size, len(gamma))
        parts = []
        for key in q | p:
            part = np.full(len(gamma), arb(0))
            if key in q:
                part[: q[key].size] = q[key].ravel()
            if key in p:
                part[places] -= p[key]
            parts.append(part)
        return gamma, parts
