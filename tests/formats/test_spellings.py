import gzip
import io
import json
import pickle
import re

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from orientable import InputError, LimitError, load_symbols
from orientable.formats.reading import parse
from orientable.io import file_access
from support import symbol_lists


def joined(s, between):
    return between.join(map(str, s))


def wrapped(text, width):
    return "\n".join(text[i : i + width] for i in range(0, len(text), width))


def saved_by_numpy(s):
    np.savetxt(out := io.StringIO(), s)
    return out.getvalue()


FORMS = {
    "spaces": lambda s: joined(s, " "),
    "commas": lambda s: joined(s, ", "),
    "semicolons": lambda s: joined(s, ";"),
    "tabs": lambda s: joined(s, "\t"),
    "column": lambda s: joined(s, "\n"),
    "header": lambda s: "symbol\n" + joined(s, "\n\n"),
    "title": lambda s: "Encoder \u2013 q = 3, period 519284 (2024-01-15)\n\n" + joined(s, " "),
    "comments": lambda s: f"# 0101\n{joined(s[:-1], ' ')} % 11\n{s[-1]} // 0",
    "padded column": lambda s: "Track A,,\n,,\n" + "".join(f",{a},\n" for a in s),
    "quoted row": lambda s: joined((f'"{a}"' for a in s), ","),
    "headed row": lambda s: joined((f"s{i}" for i in range(len(s))), ",") + "\n" + joined(s, ","),
    "labelled row": lambda s: "symbols," + joined(s, ","),
    "numbered": lambda s: "position,symbol\n" + "".join(f"{i},{a}\n" for i, a in enumerate(s)),
    "fenced": lambda s: f"```text\n{joined(s, ' ')}\n```",
    "pandas row": lambda s: f",{joined(range(len(s)), ',')}\n0,{joined(s, ',')}",
    "two labelled rows": lambda s: f"position,{joined(range(len(s)), ',')}\nvalue,{joined(s, ',')}",
    "R": lambda s: f" [1] {joined(s[:3], ' ')}\n [4] {joined(s[3:], ' ')}",
    "C": lambda s: f"int t[] = {{\n{joined(s[:2], ',')},\n{joined(s[2:], ',')}\n}};",
    "IPython": lambda s: f"Out[3]: {s}",
    "wrapped tuple": lambda s: f"w = ({s[0]},\n {joined(s[1:], ', ')})% mine",
    "pandas": lambda s: ",0\n" + "".join(f"{i},{a}\n" for i, a in enumerate(s)),
    "python": lambda s: f"track_1 = {s}",
    "tuple": lambda s: str(tuple(s)),
    "json": lambda s: json.dumps(s, indent=1),
    "nested column": lambda s: str([[a] for a in s]),
    "numpy str": lambda s: str(np.array(s)),
    "numpy repr": lambda s: repr(np.array(s, dtype=np.uint8)),
    "numpy floats": lambda s: repr(np.array(s, dtype=float)),
    "numpy scalars": lambda s: str(list(np.array(s))),
    "float row": lambda s: joined(map(float, s), ","),
    "title over an empty cell": lambda s: 'Report\n""\nsymbol\n' + joined(s, "\n"),
    "savetxt": saved_by_numpy,
    "latex": lambda s: "\\noindent $T_0 = [ " + joined(s, " \\ ") + " ]$;",
    "thin spaces": lambda s: "\\left[" + joined(s, "\\,") + "\\right].",
    "no-break spaces": lambda s: joined(s, "\xa0"),
}
DIGIT_FORMS = {
    "digits": lambda s: joined(s, ""),
    "wrapped": lambda s: wrapped(joined(s, ""), 4),
    "groups": lambda s: wrapped(joined(s, ""), 4).replace("\n", " "),
    "cell": lambda s: f'sequence\n="{joined(s, "")}"',
    "label": lambda s: f"Sequence: {joined(s, '')}",
    "wrapped label": lambda s: "S = " + wrapped(joined(s, ""), 4),
    "folded row": lambda s: wrapped(joined(s, ","), 7),
    "repr": lambda s: f"Ring('{joined(s, '')}', q=10)",
    "dots": lambda s: f"{joined(s[:-2], '')}.{s[-2]}.{s[-1]}",
}


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("form", [*FORMS, *DIGIT_FORMS])
@settings(max_examples=40)
@given(data=st.data())
def test_every_form_gives_the_same_symbols(form, data):
    alphabets = [2, 3, 10] if form in DIGIT_FORMS else [2, 3, 10, 11, 200]
    s, q = data.draw(symbol_lists(st.sampled_from(alphabets), min_size=4, max_size=30))
    assume(s[0] != len(s) - 1)  # which may count the others
    text = (FORMS | DIGIT_FORMS)[form](s)
    assert parse(text, q=q).tolist() == s
    try:
        assert min(s[:-1]) >= 100 or parse(text).tolist() == s
    except InputError as error:  # without q, a large symbol at either end may be a count
        assert re.search("may only count|may be a count", str(error))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    data = "S\u00e9quence \u2013 \u00e9t\u00e9\n0\n0\n\n1\n2\n".replace("\n", end).encode(encoding)
    for content in (data, gzip.compress(data)):
        (tmp_path / "s").write_bytes(content)
        assert list(load_symbols(tmp_path / "s")) == [0, 0, 1, 2]


