"""Saving and loading. A saved track or certificate is data, and is checked again on loading."""

import io
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .algebra.certificates import Certificate
from .algebra.mirrors import Kind, Mirror, mirrors_of
from .algebra.sequences import Ring, Word
from .algebra.symbols import SymbolsLike, as_symbols, to_text
from .common.errors import InputError
from .common.limits import alphabet_size, integer, order, require_storable
from .constructions.recursion import Recursion
from .constructions.results import Bound, Construction, Step
from .files import PathLike, parse_json, read_bytes, suffix, write_json, writing
from .formats import size_with
from .positioning import Track
from .reading import decode, named, read

FORMAT, VERSION = "orientable-track", 1
_TYPES = {int: "an integer", str: "text", bool: "true or false", list: "a list", dict: "an object"}


class Contents(NamedTuple):
    """What a file holds, with the parameters that it and the user give, not yet verified."""

    symbols: SymbolsLike | None  # None for a track that is saved as its starter
    q: int | None
    n: int | None
    kind: Kind
    acyclic: bool
    alphabet: str | None
    saved: dict[str, Any] | None


def save(item: Track | Certificate, path: PathLike) -> None:
    """Write a track or a certificate, whole or not at all. A name that ends in .gz is gzipped.

    As .json, a track keeps its parameters, steps and certificate, and may be of any length.
    As .npy, or as text under any other name, it is only its symbols.
    """
    if isinstance(item, Certificate):
        return write_json(path, item.as_dict())
    if not isinstance(item, Track):
        raise InputError(f"a Track or a Certificate can be saved, not a {type(item).__name__}")
    if suffix(path) == ".json":
        return write_json(path, _as_document(item))
    return save_stretch(item, path, 0, item.length)


def save_stretch(track: Track, path: PathLike, start: int, length: int) -> None:
    require_storable(length, "a file of symbols (a .json track has no such limit)")
    require_symbol_format(path)
    with writing(path) as file:
        if suffix(path) == ".npy":
            np.save(buffer := io.BytesIO(), track.stretch(start, length).array)
            file.write(buffer.getbuffer())
        else:
            file.writelines(piece.encode() for piece in text_of(track, start, length))


def require_symbol_format(path: PathLike) -> None:
    if suffix(path) in (".pdf", ".png", ".svg", ".xlsx", ".npz"):
        raise InputError(
            f"a sequence is saved as .json, .npy or text, not {suffix(path)}; see draw"
        )


def text_of(track: Track, start: int, length: int) -> Iterator[str]:
    """The pieces of one line of text."""
    between = " " if track.q > 10 and not track.alphabet else ""
    for k, piece in enumerate(track.stream(start, length)):
        yield between * bool(k) + to_text(piece.array, q=track.q, alphabet=track.alphabet)
    yield "\n"


def load(
    path: PathLike,
    *,
    q: int | None = None,
    n: int | None = None,
    kind: Kind | None = None,
    acyclic: bool | None = None,
    alphabet: str | None = None,
) -> Track:
    """The track in a file of symbols in any common form, or in a saved .json track.

    It is verified, and its certificate is checked again. What is left out comes from a saved
    track, or else is as for `verify`.
    """
    contents = open_sequence(path, q=q, n=n, kind=kind, acyclic=acyclic, alphabet=alphabet)
    with named(path):
        return track_of(contents)


def load_symbols(path: PathLike, *, q: int | None = None, alphabet: str | None = None) -> Word:
    """The symbols in a file, whether or not they are a valid sequence."""
    contents = open_sequence(path, q=q, n=None, kind=None, acyclic=None, alphabet=alphabet)
    symbols = as_symbols(track_of(contents) if contents.symbols is None else contents.symbols, q=q)
    return Word(symbols, q=contents.q or max(2, int(symbols.max()) + 1))


def load_certificate(path: PathLike) -> Certificate:
    """The certificate in a file of its own, or in a saved track. `check` proves its bound."""
    data = read_bytes(path)
    with named(path):
        document = parse_json(decode(data))
        if isinstance(document, dict) and document.get("format") == FORMAT:
            document = _field(document, "certificate", dict)
        return Certificate.from_dict(document)


def open_sequence(
    path: PathLike,
    *,
    q: int | None,
    n: int | None,
    kind: Kind | None,
    acyclic: bool | None,
    alphabet: str | None,
) -> Contents:
    found = read(path, q=q, alphabet=alphabet)
    if not isinstance(found, dict):
        q = size_with(alphabet, q)
        return Contents(found, q, n, kind or "orientable", bool(acyclic), alphabet, None)
    with named(path):
        own = _header(found)
        if q not in (None, own.q):
            raise InputError(f"the track has q = {own.q}, but q = {q} was given")
        own = own._replace(alphabet=alphabet or own.alphabet)
        asked = own._replace(
            n=own.n if n is None else order(n),
            kind=kind or own.kind,
            acyclic=own.acyclic if acyclic is None else acyclic,
        )
        if (asked.n, asked.kind, asked.acyclic) == (own.n, own.kind, own.acyclic):
            return own
        if own.symbols is None:
            raise InputError("a track too long to store has only its own n, kind and shape")
        return asked._replace(saved=None)  # its steps and its bound are about something else


