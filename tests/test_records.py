import csv
import runpy
from dataclasses import replace

import pytest

from orientable import ImpossibleError, generate, load_certificate
from orientable.sweeps import Cell
from support import ROOT

RECORDS = ROOT / "records"


def cells(table="maxima.csv"):
    for r in csv.DictReader((RECORDS / table).read_text().splitlines()):
        sizes = {name: int(r[name]) for name in ("q", "n", "period", "upper_bound")}
        flags = {name: r[name] == "True" for name in ("acyclic", "optimal")}
        yield Cell(kind=r["kind"], **flags, **sizes), r


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("n", "period"), [(18, 128794), (19, 257650), (20, 519284)])
def test_the_binary_records_are_valid_and_certified(n, period):
    text = (RECORDS / f"os_q2_n{n}.txt").read_text().strip()
    windows = windows_of(text, n)
    assert set(text) == {"0", "1"}
    assert len(windows | {w[::-1] for w in windows}) == 2 * len(text) == 2 * period
    certificate = load_certificate(RECORDS / f"os_q2_n{n}.certificate.json.gz")
    about = certificate.q, certificate.n, certificate.kind, certificate.acyclic
    assert (*about, certificate.proved_bound()) == (2, n, "orientable", False, period)


def windows_of(text, n):
    unrolled = text + text[:n]
    return {unrolled[i : i + n] for i in range(len(text))}


@pytest.mark.slow
def test_the_table_of_maxima_is_solved_again_up_to_2_to_the_20():
    for cell, row in cells():
        assert (cell.standing, cell.period) == (row["standing"], cell.upper_bound)
        assert cell.standing != "shorter"
        if cell.q**cell.n <= 2**20:
            try:
                track = generate(q=cell.q, n=cell.n, kind=cell.kind, acyclic=cell.acyclic)
            except ImpossibleError:
                assert cell.period == 0
            else:
                assert (track.length, track.optimal) == (cell.period, True)


def test_the_documented_table_is_that_of_the_records():
    grid = runpy.run_path(RECORDS / "rebuild.py")["grid"]
    rings = [cell for cell, _ in cells() if not cell.acyclic]
    assert grid(rings) in (ROOT / "docs/mathematics/longest.md").read_text()


@pytest.mark.slow
def test_the_special_table_is_solved_again_up_to_2_to_the_16():
    special_cell = runpy.run_path(RECORDS / "rebuild.py")["special_cell"]
    for cell, row in cells("special.csv"):
        assert cell.optimal == (cell.period == cell.upper_bound)
        if cell.q**cell.n <= 2**16:
            recorded = replace(cell, bound_source=row["bound_source"])
            assert special_cell(cell.q, cell.n, cell.acyclic) == recorded


def test_the_documented_special_table_is_that_of_the_records():
    grid = runpy.run_path(RECORDS / "rebuild.py")["special_grid"]
    page = (ROOT / "docs/mathematics/special.md").read_text(encoding="utf-8")
    assert grid([cell for cell, _ in cells("special.csv")]) in page
