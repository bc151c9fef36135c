"""`grid`: its values, its failures, where it computes, and how it is laid out."""

import csv
import io
import json
import multiprocessing
import os
import pickle
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import sympy

from orientable import InputError
from orientable.algebra import paper_bound
from orientable.sweeps import format_table, grid, grids

SIZES = {"q": [2, 3], "n": [1, 2, 3]}
POWERS = {(q, n): q**n for q in (2, 3) for n in (1, 2, 3)}
FORMATS = "text", "csv", "json", "latex", "markdown"
x = sympy.Symbol("x")


@pytest.fixture
def impatient(monkeypatch):
    """All calls but the first go to workers, whatever the clock says."""
    monkeypatch.setattr(grids, "PATIENCE", -1)


def run_script(folder, text):
    (folder / "mine.py").write_text(text)
    return subprocess.run([sys.executable, "mine.py"], cwd=folder, capture_output=True, text=True)


def test_a_grid_is_a_read_only_mapping():
    powers = grid(lambda n, q: q**n, q=[3, 2, 3], n=iter([1, 2, 3]))
    assert list(powers.items()) == list(POWERS.items())
    assert powers == POWERS == pickle.loads(pickle.dumps(powers))
    assert (powers.column(q=3), powers.row(n=2)) == ({1: 3, 2: 9, 3: 27}, {2: 4, 3: 9})
    assert str(powers) == "n  q=2  q=3\n1    2    3\n2    4    9\n3    8   27"
    assert powers._repr_markdown_().startswith("| n | q=2 | q=3 |\n|--:|--:|--:|\n| 1 | 2 | 3 |")
    with pytest.raises(TypeError):
        powers[2, 1] = 0
    with pytest.raises(InputError, match="no column for q = 5"):
        powers.column(q=5)
    with pytest.raises(InputError, match="no row for n = 5"):
        powers.row(n=5)


