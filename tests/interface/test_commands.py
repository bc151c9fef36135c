import json
import shlex
import signal
import subprocess
import sys

import pytest

import naive
from support import command, posix_only

ORIENTABLE = [sys.executable, "-m", "orientable"]
HEAVY = {
    "sympy",
    "galois",
    "flint",
    "numba",
    "hypothesis",
    "matplotlib",
    "networkx",
    "highspy",
    "z3",
}
HEAVY |= {"loky", "psutil"}


def data(*arguments, **options):
    return json.loads(command(*arguments, "--json", **options).stdout)


@pytest.mark.slow
def test_generate_prints_only_symbols():
    for q, read in ((4, list), (12, str.split)):
        run = command("generate", "-q", q, "-n", 3)
        assert naive.valid(list(map(int, read(run.stdout.strip()))), q, 3)
        assert "longest possible, by certificate" in run.stderr
    assert data("generate", "-q", 4, "-n", 3).items() >= {"period": 20, "optimal": True}.items()
    tape = data("generate", "-q", 2, "-n", 6, "--acyclic")
    assert (tape["length"], tape["upper_bound"], "period" in tape) == (26, 26, False)


@pytest.mark.slow
def test_a_saved_track_and_its_certificate(tmp_path):
    options = "-o", "t.json", "--certificate", "c.json.gz"
    assert command("generate", "-q", 4, "-n", 3, *options, cwd=tmp_path).stdout == ""
    assert data("check-certificate", tmp_path / "c.json.gz")["bound"] == 20
    assert data("verify", tmp_path / "t.json")["valid"]
    read = command("show", tmp_path / "t.json", "--start", 19, "--count", 3).stdout.strip()
    fix = data("locate", tmp_path / "t.json", read[::-1])
    assert (fix["position"], fix["direction"]) == (19, "backward")
    assert command("locate", tmp_path / "t.json", "0", "1", "0").returncode == 1


@pytest.mark.slow
def test_a_certificate_for_another_method(tmp_path):
    path = tmp_path / "c.json"
    assert not data("generate", "-q4", "-n4", "--method=lempel", "--certificate", path)["optimal"]
    assert data("check-certificate", path)["bound"] == 106
    assert data("generate", "-q7", "-n2", "--method=prime")["optimal"]


@pytest.mark.slow
def test_a_track_too_long_to_store(tmp_path):
    run = command("generate", "-q", 2, "-n", 64)
    assert (run.returncode, run.stdout) == (2, "")
    assert "--count" in run.stderr
    assert command("generate", "-q", 2, "-n", 64, "-o", tmp_path / "t.json").returncode == 0
    read = command("generate", "-q", 2, "-n", 64, "--start", 2**62, "--count", 64).stdout
    assert data("locate", tmp_path / "t.json", read)["position"] == 2**62
    assert data("verify", tmp_path / "t.json")["period"] > 0.95 * 2**63


@pytest.mark.slow
def test_verify_finds_the_least_order_and_speaks_the_alphabet():
    assert data("verify", "-", stdin="001011")["n"] == 5
    dna = command("generate", "--alphabet", "ACGT", "-n", 3).stdout
    assert data("verify", "-", "--alphabet", "ACGT", stdin=dna)["period"] == 32
    run = command("verify", "-", "--alphabet", "ACGT", "-n", 4, stdin="ACGTC")
    assert run.returncode == 1
    assert "window ACGT at position 0 is its own reverse complement" in run.stdout


def test_your_own_starter():
    options = "generate", "-q", 3, "-n", 5, "--starter", "-", "--starter-order", 3
    assert data(*options, stdin="0112")["period"] == 40
    assert "weight must be a unit" in command(*options, stdin="012").stderr


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("generate -q 2 -n 4", 1, "proved"),
        ("generate -q 2 -n 7 --period 37", 1, "the most is 36"),
        ("generate -q 1 -n 4", 2, "q must be at least 2"),
        ("generate -n 4", 2, "must be given"),
        ("generate -q 3 -n 100000", 2, "past the limit"),
        ("generate -q 3 -n 1000", 2, "past the limit"),
        ("generate -q 99999 -n 3", 2, "past the limit"),
        ("generate -q 2 -n 40 --method optimal", 2, "past the solver's limit"),
        ("generate -q 3 -n 3 --kind wrong", 2, "kind must be"),
        ("generate -q 3 -n 3 -o nowhere/t.txt", 2, "no folder"),
        ("generate -q 3 -n 3 -o t.json --count 3", 2, "whole track"),
        ("verify missing.txt", 2, "missing.txt: No such file"),
        ("verify .", 2, "Is a directory"),
        ("verify - -q 2", 2, "standard input: line 1, column 3"),
        ("locate - 0", 2, "at least n = 2"),
        ("check-certificate -", 2, "not valid JSON"),
        ("draw - --diameter 5", 2, "does not apply"),
    ],
)
def test_errors_have_a_cause_and_no_traceback(tmp_path, line, status, message):
    run = command(*line.split(), stdin="012", cwd=tmp_path)
    assert (run.returncode, run.stdout) == (status, "")
    assert message in run.stderr
    assert "Traceback" not in run.stderr


