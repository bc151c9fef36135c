"""Doing one job at many pairs (q, n), in parallel, so that a failure at one spares the others."""

import pickle
import traceback
from collections.abc import Callable, Iterable, Mapping
from concurrent import futures
from dataclasses import dataclass
from numbers import Real
from typing import Any, Generic, TypeAlias, TypeVar

from orientable.algebra.symbol_arrays import as_list, is_list_like
from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order
from orientable.common.messages import notify
from orientable.constructions.deadline import Deadline

from .workers import process_count, processes

MAX_PAIRS = 100_000

Pair: TypeAlias = tuple[int, int]
Task = TypeVar("Task")
Value = TypeVar("Value")


def pairs_of(q: int | Iterable[int], n: int | Iterable[int], max_words: int | None) -> list[Pair]:
    """Each q with each n, in increasing order, unless q^n is above `max_words`."""
    alphabets = sorted({alphabet_size(x) for x in _one_or_many(q, "q")})
    orders = sorted({order(x) for x in _one_or_many(n, "n")})
    integer(len(alphabets) * len(orders), "the number of pairs (q, n)", least=1, limit=MAX_PAIRS)
    if max_words is not None and not isinstance(max_words, Real):
        raise InputError(f"max_words must be a number, not {max_words!r}")
    return [(a, b) for a in alphabets for b in orders if max_words is None or a**b <= max_words]


def _one_or_many(given: Any, name: str) -> Iterable[Any]:
    if hasattr(given, "__array__"):  # iterating over a pandas table would give its labels
        return as_list(given, name) if is_list_like(given) else [given]
    return given if isinstance(given, Iterable) and not isinstance(given, str) else [given]


@dataclass(frozen=True)
class Failure:
    """Why a task has no value, with the exception if the job raised one and we have it."""

    cause: str
    error: Exception | None = None


