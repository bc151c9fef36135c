"""Every documented feature at a small size, a usual size, and about ten times the usual size.

Usage: python benchmarks/sweep.py [NAME ...], where a name selects the features that begin with it.

The times are CPU seconds, and the ratio is about 10 if the cost grows as the job does. A call is
timed in a process that has loaded its kernels, and a command as a whole process. The first run
after an installation also compiles some kernels, so run it twice.
"""

import os
import shlex
import signal
import sys
import tempfile
import traceback
from contextlib import suppress
from resource import RUSAGE_CHILDREN, RUSAGE_SELF, getrusage
from subprocess import run

from common import LARGE_JOBS, heading, row

LIMIT = 15  # CPU seconds for one job, and again for what prepares it

PRELUDE = """
import logging
from itertools import islice
import numpy as np
from orientable import *
from orientable.algebra import *
from orientable.constructions import *
from orientable.proofs_check import *
from orientable.proofs_check import logic
from orientable.sweeps import grid, table

logging.disable()
def light(u): return logic.pseudoweight(u) < u.length * u.q / 2
def is_valid(s, n): return verify(s.reverse(), n=n)
def noise(k, q): return Ring(np.random.default_rng(0).integers(q, size=k), q=q)
def reads(t, k): return np.lib.stride_tricks.sliding_window_view(t.stretch(7, k + t.n).array, t.n)
"""


def orders(q, *ns):
    return [{"q": q, "n": n} for n in ns]


def alphabets(n, *qs):
    return [{"q": q, "n": n} for q in qs]


def counts(small, usual):
    return [{"k": k} for k in (small, usual, 10 * usual)]


TEN, ELEVEN, THREE = orders(10, 3, 6, 7), orders(11, 3, 5, 6), orders(3, 5, 12, 14)
FEW, PAIRS, HIGH = orders(10, 2, 4, 5), alphabets(2, 7, 601, 1901), orders(6, 12, 25, 250)
PIECES, CENTRES = orders(6, 9, 11, 12), orders(10, 4, 7, 9)
LONG, MIDDLING, SHORT = counts(100, 10**6), counts(100, 10**5), counts(30, 1000)

TRACK = "t = generate(q=q, n=n); "
CUT = "t = generate(q=6, period=k); "
PIECED = "t = generate(q=q, n=n, store=False); "
HUGE = "t = generate(q=6, n=12); "  # as pieces
DEEP = "t = generate(q=6, n=30); "  # from the recursion
NOISE = "s = noise(k, 6); "
SET = "w = words_where(light, q=q, n=n); "
SAVED = "save(t, 't.json'); "
GENERATE = "$ generate -q {q} -n {n} "

