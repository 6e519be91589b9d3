"""The three arithmetics: exact, ball and float64."""
