"""One function for each statement: it computes both sides from the printed definitions."""
