"""Known wrong transforms along one axis, each as the matrix that stands in for cos(π γ i/m)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, at, axes_text, number_text
from lcexact.conformance.diagnosis.samples import SetSamples, telling
from lcexact.conformance.diagnosis.sums import along, cosines, fourier_sums, inner_twice
from lcexact.conformance.diagnosis.wording.conditions import Vocabulary
from lcexact.geometry.arguments import Vector

LONGEST_AXIS = 1_100  # a kernel has (m + 1)² entries
_TYPE_NAMES = {1: "I", 2: "II", 3: "III", 4: "IV"}
Length = Callable[[Vector, int], int]  # of the FFT along axis j


class Kernel(NamedTuple):
    kind: str
    text: str
    matrix: Callable[[Vector, int], np.ndarray]  # for m and an axis; a complex one is an FFT's


def _waves(frequencies: np.ndarray, places: np.ndarray, length: int) -> np.ndarray:
    """An FFT cuts off what lies beyond its length."""
    if length < 1:
        return np.zeros((len(frequencies), len(places)))
    roots = np.exp(-2j * np.pi * np.arange(length) / length)
    return roots[np.outer(frequencies, places) % length] * (places < length)


def _padded(length: Length, m: Vector, j: int) -> np.ndarray:
    k = np.arange(m[j] + 1)
    return _waves(k, k, length(m, j))


def _mirrored(first: int, last: int, step: int, length: Length | None, m: Vector, j: int) -> np.ndarray:
    """The entries from `first` to m + `last` are appended, in a right program from 1 to m − 1 backwards."""
    k = np.arange(m[j] + 1)
    source = np.concatenate([k, k[first : max(m[j] + last + 1, 0)][::step]])
    waves = _waves(k, np.arange(len(source)), length(m, j) if length else len(source))
    matrix = waves[:, : len(k)].copy()
    matrix[:, source[len(k) :]] += waves[:, len(k) :]
    return matrix / inner_twice(m[j])


def _shifted(frequency: int, place: int, m: Vector, j: int) -> np.ndarray:
    k = np.arange(m[j] + 1)
    return _waves(k + frequency, (k + place) % (2 * m[j]), 2 * m[j]).real


def _library(name: str, kind: int, norm: str | None, halved: bool, m: Vector, j: int) -> np.ndarray:
    """A DCT of type I doubles the inner entries by itself, so a program may or may not halve them first."""
    import scipy.fft

    matrix = getattr(scipy.fft, name)(np.eye(m[j] + 1), kind, axis=0, norm=norm)
    return matrix / inner_twice(m[j]) if halved else matrix


def _lengths() -> Iterator[tuple[str, Length]]:
    from scipy.fft import next_fast_len

    def linear(times: int, plus: int, m: Vector, j: int) -> int:
        return times * m[j] + plus

    for times, plus in [*product([2], (2, 1, -1, -2, 3, 4)), (1, 0), (1, 1), (1, 2), (3, 0), (4, 0)]:
        name = f"{times}m_j".removeprefix("1")
        if plus:
            name += f" {'+' if plus > 0 else '−'} {abs(plus)}"
        yield name, partial(linear, times, plus)
    yield "2m_j padded to a power of two", lambda m, j: 1 << (2 * m[j] - 1).bit_length()
    yield "2m_j + 1 padded to a power of two", lambda m, j: 1 << (2 * m[j]).bit_length()
    yield "2m_j padded to the next fast length", lambda m, j: next_fast_len(2 * m[j])
    yield "2m_j padded to the next fast length for real data", lambda m, j: next_fast_len(2 * m[j], True)
    yield "twice the m of the next axis", lambda m, j: 2 * m[(j + 1) % len(m)]
    yield "twice the m of the axis before", lambda m, j: 2 * m[j - 1]
    yield "twice the largest entry of m", lambda m, j: 2 * max(m)


def _kernels() -> Iterator[Kernel]:
    for name, length in _lengths():
        text = f"the length of the FFT is {name}, where it must be 2m_j"
        yield Kernel("fft-length", text, partial(_padded, length))
        yield Kernel("fft-length", text, partial(_mirrored, 1, -1, -1, length))
    for first, last, step in product((1, 0, 2), (-1, 0, -2), (-1, 1)):
        if (first, last, step) != (1, -1, -1):
            start, end = str(first), f"m_j − {-last}" if last else "m_j"
            if step == -1:
                start, end = end, start
            text = (
                f"the mirrored copy of the data runs from entry {start} to entry {end}, "
                "where it must run from m_j − 1 to 1"
            )
            yield Kernel("fft-length", text, partial(_mirrored, first, last, step, None))
    for name, kind, norm, halved in product(("dct", "dst"), (2, 3, 4, 1), (None, "ortho"), (True, False)):
        if (name, kind, norm) != ("dct", 1, None):
            scaled = "an orthonormal" if norm else "a"
            text = f"it uses {scaled} {name.upper()} of type {_TYPE_NAMES[kind]}"
            matrix = partial(_library, name, kind, norm, halved)
            yield Kernel("dct-type", f"{text}, where it needs a plain DCT of type I", matrix)
    for shift, sign in ((1, "+"), (-1, "−")):
        text = f"the frequencies are off by one: entry γ_j holds the sum for γ_j {sign} 1"
        yield Kernel("axis-transform", text, partial(_shifted, shift, 0))
        text = f"the node indices are off by one: the value at i_j is summed as if at i_j {sign} 1"
        yield Kernel("axis-transform", text, partial(_shifted, 0, shift))
    yield Kernel("axis-transform", "the data are not transformed at all", lambda m, j: np.eye(m[j] + 1))
    twice = "the data are transformed twice"
    yield Kernel("axis-transform", twice, lambda m, j: cosines(m[j]) @ cosines(m[j]))


class _Use(NamedTuple):
    """How a kernel gives the answers on one set."""

    axes: tuple[int, ...]
    factor: complex


def _uses(samples: SetSamples, kernel: Kernel, choices: Sequence[tuple[int, ...]]) -> Iterator[_Use]:
    m, may_scale = samples.nodes.m, samples.has_fresh_data or len(samples.nodes) > 3
    matrices = {j: kernel.matrix(m, j) for j in set().union(*choices)}
    for axes in choices:
        readings = [{j: matrices[j].real for j in axes}]
        if len(axes) > 1 and np.iscomplexobj(matrices[axes[0]]):  # the real part may be taken last
            readings.append({j: matrices[j] for j in axes})
        for chosen in readings:
            boxes = samples.stages.weighted(samples.values)
            for j in range(len(m)):
                boxes = along(chosen[j], boxes, j) if j in chosen else fourier_sums(boxes, j)
            predicted = samples.stages.normalised(boxes if np.iscomplexobj(samples.values) else boxes.real)
            factor = samples.common_factor(predicted)
            if samples.are_answers(predicted):
                yield _Use(axes, 1)
            elif may_scale and abs(factor) > 1e-9 and samples.are_answers(factor * predicted):
                yield _Use(axes, factor)


def known_kernel(sets: Sequence[SetSamples]) -> list[Cause]:
    """One wrong kernel on every set. The axes that have it may depend on their lengths."""
    sets = [s for s in sets if max(s.nodes.m) <= LONGEST_AXIS]
    if not sets:
        return []
    d = sets[0].nodes.dimension
    counts = range(1, d + 1) if d <= 3 else (1, d)
    choices = [axes for count in counts for axes in combinations(range(d), count)]
    first = sets[telling(sets)]
    first = first.rows(first.drawn[-3:] or [0])
    for kernel in _kernels():
        if (likely := next(_uses(first, kernel, choices), None)) is None:
            continue
        uses = _use_on_each(sets, kernel, [likely.axes], choices)
        if uses is None:
            continue
        text = _words(sets, kernel, uses)
        if likely.factor != 1:
            text += f", and the result is scaled ({at(first.nodes)}: by {number_text(likely.factor, 1e-6)})"
        return [Cause(kernel.kind, text)]
    return []


def _use_on_each(
    sets: Sequence[SetSamples],
    kernel: Kernel,
    likely: Sequence[tuple[int, ...]],
    choices: Sequence[tuple[int, ...]],
) -> list[_Use] | None:
    """None if the kernel does not explain some set. The `likely` choices of axes are tried first."""
    uses = []
    for samples in sets:
        use = next(_uses(samples, kernel, likely), None)
        if use is None:
            use = next(_uses(samples, kernel, choices), None)
        if use is None:
            return None
        uses.append(use)
    return uses


def _words(sets: Sequence[SetSamples], kernel: Kernel, uses: Sequence[_Use]) -> str:
    """An axis on which the kernel happens to be right tells nothing."""
    rows = [(s.nodes.m, j, j in use.axes) for s, use in zip(sets, uses) for j in range(s.nodes.dimension)]
    axis, sizes = np.array([j for _, j, _ in rows]), np.array([m[j] for m, j, _ in rows])
    differs = np.array([not np.allclose(kernel.matrix(m, j).real, cosines(m[j])) for m, j, _ in rows])
    used = np.array([is_used for _, _, is_used in rows])
    wrong, right = differs & used, differs & ~used
    axes = np.unique(axis[wrong if wrong.any() else used]).tolist()
    right &= np.isin(axis, axes)
    where = axes_text(axes)
    if right.any() and wrong.any():
        conditions = {f"m_j ≥ {sizes[wrong].min()}": sizes >= sizes[wrong].min()}
        conditions |= {f"m_j ≤ {sizes[wrong].max()}": sizes <= sizes[wrong].max()}
        conditions |= {"m_j even": sizes % 2 == 0, "m_j odd": sizes % 2 == 1}
        formula = Vocabulary(conditions).exact(wrong, right, 2)
        where += f", where {formula.text}" if formula else ", for some m"
    text = f"along {where}, {kernel.text}"
    return text.replace("_j", f"_{axes[0] + 1}") if len(axes) == 1 else text
