"""Orientable sequences over Z_q: generate, verify and locate."""

from .algebra import Mirror, Report, Ring, Word, verify
from .algebra.errors import (
    AbsentError,
    HypothesisError,
    ImpossibleError,
    InputError,
    LimitError,
    NotFoundError,
    OrientableError,
)
from .api import generate

__all__ = [
    "AbsentError",
    "HypothesisError",
    "ImpossibleError",
    "InputError",
    "LimitError",
    "Mirror",
    "NotFoundError",
    "OrientableError",
    "Report",
    "Ring",
    "Word",
    "generate",
    "verify",
]
