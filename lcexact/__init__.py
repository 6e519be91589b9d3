"""Exact work with polynomial interpolation on Lissajous-Chebyshev nodes."""

from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi
from lcexact.approximation.approximate import approximate
from lcexact.approximation.maxima.distance import distance
from lcexact.approximation.maxima.lebesgue_constant import lebesgue_constant
from lcexact.claims.running.runner import verify
from lcexact.claims.running.sweep import sweep
from lcexact.conformance.check import check
from lcexact.conformance.conventions import convention
from lcexact.errors import InputError, LimitError
from lcexact.files.interpolants import load, save
from lcexact.files.values import read_values
from lcexact.geometry.cosine_transform import cosine_transform
from lcexact.geometry.crt import FirstMap, SecondMap
from lcexact.geometry.curves import LissajousCurve
from lcexact.geometry.gram import gram_matrix
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.varieties import ChebyshevVariety
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import interpolate
from lcexact.interpolation.kernels import integration_weights, lagrange_polynomial, reproducing_kernel
from lcexact.interpolation.lebesgue import estimate_lebesgue_constant, lebesgue_function
from lcexact.interpolation.transforms.plan import Plan
from lcexact.version import __version__

__all__ = [
    "ChebyshevVariety",
    "Cyclotomic",
    "FirstMap",
    "InputError",
    "Interpolant",
    "LimitError",
    "LissajousCurve",
    "NodeSet",
    "Plan",
    "SecondMap",
    "__version__",
    "approximate",
    "check",
    "convention",
    "cos_pi",
    "cosine_transform",
    "distance",
    "estimate_lebesgue_constant",
    "gram_matrix",
    "integration_weights",
    "interpolate",
    "lagrange_polynomial",
    "lebesgue_constant",
    "lebesgue_function",
    "load",
    "read_values",
    "reproducing_kernel",
    "save",
    "sweep",
    "verify",
]
