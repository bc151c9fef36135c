"""When Numba is imported, when it compiles, what is said, and that no result depends on it."""

import os
import subprocess
import sys
import textwrap
from itertools import islice

import numpy as np
import pytest

from orientable import Ring, generate, verify
from orientable.algebra import block_morphism, linear_morphism
from orientable.algebra.validity import repeated_windows
from orientable.common import numba_cache
from orientable.constructions import longest, necklace_ring
from orientable.constructions.solver import alternating_trees
from support import posix_only

SAID = "compiling the inner loops"

# Each call is charged a number of seconds, and prints how the kernel ran.
JOBS = """
    import sys
    import numpy as np
    from orientable.algebra.homomorphisms.recurrences import extend
    from orientable.common.compiling import SECOND, kernel

    def job(seconds, dtype=np.int64):
        word, ones = np.zeros(4, dtype), np.ones(3, dtype)
        interpreted = []
        def plain(*arguments):
            interpreted.append(extend(*arguments))
        kernel(extend, int(seconds * SECOND), plain=plain)(ones[:1], 1, 5, ones, word)
        assert word.tolist() == [0, 1, 2, 3]
        how = "imported" if "numba" in sys.modules else "plain"
        print(how if interpreted else "code")
"""


@pytest.fixture
def python(tmp_path):
    """Runs code on one fresh install, and gives the words printed and the lines on stderr."""

    def run(*pieces, **variables):
        line = [sys.executable, "-c", "\n".join(map(textwrap.dedent, pieces))]
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)} | variables
        done = subprocess.run(line, env=env, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout.split(), done.stderr.splitlines()

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        "-q4 -n7",
        "-q2 -n15 --acyclic",
        "-q8 -n6",
        "-q4 -n7 --kind special",
        "-q4 -n7 --max-run 3",
        "-q4 -n7 --method packing",
        "-q4 -n7 --method necklaces",
    ],
)
def test_a_small_first_job_does_not_import_numba(python, options):
    printed, said = python(f"""
        import atexit, sys
        from orientable import cli
        atexit.register(lambda: print("numba" in sys.modules))
        sys.argv[1:] = ["generate", *"{options}".split()]
        cli.main()
    """)
    assert printed[-1] == "False"
    assert not any(SAID in line for line in said)


@pytest.mark.slow
def test_a_large_first_job_says_once_that_it_compiles_and_later_ones_say_nothing(python, tmp_path):
    code = "import orientable; print(orientable.generate(q=2, n=21, method='optimal').period)"
    printed, (notice,) = python(code)
    assert (printed, SAID in notice, "once per install" in notice) == (["1038614"], True, True)
    assert python(code) == (printed, [])
    assert not list(tmp_path.rglob("*.tally"))  # so nor will any number of them


@pytest.mark.slow
def test_the_notice_comes_before_the_code_is_made(python, tmp_path):
    listen = f"""
        import logging, pathlib
        class Listener(logging.Handler):
            def emit(self, record):
                print(len(list(pathlib.Path(r"{tmp_path}").rglob("*.nbc"))))
        logging.getLogger("orientable").addHandler(Listener())
    """
    assert python(JOBS, listen, "job(5)") == (["0", "code"], [])
    assert len(list(tmp_path.rglob("*.nbc"))) == 1


@pytest.mark.slow
def test_many_small_jobs_repay_compiling_and_then_it_is_free(python):
    printed, said = python(JOBS, "for _ in range(5): job(0.22)", "job(0.001)")
    assert (printed, len(said)) == (["plain"] * 2 + ["imported"] * 2 + ["code"] * 2, 1)


@pytest.mark.slow
def test_a_job_too_small_to_compile_for_still_loads(python):
    python(JOBS, "job(5)")
    assert python(JOBS, "job(0.3); job(0.3)") == (["plain", "code"], [])


@pytest.mark.slow
def test_work_adds_up_from_one_process_to_the_next(python):
    assert python(JOBS, "job(0.6)") == (["imported"], [])
    printed, said = python(JOBS, "job(0.6)")
    assert (printed, len(said)) == (["code"], 1)


@pytest.mark.slow
def test_kernels_with_marks_wait_for_each_other_and_are_compiled_together(python, tmp_path):
    dear = """
        from orientable.constructions.necklaces.successor_kernels import follow_bits
        window, following = np.tile([0, 0, 1, 0, 1, 1], 2), np.zeros(3, np.int64)
        kernel(follow_bits, SECOND, price=4 * SECOND)(window, following, np.arange(2))
    """
    printed, said = python(JOBS, dear, "job(2); job(2)")
    assert (printed, len(said)) == (["imported", "code"], 1)
    assert len(list(tmp_path.rglob("*.nbc"))) == 2


