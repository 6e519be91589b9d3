"""The words for a measured pattern: its factors, its places, and the node sets on which it shows."""
