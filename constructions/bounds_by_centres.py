"""Running the search by centres, and turning what it finds into a checked certificate."""

from dataclasses import replace

from orientable.algebra.bounds import count_centres
from orientable.algebra.mirrors import Kind, Mirror, kind_name, mirrors_of
from orientable.certificates.base import FlawError
from orientable.certificates.centre_checks import DisconnectedError
from orientable.certificates.centres import MAX_CENTRES, MAX_WORDS, CentreCertificate
from orientable.common.errors import HypothesisError, LimitError
from orientable.common.limits import in_brief

from .centre_search.cheapest_matching import CentreSearch
from .deadline import Deadline

ATTEMPTS = 8  # at an optimum that is connected
FEW_CENTRES = 2**12  # with more, a part that is cut off is too small a loss to search again


def obstacle_to_centres(q: int, n: int, kind: Kind, acyclic: bool) -> Exception | None:
    """The error that says why the method does not apply, or None if it does."""
    mirrors = mirrors_of(kind, q=q)
    if acyclic or len(mirrors) != 1:
        refused = "acyclic" if acyclic else "special"
        return HypothesisError(f"the method centres does not apply to {refused} sequences")
    centres = count_centres(q, mirrors[0].count_fixed(n=1), n)
    if centres > MAX_CENTRES:
        return LimitError(
            f"q = {q} and n = {n} have {in_brief(centres)} centres, "
            f"past the limit of 2^18 = {MAX_CENTRES} for the method centres"
        )
    if q**n > MAX_WORDS:
        return LimitError(f"q^n = {q}^{n} is past the limit of 2^50 for the method centres")
    return None


def certify_by_centres(q: int, n: int, kind: Kind, deadline: Deadline) -> CentreCertificate:
    """A certificate with the bounds that the checker has found in it.

    The matching ignores connection, so if what it leaves falls into parts, others are tried.
    """
    attempts = []
    for seed in range(ATTEMPTS):
        search = CentreSearch(mirrors_of(kind, q=q)[0], n, deadline, seed)
        search.run()
        deadline.report("checking the certificate")
        try:
            attempts.append(_with_proved_bounds(_certificate_of(search, kind), search))
        except FlawError as flaw:
            raise RuntimeError(f"a fault in orientable: its certificate fails, as {flaw}") from flaw
        is_settled = attempts[-1].lower == attempts[-1].upper
        if is_settled or deadline.expired or search.terminals.centres > FEW_CENTRES:
            break
    return min(attempts, key=lambda certificate: certificate.upper - certificate.lower)


def _certificate_of(search: CentreSearch, kind: Kind) -> CentreCertificate:
    """The dual and the matching as they stand. Their bounds are for the checker to work out."""
    terminals, dual, matched = search.terminals, search.dual, search.matched
    return CentreCertificate(
        q=terminals.q,
        n=terminals.n,
        kind="orientable" if kind == "special" else kind_name(kind),  # the same over Z_2
        involution=kind.involution if isinstance(kind, Mirror) else None,
        lower=0,
        upper=0,
        marked=tuple(terminals.codes[terminals.centres :: 2].tolist()),
        values=tuple(dual.values.tolist()),
        odd_sets=tuple(
            (tuple(sorted(each.members.tolist())), each.weight) for each in dual.odd_sets
        ),
        walks=()
        if matched is None
        else tuple(terminals.spelled(matched.where(matched.length > 0))),
    )


def _with_proved_bounds(certificate: CentreCertificate, search: CentreSearch) -> CentreCertificate:
    certificate = replace(certificate, upper=certificate._proved_upper())
    while search.matched is not None:
        try:
            return replace(certificate, lower=certificate._proved_lower())
        except DisconnectedError as flaw:  # so leave that part out too
            certificate = replace(certificate, walks=certificate.walks + flaw.part)
    return certificate
