"""What the checks need of a Gram matrix, with a control of the search that lists its entries."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.claims.outcome import Incomplete
from lcexact.geometry.gram_search import Entries
from lcexact.geometry.measures import Measure


@dataclass(frozen=True)
class InnerProducts:
    """The ⟨χ_a, χ_b⟩ of a list of frequencies. A frequency is named by its position in the list."""

    norms: np.ndarray  # ‖χ_γ‖² / unit
    unit: Fraction
    clash: tuple[int, int, Fraction | Cyclotomic] | None  # the first non-orthogonal pair, and its product
    examined: int
    controls: Entries  # those with a control; the controls are numbered after the list
    control_count: int

    def confirm_search(self) -> None:
        """Call this once the frequencies seem to be an orthogonal basis, with rational norms.

        A search that misses entries makes any list seem orthogonal. But each control b must then
        meet Parseval's identity ‖χ_b‖² = Σ_a ⟨χ_a, χ_b⟩² / ‖χ_a‖², which needs entries off the diagonal.
        """
        size = len(self.norms)
        rows, columns, numerators, *_ = self.controls
        entries = dict(zip(zip(rows.tolist(), columns.tolist()), numerators.tolist()))
        for b in range(size, size + self.control_count):
            parts = sum(
                value * entries.get((b, a), 0) * (Fraction(1) / self.norms.item(a))
                for (a, column), value in entries.items()
                if column == b and a < size
            )
            if parts == 0 or parts != entries.get((b, b)):
                raise Incomplete("the search of the Gram matrix missed an entry that must be there")


def inner_products(omega: Measure, frequencies: np.ndarray) -> InnerProducts:
    """Search the Gram matrix of the frequencies and the controls m_j e_j, which have aliases among them."""
    size, controls = len(frequencies), np.diag(omega.m)
    listed = np.concatenate([frequencies.T, controls], axis=1, dtype=np.int32).T  # contiguous columns
    rows, columns, numerators, unit, examined = omega.gram(listed)
    with_control = (rows >= size) | (columns >= size)
    on_diagonal = rows == columns
    norms = np.zeros(len(listed), dtype=numerators.dtype)
    norms[rows[on_diagonal]] = numerators[on_diagonal]
    clash = None
    clashes = np.flatnonzero(~on_diagonal & ~with_control)
    if len(clashes):
        k = clashes[np.lexsort((columns[clashes], rows[clashes]))[0]]
        clash = int(rows[k]), int(columns[k]), numerators.item(k) * unit
    found = Entries(rows[with_control], columns[with_control], numerators[with_control], unit, examined)
    return InnerProducts(norms[:size], unit, clash, examined, found, len(controls))
