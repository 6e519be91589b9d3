"""A box, and the affine map between it and the cube [−1, 1]^d."""

import numbers
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from lcexact.errors import InputError, shown
from lcexact.formulas import tree
from lcexact.formulas.scalars import constant, nearest
from lcexact.formulas.tree import Node

Bound = int | Fraction | float | str


@dataclass(frozen=True)
class Domain:
    bounds: tuple[tuple[Bound, Bound], ...]

    @classmethod
    def of(cls, domain: Any, dimension: int) -> "Domain":
        """From None, one pair for all axes, or a pair for each axis, nested or flat."""
        if domain is None or isinstance(domain, Domain):
            return domain or cls(((-1, 1),) * dimension)
        flat = np.array(domain, dtype=object)
        if flat.shape not in ((2,), (1, 2), (2 * dimension,), (dimension, 2)):
            raise InputError(f"the domain needs two bounds, or two for each of the {dimension} axes")
        pairs = np.broadcast_to(flat.reshape(-1, 2), (dimension, 2))
        found = cls(tuple((_bound(a), _bound(b)) for a, b in pairs))
        for axis, (a, b) in enumerate(found.bounds):
            low, width = nearest(a), nearest(found.half_width(axis))
            if isinstance(low + width, complex) or not (
                width.real > 0 and np.isfinite([low, nearest(b)]).all()
            ):
                raise InputError(f"the domain needs finite real bounds, the lower first, not {shown((a, b))}")
        return found

    def is_cube(self, axis: int) -> bool:
        return self.bounds[axis] == (-1, 1)

    def _mix(self, axis: int, low: Fraction, high: Fraction) -> Node:
        bounds = (-1, 1) if self.is_cube(axis) else self.bounds[axis]
        terms = (tree.combined("product", [tree.number(c), constant(b)]) for c, b in zip((low, high), bounds))
        return tree.combined("sum", list(terms))

    def middle(self, axis: int) -> Node:
        return self._mix(axis, Fraction(1, 2), Fraction(1, 2))

    def half_width(self, axis: int) -> Node:
        return self._mix(axis, Fraction(-1, 2), Fraction(1, 2))

    def volume(self) -> Node:
        sides = [self.half_width(axis) for axis in range(len(self.bounds))]
        return tree.combined("product", [tree.number(2 ** len(sides)), *sides])

    def from_cube(self, axis: int, x: Node) -> Node:
        if self.is_cube(axis):
            return x
        if x.kind == "number" and x.value in (-1, 1):  # an end is the bound itself
            low, high = self.bounds[axis]
            return constant(high if x.value == 1 else low)
        return tree.combined("sum", [self.middle(axis), tree.combined("product", [self.half_width(axis), x])])

    def doubles_from_cube(self, points: np.ndarray) -> np.ndarray:
        """Points of shape (..., d) in the box; the ends of the cube go just to its bounds."""
        mapped = np.array(points, dtype=float)
        for axis, (a, b) in enumerate(self.bounds):
            if not self.is_cube(axis):
                x, low, high = points[..., axis], nearest(a), nearest(b)
                inner = np.clip(nearest(self.middle(axis)) + nearest(self.half_width(axis)) * x, low, high)
                mapped[..., axis] = np.where(x == -1, low, np.where(x == 1, high, inner))
        return mapped


def _bound(value: Any) -> Bound:
    """A form that loses nothing and can be saved."""
    if isinstance(value, float):
        return float(value)
    node = constant(value)
    if isinstance(node.value, Fraction):
        return node.value.numerator if node.value.denominator == 1 else node.value
    if isinstance(value, numbers.Complex) and not isinstance(value, mpmath.mp.constant):
        raise InputError(f"the bounds of a domain must be real, not {shown(value)}")
    if isinstance(value, mpmath.mp.constant):
        return "pi" if node.kind == "pi" else "e"
    if not isinstance(value, str) and any(part.kind == "float" for part in tree.walk(node)):
        raise InputError(f"the bound {shown(value)} mixes a float into a formula; write it as text")
    return " ".join(str(value).split())
