"""Large arrays in fixed point with one bound on the error, and their Chebyshev coefficients.

An integer of any length is held as its *limbs*: its digits in the base B = 2^16, each in [−B/2, B/2). The
transform multiplies a sum of two limbs by up to four times a limb, which gives at most 2B² = 2^33. Doubles
add 2^20 such products exactly, in any order, so BLAS can do the work. docs/approximation-proof.md has the
bound on the error.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.algebra.congruences import fold
from lcexact.geometry.nodeset import axis_weights
from lcexact.interpolation.arithmetics.arithmetic import object_array
from lcexact.interpolation.transforms.ball_sums import cosine_balls, lobatto_coefficients
from lcexact.progress import steps

LIMB_BITS = 16
BASE = 2**LIMB_BITS
# BLAS is faster than balls up to this degree, and up to this degree times the square of the number of limbs.
LONGEST_BLAS_AXIS, MOST_BLAS_WORK = 2_500, 400_000
ENTRIES_PER_BLOCK = 2**17  # of the data in one step
GUARD_LIMBS = 2  # the places below the unit in which products are still added
BITS = 64  # for bounds


@dataclass(frozen=True)
class FixedPoint:
    """Real numbers, each within `error` of its integer times the unit 2^exponent."""

    limbs: np.ndarray  # of the shape (limbs, *shape), with the lowest first
    exponent: int
    error: arb

    @classmethod
    def of(cls, values: np.ndarray, exponent: int) -> "FixedPoint":
        """From an array of finite balls. The error is their largest radius plus one unit."""
        scaled, error = balls.in_units(values, exponent)
        return cls(_stripped(_limbs(scaled)), exponent, error)

    @classmethod
    def zeros(cls, shape: tuple[int, ...], exponent: int) -> "FixedPoint":
        return cls(np.zeros((1, *shape), dtype=np.int16), exponent, arb(0))

    @classmethod
    def joined(cls, blocks: Sequence["FixedPoint"], axis: int) -> "FixedPoint":
        """The concatenation of blocks that have the same unit."""
        count = max(len(block.limbs) for block in blocks)
        limbs = np.concatenate([_padded(block.limbs, count) for block in blocks], axis + 1)
        return cls(limbs, blocks[0].exponent, max(block.error.upper() for block in blocks))

    @classmethod
    def total(cls, summands: Sequence["FixedPoint"], shape: Sequence[int]) -> "FixedPoint":
        """The sum of coefficient arrays that have the same unit. Each is zero beyond its own shape."""
        sums = np.zeros((max(len(x.limbs) for x in summands) + 1, *shape), dtype=np.int32)
        for x in summands:
            sums[tuple(map(slice, x.limbs.shape))] += x.limbs
        error = sum((x.error for x in summands), arb(0))
        return cls(_stripped(_carried(sums)), summands[0].exponent, error.upper())

    @property
    def shape(self) -> tuple[int, ...]:
        return self.limbs.shape[1:]

    @property
    def unit(self) -> arb:
        return arb((1, self.exponent))

    def __getitem__(self, index: tuple[object, ...]) -> "FixedPoint":
        return replace(self, limbs=self.limbs[(slice(None), *index)])  # type: ignore[arg-type]

    def balls(self) -> np.ndarray:
        """Balls of a radius below 3 · error, without the bits that the error makes meaningless.

        So a number such as 0 or 1/2 becomes the midpoint of its ball.
        """
        shift = 0
        if self.error > 0:
            shift = max(balls.binary_exponent(self.error) + 1 - self.exponent, 0)
        half = 2**shift // 2
        rounded = (_integers(self.limbs) + half) >> shift
        return balls.from_units(rounded, self.exponent + shift, self.error + half * self.unit)

    def coarser(self, bits: int) -> "FixedPoint":
        """Without the limbs that lie in the lowest bits."""
        dropped = max(bits, 0) // LIMB_BITS
        exponent = self.exponent + dropped * LIMB_BITS
        return FixedPoint(self.limbs[dropped:], exponent, self.error + arb((1, exponent)))

    def doubles(self) -> np.ndarray:
        """The integers as doubles, with the right signs. Those past 10^100 are cut off there."""
        doubles = np.zeros(self.shape)
        for limb in self.limbs[::-1]:
            doubles = np.clip(doubles * BASE + limb, -1e100, 1e100)
        return doubles

    def largest(self) -> arb:
        """A ball that holds the largest absolute value. Three limbs are exact in a double."""
        head = self.coarser((len(self.limbs) - 3) * LIMB_BITS)
        return float(abs(head.doubles()).max()) * head.unit + arb(0, head.error.upper())

    def absolute_sum(self) -> arb:
        """An upper bound on the sum of the absolute values."""
        signs = np.sign(self.doubles()).astype(np.int64)
        total = sum(int((signs * limb).sum()) * BASE**k for k, limb in enumerate(self.limbs))
        return (total * self.unit + signs.size * self.error).upper()


def chebyshev_coefficients(values: FixedPoint) -> FixedPoint:
    """The coefficient array of the polynomial with these values on a Chebyshev-Gauss-Lobatto grid.

    Each axis doubles the error, and adds at most two units to it.
    """
    with balls.precision(BITS):
        for _ in steps(values.shape, "transforming"):
            values = _along_first_axis(values)
    return values


def _along_first_axis(values: FixedPoint) -> FixedPoint:
    """c_k = Σ_i w_k w_i x_i cos(ikπ/n)/2n, with w = 1 at both ends and 2 between. The axis of k is put last.

    The factors of the x_i have absolute values that add up to at most 2, so an error in the x_i doubles.
    """
    count, size, *others = values.limbs.shape
    n = size - 1
    method: Callable[[np.ndarray], FixedPoint] = _by_balls
    if n <= LONGEST_BLAS_AXIS and n * count**2 <= MOST_BLAS_WORK:
        method = _ByLimbs(n, FixedPoint(values.limbs, 0, arb(0)).largest().upper())
    columns = values.limbs.reshape(count, size, -1)
    width = max(ENTRIES_PER_BLOCK // size, 1)
    blocks = []
    for start in range(0, columns.shape[2], width):
        blocks.append(method(_stripped(columns[:, :, start : start + width])))  # high frequencies are short
    found = FixedPoint.joined(blocks, axis=0)
    error = 2 * values.error + found.error * values.unit
    return FixedPoint(found.limbs.reshape(-1, *others, size), values.exponent, error.upper())


class _ByLimbs:
    """The sums for columns of integers up to `largest`, by exact products with a rounded table.

    Since cos(k(n − i)π/n) = (−1)^k cos(kiπ/n), even k need only x_i + x_(n−i), and odd k only x_i − x_(n−i).
    """

    def __init__(self, n: int, largest: arb) -> None:
        # The w_k w_i add up to at most 4n. So with this many limbs, the table costs half a unit.
        self.places = max(balls.binary_exponent(8 * n * largest), 0) // LIMB_BITS + 1
        with balls.precision(self.places * LIMB_BITS + BITS):
            table = FixedPoint.of(cosine_balls(n) / (2 * n), -self.places * LIMB_BITS)
        self.table_error = 4 * n * table.error * largest
        i = np.arange(n // 2 + 1)
        w_i = np.where((i == 0) | (2 * i == n), 1.0, 2.0)  # the middle entry is added to itself
        self.tables = []
        for k in (np.arange(0, n + 1, 2), np.arange(1, n + 1, 2)):
            cosines = table.limbs.take(fold(np.outer(i, k), n), axis=1)
            self.tables.append(cosines * np.outer(w_i, axis_weights(k, n)))

    def __call__(self, columns: np.ndarray) -> FixedPoint:
        count, size, width = columns.shape
        half = (size + 1) // 2
        x = np.ascontiguousarray(columns.transpose(0, 2, 1), dtype=float)
        left, right = x[..., :half], x[..., ::-1][..., :half]
        limbs = np.empty((count + 1, width, size), dtype=np.int16)
        for parity, folded in enumerate((left + right, left - right)):
            sums = np.zeros((self.places + count + 1, width, self.tables[parity].shape[2]))
            for t, table in enumerate(self.tables[parity]):
                first = max(self.places - GUARD_LIMBS - t, 0)  # lower limbs hardly count, and are skipped
                products = folded[first:].reshape(-1, half) @ table
                sums[t + first : t + count] += products.reshape(-1, *sums.shape[1:])
            limbs[..., parity::2] = _carried(sums)[self.places :]
        # In each lower place, at most count · half products are skipped. Limbs below the unit are dropped.
        skipped = count * half * arb(2 * BASE**2) / BASE**GUARD_LIMBS / (BASE - 1)
        dropped = arb(BASE // 2) / (BASE - 1)
        return FixedPoint(_stripped(limbs), 0, self.table_error + skipped + dropped)


def _by_balls(columns: np.ndarray) -> FixedPoint:
    """The same sums for a long axis or long integers, where FLINT is faster."""
    with balls.precision(len(columns) * LIMB_BITS + 32):
        x = balls.from_units(_integers(columns), 0, arb(0))
        return FixedPoint.of(lobatto_coefficients(x), 0)


def _limbs(values: np.ndarray) -> np.ndarray:
    """For each ball, an integer within 1 of its midpoint. Doubles are the quickest way out of FLINT.

    A midpoint below 2^52 is within 1/2 of its double, and one below 2^104 leaves a rest below 2^52.
    """
    doubles = np.rint(values.astype(float))
    largest = abs(doubles).max()
    if largest >= 2.0**104:
        return _limbs_of_integers(balls.floors(values))
    count = _limb_count(int(largest))
    sums = _digits(doubles, count)
    if largest >= 2.0**52:
        with balls.precision(balls.UNROUNDED):
            sums += _digits(np.rint((values - doubles).astype(float)), count)
    return _carried(sums)


def _limb_count(largest: int) -> int:
    """Enough limbs for integers a little above this one."""
    return (largest.bit_length() + 1) // LIMB_BITS + 1


def _digits(integers: np.ndarray, count: int) -> np.ndarray:
    """The digits of doubles in the base B, each with the sign of its number. No step rounds."""
    shifted = np.stack([np.trunc(integers / float(BASE**k)) for k in range(count + 1)])
    return shifted[:-1] - BASE * shifted[1:]


def _limbs_of_integers(integers: np.ndarray) -> np.ndarray:
    listed = list(map(int, integers.flat))
    count = _limb_count(max(map(abs, listed)))
    offset = _offset(count)
    data = b"".join([(integer + offset).to_bytes(2 * count, "little") for integer in listed])
    digits = np.frombuffer(data, dtype="<u2").reshape(-1, count).T.astype(np.int32)
    return (digits - BASE // 2).astype(np.int16, order="C").reshape(count, *integers.shape)


def _integers(limbs: np.ndarray) -> np.ndarray:
    length, offset = 2 * len(limbs), _offset(len(limbs))
    data = (np.moveaxis(limbs, 0, -1).astype(np.int32) + BASE // 2).astype("<u2").tobytes()
    found = (int.from_bytes(data[k : k + length], "little") - offset for k in range(0, len(data), length))
    return object_array(found, limbs.shape[1:])


def _offset(count: int) -> int:
    """B/2 in each of so many places. Adding it turns limbs into the usual digits."""
    return BASE // 2 * ((BASE**count - 1) // (BASE - 1))


def _carried(sums: np.ndarray) -> np.ndarray:
    """The limbs of Σ sums[k] B^k, which must fit into as many."""
    limbs, carry = np.empty(sums.shape, dtype=np.int16), 0
    for k, row in enumerate(sums):
        total = row.astype(np.int64) + carry
        carry = (total + BASE // 2) >> LIMB_BITS
        limbs[k] = total - (carry << LIMB_BITS)
    return limbs


def _padded(limbs: np.ndarray, count: int) -> np.ndarray:
    return np.concatenate([limbs, np.zeros((count - len(limbs), *limbs.shape[1:]), dtype=limbs.dtype)])


def _stripped(limbs: np.ndarray) -> np.ndarray:
    """Without the leading limbs that are zero in all entries."""
    while len(limbs) > 1 and not limbs[-1].any():
        limbs = limbs[:-1]
    return limbs
