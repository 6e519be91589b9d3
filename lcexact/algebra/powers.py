"""Integer powers of exact numbers."""

from typing import Protocol, Self, TypeVar


class Multiplicative(Protocol):
    """A number type with a product."""

    def __mul__(self, other: Self, /) -> Self: ...


RingElement = TypeVar("RingElement", bound=Multiplicative)


def power(base: RingElement, exponent: int, one: RingElement) -> RingElement:
    """base^exponent by repeated squaring, for an exponent >= 0."""
    result = one
    for bit in f"{exponent:b}":
        result = result * result
        if bit == "1":
            result = result * base
    return result
