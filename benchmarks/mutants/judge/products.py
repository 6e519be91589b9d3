"""Statements that the mutant is a product of one matrix for each axis, of which some are not the cosines."""

from collections.abc import Iterator, Sequence

import numpy as np

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.axes import AXES, cosines
from benchmarks.mutants.judge.evidence import Evidence, Measurement, differs, multiples, same
from benchmarks.mutants.judge.places import is_number, quoted, without_vanishing_sums
from benchmarks.mutants.judge.statements import SET, Untestable, axes_in, entries, read, require, statement

_WRONG = (
    rf"the (?:transform|1-D transforms) along ({AXES}) (?:is|are) wrong, "
    "and the (?:other axes and the )?mask (?:is|are) right: "
)


def _sums(measured: Measurement) -> np.ndarray:
    """The matrix without the norms and the weights. It is NaN outside Γ."""
    factors = np.where(measured.inside, measured.inverse_norms, np.nan)
    return measured.found / np.outer(factors, measured.weights)


def _pivots(measured: Measurement, axes: Sequence[int], grid: np.ndarray) -> Iterator[tuple[int, int]]:
    """The entries of one grid that are not zero, in the rows with γ_j ≤ 1 on these axes and 0 on others."""
    low = (measured.nodes.box <= np.isin(range(len(measured.nodes.m)), axes)).all(axis=1)
    yield from map(tuple, np.argwhere((abs(_sums(measured)) > 1e-9) & np.outer(low, grid)))


def _kernel(measured: Measurement, j: int, row: int, column: int) -> np.ndarray:
    """The sums in which only γ_j and i_j differ from this entry's. It is NaN where they are not known."""
    gamma, i = measured.nodes.box, measured.nodes.indices
    rows = np.delete(gamma == gamma[row], j, axis=1).all(axis=1)
    columns = np.delete(i == i[column], j, axis=1).all(axis=1)
    kernel = np.full((rows.sum(), rows.sum()), np.nan)
    kernel[:, i[columns, j]] = _sums(measured)[np.ix_(rows, columns)]
    return kernel


def _grid(measured: Measurement, j: int, parity: int) -> np.ndarray:
    return measured.nodes.indices[:, j] % 2 == parity % 2


def _require_product(measured: Measurement, axes: Sequence[int]) -> None:
    """On each of the two grids, some kernels on these axes and cosines on the others give the matrix."""
    nodes, sums = measured.nodes, _sums(measured)
    require(not measured.kept[~measured.inside].any(), nodes, "it is not zero outside Γ")
    for grid in (_grid(measured, 0, parity) for parity in (0, 1)):
        pivot = next(_pivots(measured, axes, grid), None) if len(axes) > 1 else (0, int(grid.argmax()))
        if pivot is None:
            if same(measured.found[:, grid], 0):
                continue
            raise Untestable("the kernels cannot be told apart")
        said = sums[pivot] ** (1 - len(axes))
        for j, size in enumerate(nodes.m):
            kernel = _kernel(measured, j, *pivot) if j in axes else cosines(size)
            said = said * kernel[np.ix_(nodes.box[:, j], nodes.indices[:, j])]
        known = ~np.isnan(said + sums) & grid
        require(same(sums[known], said[known]), nodes, "no kernels on those axes give its numbers")


@statement(
    "axis-transform", rf"{_WRONG}nothing is summed along axis (\d), as when its FFT runs along another axis"
)
def _left_out(evidence: Evidence, named: str, axis: str) -> None:
    for measured in without_vanishing_sums(evidence):
        _require_product(measured, axes_in(named))
        gamma, i = measured.nodes.box[:, int(axis) - 1], measured.nodes.indices[:, int(axis) - 1]
        require(same(measured.found[gamma[:, None] != i], 0), measured.nodes, "it sums along that axis")
        measured.settle()


@statement(
    "axis-transform",
    rf"{_WRONG}(?:up to a factor, )?a value is not multiplied by cos\(π γ_(\d) i_\2/m_\2\)"
    rf"(?:; all the wrong entries have (.+?))?(?: \(at ({SET}), it has, by \(γ_\2, i_\2\): (.+)\))?",
)
def _wrong_entries(
    evidence: Evidence, named: str, axis: str, formula: str | None, example: str | None, examples: str
) -> None:
    axes, j = axes_in(named), int(axis) - 1
    for measured in without_vanishing_sums(evidence):
        _require_product(measured, axes)
        if formula:
            size = measured.nodes.m[j]
            gamma, i = np.indices((size + 1, size + 1))
            said = conditions.holds(
                formula, {f"γ_{axis}": gamma, f"i_{axis}": i, f"m_{axis}": np.array(size)}
            )
            for parity in (0, 1):
                kernel = _kernel(measured, j, 0, int(_grid(measured, j, parity).argmax()))
                rest = ~np.isnan(kernel) & ~said
                require(
                    same(kernel[rest], cosines(size)[rest]), measured.nodes, "other entries are wrong too"
                )
    if example:
        measured = quoted(evidence.measured, example)
        for entry in entries(examples):
            found, right, row, column = read(r"(.+) for (.+) at \((\d+), (\d+)\)", entry)
            numbers = [
                kernel[int(row), int(column)] for kernel in _candidates(measured, axes, j, int(column))
            ]
            cosine = cosines(measured.nodes.m[j])[int(row), int(column)]
            is_so = is_number(np.array(numbers), found).any() and is_number(cosine, right)
            require(is_so, example, f"not so: {entry}")
    for measured in evidence.measured:
        measured.settle()


def _candidates(measured: Measurement, axes: Sequence[int], j: int, parity: int) -> Iterator[np.ndarray]:
    """If several axes are wrong, a kernel is known only up to a factor, and any pivot may set that."""
    grid = _grid(measured, j, parity)
    if len(axes) == 1:
        yield _kernel(measured, j, 0, int(grid.argmax()))
    else:
        for pivot in _pivots(measured, axes, grid):
            yield _kernel(measured, j, *pivot) / _sums(measured)[pivot]


@statement(
    "axis-transform",
    "the cosines and the mask are right, but there are wrong factors for the frequencies "
    f"along ({AXES}) and for the nodes along ({AXES})",
)
def _both_factors(evidence: Evidence, norms: str, weights: str) -> None:
    for measured in without_vanishing_sums(evidence):
        nodes, by_node = measured.nodes, measured.found[0] / measured.weights
        by_frequency = multiples(measured.found, measured.right * by_node)
        said = measured.right * np.outer(by_frequency, by_node)
        require(same(measured.found, said), nodes, "no factors give its numbers")
        for factors, places in (
            (by_frequency[measured.inside], nodes.box[measured.inside][:, axes_in(norms)]),
            (by_node, nodes.indices[:, axes_in(weights)]),
        ):
            alike = (places[:, None] == places).all(axis=2)
            require(not differs(factors[:, None], factors)[alike].any(), nodes, "other axes have factors too")
        measured.settle()
