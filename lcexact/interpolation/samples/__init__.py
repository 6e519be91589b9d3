"""From a formula, a function or a list to the values at the nodes."""
