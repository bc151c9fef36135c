"""Lemmas on when lengthening a longest run makes one window the (negated) reverse of another.

The letters are those of `insertion_windows`.
"""

from ..logic.definitions.auxiliary_notions import (
    has_long_run,
    is_copy,
    is_lengthened,
    is_mirrored_around,
)
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import has_run, is_centred
from ..logic.definitions.valid_and_disjoint import (
    mirrored_window,
    no_mirror,
    reflected,
    same_window,
)
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_numbers import Integer, Order, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .insertion_windows import ahead, longer_by_one, new_or_old, recall, the_only_long_run
from .least_periods import same_after_repeats, same_place
from .lemma_decorators import MirrorLemma
from .mirrored_windows import reflections_are_short, round_a_run


@MirrorLemma
def same_sides(
    mirror: str, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer
) -> Proposition:
    """For a whole turn in each direction, the run has the neighbours that it had."""
    alike = is_mirrored_around(v, r, t + 1, e, mirror) == is_mirrored_around(s, r, t, e, mirror)
    return implies(is_lengthened(v, s, a, r, t) & (e <= period(s)), alike)


@same_sides.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    m, copy = period(s), is_copy(v, s, r, t)
    recall(p, v, s, a, r, t)
    with p.proving(forall(lambda y: v[r - 1 - y] == s[r - 1 - y], below=m)) as y:
        p.use(same_place.at(s, r - 1 - y, r + m - 1 - y))
        p.have(p.aim, repeats(v, m + 1).at(r - 1 - y), copy.at(m - 1 - y))
    before = p.last
    for known, wanted in (p.goal.sides, p.goal.sides[::-1]):
        with p.case(known), p.proving(wanted) as y:
            p.have(p.aim, known.at(y), before.at(y), copy.at(t + y))


def clashes(
    s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer, mirror: str
) -> Proposition:
    """Whether one more a would make a word of n symbols that is its own mirror."""
    centred = is_centred(s, r, t, n - 1, mirror)
    return centred if mirror == "orientable" else (a == -a) & centred


def _is_lengthened_safely(
    mirror: str, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer
) -> Proposition:
    return is_lengthened(v, s, a, r, t) & ~has_run(s, reflected(a, mirror), t + 1)


@MirrorLemma
def a_new_mirror_is_centred(
    mirror: str,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    n: Integer,
    i: Integer,
    j: Integer,
) -> Proposition:
    """The mirror of a new window holds the long run too, in the mirrored place."""
    d = ahead(s, r, i)
    hypotheses = all_of(
        _is_lengthened_safely(mirror, v, s, a, r, t),
        d + t < n,
        mirrored_window(v, i, v, j, n, mirror),
    )
    fixed = reflected(a, mirror) == a
    return implies(hypotheses, fixed & (ahead(s, r, j + n - 1 - d - t) == 0))


@a_new_mirror_is_centred.prove
def _(
    p: Argument,
    mirror: str,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    n: Integer,
    i: Integer,
    j: Integer,
) -> None:
    mirrored, d, b = p.last, ahead(s, r, i), reflected(a, mirror)
    new, _ = p.parts_of(p.use(new_or_old.at(v, s, a, r, t, i, n)))
    with p.proving(has_long_run(v, b, j + n - 1 - d - t, t)) as k:
        p.have(p.aim, new.at(t - k), mirrored.at(d + t - k))
    p.use(the_only_long_run.at(v, s, a, r, t, b, j + n - 1 - d - t))


@MirrorLemma
def new_mirrors(
    mirror: str, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Order
) -> Proposition:
    """Making a longest run longer gives a window and its mirror just if the run is the centre of a
    word of n - 1 symbols that is its own mirror, and the mirror fixes its symbol."""
    hypotheses = _is_lengthened_safely(mirror, v, s, a, r, t) & no_mirror(s, s, n, mirror) & (t < n)
    return implies(hypotheses, no_mirror(v, v, n, mirror) == ~clashes(s, a, r, t, n, mirror))


