"""Run the checkout with nothing but Python. Everything is installed into .venv beside this file.

python3 run.py demo       generate a sequence and verify it
python3 run.py quick      test every folder in about a minute, leaving out the slow tests
python3 run.py test       run all the tests; further arguments go to pytest
python3 run.py lowest     the same, in .venv-lowest, with each dependency at its lowest version
python3 run.py lint       ruff, strict mypy and the import direction
python3 run.py docs       build the manual as a site in site/, failing on any warning
python3 run.py ARGS...    the same as `orientable ARGS...`
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(BIN / "python")
IN_PARALLEL = ["-n", "auto", "--dist", "worksteal"]


def set_up(extra: str) -> None:
    """Install the checkout, unless it is installed with this extra and this pyproject.toml."""
    state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes())
    stamp, version = VENV / "installed", sys.version.split()[0]
    done = stamp.read_text().split() if stamp.exists() else []
    if done[:1] != [version]:
        print(f"Creating {VENV}", file=sys.stderr)
        shutil.rmtree(VENV, ignore_errors=True)
        create_environment(VENV)
    if done[:2] != [version, state.hexdigest()]:
        done = [version, state.hexdigest()]
    if extra not in done:
        print("Installing orientable and what it needs", file=sys.stderr)
        target = f"{ROOT}[{extra}]" if extra != "base" else str(ROOT)
        install(PYTHON, "-e", target)
        stamp.write_text(" ".join([*done, "base", extra]))


def test_at_lowest_versions(arguments: list[str]) -> None:
    """The lowest NumPy has no build for Python 3.13, so this needs 3.11 or 3.12."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    ranges = [
        *project["dependencies"],
        *(x for e in ("dask", "plot", "test") for x in extras[e]),
    ]
    pins = [re.sub(r">=([\d.]+).*", r"==\1", x) for x in ranges if not x.startswith("orientable[")]
    folder = ROOT / ".venv-lowest"
    shutil.rmtree(folder, ignore_errors=True)
    create_environment(folder)
    python = str(folder / BIN.name / "python")
    print("Installing orientable with", *pins, file=sys.stderr)
    shutil.rmtree(ROOT / "build/lib", ignore_errors=True)  # which may hold files since deleted
    install(python, f"{ROOT}[test]", *pins)
    call(python, "-m", "pytest", "-q", *(arguments or IN_PARALLEL), cwd=ROOT)


def build_site() -> None:
    """Build from nothing, since Sphinx repeats no warning about a page that has not changed."""
    site, work = ROOT / "site", ROOT / "build/sphinx"  # where Sphinx also leaves other folders
    for folder in (site, work):
        shutil.rmtree(folder, ignore_errors=True)
    options = ["--fail-on-warning", "--quiet", "--doctree-dir", str(work / "doctrees")]
    call(PYTHON, "-m", "sphinx", *options, str(ROOT / "docs"), str(work / "html"))
    shutil.move(work / "html", site)
    print(site / "index.html")


def install(python: str, *what: str) -> None:
    line = [python, "-m", "pip", "install", "-q", *what]
    if subprocess.run(line, stdout=sys.stderr, check=False).returncode:
        fail("pip could not install orientable")


def create_environment(folder: Path) -> None:
    try:
        venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    except (SystemExit, subprocess.CalledProcessError):
        fail("This Python cannot create an environment. On Debian: apt install python3-venv")


def fail(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(2)  # from `orientable`, 1 is a mathematical no


def call(*command: str, **options) -> subprocess.CompletedProcess:
    result = subprocess.run(command, check=False, **options)
    if result.returncode:
        sys.exit(result.returncode)
    return result


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        fail("orientable needs Python 3.11 or later")
    if not arguments:
        fail(__doc__)
    task, orientable = arguments[0], str(BIN / "orientable")
    if task == "lowest":
        test_at_lowest_versions(arguments[1:])
        return
    extras = {"test": "test", "quick": "test", "lint": "lint", "docs": "docs"}
    set_up(extras.get(task, "base"))
    if task == "demo":
        size = ["-q", "5", "-n", "3"]
        sequence = call(orientable, "generate", *size, stdout=subprocess.PIPE).stdout
        print(sequence.decode(), end="", flush=True)
        call(orientable, "verify", "-", *size, input=sequence)
    elif task in ("test", "quick"):
        # The tests start hundreds of processes, and each would compile the package again where
        # Python is told to write no bytecode.
        call(PYTHON, "-m", "compileall", "-q", *map(str, (ROOT / "src/orientable").iterdir()))
        options = ["--quick"] if task == "quick" else []
        call(str(BIN / "pytest"), "-q", *options, *(arguments[1:] or IN_PARALLEL), cwd=ROOT)
    elif task == "lint":
        for tool, *options in (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]):
            call(str(BIN / tool), *options, cwd=ROOT)
        call(str(BIN / "lint-imports"), cwd=ROOT)
    elif task == "docs":
        build_site()
    else:
        call(orientable, *arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
