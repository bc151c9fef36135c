"""Reading a long table, beside the `csv` loop that a user would write, and gzip of many members."""

import gzip
import tempfile
from pathlib import Path

from common import best_of, heading, process, row

from orientable.io.file_access import read_bytes

BY_HAND = """
import csv, sys
with open(sys.argv[1], newline="") as file:
    rows = csv.reader(file)
    next(rows)
    print(len(bytes(int(symbol) for position, symbol in rows)))
"""
OURS = "import sys, orientable; print(len(orientable.load_symbols(sys.argv[1])))"


def tables(path):
    heading("position,symbol", "rows", "file, MB", "csv, s", "load_symbols, s", "ratio", "MB")
    for count in (10**5, 10**6, 10**7):
        with open(path, "w") as file:
            file.write("position,symbol\n")
            file.writelines(f"{i},{i * i // 7 % 4}\n" for i in range(count))
        theirs, _, expected = process("-c", BY_HAND, path)
        ours, megabytes, found = process("-c", OURS, path)
        if found != expected:
            raise RuntimeError(f"{found} symbols were read, and not {expected}")
        size = f"{path.stat().st_size / 2**20:.0f}"
        row(count, size, f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.1f}", f"{megabytes:.0f}")


def members(path):
    def by_gzip():
        with gzip.open(path) as file:
            file.read()

    path.write_bytes(gzip.compress(b"0123\n") * 100_000)
    theirs, ours = best_of(by_gzip), best_of(lambda: read_bytes(path))
    heading("gzip of 100,000 members", "gzip.open, s", "ours, s", "ratio")
    row(f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        tables(Path(folder, "table.csv"))
        members(Path(folder, "members.gz"))
