"""The size, time and memory of proven approximations, and proven integrals against FLINT's own."""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

from flint import acb, arb

from benchmarks.measure import Row, cold, duration, faster, timed
from lcexact import NodeSet, approximate, interpolate
from lcexact.algebra import balls

# Problem 4 of the SIAM 100-digit challenge.
SIAM_4 = "exp(sin(50*x)) + sin(60*exp(y)) + sin(70*sin(x)) + sin(sin(80*y)) - sin(10*(x+y)) + (x^2+y^2)/4"
# A formula, its digits, and an m that is known to suffice.
CASES = (
    ("exp(x*y)", 100, (105, 105)),
    ("1/(1+x^2+y^2)", 30, (107, 107)),
    ("1/(1+25*(x^2+y^2))", 10, (175, 175)),
    ("cos(x)*cos(100*y)", 30, (46, 230)),
    ("sqrt(3+x+y)", 30, (67, 67)),
    ("exp(x*y*z)*sin(x+y+z)", 30, (45, 45, 45)),
    ("1/(5+x+y+z)", 20, (37, 37, 37)),
    ("1/(1+25*(x^2+y^2+z^2))", 3, (90, 91, 91)),
    ("1/(1+25*(x^2+y^2+z^2))", 6, (137, 137, 137)),
    (SIAM_4, 10, (555, 886)),
)
MOST_NODES, MOST_TIME, MOST_MIB = 1.5, 25, 2e9 / 2**20

# Both are meromorphic, so FLINT needs no check for a branch cut.
INTEGRANDS: dict[str, Callable[[acb, acb], acb]] = {
    "exp(x*y)": lambda x, y: (x * y).exp(),
    "1/(1+x^2+y^2)": lambda x, y: 1 / (1 + x * x + y * y),
}
INTEGRAL_DIGITS = 30
ROUNDS = 3


def _approximating(formula: str, digits: int) -> Callable[[], object]:
    return partial(approximate, formula, digits)


def _interpolating(formula: str, digits: int, m: tuple[int, ...]) -> Callable[[], object]:
    return partial(interpolate, NodeSet(m), formula, digits=digits)


def _rows(formula: str, digits: int, known_m: tuple[int, ...]) -> Iterator[Row]:
    """Each call is timed in a new process, so that neither side gains from the other's tables."""
    name = f"approximate {'SIAM problem 4' if formula == SIAM_4 else formula}, {digits} digits"
    nodes, known = approximate(formula, digits).nodes, len(NodeSet(known_m))
    ratio = len(nodes) / known
    counts = f"{len(nodes):,}", f"{known:,}", f"{ratio:.2f}× the nodes"
    yield Row(f"{name}: nodes", *counts, f"≤ {MOST_NODES}×", ratio <= MOST_NODES)

    ours, memory = cold(_approximating, formula, digits, runs=ROUNDS)
    baseline, _ = cold(_interpolating, formula, digits, nodes.m, runs=ROUNDS)
    times = duration(ours), duration(baseline), f"{ours / baseline:.3g}× the time"
    yield Row(f"{name}: time", *times, f"≤ {MOST_TIME}×", ours <= MOST_TIME * baseline)
    yield Row(f"{name}: memory", f"{memory:,.0f} MiB", "", "", "≤ 2 GB", memory <= MOST_MIB)


def _our_integral(formula: str) -> arb:
    value, radius = approximate(formula, INTEGRAL_DIGITS).integral(radii=True)
    with balls.precision(400):
        return arb(value) + arb(radius) * arb(0, 1)


def _nested_integral(f: Callable[[acb, acb], acb], bits: int) -> arb:
    with balls.precision(bits):
        return acb.integral(lambda x, _: acb.integral(lambda y, _: f(x, y), -1, 1), -1, 1).real


def _integral_row(formula: str, f: Callable[[acb, acb], acb]) -> Row:
    """FLINT gets the least precision, in steps of 4 bits, at which its ball is narrow enough."""
    ball, bits = _our_integral(formula), balls.bits_for(INTEGRAL_DIGITS)
    allowed = 4 * abs(ball).upper() / 10**INTEGRAL_DIGITS  # above 10^-30 · max |f| · area, for both
    theirs = _nested_integral(f, bits)
    while not theirs.rad() <= allowed:
        bits += 4
        theirs = _nested_integral(f, bits)
    if not (ball.rad() <= allowed and ball.overlaps(theirs)):
        raise AssertionError(f"the integrals of {formula} disagree or are too wide: {ball} and {theirs}")
    ours, baseline = [], []
    for _ in range(ROUNDS):
        ours.append(timed(partial(_our_integral, formula)))
        baseline.append(timed(partial(_nested_integral, f, bits)))
    work = f"proven integral of {formula}, {INTEGRAL_DIGITS} digits"
    return faster(work, median(ours), median(baseline), 2)


def run() -> Iterator[Row]:
    for case in CASES:
        yield from _rows(*case)
    for formula, f in INTEGRANDS.items():
        yield _integral_row(formula, f)
