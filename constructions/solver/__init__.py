"""Longest sequences. docs/longest.md gives the reduction and the method."""
