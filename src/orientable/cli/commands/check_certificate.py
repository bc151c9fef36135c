"""The command `check-certificate`, which checks the proof of a bound again."""

from typing import Any

import typer

from orientable.certificates.centres import CentreCertificate
from orientable.certificates.potentials import Certificate
from orientable.certificates.theorems import TheoremCertificate
from orientable.io.save_and_load import load_certificate

from ..options import File, Json, print_json


def check_certificate(file: File, as_json: Json = False) -> None:
    """Check a saved proof of a bound on the period, in exact arithmetic.

    FILE is a certificate from 'generate --certificate' or 'maximum --certificate',
    a saved .json track that includes one, or a theorem in q from 'formula
    --certificates'. The exit status is 1 if the certificate does not prove what
    it claims. A long list of avoided words is cut short, and --json gives them all.

    Examples:
      orientable generate -q 4 -n 3 --certificate proof.json
      orientable check-certificate proof.json
    """
    certificate = load_certificate(file)
    if isinstance(certificate, TheoremCertificate):
        about = {name: getattr(certificate, name) for name in ("n", "kind", "parity", "least")}
        about |= {"lower": str(certificate.lower), "upper": str(certificate.upper)}
        valid = _report_on_claim(certificate, about, as_json)
    elif isinstance(certificate, CentreCertificate):
        names = ("q", "n", "kind", "involution", "lower", "upper")
        about = {name: getattr(certificate, name) for name in names}
        valid = _report_on_claim(certificate, about, as_json)
    else:
        valid = _report_on_bound(certificate, as_json)
    raise typer.Exit(0 if valid else 1)


def _report_on_claim(
    certificate: TheoremCertificate | CentreCertificate, about: dict[str, Any], as_json: bool
) -> bool:
    finding = certificate.check()
    if as_json:
        print_json(about | {"valid": bool(finding), "reason": finding.flaw or None})
    elif finding:
        print(f"proved: {certificate.claim}")
    else:
        print(f"not proved: {finding.flaw}")
    return bool(finding)


def _report_on_bound(certificate: Certificate, as_json: bool) -> bool:
    proved = certificate.proved_bound()
    valid = proved <= certificate.bound
    if as_json:
        names = ("q", "n", "kind", "acyclic", "involution")
        about = {name: getattr(certificate, name) for name in names}
        if certificate.restriction:
            about |= {"max_run": certificate.max_run, "avoid": certificate.avoid}
        if certificate.alphabet:
            about["alphabet"] = certificate.alphabet
        print_json(about | {"bound": proved, "claimed": certificate.bound, "valid": valid})
    else:
        kind = certificate.kind + (
            f" {list(certificate.involution)}" if certificate.involution else ""
        )
        subject = f"{kind}, q = {certificate.q}, n = {certificate.n}"
        if certificate.restriction:
            subject += f", {certificate.restriction}"
        size = "length of an acyclic sequence" if certificate.acyclic else "period"
        verdict = (
            "proved" if valid else f"the claim of {certificate.bound} is not proved, only this"
        )
        print(f"{verdict}: the {size} is at most {proved} ({subject})")
    return valid
