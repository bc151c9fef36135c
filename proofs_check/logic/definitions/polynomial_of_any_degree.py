"""The image of a sequence under a linear morphism whose degree and coefficients are unknown."""

from typing import Any

from ..defined_notions import Symbolwise, defined
from ..quantifiers import ring
from ..symbolic_sequences import Periodic, Word
from ..symbolic_values import Integer
from .period_and_weight import prefix_weight


@defined("termwise_products({c}, {t}, {i})", sealed=True, needs=lambda c, **_: c.length >= 1)
def termwise_products(c: Word, t: Periodic, i: Integer) -> Periodic:
    """Return the sequence that repeats c[0] t[i], c[1] t[i + 1], and so on to the end of c.

    The result is a periodic sequence, and not a word, so that `prefix_weight` can add up its terms.

    Parameters
    ----------
    c : Word
        It must not be empty.
    t : Periodic
    i : Integer

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import ring, termwise_products, word
    >>> claim = termwise_products(word(lambda k: k, length=3), ring([2]), 0)[2] == 4
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return ring(lambda j: c[j] * t[i + j], length=c.length)


@defined("linear_morphism({c})({t})", "L_{{{c}}}({t})")
def image_under_word(t: Periodic, c: Word) -> Any:
    """Return the sequence whose symbol i is c[0] t[i] + c[1] t[i + 1] + ..., in Z_q.

    This is the image of t under a `linear_morphism` whose coefficients are the word c, so that one
    theorem can speak of every degree.

    Parameters
    ----------
    t : Periodic
    c : Word
        The coefficients. There must be at least one.

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import image_under_word, ring, word
    >>> claim = image_under_word(ring([0, 2]), word(lambda k: 1, length=2)) == ring([2])
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return Symbolwise(Periodic, lambda i: prefix_weight(termwise_products(c, t, i), c.length))