# Only the last statement is timed. After "$" it is a command, and after "!" it must be refused.
FEATURES = [
    *(
        (f"generate {name}", sizes, f"generate(q=q, n=n, {arguments})")
        for name, sizes, arguments in [
            ("plain", TEN, ""),
            ("negative", THREE, "kind='negative'"),
            ("complement", TEN, "kind='complement'"),
            ("mirror", ELEVEN, "kind=Mirror([1, 0, *range(2, q)])"),
            ("special", ELEVEN, "kind='special'"),
            ("acyclic", THREE, "acyclic=True"),
            ("acyclic limited", THREE, "acyclic=True, time_limit=0.05"),
            ("max_run", THREE, "max_run=3"),
            ("max_run limited", THREE, "max_run=3, time_limit=0.05"),
            ("avoid", ELEVEN, "avoid=[[1, 2]]"),
            ("avoid long", ELEVEN, "avoid=[range(n + 1)]"),
            ("containing", ELEVEN, "containing=[range(n + 3)]"),
            ("weight", THREE, "weight=1"),
            ("weight acyclic", ELEVEN, "weight=1, acyclic=True"),
            ("seed", ELEVEN, "seed=1"),
            ("lempel", TEN, "method='lempel'"),
            ("lempel-a", ELEVEN, "method='lempel-a'"),
            ("necklaces", TEN, "method='necklaces'"),
            ("stitch", TEN, "method='stitch'"),
            ("packing", ELEVEN, "method='packing'"),
            ("prime", PAIRS, "method='prime'"),
            ("order-two", PAIRS, "method='order-two'"),
            ("pieces", PIECES, "store=False"),
            ("pieces limited", PIECES, "store=False, time_limit=0.1"),
            ("recursion", HIGH, "method='lempel'"),
        ]
    ),
    ("period plain", LONG, "generate(q=6, period=k)"),
    ("period binary", LONG, "generate(q=2, period=k)"),
    ("period negative", LONG, "generate(q=7, period=k, kind='negative')"),
    ("period special", MIDDLING, "generate(q=7, period=k, kind='special')"),
    ("period acyclic", LONG, "generate(q=6, period=k, acyclic=True)"),
    ("period max_run", MIDDLING, "generate(q=6, period=k, max_run=2)"),
    ("period weight", MIDDLING, "generate(q=6, period=k, weight=1)"),
    ("period wide", counts(1000, 10**5), "generate(q=200, period=k)"),
    ("period near", orders(6, 4, 9, 10), TRACK + "generate(q=q, n=n, period=t.period - 7)"),
    ("longest", TEN, "longest(q=q, n=n, kind='negative')"),
    ("find_starter", ELEVEN, "find_starter(q=q, n=n)"),
    ("d_recursion", THREE, "d_recursion(Ring('0112', q=3), starter_order=3, n=n | 1)"),
    ("make_weight_one", TEN, TRACK + "make_weight_one(t.sequence, n=n + 2)"),
    ("necklace_ring", LONG, "sum(islice(necklace_ring(q=6, n=20), k))"),
    ("all_rings", counts(10, 3000), "list(islice(all_rings(q=7, n=2), k))"),
    ("count_rings", alphabets(2, 4, 6, 7), "count_rings(q=q, n=n)"),
    ("count_rings refusal", alphabets(2, 14, 10, 8), "!count_rings(q=q, n=n)"),
    ("maximum centres", CENTRES, "maximum(q=q, n=n, method='centres')"),
    ("maximum limited", CENTRES, "maximum(q=q, n=n, method='centres', time_limit=0.1)"),
    ("maximum acyclic", THREE, "maximum(q=q, n=n, acyclic=True)"),
    ("maximum special", ELEVEN, "maximum(q=q, n=n, kind='special')"),
    ("maximum bounds", HIGH, "maximum(q=q, n=n + 3)"),
    ("certificate", TEN, "c = longest(q=q, n=n).certificate; c.check()"),
    ("table", counts(3, 30), "table(q=range(3, 3 + k), n=range(2, 9))"),
    ("grid", counts(3, 300), "grid(paper_bound, q=range(3, 3 + k), n=range(2, 9))"),
    ("find_formula", orders(0, 2, 3, 4), "find_formula(n=n, odd=True, kind='negative')"),
    ("verify", TEN, TRACK + "verify(t.sequence, n=n)"),
    ("verify least order", LONG, NOISE + "verify(s)"),
    ("verify invalid", LONG, NOISE + "verify(s, n=12, kind='special')"),
    ("locate", TEN, TRACK + "t.locate(t.window(7))"),
    ("locate many", MIDDLING, "t = generate(q=6, n=8); t.locate_many(reads(t, k))"),
    ("locate errors", MIDDLING, CUT + "t.locate(t.stretch(7, 60), errors=2)"),
    ("distance", MIDDLING, CUT + "t.distance(2 * t.n)"),
    ("sensor_length", counts(100, 10**4), CUT + "t.sensor_length(errors=1)"),
    *(
        (f"{form} {name}", sizes, track + job)
        for form, track in [("pieces", HUGE), ("recursion", DEEP)]
        for name, sizes, job in [
            ("stream", LONG, "sum(map(len, t.stream(10**8, k)))"),
            ("locate", counts(2, 20), "[t.locate(t.window(i * 999_983)) for i in range(k)]"),
            ("locate_many", counts(10, 10**4), "t.locate_many(reads(t, k))"),
        ]
    ),
    ("pieces save", PIECES, PIECED + "save(t, 't.json')"),
    ("pieces load", PIECES, PIECED + SAVED + "load('t.json')"),
    *(
        feature
        for suffix in ("json", "txt", "csv", "npy")
        for feature in [
            (f"save {suffix}", MIDDLING, CUT + f"save(t, 't.{suffix}')"),
            (f"load {suffix}", MIDDLING, CUT + f"save(t, 't.{suffix}'); load('t.{suffix}')"),
        ]
    ),
    ("canonical", MIDDLING, NOISE + "s.canonical(reversal=True, translation=True)"),
    ("equivalent", MIDDLING, NOISE + "s.equivalent(s.reverse().shift(9), reversal=True)"),
    ("runs", MIDDLING, NOISE + "list(runs(s)), list(signed_runs(s))"),
    ("maximal runs", SHORT, "maximal_signed_runs(Ring([0, 1, 2] * k, q=7), 0)"),
    ("weights", LONG, NOISE + "weight(s), alternating_weight(s), longest_run(s, 1)"),
    ("linear_complexity", SHORT, "linear_complexity(noise(k, 13))"),
    ("morphism image", LONG, NOISE + "(A @ D**2)(s)"),
    ("morphism lifts", MIDDLING, NOISE + "list((A @ D).lifts(s))"),
    ("morphism predict", MIDDLING, NOISE + "linear_morphism([1, 2, 3, 1]).predict(s)"),
    ("morphism block", MIDDLING, NOISE + "block_morphism(lambda x, y: x + y, q=6).lifts(s)"),
    ("morphism symbolic", counts(3, 50), "D.closing_condition(symbolic_ring(range(k)), [0])"),
    ("words_where", TEN, "words_where(light, q=q, n=n)"),
    ("count_words", orders(12, 5, 20, 200), "count_words(light, q=q, n=n)"),
    ("guess_formula", counts(20, 40), "guess_formula({i: i**3 // 2 + 3**i for i in range(k)})"),
    ("guess_formula refusal", counts(12, 40), "!guess_formula({i: i**i % 997 for i in range(k)})"),
    ("WordSet test", FEW, "WordSet(is_symmetric, q=q, n=n)"),
    ("WordSet checks", TEN, SET + "w.is_balanced, w.is_connected, w.mirror_pairs('negative')"),
    ("WordSet circuit", TEN, SET + "w.euler_circuit()"),
    ("WordSet random circuit", TEN, SET + "w.euler_circuit(seed=1)"),
    ("WordSet count_circuits", orders(3, 3, 5, 7), SET + "w.count_circuits()"),
    ("WordSet lifted", ELEVEN, SET + "w.lifted(D)"),
    ("WordSet to_networkx", FEW, SET + "w.to_networkx()"),
    ("statement", counts(1, 1), "statement('4.3').check(effort=k)"),
    ("conjecture", counts(1, 1), "conjecture(over=domains.rings())(is_valid).check(effort=k)"),
    ("command generate", TEN, GENERATE),
    ("command generate json", TEN, GENERATE + "-o t.json --certificate c.json"),
    ("command generate pieces", PIECES, GENERATE + "--count 1000"),
    ("command generate period", LONG, "$ generate -q 2 --period {k} --time-limit 1"),
    ("command generate dna", LONG, "$ generate --alphabet ACGT -n 24 --count {k}"),
    ("command verify", TEN, TRACK + "save(t, 't.txt'); $ verify t.txt"),
    ("command show", TEN, TRACK + SAVED + "$ show t.json -o t.csv"),
    ("command locate", TEN, TRACK + SAVED + "u = t.window(7); $ locate t.json {u}"),
    ("command sensor", counts(100, 10**4), CUT + SAVED + "$ sensor t.json --errors 1"),
    ("command draw", SHORT, CUT + SAVED + "$ draw t.json --shape disc -o t.pdf"),
    ("command graph", orders(3, 3, 4, 6), TRACK + SAVED + "$ draw t.json --shape graph -o g.svg"),
    ("command export", MIDDLING, CUT + SAVED + "$ export t.json -o t.h"),
    ("command export pieces", PIECES, PIECED + SAVED + "$ export t.json -o t.h"),
    ("command export recursion", orders(6, 14, 16, 24), PIECED + SAVED + "$ export t.json -o t.h"),
    ("command bound", HIGH, "$ bound -q {q} -n {n}"),
    ("command maximum", CENTRES, "$ maximum -q {q} -n {n} --certificate c.json"),
    ("command table", counts(4, 30), "$ table -q 3-{k} -n 2-8 --no-cache"),
    ("command formula", orders(0, 3, 7, 9), "$ formula -n {n} --kind negative"),
    ("command check-certificate", TEN, "save(longest(q=q, n=n).certificate, 'c.json'); "
                                       "$ check-certificate c.json"),
    ("command check", counts(1, 1), "$ check 4.3 --effort {k}"),
]  # fmt: skip


