"""From a failure to the least that shows it: the smallest node set, and the fewest calls."""
