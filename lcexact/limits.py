"""Every limit on the size of a request. The table in docs/formats.md is generated from here."""

from dataclasses import dataclass

from lcexact.errors import LimitError

# What becomes of a request beyond a limit.
AT_ONCE = "refused at once"
LATE = "refused, perhaps only during the work"
WARNING = "wider bounds, with a warning"
_WARNING_FOR_DISTANCE = f"for distance, {WARNING}; else {LATE}"


@dataclass(frozen=True)
class Limit:
    """The largest allowed amount of something, and its name for messages."""

    most: int
    what: str
    effect: str = AT_ONCE

    def check(self, amount: int | float, fix: str = "ask for less") -> None:
        """Raise a LimitError if the amount exceeds the limit. The message ends with the fix."""
        if amount > self.most:
            asked = f"{int(amount):,}" if amount < 10**18 else "more than 10^18"
            raise LimitError(f"the limit on {self.what} is {self.most:,}, and this needs {asked}; {fix}")


INTEGER_BITS = Limit(4_096, "the bits of an entry of m, κ or γ")
DIMENSION = Limit(16, "the dimension of a node set that is listed")
NODES = Limit(20_000_000, "the number of nodes that are listed, or sampled in a proof of approximate", LATE)
DENSE_ARRAY = Limit(300_000_000, "the entries of a dense array", LATE)
CURVE_POINTS = Limit(40_000_000, "the points listed along curves", LATE)
VERIFY_DIMENSION = Limit(8, "the dimension for verify")
VERIFY_NODES = Limit(5_000_000, "the nodes of LC^(n) for verify")
SWEEP = Limit(2_000_000, "max^dim of a sweep")
WORKERS = Limit(512, "the worker processes of a sweep")
GRAM_ENTRIES = Limit(50_000_000, "the entries of a Gram matrix that are listed", LATE)
COSINE_DENOMINATOR = Limit(10**18, "the m of an exact cos(kπ/m)", LATE)
COSINE_TERMS = Limit(5_000_000, "the terms of one exact number", LATE)
FIELD_DEGREE = Limit(2_000, "the field degree for exact division and minimal polynomials", LATE)
EXACT_PRODUCTS = Limit(3_000_000, "the products of irrational numbers in one exact transform", LATE)
DIGITS = Limit(10_000, "digits")
DIGITS_TIMES_NODES = Limit(300_000_000, "digits times nodes", LATE)
EXACT_TERMS = Limit(25_000_000, "the cosines in all coefficients of an exact interpolant", LATE)
EXACT_AXIS = Limit(2_500, "each m_j of an exact transform")
EXACT_PRODUCT_TERMS = Limit(3_000_000, "the terms in a product of exact interpolants", LATE)
POWER = Limit(1_000, "the exponent of a power of an interpolant")
RESTRICTED_DEGREE = Limit(20_000, "each m_j of an interpolant that is restricted")
CALLABLE_DEGREE = Limit(131_071, "the degree along one axis, to approximate a callable in float64", LATE)
CALLABLE_DEGREE_WITH_DIGITS = Limit(
    8_191, "the degree along one axis, to approximate a callable with digits", LATE
)
LEBESGUE_WORK = Limit(50_000_000, "2^d times the nodes, for an estimate of the Lebesgue constant")
REFERENCE_NODES = Limit(
    2_500_000,
    "the samples in a proof: all of them for distance, and those along one axis for approximate",
    _WARNING_FOR_DISTANCE,
)
LEBESGUE_AXIS = Limit(5_000, "each m_j for a proven Lebesgue constant")
LEBESGUE_SEARCH = Limit(
    2 * 10**12, "the first cells times the nodes times (100 + Σ m_j), for a proven Lebesgue constant", LATE
)
DISTANCE_SEARCH = Limit(
    3 * 10**9, "the cells times (50 + the largest degree), in the search for a distance", WARNING
)
DISTANCE_CELLS = Limit(1_000_000, "the cells for the distance from a formula that is not analytic", WARNING)
EXTREMUM_SEARCH = Limit(2 * 10**8, "the work of min or max for each 15 digits, counted in cosines", WARNING)
SEARCH_CELLS = Limit(10_000_000, "the cells in one pass of a search for a maximum", _WARNING_FOR_DISTANCE)
FORMULA_LENGTH = Limit(100_000, "the characters of a formula or a number")
FORMULA_NESTING = Limit(50, "the nesting of a formula")
EXPONENT = Limit(10_000, "a constant exponent, or a product of nested ones")
BESSEL_ORDER = Limit(1_000, "the absolute value of the order of a Bessel function")
MAGNITUDE = Limit(100_000, "the decimal exponent of a number", LATE)
PRINTED_NODES = Limit(5_000_000, "the nodes that a command prints or saves")
CHECK_DIMENSION = Limit(6, "the dimension for check and vectors")
CHECK_NODES = Limit(300_000, "the nodes of one set for check and vectors")
DRAWN_NODES = Limit(100_000, "the nodes in a picture")
FILE_BYTES = Limit(2_000_000_000, "the bytes of a file that is read", LATE)
