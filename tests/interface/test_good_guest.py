"""The libraries that we share with the user: left as they were, and usable however they are."""

import os
import signal
import subprocess
import sys
import textwrap
import time

import numpy as np
import pytest

from orientable import Ring, Word, generate
from orientable.algebra import D, linear_complexity, minimal_polynomial
from orientable.constructions.solver import highs
from orientable.proofs_check import conjecture, domains
from support import command, posix_only


def python(code, *, check=True, **environment):
    line = [sys.executable, "-c", textwrap.dedent(code)]
    env = os.environ | environment
    run = subprocess.run(line, env=env, capture_output=True, text=True, check=False)
    assert not check or run.returncode == 0, run.stderr
    return run


@pytest.mark.slow
@pytest.mark.parametrize("order", ["theirs(), ours(), theirs()", "ours(), theirs(), ours()"])
def test_highs_serves_the_user_and_us_in_either_order(order):
    python(f"""
        import highspy, orientable

        def theirs():
            model = highspy.Highs()
            model.setOptionValue("threads", 3)
            model.addVariable(lb=1, ub=2, obj=1)
            assert model.run().name == "kOk"

        def ours():
            assert orientable.generate(q=4, n=2, kind="special", acyclic=True).length == 6

        {order}
    """)


def test_a_status_of_highs_is_never_ignored():
    with pytest.raises(RuntimeError, match="could not set no_such_option"):
        highs.new_model(no_such_option=1)
    model = highs.new_model(presolve="off")
    model.addVariable(lb=-np.inf, obj=1)
    with pytest.raises(RuntimeError, match="kUnbounded"):
        highs.run(model)


@pytest.mark.parametrize("mode", ["jit-lookup", "jit-calculate", "python-calculate"])
def test_a_galois_field_keeps_its_mode(mode):
    import galois

    field = galois.GF(7, compile="python-calculate")
    field.compile(mode)
    with field.repr("power"):
        ring = Ring("0123456", q=7)
        assert (linear_complexity(ring), linear_complexity(Word("0123456", q=7))) == (2, 2)
        assert (D.lift_period(ring), D.rank(q=7, n=3), len(D.kernel(q=7, n=3))) == (7, 2, 1)
        assert (field.ufunc_mode, field.element_repr) == (mode, "power")


@pytest.mark.slow
def test_a_field_that_we_use_first_is_as_galois_would_make_it():
    import galois

    minimal_polynomial(Ring([0, 1, 30], q=31))
    assert galois.GF(31).ufunc_mode == galois.GF(31).default_ufunc_mode


def test_pictures_are_the_same_in_any_style_and_leave_it_alone(tmp_path):
    plots = pytest.importorskip("orientable.plots")
    import matplotlib.style

    from orientable.sweeps import Cell

    track = generate(q=3, n=3)
    cell = Cell(kind="orientable", acyclic=False, q=4, n=3, period=16, upper_bound=20)

    def pictures():
        figures = [plots.strip(track), plots.disc(track), plots.graph(track), plots.periods([cell])]
        for figure in [*figures, plots.lifts(Ring("012", q=3), n=2)]:
            plots.save(figure, tmp_path / "p.png", dpi=50)
            yield (tmp_path / "p.png").read_bytes()

    usual = list(pictures())
    odd = {"savefig.bbox": "tight", "font.size": 30, "text.usetex": True}
    with matplotlib.style.context(["dark_background", odd]):
        before = dict.copy(matplotlib.rcParams)
        assert list(pictures()) == usual
        assert dict.copy(matplotlib.rcParams) == before


@pytest.mark.slow
@pytest.mark.parametrize("backend", ["module://no_such_module", "pdf"])
def test_any_backend_will_do(tmp_path, backend):
    run = python(
        f"""
        import os, orientable
        figure = orientable.plots.strip(orientable.Track("001011"))
        orientable.plots.save(figure, r"{tmp_path}/s.svg")
        import matplotlib
        print(os.environ["MPLBACKEND"], dict.get(matplotlib.rcParams, "backend"))
        """,
        MPLBACKEND=backend,
    )
    assert run.stdout.split()[0] == backend
    assert run.stdout.split()[1] == backend


