"""The command `maximum`, which gives the longest period for one q and n, or two bounds on it."""

from dataclasses import fields
from typing import Annotated

import typer

from orientable.algebra.mirrors import kind_name
from orientable.common.limits import alphabet_size, order
from orientable.constructions.generating.method_base import Job
from orientable.io.file_access import require_writable
from orientable.io.save_and_load import save
from orientable.maxima.longest_period import maximum_for

from ..options import Acyclic, Json, KindName, N, Q, print_json, progress, say


def maximum(
    q: Q,
    n: N,
    kind: KindName = None,
    acyclic: Acyclic = False,
    certificate: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="Match the centres even where a theorem gives the answer, and write the proof "
            "of both bounds to this .json or .json.gz file, for check-certificate to check.",
        ),
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(help="Stop searching after this many seconds, and give the bounds so far."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Give the longest period at order n, or two bounds on it.

    The answer comes from a theorem, from the solver, or from a cheapest matching
    of the centres, which are the words that equal their own mirror. That works
    for up to 2^18 centres (binary order 36), where it takes a minute or two. For
    larger q and n, or with --time-limit 0, the command compares a construction
    with an upper bound by counting.

    Examples:
      orientable maximum -q 2 -n 20
      orientable maximum -q 3 -n 12 --certificate proof.json
    """
    q, n, kind = alphabet_size(q), order(n), kind or "orientable"
    if certificate is not None:
        require_writable(certificate)
    with progress() as show:
        job = Job(q=q, n=n, kind=kind, acyclic=acyclic, time_limit=time_limit, progress=show)
        best = maximum_for(job, "auto" if certificate is None else "centres")
    if as_json:
        names = [each.name for each in fields(best) if each.name != "certificate"]
        print_json({name: getattr(best, name) for name in names} | {"kind": kind_name(best.kind)})
    else:
        print(best)
    if certificate is not None and best.certificate is not None:
        save(best.certificate, certificate)
        say(f"wrote {certificate}, which proves that {best.certificate.claim}")
    if best.interrupted:
        raise KeyboardInterrupt
