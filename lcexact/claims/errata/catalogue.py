"""The former place of `ERRATA`."""

from lcexact.claims.errata import ERRATA

__all__ = ["ERRATA"]
