"""Timing, for calls and for whole processes."""

import os
import platform
import subprocess
import sys
import time

LARGE_JOBS = """
from orientable import generate
generate(q=3, n=14)
generate(q=2, n=23)
generate(q=3, n=13, kind="special", method="packing")
generate(q=2, n=64)
"""


def best_of(function, repeats=3):
    """The least time of several calls."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def process(*arguments, **variables):
    """Run Python with these arguments: its seconds, its peak megabytes, and what it printed."""
    start = time.perf_counter()
    line = [sys.executable, *map(str, arguments)]
    child = subprocess.Popen(
        line,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        env=os.environ | variables,
    )
    output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{line} failed")
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return time.perf_counter() - start, kilobytes / 1024, output


def fill_cache(**variables):
    """Jobs that are large enough to compile the kernels, so that the timed ones need not."""
    process("-c", LARGE_JOBS, **variables)


def heading(title, *columns):
    print(f"\n{title} (Python {platform.python_version()}, {os.cpu_count()} cores)\n")
    row(*columns)
    print("|" + "--:|" * len(columns))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
