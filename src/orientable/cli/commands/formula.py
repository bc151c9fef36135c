"""The command `formula`, which gives the maximum period at one order as a polynomial in q."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from orientable.certificates.theorems import TheoremCertificate
from orientable.common.errors import InputError, NotFoundError
from orientable.constructions.shipped_theorems import file_name
from orientable.io.save_and_load import save

from ..options import Json, N, print_json, progress, say

if TYPE_CHECKING:
    from orientable.maxima.formulas_in_q import Formula

_FORMATS = ("text", "json", "latex")


def formula(
    n: N,
    kind: Annotated[
        str,
        typer.Option(help="The kind of sequence: orientable, or negative for negative orientable."),
    ] = "orientable",
    format: Annotated[
        str, typer.Option(help="The format of the output: text, json or latex.")
    ] = "text",
    as_json: Json = False,
    certificates: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER",
            help="Write the proofs for odd q and for even q to this folder, for "
            "check-certificate to check.",
        ),
    ] = None,
    max_words: Annotated[
        int,
        typer.Option(
            help="Also compare each formula with the solver at n + 3 values of q, "
            "provided that q^n is at most this for all of them."
        ),
    ] = 2**23,
) -> None:
    """Give the maximum period at order n as a polynomial in q.

    There is one polynomial for odd q and one for even q, and the proof of each
    is checked before it is printed. Where no formula is proved, the command
    prints proved lower and upper bounds instead, and the exit status is 1.

    Example:
      orientable formula -n 3
    """
    from orientable.maxima.formulas_in_q import OpenOrder, find_formula

    format = "json" if as_json else format
    if format not in _FORMATS:
        raise InputError(f"the format must be one of {', '.join(_FORMATS)}, not {format!r}")
    data: dict[str, Any] = {"n": n, "kind": kind, "status": "theorem", "evidence": {}}
    found: Formula | OpenOrder
    for parity in ("odd", "even"):
        try:
            with progress() as show:
                found = find_formula(
                    n=n, odd=parity == "odd", kind=kind, max_words=max_words, progress=show
                )
        except NotFoundError as error:
            say(f"orientable: {error}")
            found = OpenOrder(kind, n, parity)
            data["status"], data[parity] = "open", None
            data["evidence"][parity] = {
                "status": "open",
                "lacks": str(error),
                "proved_lower_bound": str(found.lower),
                "proved_upper_bound": str(found.upper),
                "bound_name": "counting the centres",
            }
        else:
            data[parity], data["evidence"][parity] = str(found.polynomial), _evidence(found)
            if certificates is not None:
                _save_in(certificates, found.certificate)
        if format != "json":
            print(found if format == "text" else found.latex())
    if format == "json":
        print_json(data)
    raise typer.Exit(0 if data["status"] == "theorem" else 1)


def _evidence(found: "Formula") -> dict[str, Any]:
    return {
        "status": "theorem",
        "least": found.least,
        "smaller": [{"q": q, "maximum": period} for q, period in found.smaller],
        "compared": found.compared,
        "proved_lower_bound": str(found.polynomial),
        "proved_upper_bound": str(found.polynomial),
    }


def _save_in(folder: Path, certificate: TheoremCertificate) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    name = file_name(certificate.kind, certificate.n, certificate.parity)
    path = folder / name.removesuffix(".gz")
    save(certificate, path)
    say(f"wrote {path}")
