"""Running the checks for one n, in one process or in several."""
