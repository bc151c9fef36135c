"""Writing files, and numbers too large for other programs."""

import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from orientable import InputError, LimitError, Ring, Track, generate, load, save, verify
from orientable.constructions import Construction, all_rings
from orientable.formats.escaping import markdown_text
from orientable.io import file_access
from orientable.proofs_check import conjecture, domains, latex_report
from orientable.sweeps import Cell, format_table
from support import command, posix_only

TRACK = Track("001011")


@posix_only
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_an_open_descriptor_is_written_to_and_not_emptied(tmp_path, name):
    (tmp_path / "link").symlink_to("/dev/stdout")
    (log := tmp_path / "log").write_text("a\n")
    line = [sys.executable, "-m", "orientable", "generate", "-q3", "-n2", "-o", name]
    with open(log, "a") as appending:
        subprocess.run(line, stdout=appending, stderr=subprocess.PIPE, cwd=tmp_path, check=True)
    assert log.read_text() in ("a\n012\n", "a\n021\n")


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as end:
        save(TRACK, pipe)
        assert end.read() == "001011\n"
    assert pipe.is_fifo()


@posix_only
def test_a_replaced_file_keeps_its_symbolic_link_mode_and_owner(tmp_path):
    owner = (1234, 4321) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    (path := tmp_path / "file").write_text("old")
    path.chmod(0o640)
    os.chown(path, *owner)
    (link := tmp_path / "link").symlink_to(path)
    with file_access.writing(link) as file:
        file.write(b"new")
        (folder,) = set(tmp_path.iterdir()) - {path, link}
        assert (path.read_text(), folder.stat().st_mode & 0o077) == ("old", 0)
    status = path.stat()
    assert (path.read_text(), status.st_mode & 0o777) == ("new", 0o640)
    assert (status.st_uid, status.st_gid) == owner
    assert link.is_symlink()
    assert set(tmp_path.iterdir()) == {path, link}


@posix_only
def test_a_file_whose_group_cannot_be_kept_becomes_private(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    (path := tmp_path / "file").write_text("old")
    path.chmod(0o640)
    monkeypatch.setattr(os, "chown", refuse)
    save(TRACK, path)
    assert path.stat().st_mode & 0o777 == 0o600


@posix_only
def test_a_new_file_has_the_usual_mode(tmp_path):
    (usual := tmp_path / "usual").touch()
    save(TRACK, new := tmp_path / "new")
    assert new.stat().st_mode == usual.stat().st_mode


@posix_only
def test_odd_names(tmp_path):
    save(TRACK, long := tmp_path / ("\u5217" * 82 + ".txt"))
    assert load(long) == TRACK
    (tmp_path / "loop").symlink_to("loop")
    for name, cause in (
        ("loop", "symbolic links"),
        ("loop/x", "no folder"),
        ("x" * 300, "too long"),
    ):
        with pytest.raises(InputError, match=cause):
            file_access.require_writable(tmp_path / name)


@posix_only
def test_a_read_only_folder_is_noticed_first():
    with tempfile.TemporaryDirectory() as name:
        (old := Path(name, "old.txt")).write_text("x")
        old.chmod(0o666)
        os.chmod(name, 0o555)
        user = os.geteuid()
        os.seteuid(user or 65534)  # root may write anywhere
        try:
            for path in (old, Path(name, "new.txt")):
                with pytest.raises(InputError, match="permission denied"):
                    file_access.require_writable(path)
        finally:
            os.seteuid(user)
            os.chmod(name, 0o755)


def test_gzip_of_many_members(tmp_path):
    (tmp_path / "s.gz").write_bytes(gzip.compress(b"01") * 1000)
    assert file_access.read_bytes(tmp_path / "s.gz") == b"01" * 1000


def as_doubles(text):
    """What jq and JavaScript make of it."""
    return json.loads(
        text, parse_int=lambda x: int(x) if float(x) < 2**53 else min(float(x), 1.7e308)
    )


@pytest.mark.parametrize("call", [{"q": 2, "n": 64}, {"q": 17, "n": 256}], ids=str)
def test_a_track_survives_a_program_that_has_only_doubles(tmp_path, call):
    save(track := generate(**call), path := tmp_path / "t.json")
    assert json.loads(path.read_text())["period"] == track.period
    document = as_doubles(path.read_text())
    path.write_text(json.dumps(document))
    assert load(path) == track
    path.write_text(json.dumps(document | {"period_exact": str(track.period + 1)}))
    with pytest.raises(InputError, match="claims the period"):
        load(path)


def test_large_integers_are_also_printed_as_strings():
    printed = as_doubles(command("bound", "-q", 3, "-n", 40, "--json").stdout)
    assert printed["simple_exact"] == str((3**40 - 3**20) // 2)
    assert "q_exact" not in printed


def test_numbers_past_pythons_limit_on_digits():
    limit = sys.get_int_max_str_digits()
    assert "period 3" in repr(Track([0, 1, 2], q=2**16, n=1024))
    cells = [Cell(kind="orientable", acyclic=False, q=2**16, n=1024, error="too large")]
    for format in ("text", "csv", "json", "latex", "markdown"):
        assert len(format_table(cells, format)) > 4932
    with pytest.raises(LimitError, match=r"65536\^1024"):
        all_rings(q=2**16, n=1024)
    with pytest.raises(LimitError, match=r"n = about 1.00e\+5000"):
        verify("012", n=10**5000)
    assert sys.get_int_max_str_digits() == limit


def test_markdown_that_would_start_a_block():
    texts = {"~~~ a": r"\~\~\~ a", "- a": r"\- a", "1. a": r"1\. a", "===": r"\===", "2.4": "2.4"}
    assert {text: markdown_text(text) for text in texts} == texts


def test_any_claim_makes_latex_that_compiles(tmp_path):
    def claim(n):
        return n > 0

    every = "".join(map(chr, [*range(1, 0x500), *range(0x2000, 0x2400), 0x5217, 0x1D53D, 0x1F600]))
    claim.__doc__ = "\u03b2 \u2264 x\u2081 " + " ".join(every.split()).replace("", " ")
    report = latex_report([conjecture(over=domains.finite(n=[1]))(claim).check()])
    assert r"\mbox{\ensuremath{\beta}} \mbox{\ensuremath{\leq}} x\mbox{\ensuremath{_1}}" in report
    if not shutil.which("pdflatex"):
        pytest.skip("no pdflatex")
    (tmp_path / "r.tex").write_text(report, "utf-8")
    line = ["pdflatex", "-halt-on-error", "-draftmode", "r.tex"]
    run = subprocess.run(line, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert run.returncode == 0, run.stdout[-1000:]


def test_a_users_invalid_ring_is_bad_input():
    with pytest.raises(InputError, match="a Construction must be valid"):
        Construction(sequence=Ring("0110", q=2), n=3, kind="orientable", steps=())


@pytest.mark.slow
def test_a_range_that_wraps_says_so():
    assert "--period 7" in command("generate", "-q2", "-n5", "--count", 7).stderr
    assert "wraps" in command("show", "-", "--start", 4, "--count", 3, stdin="001011").stderr
    assert "wrap" not in command("generate", "-q2", "-n5", "--count", 6).stderr


def test_a_stitch_too_long_to_store_is_refused_before_solving():
    with pytest.raises(LimitError, match="stitched"):
        generate(q=40, n=6, method="stitch", progress=pytest.fail)
