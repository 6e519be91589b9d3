"""Statements on the transform along an axis. Each wrong transform is carried out as its words say."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

import numpy as np
import scipy.fft

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.evidence import Evidence, Measurement, differs, multiples, same
from benchmarks.mutants.judge.places import is_number, linear, quoted
from benchmarks.mutants.judge.statements import SET, Untestable, axes_in, entries, read, require, statement
from benchmarks.mutants.sets import Vector

AXES = r"(?:axis \d|the axes \d(?: and \d)+)"
Kernels = Callable[[Vector, int], list[np.ndarray]]  # for m and an axis, the matrices that the words allow


def _cosines(size: int) -> np.ndarray:
    return np.cos(np.pi * np.outer(range(size + 1), range(size + 1)) / size)


def _halved(size: int) -> np.ndarray:
    """The identity, with the inner entries halved as they are before mirroring."""
    return np.diag([1, *[0.5] * (size - 1), 1])


def _fft(rows: np.ndarray, length: int, size: int) -> np.ndarray:
    if length < 1:
        return np.zeros((size + 1, size + 1))
    return np.fft.fft(rows, length, axis=0)[np.arange(size + 1) % length]


def _length(words: str, m: Vector, j: int) -> int:
    others = {"the m of the next axis": m[(j + 1) % len(m)], "the m of the axis before": m[j - 1]}
    others["the largest m_j"] = max(m)
    if words.removeprefix("twice ") in others:
        return 2 * others[words.removeprefix("twice ")]
    formula, padding = read(
        "(.+?)(?: padded to (a power of two|the next fast length(?: for real data)?))?", words
    )
    length = int(conditions.value(formula, {"m_j": np.array(m[j])}))
    if padding == "a power of two":
        return int(2 ** np.ceil(np.log2(length)))
    return scipy.fft.next_fast_len(length, "real" in padding) if padding else length


def _kernels(words: str, m: Vector, j: int) -> list[np.ndarray]:
    size, unit, k = m[j], np.eye(m[j] + 1), np.arange(m[j] + 1)
    if match := re.fullmatch("the length of the FFT is (.+), where it must be 2m_j", words):
        mirrored = np.vstack([_halved(size), _halved(size)[-2:0:-1]])
        return [_fft(rows, _length(match[1], m, j), size) for rows in (unit, mirrored)]
    if match := re.fullmatch(
        "the mirrored copy of the data runs from entry (.+) to entry (.+), "
        "where it must run from m_j − 1 to 1",
        words,
    ):
        start, end = (int(conditions.value(text, {"m_j": np.array(size)})) for text in match.groups())
        step = -1 if "m_j" in match[1] else 1
        rows = np.vstack([_halved(size), _halved(size)[list(range(start, end + step, step))]])
        return [_fft(rows, len(rows), size)]
    if match := re.fullmatch(
        "it uses (a|an orthonormal) (DCT|DST) of type (I|II|III|IV), where it needs a plain DCT of type I",
        words,
    ):
        function, kind = getattr(scipy.fft, match[2].lower()), ["I", "II", "III", "IV"].index(match[3]) + 1
        norm = None if match[1] == "a" else "ortho"
        return [function(rows, kind, axis=0, norm=norm) for rows in (unit, _halved(size))]
    for sign, step in (("+", 1), ("−", -1)):
        if words == f"the frequencies are off by one: entry γ_j holds the sum for γ_j {sign} 1":
            return [np.cos(np.pi * np.outer(k + step, k) / size)]
        if words == f"the node indices are off by one: the value at i_j is summed as if at i_j {sign} 1":
            return [np.cos(np.pi * np.outer(k, k + step) / size)]
    if words == "the data are not transformed at all":
        return [unit]
    if words == "the data are transformed twice":
        return [_cosines(size) @ _cosines(size)]
    raise Untestable(f"no test for {words!r}")


def _transform(measured: Measurement, kernels: dict[int, np.ndarray]) -> np.ndarray:
    """The matrix of a program that has these kernels, and cosines on the other axes."""
    nodes = measured.nodes
    matrix = np.outer(measured.inverse_norms, measured.weights)
    for j, size in enumerate(nodes.m):
        matrix = matrix * kernels.get(j, _cosines(size))[np.ix_(nodes.box[:, j], nodes.indices[:, j])]
    return matrix.real


def _readings(measured: Measurement, kernels: Kernels, axes: Sequence[int]) -> Iterator[np.ndarray]:
    """The real part may be taken after each axis, or at the end."""
    for chosen in zip(*(kernels(measured.nodes.m, j) for j in axes)):
        yield _transform(measured, {j: kernel.real for j, kernel in zip(axes, chosen)})
        yield _transform(measured, dict(zip(axes, chosen)))


@statement(
    "fft-length dct-type axis-transform",
    rf"along (one or more of )?({AXES}) \(j = [\d, ]+\)(?: with (.+?))?, ((?:the|it) .+?)"
    rf"(?:, and the result is scaled \(at ({SET}): by (.+)\))?",
)
def _named_kernel(
    evidence: Evidence, some: str | None, named: str, sizes: str | None, words: str, example: str, number: str
) -> None:
    scales: dict[Measurement, list[float]] = {}
    for measured in linear(evidence):
        axes, m = axes_in(named), np.array(measured.nodes.m)
        axes = [j for j in axes if not sizes or conditions.holds(sizes, {"m_j": m[j]})]
        counts = range(1, len(axes) + 1) if some else [len(axes)]
        found = measured.found.reshape(1, -1)
        for chosen in (chosen for count in counts for chosen in combinations(axes, count)):
            for said in _readings(measured, partial(_kernels, words), chosen):
                scale = multiples(found, said.reshape(1, -1))[0] if example else 1
                if same(measured.found, scale * said):
                    scales.setdefault(measured, []).append(scale)
        require(measured in scales, measured.nodes, "that transform gives other numbers")
        measured.settle()
    if example:
        require(is_number(np.array(scales[quoted(scales, example)]), number).any(), example, "another factor")


def _axis_sums(measured: Measurement, j: int) -> np.ndarray:
    """The rows of the multiples of e_j in Γ, divided by the norms and the weights."""
    rows = measured.inside & (np.delete(measured.nodes.box, j, axis=1) == 0).all(axis=1)
    return measured.found[rows] / np.outer(measured.inverse_norms[rows], measured.weights)


def _is_product(measured: Measurement, axes: Sequence[int]) -> bool:
    """Whether, on each of the two grids, some kernels on these axes give the matrix."""
    i = measured.nodes.indices
    for grid in (i[:, 0] % 2 == 0, i[:, 0] % 2 == 1):
        means = measured.found[0] / measured.weights
        pivot = np.where(grid, abs(means), -1).argmax()
        if len(axes) > 1 and abs(means[pivot]) < 1e-9:
            if same(measured.found[:, grid], 0):
                continue
            raise Untestable("the kernels cannot be told apart")
        kernels = {}
        for j in axes:
            line = np.delete(i == i[pivot], j, axis=1).all(axis=1)
            sums = _axis_sums(measured, j)[:, line]
            kernels[j] = np.zeros((measured.nodes.m[j] + 1,) * 2)
            kernels[j][: len(sums), i[line, j]] = sums
        said = _transform(measured, kernels) / means[pivot] ** (len(axes) - 1)
        if not same(measured.found[:, grid], said[:, grid]):
            return False
    return True


@statement(
    "axis-transform",
    rf"the (?:transform|1-D transforms) along ({AXES}) (?:is|are) wrong, "
    r"and the (?:other axes and the )?mask (?:is|are) right: "
    r"a value is not multiplied by cos\(π γ_(\d) i_\2/m_\2\)"
    rf"(?:, but only in entries with (.+?))?(?: \(at ({SET}), it has, by \(γ_\2, i_\2\): (.+)\))?",
)
def _measured_kernel(
    evidence: Evidence, named: str, axis: str, formula: str | None, example: str | None, examples: str
) -> None:
    """If several axes are wrong, the entries depend on the line of nodes, and any line may bear them out."""
    j = int(axis) - 1
    for measured in linear(evidence):
        require(_is_product(measured, axes_in(named)), measured.nodes, "no kernels there give its numbers")
        sums, i, size = _axis_sums(measured, j), measured.nodes.indices[:, j], measured.nodes.m[j]
        wrong = differs(sums, _cosines(size)[: len(sums), i])
        for place in set(i) if formula else ():
            symbols = {f"γ_{axis}": np.arange(len(sums)), f"i_{axis}": place, f"m_{axis}": np.array(size)}
            stray = wrong[:, i == place].all(axis=1) & ~conditions.holds(str(formula), symbols)
            require(not stray.any(), measured.nodes, f"the entry ({stray.argmax()}, {place}) is wrong too")
    if example:
        measured = quoted(evidence.measured, example)
        for entry in entries(examples):
            found, right, gamma, place = read(r"(.+) for (.+) at \((\d+), (\d+)\)", entry)
            numbers = _axis_sums(measured, j)[int(gamma), measured.nodes.indices[:, j] == int(place)]
            cosine = _cosines(measured.nodes.m[j])[int(gamma), int(place)]
            require(is_number(numbers, found).any() and is_number(cosine, right), example, f"not so: {entry}")
    for measured in evidence.measured:
        measured.settle()


@statement(
    "sine-terms",
    r"sine terms are left in: (.+)\. In place of the product of cosines it sums (.+), "
    "with θ_j = π γ_j i_j/m_j",
)
def _sine_terms(evidence: Evidence, hint: str, mixture: str) -> None:
    terms = [
        read(r"([+−]?) ?([-\d.]*) ?((?:(?:cos|sin) θ_\d ?)+)", t) for t in re.split(" (?=[+−])", mixture)
    ]
    with_sines = {int(j) - 1 for j in re.findall(r"sin θ_(\d)", mixture)}
    if axes_in(hint):
        require(set(axes_in(hint)) == with_sines, "every set", "the sines are on other axes")
    for measured in linear(evidence):
        total = np.zeros_like(measured.right)
        for sign, share, waves in terms:
            factors = [getattr(np, wave)(angles) for wave, angles in zip(waves.split()[::2], measured.angles)]
            total += (-1 if sign == "−" else 1) * float(share or 1) * np.prod(factors, axis=0)
        said = total * np.outer(measured.inverse_norms, measured.weights)
        require(same(measured.found, said), measured.nodes, "those sums give other numbers")
        measured.settle()
