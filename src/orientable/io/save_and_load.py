"""The public functions that load tracks and symbols, and that save tracks and certificates."""

import io
from collections.abc import Iterator

import numpy as np

from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.mirrors import Kind, describe_kind, kind_for, relettered
from orientable.algebra.sequences import Word
from orientable.algebra.symbol_arrays import as_symbols
from orientable.certificates import AnyCertificate
from orientable.common.errors import InputError
from orientable.common.limits import order, require_storable
from orientable.formats.alphabets import size_with
from orientable.formats.pages import Options, listed
from orientable.formats.writing import as_column, as_fasta, as_line
from orientable.positioning import Track
from orientable.positioning.track_description import TrackDescription

from .file_access import PathLike, suffix, write_json, writing
from .sequence_files import named, read
from .track_format import Contents, as_document, contents_of, track_of

_TABLES, _FASTA = (".csv", ".tsv"), (".fasta", ".fa", ".fna", ".fas")


def save(item: Track | AnyCertificate, path: PathLike) -> None:
    """Write a track or a certificate to a file.

    A track is a verified sequence, and a certificate is the proof of a bound on the period. The
    file is written completely or not at all, and replaces any file of the same name.

    Parameters
    ----------
    item : Track, Certificate, CentreCertificate or TheoremCertificate
        What to write. A certificate is always written as JSON.
    path : str or path
        The name of the file, whose extension chooses the format of a track. A .json file keeps the
        parameters, the steps and the certificate, and can hold a track of any length. The other
        formats keep just the symbols: .npy as an array, .csv and .tsv with one symbol in each row,
        .fasta (or .fa, .fna, .fas) as FASTA, and other names as one line of text. A further .gz
        compresses the file.

    Raises
    ------
    InputError
        If the file cannot be written, or a track's file name ends in .pdf, .png, .svg, .xlsx or
        .npz.
    LimitError
        If a track has more than 2^27 symbols, and the format is not .json.

    See Also
    --------
    load, load_certificate : Read the file back.

    Examples
    --------
    >>> from pathlib import Path
    >>> track = Track("0112")
    >>> save(track, "track.txt")
    >>> Path("track.txt").read_text().strip()
    '0112'
    >>> save(track, "track.json")
    >>> load("track.json") == track
    True
    """
    if isinstance(item, AnyCertificate):
        return write_json(path, item.as_dict())
    if not isinstance(item, Track):
        raise InputError(f"a Track or a Certificate can be saved, not a {type(item).__name__}")
    if suffix(path) == ".json":
        return write_json(path, as_document(item))
    return save_stretch(item, path, 0, item.length)


def save_stretch(track: TrackDescription, path: PathLike, start: int, length: int) -> None:
    require_storable(length, "a file of symbols (a .json track has no such limit)")
    require_symbol_format(path)
    with writing(path) as file:
        if suffix(path) == ".npy":
            np.save(buffer := io.BytesIO(), track.stretch(start, length).array)
            file.write(buffer.getbuffer())
        else:
            file.writelines(text.encode() for text in text_of(track, start, length, suffix(path)))


def require_symbol_format(path: PathLike) -> None:
    if suffix(path) in (".pdf", ".png", ".svg", ".xlsx", ".npz"):
        raise InputError(
            f"a sequence is saved as .json, .npy or text, not {suffix(path)}; see draw"
        )


def text_of(track: TrackDescription, start: int, length: int, extension: str = "") -> Iterator[str]:
    """A stretch as pieces of text, in the layout that goes with a file's extension."""
    pieces = (piece.array for piece in track.stream(start, length))
    if extension in _TABLES:
        return as_column(pieces, q=track.q, alphabet=track.alphabet)
    if extension not in _FASTA:
        return as_line(pieces, q=track.q, alphabet=track.alphabet)
    shape = "acyclic sequence" if track.acyclic else "periodic sequence"
    about = f"{describe_kind(track.kind)} {shape}, q={track.q} n={track.n}"
    if (start, length) != (0, track.length):
        about += f", {length} symbols from position {start}"
    header = f"orientable_q{track.q}_n{track.n} {about}"
    return as_fasta(pieces, q=track.q, alphabet=track.alphabet, header=header)


def load(
    path: PathLike,
    *,
    q: int | None = None,
    n: int | None = None,
    kind: Kind | None = None,
    acyclic: bool | None = None,
    alphabet: str | None = None,
    column: str | int | None = None,
    record: str | int | None = None,
    header: bool | None = None,
    read_as: str | None = None,
) -> Track:
    """Read a sequence from a file, verify it, and return it as a `Track`.

    The file may be a .json track that `save` wrote, or may hold symbols in any format that
    `load_symbols` reads. A saved track supplies its own q, n, kind, acyclic and alphabet as the
    defaults, and any certificate of its upper bound is checked again.

    Parameters
    ----------
    path, q, alphabet, column, record, header, read_as
        The file, and how to read it, as for `load_symbols`.
    n : int, optional
        The order. The default is the least order at which the sequence is valid.
    kind : str or Mirror, optional
        The kind of sequence, as for `Track`. The default is "complement" for the bases of DNA or
        RNA, and otherwise "orientable".
    acyclic : bool, optional
        Whether the sequence is finite, with two ends. By default it is periodic.

    Returns
    -------
    Track
        The verified sequence, which can locate any of its windows.

    Raises
    ------
    HypothesisError
        If the sequence is not valid. Use `load_symbols` to read such a sequence.
    InputError
        If the contents are malformed or ambiguous, or a saved track fails its checks.
    OSError
        If the file cannot be opened.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("sequence.txt").write_text("0, 1, 1, 2")
    >>> track = load("sequence.txt")
    >>> track.sequence, track.n
    (Ring('0112', q=3), 3)
    """
    options = file_options(q, alphabet, column, header, read_as)
    found = open_sequences(path, options, record, n=n, kind=kind, acyclic=acyclic)
    with named(path):
        return track_of(_the_only(found))


