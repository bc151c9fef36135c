"""The module paths of earlier releases still import, and reach the objects of today."""

import importlib
import subprocess
import sys

import pytest

import orientable
from orientable.compatibility.old_paths import RENAMED, moved_modules
from orientable.constructions import deadline
from orientable.constructions.solver import constrained_search


@pytest.mark.parametrize("path", moved_modules())
def test_an_old_path_has_the_functions_of_its_new_modules(path):
    old = importlib.import_module(path)
    for home in map(importlib.import_module, moved_modules()[path]):
        for name, value in vars(home).items():
            if callable(value) and not name.startswith("_"):
                assert getattr(old, name) is value


def test_each_renamed_object_is_found_under_its_old_name():
    modules = [importlib.import_module(path) for path in moved_modules()]
    assert [x for x in RENAMED if not any(hasattr(module, x) for module in modules)] == []
    from orientable.constructions.solver.watch import Watch

    assert Watch is deadline.Deadline


def test_a_setting_made_through_an_old_path_takes_effect(monkeypatch):
    monkeypatch.setattr("orientable.constructions.solver.conditioned.BACKTRACKING_STEPS", 7)
    assert constrained_search.BACKTRACKING_STEPS == 7


@pytest.mark.slow
def test_old_attributes_need_no_import_of_their_own():
    program = """if True:
        import orientable
        from orientable.constructions.methods import METHODS
        assert orientable.algebra.errors.InputError is orientable.InputError
        assert orientable.proofs_check.patterns.best_pattern_certificate
        assert orientable.sweeps.dask_executor
    """
    subprocess.run([sys.executable, "-c", program], check=True)


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("orientable.algebra.nothing")
    with pytest.raises(ImportError):
        from orientable.algebra.lifts import nothing  # noqa: F401
    assert not hasattr(orientable, "nothing")