def track_of(contents: Contents) -> Track:
    symbols, q, n, kind, acyclic, alphabet, saved = contents
    if symbols is not None:
        track = Track(symbols, q=q, n=n, kind=kind, acyclic=acyclic, alphabet=alphabet)
    if saved is None:
        return track
    starter = Ring(_field(saved, "starter", str), q=saved["q"]) if "starter" in saved else None
    steps = tuple(_step(item) for item in _field(saved, "steps", list))
    made: Construction | Recursion
    if symbols is not None:
        bound = _bound(saved["certificate"], track) if "certificate" in saved else None
        made = Construction(
            sequence=track.sequence, n=track.n, kind=kind, steps=steps, starter=starter, bound=bound
        )
    elif starter is None or not isinstance(kind, str):
        raise InputError("the track has neither symbols nor the starter of a recursion")
    else:
        first, beta = _field(saved, "starter_order", int), _field(saved, "beta", int)
        made = Recursion(starter, starter_order=first, n=saved["n"], kind=kind, beta=beta)
        if [(s.n, s.size) for s in steps] != [(s.n, s.size) for s in made.steps]:
            raise InputError("the track's steps are not those that its starter leads to")
    if _field(saved, "period", int) != made.period:
        raise InputError(f"the track claims the period {saved['period']}, but has {made.period}")
    track = Track._of(made, _field(saved, "method", str), acyclic, alphabet)
    if not track.stored and _field(saved, "sample", str) != _sample(track):
        raise InputError("the track's sample is not what its starter and beta lead to")
    return track


def _sample(track: Track) -> str:
    """A window from deep inside, which shows that the recipe still gives the same symbols."""
    return _spelled(track.stretch(track.period * 5 // 7, track.n))


def _as_document(track: Track) -> dict[str, Any]:
    summary = track.as_dict()
    document = {"format": FORMAT, "version": VERSION, "period": track.period}
    document |= {name: summary[name] for name in ("q", "n", "kind", "acyclic", "method", "steps")}
    if isinstance(track.kind, Mirror):
        document["involution"] = list(track.kind.involution)
    if track.alphabet:
        document["alphabet"] = track.alphabet
    if track.starter is not None:
        document["starter"] = _spelled(track.starter)
    if isinstance(track._made, Recursion):
        recipe = {"starter_order": track._made.starter_order, "beta": track._made.beta}
        return document | recipe | {"sample": _sample(track)}
    document["symbols"] = _spelled(track.sequence)
    if track.certificate:
        document["certificate"] = track.certificate.as_dict()
    return document


def _spelled(sequence: Ring | Word) -> str:
    text = to_text(sequence.array, q=sequence.q)
    return f"[{text}]" if sequence.q > 10 else text  # brackets keep a lone 11 from meaning 1, 1


def _header(saved: dict[str, Any]) -> Contents:
    if saved.get("format") != FORMAT:
        if saved.get("format") == "orientable-certificate":
            raise InputError("this is a certificate, not a sequence: use check-certificate")
        raise InputError("this JSON is no list of symbols and no track, which -o FILE.json saves")
    if _field(saved, "version", int) != VERSION:
        raise InputError(f"the track has version {saved['version']}; this release reads {VERSION}")
    q, n = alphabet_size(_field(saved, "q", int)), order(_field(saved, "n", int))
    kind = _field(saved, "kind", str)
    kind = Mirror(_field(saved, "involution", list)) if kind == "custom" else kind
    mirrors_of(kind, q=q)
    alphabet = _field(saved, "alphabet", str) if "alphabet" in saved else None
    size_with(alphabet, q)
    symbols = as_symbols(_field(saved, "symbols", str), q=q) if "symbols" in saved else None
    return Contents(symbols, q, n, kind, _field(saved, "acyclic", bool), alphabet, saved)


def _bound(document: Any, track: Track) -> Bound:
    certificate = Certificate.from_dict(document)
    bound = Bound.certified(certificate)
    kind = Mirror(certificate.involution) if certificate.involution else certificate.kind
    same = (certificate.q, certificate.n, certificate.acyclic) == (track.q, track.n, track.acyclic)
    if not same or mirrors_of(kind, q=track.q)[0] not in mirrors_of(track.kind, q=track.q):
        raise InputError("the track's certificate is about other sequences")
    if bound.value > certificate.bound:
        raise InputError(f"the certificate claims {certificate.bound}, but proves {bound.value}")
    return bound.capped_by(Bound.by_formula(track.q, track.n, track.kind, track.acyclic))


def _step(item: Any) -> Step:
    operation, theorem, kind = (_field(item, x, str) for x in ("operation", "theorem", "kind"))
    n, size = (integer(_field(item, name, int), f"a step's {name}") for name in ("n", "size"))
    return Step(operation, theorem, n, kind, size)


def _field(data: Any, name: str, expected: type) -> Any:
    if not isinstance(data, dict) or name not in data:
        raise InputError(f"the track lacks the field {name!r}")
    if type(data[name]) is not expected:
        raise InputError(f"the track's field {name!r} must be {_TYPES[expected]}")
    return data[name]
