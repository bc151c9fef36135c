"""A verdict does not depend on threads, on an earlier failure, or on Ctrl-C."""

import copy
import signal
import subprocess
import sys
import time

import pytest

from orientable.proofs_check import theorem
from orientable.proofs_check.logic import Modulus, Residue, implies
from support import command, posix_only

IN_THREADS = """
from concurrent.futures import ThreadPoolExecutor
from orientable.proofs_check import statement

claims = map(statement, "2.4 3.5-corrected 4.3 4.4 4.6 6.9 6.12 halving D-turn A-turn-odd".split())
with ThreadPoolExecutor(4) as pool:
    print(*pool.map(lambda claim: claim.check().verdict, claims))
print(statement("2.4").check().verdict)
"""
OWN_HANDLER = """
import signal
from orientable.proofs_check import statement
heard = []
signal.signal(signal.SIGINT, lambda *_: heard.append(1))
print(flush=True)
verdict = statement("2.4").check().verdict
signal.signal(signal.SIGINT, signal.SIG_IGN)
print(verdict, len(heard) > 10)
"""
USUAL_HANDLER = """
import signal
from orientable.proofs_check import statement
signal.signal(signal.SIGINT, signal.default_int_handler)
interruptions = 0
while interruptions < 8:
    try:
        print(flush=True)
        while statement("2.4").check():
            pass
        break
    except KeyboardInterrupt:
        interruptions += 1
print(interruptions, statement("2.4").check().verdict)
"""


def started(program):
    return subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, text=True)


@pytest.mark.slow
def test_threads_change_no_verdict():
    with started(IN_THREADS) as run:
        assert run.stdout.read().split() == ["proved"] * 11


@pytest.mark.slow
@posix_only
def test_a_programs_own_handler_hears_ctrl_c_and_the_proof_goes_on():
    with started(OWN_HANDLER) as run:
        run.stdout.readline()
        while run.poll() is None:
            run.send_signal(signal.SIGINT)
            time.sleep(0.02)
        assert run.stdout.read() == "proved True\n"


@pytest.mark.slow
@posix_only
def test_each_ctrl_c_stops_a_check_and_spoils_no_later_one():
    with started(USUAL_HANDLER) as run:
        for _ in range(8):
            assert run.stdout.readline() == "\n"
            time.sleep(0.3)
            run.send_signal(signal.SIGINT)
        try:
            assert run.communicate(timeout=120)[0] == "8 proved\n"
        finally:
            run.kill()


def fermat_for_three():
    @theorem()
    def cubes(q: Modulus, c: Residue):
        return implies(q == 3, c**3 == c)

    return cubes


def by_cases(p, c):
    for value in range(3):
        with p.case(c == value):
            p.have(p.goal)


@pytest.mark.slow
@pytest.mark.parametrize("how", ["script", "using"])
def test_a_claim_is_proved_once_the_lemma_that_it_cites_is(how):
    cubes = fermat_for_three()
    cubes.prove(lambda p, c: p.have(c == 0))

    @theorem(using=[cubes] if how == "using" else [])
    def fifth_powers(q: Modulus, c: Residue):
        return implies(q == 3, c**5 == c)

    if how == "script":
        fifth_powers.prove(lambda p, c: p.use(cubes.at(c)))
    assert fifth_powers.check().goal.startswith("in cubes, which is cited")
    cubes.prove(by_cases)
    assert fifth_powers.check().verdict == "proved"


def test_a_deep_copy_has_a_proof_of_its_own():
    cubes = fermat_for_three()
    cubes.prove(by_cases)
    other = copy.deepcopy(cubes)
    assert other.check() == cubes.check()
    other.prove(lambda p, c: p.have(c == 0))
    assert (cubes.check().verdict, other.check().verdict) == ("proved", "holds")


@pytest.mark.slow
def test_a_check_leaves_only_what_was_asked_for(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from orientable.proofs_check import theorem\n"
        "from orientable.proofs_check.logic import Periodic, weight\n"
        f"@theorem('{'long' * 200}')\n"
        "def negated(s: Periodic):\n"
        "    return weight(-s) == -weight(s)\n"
    )
    assert command("check", "mine.py", "--export", "out", cwd=tmp_path).returncode == 0
    assert {x.name for x in tmp_path.iterdir()} == {"mine.py", "out"}
    assert list((tmp_path / "out").glob("longlong*.smt2"))
