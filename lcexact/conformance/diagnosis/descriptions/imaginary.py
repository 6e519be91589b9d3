"""What a subject does with the imaginary part v of the data u + iv."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.diagnosis.descriptions.waves import mixture, mixture_text
from lcexact.conformance.diagnosis.samples import SetSamples


class _Parts(NamedTuple):
    """Complex data, and what the subject makes of each part when it is given alone, as real data."""

    samples: SetSamples
    of_real: np.ndarray
    of_imaginary: np.ndarray

    @property
    def added(self) -> np.ndarray:
        """What iv adds to the answer."""
        return self.samples.found - self.of_real


def _parts(samples: SetSamples) -> _Parts | None:
    """A part that was not asked alone is taken to get its right answer, if all real data did."""
    is_complex = samples.values.imag.any(axis=1)
    real_rows = np.flatnonzero(~is_complex).tolist()
    answers = {samples.values[t].real.tobytes(): samples.found[t] for t in real_rows}
    right_on_real = not real_rows or samples.rows(real_rows).is_right
    rows, pairs = [], []
    for t in np.flatnonzero(is_complex).tolist():
        parts = np.array([samples.values[t].real, samples.values[t].imag])
        if right_on_real:
            pairs.append(samples.stages.coefficients(parts))
        elif all(part.tobytes() in answers for part in parts):
            pairs.append(np.array([answers[part.tobytes()] for part in parts]))
        else:
            continue
        rows.append(t)
    return _Parts(samples.rows(rows), *np.swapaxes(pairs, 0, 1)) if rows else None


def imaginary_part(sets: Sequence[SetSamples]) -> Cause | None:
    def is_times(parts: _Parts, factor: complex) -> bool:
        return not parts.samples.beyond(parts.added - factor * parts.of_imaginary, 3).any()

    amiss = [parts for parts in map(_parts, sets) if parts and not is_times(parts, 1j)]
    if not amiss:
        return None
    for factor, words in ((0, "is dropped"), (-1j, "has the wrong sign"), (1, "is added to the real part")):
        if all(is_times(parts, factor) for parts in amiss):
            return Cause("imaginary-part", f"the imaginary part {words}")
    leaks = (
        "the imaginary part leaks into the result, as when only the real part of an FFT is kept; "
        "transform the real and the imaginary part one after the other"
    )
    chosen = [parts.samples for parts in amiss]
    if shares := mixture(chosen, [s.values.imag for s in chosen], [parts.added for parts in amiss]):
        if list(shares.values()) == [1j] and "sin" not in next(iter(shares)):
            return None  # it is right, and the subject adds a constant
        if any("sin" in waves for waves in shares):
            return Cause(
                "imaginary-part", f"{leaks}. The imaginary part is summed with {mixture_text(shares)}"
            )
        return Cause(
            "imaginary-part", f"the imaginary part is summed with {mixture_text(shares)}, and not times i"
        )
    if all(_leaks_linearly(parts) for parts in amiss):
        return Cause("imaginary-part", leaks)
    return None


def _leaks_linearly(parts: _Parts) -> bool:
    """The result is real, and what iv adds to it is the same beside another u."""
    samples, first_with = parts.samples, dict[bytes, int]()
    if samples.beyond(samples.found.imag).any():
        return False
    twins = [first_with.setdefault(v.imag.tobytes(), t) for t, v in enumerate(samples.values)]
    return len(first_with) < len(twins) and not samples.beyond(parts.added - parts.added[twins], 4).any()