def cpu_seconds():
    return sum(sum(getrusage(who)[:2]) for who in (RUSAGE_SELF, RUSAGE_CHILDREN))


def start_the_clock():
    """Have the system end this process after LIMIT more seconds, even within a kernel."""
    signal.setitimer(signal.ITIMER_PROF, LIMIT)


def seconds(code, names):
    preparation, _, job = code.rpartition("; ")
    start_the_clock()
    exec(preparation, names)
    start_the_clock()
    start = cpu_seconds()
    if job.startswith("$"):
        line = [sys.executable, "-m", "orientable", *shlex.split(job[1:].format(**names))]
        done = run(line, capture_output=True, text=True, preexec_fn=start_the_clock)
        if done.returncode == -signal.SIGPROF:
            signal.raise_signal(signal.SIGPROF)
        if done.returncode:
            raise RuntimeError(done.stderr.strip())
    elif job.startswith("!"):
        with suppress(names["OrientableError"]):
            exec(job[1:], names)
            raise RuntimeError("it was not refused")
    else:
        exec(job, names)
    return cpu_seconds() - start


def times_of(sizes, code, names):
    """The seconds at each size as far as it got, in a copy of this process, and what stopped it."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            if "$" not in code:
                seconds(code, names | sizes[0])  # to load the kernels
            for size in sizes:
                os.write(writing, b"%f " % seconds(code, names | size))
        except Exception:
            traceback.print_exc(limit=0)
        os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        times = list(map(float, pipe.read().split()))
    return times, f"over {LIMIT}" if os.waitpid(child, 0)[1] else "failed"


def main(wanted):
    names = {}
    exec(PRELUDE + LARGE_JOBS, names)
    heading("CPU seconds", "feature", "small", "usual", "ten times", "ratio")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, sizes, code in FEATURES:
            if name.startswith(tuple(wanted) or ""):
                times, failure = times_of(sizes, code, names)
                cells = [f"{time:.3f}" for time in times]
                last = f"{times[-1] / times[-2]:.1f}" if len(times) == len(sizes) else failure
                row(name, *cells, *[""] * (3 - len(cells)), last)


if __name__ == "__main__":
    main(sys.argv[1:])
