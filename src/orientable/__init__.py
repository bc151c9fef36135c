"""Generate, verify and decode orientable sequences over Z_q.

A periodic sequence over Z_q is orientable of order n if each n-tuple occurs at most once in a
period, reading in either direction. So a sensor that sees any n consecutive symbols, which we call
a window, can tell both where it is and which way it is reading. The package follows "Orientable
sequences over non-binary alphabets", by Alhakim, Mitchell, Szmidt and Wild (arXiv:2407.14866).
Numbers such as Definition 3.3, which defines these sequences, refer to that paper.

The everyday names are in `orientable` itself. `generate` constructs a sequence, and returns it as a
`Track`, which can locate any window. `verify` tests a sequence of your own, `maximum` finds the
greatest possible period, and `save` and `load` write and read files. A `Ring` is a periodic
sequence, given by one period, and a `Word` is a finite sequence. Positions start at 0.

The other public modules are these:

orientable.algebra
    The paper's definitions: sequences, weights and runs, the de Bruijn graph, Lempel's homomorphism
    D and its relatives, and upper bounds on the period.
orientable.constructions
    Each construction by itself: the paper's recursions, joining and stitching, sequences made from
    necklaces, and the search for a longest sequence.
orientable.proofs_check
    Proves, tests or refutes the paper's statements, and statements of your own. Its modules
    `logic`, `domains` and `strategies` give the language for theorems, the ranges of cases to test,
    and random cases for the Hypothesis library.
orientable.sweeps
    Tables of the longest period for many q and n, beside the published figures.
orientable.plots
    Discs and strips to print, and diagrams. This module needs Matplotlib.

A name is public if it is in the `__all__` of `orientable` or of one of these modules. The same
tools are available in a shell: see `orientable --help`.

Examples
--------
Construct a longest orientable sequence of order 3 over Z_3.

>>> import orientable
>>> track = orientable.generate(q=3, n=3)
>>> track.sequence, track.optimal
(Ring('001120122', q=3), True)

The window at position 2 is 112, so a sensor that reads 211 is there, and is reading backward.

>>> print(track.locate("112"))
2 forward
>>> print(track.locate("211"))
2 backward

A sequence that contains a palindrome of length n is not orientable of order n.

>>> print(orientable.verify("0102", q=3, n=3).collision)
window 010 at position 0 is its own reverse
"""

import importlib
from types import ModuleType

from .algebra import Certificate, Mirror, Report, Ring, Word, verify
from .certificates.base import Finding
from .certificates.centres import CentreCertificate
from .certificates.theorems import TheoremCertificate
from .common.errors import (
    AbsentError,
    AmbiguousError,
    HypothesisError,
    ImpossibleError,
    InputError,
    LimitError,
    NotFoundError,
    OrientableError,
)
from .generation import generate
from .io.certificate_files import load_certificate
from .io.save_and_load import load, load_symbols, save
from .maxima.longest_period import Maximum, maximum
from .positioning import Fix, Fixes, Track

__all__ = [
    "AbsentError",
    "AmbiguousError",
    "CentreCertificate",
    "Certificate",
    "Finding",
    "Fix",
    "Fixes",
    "HypothesisError",
    "ImpossibleError",
    "InputError",
    "LimitError",
    "Maximum",
    "Mirror",
    "NotFoundError",
    "OrientableError",
    "Report",
    "Ring",
    "TheoremCertificate",
    "Track",
    "Word",
    "generate",
    "load",
    "load_certificate",
    "load_symbols",
    "maximum",
    "save",
    "verify",
]


def __getattr__(name: str) -> ModuleType:
    """The modules that are slow to import are imported when they are first used."""
    if name not in ("plots", "proofs_check", "sweeps"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__name__}.{name}")
