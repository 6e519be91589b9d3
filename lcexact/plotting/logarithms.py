"""These have moved to `canvas`."""

from lcexact.plotting.canvas import label_as_powers, log10_abs

__all__ = ["label_as_powers", "log10_abs"]
