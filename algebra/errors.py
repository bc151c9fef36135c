"""The name that released pickles and tracebacks give to the errors of `common`."""

from ..common.errors import (
    AbsentError,
    AmbiguousError,
    HypothesisError,
    ImpossibleError,
    InputError,
    LimitError,
    NotFoundError,
    OrientableError,
)

__all__ = [
    "AbsentError",
    "AmbiguousError",
    "HypothesisError",
    "ImpossibleError",
    "InputError",
    "LimitError",
    "NotFoundError",
    "OrientableError",
]

for _name in __all__:
    globals()[_name].__module__ = __name__
