"""The command `check-certificate`, which checks the proof of a bound again."""

import typer

from orientable.io.certificate_files import load_certificate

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
    report = certificate._report()
    if as_json:
        print_json(report)
    elif report["valid"]:
        print(f"proved: {certificate.claim}")
    else:
        print(f"not proved: {report['reason']}")
    raise typer.Exit(0 if report["valid"] else 1)
