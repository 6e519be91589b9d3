"""Interpolants in exact, ball and float64 arithmetic."""
