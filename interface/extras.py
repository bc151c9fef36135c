"""Optional dependencies."""

import importlib.util

from .common.errors import InputError


def require(module: str, extra: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise InputError(
            f"this needs {module}, from the extra '{extra}': pip install {module}, "
            f'or in a checkout pip install ".[{extra}]"'
        )
