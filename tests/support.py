"""Shared by the tests: strategies that do not rely on the package, and the command line."""

import functools
import importlib
import inspect
import os
import shutil
import subprocess
import sys
from math import gcd
from pathlib import Path

import pytest
from hypothesis import strategies as st

ROOT = Path(__file__).resolve().parent.parent
OUTSIDE = ROOT.parent / "shared"
needs_outside_data = pytest.mark.skipif(not OUTSIDE.is_dir(), reason="no outside test data")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, owners or links")

_PARTS = "algebra constructions sweeps plots proofs_check"
_PARTS += " proofs_check.logic proofs_check.domains proofs_check.strategies"
PUBLIC_MODULES = ["orientable", *(f"orientable.{part}" for part in _PARTS.split())]

ALPHABETS = st.sampled_from([2, 3, 4, 5, 6, 8, 9, 12])
KINDS = st.sampled_from(["window", "orientable", "negative", "special", "complement"])


@st.composite
def symbol_lists(draw, alphabets=ALPHABETS, min_size=1, max_size=14):
    q = draw(alphabets)
    return draw(st.lists(st.integers(0, q - 1), min_size=min_size, max_size=max_size)), q


def units(q):
    return st.sampled_from([a for a in range(q) if gcd(a, q) == 1])


def public_objects():
    """The functions and classes that the public modules list, each once."""
    modules = map(importlib.import_module, PUBLIC_MODULES)
    listed = [getattr(module, name) for module in modules for name in module.__all__]
    return list(dict.fromkeys(x for x in listed if hasattr(x, "__qualname__")))


def members_of(cls):
    """The public methods and properties that the package gave the class, inherited ones too."""
    for name in dir(cls):
        member = inspect.getattr_static(cls, name)
        function = member.fget if isinstance(member, property) else member
        function = function.func if isinstance(function, functools.cached_property) else function
        function = getattr(function, "__func__", function)
        is_ours = inspect.isfunction(function) and function.__module__.startswith("orientable")
        if is_ours and (not name.startswith("_") or name == "__call__"):
            yield function, isinstance(member, property | functools.cached_property)


def command(*arguments, stdin="", cwd=None):
    """`orientable ARGUMENTS` in a process of its own."""
    line = [sys.executable, "-m", "orientable", *map(str, arguments)]
    return subprocess.run(line, input=stdin, capture_output=True, text=True, cwd=cwd, check=False)


def value_of(formula, q, **sequences):
    """What a function in the language of theorems gives for these rings and words.

    It is worked out twice: from the definitions alone, and with the shortcuts through `algebra`.
    """
    from orientable import Ring
    from orientable.proofs_check import logic
    from orientable.proofs_check.kernel.terms import Q, variable
    from orientable.proofs_check.testing.evaluation import Evaluator

    kinds = {x: logic.Periodic if isinstance(s, Ring) else logic.Word for x, s in sequences.items()}
    unknowns = {x: kind(variable(x, kind.sort)) for x, kind in kinds.items()}
    values = {Q: q} | {unknowns[x].term: tuple(s) for x, s in sequences.items()}
    term = formula(*unknowns.values()).argument
    value = Evaluator(shortcuts={}).value(term, values)
    assert Evaluator().value(term, values) == value
    return value


def hurry_the_closed_solver(monkeypatch):
    """Its certificate is then weak, so that a small special cell is left to HiGHS."""
    from orientable.constructions.deadline import Deadline
    from orientable.constructions.solver import longest
    from orientable.constructions.solver.special_sequences import solve_closed

    def hurried(q, n, acyclic, deadline):
        return solve_closed(q, n, acyclic, Deadline(0))

    monkeypatch.setattr(longest, "solve_closed", hurried)


def places(value):
    """Every (container, key) in nested JSON data."""
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    return [place for key in list(keys) for place in [(value, key), *places(value[key])]]


JUNK = st.sampled_from([None, True, 0.5, "1", "negative", [], {}, 2**40, 2**63, -(2**64), [0, 0]])


needs_lean = pytest.mark.skipif(not shutil.which("lean"), reason="Lean 4 is not installed")


def run_lean(text, folder):
    """Whether Lean accepts a file with this text, and what it says."""
    path = folder / "Proof.lean"
    path.write_text(text, encoding="utf-8")
    done = subprocess.run(["lean", path], capture_output=True, encoding="utf-8", check=False)
    return done.returncode == 0, done.stdout + done.stderr
