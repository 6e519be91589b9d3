"""What each kind of fault means, as a change of the judge's model. It may also refute the fault at once."""

from collections.abc import Callable
from itertools import combinations, product
from typing import Any

import numpy as np
import scipy.fft

from benchmarks.mutants.judge.conditions import holds
from benchmarks.mutants.judge.evidence import Model, differs, require, same, transform_matrix
from benchmarks.mutants.sets import Set, Vector


def _multiples(rows: np.ndarray, of: np.ndarray) -> np.ndarray:
    """For each row, the nearest multiple of the other matrix's row. It is NaN where that row is zero."""
    squares = (of * of).sum(axis=1)
    return (rows * of).sum(axis=1) / np.where(squares > 1e-20, squares, np.nan)


def _change_input(model: Model, side: str, change: Callable[[np.ndarray], np.ndarray]) -> None:
    there, back = model.bases(side)
    model.data = change(model.data @ there) @ back


def _settle(model: Model, answers: np.ndarray) -> None:
    """The fault predicts these answers, and so leaves nothing else to describe."""
    model.data, model.matrix = np.eye(len(answers)), answers


def _factors(model: Model, fault: Any) -> None:
    wheres = [holds(rule.where, model.rows(fault.side)) for rule in fault.rules]
    factors = np.prod([1 + rule.excess * where for rule, where in zip(fault.rules, wheres)], axis=0)
    if fault.form != "stated":
        measured = _multiples(*model.by_place(fault.side))
        free = wheres[0] & ~np.isnan(measured)
        if fault.side == "frequencies":
            free &= model.inside
        if fault.form == "some":
            factors = np.where(free & differs(measured, 1), factors, 1)
        elif fault.form == "by set":
            factors = np.where(wheres[0], measured[free][0] if free.any() else 1, 1)
        else:
            factors = np.where(free, measured, 1)
    if model.is_input(fault.side):
        _change_input(model, fault.side, lambda numbers: numbers * factors)
    else:
        is_zero = abs(factors) < 1e-4
        model.answers = model.answers / np.where(is_zero, 1, factors)
        model.matrix = model.matrix * np.where(is_zero, factors, 1)


def _support(model: Model, fault: Any) -> None:
    where = holds(fault.where, model.rows(fault.side))
    if fault.side in ("frequencies", "outside"):
        where &= model.inside == (fault.side == "frequencies")
    if model.is_input(fault.side):
        found, right = model.by_place(fault.side)
        model.matrix = model.bases(fault.side)[0] @ np.where(where[:, None], found, right)
    else:
        model.answers = np.where(where, model.predicted, model.answers)


def _layout(model: Model, fault: Any) -> None:
    def read(row: np.ndarray) -> np.ndarray:
        shape = model.nodes.shape
        if fault.how == "transposed":
            return row.reshape([shape[j] for j in fault.axes]).transpose(np.argsort(fault.axes)).ravel()
        if fault.how == "reversed":
            return np.flip(row.reshape(shape), fault.axes).ravel()
        return np.roll(row.reshape(shape), -fault.step, fault.axes).ravel()

    if model.operation == "nodes":
        model.answers = model.answers.T.reshape(model.answers.shape)
    elif model.operation == "transform":
        model.answers = np.apply_along_axis(read, 1, model.answers)
    else:
        model.data = np.apply_along_axis(read, 1, model.data)


def _coordinates(model: Model, fault: Any) -> None:
    nodes = model.nodes
    points = model.points if model.operation == "evaluate" else np.cos(np.pi * nodes.indices / nodes.m)
    moved = np.stack([sign * points[:, j] for j, sign in zip(fault.axes, fault.signs)], axis=1)
    model.matrix = moved.T if model.operation == "nodes" else model.waves(moved)


def _order(model: Model, fault: Any) -> None:
    found, right = model.by_place(fault.side)
    weights = model.to_coefficients[:, :1] if fault.is_weighted else np.ones((len(right), 1))
    rows = model.rows(fault.side)
    if fault.keys:
        order = sorted(range(len(rows)), key=lambda k: [sign * rows[k][key] for key, sign in fault.keys])
    else:
        order = []
        for row in found / weights:
            distances = abs(right / weights - row).max(axis=1)
            distances[order] = np.inf
            order.append(int(distances.argmin()))
    moved = (right / weights)[order] * weights
    model.matrix = (
        model.bases(fault.side)[0] @ moved if model.is_input(fault.side) else model.matrix[:, order]
    )


