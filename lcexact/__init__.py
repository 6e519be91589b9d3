"""Exact work with polynomial interpolation on Lissajous-Chebyshev nodes."""

from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi
from lcexact.claims.runner import verify
from lcexact.errors import InputError, LimitError
from lcexact.geometry.cosine_transform import cosine_transform
from lcexact.geometry.crt import FirstMap, SecondMap
from lcexact.geometry.curves import LissajousCurve
from lcexact.geometry.gram import gram_matrix
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.varieties import ChebyshevVariety
from lcexact.version import __version__

__all__ = [
    "ChebyshevVariety",
    "Cyclotomic",
    "FirstMap",
    "InputError",
    "LimitError",
    "LissajousCurve",
    "NodeSet",
    "SecondMap",
    "__version__",
    "cos_pi",
    "cosine_transform",
    "gram_matrix",
    "verify",
]
