"""Sequences as text."""

import re

import numpy as np
from numpy.typing import NDArray

from .errors import InputError


def parse(text: str, *, q: int | None = None) -> NDArray[np.int64]:
    tokens = re.findall(r"[^\s,\[\]]+", text)
    for token in tokens:
        if not (token.isascii() and token.isdigit()):
            raise InputError(f"{token[:20]!r} is not a symbol")
    if q is None or q <= 10:
        return np.frombuffer("".join(tokens).encode(), np.uint8).astype(np.int64) - ord("0")
    return np.array([int(token) for token in tokens], dtype=np.int64)
