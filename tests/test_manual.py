"""Every example, and every snippet of the manual, runs and prints what the page says."""

import codeop
import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
from markdown_it import MarkdownIt

import naive
import orientable
from orientable import generate
from orientable.positioning.firmware.c_header import Header
from orientable.proofs_check import statement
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
    main = f"int main(void) {{ return position_of({code}) != 90 || position_of(0) != -1; }}\n"
    (tmp_path / "main.c").write_text(snippet + main)
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", "main.c"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "a.out"], check=False).returncode == 0


def test_links_lead_somewhere_and_no_snippet_escapes():
    """Sphinx checks the links of the site too, but not those of the README."""
    for page in PAGES:
        text = page.read_text()
        assert set(re.findall(r"(?m)^```(\w+)", text)) <= {
            "pycon",
            "console",
            "python",
            "sh",
            "c",
            "text",
        }
        for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([\w./-]+)(?:#([\w-]+))?', text):
            assert (page.parent / target).exists(), (page, target)
            assert not anchor or anchor in anchors(page.parent / target), (page, target, anchor)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text().lower())
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_source_cites_only_pages_that_exist():
    for path in Path(orientable.__file__).parent.rglob("*.py"):
        for page in re.findall(r"docs/[\w/-]+\.md", path.read_text()):
            assert (ROOT / page).exists(), (path, page)


@pages_with("pycon")
def test_each_snippet_can_be_pasted_into_the_prompt(page):
    """The prompt, unlike doctest, needs an empty line to end an indented block."""
    for example in doctest.DocTestParser().get_examples("\n".join(blocks(page, "pycon"))):
        *before, last = example.source.splitlines()
        if codeop.compile_command("\n".join([*before, last])) is None:
            assert f"... {last}\n...\n" in page.read_text(), example.source


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("block", blocks(PAGES[0], "python"), ids=["generate", "lift", "prove"])
def test_each_example_of_the_readme_prints_its_comments_when_pasted(block):
    line = [sys.executable, "-i", "-q"]
    run = subprocess.run(line, input=block, capture_output=True, text=True, check=True)
    assert "Error" not in run.stderr
    assert run.stdout.splitlines() == re.findall(r"  # (.*)", block)


@pytest.mark.slow
def test_the_conjecture_script(tmp_path):
    script = ROOT / "examples/conjectures.py"
    verdicts = re.findall(r"(?m)^\w+: (\w+)$", python(script, cwd=tmp_path))
    assert verdicts == ["holds", "refuted", "proved", "proved"]
    assert command("check", script).returncode == 0


@pytest.mark.slow
def test_the_pseudoweight_theorem():
    run = command("check", ROOT / "examples/pseudoweight.py")
    assert run.returncode == 0 and "the_construction: proved" in run.stdout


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


def executed(path, folder):
    notebook = nbformat.read(ROOT / path, as_version=4)
    client = nbclient.NotebookClient(notebook, resources={"metadata": {"path": folder}})
    client.km = client.create_kernel_manager()
    client.km.ip = "127.0.0.1"
    client.km.kernel_spec.argv[0] = sys.executable
    return client.execute(cleanup_kc=True)


@pytest.mark.slow
def test_the_walk_through_the_paper(tmp_path):
    notebook = executed("examples/paper.ipynb", tmp_path)
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert sum("image/png" in data for data in shown) == 2
    assert any("text/latex" in data for data in shown)
    assert f"position={10**25}, direction='backward'" in shown[-1]["text/plain"]


@pytest.mark.slow
def test_the_research_session_shows_what_a_fresh_run_prints(tmp_path):
    def printed(cell):
        text = "".join(out.get("text") or out["data"]["text/plain"] for out in cell.outputs)
        return re.sub(r"\d+ (obligations|cases)", "", text)  # which depend on the libraries

    path = "docs/research-session.ipynb"
    stored, fresh = nbformat.read(ROOT / path, as_version=4), executed(path, tmp_path)
    for then, now in zip(stored.cells, fresh.cells, strict=True):
        assert then.cell_type == "markdown" or printed(then) == printed(now)


def test_a_counterexample_is_shown_as_code_in_a_notebook():
    blocks = MarkdownIt().parse(statement("5.3").check()._repr_markdown_())
    (code,) = [block for block in blocks if block.type == "code_block"]
    assert code.level == 0 and "holds_for(p=3)" in code.content
