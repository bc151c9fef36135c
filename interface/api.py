"""The entry points."""

from .constructions.methods import construct as generate

__all__ = ["generate"]
