"""Files as people have them. Each is read rightly, or refused with the flag that reads it."""

import csv
import io
import json
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orientable import InputError, Ring, Track, generate, load, load_symbols, save, verify

RING = [0, 0, 1, 1, 0, 1]
DNA = {"alphabet": "ACGT"}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "s").write_bytes(text if isinstance(text, bytes) else text.encode())
        return list(load_symbols(tmp_path / "s", **options))

    return read


def lines(text):
    return text.replace("|", "\n")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("2 0|3 0|4 1|5 1|6 0|7 1", "read column 2"),
        ("0,10|0,11|1,12|1,13|0,14|1,15", "read column 1"),
        ("# a b-file|1 0|2 0|3 1|4 1|5 0|6 1", "read column 2"),
        ("symbol,remark|0,home|0|1|1|0|1", "read column 1 ('symbol')"),
        ('position,symbol,remark|0,0,"a, # b"|1,0|2,1,no. #3|3,1,|4,0,at 50%|5,1,', "column 2"),
        ('"x"|"1" 0|"2" 0|"3" 1|"4" 1|"5" 0|"6" 1', "read column 2 ('x')"),
        ('"",V1,V2,V3,V4,V5,V6|"1",0,0,1,1,0,1', "the first cell"),
        ("False|False|True|TRUE|false|True", "true as 1"),
        ("i,on|0,False|1,False|2,True|3,True|4,False|5,True", "true as 1"),
        ("0,0,1,|1,0,1", "joined 2 lines"),
        ("0 0 1 1|0 1", "joined 2 lines"),
        ("001|101", "--read-as lines"),
        ("[0 0 1| 1 0 1]", "joined the lines"),
        ("Run,1|symbol|0|0|1|1|0|1", "line 1 ('Run,1')"),
        ("# 11|001101", "comments"),
        ("# one|0|0|1|# two|1|0|1", "among the symbols: line 5 ('# two')"),
        ("0011 01", "joined groups"),
        ("q,n,sequence|2,5,001101", "read column 3"),
        ("position|0|0|1|1|0|1", "as a title"),
        ("2 tracks|001101", "as a title"),
        (">>> s|[0, 0, 1, 1, 0, 1]|>>> ", "the last line"),
        ("0  0|1  0|2  1|3  1|4  0|5  1|dtype: int64", "the last line"),
        ("position,symbol|0,0,home|1,0|2,1|3,1|4,0|5,1", "read column 2"),
        ("#define N 6|const byte t[N] PROGMEM = {|0x00, 0x00, /* 2 */ 0x01,|1u, 0, 1,|};", "label"),
        ("/* 2024|11 */ int t[6] =|{|0, 0,|1, 1,|0, 1|};", "comments"),
        ("s := [ 0, 0, 1, 1, 0, 1 ];;", "the label 's :='"),
        ("s =||  Columns 1 through 5||  0 0 1 1 0||  Column 6||  1", "printout"),
        ("s = [0 0 1 ...| 1 0 1];", "the label"),
        ("> s|[1] 0 0 1 1|[5] 0 1", "printout"),
        ('{"q": 2, "name": "disc", "cells": [0, 0, 1, 1, 0, 1]}', "the field 'cells'"),
        ('```json|{"a": {"sequence": "001101"}}|```', "the field 'a.sequence'"),
    ],
)
def test_what_is_skipped_joined_or_inferred_is_said(read, caplog, text, note):
    assert read(lines(text)) == RING
    assert note in caplog.text


@pytest.mark.parametrize(
    "form",
    [
        "GF([%], order=2)",
        "tensor([%])",
        "Out[2]= {%}",
        "s <- c(%)",
        "array([%], dtype=uint8)",
        "static const uint8_t t[6] = {%};",
        ">>> s\n[%]",
    ],
)
def test_a_list_from_another_program(read, form):
    text = form.replace("%", "0, 0, 1, 1, 0, 1")
    assert read(text) == list(Ring(text, q=2)) == RING


