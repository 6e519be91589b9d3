"""Running the checks for every n up to a bound."""