@pytest.mark.slow
@pytest.mark.parametrize("interrupt", [False, True])
def test_a_closed_pipe_and_ctrl_c_are_quiet(interrupt):
    line = [*ORIENTABLE, "generate", "-q3", "-n40", "--starter=-", f"--count={10**15}"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*line, "--kind=negative"], **pipes) as child:
        child.stdin.write(b"0112")
        child.stdin.close()
        assert len(child.stdout.read(100)) == 100
        if interrupt:
            child.send_signal(signal.SIGINT)
            child.stdout.read()
        child.stdout.close()
        assert b"Error" not in child.stderr.read()
    assert child.returncode == (130 if interrupt else 141)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_the_tests_hear_ctrl_c_when_they_are_started_in_the_background():
    def as_in_the_background():
        signal.signal(signal.SIGINT, signal.SIG_IGN)

    line = [sys.executable, "-m", "pytest", f"{__file__}::test_a_child_process_hears_ctrl_c"]
    subprocess.run(line, preexec_fn=as_in_the_background, capture_output=True, check=True)


def test_a_child_process_hears_ctrl_c():
    code = "import signal; assert signal.getsignal(signal.SIGINT) is signal.default_int_handler"
    subprocess.run([sys.executable, "-c", code], check=True)


def run_main(before, after, *arguments):
    code = f"import sys, atexit; {before}; atexit.register(lambda: {after})"
    line = [sys.executable, "-c", f"{code}; from orientable.cli import main; main()", *arguments]
    return subprocess.run(line, input="001011", capture_output=True, text=True, check=False)


def test_a_missing_extra_is_named():
    run = run_main("sys.modules['matplotlib'] = None", "0", "draw", "-")
    assert run.returncode == 2
    assert "extra 'plot'" in run.stderr


def test_nothing_heavy_is_imported_to_verify():
    run = run_main("import orientable", "print(*sys.modules)", "verify", "-")
    assert run.stdout.startswith("valid")
    assert not HEAVY & set(run.stdout.split())


def in_a_shell(script, folder):
    line = f'orientable() {{ {shlex.join(ORIENTABLE)} "$@"; }}; {script}'
    return subprocess.run(
        ["sh", "-c", line], cwd=folder, capture_output=True, text=True, check=False
    )


@posix_only
@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "arguments",
    [
        "table -q 3-30 -n 2-4 --format csv --no-cache",
        "generate -q 3 -n 8",
        "generate -q 3 -n 30 --json",
        "draw s.txt",
        "--help",
    ],
)
@pytest.mark.parametrize("unbuffered", ["1", ""])
def test_output_that_is_cut_short_is_a_failure(tmp_path, arguments, unbuffered):
    (tmp_path / "s.txt").write_text("001120122")
    setting = f"export PYTHONUNBUFFERED={unbuffered}"
    ended = in_a_shell(f"{setting}; ulimit -f 1; orientable {arguments} > out", tmp_path)
    assert (ended.returncode, "File too large" in ended.stderr) == (2, True)


@posix_only
@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("redirection", ["2>&-", "2</dev/null", "<&- 2>&-"])
def test_the_result_needs_no_standard_error(tmp_path, redirection):
    ended = in_a_shell(f"orientable generate -q 3 -n 3 {redirection}", tmp_path)
    assert (ended.returncode, ended.stdout) == (0, "001120122\n")
    for mistake in ("verify missing.txt", "generate --wrong"):
        ended = in_a_shell(f"orientable {mistake} {redirection}", tmp_path)
        assert (ended.returncode, ended.stdout) == (2, "")


@posix_only
@pytest.mark.slow
@pytest.mark.parametrize("redirection", ["2>&-", "<&- 2>&-"])
def test_the_workers_need_no_standard_error(tmp_path, redirection):
    line = f"orientable table -q 3 -n 3 --jobs 1 --json --no-cache {redirection}"
    ended = in_a_shell(line, tmp_path)
    assert (ended.returncode, json.loads(ended.stdout)[0]["period"]) == (0, 9)


@posix_only
def test_a_closed_standard_input_is_named(tmp_path):
    ended = in_a_shell("orientable verify - <&-", tmp_path)
    assert (ended.returncode, ended.stderr) == (2, "orientable: standard input is closed\n")
