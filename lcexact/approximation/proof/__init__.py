"""The proven approximation of a formula. docs/approximation.md has the proof."""
