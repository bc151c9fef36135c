"""The entry points."""

from typing import Any

from .constructions.methods import choose_method, construct


def generate(*, q: int, n: int, kind: str = "orientable", method: str = "auto") -> Any:
    return construct(q, n, kind, choose_method(q, n, kind) if method == "auto" else method)
