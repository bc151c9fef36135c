"""Test and prove statements about sequences over Z_q, both the paper's and your own.

Use `theorem` for a claim that can be written as a formula: it is tested, and a proof is sought.
Use `conjecture` for a claim written in ordinary Python, which is tested on the cases of a domain.
`statement` and `paper_statements` give the statements of the paper. Each of these has a method
`check`, which returns a `Result`.

`words_where` and `count_words` list and count the words that pass a test which is written as a
formula, and `guess_formula` guesses a formula from some counts.
"""

from orientable.maxima.formulas_in_q import Formula, find_formula

from . import domains, strategies
from .bulk.passing_words import count_words, words_where
from .exporting.outlines import Outline
from .guessing import Guess, guess_formula
from .lemma_index import lemmas
from .library.balance_and_connection import descent
from .paper import paper_statements, statement
from .proving.written_proofs import Argument, Cited
from .statements import Statement, conjecture
from .theorems import Theorem, identity, theorem
from .verdicts import Evidence, Result, latex_report, markdown_report

__all__ = [
    "Argument",
    "Cited",
    "Evidence",
    "Formula",
    "Guess",
    "Outline",
    "Result",
    "Statement",
    "Theorem",
    "conjecture",
    "count_words",
    "descent",
    "domains",
    "find_formula",
    "guess_formula",
    "identity",
    "latex_report",
    "lemmas",
    "markdown_report",
    "paper_statements",
    "statement",
    "strategies",
    "theorem",
    "words_where",
]
