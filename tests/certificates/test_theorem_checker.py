"""The checker of theorems refuses what is false, and what it accepts is true."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expanding import Expansion
from orientable import InputError, LimitError
from orientable.certificates import word_patterns
from orientable.certificates.base import FlawError
from orientable.certificates.polynomials import Polynomial
from orientable.certificates.theorem_checks import (
    CutFamily,
    EdgeSet,
    PatternBound,
    require_connection,
)
from orientable.certificates.theorems import TheoremCertificate
from orientable.certificates.word_patterns import Setting, Symmetry, spelled
from orientable.constructions.shipped_theorems import certificate_for
from support import JUNK, places

SETTINGS = [(kind, least) for kind in ("orientable", "negative") for least in (3, 4)]


def passes(check, *arguments):
    try:
        check(*arguments)
    except FlawError:
        return False
    return True


@pytest.mark.parametrize(("fixed", "width", "q"), [(0, 1, 4), (1, 2, 5), (0, 2, 6), (4, 2, 6)])
def test_patterns_are_the_orbits_of_the_group(fixed, width, q):
    symmetry, setting = Symmetry(fixed, width), Setting("orientable", 4, fixed)
    classes = {frozenset(range(a, a + width)) for a in range(fixed, q, width)}
    group = [
        g
        for g in itertools.permutations(range(q))
        if g[:fixed] == tuple(range(fixed))
        and {frozenset(g[a] for a in symbols) for symbols in classes} == classes
    ]
    cases = {pattern: setting.cases(pattern) for pattern in setting.broad.patterns(4)}
    for word in itertools.product(range(q), repeat=4):
        orbit = {tuple(g[a] for a in word) for g in group}
        pattern = symmetry.pattern(word)
        assert pattern == min(orbit)
        assert symmetry.count(symmetry.span(pattern), q) == len(orbit)
        assert width == 1 or pattern in cases[setting.broad.pattern(word)]


def damages(certificate):
    """Each way to change one number, or to lose one word."""

    def without(items, k):
        return items[:k] + items[k + 1 :]

    def raised(polynomial, k):
        coefficients = list(polynomial.coefficients)
        coefficients[k] += 1
        return Polynomial(tuple(coefficients))

    c = certificate
    for k in range(c.n + 1):
        yield replace(c, lower=raised(c.lower, k))
        yield replace(c, upper=raised(c.upper, k))
        yield replace(c, lower=raised(c.lower, k), upper=raised(c.upper, k))
    for k in range(len(c.cuts)):
        yield replace(c, cuts=without(c.cuts, k))
    for k in range(len(c.dropped)):
        yield replace(c, dropped=without(c.dropped, k))
    for k in range(len(c.toggled)):
        yield replace(c, toggled=without(c.toggled, k))
    for k, (word, value) in enumerate(c.potentials):
        yield replace(c, potentials=(*without(c.potentials, k), (word, value + 9 * c.scale)))
    yield replace(c, scale=3 * c.scale)
    yield replace(c, potentials=())


@pytest.mark.parametrize(
    "case", [("orientable", 4, "even"), ("orientable", 6, "odd"), ("negative", 4, "even")]
)
def test_damage_is_refused(case):
    for damaged in damages(certificate_for(*case)):
        assert not damaged.check()


def test_each_flaw_is_named():
    good = certificate_for("orientable", 4, "odd")
    flaws = {
        "are not opposite": {"potentials": (((0, 1, 0), 1),)},
        "has an even size at q = 3": {"cuts": (CutFamily(((0, 0, 0),), (), 1),)},
        "must all hold the same": {"cuts": (CutFamily(((0, 1, 0), (0, 0, 0)), (), 1),)},
        "0102 does not leave cut 0": {"cuts": (CutFamily(((0, 1, 0),), ((0, 1, 0, 2),), 1),)},
        "0110 is its own mirror": {"toggled": ((0, 1, 1, 0),)},
        "an odd number of arcs leave the word 010": {"dropped": ((0, 0, 1, 1),)},
        "2 arcs leave the word 011 at q = 3, and 3 enter": {"dropped": ((0, 1, 0, 1),)},
    }
    for flaw, changes in flaws.items():
        assert flaw in replace(good, **changes).check().flaw


def test_a_certificate_built_by_hand_is_held_to_the_file_format():
    """Were -1 taken as a symbol, these potentials would prove that there is no ring."""
    good, zero = certificate_for("orientable", 3, "odd"), Polynomial((Fraction(0),) * 4)
    false = replace(good, dropped=((0, 0, 1), (0, 1, 2)), lower=zero, upper=zero)
    for changes in ({"potentials": (((0, -1), 1),)}, {"dropped": ((0, 0, 36),)}, {"fixed": 5}):
        with pytest.raises(InputError):
            replace(false, **changes).check()


def test_the_work_is_limited_in_all(monkeypatch):
    monkeypatch.setattr(word_patterns, "MAX_WORK", 2000)  # which no one pattern of order 7 takes
    with pytest.raises(LimitError, match="cases"):
        certificate_for("orientable", 7, "even").check()


def test_a_balanced_set_in_many_parts_is_refused():
    """The ring 001011 on each pair of symbols has 3q(q - 1) windows in all, but is no ring."""
    good, broad = certificate_for("orientable", 5, "odd"), Symmetry(0, 1)
    text = (0, 0, 1, 0, 1, 1) * 2
    kept = {broad.pattern(text[k : k + 5]) for k in range(6)}
    lower = Polynomial(tuple(map(Fraction, (0, -3, 3, 0, 0, 0))))
    parts = replace(good, dropped=tuple(set(broad.patterns(5)) - kept), lower=lower)
    assert "not shown to be connected" in parts.check().flaw


def test_two_bounds_that_differ_are_no_formula():
    good = certificate_for("orientable", 5, "odd")
    counted = Polynomial(tuple(Fraction(c, 2) for c in (0, 0, 0, -1, 0, 1)))  # Lemma 4.6
    loose = replace(good, potentials=(), cuts=(), upper=counted)
    assert loose.check()
    assert not loose.is_tight
    assert loose.claim.endswith("at least (q^5 - 2q^3 - q^2 + 2q)/2 and at most (q^5 - q^3)/2")


def random_edges(setting, draw):
    """The windows of a few short rings, which are often balanced, and often in parts."""
    broad, pairing, n = setting.broad, setting.narrow, setting.n

    def windows(symmetry, rings):
        found = []
        for _ in range(rings):
            ring = [draw.choice([0, 0, 1, 2, 3, 4, 5]) for _ in range(draw.randint(1, 2 * n))]
            ring = ring[:1] * draw.choice([0, n - 2]) + ring
            found += [tuple((ring * 2 * n)[k : k + n]) for k in range(len(ring))]
        return setting.with_mirrors((w for w in found if w != setting.mirror(w)), symmetry)

    dropped = windows(broad, draw.randint(0, 2))
    if draw.random() < 0.7:
        dropped = set(broad.patterns(n)) - dropped
    return dropped, windows(pairing, draw.randint(0, 2))


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "least"), SETTINGS)
def test_balance_size_and_connection_agree_with_the_sets_written_out(kind, least):
    draw, outcomes = random.Random(1), set()
    for _ in range(400):
        setting = Setting(kind, draw.choice([2, 3, 4]), least)
        dropped, toggled = random_edges(setting, draw)
        edges = EdgeSet(setting, dropped, least, toggled)
        data = {"kind": kind, "n": setting.n, "fixed": least}
        data |= {"dropped": [*map(spelled, dropped)], "toggled": [*map(spelled, toggled)]}
        is_balanced = passes(edges.require_balance)
        if not is_balanced and draw.random() < 0.9:
            continue
        written = [Expansion(data, q) for q in (least, least + 2, least + 4)]
        assert [2 * edges.size(x.q) for x in written] == [x.kept().sum() for x in written]
        if is_balanced:
            assert all(x.is_balanced() for x in written)
            is_connected = all(x.is_connected() for x in written)
            is_accepted = passes(require_connection, edges)
            assert is_connected or not is_accepted
            outcomes.add((is_connected, is_accepted))
    assert {(True, True), (False, False)} <= outcomes


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "least"), SETTINGS)
def test_any_accepted_numbers_give_the_bound_of_the_ordinary_checker(kind, least):
    draw, setting = random.Random(2), Setting(kind, 4, least)
    words = setting.broad.patterns(3)
    accepted = 0
    while accepted < 25:
        potentials = {word: draw.randint(-4, 4) for word in draw.sample(words, 2)}
        first, *others = draw.sample(words, 3)
        members = (
            first,
            *others[: draw.randint(0, 2)],
            *[first[1:] + first[:1]] * draw.randint(0, 1),
        )
        spared = tuple(
            {(*draw.choice(members), draw.randrange(3)) for _ in range(draw.randint(0, 2))}
        )
        cuts = (CutFamily(members, spared, draw.randint(1, 3)),)
        if not passes(PatternBound, setting, 2, potentials, cuts):
            continue
        accepted += 1
        bound = PatternBound(setting, 2, potentials, cuts)
        shipped = certificate_for(kind, 4, "odd" if least % 2 else "even")
        data = replace(shipped, scale=2, potentials=potentials.items(), cuts=cuts).as_dict()
        for q in (least, least + 2, least + 4):
            ordinary, (value,) = Expansion(data, q).certificate(), bound.values([q])
            assert ordinary.proved_bound() == value // 1
            tape = replace(ordinary, acyclic=True).proved_bound()
            assert tape <= (value + bound.allowance_for_ends()) // 1 + 3


@given(st.data())
def test_a_malformed_file_is_bad_input_or_still_true(data):
    good = certificate_for("orientable", 6, "even")
    document = good.as_dict()
    container, key = data.draw(st.sampled_from(places(document)))
    container[key] = data.draw(JUNK | st.sampled_from(["zzzzz", "zzzzzz", "1/0", "0 1", 2, 6, 14]))
    try:
        certificate = TheoremCertificate.from_dict(document)
        is_proved = bool(certificate.check())
    except InputError:
        return
    assert not is_proved or certificate.upper == good.upper