@pytest.mark.parametrize("separator", [", ", ",\n"])
@pytest.mark.parametrize(
    "form",
    [
        "Int8[%]",
        "vector(GF(4), [%])",
        "let t = vec![%];",
        "int[] t = new int[]{%};",
        "t := []int{%}",
        "std::array<int, 6> t{%};",
        "%1 = [%]",
        "sorted([\n%\n])",
        "[%][::-1]",
    ],
)
def test_a_list_in_unknown_code_is_refused(read, form, separator):
    before, _, after = form.rpartition("%")
    with pytest.raises(InputError):
        read(before + separator.join(map(str, RING)) + after)


def test_bare_symbols_need_no_word(read, caplog):
    for text in ("001101\n", "0 0 1 1 0 1", "0\n0\n1\n1\n0\n1\n", str(RING)):
        assert read(text) == RING
    assert not caplog.text


@pytest.mark.parametrize(
    ("text", "hint", "options"),
    [
        ("6|0 0 1 1 0 1", "--header", {"header": True}),
        ("6 # length|001101", "--header", {"header": True}),
        ("2 5|0 0 1 1 0 1", "--header", {"header": True}),
        ("2 5|0|0|1|1|0|1", "--header", {"header": True}),
        ('["0011", "01"]', "--read-as list", {"read_as": "list"}),
        ("Time (s)  A  B|0.5 0 1|1 0 1|2 1 0|4 1 0|5 0 0|7 1 0", "--column", {"column": 2}),
        ("a: 012|b: 001101", "--column", {"read_as": "lines", "record": "b"}),
        (
            "id,seq|a,0111|b,001101",
            "--read-as lines",
            {"read_as": "lines", "column": 2, "record": "b"},
        ),
        (",0,0,1,1,0,1", "first cell of the row is empty", {"read_as": "plain"}),
        ("0 0 1|1 0 1", "--read-as plain", {"read_as": "plain"}),
        ("0 0|60 0|120 1|180 1|240 0|300 1", "--column", {"column": 2}),
        ("0,1|0,1|1,0|1,0|0,0|1,1", "--column", {"column": 1, "header": False}),
        ("1 0011|2 0|3 1", "one sequence or several: give --column 2", {"column": 2}),
        ("[0 0 1 ...| 1 0 1]", "left out: give --read-as list", {"read_as": "list"}),
        ("0111|001101", "--read-as lines", {"read_as": "lines", "record": 2}),
        ("0 1|0 1|1 0|1 0|0 0|1", "--column", None),
        ("a,b|0,1|0,1|1,0|1,0|0,0|1,1", "its name or number with --column", {"column": "a"}),
        ("0,home|0|1|1|0|1", "--column", {"column": 1}),
        ("0 home|0|1|1|0|1", "--column", {"column": "1"}),
        ("home,0|,0|,1|,1|,0|end,1", "--column", {"column": 2}),
        ("flag,symbol|1,0|1,0|0,1|1,1|0,0|0,1", "--column symbol", {"column": "symbol"}),
        ("# t s|9 0|7 0|3 1|3 1|8 0|1 1", "--column", {"column": "s"}),
        ("0,1,2,3,4,5|0,0,1,1,0,1", "--header", {"header": True}),
        ('{"a": [1, 1], "b": [0, 0, 1, 1, 0, 1]}', "--column one of a, b", {"column": "b"}),
        (json.dumps([{"i": 7, "s": a} for a in RING]), "--column", {"column": "s"}),
        ("[0, 1, 1]|[0, 0, 1, 1, 0, 1]", "--read-as lines", {"read_as": "lines", "record": 2}),
        (">a|0011|>b|001101", "--record", {"record": "b"}),
    ],
)
def test_a_refusal_names_the_flag_that_reads_it_rightly(read, text, hint, options):
    with pytest.raises(InputError, match=hint):
        read(lines(text))
    assert options is None or read(lines(text), **options) == RING


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("6|0|0|1|1|0|1", {}, "may only count the others"),
        ("i,symbol|NaN,0|1,0|2,1", {}, "line 2, column 1: NaN stands for a missing value"),
        ("5|10110", {}, "may be a count"),
        ("1. agat|gaac", DNA, "line 1, column 1"),
        ("0 1 18446744073709551617", {}, "column 5: .* is not one symbol"),
        ("001101|6", {}, "may only count the others"),
        ("0: 0 0 1 1|4: 0 1 1 1|8: 0 0 0 1", {}, "lines are numbered"),
        ("NNNNNNNN|AACAG", DNA, "line 1, column 1: 'N' is not in the alphabet"),
        ("nnry|AACAG", DNA, "line 1, column 1"),
        ("N|A|C", DNA, "line 1, column 1"),
        ("----|AACAG", DNA, "line 1, column 1"),
        ("XXBW|BWWB", {"alphabet": "BW"}, "line 1, column 1"),
        (">a|AAC|>b|GNT", {}, "line 4, column 2: 'N'"),
        (">a|>b|GAT", {}, "the record a holds no symbols"),
        ("1 1 2 3", {"q": 3}, "--alphabet 123"),
        ("i,s|0,1|1,3|2,2", {"q": 3}, "line 3, column 2: .* --alphabet 123"),
        ("[0 1; 1 0]", {}, "matrix"),
        ("0 1 2; 2 1 0", {}, "matrix"),
        ("1. 001011", {}, "may only name or number"),
        ("001011 (1)", {"q": 2}, "outside the brackets"),
        ("001011\t11", {"q": 2}, "beside something else"),
        ("bit0=0|bit1=1|bit2=1", {}, "line 1, column 1"),
        ("0|1|.|2", {}, "missing value"),
        ("symbol|?|0|1", {}, "line 2, column 1"),
        ("0|0|1|Total 3", {}, "line 4, column 1: .*'Total'.*footer"),
        ("symbol|0|0|1|Total", {}, "line 5, column 1: .*'Total'.*footer"),
        ("base|A|C|Total", DNA, "line 4, column 1: .*'Total'.*footer"),
        ("i,symbol|0,0|1,0|2,1|Total", {}, "line 5, column 1: .*'Total'.*footer"),
        ("n,symbol|7,0|2,1|4,1|TOTAL,2", {"column": 2}, "line 5, column 1: .*'TOTAL'.*footer"),
        ("symbol|", {}, "'symbol' is a header, and no symbols follow"),
        ("My disc|position;symbol|", {}, "line 2, .* is a header, and no symbols follow"),
        ("base|", DNA, "'base' is a header, and no symbols follow"),
        ("s0,s1|", {}, "if this line is a header"),
        ("a,b|", {}, "if this line is a header, no symbols follow"),
        ("position|0|1|2|3", {}, "only counts, and no other holds symbols"),
        ("6|0|0|1|1|0|1", {"q": 7}, "may only count the others: give --header"),
        ("{0x2d, 0x5a, 0x01}", {}, "packed as bits"),
        ("GF([0, 1, 3], order=2^2)", {}, r"GF\(2\^2\), which is not Z_q"),
        ("GF([0, 1, 2], order=3)", {"q": 5}, r"GF\(3\), which is not Z_5"),
        ("id,symbol|#1,0|2,0|3,1|4,1", {}, "a comment, or a row"),
        ("i,symbol|0,0|1,0|2,1|3,1|Total,2", {"column": 2}, "remove any footer"),
        ("cell no A B|0 0 1|1 0 1|2 1 0", {"column": "A"}, "no column 'A'"),
        ("int t[] = {0,|#if 0|1,|#endif|0};", {}, "preprocessor"),
        ("> 0 0 1 2|1 2 2 0", {}, "no name"),
        ("reversed([0, 1, 1])", {}, "'reversed' is not a symbol"),
        ("[0, 1] * 3", {}, "outside the brackets"),
        ("int t[8] = {0, 1, 1};", {}, "declared with 8 elements, but 3"),
        ("/* 0, 1|0, 1", {}, "no end"),
        ("0 1 ...|1 0", {}, "left out"),
        ("[1] 0 1|[1] 1 0", {}, "starts at 1, but 2 values precede"),
        ("Columns 1 through 2|0 1|1 0", {}, "is it a matrix"),
        ("a,b|0,1|1,0", {"column": "c"}, "numbered from 1 to 2, and named 'a', 'b'"),
        ("a,b|0,1|1,0", {"column": 0}, "numbered from 1 to 2"),
        ("a,a|0,1|1,0", {"column": "a"}, "several columns are named 'a'"),
        ("a,b|0,1|1|1,0", {"column": "b"}, "line 3, column 1: this row lacks a cell"),
        ("a b c|0 1 0|1 1|1 0 0", {"column": "b"}, "line 3, column 1: this row lacks a cell"),
        ("a,b|0,1|1,1,5", {"column": "b"}, "line 3, column 1: this row has 3 cells"),
        ('a,b|0,"x|1,y|1,z', {"column": "a"}, "quotes are broken"),
        ("a,b|x,001101|y,001011", {"column": "b"}, "--read-as lines"),
        ("001101", {"read_as": "xml"}, "one of plain"),
        ("001101", {"column": 1.5}, "name, or its number"),
    ],
)
def test_refusals(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(lines(text), **options)


def test_rows_that_are_missing_or_out_of_order_are_refused(read):
    for text in ("i,s|2,1|0,0|1,0|3,1", "i,s|0,1|1,0|2,0|3,1|5,1"):
        with pytest.raises(InputError, match="jumps to .* give --read-as table --column 2"):
            read(lines(text), column="s")
        assert read(lines(text), column="s", read_as="table")[:4] == [1, 0, 0, 1]
    other_symbols = lines("t,s|0,0|1,0|2,1|3,1|0,0|0,1")
    assert read(other_symbols, column="s") == RING


def test_numbered_rows_of_a_wrapped_sequence_are_joined(read):
    assert read(lines("1 0011|2 0100|3 11")) == [*RING, 0, 0, 1, 1]


def test_the_header_of_pandas_needs_a_flag(read):
    text = lines("0|0|0|1|1|0|1")
    assert (read(text), read(text, header=True)) == ([0, *RING], RING)


def test_labels_from_one_are_noticed(read, caplog):
    assert read("1 1 2 3") == [1, 1, 2, 3]
    assert "never occur: 0; for labels from 1, give --alphabet 123" in caplog.text
    assert read("1 1 2 3", alphabet="123") == [0, 0, 1, 2]
    with pytest.raises(InputError, match="--alphabet 123"):
        verify([1, 1, 2, 3], q=3)


def test_an_ambiguous_string_is_refused_as_a_file_is():
    with pytest.raises(InputError, match="may be a table.*on one line"):
        Ring("0 0 1\n1 0 1", q=2)
    with pytest.raises(InputError, match="give q if it is a symbol"):
        verify("0 0 1 3")
    assert verify("0013").length == verify("0 0 1 3", q=4).length == 4
    with pytest.raises(InputError, match="count"):
        verify("6\n0 0 1 1 0 1")


def test_bases_in_any_case_and_container(read, caplog):
    for text in (
        "aacag",
        ">x\naAC\nag",
        "tag\nAACAG",
        "tag,AACAG",
        "id,seq\np1,AACAG",
        "i,base\n0,a\n1,A\n2,c\n3,A\n4,G",
    ):
        assert read(text, **DNA) == [0, 0, 1, 0, 2]
    assert read(">x\nAACAG") == [0, 0, 1, 0, 2]
    assert "took the alphabet to be ACGT" in caplog.text
    letters = list("AACAG")
    for held in (letters, np.array(letters), np.array(letters, "S1"), np.array(letters, object)):
        assert list(Track(held, **DNA)) == [0, 0, 1, 0, 2]
    with pytest.raises(InputError, match="not in the alphabet"):
        read("ab", alphabet="AB")  # only bases have no case


def test_columns_and_letters_of_npy_files(read):
    def npy(array):
        np.save(out := io.BytesIO(), array)
        return out.getvalue()

    table = np.array([range(6), RING]).T
    for array in (table, np.asfortranarray(table)):
        assert read(npy(array), column=2) == RING
    named = np.array(list(enumerate(RING)), dtype=[("i", int), ("s", int)])
    assert read(npy(named), column="s") == RING
    assert read(npy(np.array(list("AACAG"))), **DNA) == [0, 0, 1, 0, 2]


@given(data=st.data(), delimiter=st.sampled_from(",;\t"), quoting=st.sampled_from([0, 1]))
def test_any_column_of_any_table_that_csv_writes(tmp_path_factory, data, delimiter, quoting):
    symbols = data.draw(st.lists(st.integers(0, 11), min_size=2, max_size=20))
    remarks = st.text('ab 1,;#%"/', max_size=8).map(lambda text: f"x{text}")
    rows = [[i, data.draw(remarks), a, data.draw(remarks)] for i, a in enumerate(symbols)]
    path = tmp_path_factory.getbasetemp() / "table.csv"
    with open(path, "w", newline="") as file:
        writer = csv.writer(file, delimiter=delimiter, quoting=quoting)
        writer.writerows([["position", "name", "level", "remark"], *rows])
    assert list(load_symbols(path, column="level")) == symbols


@pytest.mark.slow
def test_a_long_table_is_split_in_pieces(tmp_path):
    symbols = np.random.default_rng(0).integers(0, 4, 200_000).tolist()
    rows = [f"{i},{a},b{'.' * 100}\n" for i, a in enumerate(symbols)]
    rows[150_000] += "# a comment\n\n"
    (path := tmp_path / "t.csv").write_text("i,symbol,remark\n" + "".join(rows), "utf-8")
    tracemalloc.start()
    assert list(load_symbols(path)) == symbols
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3.5 * path.stat().st_size  # copies of the text, but no list of all the rows
    rows[190_000] = "190000,x,\n"
    path.write_text("i,symbol,remark\n" + "".join(rows), "utf-8")
    with pytest.raises(InputError, match="line 190004, column 2: 'x'"):
        load_symbols(path)


@pytest.mark.parametrize("call", [{"q": 2, "n": 9}, {"q": 12, "n": 2}, {"n": 4, **DNA}], ids=str)
def test_others_can_read_what_is_written(tmp_path, call):
    track = generate(**call)
    spelt = [track.alphabet[a] if track.alphabet else str(a) for a in track]
    for name in ("t.csv", "t.fasta"):
        save(track, tmp_path / name)
        assert load(tmp_path / name, **call) == track
    with open(tmp_path / "t.csv", newline="") as file:
        assert [row["symbol"] for row in csv.DictReader(file)] == spelt
    header, *body = (tmp_path / "t.fasta").read_text().splitlines()
    assert header.startswith(">orientable")
    assert "".join(body).replace(" ", "") == "".join(spelt)


def test_an_alphabet_that_can_spell_the_header(tmp_path):
    track = generate(alphabet="abcdefghijklmnopqrstuvwxyz", n=2)
    save(track, tmp_path / "t.csv")
    assert load(tmp_path / "t.csv", alphabet=track.alphabet) == track


PIECES = [
    *'00112 \n\n\t,;.:[](){}"#>=ACa',
    "0011",
    "10",
    "symbol",
    "[1] ",
    "True",
    "0x1",
    "/*",
    "*/",
]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "column": st.sampled_from([1, 2, "symbol"]),
        "header": st.booleans(),
        "read_as": st.sampled_from(
            ["plain", "lines", "table", "list", "printout", "fasta", "json"]
        ),
    },
)


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES)), st.sampled_from([{}, {"q": 3}, {"q": 12}, DNA]), OPTIONS)
def test_any_text_with_any_flags_is_read_or_refused(tmp_path_factory, pieces, size, options):
    (path := tmp_path_factory.getbasetemp() / "any").write_text("".join(pieces))
    try:
        assert 0 < len(load_symbols(path, **size, **options)) <= len("".join(pieces))
    except InputError as error:
        assert str(error).startswith(str(path)) or "takes no --column" in str(error)
