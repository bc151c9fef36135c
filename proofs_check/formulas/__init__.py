"""Formulas in q for the longest period at a fixed order."""

from .fitting import Formula, find_formula

__all__ = ["Formula", "find_formula"]
