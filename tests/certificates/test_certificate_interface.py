"""What holds for every kind of certificate, tried on a saved file of each format and version."""

import json

import pytest

from orientable import InputError, load_certificate, save
from orientable.certificates import certificate_from_dict
from support import ROOT, command

NAMES = ["certificate-v1", "certificate-v2", "certificate-v3", "centres-v1", "theorem-v1"]
each_file = pytest.mark.parametrize(
    "path", [ROOT / f"tests/data/{x}.json" for x in NAMES], ids=NAMES
)


@each_file
def test_a_file_is_read_checked_and_written_again(path, tmp_path):
    certificate, data = load_certificate(path), json.loads(path.read_text())
    assert certificate.check()
    assert certificate.as_dict() == data
    save(certificate, tmp_path / "copy.json")
    assert load_certificate(tmp_path / "copy.json").as_dict() == data


@each_file
def test_another_format_or_version_is_refused(path):
    data = json.loads(path.read_text())
    with pytest.raises(InputError, match="version 9"):
        certificate_from_dict(data | {"version": 9})
    with pytest.raises(InputError, match="not a certificate"):
        certificate_from_dict(data | {"format": []})
    with pytest.raises(InputError, match="it lacks"):
        load_certificate(path).from_dict(data | {"format": "other"})


@pytest.mark.slow
@each_file
def test_the_command_prints_the_claim(path):
    assert command("check-certificate", path).stdout == f"proved: {load_certificate(path).claim}\n"
    report = json.loads(command("check-certificate", path, "--json").stdout)
    assert (report["valid"], report["reason"]) == (True, None)


@pytest.mark.slow
def test_the_command_gives_the_bound_that_is_proved_instead(tmp_path):
    true = load_certificate(ROOT / "tests/data/certificate-v1.json")
    (path := tmp_path / "false.json").write_text(json.dumps(true.as_dict() | {"bound": 1}))
    run = command("check-certificate", path)
    assert run.stdout == f"not proved: the certificate proves the bound {true.bound}, not 1\n"
    report = json.loads(command("check-certificate", path, "--json").stdout)
    assert (run.returncode, report["bound"], report["claimed"]) == (1, true.bound, 1)
