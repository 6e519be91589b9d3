"""The misprints of the paper, and the counterexamples that show them."""