def test_the_choice_of_pairs():
    heard = []
    some = grid(lambda q, n: q**n, **SIZES, max_words=8, progress=heard.append)
    assert list(some) == [(2, 1), (2, 2), (2, 3), (3, 1)]
    assert heard == [f"{k} of 4 pairs" for k in (1, 2, 3, 4)]
    assert grid(paper_bound, q=np.int64(4), n=pd.DataFrame({7: [3]})) == {(4, 3): 22}
    assert grid(lambda q, n: q**n, q=np.array([3]), n={50}) == {(3, 50): 3**50}
    nothing = grid(paper_bound, **SIZES, max_words=1)
    assert not nothing and all(format_table(nothing, format) for format in FORMATS)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"function": lambda a, b: 0}, r"parameters are \(a, b\)"),
        ({"function": lambda q, n, k: 0}, "need nothing else"),
        ({"function": x**2}, "needs a function"),
        ({"q": "2-6"}, "q must be an integer, not '2-6'"),
        ({"n": []}, "number of pairs"),
        ({"max_words": "9"}, "max_words must be a number"),
        ({"executor": 0}, "at least 1"),
        ({"progress": True}, "progress must be a function"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(InputError, match=message):
        grid(**{"function": paper_bound, **SIZES, **change})


def test_format_table_refuses_a_plain_dict():
    with pytest.raises(InputError, match="this dict is neither"):
        format_table(POWERS)


def test_a_failure_is_neither_a_value_nor_a_blank(caplog):
    found = grid(lambda q, n: None if n == 1 else 6 // (q - n), **SIZES)
    assert found == {(2, 1): None, (2, 3): -6, (3, 1): None, (3, 2): 6}
    assert list(found.errors) == [(2, 2), (3, 3)]
    assert found.column(q=2) == {3: -6}
    assert "failed at 2 of 6 pairs" in caplog.text
    with pytest.raises(KeyError, match="ZeroDivisionError"):
        found[2, 2]
    *rows, note = str(found).splitlines()
    assert rows[1:] == ["1", "2  error 1        6", "3       -6  error 1"]
    assert note.startswith("error 1: ZeroDivisionError")
    assert all("ZeroDivisionError" in format_table(found, format) for format in FORMATS)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("executor", [None, 1])
def test_a_function_that_always_fails_raises_its_own_error(executor):
    with pytest.raises(AttributeError, match="lenght"):
        grid(lambda q, n: q.lenght, **SIZES, executor=executor)


def test_ctrl_c_ends_the_grid():
    def interrupted(q, n):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        grid(interrupted, **SIZES)


@pytest.mark.parametrize(
    ("seconds", "kept"),
    [([0.001] * 5000, 5000), ([2.5] + [0.001] * 9, 10), ([0.3] * 10, 5), ([60] * 10, 1)],
)
def test_only_slow_calls_are_moved_to_workers(seconds, kept, monkeypatch):
    readings = iter([reading for length in seconds for reading in (0, length)])
    monkeypatch.setattr(grids, "time", SimpleNamespace(monotonic=readings.__next__))
    assert len(list(grids._until_slow([(2, 1)] * len(seconds)))) == kept


@pytest.mark.slow
def test_a_closure_moves_to_workers_and_survives_their_failures(impatient):
    class OddError(Exception):
        def __init__(self, first, second):  # which pickle cannot call again
            super().__init__(f"{first} and {second}")

    def unreliable(q, n):
        if (q, n) == (2, 3):
            os._exit(1)
        if (q, n) == (3, 2):
            raise OddError(q, n)
        return os.getpid()

    found = grid(unreliable, **SIZES)
    assert [pair for pair in found if found[pair] == os.getpid()] == [(2, 1)]
    assert len(found) == 4
    assert "died" in found.errors[2, 3]
    assert "OddError: 3 and 2" in found.errors[3, 2]


@pytest.mark.slow
def test_a_lambda_runs_on_the_users_pool_of_processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert grid(lambda q, n: q**n, **SIZES, executor=pool) == POWERS


@pytest.mark.slow
def test_a_function_that_cannot_be_pickled(impatient, caplog):
    lock = threading.Lock()

    def locked(q, n):
        with lock:
            return q**n

    assert grid(locked, **SIZES) == POWERS
    assert caplog.text.count("done in this process") == 1
    with ThreadPoolExecutor(2) as threads:
        assert grid(locked, **SIZES, executor=threads) == POWERS
    with pytest.raises(InputError, match="cannot be pickled"):
        grid(locked, **SIZES, executor=1)


@pytest.mark.slow
def test_a_value_that_cannot_be_pickled(impatient):
    def lazy(q, n):
        return (a for a in range(q)) if n == 2 else 0

    assert list(grid(lazy, **SIZES)[3, 2]) == [0, 1, 2]
    assert "cannot pickle" in grid(lazy, **SIZES, executor=1).errors[3, 2]


@pytest.mark.slow
def test_a_script_with_no_main_guard(tmp_path):
    script = """
import functools, sys
from orientable.sweeps import grid, grids

def power(q, n):
    return q**n

grids.PATIENCE = float("inf")
print(format(grid(power, q=3, n=[1, 2])).split()[-1], {"loky", "sympy"} & set(sys.modules))
print(grid(lambda q, n: power(q, n), q=3, n=2, executor=1)[3, 2])

power = functools.cache(power)  # now it is pickled by name, and a worker cannot find it
grids.PATIENCE = -1
print(grid(power, q=3, n=[1, 2])[3, 2])
"""
    run = run_script(tmp_path, script)
    assert run.stdout == "9 set()\n9\n9\n", run.stderr


# Each value, and then its text, CSV, Markdown, LaTeX and JSON.
VALUES = [
    (None, "", "", "", "", None),
    (-3, "-3", "-3", "-3", "$-3$", -3),
    (np.int8(-3), "-3", "-3", "-3", "$-3$", -3),
    (sympy.Integer(-3), "-3", "-3", "-3", "$-3$", -3),
    (Fraction(-1, 2), "-1/2", "-1/2", "-1/2", "$-1/2$", "-1/2"),
    (sympy.Rational(1, 2), "1/2", "1/2", "1/2", "1/2", "1/2"),
    (np.float32(0.1), "0.1", "0.1", "0.1", "0.1", 0.1),
    (float("nan"), "nan", "nan", "nan", "nan", "nan"),
    (False, "False", "False", "False", "False", False),
    (np.True_, "True", "True", "True", "True", True),
    (sympy.true, "True", "True", "True", "True", True),
    ((np.int64(10), 12), "10 (12)", "10 (12)", "10 (12)", "10 (12)", [10, 12]),
    ((10, None), "10", "10", "10", "10", [10, None]),
    ((None, 12), "(12)", "(12)", "(12)", "(12)", [None, 12]),
    ((0, 1, 2), "(0, 1, 2)", "(0, 1, 2)", "(0, 1, 2)", "(0, 1, 2)", [0, 1, 2]),
    (np.array([0, 1]), "[0, 1]", "[0, 1]", "[0, 1]", "[0, 1]", [0, 1]),
    (-(x**2), "-x**2", "'-x**2", "$- x^{2}$", "$- x^{2}$", "-x**2"),
    (sympy.Symbol("a%"), "a%", "a%", "a%", r"a\%", "a%"),
    ("=a|b\n&", "=a|b &", "'=a|b\n&", r"\=a\|b \&", r"=a\textbar{}b \&", "=a|b\n&"),
]


@pytest.mark.parametrize("case", VALUES, ids=lambda case: repr(case[0]))
def test_a_value_in_each_format(case):
    value, text, in_csv, markdown, latex, in_json = case
    one = grid(lambda q, n: value, q=2, n=1)
    assert str(one).splitlines()[1][1:].strip() == text
    assert list(csv.reader(io.StringIO(format_table(one, "csv")))) == [["n", "q=2"], ["1", in_csv]]
    assert format_table(one, "markdown").splitlines()[2] == f"| 1 | {markdown} |"
    assert format_table(one, "latex").splitlines()[3] == rf"1 & {latex} \\"
    assert json.loads(format_table(one, "json")) == [
        {"q": 2, "n": 1, "value": in_json, "error": None}
    ]


def test_numbers_of_thousands_of_digits():
    huge = grid(lambda q, n: [10**5000, Fraction(10**5000, 3), 10**5000 * x][n - 1], **SIZES)
    for format in FORMATS:
        assert format_table(huge, format).count("1" + "0" * 5000) >= 6


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_with_no_package(tmp_path):
    values = [case[0] for case in VALUES]
    values += [10**5000, sympy.binomial(2 * x, x), sympy.floor(x / 2) * sympy.sqrt(x), -sympy.oo]
    values += [sympy.Mod(x, 2), sympy.Piecewise((x, x > 0), (0, True)), sympy.eye(2), x <= 2]
    values += [sympy.Symbol("x^") ** 2, sympy.Function("f_1")(x), sympy.Max(x, 2), (x / 2, -1)]
    values += ["\\input{x} $ # ^ _ ~ } \u2264 \u4e2d", {"a_b": {1}}]

    def value_at(q, n):
        if q == 3:
            raise ValueError("100% of \\undefined_{")
        return values[n - 1]

    table = format_table(grid(value_at, q=[2, 3], n=range(1, len(values) + 1)), "latex")
    document = rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}"
    (tmp_path / "t.tex").write_text(document)
    line = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    run = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1000:]
