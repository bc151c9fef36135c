import gc
import math
import signal
from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

from orientable.common import compiling

# A job in the background ignores Ctrl-C, and so would each process that a test starts. A handler
# is not inherited, so with one set here, those processes start as they do at a terminal.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the tests marked slow")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--quick"):
        return
    kept, left_out, seen = [], [], Counter()
    for item in items:
        slow = item.get_closest_marker("slow")
        seen[item.function] += 1
        is_kept = slow is None or seen[item.function] <= slow.kwargs.get("keep", 0)
        (kept if is_kept else left_out).append(item)
    config.hook.pytest_deselected(items=left_out)
    items[:] = kept


def pytest_collection_finish():
    gc.freeze()  # the imported modules stay to the end, so no collection need walk them again


@pytest.fixture(scope="session")
def run_kernels():
    """A function that makes every kernel "interpreted" or "compiled", until a patch is undone."""

    def choose(how, patch):
        patch.setattr(compiling, "CALL_COST", math.inf if how == "interpreted" else -1)
        patch.setattr(compiling, "IMPORT_COST", 0)

    return choose
