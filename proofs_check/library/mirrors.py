"""Lemmas that are stated and proved once, for the reverse and for the negated reverse alike."""

import functools
from collections.abc import Callable
from typing import Any

from ..logic.definitions import (
    is_centred,
    mirrored_window,
    no_mirror,
    period,
    reflected,
    run_at,
)
from ..logic.kinds import MIRRORS
from ..logic.notions import defined
from ..logic.quantifiers import forall, implies
from ..logic.sentences import Sentence, annotated
from ..logic.sequences import Periodic
from ..logic.values import Integer, Proposition, Residue, all_of
from ..proving.arguments import Argument, Cited
from ..proving.lemmas import Lemma, Script
from .background import LIBRARY
from .periods import same_place


class MirrorLemma:
    """Two lemmas, whose first parameter is the mirror "orientable" or "negative"."""

    def __init__(self, function: Callable[..., Proposition]) -> None:
        def version(mirror: str) -> Lemma:
            claim = functools.wraps(function)(functools.partial(function, mirror))
            sentence = Sentence.read(claim, annotated(function, skipping=1))
            return Lemma(function.__name__, sentence, LIBRARY, mirror=mirror)

        self.versions = {mirror: version(mirror) for mirror in MIRRORS}

    def prove(self, script: Script) -> Script:
        for lemma in self.versions.values():
            lemma.prove(script)
        return script

    def at(self, mirror: str, *values: Any) -> Cited:
        return self.versions[mirror].at(*values)


@MirrorLemma
def reflections_are_short(
    mirror: str, s: Periodic, n: Integer, i: Integer, j: Integer, length: Integer
) -> Any:
    """A valid ring holds no word and its mirror of n symbols, nor of a whole period."""
    hypotheses = no_mirror(s, s, n, mirror) & mirrored_window(s, i, s, j, length, mirror)
    return implies(hypotheses, (length < n) & (length < period(s)))


@reflections_are_short.prove
def _(
    p: Argument, mirror: str, s: Periodic, n: Integer, i: Integer, j: Integer, length: Integer
) -> None:
    given, m, last = p.last, period(s), j + length - 1
    longer = mirrored_window(s, i, s, j + length - n, n, mirror)
    p.have(~longer, no_mirror(s, s, n, mirror).at(i, j + length - n))
    with p.case(length >= n):
        p.have(longer, given)
    with p.case(length >= m), p.proving(longer) as k:
        p.use(same_place.at(s, i + k, i + k % m))
        p.use(same_place.at(s, last - k, last - k % m))
        p.have(p.aim, given.at(k % m))


@defined("{s} is mirrored for {reach} symbols on either side of the {length} from {start}")
def reflects(
    s: Periodic, start: Integer, length: Integer, reach: Integer, mirror: str
) -> Proposition:
    return forall(
        lambda y: s[start - 1 - y] == reflected(s[start + length + y], mirror), below=reach
    )


@MirrorLemma
def round_a_run(mirror: str, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer) -> Any:
    """A run of a symbol that the mirror fixes is a centre just if its two sides are mirrored."""
    hypotheses = all_of(run_at(s, a, r, t), reflected(a, mirror) == a, t >= 0, e >= 0)
    whole = mirrored_window(s, r - e, s, r - e, 2 * e + t, mirror)
    sides = reflects(s, r, t, e, mirror)
    return implies(hypotheses, (sides == whole) & (is_centred(s, r, t, 2 * e + t, mirror) == whole))


@round_a_run.prove
def _(
    p: Argument, mirror: str, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer
) -> None:
    sides, whole = p.parts_of(p.goal)[0].sides
    centred, run = is_centred(s, r, t, 2 * e + t, mirror), run_at(s, a, r, t)
    with p.case(whole), p.proving(sides) as y:
        p.have(p.aim, whole.at(e - 1 - y))
    with p.case(sides), p.proving(whole) as k:
        inside = run.at(k - e), run.at(t - 1 - k + e)
        p.have(p.aim, sides.at(e - 1 - k), sides.at(k - e - t), inside)
    p.have(centred == whole, centred)
