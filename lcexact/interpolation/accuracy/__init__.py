"""How far an interpolant is from its function: proven bounds, and estimates."""
