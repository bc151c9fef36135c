"""Claims about the windows of arbitrary periodic sequences: 20 true, then 20 false."""

from orientable.algebra import A, D, D_beta
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    disjoint,
    exists,
    forall,
    has_run,
    implies,
    is_alternating,
    is_shift,
    is_symmetric,
    is_uniform,
    occurs,
    valid,
)

# True claims


@theorem()
def double_lift_is_orientable(t: Periodic, n: Order, beta: Unit, gamma: Unit):
    """Two lifts of an orientable sequence, with any two units, give an orientable sequence."""
    return implies(valid((D_beta(beta) @ D_beta(gamma))(t), n=n), valid(t, n=n + 2))


@theorem()
def mixed_lift_of_negative_is_orientable(s: Periodic, t: Periodic, n: Order, k: Integer):
    """A lift by A^2 D of any shift of a negative orientable sequence is orientable."""
    lifted = (A**2 @ D)(t) == s.shift(k)
    return implies(valid(s, n=n, kind="negative") & lifted, valid(t, n=n + 3))


@theorem()
def lifts_of_special_are_disjoint_or_one_cycle(t: Periodic, u: Periodic, n: Order, beta: Unit):
    """Two lifts of one special sequence are special-disjoint unless they are the same cycle."""
    s = D_beta(beta)(t)
    return implies(
        valid(s, n=n, kind="special") & (D_beta(beta)(u) == s),
        disjoint(t, u, n=n + 1, kind="special") | is_shift(u, t),
    )


@theorem()
def alternating_translates_of_sum_lift_mirror_nothing(t: Periodic, n: Order, a: Residue):
    """If A(t) is orientable, t shares no window with the reverse of an alternating translate."""
    return implies(valid(A(t), n=n), disjoint(t, t.alternating_translate(a).reverse(), n=n + 1))


@theorem()
def affine_reversal_keeps_orientability(s: Periodic, n: Order, c: Unit, a: Residue, k: Integer):
    """A sequence is orientable exactly when a shifted, reversed affine image of it is."""
    return valid(s, n=n) == valid((c * s).translate(a).reverse().shift(k), n=n)


@theorem()
def special_by_disjointness(s: Periodic, n: Order):
    """Special means a window sequence that avoids both its reverse and its negated reverse."""
    avoids = disjoint(s, s.reverse(), n=n) & disjoint(-s, s.reverse(), n=n)
    return valid(s, n=n, kind="special") == (valid(s, n=n, kind="window") & avoids)


@theorem()
def no_long_symmetric_window(s: Periodic, n: Order, m: Order, i: Integer):
    """An orientable sequence of order n has no symmetric window of any length from n on."""
    return implies(valid(s, n=n) & (m >= n), ~is_symmetric(s.window(i, n=m)))


@theorem()
def lift_of_negative_alternates_briefly(t: Periodic, n: Order, i: Integer):
    """If D(t) is negative orientable of order n, no n + 2 symbols of t alternate."""
    return implies(valid(D(t), n=n, kind="negative"), ~is_alternating(t.window(i, n=n + 2)))


@theorem()
def zero_runs_come_from_runs(t: Periodic, n: Order, beta: Unit):
    """D_beta(t) has n zeros in a row exactly when t has a run of n + 1 of some symbol."""
    some_run = exists(lambda a: has_run(t, a, n + 1), over=Residue)
    return has_run(D_beta(beta)(t), 0, n) == some_run


@theorem()
def disjointness_lifts_to_all_translates(
    t: Periodic, u: Periodic, n: Order, beta: Unit, a: Residue, b: Residue
):
    """If the images under D_beta are no-disjoint, any translates of the lifts are o-disjoint."""
    return implies(
        disjoint(D_beta(beta)(t), D_beta(beta)(u), n=n, kind="negative"),
        disjoint(t.translate(a), u.translate(b), n=n + 1, kind="orientable"),
    )


@theorem()
def equal_sum_windows(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer):
    """Two windows have one image under A exactly when they differ by an alternating translation."""
    u, v = s.window(i, n=n + 1), t.window(j, n=n + 1)
    related = exists(lambda a: u == v.alternating_translate(a), over=Residue)
    return (A(s).window(i, n=n) == A(t).window(j, n=n)) == related


@theorem()
def symmetric_iff_difference_antisymmetric(t: Periodic, q: Modulus, n: Order, i: Integer):
    """For odd q or even n, n + 1 symbols are symmetric iff their differences are antisymmetric."""
    w = D(t).window(i, n=n)
    return implies(
        (q % 2 == 1) | (n % 2 == 0), is_symmetric(t.window(i, n=n + 1)) == (w == -w.reverse())
    )


@theorem()
def long_run_in_negative_sequence(s: Periodic, n: Order, a: Residue):
    """A negative orientable sequence with n copies of a in a row has no n copies of -a in a row."""
    return implies(
        valid(s, n=n, kind="negative") & has_run(s, a, n), ~has_run(s, -a, n) & (a + a != 0)
    )


