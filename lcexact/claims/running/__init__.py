"""Running the checks, in one process or in several: for one n, or for every n up to a bound."""
