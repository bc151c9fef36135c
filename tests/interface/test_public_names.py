"""The public names are those that the manual lists."""

import importlib
import inspect
import re
import typing

import pytest

import orientable
from support import PUBLIC_MODULES, ROOT, members_of, public_objects

PAGE = (ROOT / "docs/reference/functions.md").read_text()
PUBLIC = dict(re.findall(r"(?ms)^## (\S+)\n\n.*?\n\n(.*?)\n\n", PAGE))


@pytest.mark.parametrize("name", PUBLIC_MODULES)
def test_the_public_names_are_these_and_are_documented(name):
    module = importlib.import_module(name)
    assert sorted(module.__all__) == sorted(re.findall(r"\w+", PUBLIC[name]))
    assert [x for x in module.__all__ if not inspect.getdoc(getattr(module, x))] == []


def test_the_source_of_a_public_object_can_be_shown():
    for value in (orientable.Ring, orientable.Track, orientable.generate):
        assert value.__name__ in inspect.getsource(value)


def classes_in(annotation):
    if isinstance(annotation, type) and annotation.__module__.startswith("orientable"):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from classes_in(argument)


def test_a_class_that_a_public_function_returns_is_public():
    functions = []
    for value in public_objects():
        functions += [x for x, _ in members_of(value)] if inspect.isclass(value) else [value]
    hints = [typing.get_type_hints(function).get("return") for function in functions]
    private = {cls.__name__ for hint in hints for cls in classes_in(hint)}
    private -= {value.__name__ for value in public_objects()}
    assert private == {"Term"}  # the kernel's, which the docstrings call internal
