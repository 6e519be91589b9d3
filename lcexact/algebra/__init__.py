"""Exact numbers, balls and congruences."""
