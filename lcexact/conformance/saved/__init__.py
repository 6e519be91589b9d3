"""Files that hold a run: a user's result file, and the saved case of a failure."""