@theorem()
def image_of_separated_lift_is_orientable(t: Periodic, n: Order):
    """If t is negative orientable and no-disjoint from its other translates, D(t) is orientable."""
    separated = forall(
        lambda a: implies(a != 0, disjoint(t, t.translate(a), n=n + 1, kind="negative")),
        over=Residue,
    )
    return implies(valid(t, n=n + 1, kind="negative") & separated, valid(D(t), n=n))


@theorem()
def disjoint_multiples(s: Periodic, t: Periodic, n: Order, m: Order, c: Residue):
    """If c s and c t are special-disjoint, for any c, so are t and s at that order and above."""
    return implies(
        disjoint(c * s, c * t, n=n, kind="special") & (m >= n), disjoint(t, s, n=m, kind="special")
    )


@theorem()
def longer_windows_determine_the_cycle(s: Periodic, t: Periodic, n: Order):
    """If each (n + 1)-window of t is in a window sequence s of order n, t is a shift of s."""
    inside = forall(lambda i: occurs(t.window(i, n=n + 1), s))
    return implies(valid(s, n=n, kind="window") & inside, is_shift(t, s))


@theorem()
def difference_is_not_its_negated_reverse(s: Periodic, q: Modulus, n: Order):
    """For odd q, the difference of an orientable sequence is no shift of its negated reverse."""
    return implies((q % 2 == 1) & valid(s, n=n), ~is_shift(-D(s).reverse(), D(s)))


@theorem()
def ternary_third_difference(s: Periodic, q: Modulus, n: Order):
    """Over Z_3, D^3(s) has n zeros in a row exactly when an n-window recurs three places on."""
    recurs = exists(lambda i: s.window(i, n=n) == s.window(i + 3, n=n))
    return implies(q == 3, has_run((D**3)(s), 0, n) == recurs)


@theorem()
def symmetric_sums_of_even_length(t: Periodic, n: Order, i: Integer):
    """A window of odd length is symmetric if its image under A is."""
    return implies(is_symmetric(A(t).window(i, n=2 * n)), is_symmetric(t.window(i, n=2 * n + 1)))


@theorem()
def lift_of_orientable_avoids_mirrors_about_any_centre(
    t: Periodic, n: Order, a: Residue, b: Residue, i: Integer, j: Integer
):
    """If (D A)(t) is orientable, no translate of either kind makes a negated mirror image in t."""
    moved = t.translate(a).alternating_translate(b)
    return implies(
        valid((D @ A)(t), n=n), moved.window(i, n=n + 2) != -t.window(j, n=n + 2).reverse()
    )


# False claims


@theorem(expected=False)
def mixed_lift_of_orientable_is_orientable(t: Periodic, n: Order):
    """A lift by A D of an orientable sequence is orientable."""
    return implies(valid((A @ D)(t), n=n), valid(t, n=n + 2))


@theorem(expected=False)
def difference_of_special_is_window_sequence(t: Periodic, n: Order, beta: Unit):
    """The image under D_beta of a special sequence is a window sequence of the same order."""
    return implies(valid(t, n=n, kind="special"), valid(D_beta(beta)(t), n=n, kind="window"))


@theorem(expected=False)
def some_translate_of_orientable_is_special(s: Periodic, q: Modulus, n: Order):
    """For odd q, every orientable sequence has a special translate."""
    special = exists(lambda a: valid(s.translate(a), n=n, kind="special"), over=Residue)
    return implies((q % 2 == 1) & valid(s, n=n), special)


@theorem(expected=False)
def alternating_translation_keeps_window_sequences(s: Periodic, n: Order, a: Residue):
    """An alternating translate of an orientable sequence is at least a window sequence."""
    return implies(valid(s, n=n), valid(s.alternating_translate(a), n=n, kind="window"))


@theorem(expected=False)
def no_symmetric_windows_suffices(s: Periodic, n: Order):
    """A window sequence with no symmetric window of n or of n + 1 symbols is orientable."""
    none = forall(lambda i: ~is_symmetric(s.window(i, n=n)) & ~is_symmetric(s.window(i, n=n + 1)))
    return implies(valid(s, n=n, kind="window") & none, valid(s, n=n))


@theorem(expected=False)
def lift_of_negative_alternates_more_briefly(t: Periodic, n: Order, i: Integer):
    """If D(t) is negative orientable of order n >= 2, no n + 1 symbols of t alternate."""
    return implies(
        (n >= 2) & valid(D(t), n=n, kind="negative"), ~is_alternating(t.window(i, n=n + 1))
    )


@theorem(expected=False)
def antisymmetric_difference_gives_symmetric(t: Periodic, q: Modulus, n: Order, i: Integer):
    """For q > 2, a window is symmetric if its differences are antisymmetric."""
    w = D(t).window(i, n=n)
    return implies((q > 2) & (w == -w.reverse()), is_symmetric(t.window(i, n=n + 1)))


