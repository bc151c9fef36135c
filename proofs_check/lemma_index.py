"""List and search the proved lemmas, both the library's and the paper's."""

import functools
import re

from orientable.common.errors import InputError

from .check_isolation import one_at_a_time
from .library.all_lemmas import FOR_USERS
from .logic.glossary import entries_for
from .paper import paper_statements
from .theorems import Theorem, theorem_from


def lemmas(word: str = "") -> list[Theorem]:
    """List the proved lemmas that mention a notion.

    The list holds the general lemmas of the package's library, and then the true theorems of
    `paper_statements`. Printing a lemma shows its formula. In a proof, cite it as
    ``p.use(lemma.at(values))``, or name it in ``theorem(using=...)``.

    Parameters
    ----------
    word : str, optional
        A notion such as ``"weight"``, ``"additive order"`` or ``"lift"``, or a lemma's name.
        A lemma is listed if each word given starts a word of its name, its description or its
        formula, in either upper or lower case. By default every lemma is listed.

    Returns
    -------
    list of Theorem
        If `word` is exactly the name of a lemma, that lemma comes first.

    Examples
    --------
    >>> print(lemmas("period_of_a_shift")[0])
    period_of_a_shift
      A shift keeps the period.
        For all q >= 2, periodic s, integer k:
          period(shift(s, k)) = period(s)
      ...
    """
    if not isinstance(word, str):
        raise InputError(f'word must be a string, such as "weight", not {word!r}')
    with one_at_a_time():
        texts = _index()
    found = [x for x, text in texts.items() if all(f" {w}" in text for w in _words(word).split())]
    return sorted(found, key=lambda lemma: lemma.id != word)


@functools.cache
def _index() -> dict[Theorem, str]:
    """Each lemma, with the words by which it can be found."""
    from_paper = [x for x in paper_statements() if isinstance(x, Theorem) and x.expected]
    texts = {}
    for lemma in (*map(theorem_from, FOR_USERS), *from_paper):
        sentence = lemma.lemma.sentence
        notions = [entry.name for entry, _ in entries_for(sentence.body)]
        texts[lemma] = " " + _words(
            " ".join([lemma.id, lemma.claim, sentence.in_words(), *notions])
        )
    return texts


def _words(text: str) -> str:
    return re.sub(r"[^a-z0-9.]+", " ", text.lower())
