import csv
import io
import json
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from orientable import maximum, sweeps
from orientable.constructions.generating import methods
from orientable.sweeps import parallel_solving
from orientable.sweeps.maxima_table import Cell, format_table
from orientable.sweeps.workers import dask_executor
from support import command

GRID = {"q": [2, 3, 4], "n": [3, 4]}
PERIODS = [0, 0, 9, 30, 20, 106]
solve_cell = parallel_solving.solve_cell


def periods(cells):
    return [cell.period for cell in cells]


@pytest.mark.slow
def test_processes_threads_and_a_dask_cluster_agree():
    assert periods(sweeps.table(**GRID)) == PERIODS
    with ThreadPoolExecutor(2) as threads:
        assert periods(sweeps.table(**GRID, executor=threads)) == PERIODS
    pytest.importorskip("distributed")
    with dask_executor("local", 2) as cluster:
        assert periods(sweeps.table(**GRID, executor=cluster)) == PERIODS


def test_a_stopped_sweep_resumes(tmp_path, monkeypatch):
    def stop(message):
        if message.startswith("4 of"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sweeps.table(**GRID, executor=1, cache=tmp_path, progress=stop)
    saved = sorted(tmp_path.iterdir())
    assert len(saved) == 4
    saved[0].write_text('{"format": "orientable-cell", "per')
    solved = []
    monkeypatch.setattr(
        parallel_solving, "solve_cell", lambda *x: solved.append(x) or solve_cell(*x)
    )
    with ThreadPoolExecutor(1) as thread:
        assert periods(sweeps.table(**GRID, executor=thread, cache=tmp_path)) == PERIODS
    assert len(solved) == 3


def test_a_cell_cut_short_is_not_saved(tmp_path):
    (cell,) = sweeps.table(q=2, n=12, time_limit=0, cache=tmp_path)
    assert cell.period < cell.upper_bound
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_failing_cells_do_not_end_the_sweep(monkeypatch):
    def unreliable(blank, time_limit):
        if (blank.q, blank.n) == (3, 3):
            os._exit(1)
        return 1 / 0 if (blank.q, blank.n) == (4, 3) else parallel_solving.solve_cell(blank, None)

    monkeypatch.setattr(parallel_solving, "solve_cell", unreliable)  # but not in the workers
    cells = sweeps.table(**GRID, executor=2)
    assert periods(cells) == [0, 0, None, 30, None, 106]
    assert "died" in cells[2].error
    assert "ZeroDivisionError" in cells[4].error


def test_a_theorem_fills_its_cells_without_the_solver(monkeypatch):
    monkeypatch.delattr(methods, "longest_for")
    with ThreadPoolExecutor(1) as thread:
        rings = sweeps.table(q=[2, 8, 1001], n=3, executor=thread)
        (negative,) = sweeps.table(q=16, n=5, kind="negative", executor=thread)
    assert periods([*rings, negative]) == [None, 216, 1001**2 * 500, 523522]
    assert all(cell.optimal for cell in rings[1:])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("q", "n", "options"),
    [
        (2, 10, {}),
        (4, 14, {}),
        (4, 14, {"time_limit": 0}),
        (2, 37, {}),
        (4, 4, {"acyclic": True}),
        (4, 5, {"kind": "special"}),
    ],
)
def test_python_the_command_and_the_table_give_one_answer(q, n, options):
    best = maximum(q=q, n=n, **options)
    flags = [f"--{x.replace('_', '-')}={y}".removesuffix("=True") for x, y in options.items()]
    assert command("maximum", "-q", q, "-n", n, *flags).stdout == f"{best}\n"
    (cell,) = sweeps.table(q=q, n=n, **options)
    assert (cell.period, cell.upper_bound) == (best.lower, best.upper)


@pytest.mark.slow
def test_the_command_in_each_format(tmp_path):
    def run(*options):
        return command("table", "-q", "4", "-n", "3-5", "--cache", tmp_path, *options).stdout

    last = json.loads(run("--json"))[-1]
    assert [last[k] for k in ("period", "upper_bound", "paper", "published")] == [
        448,
        448,
        478,
        448,
    ]
    assert [r["standing"] for r in csv.DictReader(io.StringIO(run("--format", "csv")))][
        -1
    ] == "settled"
    assert r"4 & 3 & 20 & 20 & 22 & 20 & known \\" in run("--format", "latex")
    assert command("table", "-q", "5-3").returncode == 2


def test_text_stays_text():
    cells = [Cell(kind="orientable", acyclic=False, q=2, n=5, error=r"=cmd|\input{x}")]
    assert "'=cmd" in format_table(cells, "csv")
    assert r"\input" not in format_table(cells, "latex")


def test_a_small_table_starts_no_worker(monkeypatch):
    monkeypatch.setattr("orientable.sweeps.parallel_solving.processes", None)
    assert periods(sweeps.table(q=[2, 3], n=[5, 7])) == [6, 36, 93, 954]


def test_ctrl_c_in_a_cell_with_a_time_limit_ends_the_table(monkeypatch):
    stopped = replace(maximum(q=2, n=5), interrupted=True)
    monkeypatch.setattr(parallel_solving, "maximum", lambda **_: stopped)
    with pytest.raises(KeyboardInterrupt):
        sweeps.table(q=2, n=5, time_limit=9)
