"""Testing: the cases that a statement is tried on, and the search for one that fails."""
