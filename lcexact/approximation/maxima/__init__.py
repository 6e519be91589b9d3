"""Two uses of the search for a maximum: the distance from a formula, and the Lebesgue constant."""
