"""A polynomial in the shift whose degree is unknown too. Its coefficients are a word."""

from typing import Any

from .definitions import prefix_weight
from .notions import Symbolwise, defined
from .quantifiers import ring
from .sequences import Periodic, Word
from .values import Integer


@defined("products({c}, {t}, {i})", sealed=True)
def products(c: Word, t: Periodic, i: Integer) -> Periodic:
    """c[0] t[i], c[1] t[i + 1], and so on: as a ring, since only rings have weights."""
    return ring(lambda j: c[j] * t[i + j], length=c.length)


@defined("linear_morphism({c})({t})", "L_{{{c}}}({t})")
def image_under_word(t: Periodic, c: Word) -> Any:
    """The sequence whose symbol i is the sum of c[j] t[i + j]. It repeats when t does."""
    return Symbolwise(Periodic, lambda i: prefix_weight(products(c, t, i), c.length))
