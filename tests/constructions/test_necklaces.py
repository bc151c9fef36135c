import pickle
import random
import tracemalloc
from collections import deque
from itertools import islice, pairwise

import numpy as np
import pytest

import naive
from orientable import AbsentError, HypothesisError, InputError, LimitError, Mirror, verify
from orientable.constructions import necklace_ring
from orientable.constructions.necklaces.successor_rules import period_for

# Mitchell and Wild's periods, second-hand, for n = 2, 3, ...
PUBLISHED = {
    "orientable": {
        3: [3, 9, 30, 93, 303, 954, 3006, 9237, 28461],
        4: [4, 20, 88, 404, 1744, 7496, 31000, 127124, 515176],
        5: [10, 50, 280, 1430, 7510, 38000, 193140, 969230, 4868830],
        6: [12, 84, 552, 3564, 22272, 136884, 830772, 5013324, 30163332],
        7: [21, 147, 1134, 8043, 57981, 407778, 2874018, 20138811, 141162147],
        8: [24, 216, 1872, 15672, 128544, 1039632, 8359984, 67011384, 536576400],
    },
    "negative": {
        3: [3, 10, 31, 101, 318, 1002, 3079],
        4: [5, 22, 101, 436, 1874, 7750, 31781],
        5: [10, 56, 286, 1502, 7600, 38628, 193846],
        6: [14, 92, 594, 3712, 22814, 138462, 835554],
        7: [21, 162, 1149, 8283, 58254, 410574, 2876973],
        8: [27, 234, 1959, 16068, 129954, 1044998, 8376423],
    },
}
LARGE = [
    (2, 64, "orientable"),
    (2, 33, "complement"),
    (3, 64, "orientable"),
    (4, 64, "complement"),
    (5, 63, "negative"),
    (12, 21, "orientable"),
    (300, 9, "orientable"),
    (65536, 8, "negative"),
]


def involutions(q):
    """Reversal, negation, complement, and one at random with each number of swapped pairs."""
    found = [list(range(q)), [-a % q for a in range(q)], list(range(q))[::-1]]
    for pairs in range(1, q // 2 + 1):
        image, shuffled = list(range(q)), random.Random(pairs).sample(range(q), q)
        for a, b in zip(shuffled[:pairs], shuffled[pairs:], strict=False):
            image[a], image[b] = b, a
        found.append(image)
    return sorted(set(map(tuple, found)))


def small_cases(q, most_words):
    for image in involutions(q):
        least = 1 if image != tuple(range(q)) else 6 if q == 2 else 2
        for n in range(least, 20):
            if q**n <= most_words:
                yield image, n


def mirrored(word, image):
    return tuple(image[a] for a in reversed(word))


def usable_words(image, n):
    """Those that are on the ring or on its mirror."""
    q = len(image)
    if q > 2 and image == tuple(range(q)):
        below = usable_words(tuple(-a % q for a in range(q)), n - 1)
        return {w for w in naive.words(q, n) if tuple((b - a) % q for a, b in pairwise(w)) in below}
    return {w for w in naive.words(q, n) if mirrored(w, image) not in naive.rotations(w)}


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 7, 8, 9, 12])
def test_the_ring_and_its_mirror_hold_each_usable_word_once(q):
    for image, n in small_cases(q, 8200):
        ring = necklace_ring(q=q, n=n, kind=Mirror(image))
        windows, usable = naive.windows(list(ring), n), usable_words(image, n)
        assert ring.period == len(ring) == len(usable) // 2
        assert sorted(windows + [mirrored(w, image) for w in windows]) == sorted(usable)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 9])
def test_in_and_successor_on_every_word(q):
    for image, n in small_cases(q, 750):
        ring = necklace_ring(q=q, n=n, kind=Mirror(image))
        following = {w[:-1]: w[-1] for w in naive.windows(list(ring), n + 1)}
        for word in naive.words(q, n):
            assert (word in ring) == (word in following)
            if word in following:
                assert ring.successor(word) == following[word]
            else:
                with pytest.raises(AbsentError, match="not in the sequence"):
                    ring.successor(word)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [(2, n, "orientable") for n in range(14, 21)]
    + [(2, 18, "complement"), (3, 12, "negative"), (4, 9, "complement"), (257, 2, "negative")]
    + [(3, 13, "orientable"), (4, 9, "orientable"), (6, 7, "orientable"), (30, 4, "orientable")],
)
def test_longer_rings_are_valid(q, n, kind):
    assert verify(necklace_ring(q=q, n=n, kind=kind), n=n, kind=kind)


def binary_parent(necklace):
    """Gabrić and Sawada's rule as it is stated: the place to flip, or None for the root."""
    ones = [i for i, bit in enumerate(necklace) if bit]
    last_zero = max(i for i, bit in enumerate(necklace) if not bit)
    for place in ones[0], ones[-1], last_zero:
        word = (*necklace[:place], 1 - necklace[place], *necklace[place + 1 :])
        if min(naive.rotations(word)) < min(naive.rotations(word[::-1])):
            return place
    return None


@pytest.mark.parametrize("n", range(6, 14))
def test_the_binary_joints_are_those_of_the_stated_rule(n):
    taken = [
        w for w in naive.words(2, n) if w == min(naive.rotations(w)) < min(naive.rotations(w[::-1]))
    ]
    root, *others = taken
    assert (root, binary_parent(root)) == ((0,) * (n - 4) + (1, 0, 1, 1), None)
    stems = {naive.rotations(w)[binary_parent(w)][1:] for w in others}
    windows = naive.windows(list(necklace_ring(q=2, n=n)), n + 1)
    assert {w[1:-1] for w in windows if w[0] != w[-1]} == stems


