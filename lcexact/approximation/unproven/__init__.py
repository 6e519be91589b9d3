"""The approximation of a Python function, which only samples can judge."""
