"""Search again for the certificates of the theorems in q, and save those that the checker accepts.

python records/prove.py KIND N [N ...]
"""

import sys
from pathlib import Path

import orientable
from orientable.certificates.theorems import TheoremCertificate
from orientable.constructions.shipped_theorems import file_name
from theorem_search.certificate_search import find_certificate

FOLDER = Path(__file__).resolve().parent.parent / "src/orientable/certificates/proved"


def main(kind: str, orders: list[int]) -> None:
    for n in orders:
        for odd in (True, False):
            certificate = TheoremCertificate.from_dict(find_certificate(kind=kind, n=n, odd=odd))
            if not (finding := certificate.check()):
                raise SystemExit(f"n = {n}, {certificate.parity} q: {finding.flaw}")
            orientable.save(certificate, FOLDER / file_name(kind, n, certificate.parity))
            print(f"proved: {certificate.claim}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    main(sys.argv[1], [int(n) for n in sys.argv[2:]])
