"""Thirty true and fifteen false lemmas on weights, orders, periods and lifts."""

from orientable.algebra import A, D, D_beta
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    additive_order,
    alternating_weight,
    divides,
    gcd,
    has_run,
    if_else,
    implies,
    insert,
    inverse,
    is_shift,
    is_unit,
    lift,
    period,
    valid,
    weight,
)


@theorem()
def weight_of_a_unit_multiple(s: Periodic, u: Unit):
    """Scaling by a unit scales the weight."""
    return weight(u * s) == u * weight(s)


@theorem()
def weight_of_a_translate(s: Periodic, b: Residue):
    """Translating by b adds m b to the weight."""
    return weight(s.translate(b)) == weight(s) + period(s) * b


@theorem()
def weight_of_a_shifted_reverse(s: Periodic, k: Integer):
    """Every shift of the reverse has the same weight."""
    return weight(s.reverse().shift(k)) == weight(s)


@theorem()
def alternating_weight_of_the_reverse(s: Periodic):
    """Reversal multiplies the alternating weight by (-1)^(m+1)."""
    return alternating_weight(s.reverse()) == (-1) ** (period(s) + 1) * alternating_weight(s)


@theorem()
def alternating_weight_of_a_shift(s: Periodic, k: Integer):
    """For even period, a shift by k multiplies the alternating weight by (-1)^k."""
    w = alternating_weight(s)
    return implies((period(s) % 2 == 0) & (k >= 0), alternating_weight(s.shift(k)) == (-1) ** k * w)


@theorem()
def alternating_weight_of_a_translate(s: Periodic, b: Residue):
    """Translation adds b to the alternating weight for odd period, and nothing for even."""
    w = alternating_weight(s)
    v = alternating_weight(s.translate(b))
    return if_else(period(s) % 2 == 1, v == w + b, v == w)


@theorem()
def weight_of_a_sum_of_coprime_periods(s: Periodic, t: Periodic):
    """For coprime periods m and k, the weight of s + t is k w(s) + m w(t)."""
    m, k = period(s), period(t)
    return implies(gcd(m, k) == 1, weight(s + t) == k * weight(s) + m * weight(t))


@theorem()
def weight_of_A_of_odd_period(s: Periodic):
    """For odd period, A doubles the weight."""
    return implies(period(s) % 2 == 1, weight(A(s)) == 2 * weight(s))


@theorem()
def order_of_weight_of_the_derivative(s: Periodic):
    """The order of the weight of D(s) is the factor by which D shortens the period."""
    return additive_order(weight(D(s))) * period(D(s)) == period(s)


@theorem()
def order_of_a_sum_of_coprime_orders(a: Residue, b: Residue):
    """Coprime additive orders multiply under addition."""
    g, h = additive_order(a), additive_order(b)
    return implies(gcd(g, h) == 1, additive_order(a + b) == g * h)


@theorem()
def order_of_a_multiple(a: Residue, n: Order):
    """The order of n a is h / gcd(h, n), where h is the order of a."""
    h = additive_order(a)
    return additive_order(n * a) * gcd(h, n) == h


@theorem()
def unit_weight_iff_full_order(s: Periodic, q: Modulus):
    """The weight has order q exactly when it is a unit."""
    return (additive_order(weight(s)) == q) == is_unit(weight(s))


