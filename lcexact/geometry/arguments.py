"""Checks on the integer tuples that name a node set."""

import numbers
from collections.abc import Iterable
from typing import TypeGuard

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import shared_factor
from lcexact.errors import InputError, shown

Vector = tuple[int, ...]
Integers = int | Iterable[int]


def is_integer(value: object) -> TypeGuard[int]:
    """Whether the value is an integer of any library. A bool does not count."""
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def integers(values: object, name: str, length: int | None = None) -> Vector:
    """A non-empty tuple of Python integers; a lone integer is a tuple of one."""
    entries = tuple(values) if np.iterable(values) else (values,)
    if isinstance(values, str | bytes) or not entries or not all(map(is_integer, entries)):
        raise InputError(f"{name} must be one or more whole numbers, such as (5, 3), not {shown(values)}")
    if length is not None and len(entries) != length:
        raise InputError(f"{name} needs {length} entries, one for each axis, but has {len(entries)}")
    limits.INTEGER_BITS.check(max(int(entry).bit_length() for entry in entries), "use smaller numbers")
    return tuple(map(int, entries))


def sizes(values: object, name: str) -> Vector:
    entries = integers(values, name)
    if min(entries) < 1:
        raise InputError(f"every entry of {name} must be at least 1, but {name} is {shown(entries)}")
    return entries


def coprime_sizes(values: object, fix: str = "NodeSet(m) takes any sizes") -> Vector:
    n = sizes(values, "n")
    if pair := shared_factor(n):
        a, b, common = pair
        raise InputError(f"n is not pairwise coprime: {a} and {b} have gcd {common}; {fix}")
    return n


def shifts(kappa: object, dimension: int) -> Vector:
    return (0,) * dimension if kappa is None else integers(kappa, "kappa", dimension)


def signs(u: object, dimension: int) -> Vector:
    entries = (1,) * dimension if u is None else integers(u, "u", dimension)
    if set(entries) - {1, -1}:
        raise InputError(f"every entry of u must be 1 or -1, but u is {shown(entries)}")
    return entries


def axis_number(axis: object, dimension: int, name: str = "axis") -> int:
    if not is_integer(axis) or not -dimension <= axis < dimension:
        raise InputError(f"{name} must be an axis from 0 to {dimension - 1}, not {shown(axis)}")
    return int(axis) % dimension


def digits(value: object) -> int:
    number = count(value, "digits")
    limits.DIGITS.check(number, "ask for fewer")
    return number


def count(value: object, name: str, least: int = 1) -> int:
    if not is_integer(value) or value < least:
        raise InputError(f"{name} must be a whole number, at least {least}, not {shown(value)}")
    return int(value)
