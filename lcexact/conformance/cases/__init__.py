"""The cases on which a subject is tried, and the criteria by which it is judged."""