class Sweep(Generic[Task, Value]):
    """One job, to be done for each of the tasks. `keep` is given each value as soon as it is found.

    The tasks for which a value is already `known` are not done again.
    """

    def __init__(
        self,
        job: Callable[[Task], Value],
        tasks: list[Task],
        progress: Callable[[str], None] | None,
        known: Mapping[Task, Value] | None = None,
        keep: Callable[[Value], None] = lambda value: None,
    ) -> None:
        self._job, self._tasks, self._keep = job, tasks, keep
        self._report = Deadline(progress=progress).report
        self._done: dict[Task, Value | Failure] = dict(known or {})
        self._may_work_here = False
        self._has_warned = False

    def run(
        self,
        executor: futures.Executor | int | None,
        quick: Callable[[list[Task]], Iterable[Task]],
    ) -> dict[Task, Value | Failure]:
        """The outcome of each task. With no executor, `quick` picks those to do in this process."""
        if isinstance(executor, futures.Executor):
            self._run_on(executor, self._waiting())
            loss = Failure("it was lost with its worker or its scheduler")
        else:
            if executor is None:
                self._may_work_here = True
                self._run_here(quick(self._waiting()))
            if executor is not None or self._waiting():  # a quick sweep never loads loky
                self._run_on_new_processes(process_count(executor))
            loss = Failure("its worker process died")
        return {task: self._done.get(task, loss) for task in self._tasks}

    def _waiting(self) -> list[Task]:
        return [task for task in self._tasks if task not in self._done]

    def _run_here(self, tasks: Iterable[Task]) -> None:
        for task in tasks:
            self._record(task, _attempt(self._job, task))

    def _run_on_new_processes(self, count: int) -> None:
        """A process that dies takes the whole pool with it, and we go on with a new pool.

        The first task that is lost may be the cause, so it gets its last try alone.
        """
        waiting = self._waiting()
        while waiting and (lost := self._lost_in_new_pool(count, waiting)):
            self._lost_in_new_pool(1, lost[:1])
            waiting = lost[1:]

    def _lost_in_new_pool(self, count: int, tasks: list[Task]) -> list[Task]:
        with processes(min(count, len(tasks))) as pool:
            self._run_on(pool, tasks, is_ours=True)
        return [task for task in tasks if task not in self._done]

    def _run_on(self, executor: futures.Executor, tasks: list[Task], is_ours: bool = False) -> None:
        """Record each task as it ends, unless it was lost with its worker or its scheduler."""
        shares_memory = isinstance(executor, futures.ThreadPoolExecutor)
        try:
            call = (_attempt, self._job) if shares_memory else (_attempt_afar, _pickled(self._job))
        except Exception as error:
            if not self._may_work_here:
                raise InputError(
                    f"the function cannot be pickled, to be sent to a worker ({_describe(error)}). "
                    "Leave out `executor`, or give a ThreadPoolExecutor"
                ) from error
            self._do_without_workers(tasks, error)
            return
        running = _submit(executor, call, tasks)
        try:
            for future in futures.as_completed(running):
                task = running[future]
                try:
                    outcome = future.result() if shares_memory else pickle.loads(future.result())
                except (futures.BrokenExecutor, futures.CancelledError):
                    continue
                except Exception as error:  # not the job's own, which `_attempt` has caught
                    self._do_without_workers([task], error)
                else:
                    self._record(task, outcome)
        finally:
            if not is_ours:  # our own pool is killed, but the user's must be left with no work
                for future in running:
                    future.cancel()

    def _do_without_workers(self, tasks: list[Task], error: Exception) -> None:
        """The job or its value cannot pass between processes. Do the tasks here, if we may."""
        cause = f"the work could not be passed to a worker and back ({_describe(error)})"
        if not self._may_work_here:
            for task in tasks:
                self._record(task, Failure(cause))
            return
        if not self._has_warned:
            self._has_warned = True
            notify(f"{cause}, so it is done in this process")
        self._run_here(tasks)

    def _record(self, task: Task, outcome: Value | Failure) -> None:
        self._done[task] = outcome
        if not isinstance(outcome, Failure):
            self._keep(outcome)
        self._report(f"{len(self._done)} of {len(self._tasks)} pairs")


def _submit(
    executor: futures.Executor, call: tuple[Callable[..., Any], object], tasks: list[Task]
) -> dict[futures.Future[Any], Task]:
    attempt, job = call
    running: dict[futures.Future[Any], Task] = {}
    try:
        for task in tasks:
            running[executor.submit(attempt, job, task)] = task
    except Exception:  # each kind of executor says in its own way that it has broken
        if not running:
            raise
    return running


def _attempt(job: Callable[[Task], Value], task: Task) -> Value | Failure:
    try:
        return job(task)
    except Exception as error:
        traceback.clear_frames(error.__traceback__)  # their variables may fill the memory
        return Failure(_describe(error), error)


def _attempt_afar(pickled_job: bytes, task: object) -> bytes:
    """`_attempt` in another process. We unpickle for ourselves, as a pool breaks if that fails."""
    outcome = _attempt(pickle.loads(pickled_job), task)
    if isinstance(outcome, Failure) and outcome.error is not None:
        lines = traceback.format_tb(outcome.error.__traceback__)  # which pickling would lose
        outcome.error.add_note("In the worker:\n" + "".join(lines).rstrip())
        try:
            pickle.loads(_pickled(outcome))
        except Exception:
            outcome = Failure(outcome.cause)
    return _pickled(outcome)


def _pickled(value: object) -> bytes:
    """Unlike `pickle`, this takes lambdas, closures and what a script or a notebook defines."""
    import cloudpickle  # type: ignore[import-untyped]

    return bytes(cloudpickle.dumps(value))


def _describe(error: Exception) -> str:
    """The last line of a traceback, such as "ZeroDivisionError: division by zero"."""
    return " ".join("".join(traceback.format_exception_only(error)).split())