def _other_kappa(model: Model, fault: Any) -> None:
    nodes, right = model.nodes, model.evidence.right
    for other in (Set(nodes.m, kappa) for kappa in product((0, 1), repeat=len(nodes.m))):
        if len(other.indices) != len(nodes.indices):
            continue
        waves = model.waves(np.cos(np.pi * other.indices / other.m))
        theirs = transform_matrix(right["transform"], other)
        if fault.own_mask:
            norms = np.nan_to_num(
                _multiples(model.to_coefficients.T, model.to_values * model.to_coefficients[:, 0])
            )
            theirs = theirs[:, :1] * waves.T * norms
        if model.operation in ("nodes", "weights"):
            matrix = right[model.operation](*other).reshape(len(theirs), -1).T
        elif model.operation == "integral":
            matrix = model.to_values @ theirs @ model.matrix
        else:
            matrix = theirs if model.operation == "transform" else waves
        if same(model.answers, model.data @ matrix):
            model.matrix = matrix
            return


def _other_space(model: Model, fault: Any) -> None:
    model.answers = model.answers @ model.to_values @ model.to_coefficients


def _axis_factors(model: Model, j: int, matrix: np.ndarray) -> np.ndarray:
    """A matrix [index of the result, index of the data] for one axis, spread over the whole map."""
    grid, nodes = model.nodes.grid[:, j], model.nodes.indices[:, j]
    data, result = (nodes, grid) if model.operation == "transform" else (grid, nodes)
    return matrix[result, data[:, None]]


def _angles(model: Model, j: int) -> np.ndarray:
    if model.operation == "evaluate":
        return np.outer(model.nodes.grid[:, j], np.arccos(model.points[:, j]))
    k = np.arange(model.nodes.m[j] + 1)
    return _axis_factors(model, j, np.pi * np.outer(k, k) / model.nodes.m[j])


def _product(model: Model, factors: dict[int, np.ndarray]) -> np.ndarray:
    """The right matrix, with these factors in place of the cosines of some axes."""
    axes = range(len(model.nodes.m))
    matrix = np.prod([factors[j] if j in factors else np.cos(_angles(model, j)) for j in axes], axis=0)
    if model.operation != "transform":
        return matrix
    weights = model.to_coefficients[:, :1]
    return matrix * weights * np.nan_to_num(_multiples(model.to_coefficients.T, model.to_values * weights.T))


def _fft_length(name: str, m: Vector, j: int) -> int:
    padded = {
        "2m_j padded to a power of two": 2 ** int(np.ceil(np.log2(2 * m[j]))),
        "2m_j + 1 padded to a power of two": 2 ** int(np.ceil(np.log2(2 * m[j] + 1))),
        "2m_j padded to the next fast length": scipy.fft.next_fast_len(2 * m[j]),
        "2m_j padded to the next fast length for real data": scipy.fft.next_fast_len(2 * m[j], real=True),
        "twice the m of the next axis": 2 * np.roll(m, -1)[j],
        "twice the m of the axis before": 2 * np.roll(m, 1)[j],
        "twice the largest entry of m": 2 * max(m),
    }
    times, _, plus = name.replace("−", "-").replace(" ", "").partition("m_j")
    return int(padded[name]) if name in padded else int(times or 1) * m[j] + int(plus or 0)


def _run_recipe(m: Vector, j: int, name: str, *arguments: Any) -> np.ndarray:
    """The recipe as a program, which is run on the identity."""
    k, data = np.arange(m[j] + 1), np.eye(m[j] + 1)
    halved = data / np.where(k % m[j], 2, 1)
    if name in ("dct", "dst"):
        kind, norm, is_halved = arguments
        return getattr(scipy.fft, name)(halved if is_halved else data, kind, axis=0, norm=norm)
    if name == "shifted":
        return np.cos(np.pi * np.outer(k + arguments[0], k + arguments[1]) / m[j])
    if name == "repeated":
        return np.linalg.matrix_power(np.cos(np.pi * np.outer(k, k) / m[j]), arguments[0])
    if name == "mirrored":
        first, last, step, _ = arguments
        data = np.vstack([halved, halved[(k >= first) & (k <= m[j] + last)][::step]])
    length = _fft_length(arguments[-1], m, j) if arguments[-1] else len(data)
    return np.fft.fft(data, length, axis=0)[k % length] if length else 0 * halved


