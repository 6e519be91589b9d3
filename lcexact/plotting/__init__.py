"""Pictures. Each function draws on the matplotlib axes that it is given, or on new ones, and returns them.

Needs the ``plot`` extra. Marks differ in shape as well as in colour, and colour maps in lightness.
"""

from lcexact.plotting.failures import plot_check
from lcexact.plotting.functions import plot_decay, plot_error, plot_interpolant, plot_lebesgue
from lcexact.plotting.sets import plot_indices, plot_nodes, plot_paper_sets, plot_spectrum

__all__ = [
    "plot_check",
    "plot_decay",
    "plot_error",
    "plot_indices",
    "plot_interpolant",
    "plot_lebesgue",
    "plot_nodes",
    "plot_paper_sets",
    "plot_spectrum",
]