@new_mirrors.prove
def _(
    p: Argument, mirror: str, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Order
) -> None:
    m, clash = period(s), clashes(s, a, r, t, n, mirror)
    recall(p, v, s, a, r, t)

    def is_short(e: Integer) -> None:
        p.use(round_a_run.at(mirror, s, a, r, t, e))
        p.use(reflections_are_short.at(mirror, s, n, r - e, r - e, 2 * e + t))

    with p.case(clash):
        e = (n - 1 - t) // 2
        p.have(2 * e + t == n - 1, clash)
        is_short(e)
        p.use(same_sides.at(mirror, v, s, a, r, t, e))
        p.use(round_a_run.at(mirror, v, a, r, t + 1, e))
        p.have(no_mirror(v, v, n, mirror) == no_mirror(v, v, 2 * e + t + 1, mirror))
        p.have(~no_mirror(v, v, n, mirror), no_mirror(v, v, 2 * e + t + 1, mirror).at(r - e, r - e))
    with p.case(~no_mirror(v, v, n, mirror)):
        i, j = p.obtain(exists(lambda i, j: mirrored_window(v, i, v, j, n, mirror)), p.last)
        forwards = p.last
        backwards = p.have(mirrored_window(v, j, v, i, n, mirror), forwards)
        olds = []
        for here, there, mirrored in ((i, j, forwards), (j, i, backwards)):
            d = ahead(s, r, here)
            olds.append(p.parts_of(p.use(new_or_old.at(v, s, a, r, t, here, n)))[1])
            with p.case(d + t < n):
                after = n - 1 - d - t
                p.use(a_new_mirror_is_centred.at(mirror, v, s, a, r, t, n, here, there))
                reach = if_else(d <= after, after, d)
                e = p.name(if_else(reach <= m, reach, m))
                with p.proving(is_mirrored_around(v, r, t + 1, e, mirror)) as y:
                    for start in (here + d, there + after):
                        p.use(same_after_repeats.at(v, m + 1, r - 1 - y, start - 1 - y))
                        p.use(same_after_repeats.at(v, m + 1, r + t + 1 + y, start + t + 1 + y))
                    p.have(p.aim, mirrored.at(d - 1 - y), mirrored.at(d + t + 1 + y))
                p.use(same_sides.at(mirror, v, s, a, r, t, e))
                is_short(e)
                p.have(clash)
        d, e = ahead(s, r, i), ahead(s, r, j)
        with p.case((d + t >= n) & (e + t >= n)):
            p.have(mirrored_window(s, r + m - d, s, r + m - e, n, mirror), olds, forwards)
            p.have(clash, no_mirror(s, s, n, mirror).at(r + m - d, r + m - e))


@MirrorLemma
def no_new_centre(
    mirror: str, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> Proposition:
    """If v is valid, its first t symbols are the centre of nothing new."""
    hypotheses = all_of(
        _is_lengthened_safely(mirror, v, s, a, r, t),
        all_of(t >= 0, t <= n, r >= 0, r <= period(s)),
        no_mirror(v, v, n + 1, mirror),
        is_centred(v, 0, t, n, mirror),
    )
    return implies(hypotheses, is_centred(s, 0, t, n, mirror))


@no_new_centre.prove
def _(
    p: Argument,
    mirror: str,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    n: Integer,
) -> None:
    m, e = period(s), (n - t) // 2
    d = ahead(s, r, -e)
    _, mirrored = p.parts_of(is_centred(v, 0, t, n, mirror))
    p.have(mirrored)
    p.use(longer_by_one.at(v, s, a, r, t))
    p.use(reflections_are_short.at(mirror, v, n + 1, -e, -e, n))
    _, old = p.parts_of(p.use(new_or_old.at(v, s, a, r, t, -e, n)))
    with p.case(d + t < n):
        # Its two long runs would be less than a period apart, and so one, in the very centre.
        # But the word's length differs from that run's by an odd number.
        p.use(a_new_mirror_is_centred.at(mirror, v, s, a, r, t, n, -e, -e))
        gap = n - 1 - 2 * d - t
        p.algebra(divides(m + 1, gap), divides(m + 1, r + e - n + 1 + d + t))
        p.have(gap == 0)
    p.have(d == r + e)
    with p.proving(same_window(v, -e, s, -e, n)) as k:
        p.use(same_place.at(s, k - e, m + k - e))
        p.have(p.aim, old.sides[1].at(k), same_place.at(s, r + m - d + k, k - e))
    copy = p.last
    p.have(p.parts_of(p.goal)[1], copy, mirrored)
