"""Files that pandas and Biopython write, and other formats, which are refused."""

import csv
import json
import shutil
import subprocess

import pandas as pd
import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from orientable import InputError, generate, load, load_symbols, save

CELLS = [int(x) for x in "000101010111100010110000010001101101010010011011101011001110"]
SERIES = pd.Series(CELLS)


@pytest.fixture
def read(tmp_path):
    def read(text, name="s.csv", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return list(load_symbols(tmp_path / name, **options))

    return read


@pytest.mark.parametrize("dtype", [float, bool])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_header_0_is_skipped_where_the_cells_show_it(read, caplog, dtype, quoting, encoding):
    text = SERIES.astype(dtype).to_csv(index=False, quoting=quoting, lineterminator="\r\n")
    data = text.encode(encoding)
    assert read(data) == read(data, "s.txt") == read(data, column=1) == CELLS
    assert "skipped as a title: line 1" in caplog.text
    assert read(data, header=False) == [0, *CELLS]


@pytest.mark.slow
@pytest.mark.parametrize("dtype", [float, bool])
def test_the_header_0_of_a_long_file(read, dtype):
    cells = CELLS * 10_000
    assert read(pd.Series(cells, dtype=dtype).to_csv(index=False)) == cells


@pytest.mark.parametrize("options", [{}, {"column": 1}, {"alphabet": "01"}])
def test_over_whole_numbers_the_header_0_is_refused(read, caplog, options):
    text = SERIES.to_csv(index=False)
    for data in (text, "0\n1\n1\n2\n"):
        with pytest.raises(InputError, match="line 1.* --header to skip it, or --no-header"):
            read(data, **options)
    assert read(text, header=True, **options) == CELLS
    caplog.clear()
    assert read(text, header=False, **options) == [0, *CELLS]
    assert not caplog.text


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("1\n0\n1\n", "s.csv"),
        ("0.0\n0.0\n1.0\n", "s.csv"),
        ("0,0,1\n", "s.csv"),
        ("symbol\n0\n0\n1\n", "s.csv"),
        ("0\n0\n1\n", "s.txt"),
    ],
)
def test_other_columns_need_no_flag(read, text, name):
    assert len(read(text, name)) == 3


@pytest.mark.parametrize("separator", ",;\t")
def test_the_numbers_that_pandas_gives_several_columns_are_refused(read, separator):
    text = pd.DataFrame(zip(CELLS, CELLS[::-1], strict=True)).to_csv(index=False, sep=separator)
    with pytest.raises(InputError, match="--header to skip it, or --no-header"):
        read(text, column=1)
    assert read(text, column=1, header=True) == CELLS


def test_the_header_0_is_skipped_over_letters(read):
    assert read(pd.Series(list("GATC")).to_csv(index=False), alphabet="ACGT") == [2, 0, 3, 1]


def test_a_column_of_mixed_spellings_keeps_its_first_0(read):
    assert read("0\n1.0\n0\n1.0\n", "s.txt") == [0, 1, 0, 1]


@pytest.mark.parametrize("dtype", [int, float, bool, str])
def test_the_default_json_of_pandas(read, dtype):
    series = SERIES.astype(dtype)
    for data in (series, series.to_frame(), series.to_frame("cell")):
        assert read(data.to_json()) == CELLS
        assert read(data[7:].to_json()) == CELLS[7:]
        assert read(json.dumps(json.loads(data.to_json()), sort_keys=True)) == CELLS


def test_json_of_pandas_with_letters_or_several_columns(read):
    assert read(pd.Series(list("GATC")).to_json(), alphabet="ACGT") == [2, 0, 3, 1]
    text = pd.DataFrame({"angle": range(0, 360, 6), "cell": CELLS}).to_json()
    with pytest.raises(InputError, match="give --column one of angle, cell"):
        read(text)
    assert read(text, column="cell") == read(text, column=2) == CELLS


def test_json_of_pandas_with_rows_missing_or_out_of_order(read):
    for series in (SERIES.drop(20), SERIES[::-1]):
        with pytest.raises(InputError, match=r"reset_index\(drop=True\)"):
            read(series.to_json())
        assert read(series.reset_index(drop=True).to_json()) == series.tolist()
    with pytest.raises(InputError, match=r"item 2 .* missing value"):
        read(pd.Series([0, None, 1]).to_json())


def test_a_list_is_preferred_to_an_object_with_numbers_for_keys(read):
    assert read('{"cells": [0, 0, 1], "counts": {"0": 2, "1": 1}}') == [0, 0, 1]
    assert read('{"0": "001", "1": 7}') == [0, 0, 1]


@pytest.mark.parametrize("name", ["GenBank", "FASTQ"])
@pytest.mark.parametrize("options", [{}, {"alphabet": "ACGT"}, {"read_as": "plain"}, {"column": 2}])
@pytest.mark.parametrize("quality", [40, 34, 16], ids=["I", "C", "1"])
def test_genbank_and_fastq_are_refused_and_can_be_converted(tmp_path, name, options, quality):
    record = SeqRecord(Seq("GATTACA" * 60), id="p1", annotations={"molecule_type": "DNA"})
    record.letter_annotations["phred_quality"] = [quality] * len(record)
    SeqIO.write(record, tmp_path / "old", name.lower())
    with pytest.raises(InputError):
        load_symbols(tmp_path / "old", **options)
    SeqIO.convert(tmp_path / "old", name.lower(), tmp_path / "new.fasta", "fasta")
    assert list(load_symbols(tmp_path / "new.fasta")) == [2, 0, 3, 3, 0, 1, 0] * 60


def test_titles_that_only_resemble_those_formats_are_skipped(read):
    for title in ("LOCUS of the probe", "@probe"):
        assert read(f"{title}\nGATTACA\n", alphabet="ACGT") == [2, 0, 3, 3, 0, 1, 0]


def test_json_lines_with_a_symbol_on_each_line(read):
    text = SERIES.to_frame("cell").to_json(orient="records", lines=True)
    with pytest.raises(InputError, match="not valid JSON: Extra data: line 2"):
        read(text)
    if not shutil.which("jq"):
        pytest.skip("the conversion needs jq")
    converted = subprocess.run(
        ["jq", "-s", "."], input=text.encode(), capture_output=True, check=True
    )
    assert read(converted.stdout) == CELLS


def test_json_lines_with_a_sequence_on_each_line(read):
    line = json.dumps({"name": "disc", "cells": CELLS}) + "\n"
    with pytest.raises(InputError, match="not valid JSON: Extra data: line 2"):
        read(line * 2)
    assert read(line) == CELLS
    with pytest.raises(InputError, match="not valid JSON"):
        read(line + "the end")


@pytest.mark.parametrize(
    "layout", ["```json\n{}```\n", "My disc:\n\n```\n{}```\nThanks\n", "~~~\n{}~~~"]
)
def test_a_track_in_a_markdown_fence(read, tmp_path, layout):
    track = generate(q=3, n=3)
    save(track, tmp_path / "t.json")
    text = (tmp_path / "t.json").read_text()
    with pytest.raises(InputError):
        read(layout.format(text))
    assert load(tmp_path / "t.json") == track
    assert read(f"```json\n{text}```\n", column="symbols") == list(track.sequence)
