"""The values of a Chebyshev series at points."""
