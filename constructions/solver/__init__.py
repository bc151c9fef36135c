"""The solver that finds longest sequences, as docs/mathematics/longest.md describes."""
