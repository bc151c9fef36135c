"""What the user is told: warnings, missing extras, and numbers with their nouns."""

import importlib.util

from .errors import InputError


def notify(message: str) -> None:
    """Log a warning, which goes to stderr unless logging has been set up."""
    import logging

    logging.getLogger("orientable").warning("%s", message)


def require(module: str, extra: str) -> None:
    """Raise `InputError`, with the command that installs the module, if the module is missing."""
    if importlib.util.find_spec(module) is None:
        raise InputError(
            f"this needs {module}, from the extra '{extra}': pip install {module}, "
            f'or in a checkout pip install ".[{extra}]"'
        )


def counted(number: int, noun: str) -> str:
    """Such as "1 cycle" or "3 cycles"."""
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
