"""Approximation with a proven distance from the function, and proven maxima."""
