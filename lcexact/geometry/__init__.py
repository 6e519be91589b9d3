"""Node sets, spectra, curves and varieties, computed with integers."""
