"""Proven maxima: the distance from a formula, and the Lebesgue constant."""
