"""A sweep against a damaged cache, and against the death of each of its processes."""

import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from orientable import sweeps
from orientable.sweeps import parallel_solving
from orientable.sweeps.workers import dask_executor
from support import ROOT, command, posix_only

STANDARD = {"fork", "forkserver", "spawn"} & {*multiprocessing.get_all_start_methods()}
METHODS = pytest.mark.parametrize("method", sorted(STANDARD))
GRID = {"q": [2, 3, 4], "n": [3, 4]}
PERIODS = [0, 0, 9, 30, 20, 106]

# Each cell but the first waits until the file `go` exists, and leaves its process's id.
SCRIPT = """
import json, multiprocessing, os, pathlib, sys, time
from orientable import sweeps
from orientable.sweeps import parallel_solving

solve_cell = parallel_solving.solve_cell

def waiting(blank, time_limit):
    if (blank.q, blank.n) != (2, 3):
        pathlib.Path(f"worker-{os.getpid()}").touch()
        for _ in range(3000):
            if os.path.exists("go"):
                break
            time.sleep(0.1)
    return solve_cell(blank, time_limit)

def sweep(executor):
    parallel_solving.solve_cell = waiting
    heard = lambda message: pathlib.Path("settled").touch()
    cells = sweeps.table(q=[2, 3, 4], n=[3, 4], executor=executor, progress=heard)
    print(json.dumps([cell.period for cell in cells]), flush=True)

if __name__ == "__main__":
    method, where = sys.argv[1:]
    multiprocessing.set_start_method(method)
    if where == "processes":
        sweep(2)
    else:
        import dask
        dask.config.set({"distributed.worker.multiprocessing-method": method})
        from orientable.sweeps.workers import dask_executor
        with dask_executor(where, 2) as executor:
            sweep(executor)
"""
# Dask starts each worker from a thread of its own. If they were forked together, each would inherit
# the pipe by which the other would learn of the parent's death.
FORK_TOGETHER = """
import os, threading

def fork_together(fork=os.fork, both=threading.Barrier(2)):
    both.wait()
    return fork()

os.fork = fork_together
"""
# As sitecustomize.py, it lets a worker go no further until its parent is dead.
START_AS_ORPHANS = """
import os, pathlib, sys, time

if {"--multiprocessing-fork", "--process-name"} & set(sys.orig_argv):
    parent = os.getppid()
    pathlib.Path(f"started-{os.getpid()}").touch()
    while os.getppid() == parent:
        time.sleep(0.1)
"""
SCHEDULER = """
import asyncio, distributed

async def main():
    options = {"host": "127.0.0.1", "port": 0, "dashboard_address": "127.0.0.1:0"}
    async with distributed.Scheduler(dashboard=False, **options) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()

asyncio.run(main())
"""


def wait_until(condition):
    """The deadline only ends a test that has failed."""
    for _ in range(1800):
        if found := condition():
            return found
        time.sleep(0.1)
    pytest.fail("it never happened")


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def start(tmp_path):
    """Starts Python in the test's folder, and afterwards ends whatever that left running."""
    started = []

    def start(*arguments):
        line = [sys.executable, *arguments]
        started.append(psutil.Popen(line, cwd=tmp_path, stdout=subprocess.PIPE, text=True))
        return started[-1]

    (tmp_path / "script.py").write_text(SCRIPT)
    yield start
    (tmp_path / "go").touch()
    for process in started:
        if not has_ended(process):
            for member in [*process.children(recursive=True), process]:
                member.kill()
        process.wait()
        process.stdout.close()


def a_busy_worker(folder):
    wait_until((folder / "settled").exists)
    path = wait_until(lambda: next(folder.glob("worker-*"), None))
    return psutil.Process(int(path.name.removeprefix("worker-")))


def assert_all_end_with(parent, worker):
    family = parent.children(recursive=True)
    assert worker in family
    parent.kill()
    try:
        wait_until(lambda: all(map(has_ended, family)))
    finally:
        for process in family:
            if not has_ended(process):
                process.kill()


@pytest.mark.slow
@posix_only
@METHODS
@pytest.mark.parametrize("where", ["processes", "local"])
def test_nothing_outlives_a_killed_parent(tmp_path, start, method, where):
    parent = start("script.py", method, where)
    assert_all_end_with(parent, a_busy_worker(tmp_path))


