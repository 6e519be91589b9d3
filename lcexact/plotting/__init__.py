"""Pictures of node sets, interpolants and failed checks.

They need the ``plot`` extra, which installs matplotlib. Each function draws on the axes that you give it,
or on new axes, and returns them. Marks differ in shape as well as in colour, so they can be read in grey.
"""

from lcexact.plotting.decay import plot_decay
from lcexact.plotting.failures import plot_check
from lcexact.plotting.functions import plot_error, plot_interpolant, plot_lebesgue
from lcexact.plotting.paper import plot_paper_sets
from lcexact.plotting.sets import plot_indices, plot_nodes, plot_spectrum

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
