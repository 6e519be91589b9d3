"""How close `error_estimate` comes to the true error, on a seeded family of functions.

The true error is sampled: on a fine grid, and at the places where the function is singular.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from benchmarks.measure import Row
from lcexact import NodeSet, interpolate
from lcexact.interpolation.evaluation.series import outermost

Profile = Callable[[np.ndarray, float], np.ndarray]

# Functions of a distance u from a point or a plane, with a parameter between 0 and 1.
PROFILES: dict[str, list[Profile]] = {
    "smooth": [
        lambda u, s: np.exp((0.5 + 4 * s) * u),
        lambda u, s: np.cos((1 + 20 * s) * u + s),
        lambda u, s: 1 / (1 + (1 + 40 * s) * u**2),
        lambda u, s: np.exp(-(1 + 30 * s) * u**2),
        lambda u, s: np.tanh((1 + 8 * s) * u),
        lambda u, s: np.sqrt(0.05 + s + u**2),
    ],
    "kinked": [
        lambda u, s: abs(u),
        lambda u, s: np.maximum(u, 0) * np.exp(s * u),
        lambda u, s: abs(u) ** 3,
        lambda u, s: u * abs(u),
        lambda u, s: abs(np.sin((1 + 4 * s) * u)),
        lambda u, s: np.cos(5 * u) + 10 ** (-4 * s) * abs(u),
    ],
    "root-like": [
        lambda u, s: np.sqrt(abs(u)),
        lambda u, s: abs(u) ** (0.3 + 1.5 * s),
        lambda u, s: np.sqrt(np.maximum(u, 0)),
        lambda u, s: np.cbrt(u),
    ],
}
DEGREES = {1: (8, 1000), 2: (8, 100), 3: (6, 30)}
GRID = {1: 8001, 2: 241, 3: 61}


class ErrorAndEstimates(NamedTuple):
    error: float
    estimate: float
    outermost: float  # the baseline: twice the sum of the last two |c_γ| along each line of Γ

    @property
    def is_as_good_as_baseline(self) -> bool:
        """Within a factor of 10 of the baseline, or closer than it to the true error."""
        if self.outermost / 10 <= self.estimate <= 10 * self.outermost or not self.outermost:
            return True
        return abs(np.log(self.estimate / self.error)) <= abs(np.log(self.outermost / self.error))


def draw(kind: str, dimension: int, rng: np.random.Generator) -> ErrorAndEstimates:
    profile, s = PROFILES[kind][rng.integers(len(PROFILES[kind]))], rng.random()
    degree = round(np.exp(rng.uniform(*np.log(DEGREES[dimension]))))
    stretches = rng.uniform(0.5, 1.5, dimension) if rng.random() < 0.3 else np.ones(dimension)
    nodes = NodeSet([round(degree * stretch) + j for j, stretch in enumerate(stretches)])
    centre = rng.uniform(-0.9, 0.9, dimension)
    if rng.random() < 0.2:
        centre = np.full(dimension, rng.choice([-1.0, 0.0]))
    direction = rng.normal(size=dimension) if rng.random() < 0.6 else np.eye(dimension)[0]
    is_radial = kind != "smooth" and dimension > 1 and rng.random() < 0.25

    def f(*x: np.ndarray) -> np.ndarray:
        offsets = [x_j - c for x_j, c in zip(x, centre)]
        if is_radial:
            return profile(np.sqrt(sum(u**2 for u in offsets)), s)
        return profile(sum(a * u for a, u in zip(direction, offsets)) / np.linalg.norm(direction), s)

    p = interpolate(nodes, f(*nodes.points.T))
    axes = [np.append(np.cos(np.linspace(0, np.pi, GRID[dimension])), c) for c in centre]
    error = abs(p.on_grid(*axes) - f(*np.ix_(*axes))).max()
    return ErrorAndEstimates(
        error, p.error_estimate(), 2 * abs(p.coefficients[outermost(nodes.spectrum)]).sum()
    )


def family(kind: str, dimension: int, count: int, seed: int) -> list[ErrorAndEstimates]:
    rng = np.random.default_rng([seed, dimension, list(PROFILES).index(kind)])
    return [draw(kind, dimension, rng) for _ in range(count)]


def _not_too_low(name: str, cases: list[ErrorAndEstimates], target: float | None) -> Row:
    ours = float(np.mean([10 * case.estimate >= case.error for case in cases]))
    baseline = np.mean([10 * case.outermost >= case.error for case in cases])
    ratio = np.median([case.estimate / case.error for case in cases if case.error])
    return Row(
        f"estimate at most 10× too low: {name}",
        f"{ours:.1%}",
        f"{baseline:.1%}",
        f"median {ratio:.2g}× the error",
        "none" if target is None else f"≥ {target:.0%}",
        target is None or ours >= target,
    )


def run(seed: int = 7, count: int = 200) -> Iterator[Row]:
    """The constants of the estimate were chosen on other seeds than this one."""
    for kind in PROFILES:
        cases = []
        for dimension in DEGREES:
            found = family(kind, dimension, count, seed)
            yield _not_too_low(f"{kind}, {dimension}-D", found, None)
            cases += found
        yield _not_too_low(f"{kind}, 1-D to 3-D", cases, 0.95)
        if kind == "smooth":
            share = float(np.mean([case.is_as_good_as_baseline for case in cases]))
            work = "estimate within 10× of the baseline, or closer to the error: smooth"
            yield Row(work, f"{share:.1%}", "", "", "100%", share == 1)
