"""Proofs for every n. Run ``python -m proofs_check``; docs/proofs.md explains them."""