def _known_sum(model: Model, fault: Any) -> None:
    factors = {j: _axis_factors(model, j, _run_recipe(model.nodes.m, j, *fault.recipe)) for j in fault.axes}
    for count, real_part in product(range(len(factors), 0, -1), (np.real, np.asarray)):
        for axes in combinations(factors, count):
            answers = model.data @ _product(model, {j: real_part(factors[j]) for j in axes}).real
            if fault.is_scaled:
                answers = answers * _multiples(model.answers.reshape(1, -1), answers.reshape(1, -1))
            if same(model.answers, answers):
                return _settle(model, answers)


def _sines(model: Model, fault: Any) -> None:
    terms = fault.of_real.items()
    products = [c * _product(model, {j: np.sin(_angles(model, j)) for j in axes}) for axes, c in terms]
    model.matrix = np.sum(products, axis=0)


def _wrong_coordinates(model: Model, fault: Any) -> None:
    for j in fault.axes:
        indices = model.nodes.indices[:, j]
        by_index = dict(zip(indices, model.answers[j]))
        model.matrix[j] = [by_index[i] for i in indices] if fault.are_all else model.answers[j]


def _wrong_axes(model: Model, fault: Any) -> None:
    nodes = model.nodes
    found, indices = model.measured, nodes.indices if model.operation == "transform" else nodes.grid
    if len(fault.axes) > 1:  # in a product, the entry for γ times that for 0 splits into its axes
        on_axes = [
            np.ravel_multi_index((indices * unit).T, nodes.shape) for unit in np.eye(len(nodes.m), dtype=int)
        ]
        model.matrix = found[0] * np.prod([found[rows] / found[0] for rows in on_axes], axis=0)
        return
    (j,) = fault.axes
    if model.operation == "integral":
        others = model.matrix[np.ravel_multi_index((indices * (np.arange(len(nodes.m)) != j)).T, nodes.shape)]
    else:
        others = _product(model, {j: np.ones(found.shape)})
    if model.operation != "transform":
        others = others * model.inside[:, None]
    result = {"transform": nodes.grid[:, j], "inverse": nodes.indices[:, j]}.get(model.operation)
    entries = (
        indices[:, j, None] + nodes.shape[j] * (np.arange(found.shape[1]) if result is None else result)
    ).ravel()
    kernel = np.bincount(entries, (found * others).real.ravel()) / np.bincount(entries, (others**2).ravel())
    model.matrix = np.where(abs(others) > 1e-12, kernel[entries].reshape(found.shape) * others, 0)


def _node_places(model: Model, fault: Any) -> None:
    nodes = model.nodes
    norms = np.nan_to_num(_multiples(model.to_coefficients.T, model.to_values * model.to_coefficients[:, 0]))
    candidates = model.waves(np.cos(np.pi * nodes.grid / nodes.m)).T * norms
    model.matrix = model.measured
    for row in model.matrix:
        multiples = _multiples(row[None], candidates)[:, None] * candidates
        require(not differs(multiples, row).any(axis=1).all(), nodes, "a value is at no place of the grid")


def _constant(model: Model, fault: Any) -> None:
    model.answers = model.answers - model.answers[0]


FAULTS: dict[str, Callable[[Model, Any], None]] = {
    "Factors": _factors,
    "Support": _support,
    "Layout": _layout,
    "Coordinates": _coordinates,
    "Order": _order,
    "OtherKappa": _other_kappa,
    "OtherSpace": _other_space,
    "KnownSum": _known_sum,
    "Sines": _sines,
    "WrongCoordinates": _wrong_coordinates,
    "WrongAxes": _wrong_axes,
    "NodePlaces": _node_places,
    "Constant": _constant,
}
