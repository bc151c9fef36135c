"""Finding a certificate of the longest period for one order and one parity of q."""

from math import lcm
from typing import Any

import numpy as np
import sympy

from orientable.common.errors import NotFoundError

from .cut_separation import TOLERANCE
from .linear_relaxation import Relaxation, Relaxed
from .orbits import Orbits, Word
from .rounding import Rounding

DEPTHS = (2, 3)  # how many blocks a toggled edge may use


def find_certificate(*, kind: str, n: int, odd: bool) -> dict[str, Any]:
    """Find both bounds, in the file format. The checker must confirm them, and connectivity."""
    least = 3 if odd else 4
    if kind == "negative":
        own_negatives = 1 if odd else 2
        coarse = Orbits(own_negatives, 2, own_negatives)
    else:
        coarse = Orbits(0, 1, None)
    relaxed = Relaxation(coarse, n, odd).solve()
    dropped = {edge for edge, share in relaxed.shares.items() if share > 1 / 2}
    fixed, toggled = _mend(coarse, n, least, relaxed, dropped)
    q = sympy.Symbol("q")
    lost = sum(sympy.Rational(x) * coarse.count(level, q) for level, x in relaxed.losses.items())
    coefficients = [str(c) for c in reversed(sympy.Poly((q**n - lost) / 2, q).all_coeffs())]
    scale = lcm(*(x.denominator for x in (*relaxed.potentials.values(), *relaxed.weights.values())))
    cuts = [
        {
            "words": [_spell(word) for word in cut.words if word <= coarse.mirror(word)],
            "spared": [_spell(arc) for arc in cut.spared],
            "weight": int(weight * scale),
        }
        for cut, weight in sorted(relaxed.weights.items())
    ]
    return {
        "format": "orientable-theorem",
        "version": 1,
        "kind": kind,
        "n": n,
        "least": least,
        "lower": coefficients,
        "upper": coefficients,
        "scale": scale,
        "potentials": {_spell(v): int(x * scale) for v, x in sorted(relaxed.potentials.items())},
        "cuts": cuts,
        "dropped": [_spell(edge) for edge in sorted(dropped)],
        "fixed": fixed,
        "toggled": [_spell(edge) for edge in toggled],
    }


def _mend(
    coarse: Orbits, n: int, least: int, relaxed: Relaxed, dropped: set[Word]
) -> tuple[int, list[Word]]:
    """The number of fixed symbols, and the toggles. The largest group is tried first."""
    choices = range(coarse.fixed or least % 2, least + 1, 2)
    if all(share > 1 - TOLERANCE for share in relaxed.shares.values()):
        return choices[0], []
    for depth in DEPTHS:
        for fixed in choices:
            fine = Orbits(fixed, 2, coarse.moved)
            toggled = Rounding(coarse, fine, n, relaxed, dropped, depth).solve()
            if toggled is not None:
                return fixed, toggled
    raise NotFoundError(f"no balanced set of patterns was found that meets the bound at n = {n}")


def _spell(word: Word) -> str:
    return "".join(np.base_repr(a, 36).lower() for a in word)
