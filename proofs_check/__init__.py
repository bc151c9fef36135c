"""Checking statements: the paper's, and your own."""

import sys

from .formulas import Formula, find_formula, patterns
from .identities import identity
from .lemma_index import lemmas
from .paper import paper_statements, statement
from .proving import steps
from .proving.arguments import Argument
from .proving.steps import Proof
from .reports import latex_report, markdown_report
from .statements import Statement, conjecture
from .testing import domains, strategies
from .theorems import Theorem, theorem
from .verdicts import Evidence, Result

__all__ = [
    "Argument",
    "Evidence",
    "Formula",
    "Proof",
    "Result",
    "Statement",
    "Theorem",
    "conjecture",
    "domains",
    "find_formula",
    "identity",
    "latex_report",
    "lemmas",
    "markdown_report",
    "paper_statements",
    "statement",
    "strategies",
    "theorem",
]

# Scripts import these modules, and pickles name them, directly under this package.
proofs = steps
_ALIASES = {"domains": domains, "strategies": strategies, "proofs": steps, "patterns": patterns}
sys.modules.update({f"{__name__}.{name}": module for name, module in _ALIASES.items()})
