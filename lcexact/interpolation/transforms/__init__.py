"""The transforms between the values at the nodes and the coefficients."""
