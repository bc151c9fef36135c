import doctest
import importlib
import pkgutil

import pytest

import orientable

MODULES = [m.name for m in pkgutil.walk_packages(orientable.__path__, "orientable.")]


def has_examples(name):
    return any(
        test.examples for test in doctest.DocTestFinder().find(importlib.import_module(name))
    )


@pytest.mark.parametrize("name", [m for m in ["orientable", *MODULES] if has_examples(m)])
def test_examples_in_docstrings(name):
    result = doctest.testmod(importlib.import_module(name), optionflags=doctest.ELLIPSIS)
    assert result.attempted
    assert not result.failed
