"""The named faults of FFTs, DCTs and sines. Each is a matrix in place of the cosines along an axis."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np

from lcexact.conformance.diagnosis.causes import Fault, axes_text, number_text
from lcexact.conformance.diagnosis.maps import LinearMap
from lcexact.conformance.diagnosis.samples import Samples
from lcexact.geometry.arguments import Vector


def _next_fast_length(length: int, is_real: bool) -> int:
    import scipy.fft

    return int(scipy.fft.next_fast_len(length, is_real))


_LENGTHS: dict[str, Callable[[Vector, int], int]] = {
    "2m_j + 2": lambda m, j: 2 * m[j] + 2,
    "2m_j + 1": lambda m, j: 2 * m[j] + 1,
    "2m_j − 1": lambda m, j: 2 * m[j] - 1,
    "2m_j − 2": lambda m, j: 2 * m[j] - 2,
    "m_j": lambda m, j: m[j],
    "m_j + 1": lambda m, j: m[j] + 1,
    "m_j + 2": lambda m, j: m[j] + 2,
    "3m_j": lambda m, j: 3 * m[j],
    "4m_j": lambda m, j: 4 * m[j],
    "2m_j padded to a power of two": lambda m, j: 1 << (2 * m[j] - 1).bit_length(),
    "2m_j + 1 padded to a power of two": lambda m, j: 1 << (2 * m[j]).bit_length(),
    "2m_j padded to the next fast length": lambda m, j: _next_fast_length(2 * m[j], False),
    "2m_j padded to the next fast length for real data": lambda m, j: _next_fast_length(2 * m[j], True),
    "twice the m of the next axis": lambda m, j: 2 * m[(j + 1) % len(m)],
    "twice the m of the axis before": lambda m, j: 2 * m[j - 1],
    "twice the largest entry of m": lambda m, j: 2 * max(m),
}


@dataclass(frozen=True)
class KnownSum(Fault):
    """Along some of the `axes`, the subject has the matrix that the `recipe` gives.

    The recipes are ("padded", length), ("mirrored", first, last, step, length), ("dct" or "dst", type,
    norm, whether the inner entries are halved first), ("shifted", result's shift, data's shift) and
    ("repeated", how often the sums are taken).
    """

    kind: str
    title: str
    recipe: tuple
    axes: tuple[int, ...]
    is_scaled: bool = True  # by one factor on each set

    def words(self) -> str:
        text = f"along {axes_text(self.axes)}, {self.title}{', and the result is scaled' * self.is_scaled}"
        return text.replace("_j", f"_{self.axes[0] + 1}") if len(self.axes) == 1 else text

    def undo(self, samples: Samples) -> Samples:
        m = samples.map.nodes.m
        if samples.map.is_large:
            return samples.untested()
        matrices = {j: _matrix(m, j, *self.recipe) for j in self.axes}
        for axes in _subsets(self.axes)[::-1]:  # the fault may need an axis of a certain length
            readings = [{j: matrices[j].real for j in axes}]
            if len(axes) > 1 and np.iscomplexobj(matrices[axes[0]]):  # the real part may be taken last
                readings.append({j: matrices[j] for j in axes})
            for kernels in readings:
                answers = samples.map.apply(samples.data, kernels)
                answers = answers if np.iscomplexobj(samples.data) else answers.real
                factor = np.vdot(answers, samples.found) / np.vdot(answers, answers) if self.is_scaled else 1
                if abs(factor) > 1e-9 and (undone := samples.predicted_by(factor * answers)).is_right:
                    return undone
        return samples


def _subsets(axes: Sequence[int]) -> list[tuple[int, ...]]:
    counts = range(1, len(axes) + 1) if len(axes) <= 3 else (1, len(axes))
    return [subset for count in counts for subset in combinations(axes, count)]


def _fourier(frequencies: np.ndarray, places: np.ndarray, length: int) -> np.ndarray:
    """An FFT cuts off what lies beyond its length."""
    turns = np.outer(frequencies, places) % max(length, 1) / max(length, 1)
    return np.exp(-2j * np.pi * turns) * (places < length)


def _matrix(m: Vector, j: int, name: str, *arguments: int | str | None) -> np.ndarray:
    k = np.arange(m[j] + 1)
    inner_twice = 1 + (k % m[j] > 0)
    match name, *arguments:
        case "padded", str(length):
            return _fourier(k, k, _LENGTHS[length](m, j))
        case "mirrored", int(first), int(last), int(step), length:
            # The entries from `first` to m + `last` are appended: in a right program, 1 to m − 1 backwards.
            source = np.concatenate([k, k[first : max(m[j] + last + 1, 0)][::step]])
            size = _LENGTHS[str(length)](m, j) if length else len(source)
            return _fourier(k, np.arange(len(source)), size) @ (source[:, None] == k) / inner_twice
        case "shifted", int(of_result), int(of_data):
            return _fourier(k + of_result, (k + of_data) % (2 * m[j]), 2 * m[j]).real
        case "repeated", int(times):
            return np.linalg.matrix_power(_fourier(k, k, 2 * m[j]).real, times)
    import scipy.fft

    kind, norm, is_halved = arguments
    matrix = getattr(scipy.fft, name)(np.eye(m[j] + 1), kind, axis=0, norm=norm)
    return matrix / inner_twice if is_halved else matrix


def _recipes() -> Iterator[tuple[str, str, tuple]]:
    for length in _LENGTHS:
        title = f"the length of the FFT is {length}, where it must be 2m_j"
        yield "fft-length", title, ("padded", length)
        yield "fft-length", title, ("mirrored", 1, -1, -1, length)
    for first, last, step in list(product((1, 0, 2), (-1, 0, -2), (-1, 1)))[1:]:
        start, end = (str(first), f"m_j − {-last}" if last else "m_j")[::step]
        title = f"the mirrored copy of the data runs from entry {start} to entry {end}"
        yield (
            "fft-length",
            f"{title}, where it must run from m_j − 1 to 1",
            ("mirrored", first, last, step, None),
        )
    types = {2: "II", 3: "III", 4: "IV", 1: "I"}
    for name, kind, norm, is_halved in product(("dct", "dst"), types, (None, "ortho"), (True, False)):
        if (name, kind, norm) != ("dct", 1, None):
            title = f"it uses {'an orthonormal' if norm else 'a'} {name.upper()} of type {types[kind]}"
            yield "dct-type", f"{title}, where it needs a plain DCT of type I", (name, kind, norm, is_halved)
    for shift, sign in ((1, "+"), (-1, "−")):
        title = f"the sums are off by one: entry k of the result holds the sum for k {sign} 1"
        yield "axis-transform", title, ("shifted", shift, 0)
        title = f"the data are off by one: entry k is summed as if it were entry k {sign} 1"
        yield "axis-transform", title, ("shifted", 0, shift)
    yield "axis-transform", "the data are not transformed at all", ("repeated", 0)
    yield "axis-transform", "the data are transformed twice", ("repeated", 2)


def known_sums(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, linear = sets[0], sets[0].map
    if linear.operation not in ("transform", "inverse") or linear.is_large:
        return
    for kind, title, recipe in _recipes():
        loosest = KnownSum(kind, title, recipe, tuple(linear.axes), first.data.size > 3)
        if loosest.undo(first).is_right:
            for is_scaled, axes in product((False, loosest.is_scaled), _subsets(linear.axes)):
                yield replace(loosest, axes=axes, is_scaled=is_scaled)


Shares = dict[
    tuple[int, ...], complex
]  # for the product that has sines on these axes, and cosines on the rest


@dataclass(frozen=True)
class Sines(Fault):
    """The real and the imaginary part of the data are each summed with a mixture of sines and cosines."""

    kind: str
    dimension: int
    of_real: Shares
    of_imaginary: Shares

    def words(self) -> str:
        if self.kind == "imaginary-part":
            return (
                "the imaginary part leaks into the result, as when only the real part of an FFT is kept; "
                "transform the real and the imaginary part one after the other. "
                f"The imaginary part is summed with {self._formula(self.of_imaginary)}"
            )
        axes = axes_text(sorted({j for sines in self.of_real for j in sines}))
        if any(share.imag for share in self.of_real.values()):
            hint = f"the real part of the FFT along {axes} is not taken"
        elif len(self.of_real) == 1:
            hint = f"it has sines for cosines along {axes}, as from the imaginary part of an FFT"
        elif all(len(sines) % 2 == 0 for sines in self.of_real):
            hint = "the real part is not taken after the FFT along each axis, only after several"
        else:
            hint = f"real and imaginary parts of the FFT along {axes} are mixed"
        return (
            f"sine terms are left in: {hint}. In place of the cosines it sums {self._formula(self.of_real)}"
        )

    def _formula(self, shares: Shares) -> str:
        signs = {1: "+ ", -1: "− ", 1j: "+ i ", -1j: "− i "}
        terms = []
        for sines, share in shares.items():
            name = " ".join(f"{'sin' if j in sines else 'cos'} θ_{j + 1}" for j in range(self.dimension))
            terms.append(signs.get(share, f"+ {number_text(share)} ") + name)
        return " ".join(terms).removeprefix("+ ") + ", with θ_j = γ_j arccos x_j"

    def undo(self, samples: Samples) -> Samples:
        if samples.map.is_large:
            return samples.untested()
        answers = np.zeros(samples.right.shape, dtype=complex)
        for shares, part in ((self.of_real, samples.data.real), (self.of_imaginary, samples.data.imag)):
            for sines, share in shares.items():
                answers += share * _with_sines(samples.map, part, sines)
        return samples.predicted_by(answers)


def _with_sines(linear: LinearMap, data: np.ndarray, axes: tuple[int, ...]) -> np.ndarray:
    return linear.apply(data, {j: np.sin(linear.angles(j)) for j in axes})


def sines(sets: Sequence[Samples]) -> Iterator[Fault]:
    first, linear = sets[0], sets[0].map
    d = len(linear.axes)
    if linear.operation not in ("transform", "inverse", "evaluate") or linear.is_large:
        return
    choices = [axes for count in range(d + 1) for axes in combinations(linear.axes, count)]
    parts = (first.data.real, first.data.imag)
    columns = np.array([_with_sines(linear, part, axes).ravel() for part in parts for axes in choices])
    if first.data.size < len(choices) + 3 or not np.isfinite(first.found).all():
        return
    shares = (4 * np.linalg.lstsq(columns.T, first.found.ravel(), rcond=1e-9)[0]).round() / 4
    of_real, of_imaginary = (
        {a: complex(c) for a, c in zip(choices, row) if c} for row in shares.reshape(2, -1)
    )
    if any(of_real):
        yield Sines("sine-terms", d, of_real, of_imaginary)
    elif of_real == {(): 1} and any(of_imaginary):
        yield Sines("imaginary-part", d, of_real, of_imaginary)