def load_symbols(
    path: PathLike,
    *,
    q: int | None = None,
    alphabet: str | None = None,
    column: str | int | None = None,
    record: str | int | None = None,
    header: bool | None = None,
    read_as: str | None = None,
) -> Word:
    """Read the symbols in a file, whether or not they form a valid sequence.

    The format is inferred from the contents. Whatever is skipped, joined or inferred on the way is
    logged as a warning of the logger "orientable".

    Parameters
    ----------
    path : str or path
        The name of the file, which may be compressed with gzip, or "-" for standard input.
    q : int, optional
        The size of the alphabet. The default is the q of a saved track or of `alphabet`, or else
        the least q that holds the symbols. Symbols are never reduced mod q.
    alphabet : str, optional
        The letters that stand for the symbols 0, ..., q - 1, such as "ACGT".
    column : str or int, optional
        The column of a table, or the field of a JSON object, that holds the symbols. Give its name,
        or its number from 1.
    record : str or int, optional
        Which sequence to read if the file has several. Give its name, or its number from 1.
    header : bool, optional
        Whether the first line is a header. By default this is inferred from the text.
    read_as : str, optional
        The format, for a file whose text does not show it: "plain" (all one sequence), "lines" (one
        sequence on each line), "table", "list" (in brackets), "printout" (as R or MATLAB prints a
        vector), "fasta", "json" or "npy".

    Returns
    -------
    Word
        The symbols, as a finite sequence. `verify` treats a `Word` as acyclic, so pass it to `Ring`
        if it is one period of a periodic sequence.

    Raises
    ------
    InputError
        If the contents are malformed, or could be read in more than one way.
    OSError
        If the file cannot be opened.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("bases.txt").write_text("GATTACA")
    >>> load_symbols("bases.txt", alphabet="ACGT")
    Word('2033010', q=4)
    """
    found = open_sequences(path, file_options(q, alphabet, column, header, read_as), record)
    with named(path):
        contents = _the_only(found)
    symbols = as_symbols(track_of(contents) if contents.symbols is None else contents.symbols, q=q)
    return Word(symbols, q=contents.q or max(2, int(symbols.max()) + 1))


def file_options(
    q: int | None,
    alphabet: str | None,
    column: str | int | None,
    header: bool | None,
    read_as: str | None,
) -> Options:
    q = size_with(alphabet, q)
    return Options(
        q=q, alphabet=alphabet, column=column, header=header, read_as=read_as, in_file=True
    )


def open_sequences(
    path: PathLike,
    options: Options,
    record: str | int | None,
    *,
    n: int | None = None,
    kind: Kind | None = None,
    acyclic: bool | None = None,
) -> dict[str, Contents]:
    """Each sequence of a file by its name, which is empty if the file gives none."""
    found = read(path, options, record)
    if not isinstance(found, dict):
        q, alphabet = size_with(found.alphabet, options.q), found.alphabet
        kind = kind_for(kind or found.kind, alphabet)
        return {
            name: Contents(symbols, q, n, kind, bool(acyclic), alphabet, None)
            for name, symbols in found.records.items()
        }
    with named(path):
        own = contents_of(found)
        if options.q not in (None, own.q):
            raise InputError(f"the track has q = {own.q}, but q = {options.q} was given")
        alphabet = options.alphabet or own.alphabet
        asked = own._replace(
            n=own.n if n is None else order(n),
            kind=kind_for(kind, alphabet) if kind else relettered(own.kind, own.alphabet, alphabet),
            acyclic=own.acyclic if acyclic is None else acyclic,
            alphabet=alphabet,
        )
        if (asked.n, asked.kind, asked.acyclic) == (own.n, own.kind, own.acyclic):
            return {"": asked}
        if own.symbols is None:
            raise InputError("n, kind and acyclic cannot be changed for a track too long to store")
        return {"": asked._replace(saved=None)}  # its steps and its bound are about something else


def open_word_set(
    path: PathLike, options: Options, record: str | int | None, n: int | None
) -> WordSet:
    """The set whose words are the sequences of a file. By default n is the length of the first."""
    found = list(open_sequences(path, options, record).values())
    with named(path):
        if found[0].saved:
            raise InputError("it is a saved track, and not a list of words")
        words = [np.asarray(contents.symbols) for contents in found]
        q = found[0].q or max(2, *(int(word.max()) + 1 for word in words))
        return WordSet(words, q=q, n=len(words[0]) if n is None else n)


def _the_only(found: dict[str, Contents]) -> Contents:
    if len(found) > 1:
        names = listed([repr(name) for name in found])
        raise InputError(f"it holds {len(found)} sequences ({names}): pick one with --record")
    return next(iter(found.values()))
