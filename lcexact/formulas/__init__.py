"""Numbers and formulas as users write them, and their values in each arithmetic."""
