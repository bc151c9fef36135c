"""Every example, and every snippet of the manual, runs and prints what the page says."""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import naive
from orientable import generate
from orientable.positioning.firmware.c_header import Header
from support import ROOT, command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


def write_files(page, folder):
    """Each `python` block is a file, which its first line names."""
    for block in blocks(page, "python"):
        (folder / re.match(r"# (\w+\.py)\n", block)[1]).write_text(block)


def python(*arguments, cwd):
    line = [sys.executable, *arguments]
    return subprocess.run(line, cwd=cwd, capture_output=True, text=True, check=True).stdout


@pytest.mark.slow
@pages_with("pycon")
def test_python_snippets(page, tmp_path):
    write_files(page, tmp_path)
    (tmp_path / "page.txt").write_text("\n".join(blocks(page, "pycon")))
    assert python("-m", "doctest", "-v", "page.txt", cwd=tmp_path).endswith("Test passed.\n")


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="the snippets are for a POSIX shell")
@pages_with("console")
def test_shell_snippets(page, tmp_path):
    write_files(page, tmp_path)
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for snippet in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        line, _, expected = snippet.partition("\n")
        run = subprocess.run(
            line, shell=True, cwd=tmp_path, env=os.environ | path, capture_output=True, text=True
        )
        assert run.returncode == 0, run.stderr
        assert doctest.OutputChecker().check_output(expected, run.stdout, doctest.ELLIPSIS), run


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_snippet(tmp_path):
    (snippet,) = [block for page in PAGES for block in blocks(page, "c")]
    disc = generate(q=2, period=360)
    (tmp_path / "disc.h").write_text(Header(disc, "disc").text())
    code = int("".join(map(str, disc.window(90))), 2)
    main = f"int main(void) {{ return angle({code}) != 90 || angle(0) != -1; }}\n"
    (tmp_path / "main.c").write_text(snippet + main)
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", "main.c"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "a.out"], check=False).returncode == 0


def test_links_lead_somewhere_and_no_snippet_escapes():
    for page in PAGES:
        text = page.read_text()
        assert set(re.findall(r"(?m)^```(\w+)", text)) <= {"pycon", "console", "sh", "c"}
        for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([\w./-]+)(?:#([\w-]+))?', text):
            assert (page.parent / target).exists(), (page, target)
            heading = rf"(?im)^#+ {anchor.replace('-', '.')}$"
            assert not anchor or re.search(heading, (page.parent / target).read_text())


def test_the_readme_counts_the_verdicts():
    table = (ROOT / "docs/statements.md").read_text()
    counts = [table.count(f"| {verdict} |") for verdict in ("proved", "refuted")]
    sentence = "Of {} statements, {} are proved, and {} are"
    assert sentence.format(sum(counts), *counts) in PAGES[0].read_text()


@pytest.mark.slow
def test_the_conjecture_script(tmp_path):
    script = ROOT / "examples/conjectures.py"
    verdicts = re.findall(r"(?m)^\w+: (\w+)$", python(script, cwd=tmp_path))
    assert verdicts == ["holds", "refuted", "proved", "proved"]
    assert command("check", script).returncode == 0


@pytest.mark.slow
def test_the_prime_field_script(tmp_path):
    output = python(ROOT / "examples/prime_field_lifts.py", cwd=tmp_path)
    rows = re.findall(r"(?m)^ +\d+ +(\d+) +(\d+) +(\d+)$", output)
    assert [len(set(row)) for row in rows] == [1] * 12


@pytest.mark.slow
def test_the_search_for_one_ring_lifts(tmp_path):
    output = python(ROOT / "examples/one_ring_lifts.py", cwd=tmp_path)
    found = [json.loads(c) for c in re.findall(r"(?m)^(\[\d+,.*\])", output)]
    expected = [
        [*c, 1]
        for s, p, most in (([0, 0, 1, 0, 1, 0, 1, 1, 1], 2, 6), ([0, 1, 1, 2], 5, 2))
        for d in range(1, most + 1)
        for c in naive.words(p, d)
        if c[0] and len(naive.linear_lifts(s, p, [*c, 1])[0]) == len(s) * p**d
    ]
    assert found == expected


@pytest.mark.slow
def test_the_search_for_nonlinear_rules(tmp_path):
    output = python(ROOT / "examples/nonlinear_lifts.py", cwd=tmp_path)
    s, lift = ([int(a) for a in ring] for ring in re.findall(r"\[(\d+)\]", output))
    table = json.loads(re.search(r"block_morphism\((.*), q=3", output)[1])
    assert naive.valid(s, 3, 3) and len(s) == 9
    assert naive.valid(lift, 3, 5) and naive.least_period(lift) == 81
    assert [table[a][b][c] for a, b, c in naive.windows(lift, 3)] == s * 9
    assert f"Of the {12**3 - 2 * 3 * 2 * 3} nonlinear" in output  # less the affine rules


@pytest.mark.slow
def test_the_disc_script(tmp_path):
    assert "at 90 degrees, read backward" in python(ROOT / "examples/disc.py", cwd=tmp_path)
    assert (tmp_path / "disc.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.slow
def test_the_notebook(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(ROOT / "examples/paper.ipynb", as_version=4)
    client = nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}})
    client.km = client.create_kernel_manager()
    client.km.ip = "127.0.0.1"
    client.km.kernel_spec.argv[0] = sys.executable
    client.execute(cleanup_kc=True)
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert sum("image/png" in data for data in shown) == 2
    assert any("text/latex" in data for data in shown)
    assert f"position={10**25}, direction='backward'" in shown[-1]["text/plain"]


@pytest.mark.slow
def test_the_reference_builds(tmp_path):
    python(ROOT / "docs/build_reference.py", tmp_path, cwd=tmp_path)
    for member in ("Track.locate_many", "Track.period", "Ring.reverse"):
        assert f'id="{member}"' in (tmp_path / "orientable.html").read_text()
    assert "alternating_weight" in (tmp_path / "orientable/algebra.html").read_text()
