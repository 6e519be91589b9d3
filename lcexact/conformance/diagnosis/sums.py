"""The stages of a plain transform, in doubles: weights, cosine sums over the whole box, mask and norms.

Descriptions of faults are built from these. They never decide whether a subject passes.
In every array of numbers the first axis counts the data vectors.
"""

from collections.abc import Mapping
from functools import cached_property
from math import prod

import numpy as np

from lcexact.conformance.conventions import spectrum_mask
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.spectrum import norm_exponents


def inner_twice(m: int) -> np.ndarray:
    """1 at both ends of an axis, and 2 between them."""
    return np.array([1.0, *[2.0] * (m - 1), 1.0])


def cosines(m: int) -> np.ndarray:
    """cos(π γ i/m) at [γ, i]."""
    k = np.arange(m + 1)
    return np.cos(np.pi * (np.outer(k, k) % (2 * m)) / m)


def fourier_sums(boxes: np.ndarray, axis: int, wave: str = "cos") -> np.ndarray:
    """Σ_i x_i cos(π γ i/m) along one axis of each box, or the same with the sine."""
    if np.iscomplexobj(boxes):
        return fourier_sums(boxes.real, axis, wave) + 1j * fourier_sums(boxes.imag, axis, wave)
    spectrum = np.fft.rfft(boxes, 2 * (boxes.shape[axis + 1] - 1), axis + 1)
    return spectrum.real if wave == "cos" else -spectrum.imag


def along(matrix: np.ndarray, boxes: np.ndarray, axis: int) -> np.ndarray:
    """The matrix, applied along one axis of each box."""
    return np.moveaxis(np.moveaxis(boxes, axis + 1, -1) @ matrix.T, -1, axis + 1)


class Stages:
    """The stages on one node set."""

    def __init__(self, nodes: NodeSet) -> None:
        self.nodes = nodes
        self.shape = tuple(m_j + 1 for m_j in nodes.m)
        self.at_nodes = (slice(None), *nodes.indices.T)

    @cached_property
    def gamma(self) -> np.ndarray:
        """All frequencies of the box, as rows."""
        return np.indices(self.shape).reshape(len(self.shape), prod(self.shape)).T

    @cached_property
    def mask(self) -> np.ndarray:
        return spectrum_mask(self.nodes)

    @cached_property
    def vanishing(self) -> np.ndarray:
        """Where T_γ is zero on all nodes: 2γ_j = m_j on two axes with different κ."""
        halves, odd = 2 * self.gamma == self.nodes.m, np.array(self.nodes.kappa) == 1
        return (halves[:, odd].any(axis=1) & halves[:, ~odd].any(axis=1)).reshape(self.shape)

    @cached_property
    def inverse_norms(self) -> np.ndarray:
        """1/‖χ_γ‖² on Γ. Outside it, 2 for each γ_j > 0, as a program without a mask would have it."""
        factors = 2.0 ** (self.gamma > 0).sum(axis=1).reshape(self.shape)
        factors[tuple(self.nodes.spectrum.T)] = 2.0 ** norm_exponents(self.nodes.spectrum, self.nodes.m)
        return factors

    def weighted(self, values: np.ndarray) -> np.ndarray:
        """The weighted values in boxes of zeros."""
        boxes = np.zeros((len(values), *self.shape), dtype=values.dtype)
        boxes[self.at_nodes] = values * self.nodes.weights
        return boxes

    def sums(self, values: np.ndarray, kernels: Mapping[int, np.ndarray] | None = None) -> np.ndarray:
        """The cosine sums. A kernel takes the place of the cosines along its axis."""
        boxes = self.weighted(values)
        for j in range(self.nodes.dimension):
            boxes = along(kernels[j], boxes, j) if kernels and j in kernels else fourier_sums(boxes, j)
        return boxes

    def normalised(self, sums: np.ndarray) -> np.ndarray:
        return sums * (self.mask * self.inverse_norms)

    def coefficients(self, values: np.ndarray) -> np.ndarray:
        return self.normalised(self.sums(values))

    def values(self, boxes: np.ndarray) -> np.ndarray:
        """The polynomials with these coefficients, those outside Γ too, at the nodes."""
        for j in range(self.nodes.dimension):
            boxes = fourier_sums(boxes, j)
        return boxes[self.at_nodes]
