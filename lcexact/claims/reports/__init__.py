"""The verdicts of a run, as text, JSON, Markdown and LaTeX."""
