"""A product of two proven approximations, against two approximations of the product's formula."""

from collections.abc import Iterator
from functools import partial
from operator import mul

from benchmarks.measure import Row, faster, warm
from lcexact import approximate

CASES = (
    ("exp(x*y)", "sin(3*x + y)", None),
    ("exp(x*y)", "sin(3*x + y)", 30),
    ("exp(x*y)", "sin(3*x + y)", 100),
    ("1/(1 + 25*(x^2 + y^2))", "cos(10*x*y)", 12),
    ("exp(x*y*z)", "sin(x + 2*y + z)", 15),
    ("1/(1 + 2500*x^2)", "sin(50*x)", 30),
)


def run() -> Iterator[Row]:
    for f, g, digits in CASES:
        p, q = approximate(f, digits), approximate(g, digits)
        direct = partial(approximate, f"({f}) * ({g})", digits)
        value, radius = (p * q - direct()).integral(radii=True)
        if not abs(value) <= radius:
            raise AssertionError("the product and the approximation of its formula differ")
        seconds, once = warm(partial(mul, p, q), direct, rounds=3, repeats=1)
        accuracy = f"{digits} digits" if digits else "float64"
        yield faster(f"p * q for {f} and {g}, {accuracy}", seconds, 2 * once, 1)
