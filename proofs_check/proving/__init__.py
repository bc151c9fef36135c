"""Proving: the search for proofs, and the means to write one by hand."""
