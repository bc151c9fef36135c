"""The period, and the weights of a sequence or a word, as they are written in a formula."""

from ...kernel import terms as t
from ..defined_notions import Symbolwise, defined
from ..quantifiers import exists, forall, total
from ..symbolic_fractions import Ratio
from ..symbolic_numbers import Integer, IntegerLike, Residue, as_position, computed, if_else, sign
from ..symbolic_propositions import Proposition
from ..symbolic_sequences import Periodic, Sequence, Word


def period(s: Periodic) -> Integer:
    """Return the least period of s, which is the least m > 0 with s[i + m] = s[i] for every i."""
    return Integer(t.PERIOD(Periodic.of(s).term))


def prefix_weight(s: Periodic, k: IntegerLike) -> Residue:
    """Return the sum s[0] + ... + s[k - 1] of the first k symbols, in Z_q.

    For negative k it is -(s[k] + ... + s[-1]). So going from k to k + 1 adds s[k], for every k.
    """
    return computed(t.PREFIX_WEIGHT(Periodic.of(s).term, as_position(k).term))


@defined("weight({s})", "w_q({s})", inline=True)
def weight(s: Periodic) -> Residue:
    """Return the weight of s, which is the sum in Z_q of the symbols of one least period.

    This is the paper's w_q(S) = s[0] + ... + s[m - 1], where m is ``period(s)``. So
    ``ring([1, 2, 1, 2])`` has the weight 3 mod q, and not 6.

    See Also
    --------
    integer_weight, alternating_weight, prefix_weight

    Examples
    --------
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
    """
    return total(lambda i: s[i], below=s.length if isinstance(s, Word) else period(Periodic.of(s)))


@defined("(2*pseudoweight({u}))", r"(2 \operatorname{{pseudoweight}}({u}))", sealed=True)
def doubled_pseudoweight(u: Word) -> Integer:
    return total(lambda i: if_else(u[i] == 0, u.q, 2 * Integer.of(u[i])), below=u.length)


@defined("pseudoweight({u})", inline=True)
def pseudoweight_in_halves(u: Word) -> Integer:
    """The numerator of the pseudoweight, which like that of any `Ratio` is printed as the whole."""
    return doubled_pseudoweight(u)


def pseudoweight(u: Word) -> Ratio:
    return Ratio(pseudoweight_in_halves(u).term, 2)


@defined("signed({s})")
def signed(s: Periodic) -> Symbolwise[Periodic]:
    """Return the sequence whose symbol i is (-1)^i s[i], in Z_q."""
    return Symbolwise(Periodic, lambda i: sign(i) * s[i])


@defined("alternating_prefix_weight({s}, {k})", inline=True)
def alternating_prefix_weight(s: Periodic, k: Integer) -> Residue:
    """Return the alternating sum s[k - 1] - s[k - 2] + ... of the first k symbols, in Z_q."""
    return -sign(k) * prefix_weight(signed(s), k)


@defined("alternating_weight({s})", "w^A_q({s})", inline=True)
def alternating_weight(s: Periodic) -> Residue:
    """Return the alternating sign weight of s, taken over one least period (Definition 6.1).

    It is s[m - 1] - s[m - 2] + ... + (-1)^(m - 1) s[0] in Z_q, where m is ``period(s)``. So the
    last symbol of the period has the positive sign.
    """
    return alternating_prefix_weight(s, period(s))


@defined("{s} repeats after {d}")
def repeats(s: Periodic, d: Integer) -> Proposition:
    """Say that s[i + d] = s[i] for each i, so that d is a multiple of the period."""
    return forall(lambda i: s[i + d] == s[i])


@defined("{u} is a shift of {s}", sealed=True)
def is_shift(u: Periodic, s: Periodic) -> Proposition:
    """Say that, for some integer k, u[i] = s[i + k] for every i: the two are the same cycle."""
    return exists(lambda k: u == s.shift(k))
