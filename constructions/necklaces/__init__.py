"""Sequences of nearly q^n / 2 symbols at any order, from successor rules on necklaces."""
