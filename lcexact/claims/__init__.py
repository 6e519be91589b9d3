"""The statements of the paper, each decided exactly for a given n."""
