"""When Numba is imported, that its cache may fail, and that no result depends on it."""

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
from orientable.common import compiling
from orientable.constructions import longest, necklace_ring
from orientable.constructions.solver import alternating_trees
from support import posix_only

SAID = "set NUMBA_CACHE_DIR"

# Each call is charged a number of seconds, and prints how the kernel ran.
JOBS = """
    import sys
    import numpy as np
    from orientable.algebra.homomorphisms.recurrences import extend
    from orientable.common.compiling import expect, kernel

    def job(seconds):
        word, ones = np.zeros(4, np.int64), np.ones(3, np.int64)
        interpreted = []
        def plain(*arguments):
            interpreted.append(extend(*arguments))
        kernel(extend, int(seconds * 10**6), plain=plain)(ones[:1], 1, 5, ones, word)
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
    printed, _ = python(f"""
        import atexit, sys
        from orientable import cli
        atexit.register(lambda: print("numba" in sys.modules))
        sys.argv[1:] = ["generate", *"{options}".split()]
        cli.main()
    """)
    assert printed[-1] == "False"


@pytest.mark.slow
def test_a_large_job_is_compiled_once(python, tmp_path):
    def cache():
        return {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}

    code = "import orientable; print(orientable.generate(q=2, n=21, method='optimal').period)"
    assert python(code) == (["1038614"], [])
    compiled = cache()
    assert python(code) == (["1038614"], [])
    assert compiled and cache() == compiled


@pytest.mark.slow
def test_middling_jobs_add_up_and_tiny_ones_are_always_interpreted(python):
    printed, _ = python(JOBS, "for _ in range(4): job(0.22)", "job(0.001); job(0.00001)")
    assert printed == ["plain", "plain", "code", "code", "code", "imported"]


@pytest.mark.slow
def test_none_of_a_large_job_is_interpreted_once_it_is_expected(python):
    printed, _ = python(JOBS, "expect(400_000); job(0.2); expect(400_000); job(0.001)")
    assert printed == ["plain", "code"]


@pytest.mark.slow
def test_threads_may_all_ask_at_once(python):
    threads = """
        from concurrent.futures import ThreadPoolExecutor
        list(ThreadPoolExecutor(6).map(job, [0.6, 5, 0.01] * 4))
    """
    assert python(JOBS, threads)[1] == []


def test_numba_may_be_switched_off(python):
    assert python(JOBS, "job(5)", NUMBA_DISABLE_JIT="1")[1] == []


@pytest.mark.slow
@pytest.mark.parametrize(("pattern", "damage"), [("*.nbi", b""), ("*.nbc", b"\x80\x05junk")])
def test_a_damaged_cache_costs_only_time(python, tmp_path, pattern, damage):
    python(JOBS, "job(5)")
    (path,) = tmp_path.rglob(pattern)
    path.write_bytes(damage)
    printed, (notice,) = python(JOBS, "job(5); job(5)")
    assert (printed, SAID in notice) == (["code", "code"], True)


FULL_DISK = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (0, 0))"
READ_ONLY = """
    import tempfile
    def refuse(*_, **__): raise PermissionError
    tempfile.TemporaryFile = refuse  # by which Numba tries each folder
"""


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("fault", [FULL_DISK, READ_ONLY], ids=["full disk", "read-only"])
def test_a_cache_that_cannot_be_written_costs_only_time(python, fault):
    printed, (notice,) = python(JOBS, fault, "job(5); job(5)")
    assert (printed, SAID in notice) == (["code", "code"], True)


def solved(**options):
    best = longest(**options)
    return list(best.sequence), best.certificate.as_dict()


LONG = np.random.RandomState(0).randint(0, 300, 5000)
RING_MOD_5 = Ring([i * i % 5 for i in range(301)], q=5)
LONG_RING = Ring(LONG % 6, q=6)
SOLVER = "grow trace reprice hierholzer"
KERNELS = {
    "binary": (SOLVER, lambda: solved(q=2, n=13)),
    "acyclic": (SOLVER, lambda: solved(q=3, n=7, kind="negative", acyclic=True)),
    "wide": ("hierholzer", lambda: solved(q=12, n=3, seed=1)),
    "chains": (SOLVER, lambda: solved(q=4, n=5, max_run=2, containing=["0123012"], seed=2)),
    "up to sign": (SOLVER, lambda: solved(q=5, n=5, kind="special")),
    "sample": ("sample_subcircuits", lambda: generate(q=3, period=300_000).sequence),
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
    asked, run = set(), compiling._run_compiled
    monkeypatch.setattr(
        compiling, "_run_compiled", lambda f, *rest: asked.add(f.__name__) or run(f, *rest)
    )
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
