"""Exported headers on an ATmega328P, built with avr-gcc -Os and run in simavr."""

import random
import statistics
import sys
import tempfile
from pathlib import Path

from common import heading, row

from orientable import generate

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))
from firmware import in_python, on_avr, write_header

LIFTED = {"method": "lempel"}
TRACKS = [
    {"q": 2, "period": 360},
    {"q": 2, "period": 4096},
    {"q": 5, "n": 6},
    {"q": 2, "n": 22, "starter_order": 8} | LIFTED,
    {"q": 2, "n": 21} | LIFTED,
    {"q": 3, "n": 14, "starter_order": 4} | LIFTED,
    {"q": 2, "n": 64, "starter_order": 8} | LIFTED,
    {"q": 3, "n": 40, "starter_order": 4} | LIFTED,
]


def measure(parameters, folder):
    track, draw = generate(**parameters), random.Random(0)
    header = write_header(track, folder)
    reads = [track.window(draw.randrange(track.period))[:: (-1) ** k] for k in range(40)]
    result = on_avr(folder, reads)
    if result.answers != [in_python(track, read) for read in reads]:
        raise RuntimeError("the AVR and Python disagree")
    held = "table" if header.layout.name == "table" else f"starter of {header.layout.stored}"
    sizes = header.table_bytes, result.flash, result.stack
    cycles = round(statistics.median(result.cycles)), max(result.cycles)
    row(track.q, track.n, track.period, held, *sizes, *cycles)


if __name__ == "__main__":
    sizes = "tables", "flash", "stack"
    columns = "q", "n", "positions", "holds", *sizes, "cycles: median", "worst"
    heading("40 windows, half of them backward; sizes in bytes", *columns)
    for parameters in TRACKS:
        with tempfile.TemporaryDirectory() as folder:
            measure(parameters, Path(folder))
