"""Running the HiGHS solver with every status checked, without disturbing the user's own models.

HiGHS keeps one scheduler for each thread that calls it, whose size the first model fixes. So
each run has a thread of its own, which also leaves the main thread free to hear Ctrl-C.
"""

import threading
from collections.abc import Callable
from typing import Any

THREAD_NAME = "orientable HiGHS"
_ANSWERS = ("kOptimal", "kInfeasible", "kTimeLimit", "kInterrupt", "kSolutionLimit")


def new_model(**options: object) -> Any:
    """A silent model on one thread, so that it repeats. integer_programs.py builds ours."""
    import highspy

    model = highspy.Highs()
    set_options(model, output_flag=False, threads=1, **options)
    return model


def set_options(model: Any, **options: object) -> None:
    for name, value in options.items():
        check(model.setOptionValue(name, value), f"set {name}")


def check(status: Any, action: str) -> None:
    """A warning passes, since that is how a limit is reported."""
    if status.name == "kError":
        raise RuntimeError(f"HiGHS could not {action}")


def run(
    model: Any,
    should_stop: Callable[[], bool] = lambda: False,
    report: Callable[[float], None] = lambda bound: None,
) -> str:
    """The name of the model's status. `report` hears the dual bound, in the caller's thread."""
    outcome: list[Any] = []
    is_done, is_abandoned = threading.Event(), threading.Event()
    bound = -float("inf")

    def on_progress(event: Any) -> None:
        nonlocal bound
        bound = event.data_out.mip_dual_bound
        event.data_in.user_interrupt = is_abandoned.is_set() or should_stop()

    def work() -> None:
        try:
            outcome.append(model.run())
        except BaseException as error:
            outcome.append(error)
        is_done.set()

    model.cbMipInterrupt.subscribe(on_progress)
    thread = threading.Thread(target=work, name=THREAD_NAME, daemon=True)
    try:
        thread.start()
        report(bound)
        while not is_done.wait(0.1):
            report(bound)
    except BaseException:
        is_abandoned.set()  # it stops when it next asks, which in a long relaxation is not soon
        is_done.wait(0.5)
        raise
    thread.join()
    model.cbMipInterrupt.unsubscribe(on_progress)
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    status: str = model.getModelStatus().name
    if status == "kMemoryLimit":
        raise MemoryError
    check(outcome[0], "run")
    if status not in _ANSWERS:
        raise RuntimeError(f"HiGHS ended with the status {status}")
    return status