@pytest.mark.parametrize(
    ("text", "q", "message"),
    [
        ("0012\n0132", 3, "line 2, column 3: symbol 3 is out of range"),
        ("0 1 10 2", 3, "column 5: symbol 10 is out of range"),
        ("0,1,12.0", 3, "symbol 12.0 is out of range"),
        ("10 11 12 13", 4, "symbol 10 is out of range"),
        ("0 1 01 2", 3, "separator seems to be missing"),
        ("00 01 02 01", 3, "pairs of symbols"),
        ("100 110 101", None, "give q"),
        ("00123", 12, "undivided digits"),
        ("11", 12, "undivided digits"),
        ("0 1 2.5 1", 4, "column 5: 2.5 is a fraction"),
        ("1.5", 9, "fraction"),
        ("0\n1\n1,5\n2", 9, "decimal comma"),
        ("0,0;1,0;2,0", 3, "decimal comma"),
        ("0 -1 2", 3, "-1 is negative"),
        ("[0 1 2 ... 1 1 0]", 3, "column 8: ... shows that symbols were left out"),
        (repr(np.zeros(2000, dtype=int)), 3, "left out"),
        ("x = [0, 1, \u2026, 2]", 3, "left out"),
        ("0,1,,2", 3, "empty field"),
        ("[0, 1, 2", 3, "no partner"),
        ("[012] [021]", 3, "second list"),
        ("[[0, 1], [1, 2]]", 3, "second list"),
        ("a,b\n0,1\n2,1\n1,1", 3, "table of 2 columns"),
        ("a,b,c\n0,1,1\n2,1,0\n1,1,0", 3, "table of 3 columns"),
        ("0,1,2\n0,1,1", 3, "counts upwards"),
        ("0010O11\n0110", 2, "line 1, column 5: 'O' is not a symbol"),
        ("O010011\n0110", 2, "line 1, column 1"),
        ("0,1,two,1\n0,1,1", 3, "line 1, column 5"),
        ("Part one 001011\n0110", 2, "if it is a title"),
        ("0\n1\nnan\n1", 2, "line 3, column 1"),
        ("001011\nTotal 6", 2, "line 2, column 1"),
        ("symbol\nNaN\n1\n0", 2, "line 2, column 1: NaN stands for a missing value"),
        ("n/a,0,1,1", 2, "missing value"),
        ("0\n#N/A\n1", 2, "line 2, column 1: #N/A stands for a missing value"),
        ('symbol\n0\n""\n1', 2, "line 3, column 1: this cell is empty"),
        ("symbol\nabout 0\n1\n1", 2, "line 2, column 1"),
        ("about 0,1,1", 2, "line 1, column 1"),
        ("0,1%,1,0", 2, "'1%' is not a symbol"),
        ("position,symbol\n0,\n1,\n2,", None, "table of 2 columns"),
        ("0,0,1,#ERROR!,1,0", 2, "missing value"),
        ("0,0,1,###,1,0", 2, "missing value"),
        ("0\n###\n1\n1", 2, "missing value"),
        ("0,0,1,0\n,0,1,1\n1,0,1,1", 2, "a cell seems empty"),
        ("0,0,0,1\n0,1,1,\n1,0,0,1", 2, "a cell seems empty"),
        ("0,0\t0,0\t1,0", 2, "decimal comma"),
        ('"0,0","0,0","1,0"', 2, "decimal comma"),
        ("   0\n0  0\n1  0\n2  1\n3  0", None, "numbered"),
        ("1. 0\n2. 0\n3. 1\n4. 0", None, "counts upwards"),
        ("1 0 0 1 0\n2 1 1 0 0\n3 0 1 1 1", None, "numbered"),
        ("0,0,0\n1,6,0\n2,1,1\n3,8,0\n4,2,1", 12, "numbered"),
        ("Source: [1]\n001011", 2, "outside the brackets"),
        ("Created: 20240101 1200\n001011", None, "if it is a title"),
        ("{0,0,1}\n{0,1,1}", 2, "second list"),
        ("i,symbol\n0,0\n1,0\n2,\n3,1", 2, "line 4, column 2: this cell is empty"),
        ("i,symbol\n0,0\n1,0\n3,1\n4,1", 2, "line 4, column 1: this column counts the rows"),
        ("ACGT", 4, "give them as an alphabet"),
        ("A\nC\nG", 4, "give them as an alphabet"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_place(text, q, message):
    with pytest.raises(InputError) as caught:
        parse(text, q=q)
    assert message in str(caught.value)
    assert str(caught.value).startswith("line ")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_letters_and_spaces_outside_ascii(tmp_path, encoding):
    (tmp_path / "s").write_text("\xe4\xa0\xf6\xa0\u20ac", encoding)
    assert list(load_symbols(tmp_path / "s", alphabet="\u20ac\xe4\xf6")) == [1, 2, 0]


def test_a_skipped_title_is_reported(caplog):
    assert parse("q = 3\nn = 2\n012").tolist() == [0, 1, 2]
    assert "line 1 ('q = 3'), line 2 ('n = 2')" in caplog.text


def test_alphabets():
    forms = ["AACGT", ">chr1 CAT\nAAC\nGT", "base\nA\nA\nC\nG\nT", "['A', 'A', 'C', 'G', 'T']"]
    for text in [*forms, "i,base\n0,A\n1,A\n2,C\n3,G\n4,T", "A CAT scan\nA A C G T"]:
        assert parse(text, alphabet="ACGT").tolist() == [0, 0, 1, 2, 3]
    assert parse("\u25a0\u25a1 \u25a0", alphabet="\u25a1\u25a0").tolist() == [1, 0, 1]
    assert parse("*...", alphabet=".*").tolist() == [1, 0, 0, 0]
    assert parse("10 2", alphabet="210").tolist() == [1, 2, 0]
    for text in ("ACGN", "ACGTNN\nACGT", "0123", ">a\nNNAC\nACGT"):
        with pytest.raises(InputError, match="not in the alphabet|not a symbol"):
            parse(text, alphabet="ACGT")
    for alphabet, q in (("AAC", None), ("A", None), ("A,", None), ("AC", 3)):
        with pytest.raises(InputError, match="alphabet"):
            parse("A", q=q, alphabet=alphabet)


def npy(array):
    np.save(out := io.BytesIO(), array)
    return out.getvalue()


def test_npy_files(tmp_path):
    path = tmp_path / "s.npy"
    for array in ([0, 1, 1], [[0], [1], [1]], [False, True, True], np.array([0, 1, 1], ">f4")):
        path.write_bytes(npy(array))
        assert list(load_symbols(path)) == [0, 1, 1]
    refused = {
        "pickled objects": npy(np.array([0, print], dtype=object)),
        "damaged": npy([0, 1, 1]).replace(b"(3,), }        ", b"(300000000,), }"),
        "not a whole number": npy([0, 0.5]),
        "shape": npy([[0, 1], [1, 0]]),
        "more than one array": npy([0, 1]) + npy([1, 0]),
        "binary data": pickle.dumps([0, 1, 1]),
        "workbook": b"PK\3\4\x14\0",
        "no byte-order mark": "0 1 1".encode("utf-16-le"),
        "it is empty": b"",
        "no symbols": b" \n",
    }
    for message, data in refused.items():
        path.write_bytes(data)
        with pytest.raises(InputError, match=message):
            load_symbols(path)


def test_the_size_limit_applies_after_decompression(tmp_path, monkeypatch):
    monkeypatch.setattr(file_access, "MAX_BYTES", 2**20)
    for data in (b"0" * 2**21, gzip.compress(b"0" * 2**21)):
        (tmp_path / "s").write_bytes(data)
        with pytest.raises(LimitError, match="1 MiB"):
            load_symbols(tmp_path / "s")


PIECES = st.sampled_from(
    [*"0011223 \n\t,;.e-+[](){}\"'#=\\$Ax\0\xff", "10", "...", "array(", "q=3"]
)


@pytest.mark.slow
@settings(max_examples=600)
@given(st.lists(PIECES).map("".join), st.sampled_from([None, 3, 12]))
def test_fuzzed_text_is_read_or_refused(text, q):
    try:
        symbols = parse(text, q=q)
    except InputError as error:
        assert str(error).startswith("line ")
    else:
        assert all(0 <= a < (q or 2**16) for a in symbols.tolist())
        assert len(symbols) <= sum(map(str.isdigit, text))


@settings(max_examples=300)
@given(st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b", b'{"a":', npy([0, 1])]), st.data())
def test_fuzzed_files_are_read_or_refused(tmp_path_factory, start, data):
    path = tmp_path_factory.getbasetemp() / "fuzzed"
    cut = data.draw(st.integers(0, len(start)))
    path.write_bytes(start[:cut] + data.draw(st.binary(max_size=12)) + start[cut + 1 :])
    try:
        assert len(load_symbols(path))
    except InputError as error:
        assert "fuzzed" in str(error)