@pytest.mark.slow
@posix_only
def test_workers_that_hold_each_others_pipes_end_with_their_parent(tmp_path, start):
    (tmp_path / "script.py").write_text(FORK_TOGETHER + SCRIPT)
    parent = start("script.py", "fork", "local")
    assert_all_end_with(parent, a_busy_worker(tmp_path))


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("where", ["processes", "local"])
def test_workers_end_if_their_parent_died_while_they_started(tmp_path, start, monkeypatch, where):
    (tmp_path / "sitecustomize.py").write_text(START_AS_ORPHANS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    parent = start("script.py", "spawn", where)
    wait_until(lambda: len(list(tmp_path.glob("started-*"))) == 2)
    path = next(tmp_path.glob("started-*"))
    assert_all_end_with(parent, psutil.Process(int(path.name.removeprefix("started-"))))


@pytest.mark.slow
@posix_only
def test_ctrl_c_ends_the_busy_workers(tmp_path, start):
    parent = start("script.py", "spawn", "processes")
    worker = a_busy_worker(tmp_path)
    parent.send_signal(signal.SIGINT)
    assert parent.wait(timeout=120) == -signal.SIGINT
    assert has_ended(worker)


@pytest.mark.slow
@posix_only
@METHODS
@pytest.mark.parametrize("where", ["processes", "local"])
def test_a_killed_worker_loses_no_cell(tmp_path, start, method, where):
    parent = start("script.py", method, where)
    a_busy_worker(tmp_path).kill()
    (tmp_path / "go").touch()
    assert json.loads(parent.communicate(timeout=300)[0]) == PERIODS


@pytest.mark.slow
@posix_only
@METHODS
def test_a_killed_scheduler_loses_only_what_was_not_settled(tmp_path, start, method):
    scheduler = start("-c", SCHEDULER)
    address = scheduler.stdout.readline().strip()
    options = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    start("-m", "distributed.cli.dask_worker", address, "--nthreads=6", "--no-nanny", *options)
    parent = start("script.py", method, address)
    a_busy_worker(tmp_path)
    scheduler.kill()
    assert json.loads(parent.communicate(timeout=300)[0]) == [0, *[None] * 5]
    assert parent.returncode == 0


@pytest.mark.slow
@METHODS
def test_a_script_needs_no_main_guard(tmp_path, method):
    lines = [
        "import multiprocessing, orientable",
        f"multiprocessing.set_start_method({method!r})",
        "print(orientable.sweeps.table(q=3, n=3, executor=1)[0].period)",
    ]
    (tmp_path / "mine.py").write_text("\n".join(lines))
    run = subprocess.run([sys.executable, "mine.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("9\n", "")


@pytest.mark.slow
def test_the_command_runs_no_file_from_the_current_folder(tmp_path):
    (tmp_path / "command.py").write_text("from orientable.cli import main; main()")
    (folder := tmp_path / "work").mkdir()
    (folder / "random.py").write_text("raise SystemExit('the wrong random.py')")
    line = [sys.executable, tmp_path / "command.py", "table", "-q3", "-n3", "--no-cache"]
    run = subprocess.run([*line, "--jobs=1"], cwd=folder, capture_output=True, text=True)
    assert (run.returncode, "wrong" in run.stderr) == (0, False)


@pytest.mark.slow
def test_a_local_cluster_has_no_share_of_memory_and_some_workers():
    with dask_executor("local", 2) as executor:
        workers = executor._client.scheduler_info()["workers"].values()
        assert [worker["memory_limit"] or None for worker in workers] == [None, None]
    for options in ([], ["--dask", "local"]):
        run = command("table", "--jobs", 0, "--no-cache", *options)
        assert (run.returncode, "at least 1" in run.stderr) == (2, True)


def test_a_local_cluster_keeps_the_users_preloads(tmp_path):
    dask = pytest.importorskip("dask")
    (tmp_path / "mine.py").write_text(f"open({str(tmp_path / 'loaded')!r}, 'w').close()")
    settings = {"distributed.worker.preload": [str(tmp_path / "mine.py")]}
    with dask.config.set(settings), dask_executor("local", 1):
        assert (tmp_path / "loaded").exists()


def table(**options):
    with ThreadPoolExecutor(1) as thread:
        return sweeps.table(executor=thread, **options)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("q", "n", "true", "edited"), [(4, 3, 20, 9999), (4, 3, 20, 19), (8, 2, 24, 0)]
)
def test_an_edited_cell_is_solved_again(tmp_path, version, q, n, true, edited):
    table(q=q, n=n, cache=tmp_path)
    (path,) = tmp_path.iterdir()
    cell = json.loads(path.read_text()) | {"period": edited, "upper_bound": edited}
    if version == 1:
        del cell["sha256"]
    path.write_text(json.dumps(cell | {"version": version}))
    assert table(q=q, n=n, cache=tmp_path)[0].period == true
    assert json.loads(path.read_text())["period"] == true


def test_cells_with_no_checksum_are_not_believed(tmp_path):
    shutil.copytree(ROOT / "tests/data/cells-v1", tmp_path, dirs_exist_ok=True)
    path = tmp_path / "orientable-q5-n6.json"
    cell = json.loads(path.read_text())
    assert table(q=5, n=6, cache=tmp_path)[0].period == cell["period"]
    path.write_text(json.dumps(cell | dict.fromkeys(["period", "upper_bound"], cell["period"] - 1)))
    assert table(q=5, n=[3, 6], cache=tmp_path) == table(q=5, n=[3, 6])


def test_a_saved_cell_of_version_2_is_used(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "tests/data/cells-v2", tmp_path, dirs_exist_ok=True)
    monkeypatch.delattr(parallel_solving, "maximum")
    assert [cell.period for cell in table(q=2, n=[4, 8], cache=tmp_path)] == [0, 92]


@pytest.mark.parametrize("damage", [b"", b"[]", b"null", b"\xff\x00", b"[" * 10**5], ids=len)
def test_a_file_that_is_no_cell_is_solved_again(tmp_path, damage):
    (tmp_path / "orientable-q4-n3.json").write_bytes(damage)
    assert table(q=4, n=3, cache=tmp_path)[0].period == 20


def test_a_cache_that_cannot_be_written_loses_no_cell(tmp_path, caplog):
    (tmp_path / "file").touch()
    assert [cell.period for cell in table(**GRID, cache=tmp_path / "file/cache")] == PERIODS
    assert caplog.text.count("cannot be written") == 1
