"""Loading a certificate from a file, within the limits on the size of such a file."""

from orientable.certificates import AnyCertificate, certificate_from_dict
from orientable.certificates.centres import CentreCertificate
from orientable.certificates.theorems import TheoremCertificate
from orientable.common.errors import LimitError
from orientable.formats.json_and_npy import parse_json

from .file_access import PathLike, decode, read_bytes
from .sequence_files import named
from .track_format import FORMAT, field

# Far less than for other files, since each of a certificate's words is parsed into an object.
MAX_CERTIFICATE_BYTES = {TheoremCertificate.FORMAT: 2**24, CentreCertificate.FORMAT: 2**26}
MAX_LISTS = 2**22  # in a certificate, since parsing each takes about a hundred bytes


def load_certificate(path: PathLike) -> AnyCertificate:
    """Read a certificate, which is the proof of a bound on the period, from a file.

    Loading does not check the proof. Call the certificate's method `check` to do that.

    Parameters
    ----------
    path : str or path
        A JSON file that holds either a certificate, or a saved track that has one.

    Returns
    -------
    Certificate, CentreCertificate or TheoremCertificate
        A `Certificate` is an upper bound for one q and n, and a `CentreCertificate` has a lower
        bound too. A `TheoremCertificate` is about infinitely many q at one order, as are those
        that `orientable.proofs_check.find_formula` gives.

    Raises
    ------
    InputError
        If the file holds no certificate, or a malformed one.
    LimitError
        If the certificate is too large. The file of a theorem may take 16 MiB, and that of a
        `CentreCertificate` 64 MiB.
    OSError
        If the file cannot be opened.

    Examples
    --------
    No orientable sequence of order 3 over Z_4 has a period above 20.

    >>> save(generate(q=4, n=3), "track.json")
    >>> load_certificate("track.json").proved_bound()
    20
    """
    data = read_bytes(path)
    with named(path):
        _require_small_certificate(data)
        document = parse_json(decode(data))
        if isinstance(document, dict) and document.get("format") == FORMAT:
            letters = {"alphabet": document.get("alphabet")}
            document = field(document, "certificate", dict) | letters
        return certificate_from_dict(document)


def _require_small_certificate(data: bytes) -> None:
    """The limits that apply before the JSON is parsed."""

    def names(name: str) -> bool:
        return f'"{name}"'.encode() in data.replace(b"\0", b"")  # the same in UTF-16

    for name, most in MAX_CERTIFICATE_BYTES.items():
        if len(data) > most and names(name) and not names(FORMAT):
            raise LimitError(f"it is past the limit of {most >> 20} MiB, uncompressed, for {name}")
    if data.count(b"[") + data.count(b"{") > MAX_LISTS:
        raise LimitError(f"a certificate may hold at most {MAX_LISTS:,} lists and objects")