@theorem()
def period_of_a_sum_divides_the_lcm(s: Periodic, t: Periodic):
    """The period of a sum divides the least common multiple of the periods."""
    m, k = period(s), period(t)
    return divides(period(s + t), (m * k) // gcd(m, k))


@theorem()
def alternating_translate_doubles_an_odd_period(s: Periodic, b: Residue):
    """If 2b is not zero, alternating translation by b doubles an odd period."""
    m = period(s)
    return implies((m % 2 == 1) & ~(2 * b == 0), period(s.alternating_translate(b)) == 2 * m)


@theorem()
def D_beta_lift_is_a_scaled_D_lift(s: Periodic, u: Unit, c: Residue):
    """Lifting by D_beta is lifting the multiple by the inverse of beta by D."""
    return lift(D_beta(u), s, c) == lift(D, inverse(u) * s, c)


@theorem()
def A_lifts_are_alternating_translates(s: Periodic, c: Residue, d: Residue):
    """Two A-lifts differ by an alternating translation."""
    return lift(A, s, d) == lift(A, s, c).alternating_translate(d - c)


@theorem()
def reverse_of_a_D_lift(s: Periodic, c: Residue):
    """The reverse of a D-lift is a shift of a D-lift of the negated reverse."""
    return lift(D, s, c).reverse().shift(-1) == lift(D, -s.reverse(), c)


@theorem()
def gcd_with_q_ignores_units(a: Residue, u: Unit, q: Modulus):
    """Multiplying by the inverse of a unit keeps the gcd with q."""
    return gcd(inverse(u) * a, q) == gcd(a, q)


@theorem()
def inserting_a_new_symbol(s: Periodic, r: Integer, a: Residue):
    """Inserting an absent symbol adds one to the period and that symbol to the weight."""
    e = insert(s, r, a)
    return implies(
        (r >= 0) & (r <= period(s)) & ~has_run(s, a, 1),
        (period(e) == period(s) + 1) & (weight(e) == weight(s) + a),
    )


@theorem()
def inserting_to_get_weight_one(s: Periodic, r: Integer, q: Modulus):
    """If q is coprime to m + 1, inserting 1 - w(s) gives a sequence of unit weight."""
    e = insert(s, r, 1 - weight(s))
    return implies((r >= 0) & (r <= period(s)) & (gcd(period(s) + 1, q) == 1), is_unit(weight(e)))


@theorem()
def insert_commutes_with_translation(s: Periodic, r: Integer, a: Residue, b: Residue):
    """Insertion commutes with translation."""
    return implies(
        (r >= 0) & (r <= period(s)),
        insert(s, r, a).translate(b) == insert(s.translate(b), r, a + b),
    )


@theorem()
def period_of_a_D_beta_lift(s: Periodic, u: Unit, c: Residue, q: Modulus):
    """A D_beta-lift has period q m / gcd(w, q)."""
    return period(lift(D_beta(u), s, c)) * gcd(weight(s), q) == q * period(s)


@theorem()
def period_of_an_A_lift_of_odd_period(s: Periodic, c: Residue):
    """For odd m, the A-lift from c has period m if 2c is the alternating weight, else 2m."""
    m = period(s)
    p = period(lift(A, s, c))
    return implies(m % 2 == 1, p == if_else(2 * c == alternating_weight(s), m, 2 * m))


@theorem()
def period_of_an_A_lift_of_even_period(s: Periodic, c: Residue):
    """For even m, an A-lift has period m times the order of the alternating weight."""
    m = period(s)
    h = additive_order(alternating_weight(s))
    return implies(m % 2 == 0, period(lift(A, s, c)) == h * m)


@theorem()
def which_D_lifts_are_shifts(s: Periodic, c: Residue, d: Residue):
    """Two D-lifts are shifts just when the order of their difference divides that of w."""
    same = is_shift(lift(D, s, c), lift(D, s, d))
    return same == divides(additive_order(d - c), additive_order(weight(s)))


@theorem()
def which_A_lifts_are_shifts_for_odd_period(s: Periodic, c: Residue, d: Residue):
    """For odd m, distinct A-lifts are shifts just when c + d is the alternating weight."""
    same = is_shift(lift(A, s, c), lift(A, s, d))
    return implies((period(s) % 2 == 1) & ~(c == d), same == (c + d == alternating_weight(s)))


@theorem()
def weight_of_a_full_D_lift_for_odd_q(s: Periodic, c: Residue, q: Modulus):
    """For odd q, a D-lift of a sequence of unit weight has weight zero."""
    return implies((q % 2 == 1) & is_unit(weight(s)), weight(lift(D, s, c)) == 0)


@theorem()
def bounds_on_the_period_of_an_A_lift(s: Periodic, c: Residue, q: Modulus):
    """The period of an A-lift lies between m and q m."""
    p = period(lift(A, s, c))
    return (period(s) <= p) & (p <= q * period(s))


@theorem()
def window_sequence_without_a_zero_run(s: Periodic, n: Order, q: Modulus):
    """An n-window sequence without n zeros in a row has period below q^n."""
    return implies(valid(s, n=n, kind="window") & ~has_run(s, 0, n), period(s) < q**n)


@theorem()
def period_bound_for_orientable_order_two(s: Periodic, q: Modulus):
    """An orientable sequence of order 2 has period at most q (q - 1) / 2."""
    return implies(valid(s, n=2), 2 * period(s) <= q * (q - 1))


@theorem(expected=False)
def weight_is_additive(s: Periodic, t: Periodic):
    """The weight of a sum of sequences of equal period is the sum of the weights."""
    return implies(period(s) == period(t), weight(s + t) == weight(s) + weight(t))


@theorem(expected=False)
def reversal_negates_the_weight(s: Periodic):
    """Reversal negates the weight."""
    return weight(s.reverse()) == -weight(s)


@theorem(expected=False)
def alternating_weight_ignores_even_shifts(s: Periodic):
    """A shift by two keeps the alternating weight."""
    return alternating_weight(s.shift(2)) == alternating_weight(s)


@theorem(expected=False)
def A_has_alternating_weight_zero(s: Periodic):
    """For even period, A(s) has alternating weight zero."""
    return implies(period(s) % 2 == 0, alternating_weight(A(s)) == 0)


@theorem(expected=False)
def order_of_a_sum_is_the_lcm(a: Residue, b: Residue):
    """The order of a nonzero sum is the least common multiple of the orders."""
    g, h = additive_order(a), additive_order(b)
    return implies(~(a + b == 0), additive_order(a + b) * gcd(g, h) == g * h)


@theorem(expected=False)
def A_at_most_halves_the_period(s: Periodic):
    """A shortens the period by a factor of at most two."""
    return period(s) <= 2 * period(A(s))


@theorem(expected=False)
def alternating_translate_keeps_an_even_period(s: Periodic, b: Residue):
    """Alternating translation keeps an even period."""
    return implies(period(s) % 2 == 0, period(s.alternating_translate(b)) == period(s))


@theorem(expected=False)
def D_lift_commutes_with_shift(s: Periodic, c: Residue, k: Integer):
    """The D-lift of a shift is a shift of the D-lift from the same start."""
    return is_shift(lift(D, s.shift(k), c), lift(D, s, c))


@theorem(expected=False)
def D_beta_lift_scales_by_beta(s: Periodic, u: Unit):
    """The D_beta-lift from zero is beta times the D-lift from zero."""
    return lift(D_beta(u), s, 0) == u * lift(D, s, 0)


@theorem(expected=False)
def inserting_a_different_symbol_lengthens(s: Periodic, r: Integer, a: Residue):
    """Inserting a symbol unlike both neighbours adds one to the period."""
    return implies(
        (r >= 0) & (r <= period(s)) & ~(s[r] == a) & ~(s[r - 1] == a),
        period(insert(s, r, a)) == period(s) + 1,
    )


@theorem(expected=False)
def period_of_a_D_lift_by_gcd(s: Periodic, c: Residue, q: Modulus):
    """A D-lift has period m gcd(w, q)."""
    return period(lift(D, s, c)) == period(s) * gcd(weight(s), q)


@theorem(expected=False)
def period_of_an_A_lift_by_weight(s: Periodic, c: Residue):
    """For even m, an A-lift has period m times the order of the weight."""
    m = period(s)
    return implies(m % 2 == 0, period(lift(A, s, c)) == additive_order(weight(s)) * m)


@theorem(expected=False)
def full_D_lift_has_weight_zero(s: Periodic, c: Residue):
    """A D-lift of a sequence of weight one has weight zero."""
    return implies(weight(s) == 1, weight(lift(D, s, c)) == 0)


@theorem(expected=False)
def A_lifts_of_equal_period_are_shifts(s: Periodic, c: Residue, d: Residue):
    """For odd m, all A-lifts of period 2m are shifts of each other."""
    m = period(s)
    x, y = lift(A, s, c), lift(A, s, d)
    return implies((m % 2 == 1) & (period(x) == 2 * m) & (period(y) == 2 * m), is_shift(x, y))


@theorem(expected=False)
def negative_orientable_bound_of_order_two(s: Periodic, q: Modulus):
    """A negative orientable sequence of order 2 has period at most q (q - 2) / 2."""
    return implies(valid(s, n=2, kind="negative"), 2 * period(s) <= q * (q - 2))
