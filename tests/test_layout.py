"""The rules of docs/reference/architecture.md that no linter checks."""

import ast
import importlib.util
import pkgutil
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest

import orientable

MODULES = {m.name: m for m in pkgutil.walk_packages(orientable.__path__, "orientable.")}


def test_no_two_files_share_a_name():
    names = Counter(name.rpartition(".")[2] for name, module in MODULES.items() if not module.ispkg)
    assert [name for name, count in names.items() if count > 1] == []


def imports_of(name):
    """The modules of ours that it imports, within functions too."""
    spec = importlib.util.find_spec(name)
    for node in ast.walk(ast.parse(Path(spec.origin).read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = importlib.util.resolve_name(
                "." * node.level + (node.module or ""), spec.parent
            )
            for alias in node.names:
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in MODULES else source


@pytest.mark.slow
def test_no_imports_run_in_a_circle_or_through_an_old_path():
    graph = nx.DiGraph((name, other) for name in MODULES for other in imports_of(name))
    assert set(graph) <= {"orientable", *MODULES}
    assert [part for part in nx.strongly_connected_components(graph) if len(part) > 1] == []
