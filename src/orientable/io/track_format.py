"""The JSON format of a saved track: writing it, and checking its claims on loading."""

import math
import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from orientable.algebra.homomorphisms.morphisms import A, D_beta, Morphism, linear_morphism
from orientable.algebra.mirrors import BasePairing, Kind, Mirror, kind_for, kind_name, mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import SymbolsLike, as_symbols
from orientable.certificates.centres import CentreCertificate
from orientable.certificates.potentials import Certificate
from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, order
from orientable.common.messages import notify
from orientable.constructions.construction import CERTIFICATE, Bound, Construction, Step
from orientable.constructions.deadline import Deadline
from orientable.constructions.generating.method_base import Constructed
from orientable.constructions.paper.lempel_recursion import Recursion
from orientable.constructions.pieces.base_sequence import BaseSequence
from orientable.constructions.pieces.pieced_sequence import (
    PiecedSequence,
    digest_of,
    obstacle_to_pieces,
)
from orientable.constructions.side_conditions import NO_CONDITIONS, Conditions, supported_mirror
from orientable.formats.alphabets import size_with
from orientable.formats.exact_json import states
from orientable.formats.writing import to_text
from orientable.positioning import Track

FORMAT = "orientable-track"
VERSIONS = 1, 2, 3  # plain, with conditions, and from the matching of the centres
_TYPES = {int: "an integer", str: "text", bool: "true or false", list: "a list", dict: "an object"}


class Contents(NamedTuple):
    """What a file holds, with the parameters that it and the user give, not yet verified."""

    symbols: SymbolsLike | None  # None for a track that is saved as its pieces or its starter
    q: int | None
    n: int | None
    kind: Kind
    acyclic: bool
    alphabet: str | None
    saved: dict[str, Any] | None


def track_of(contents: Contents) -> Track:
    """Verify what a file holds, with any saved steps, conditions and bound, and make its track."""
    symbols, q, n, kind, acyclic, alphabet, saved = contents
    if symbols is not None:
        track = Track(symbols, q=q, n=n, kind=kind, acyclic=acyclic, alphabet=alphabet)
    if saved is None:
        return track
    starter = Ring(field(saved, "starter", str), q=saved["q"]) if "starter" in saved else None
    steps = field(saved, "steps", list)
    made: Constructed
    if symbols is not None:
        conditions = _conditions(saved, track)
        bound = _bound(saved["certificate"], track, conditions) if "certificate" in saved else None
        made = Construction(
            sequence=track.sequence,
            n=track.n,
            kind=kind,
            steps=tuple(map(_step, steps)),
            starter=starter,
            bound=bound,
            conditions=conditions,
        )
    elif _has_conditions(saved):
        raise InputError("a track with conditions must have its symbols")
    elif saved["version"] == 3:
        made = _pieces(saved, kind)
    elif starter is None or not isinstance(kind, str):
        raise InputError("the track has neither symbols nor the starter of a recursion")
    else:
        first, beta = field(saved, "starter_order", int), field(saved, "beta", int)
        made = Recursion(starter, starter_order=first, n=saved["n"], kind=kind, beta=beta)
        if len(steps) != len(made.steps) or not all(map(_states_step, steps, made.steps)):
            raise InputError("the track's steps are not those that its starter leads to")
    if not states(saved, "period", made.period):
        claimed = saved.get("period_exact", saved.get("period"))
        raise InputError(f"the track claims the period {claimed!r}, but has {made.period}")
    track = Track._of(made, field(saved, "method", str), acyclic, alphabet)
    if not track.stored and field(saved, "sample", str) != _sample(track):
        raise InputError("the track's sample is not among its symbols where it should be")
    return track


