from collections import Counter
from itertools import product

import pytest

import naive
from orientable import InputError, LimitError
from orientable.constructions import all_rings, count_rings
from orientable.constructions.searches import enumeration


@pytest.mark.parametrize("kind", ["orientable", "negative", "special", "complement"])
@pytest.mark.parametrize(("q", "n"), [(2, 5), (2, 2), (3, 3), (4, 2), (5, 1)])
def test_enumeration_agrees_with_a_naive_search(q, n, kind):
    expected = naive.all_rings(q, n, kind)
    assert sorted(map(tuple, all_rings(q=q, n=n, kind=kind))) == sorted(expected)
    assert count_rings(q=q, n=n, kind=kind) == Counter(map(len, expected))


@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [
        (2, 6, "orientable"),
        (3, 3, "orientable"),
        (5, 2, "orientable"),
        (3, 3, "negative"),
        (4, 2, "negative"),
        (5, 2, "special"),
        (2, 5, "complement"),
        (2, 4, "window"),
        (3, 2, "window"),
        (6, 1, "window"),
    ],
)
def test_counts_up_to_symmetries_agree_with_naive_classes(q, n, kind):
    rings = naive.all_rings(q, n, kind)
    can_translate = q == 2 or kind in ("orientable", "window")
    for reversal, negation, translation in product([0, 1], [0, 1], range(1 + can_translate)):
        moves = list(product([1, -1][: 1 + reversal], [1, -1][: 1 + negation]))
        classes = {
            min(
                naive.necklace([(sign * a + shift) % q for a in s[::step]])
                for (step, sign), shift in product(moves, range(q if translation else 1))
            )
            for s in rings
        }
        named = {"reversal": reversal, "negation": negation, "translation": translation}
        assert count_rings(q=q, n=n, kind=kind, **named) == Counter(map(len, classes))


def test_a_hopeless_count_is_refused_before_its_steps_are_spent(monkeypatch):
    monkeypatch.setattr(enumeration, "MERGED_WALKS", 256)
    with pytest.raises(LimitError, match="would run out of steps"):
        count_rings(q=2, n=8)


def test_counts_do_not_depend_on_how_many_walks_are_merged(monkeypatch):
    monkeypatch.setattr(enumeration, "MERGED_WALKS", 3)
    assert count_rings(q=2, n=4, kind="window") == Counter(
        map(len, naive.all_rings(2, 4, "window"))
    )


def test_the_public_census_counts_rings_up_to_rotation_alone():
    ternary, binary = count_rings(q=3, n=3), count_rings(q=2, n=7)
    assert (max(ternary), ternary[9]) == (9, 8)
    assert (sum(binary.values()), max(binary), binary[36]) == (4788, 36, 336)
    assert count_rings(q=3, n=3, reversal=True)[9] == 4


def test_limits():
    with pytest.raises(LimitError, match="max_steps"):
        count_rings(q=4, n=4, max_steps=1000)
    with pytest.raises(LimitError, match="960 words can be windows"):
        count_rings(q=4, n=5)
    with pytest.raises(LimitError, match="max_steps"):
        list(all_rings(q=4, n=5, max_steps=1000))
    with pytest.raises(InputError, match="translation does not keep"):
        count_rings(q=3, n=2, kind="negative", translation=True)
    with pytest.raises(InputError, match="translation does not keep"):
        all_rings(q=3, n=2, kind="negative", translation=True)
