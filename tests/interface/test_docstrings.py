"""Every public function, class and method has a docstring, and every example runs."""

import doctest
import importlib
import inspect
import pkgutil
import re

import pytest

import orientable
from support import PUBLIC_MODULES, members_of, public_objects

MODULES = [m.name for m in pkgutil.walk_packages(orientable.__path__, "orientable.")]
FLAGS = doctest.ELLIPSIS
ENTRY_POINTS = """generate verify maximum load algebra.linear_morphism algebra.block_morphism
proofs_check.theorem proofs_check.conjecture sweeps.table plots.disc plots.strip"""


def documented():
    """Each object that needs a docstring, by its name, with whether it is a property."""
    found = {}
    for value in public_objects():
        found[f"{value.__module__}.{value.__qualname__}"] = value, False
        for function, is_property in members_of(value) if inspect.isclass(value) else ():
            found[f"{function.__module__}.{function.__qualname__}"] = function, is_property
    return found


DOCUMENTED = documented()


def sections_of(docstring):
    """The text before the first heading, and that under each heading."""
    summary, *rest = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(docstring), flags=re.M)
    return summary, dict(zip(rest[::2], rest[1::2], strict=True))


def entries(section):
    """The names in a section such as Parameters, whose entries are `a, b : type`."""
    heads = re.findall(r"^(\S.*?)(?: : .*)?$", section, flags=re.M)
    return {name.strip(" *\\") for head in heads for name in head.split(",")}


def parameters_of(value):
    if inspect.isclass(value) and issubclass(value, Exception):
        return set()
    names = inspect.signature(value, follow_wrapped=not inspect.isclass(value)).parameters
    return {x for x in names if x not in ("self", "cls") and not x.startswith("_")}


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_docstring_starts_with_a_sentence_and_lists_all_the_parameters_or_none(name):
    value, is_property = DOCUMENTED[name]
    summary, sections = sections_of(value.__doc__ or "")
    assert summary.strip().splitlines()[0].endswith(".")
    if "Parameters" in sections and not is_property:
        listed = entries(sections["Parameters"] + sections.get("Attributes", ""))
        assert parameters_of(value) <= listed
        assert inspect.isclass(value) or parameters_of(value) == listed


@pytest.mark.parametrize("name", ENTRY_POINTS.split())
def test_an_entry_point_is_documented_in_full(name):
    _, sections = sections_of(pkgutil.resolve_name(f"orientable:{name}").__doc__)
    assert {"Parameters", "Returns"} <= sections.keys() and ">>>" in sections["Examples"]


def public_names(name):
    """What an example may use with no import. In a theorem, the language's names come first."""
    parts = ["orientable", "orientable.algebra", "orientable.constructions", "orientable.sweeps"]
    parts += ["orientable.proofs_check"]
    if ".logic" in name or ".proving" in name:
        parts += ["orientable.proofs_check.logic"]
    modules = map(importlib.import_module, parts)
    return {x: getattr(module, x) for module in modules for x in module.__all__}


@pytest.mark.slow(keep=40)
@pytest.mark.parametrize("name", [*PUBLIC_MODULES, *DOCUMENTED])
def test_a_public_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    value = DOCUMENTED[name][0] if name in DOCUMENTED else importlib.import_module(name)
    example = doctest.DocTestParser().get_doctest(value.__doc__, public_names(name), name, None, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(example).failed


def other_examples():
    """Those of private objects and of special methods, which may use their module's names."""
    public = {value.__doc__ for value, _ in DOCUMENTED.values()}
    public |= {importlib.import_module(name).__doc__ for name in PUBLIC_MODULES}
    for name in ["orientable", *MODULES]:
        for test in doctest.DocTestFinder().find(importlib.import_module(name)):
            if test.examples and test.docstring not in public:
                yield pytest.param(test, id=test.name)


@pytest.mark.parametrize("example", list(other_examples()))
def test_the_other_examples_run(example):
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(example).failed


@pytest.mark.parametrize("name", MODULES)
def test_the_first_line_of_a_module_says_what_it_is_for(name):
    assert importlib.import_module(name).__doc__.splitlines()[0].endswith(".")
