"""Claims about sums, necklaces, counts and sets of words: 30 true, then 10 false."""

from orientable.algebra import D
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Word,
    balanced,
    concatenate,
    connected,
    count,
    disjoint,
    exists,
    forall,
    if_else,
    implies,
    integer_weight,
    is_necklace,
    is_symmetric,
    is_uniform,
    mirror_free,
    occurs,
    period,
    pseudoweight,
    total,
    valid,
)


def light(u):
    return pseudoweight(u) < u.length * u.q / 2


def heavy(u):
    return pseudoweight(u) > u.length * u.q / 2


def zero_free(u):
    return forall(lambda i: u[i] != 0, below=u.length)


# Sums and weights


@theorem()
def weights_of_a_word_and_its_negative(q: Modulus, u: Word):
    """The weights of a word and its negative add up to q times the number of nonzero symbols."""
    support = count(lambda i: u[i] != 0, below=u.length)
    return integer_weight(u) + integer_weight(-u) == q * support


@theorem()
def sliding_a_window_changes_its_weight(s: Periodic, n: Order, i: Integer):
    """Sliding a window one step adds the entering symbol and removes the leaving one."""
    change = Integer.of(s[i + n]) - Integer.of(s[i])
    return integer_weight(s.window(i + 1, n=n)) - integer_weight(s.window(i, n=n)) == change


@theorem()
def range_of_the_pseudoweight(q: Modulus, u: Word):
    """The pseudoweight of a word of n symbols lies between n and n(q - 1)."""
    return (u.length <= pseudoweight(u)) & (pseudoweight(u) <= u.length * (q - 1))


@theorem()
def window_weights_over_a_period(s: Periodic, n: Order):
    """The weights of the windows in one period add up to n times the weight of the period."""
    weights = total(lambda i: integer_weight(s.window(i, n=n)), below=period(s))
    return weights == n * integer_weight(s)


@theorem()
def weight_of_the_differences_counts_descents(q: Modulus, u: Word):
    """The weight of D(u) is the last symbol minus the first, plus q for each descent."""
    descents = total(lambda i: if_else(u[i + 1] < u[i], 1, 0), below=u.length - 1)
    return implies(
        u.length >= 1,
        integer_weight(D(u)) == Integer.of(u[-1]) - Integer.of(u[0]) + q * descents,
    )


@theorem()
def light_word_has_a_small_symbol(q: Modulus, u: Word):
    """A word of pseudoweight below nq/2 has a symbol strictly between 0 and q/2."""
    return implies(
        light(u), exists(lambda i: (u[i] > 0) & (Integer.of(u[i]) < q / 2), below=u.length)
    )


@theorem()
def pseudoweight_of_a_word_and_its_mirror_around_a_symbol(q: Modulus, u: Word, a: Residue):
    """A word u a v, with v the negated reverse of u, is light exactly when 0 < a < q/2."""
    return light(concatenate(u, a, -u.reverse())) == ((a > 0) & (2 * Integer.of(a) < q))


# Concatenation, rotation, order and necklaces


@theorem()
def rotation_swaps_two_factors(u: Word, v: Word):
    """Rotating uv by the length of a nonempty u gives vu."""
    return implies(u.length >= 1, concatenate(u, v).rotate(u.length) == concatenate(v, u))


@theorem()
def reverse_of_a_rotation(u: Word, k: Integer):
    """The reverse of a rotation is the opposite rotation of the reverse."""
    return implies(u.length >= 1, u.rotate(k).reverse() == u.reverse().rotate(-k))


@theorem()
def order_of_the_two_products(u: Word, v: Word):
    """For words of equal length, uv comes before vu exactly when u comes before v."""
    return implies(u.length == v.length, (concatenate(u, v) < concatenate(v, u)) == (u < v))


@theorem()
def necklace_starts_with_its_least_symbol(u: Word):
    """No symbol of a necklace is less than its first."""
    return implies((u.length >= 1) & is_necklace(u), forall(lambda i: u[0] <= u[i], below=u.length))


@theorem()
def necklace_ends_above_its_start(u: Word):
    """A necklace that is not uniform ends with a symbol greater than its first."""
    return implies((u.length >= 2) & is_necklace(u) & ~is_uniform(u), u[0] < u[-1])