@pytest.mark.parametrize("kind", PUBLISHED)
def test_the_published_periods(kind):
    for q, periods in PUBLISHED[kind].items():
        orders = range(2, 2 + len(periods))
        assert [necklace_ring(q=q, n=n, kind=kind).period for n in orders] == periods


def test_the_binary_periods_of_gabric_and_sawada():
    assert [necklace_ring(q=2, n=n).period for n in (8, 12)] == [48, 1530]


def test_periods_at_the_limits():
    # At a prime order, only the constant necklaces have a shorter period.
    symmetric_words = 1021 * (2**511 - 2) + 2
    assert necklace_ring(q=2, n=1021).period == (2**1021 - symmetric_words) // 2
    assert necklace_ring(q=4, n=1023, kind="complement").period == 4**1023 // 2
    period = necklace_ring(q=np.int64(65536), n=np.int64(1024)).period
    assert type(period) is int
    assert 0 < 65536**1024 - 2 * period < 1024 * 65536**514


@pytest.mark.parametrize(("q", "n", "kind"), LARGE)
def test_samples_of_a_stream_at_a_high_order(q, n, kind):
    ring = necklace_ring(q=q, n=n, kind=kind)
    symbols = list(islice(ring, 140_000))
    assert verify(symbols, q=q, n=n, kind=kind, acyclic=True)
    for i in [0, 2**16 - 1, *random.Random(n).sample(range(139_000), 60)]:
        window = symbols[i : i + n]
        assert window in ring
        assert naive.images(window, q, kind)[0] not in ring
        assert ring.successor(window) == symbols[i + n]


@pytest.mark.parametrize(("q", "n", "kind"), LARGE)
def test_compiled_and_plain_agree_far_from_the_root(q, n, kind):
    ring, choose = necklace_ring(q=q, n=n, kind=kind), random.Random(q)
    for _ in range(5):
        word = [choose.randrange(q) for _ in range(n)]
        (mirror,) = naive.images(word, q, kind)
        assert (word in ring) != (mirror in ring)
        window = np.array(word if word in ring else mirror)
        plain, compiled = (ring._rule.after(window, 300, work) for work in (0, 2**40))
        assert plain.tolist() == compiled.tolist()
        assert all(w in ring for w in naive.windows(plain.tolist(), n, acyclic=True)[::20])


def test_a_longer_read_is_checked_in_full():
    ring = necklace_ring(q=3, n=4)
    symbols = list(ring)
    assert symbols * 3 in ring
    for word in naive.words(3, 6):
        assert (word in ring) == (word in naive.windows(symbols, 6))


def test_the_stream_takes_constant_memory():
    ring = necklace_ring(q=4, n=64, kind="complement")
    deque(islice(ring, 1000), maxlen=0)  # compiles

    def peak(count):
        tracemalloc.start()
        try:
            deque(islice(ring, count), maxlen=0)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(3_000_000) < peak(300_000) + 100_000


def test_binary_kinds_with_one_mirror_are_one_ring():
    rings = [list(necklace_ring(q=2, n=9, kind=k)) for k in ("orientable", "negative", "special")]
    assert rings[0] == rings[1] == rings[2]


def test_it_is_a_value():
    ring = necklace_ring(q=3, n=70, kind=Mirror([1, 0, 2]))
    assert ring == eval(repr(ring)) == pickle.loads(pickle.dumps(ring))
    assert len({ring, eval(repr(ring)), necklace_ring(q=3, n=70)}) == 2
    assert ring


@pytest.mark.parametrize(
    ("arguments", "error", "reason"),
    [
        ({"q": 3, "n": 5, "kind": "special"}, HypothesisError, "special sequences have two"),
        ({"q": 2, "n": 5}, HypothesisError, "at least 6"),
        ({"q": 3, "n": 1}, HypothesisError, "at least 2"),
        ({"q": 3, "n": 5, "kind": "window"}, InputError, "not generated"),
        ({"q": 3, "n": 5, "kind": "dna"}, InputError, "kind must be one of"),
        ({"q": 3, "n": 5, "kind": Mirror([1, 0])}, InputError, "over Z_2"),
        ({"q": 1, "n": 5}, InputError, "q must be at least 2"),
        ({"q": 3, "n": 5.0}, InputError, "n must be an integer"),
        ({"q": 3, "n": 1025}, LimitError, "limit of 1024"),
    ],
)
def test_refusals(arguments, error, reason):
    with pytest.raises(error, match=reason):
        necklace_ring(**arguments)


def test_bad_windows():
    ring = necklace_ring(q=3, n=4)
    for window, reason in ("012", "not 3"), ("01201", "not 5"), ([0, 1, 2, 3], "out of range"):
        with pytest.raises(InputError, match=reason):
            ring.successor(window)
    with pytest.raises(InputError, match="at least n = 4"):
        assert "012" in ring


def test_a_huge_ring_is_not_read_into_memory_by_accident():
    ring = necklace_ring(q=2, n=80)
    with pytest.raises(LimitError, match="the necklace sequence would hold"):
        verify(ring, n=80)
    with pytest.raises(OverflowError, match="period"):
        list(ring)


def test_the_lifted_rule_is_no_shorter_than_joining_the_necklaces_that_differ_from_their_reverses():
    for q in range(3, 31):
        for n in range(2, 61):
            assert necklace_ring(q=q, n=n).period >= period_for(Mirror(range(q)), n)
