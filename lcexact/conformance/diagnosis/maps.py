"""Each operation on one node set as a linear map, in doubles.

Descriptions of faults are built from these maps. They never decide whether a subject passes.
In every array of numbers the first axis counts the data vectors. Coefficient arrays are flattened.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Literal

import numpy as np

from lcexact.conformance.conventions import Convention, spectrum_mask
from lcexact.geometry.nodeset import NodeSet

# A map has numbers for these places on its two sides. "outside" is the part of the index grid outside Γ.
Side = Literal["nodes", "frequencies", "outside", "points"]
Kernels = Mapping[int, np.ndarray]  # for some axes, the matrix that takes the place of the cosines

# The integral counts as a map of the coefficients to one point, and the values give those coefficients.
INPUTS: dict[str, tuple[Side, ...]] = {
    "transform": ("nodes",),
    "inverse": ("frequencies",),
    "evaluate": ("frequencies",),
    "integral": ("frequencies", "nodes"),
    "nodes": (),
    "weights": (),
}
OUTPUT: dict[str, Side] = {
    "transform": "frequencies",
    "inverse": "nodes",
    "evaluate": "points",
    "integral": "points",
    "nodes": "nodes",
    "weights": "nodes",
}


class LinearMap:
    """The nodes and the weights take no data. Each coordinate of the nodes counts as one vector."""

    def __init__(
        self, operation: str, nodes: NodeSet, convention: Convention, points: np.ndarray | None = None
    ) -> None:
        self.operation, self.nodes, self.convention = operation, nodes, convention
        self.points = np.zeros((1, nodes.dimension)) if points is None else points
        self.kappa = nodes.kappa  # as the subject gets it
        self.axes = range(nodes.dimension)
        self.shape = tuple(m_j + 1 for m_j in nodes.m)
        self.inputs, self.output = INPUTS[operation], OUTPUT[operation]
        self.tables: dict[Side, dict[str, np.ndarray]] = {}  # kept for `Samples.quantities`

    @cached_property
    def grid(self) -> np.ndarray:
        """The index grid, as rows."""
        return np.indices(self.shape).reshape(len(self.shape), -1).T

    @cached_property
    def inside(self) -> np.ndarray:
        return spectrum_mask(self.nodes).ravel()

    @cached_property
    def node_entries(self) -> np.ndarray:
        """Where the nodes are in the index grid."""
        return np.ravel_multi_index(tuple(self.nodes.indices.T), self.shape)

    @cached_property
    def order(self) -> np.ndarray:
        """The numbers of the nodes, in the order of the subject's convention."""
        return self.convention.export_values(self.nodes, np.arange(len(self.nodes)))

    @cached_property
    def inverse_norms(self) -> np.ndarray:
        """1/‖χ_γ‖² on Γ, and 0 outside."""
        return np.bincount(
            self.columns("frequencies"), 1 / self.nodes.squared_norms.astype(float), len(self.grid)
        )

    @property
    def is_large(self) -> bool:
        """Whether its dense matrices, one for each axis or each mixture of sines, would take too long."""
        return max(self.shape) > 1_100 or len(self.grid) * 2 ** len(self.axes) > 500_000

    def columns(self, side: Side) -> np.ndarray:
        """Where the places of a side are in its vectors."""
        if side in ("frequencies", "outside"):
            return np.flatnonzero(self.inside == (side == "frequencies"))
        return np.arange(len(self.nodes if side == "nodes" else self.points))

    def places(self, side: Side) -> np.ndarray:
        """The index of each place of a side, or its coordinates if it is a point."""
        if side in ("frequencies", "outside"):
            return self.grid[self.columns(side)]
        return self.nodes.indices if side == "nodes" else self.points

    def angles(self, j: int) -> np.ndarray:
        """θ_j, with a row for each index or point of the result, and a column for each index of the data."""
        m, k = self.nodes.m[j], np.arange(self.shape[j])
        if self.output == "points":
            return np.outer(np.arccos(self.points[:, j]), k)
        return np.pi * (np.outer(k, k) % (2 * m)) / m

    def kernel(self, j: int) -> np.ndarray:
        """The right matrix of an axis. That of the integral holds the integrals of the T_k."""
        if self.operation == "integral":
            return np.array([[0 if k % 2 else 2 / (1 - k * k) for k in range(self.shape[j])]])
        return np.cos(self.angles(j))

    def apply(self, data: np.ndarray, kernels: Kernels | None = None) -> np.ndarray:
        kernels = kernels or {}
        if self.operation == "transform":
            return self.coefficients(data, kernels)
        if self.operation == "inverse":
            return self.values(data, kernels)
        matrices = [kernels[j] if j in kernels else self.kernel(j) for j in self.axes]
        sums = data.reshape(-1, *self.shape) @ matrices[-1].T
        for matrix in matrices[-2::-1]:
            sums = np.einsum("...kp,pk->...p", sums, matrix)
        return sums

    def coefficients(self, values: np.ndarray, kernels: Kernels | None = None) -> np.ndarray:
        arrays = np.zeros((len(values), len(self.grid)), dtype=values.dtype)
        arrays[:, self.node_entries] = values * self.nodes.weights
        return self.sums(arrays, kernels) * self.inverse_norms

    def values(self, arrays: np.ndarray, kernels: Kernels | None = None) -> np.ndarray:
        """Of the polynomials with these coefficients, those outside Γ too, at the nodes."""
        return self.sums(arrays, kernels)[:, self.node_entries]

    def sums(self, arrays: np.ndarray, kernels: Kernels | None = None) -> np.ndarray:
        """The cosine sums over the whole index grid."""
        sums = arrays.reshape(-1, *self.shape)
        for j in self.axes:
            sums = sums.swapaxes(j + 1, -1)
            sums = sums @ kernels[j].T if kernels and j in kernels else _cosine_sums(sums)
            sums = sums.swapaxes(j + 1, -1)
        return sums.reshape(arrays.shape)


def _cosine_sums(x: np.ndarray) -> np.ndarray:
    """Σ_i x_i cos(π γ i/m) along the last axis."""
    if np.iscomplexobj(x):
        return _cosine_sums(x.real) + 1j * _cosine_sums(x.imag)
    return np.fft.rfft(x, 2 * (x.shape[-1] - 1)).real