@pytest.mark.slow
def test_other_types_must_repay_their_own_compiling(python):
    printed, said = python(JOBS, "job(5); job(0.1, np.int32); job(5, np.int32)")
    assert (printed, len(said)) == (["code", "imported", "code"], 1)


@pytest.mark.slow
def test_threads_may_all_ask_at_once(python):
    threads = """
        from concurrent.futures import ThreadPoolExecutor
        list(ThreadPoolExecutor(6).map(job, [0.6, 5, 0.01] * 4))
    """
    assert len(python(JOBS, threads)[1]) == 1


def test_numba_may_be_switched_off(python):
    assert python(JOBS, "job(5)", NUMBA_DISABLE_JIT="1")[1] == []


@pytest.mark.slow
@posix_only
def test_a_broken_cache_of_compiled_code_costs_only_time(python, tmp_path):
    python(JOBS, "job(5)")
    for pattern, damage in (("*.nbi", b""), ("*.nbc", b"\x80\x05junk")):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damage)
        printed, said = python(JOBS, "job(0.6); job(9)")
        assert (printed, len(said)) == (["imported", "code"], 1)
        assert python(JOBS, "job(0.6)") == (["code"], [])  # it is mended
    next(tmp_path.rglob("*.nbi")).unlink()
    full_disk = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (0, 0))"
    assert python(full_disk, JOBS, "job(0.6); job(9)")[0] == ["imported", "code"]


@pytest.mark.slow
def test_with_no_folder_for_a_cache_the_notice_promises_nothing(python):
    read_only = """
        import tempfile
        def refuse(*_, **__): raise PermissionError
        tempfile.TemporaryFile = refuse  # by which Numba tries each folder
    """
    printed, (notice,) = python(JOBS, read_only, "job(0.6); job(9)")
    assert (printed, "set NUMBA_CACHE_DIR" in notice) == (["imported", "code"], True)


def solved(**options):
    best = longest(**options)
    return list(best.sequence), best.certificate.as_dict()


LONG = np.random.RandomState(0).randint(0, 300, 5000)
RING_MOD_5 = Ring([i * i % 5 for i in range(301)], q=5)
LONG_RING = Ring(LONG % 6, q=6)
SOLVER = "grow trace reprice hierholzer"
KERNELS = {
    "binary": (SOLVER, lambda: solved(q=2, n=13)),
    "tape": (SOLVER, lambda: solved(q=3, n=7, kind="negative", acyclic=True)),
    "wide": ("hierholzer", lambda: solved(q=12, n=3, seed=1)),
    "chains": (SOLVER, lambda: solved(q=4, n=5, max_run=2, containing=["0123012"], seed=2)),
    "up to sign": (SOLVER, lambda: solved(q=5, n=5, kind="special")),
    "packing": ("pack", lambda: list(generate(q=6, n=4, kind="special", method="packing"))),
    "bits": ("follow_bits", lambda: list(islice(necklace_ring(q=2, n=20), 500))),
    "signs": ("follow_signs", lambda: list(islice(necklace_ring(q=6, n=9), 500))),
    "block": (
        "follow_orbits",
        lambda: block_morphism(lambda a, b: a**3 + b, q=5).lifts(RING_MOD_5),
    ),
    "orbits": ("follow_orbits", lambda: linear_morphism([1, 2, 5]).lifts(LONG_RING)),
    "turn": ("extend", lambda: linear_morphism([1, 2, 5]).lift_period(LONG_RING)),
    "sparse": ("hash_windows", lambda: [verify(LONG, q=300, n=n) for n in (3, 4)]),
    "dense": ("mark_windows", lambda: verify(LONG, q=300, n=2, kind="special")),
}


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("case", KERNELS)
def test_each_kernel_gives_the_same_either_way(case, run_kernels, monkeypatch):
    names, job = KERNELS[case]
    monkeypatch.setattr(repeated_windows, "_DICTIONARY_LIMIT", 0)
    asked, loaded = set(), numba_cache.loaded
    monkeypatch.setattr(numba_cache, "loaded", lambda f, t: asked.add(f.__name__) or loaded(f, t))
    run_kernels("interpreted", monkeypatch)
    interpreted = job()
    assert not asked
    run_kernels("compiled", monkeypatch)
    assert job() == interpreted
    assert asked >= set(names.split())


def test_prefetching_stays_within_the_arrays(run_kernels, monkeypatch):
    """Only a large graph prefetches, and compiled code would not notice an index out of range."""
    run_kernels("interpreted", monkeypatch)
    expected, fetched = solved(q=3, n=7, kind="special"), []
    monkeypatch.setattr(alternating_trees, "CACHED", 0)
    monkeypatch.setattr(
        alternating_trees, "prefetch", lambda array, index: fetched.append(array[index])
    )
    assert solved(q=3, n=7, kind="special") == expected
    assert fetched
