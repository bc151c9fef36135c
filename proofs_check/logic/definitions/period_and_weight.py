"""The period, the weight and the alternating weight, as they are written in a formula."""

from ...kernel import terms as t
from ..defined_notions import Symbolwise, defined
from ..quantifiers import count, exists, forall
from ..symbolic_numbers import Integer, IntegerLike, Residue, as_position, computed, sign
from ..symbolic_propositions import Proposition
from ..symbolic_sequences import Periodic, Sequence, Word


def period(s: Periodic) -> Integer:
    """Return the least period of s, which is the least m > 0 with s[i + m] = s[i] for every i.

    Parameters
    ----------
    s : Periodic

    Returns
    -------
    Integer

    See Also
    --------
    repeats : Say that a number is a period, though perhaps not the least.

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import Periodic, period
    >>> @theorem()
    ... def same_period(s: Periodic):
    ...     return period(s.reverse()) == period(s)
    >>> same_period.check()
    <Result same_period: proved>
    """
    return Integer(t.PERIOD(Periodic.of(s).term))


def prefix_weight(s: Periodic, k: IntegerLike) -> Residue:
    """Return the sum s[0] + ... + s[k - 1] of the first k symbols, in Z_q.

    For negative k it is -(s[k] + ... + s[-1]). So going from k to k + 1 adds s[k], for every k.

    Parameters
    ----------
    s : Periodic
    k : Integer

    Returns
    -------
    Residue

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import prefix_weight, ring
    >>> claim = prefix_weight(ring([1, 2, 3]), 4) == 7
    >>> theorem()(lambda: claim).holds_for(q=10)
    True
    """
    return computed(t.PREFIX_WEIGHT(Periodic.of(s).term, as_position(k).term))


@defined("weight({s})", "w_q({s})", inline=True)
def weight(s: Periodic) -> Residue:
    """Return the weight of s, which is the sum in Z_q of the symbols of one least period.

    This is the paper's w_q(S) = s[0] + ... + s[m - 1], where m is ``period(s)``. So
    ``ring([1, 2, 1, 2])`` has the weight 3 mod q, and not 6.

    Parameters
    ----------
    s : Periodic

    Returns
    -------
    Residue

    See Also
    --------
    integer_weight, alternating_weight, prefix_weight

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import Periodic, weight
    >>> @theorem()
    ... def negated_weight(s: Periodic):
    ...     return weight(-s) == -weight(s)
    >>> negated_weight.check()
    <Result negated_weight: proved>
    """
    return prefix_weight(s, period(s))


@defined("integer_weight({s})", "w({s})", sealed=True)
def integer_weight(s: Sequence) -> Integer:
    """Return the sum of the symbols of a word, or of one least period, as an integer.

    This is the paper's w(S), which is not reduced mod q. Each symbol counts from 0 to q - 1.

    Parameters
    ----------
    s : Periodic or Word

    Returns
    -------
    Integer

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import Modulus, Periodic, integer_weight
    >>> @theorem()
    ... def light(q: Modulus, s: Periodic):
    ...     return integer_weight(s) < q
    >>> light.check()
    <Result light: refuted by q=2, s=Ring('011', q=2)>
    """
    # Each position has q counters, of which it fills as many as its symbol.
    length = s.length if isinstance(s, Word) else period(Periodic.of(s))
    return count(lambda k: k % s.q < s[k // s.q], below=s.q * length)


@defined("signed({s})")
def signed(s: Periodic) -> Symbolwise[Periodic]:
    """Return the sequence whose symbol i is (-1)^i s[i], in Z_q.

    Parameters
    ----------
    s : Periodic

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import ring, signed
    >>> claim = signed(ring([1, 2])) == ring([1, 3])
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return Symbolwise(Periodic, lambda i: sign(i) * s[i])


@defined("alternating_prefix_weight({s}, {k})", inline=True)
def alternating_prefix_weight(s: Periodic, k: Integer) -> Residue:
    """Return the alternating sum s[k - 1] - s[k - 2] + ... of the first k symbols, in Z_q.

    Parameters
    ----------
    s : Periodic
    k : Integer

    Returns
    -------
    Residue

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import alternating_prefix_weight, ring
    >>> claim = alternating_prefix_weight(ring([1, 4, 2]), 2) == 3
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return -sign(k) * prefix_weight(signed(s), k)


@defined("alternating_weight({s})", "w^A_q({s})", inline=True)
def alternating_weight(s: Periodic) -> Residue:
    """Return the alternating sign weight of s, taken over one least period (Definition 6.1).

    It is s[m - 1] - s[m - 2] + ... + (-1)^(m - 1) s[0] in Z_q, where m is ``period(s)``. So the
    last symbol of the period has the positive sign.

    Parameters
    ----------
    s : Periodic

    Returns
    -------
    Residue

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import alternating_weight, ring
    >>> claim = alternating_weight(ring([1, 4])) == 3
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return alternating_prefix_weight(s, period(s))


@defined("{s} repeats after {d}")
def repeats(s: Periodic, d: Integer) -> Proposition:
    """Say that s[i + d] = s[i] for each i, so that d is a multiple of the period.

    Parameters
    ----------
    s : Periodic
    d : Integer

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import repeats, ring
    >>> claim = repeats(ring([0, 1]), 6)
    >>> theorem()(lambda: claim).holds_for(q=2)
    True
    """
    return forall(lambda i: s[i + d] == s[i])


@defined("{u} is a shift of {s}", sealed=True)
def is_shift(u: Periodic, s: Periodic) -> Proposition:
    """Say that u is a shift of s, so that the two are the same cycle.

    This means that, for some integer k, u[i] = s[i + k] for every i.

    Parameters
    ----------
    u, s : Periodic

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import is_shift, ring
    >>> claim = is_shift(ring([1, 2, 0]), ring([0, 1, 2]))
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return exists(lambda k: u == s.shift(k))
