"""No imports run in a circle, even within a folder."""

import ast
import importlib.util
import pkgutil
from pathlib import Path

import networkx as nx
import pytest

import orientable

MODULES = {m.name: m for m in pkgutil.walk_packages(orientable.__path__, "orientable.")}


def imports_of(name):
    """The modules of ours that it imports, within functions too."""
    spec = importlib.util.find_spec(name)
    for node in ast.walk(ast.parse(Path(spec.origin).read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            source = importlib.util.resolve_name(
                "." * node.level + (node.module or ""), spec.parent
            )
            for alias in node.names if source.startswith("orientable") else ():
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in MODULES else source


@pytest.mark.slow
def test_no_imports_run_in_a_circle():
    graph = nx.DiGraph((name, other) for name in MODULES for other in imports_of(name))
    assert [part for part in nx.strongly_connected_components(graph) if len(part) > 1] == []
