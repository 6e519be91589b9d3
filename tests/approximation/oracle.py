"""Formulas as mpmath functions. Python parses them, so nothing here is shared with the package."""

import re

import mpmath

NAMES = {name: getattr(mpmath, name) for name in dir(mpmath)} | {
    "i": mpmath.j,
    "abs": abs,
    "airyaiprime": lambda x: mpmath.airyai(x, derivative=1),
    "airybiprime": lambda x: mpmath.airybi(x, derivative=1),
    "log2": lambda x: mpmath.log(x, 2),
}


def function(text, dimension):
    python = re.sub(r"(?<![\w.])[0-9][0-9.]*(e-?[0-9]+)?", r"mpf('\g<0>')", text).replace("^", "**")
    return eval(f"lambda {', '.join('xyz'[:dimension])}: {python}", NAMES)