def _sample(track: Track) -> str:
    """A window from deep inside, which shows that the recipe still gives the same symbols."""
    return _spelled(track.stretch(track.period * 5 // 7, track.n))


def as_document(track: Track) -> dict[str, Any]:
    """The JSON object for a track, with its symbols or else what they are computed from."""
    summary = track.as_dict()
    is_by_centres = isinstance(
        track._made.bound and track._made.bound.certificate, CentreCertificate
    )
    version = 3 if is_by_centres else 2 if track.conditions else 1
    document: dict[str, Any] = {"format": FORMAT, "version": version, "period": track.period}
    if track.conditions:
        document["conditions"] = track.conditions
    document |= {name: summary[name] for name in ("q", "n", "kind", "acyclic", "method", "steps")}
    if isinstance(track.kind, Mirror):  # never "complement", which means q - 1 - a in a file
        document |= {"kind": kind_name(track.kind), "involution": list(track.kind.involution)}
    if isinstance(track.kind, BasePairing):
        document["pairs_bases"] = True
    if track.alphabet:
        document["alphabet"] = track.alphabet
    if track.starter is not None:
        document["starter"] = _spelled(track.starter)
    if isinstance(track._made, Recursion):
        recipe = {"starter_order": track._made.starter_order, "beta": track._made.beta}
        return document | recipe | {"sample": _sample(track)}
    if isinstance(pieces := track._made, PiecedSequence):
        listed = {"starts": pieces.starts.tolist(), "lengths": pieces.lengths.tolist()}
        document["pieces"] = listed | {"sha256": pieces.digest}
        return document | {"sample": _sample(track), "certificate": pieces.certificate.as_dict()}
    for written, step in zip(document["steps"], track.steps, strict=True):
        if step.morphism:
            written["morphism"] = list(step.morphism.coefficients)
    document["symbols"] = _spelled(track.sequence)
    if track.certificate:
        document["certificate"] = track.certificate.as_dict()
    return document


def _spelled(sequence: Ring | Word) -> str:
    text = to_text(sequence.array, q=sequence.q)
    return f"[{text}]" if sequence.q > 10 else text  # brackets keep a lone 11 from meaning 1, 1


def contents_of(saved: dict[str, Any]) -> Contents:
    """Read the parameters and symbols of a saved track, without yet verifying the sequence."""
    if saved.get("format") != FORMAT:
        if saved.get("format") in ("orientable-certificate", "orientable-centres"):
            raise InputError("this is a certificate, not a sequence: use check-certificate")
        raise InputError(f'this is not a saved track: it lacks "format": "{FORMAT}"')
    if field(saved, "version", int) not in VERSIONS:
        known = ", ".join(map(str, VERSIONS))
        raise InputError(f"the track has version {saved['version']}; this release reads {known}")
    q, n = alphabet_size(field(saved, "q", int)), order(field(saved, "n", int))
    kind = field(saved, "kind", str)
    kind = Mirror(field(saved, "involution", list)) if kind == "custom" else kind
    mirrors_of(kind, q=q)
    alphabet = field(saved, "alphabet", str) if "alphabet" in saved else None
    size_with(alphabet, q)
    if saved.get("pairs_bases") is True and isinstance(kind, Mirror):
        kind = BasePairing(kind.involution)
    elif kind == "complement" and alphabet and not _pairs_by_letter(alphabet):
        (kind,) = mirrors_of(kind, q=q)
        pairs = ", ".join(
            f"{a} with {b}" for a, b in zip(alphabet, alphabet[::-1][: -(-q // 2)], strict=False)
        )
        notify(f"this track pairs {pairs}, which is not how DNA pairs; it is kept as it was made")
    symbols = as_symbols(field(saved, "symbols", str), q=q) if "symbols" in saved else None
    return Contents(symbols, q, n, kind, field(saved, "acyclic", bool), alphabet, saved)


def _pairs_by_letter(alphabet: str) -> bool:
    """Whether a going to q - 1 - a is right for these letters."""
    try:
        return kind_for("complement", alphabet) == "complement"
    except InputError:
        return False


def _has_conditions(saved: dict[str, Any]) -> bool:
    """Such a track has version 2, so that a reader of version 1 cannot ignore its conditions."""
    return bool(saved["version"] == 2)


def _conditions(saved: dict[str, Any], track: Track) -> Conditions:
    if not _has_conditions(saved):
        return NO_CONDITIONS
    if "conditions" not in saved:
        raise InputError("the track has version 2, but lacks the field 'conditions'")
    given = field(saved, "conditions", dict)
    for name in given.keys() - {"max_run", "avoid", "containing", "weight"}:
        raise InputError(f"the track has a condition that this release does not know: {name!r}")
    conditions = Conditions.read(q=track.q, **given)
    conditions = replace(conditions, alphabet=track.alphabet)
    if breach := conditions.breach(track.sequence, supported_mirror(track.kind, track.q)):
        claimed = conditions.describe(track.kind)
        raise InputError(f"the track claims to be one {claimed}, but {breach}")
    return conditions


def _pieces(saved: dict[str, Any], kind: Kind) -> PiecedSequence:
    """The quick checks come first, since the last one runs through the whole base."""
    q, n, listed = saved["q"], saved["n"], field(saved, "pieces", dict)
    if obstacle := obstacle_to_pieces(q, n, kind):
        raise obstacle
    rows = [field(listed, name, list) for name in ("starts", "lengths")]
    for row in rows:
        if set(map(type, row)) != {int} or len(row) != len(rows[0]) or max(map(abs, row)) > q**n:
            raise InputError("the pieces must be two equally long lists of positions and lengths")
    starts, lengths = np.array(rows, dtype=np.int64)
    if digest_of(starts, lengths) != field(listed, "sha256", str):
        raise InputError("the track's pieces are damaged: they do not have the hash that was saved")
    certificate = _centres(field(saved, "certificate", dict), q, n, kind)
    base = BaseSequence(mirrors_of(kind, q=q)[0], n, Deadline())
    return PiecedSequence(base, starts, lengths, kind, certificate)


def _centres(document: Any, q: int, n: int, kind: Kind) -> CentreCertificate:
    certificate = CentreCertificate.from_dict(document)
    own = Mirror(certificate.involution) if certificate.involution else certificate.kind
    if (certificate.q, certificate.n) != (q, n) or mirrors_of(own, q=q) != mirrors_of(kind, q=q):
        raise InputError("the track's certificate is about other sequences")
    if not (finding := certificate.check()):
        raise InputError(f"the track's certificate fails, since {finding.flaw}")
    return certificate


def _bound(document: Any, track: Track, conditions: Conditions) -> Bound:
    """Check a saved certificate, and that it applies to this track, and return its bound."""
    if isinstance(document, dict) and document.get("format") == CentreCertificate.FORMAT:
        if track.acyclic:
            raise InputError("the track's certificate is about other sequences")
        centres = _centres(document, track.q, track.n, track.kind)
        return Bound(centres.upper, CERTIFICATE, centres)
    certificate = Certificate.from_dict(document)
    bound = Bound.certified(certificate)
    kind = Mirror(certificate.involution) if certificate.involution else certificate.kind
    same = (certificate.q, certificate.n, certificate.acyclic) == (track.q, track.n, track.acyclic)
    longest_run = conditions.max_run or math.inf
    same &= certificate.max_run is None or longest_run <= certificate.max_run
    same &= set(certificate.avoid) <= {tuple(word) for word in conditions.avoid}
    if not same or not set(mirrors_of(kind, q=track.q)) <= set(mirrors_of(track.kind, q=track.q)):
        raise InputError("the track's certificate is about other sequences")
    if bound.value > certificate.bound:
        raise InputError(f"the certificate claims {certificate.bound}, but proves {bound.value}")
    return bound


def _step(item: Any) -> Step:
    operation, theorem, kind = (field(item, x, str) for x in ("operation", "theorem", "kind"))
    n, size = field(item, "n", int), field(item, "size", int)
    morphism = _morphism(item) if "morphism" in item else _morphism_named_in(operation)
    return Step(operation, theorem, n, kind, size, morphism=morphism)


def _morphism(item: Any) -> Morphism:
    coefficients = field(item, "morphism", list)
    if not coefficients or any(type(c) is not int for c in coefficients):
        raise InputError("the track's field 'morphism' must be a list of integer coefficients")
    return linear_morphism(coefficients)


def _states_step(item: Any, step: Step) -> bool:
    return field(item, "n", int) == step.n and states(item, "size", step.size)


def field(data: Any, name: str, expected: type) -> Any:
    if not isinstance(data, dict) or name not in data:
        raise InputError(f"the track lacks the field {name!r}")
    if type(data[name]) is not expected:
        raise InputError(f"the track's field {name!r} must be {_TYPES[expected]}")
    return data[name]


def _morphism_named_in(operation: str) -> Morphism | None:
    """The morphism of a step that an older file records only as "lift by D_2, insert ..."."""
    lift = re.search(r"\blift by (?:A|D(?:_(?P<beta>\d{1,5}))?)\b", operation)
    if lift is None:
        return None
    return A if lift[0] == "lift by A" else D_beta(int(lift["beta"] or 1))
