"""The three kinds of certificate of a bound on the period, and the code that checks them.

==================  ==============================  =============  ===================
Class               Proves                          Its file       Its checker
==================  ==============================  =============  ===================
Certificate         An upper bound at one q and n   potentials.py  potential_checks.py
CentreCertificate   Both bounds at one q and n      centres.py     centre_checks.py
TheoremCertificate  Both, for every q of a parity   theorems.py    theorem_checks.py
==================  ==============================  =============  ===================

Their common interface is in base.py. Each checker uses exact arithmetic, and shares no code with
any search. The pages longest.md, centres.md and every-q.md in docs/mathematics prove that the
checks suffice, under the names that are used here.
"""

from collections.abc import Mapping
from typing import TypeAlias, get_args

from orientable.common.errors import InputError

from .centres import CentreCertificate
from .potentials import Certificate
from .theorems import TheoremCertificate

AnyCertificate: TypeAlias = Certificate | CentreCertificate | TheoremCertificate


def certificate_from_dict(data: object) -> AnyCertificate:
    """Read a certificate of the kind that the field "format" names."""
    kinds: tuple[type[AnyCertificate], ...] = get_args(AnyCertificate)
    for kind in kinds:
        if isinstance(data, Mapping) and data.get("format") == kind.FORMAT:
            return kind.from_dict(data)
    formats = ", ".join(kind.FORMAT for kind in kinds)
    raise InputError(f'this is not a certificate: its "format" must be one of {formats}')
