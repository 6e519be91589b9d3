"""Testing other implementations against the exact and ball paths."""
