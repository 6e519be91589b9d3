"""Arithmetic in doubles."""

from contextlib import AbstractContextManager

import numpy as np

from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Arithmetic, Parts, not_real
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.arrays import doubles
from lcexact.interpolation.transforms.plan import plan_for

LONGEST_RECURRENCE = 2_000  # above this degree, T_k(x) is computed as cos(k arccos x)


def split(values: np.ndarray) -> Parts:
    if values.dtype.kind == "c":
        return {REAL: values.real, IMAGINARY: values.imag}
    return {REAL: values}


class Float64(Arithmetic):
    name = "float64"
    zero = 0.0
    scratch = 400_000

    def working(self) -> AbstractContextManager[None]:
        return np.errstate(over="ignore", invalid="ignore")

    def check_domain(self, domain: Domain) -> None:
        domain.check_fits_doubles()

    def reals(self, values: np.ndarray) -> np.ndarray:
        found = doubles(values)
        bad = (found.imag != 0) | ~np.isfinite(found)
        if bad.any():
            raise not_real(values[bad].tolist()[0])
        return found.real

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return a @ b

    def chebyshev(self, x: np.ndarray, degree: int) -> np.ndarray:
        if degree > LONGEST_RECURRENCE:
            angles = np.arccos(x if abs(x).max() <= 1 else x + 0j)  # complex outside [−1, 1]
            return np.cos(np.outer(np.arange(degree + 1), angles)).real
        T, twice = np.empty((degree + 2, len(x))), 2 * x
        T[0], T[1] = 1, x
        for k in range(2, degree + 1):
            np.multiply(twice, T[k - 1], out=T[k])
            T[k] -= T[k - 2]
        return T[:-1]

    def forward(self, nodes: NodeSet, values: np.ndarray) -> np.ndarray:
        return plan_for(nodes).forward(values)

    def inverse(self, nodes: NodeSet, coefficients: np.ndarray) -> np.ndarray:
        return plan_for(nodes).inverse(coefficients)

    def numbers(self, parts: Parts) -> np.ndarray:
        if IMAGINARY not in parts:
            return parts[REAL]
        numbers = parts[REAL].astype(complex)
        numbers.imag = parts[IMAGINARY]
        return numbers

    def radii(self, parts: Parts) -> None:
        return None
