import csv
import io
import json
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import permutations

import pytest

import naive
from orientable import InputError, Mirror, maximum, plots, sweeps
from orientable.constructions.generating import methods
from orientable.sweeps import Cell, format_table, parallel_solving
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

    def noted(blank, time_limit):
        solved.append(blank)
        return solve_cell(blank, time_limit)

    monkeypatch.setattr(parallel_solving, "solve_cell", noted)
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
    monkeypatch.setattr("orientable.sweeps.sweeping.processes", None)
    assert periods(sweeps.table(q=[2, 3], n=[5, 7])) == [6, 36, 93, 954]


def test_ctrl_c_in_a_cell_with_a_time_limit_ends_the_table(monkeypatch):
    stopped = replace(maximum(q=2, n=5), interrupted=True)
    monkeypatch.setattr(parallel_solving, "maximum", lambda **_: stopped)
    with pytest.raises(KeyboardInterrupt):
        sweeps.table(q=2, n=5, time_limit=9)


def involutions(q):
    return [f for f in permutations(range(q)) if all(f[f[a]] == a for a in range(q))]


def exchange(q):
    return Mirror([1, 0, *range(2, q)])


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("q", "n"), [(2, 3), (3, 2), (2, 4), (2, 5), (4, 2), (3, 3)])
def test_every_mirror_agrees_with_brute_force(q, n, monkeypatch):
    monkeypatch.setattr(naive, "images", lambda w, q, f: [tuple(f[a] for a in reversed(w))])
    for f in involutions(q):
        (ring,) = sweeps.table(q=q, n=n, kind=Mirror(f))
        (tape,) = sweeps.table(q=q, n=n, kind=Mirror(f), acyclic=True)
        assert ring.period == ring.upper_bound == max(map(len, naive.all_rings(q, n, f)), default=0)
        assert tape.period == tape.upper_bound == naive.most_windows(q, n, f) + n - 1


@pytest.mark.parametrize(
    ("name", "image"),
    [
        ("orientable", lambda a, q: a),
        ("negative", lambda a, q: -a % q),
        ("complement", lambda a, q: q - 1 - a),
    ],
)
def test_the_mirror_of_a_named_kind_is_that_kind(name, image):
    cells = sweeps.table(q=[3, 4], n=[2, 3], kind=lambda q: Mirror(image(a, q) for a in range(q)))
    assert cells == sweeps.table(q=[3, 4], n=[2, 3], kind=name)
    assert name == "complement" or all(cell.published for cell in cells)


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (exchange(3), "over Z_3, but the table has q = 4.*function from q"),
        (lambda q: exchange(3), "over Z_3, but q = 4"),
        (lambda q: [1, 0, 2], r"for q = 3 it is \[1, 0, 2\]"),
        ("window", "it is 'window'"),
        (None, "it is None"),
    ],
)
def test_a_kind_that_does_not_fit_is_refused(kind, message):
    with pytest.raises(InputError, match=message):
        sweeps.table(q=[3, 4], n=2, kind=kind)


def test_the_cache_keeps_mirrors_apart(tmp_path, monkeypatch):
    def tables():
        return [sweeps.table(q=4, n=3, kind=Mirror(f), cache=tmp_path) for f in involutions(4)]

    solved = tables()
    assert len(list(tmp_path.iterdir())) == len(solved) == 10
    with monkeypatch.context() as patch:
        patch.delattr(parallel_solving, "maximum")
        assert tables() == solved
    first, *others = tmp_path.glob("custom-*")
    for path in others:
        path.write_bytes(first.read_bytes())
    assert tables() == solved


@pytest.mark.slow
def test_a_mirror_reaches_the_workers_and_is_named_in_each_output():
    cells = sweeps.table(q=[2, 4], n=3, kind=exchange, executor=1)
    assert [cell.kind for cell in cells] == ["complement", exchange(4)]
    named, custom = csv.DictReader(io.StringIO(format_table(cells, "csv")))
    assert (named["kind"], named["involution"]) == ("complement", "")
    assert (custom["kind"], custom["involution"]) == ("custom", "[1, 0, 2, 3]")
    assert json.loads(format_table(cells, "json"))[1]["involution"] == [1, 0, 2, 3]
    figure = plots.periods([cells[1], *sweeps.table(q=4, n=3)])
    titles = [" ".join(panel.get_title().split()) for panel in figure.axes]
    assert titles == ["q = 4, orientable under the mirror [1, 0, 2, 3]", "q = 4"]
