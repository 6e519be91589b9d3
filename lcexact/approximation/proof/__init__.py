"""The proven approximation of a formula. docs/approximation-proof.md has the proof."""