@pytest.mark.slow
def test_a_page_too_long_for_acrobat_is_reported(tmp_path):
    run = command("draw", "-", "--count", 2600, "-o", tmp_path / "s.pdf", stdin="001011")
    assert (run.returncode, "Acrobat" in run.stderr) == (0, True)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("error", ["EOFError", "ZeroDivisionError", "SystemExit(1)"])
def test_an_internal_fault_is_no_mathematical_no(error):
    code = f"""
        import sys
        from orientable import algebra, cli
        def fail(**_): raise {error}
        algebra.simple_bound = fail
        sys.argv[1:] = ["bound", "-q3", "-n3"]
        cli.main()
    """
    run = python(code, check=False)
    assert (run.returncode, "internal fault" in run.stderr) == (70, True)


@pytest.mark.slow
def test_a_script_that_exits_is_bad_input(tmp_path):
    (tmp_path / "mine.py").write_text("raise SystemExit(1)")
    assert command("check", tmp_path / "mine.py").returncode == 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no full device")
def test_a_full_disk_is_no_mathematical_no():
    with open("/dev/full", "w") as full:
        line = [sys.executable, "-m", "orientable", "bound", "-q3", "-n3"]
        assert (
            subprocess.run(line, stdout=full, stderr=subprocess.PIPE, check=False).returncode == 2
        )


def interrupt_at(stage, times=1):
    """A `progress` that presses Ctrl-C when it first hears of the stage."""
    heard = []

    def progress(message):
        if message.startswith(stage) and not heard:
            heard.append(message)
            for _ in range(times):
                signal.raise_signal(signal.SIGINT)

    return progress


@posix_only
def test_ctrl_c_stops_a_job_of_which_the_solver_is_only_a_part():
    with pytest.raises(KeyboardInterrupt):
        generate(q=2, period=8000, progress=interrupt_at("solving"))

    @conjecture(over=domains.finite(n=[14]))
    def it_is_longest(n):
        return generate(q=2, n=n, progress=interrupt_at("solving")).optimal

    with pytest.raises(KeyboardInterrupt):
        it_is_longest.check()


@posix_only
def test_the_best_so_far_is_marked_and_the_command_still_stops(tmp_path, caplog):
    track = generate(q=2, n=14, progress=interrupt_at("solving"))
    assert (track.interrupted, track.optimal, "Ctrl-C" in caplog.text) == (True, False, True)
    code = f"""
        import contextlib, os, signal, sys
        from orientable import cli
        presses = [signal.SIGINT]
        press = lambda message: presses and os.kill(os.getpid(), presses.pop())
        cli.commands.generate.progress = lambda: contextlib.nullcontext(press)
        sys.argv[1:] = ["generate", "-q2", "-n14", "--certificate", r"{tmp_path}/c.json"]
        cli.main()
    """
    run = python(code, check=False)
    assert (run.returncode, "Ctrl-C" in run.stderr, len(run.stdout) > 1000) == (130, True, True)
    assert not list(tmp_path.iterdir())


@posix_only
def test_a_second_ctrl_c_is_heard_inside_highs():
    with pytest.raises(KeyboardInterrupt):
        generate(q=4, n=6, kind="special", method="optimal", progress=interrupt_at("integer", 2))


@posix_only
def test_a_ctrl_c_that_a_finalizer_drops_comes_again():
    from orientable.common.interrupts import keeping_interrupts

    class Dropper:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    naps = []
    with pytest.raises(KeyboardInterrupt), keeping_interrupts():
        Dropper()
        for _ in range(3000):
            naps.append(time.sleep(0.01))
    assert len(naps) < 3000
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
