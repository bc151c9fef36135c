"""Have Lean check the catalogue, the pseudoweight theorem, and all that `prover.py` proves.

This needs `lake` on the path. It leaves the proofs in build/proofs, and fails if Lean does.
"""

import re
import runpy
import shutil
import subprocess
import time
from collections import Counter
from pathlib import Path

import repairable_claims
import weight_claims
import window_claims
import word_claims
from common import heading, row

from orientable.proofs_check import paper_statements
from orientable.proofs_check.exporting.lean_files import LeanProject
from orientable.proofs_check.statements import statements_in

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "build/proofs"

claims = [*paper_statements(), *statements_in(runpy.run_path(ROOT / "examples/pseudoweight.py"))]
for module in (weight_claims, window_claims, word_claims):
    claims += statements_in(vars(module))
claims += [x for claim in statements_in(vars(repairable_claims)) for x in claim.repairs()]

start = time.perf_counter()
results = [claim.check() for claim in claims if claim.expected]
proved = [result for result in results if result.basis == "statement"]
checked = time.perf_counter()

project = LeanProject()
for result in proved:
    project.add(result.id, result.claim, result._recorded("proof for Lean"))
shutil.rmtree(FOLDER, ignore_errors=True)
for name, text in project.as_folder().items():
    (FOLDER / name).parent.mkdir(parents=True, exist_ok=True)
    (FOLDER / name).write_text(text, encoding="utf-8")
written = time.perf_counter()

build = subprocess.run(["lake", "build"], cwd=FOLDER, capture_output=True, encoding="utf-8")
if build.returncode:
    raise SystemExit(build.stdout + build.stderr)
times = checked - start, written - checked, time.perf_counter() - written

heading(f"{len(proved)} theorems", "step", "s", "ratio")
for step, seconds in zip(("check", "write for Lean", "lake build"), times, strict=True):
    row(step, f"{seconds:.0f}", f"{seconds / times[0]:.1f}")
heading("Axioms", "axioms", "theorems")
for counted in Counter(re.findall(r"axioms: \[(.*?)\]", " ".join(build.stdout.split()))).items():
    row(*counted)
print("\nChecked case by case, and not written:", *(x.id for x in results if x.basis == "finite"))