@theorem()
def one_necklace_in_each_rotation_class(u: Word, k: Integer):
    """If a necklace has a rotation that is also a necklace, then the two are equal."""
    return implies((u.length >= 1) & is_necklace(u) & is_necklace(u.rotate(k)), u.rotate(k) == u)


@theorem()
def square_of_a_necklace(u: Word):
    """A nonempty word is a necklace exactly when its square is."""
    return implies(u.length >= 1, is_necklace(concatenate(u, u)) == is_necklace(u))


@theorem()
def raising_the_last_symbol_of_a_necklace(u: Word, a: Residue, b: Residue):
    """Raising the last symbol of a necklace gives a necklace."""
    return implies(is_necklace(concatenate(u, a)) & (a < b), is_necklace(concatenate(u, b)))


# Counts of words


@theorem()
def number_of_negasymmetric_words_of_odd_length(q: Modulus, n: Order):
    """For even q and odd n, 2 q^((n - 1)/2) words equal their own negated reverse."""
    return implies(
        (q % 2 == 0) & (n % 2 == 1),
        count(lambda u: u == -u.reverse(), length=n) == 2 * q ** ((n - 1) // 2),
    )


@theorem()
def number_of_words_before_their_reverse(q: Modulus, n: Order):
    """Half of the words that are not palindromes come before their reverse."""
    return count(lambda u: u < u.reverse(), length=n) == (q**n - q ** ((n + 1) // 2)) / 2


@theorem()
def as_many_light_words_as_heavy(n: Order):
    """As many words have pseudoweight below nq/2 as above it."""
    return count(light, length=n) == count(heavy, length=n)


@theorem()
def number_of_zero_free_words(q: Modulus, n: Order):
    """There are (q - 1)^n words without the symbol 0."""
    return count(zero_free, length=n) == (q - 1) ** n


@theorem()
def number_of_words_with_weight_divisible_by_q(q: Modulus, n: Order):
    """Exactly q^(n - 1) words have a weight that is a multiple of q."""
    return count(lambda u: integer_weight(u) % q == 0, length=n) == q ** (n - 1)


@theorem()
def number_of_words_that_end_higher(q: Modulus, n: Order):
    """For n >= 2, the last symbol exceeds the first in q^(n - 1) (q - 1)/2 words."""
    return implies(n >= 2, 2 * count(lambda u: u[0] < u[-1], length=n) == q ** (n - 1) * (q - 1))


@theorem()
def recurrence_for_words_of_given_weight(q: Modulus, n: Order, k: Integer):
    """The words of n + 1 symbols and weight k are counted according to their last symbol."""
    shorter = total(lambda a: count(lambda u: integer_weight(u) == k - a, length=n), below=q)
    return count(lambda u: integer_weight(u) == k, length=n + 1) == shorter


# Sets of words, and sequences with windows in a set


@theorem()
def band_of_pseudoweights_is_balanced(n: Order, low: Integer, high: Integer):
    """The words whose pseudoweight lies between two bounds form a balanced set."""
    return balanced(lambda u: (low <= pseudoweight(u)) & (pseudoweight(u) <= high), n=n)


@theorem()
def words_of_bounded_weight_are_connected(n: Order, k: Integer):
    """The words of weight at most k form a connected set."""
    return connected(lambda u: integer_weight(u) <= k, n=n)


@theorem()
def fixed_end_difference_is_balanced(n: Order, d: Residue):
    """The words whose last symbol minus first is a given residue form a balanced set."""
    return implies(n >= 2, balanced(lambda u: u[-1] - u[0] == d, n=n))


@theorem()
def lift_of_the_light_words_has_no_reverses(n: Order):
    """The words whose image under D is light include no word together with its reverse."""
    return mirror_free(lambda u: light(D(u)), n=n + 1, kind="orientable")


@theorem()
def windows_of_a_window_sequence_are_eulerian(s: Periodic, n: Order):
    """The windows of a sequence with distinct windows form a balanced and connected set."""
    return implies(
        valid(s, n=n, kind="window"),
        balanced(lambda u: occurs(u, s), n=n) & connected(lambda u: occurs(u, s), n=n),
    )


@theorem()
def light_and_heavy_sequences_are_o_disjoint(s: Periodic, t: Periodic, n: Order):
    """A sequence with light windows is o-disjoint from a sequence with heavy windows."""
    return implies(
        forall(lambda i: light(s.window(i, n=n))) & forall(lambda i: heavy(t.window(i, n=n))),
        disjoint(s, t, n=n, kind="orientable"),
    )


@theorem()
def orientable_period_is_at_most_half_the_asymmetric_words(s: Periodic, n: Order):
    """Twice the period of an orientable sequence is at most the number of non-palindromes."""
    return implies(
        valid(s, n=n, kind="orientable"),
        2 * period(s) <= count(lambda u: ~is_symmetric(u), length=n),
    )


@theorem()
def zero_free_windows_of_low_weight_are_negative_orientable(q: Modulus, s: Periodic, n: Order):
    """Distinct zero-free windows of weight below nq/2 make a sequence negative orientable."""
    inside = forall(
        lambda i: zero_free(s.window(i, n=n)) & (integer_weight(s.window(i, n=n)) < n * q / 2)
    )
    return implies(valid(s, n=n, kind="window") & inside, valid(s, n=n, kind="negative"))


# False claims


@theorem(expected=False)
def no_middle_pseudoweight_when_q_and_n_are_odd(q: Modulus, u: Word):
    """For odd q and odd n, no word has pseudoweight exactly nq/2."""
    return implies((q % 2 == 1) & (u.length % 2 == 1), pseudoweight(u) != u.length * q / 2)


@theorem(expected=False)
def adding_one_to_each_symbol_adds_n_to_the_weight(u: Word):
    """Translating a zero-free word by 1 raises its weight by its length."""
    return implies(zero_free(u), integer_weight(u.translate(1)) == integer_weight(u) + u.length)


@theorem(expected=False)
def prefix_of_a_necklace_is_a_necklace(u: Word, v: Word):
    """Each nonempty prefix of a necklace is a necklace."""
    return implies((u.length >= 1) & is_necklace(concatenate(u, v)), is_necklace(u))


@theorem(expected=False)
def negation_reverses_the_order(u: Word, v: Word):
    """Negation reverses the lexicographic order of words of equal length."""
    return implies((u.length == v.length) & (u < v), -v < -u)


@theorem(expected=False)
def number_of_negasymmetric_words(q: Modulus, n: Order):
    """Exactly q^(n // 2) words equal their own negated reverse."""
    return count(lambda u: u == -u.reverse(), length=n) == q ** (n // 2)


@theorem(expected=False)
def number_of_necklaces_of_odd_length(q: Modulus, n: Order):
    """For odd n there are q uniform necklaces and (q^n - q)/n others."""
    return implies(n % 2 == 1, n * (count(is_necklace, length=n) - q) == q**n - q)


@theorem(expected=False)
def words_before_their_reverse_are_balanced(n: Order):
    """For n >= 3, the words that come before their reverse form a balanced set."""
    return implies(n >= 3, balanced(lambda u: u < u.reverse(), n=n))


@theorem(expected=False)
def words_of_nonzero_weight_mod_q_are_connected(q: Modulus, n: Order):
    """For n >= 2, the words whose weight is not a multiple of q form a connected set."""
    return implies(n >= 2, connected(lambda u: integer_weight(u) % q != 0, n=n))


@theorem(expected=False)
def words_of_low_weight_have_no_negated_reverses(q: Modulus, n: Order):
    """The words of weight below nq/2, other than 00...0, include no negated reverse of one."""
    return mirror_free(
        lambda u: (integer_weight(u) > 0) & (integer_weight(u) < n * q / 2), n=n, kind="negative"
    )


@theorem(expected=False)
def distinct_light_windows_are_orientable(q: Modulus, s: Periodic, n: Order):
    """For q >= 3, a sequence whose windows are distinct and light is orientable."""
    return implies(
        (q >= 3) & valid(s, n=n, kind="window") & forall(lambda i: light(s.window(i, n=n))),
        valid(s, n=n, kind="orientable"),
    )
