"""Build the API reference from the docstrings: python docs/build_reference.py FOLDER."""

import sys
from pathlib import Path

import pdoc

PARTS = "algebra constructions proofs_check proofs_check.logic sweeps plots"

pdoc.render.configure(show_source=False)
modules = ["orientable", *(f"orientable.{part}" for part in PARTS.split())]
pdoc.pdoc(*modules, output_directory=Path(sys.argv[1]))
print(Path(sys.argv[1], "orientable.html"))
