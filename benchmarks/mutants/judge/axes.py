"""Statements on the transform along an axis. Each wrong transform is carried out as its words say."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

import numpy as np
import scipy.fft

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.evidence import Evidence, Measurement, multiples, same
from benchmarks.mutants.judge.places import is_number, quoted, without_vanishing_sums
from benchmarks.mutants.judge.statements import SET, Untestable, axes_in, read, require, statement
from benchmarks.mutants.sets import Vector

AXES = r"(?:axis \d|the axes \d(?: and \d)+)"
_TYPES = {"I": 1, "II": 2, "III": 3, "IV": 4}
Kernels = Callable[[Vector, int], list[np.ndarray]]  # for m and an axis, the matrices that the words allow


def cosines(size: int) -> np.ndarray:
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
    others["the largest entry of m"] = max(m)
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
        function, kind = getattr(scipy.fft, match[2].lower()), _TYPES[match[3]]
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
        return [cosines(size) @ cosines(size)]
    raise Untestable(f"no test for {words!r}")


def _transform(measured: Measurement, kernels: dict[int, np.ndarray]) -> np.ndarray:
    """The matrix of a program that has these kernels, and cosines on the other axes."""
    nodes = measured.nodes
    matrix = np.outer(measured.inverse_norms, measured.weights)
    for j, size in enumerate(nodes.m):
        matrix = matrix * kernels.get(j, cosines(size))[np.ix_(nodes.box[:, j], nodes.indices[:, j])]
    return matrix.real


def _readings(measured: Measurement, kernels: Kernels, axes: Sequence[int]) -> Iterator[np.ndarray]:
    """The real part may be taken after each axis, or at the end."""
    for chosen in zip(*(kernels(measured.nodes.m, j) for j in axes)):
        yield _transform(measured, {j: kernel.real for j, kernel in zip(axes, chosen)})
        yield _transform(measured, dict(zip(axes, chosen)))


@statement(
    "fft-length dct-type axis-transform",
    rf"along ({AXES})(?:, where (m_.+?)|(, for some m))?, ((?:the|it) .+?)"
    rf"(?:, and the result is scaled \(at ({SET}): by (.+)\))?",
)
def _named_kernel(
    evidence: Evidence, named: str, sizes: str | None, some: str | None, words: str, example: str, number: str
) -> None:
    if len(axes_in(named)) == 1:
        words, sizes = (text.replace(f"_{named[-1]}", "_j") for text in (words, sizes or ""))
    scales: dict[Measurement, list[float]] = {}
    for measured in without_vanishing_sums(evidence):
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
    for measured in without_vanishing_sums(evidence):
        total = np.zeros_like(measured.right)
        for sign, share, waves in terms:
            factors = [getattr(np, wave)(angles) for wave, angles in zip(waves.split()[::2], measured.angles)]
            total += (-1 if sign == "−" else 1) * float(share or 1) * np.prod(factors, axis=0)
        said = total * np.outer(measured.inverse_norms, measured.weights)
        require(same(measured.found, said), measured.nodes, "those sums give other numbers")
        measured.settle()
