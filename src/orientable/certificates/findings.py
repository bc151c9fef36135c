"""The outcome of checking a certificate of any kind."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """The outcome of checking a `Certificate`, a `TheoremCertificate` or a `CentreCertificate`.

    It is true if the claim is proved. A false outcome means that the certificate fails to prove its
    claim, and not that the claim is false.

    Attributes
    ----------
    flaw : str
        Where the proof fails, in words. It is empty if the proof holds.

    Examples
    --------
    >>> from dataclasses import replace
    >>> from orientable.proofs_check import find_formula
    >>> certificate = find_formula(n=2, odd=True).certificate
    >>> bool(certificate.check())
    True
    >>> finding = replace(certificate, dropped=((0, 1),)).check()
    >>> bool(finding), finding.flaw
    (False, 'at q = 3 the set has 0 edges, not 3')
    """

    flaw: str = ""

    def __bool__(self) -> bool:
        return not self.flaw
