"""Checking statements: the paper's, and your own."""

from . import domains, strategies
from .formulas import Formula, find_formula
from .identities import identity
from .paper import paper_statements, statement
from .proofs import Proof
from .reports import latex_report, markdown_report
from .statements import Statement, conjecture
from .verdicts import Evidence, Result

__all__ = [
    "Evidence",
    "Formula",
    "Proof",
    "Result",
    "Statement",
    "conjecture",
    "domains",
    "find_formula",
    "identity",
    "latex_report",
    "markdown_report",
    "paper_statements",
    "statement",
    "strategies",
]
