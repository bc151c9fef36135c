"""Checking for optional dependencies, and saying how to install one that is missing."""

import importlib.util
import os
import sys
from contextlib import suppress

from .errors import InputError


def require(module: str, extra: str) -> None:
    """Raise `InputError`, with the command that installs the module, if the module is missing."""
    if importlib.util.find_spec(module) is None:
        raise InputError(
            f"this needs {module}, from the extra '{extra}': pip install {module}, "
            f'or in a checkout pip install ".[{extra}]"'
        )


def import_matplotlib() -> None:
    """Import Matplotlib, even if MPLBACKEND names a backend that it lacks, since we use none."""
    require("matplotlib", "plot")
    if "matplotlib" in sys.modules or "MPLBACKEND" not in os.environ:
        return
    backend = os.environ.pop("MPLBACKEND")
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        if backend:
            matplotlib.rcParams["backend"] = backend