@theorem(expected=False)
def difference_is_never_its_negated_reverse(s: Periodic, n: Order):
    """The difference of an orientable sequence is no shift of its negated reverse."""
    return implies(valid(s, n=n), ~is_shift(-D(s).reverse(), D(s)))


@theorem(expected=False)
def orientable_multiple_gives_orientable(s: Periodic, n: Order, c: Residue):
    """A sequence is orientable if some multiple of it is."""
    return implies(valid(c * s, n=n), valid(s, n=n))


@theorem(expected=False)
def windows_determine_the_cycle(s: Periodic, t: Periodic, n: Order):
    """Two window sequences of order n >= 2 with the same n-windows are the same cycle."""
    both = valid(s, n=n, kind="window") & valid(t, n=n, kind="window")
    same = forall(lambda i: occurs(t.window(i, n=n), s) & occurs(s.window(i, n=n), t))
    return implies((n >= 2) & both & same, is_shift(t, s))


@theorem(expected=False)
def different_lifts_of_special_are_disjoint(t: Periodic, u: Periodic, n: Order):
    """Two lifts by D of one special sequence that start with different symbols are disjoint."""
    return implies(
        valid(D(t), n=n, kind="special") & (D(u) == D(t)) & (u[0] != t[0]), disjoint(t, u, n=n + 1)
    )


@theorem(expected=False)
def double_sum_lift_gains_only_one(t: Periodic, n: Order):
    """A lift by A^2 of a negative orientable sequence of order n is so at order n + 1."""
    return implies(valid((A**2)(t), n=n, kind="negative"), valid(t, n=n + 1, kind="negative"))


@theorem(expected=False)
def special_has_short_zero_runs(s: Periodic, n: Order):
    """A special sequence of order n >= 3 never has n - 1 zeros in a row."""
    return implies((n >= 3) & valid(s, n=n, kind="special"), ~has_run(s, 0, n - 1))


@theorem(expected=False)
def o_disjointness_lifts_unchanged(t: Periodic, u: Periodic, n: Order):
    """If the images under D are o-disjoint, the lifts are o-disjoint at the next order."""
    return implies(
        disjoint(D(t), D(u), n=n, kind="orientable"), disjoint(t, u, n=n + 1, kind="orientable")
    )


@theorem(expected=False)
def quaternary_fourth_difference(s: Periodic, q: Modulus, n: Order, i: Integer):
    """Over Z_4, where D^4(s) has n zeros in a row, the n-window of s recurs four places on."""
    zeros = forall(lambda k: (D**4)(s)[i + k] == 0, below=n)
    return implies((q == 4) & zeros, s.window(i, n=n) == s.window(i + 4, n=n))


@theorem(expected=False)
def symmetric_sums_for_odd_alphabets(t: Periodic, q: Modulus, n: Order, i: Integer):
    """For odd q, a window of three or more symbols is symmetric if its image under A is."""
    return implies(
        (q % 2 == 1) & (n >= 2) & is_symmetric(A(t).window(i, n=n)),
        is_symmetric(t.window(i, n=n + 1)),
    )


@theorem(expected=False)
def recurring_window_of_eigensequence_is_uniform(s: Periodic, n: Order, i: Integer):
    """If D(s) = 2 s, a window that recurs five places on is uniform."""
    w = s.window(i, n=n)
    return implies((D(s) == 2 * s) & (w == s.window(i + 5, n=n)), is_uniform(w))


@theorem(expected=False)
def square_or_cube_forgets_beta(s: Periodic, n: Order, i: Integer, beta: Unit):
    """Up to sign, a window under D_beta^2 is that under D^2, or under D_beta^3 that under D^3."""
    u2, v2 = (D_beta(beta) ** 2)(s).window(i, n=n), (D**2)(s).window(i, n=n)
    u3, v3 = (D_beta(beta) ** 3)(s).window(i, n=n), (D**3)(s).window(i, n=n)
    return (u2 == v2) | (u2 == -v2) | (u3 == v3) | (u3 == -v3)


@theorem(expected=False)
def crossed_mirrors_force_a_run(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer):
    """If 3 D(s) mirrors 2 D(t) where 2 D(s) mirrors -3 D(t), then s is uniform there."""
    u, v = D(s).window(i, n=n), D(t).window(j, n=n).reverse()
    return implies((3 * u == 2 * v) & (2 * u == -(3 * v)), is_uniform(s.window(i, n=n + 1)))


@theorem(expected=False)
def fourth_sum_negates_only_zero_runs(s: Periodic, n: Order, i: Integer):
    """If A^4 negates the start of a run of n + 4 symbols, it is a run of zeros."""
    negated = (A**4)(s).window(i, n=n) == -s.window(i, n=n)
    return implies(is_uniform(s.window(i, n=n + 4)) & negated, s[i] == 0)
