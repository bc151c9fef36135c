"""Writing the text of the C header that decodes a track.

Only numbers, our own words and one checked identifier go into the header. A line of a template that
starts with @0 or @1 is only for a header that corrects that number of wrong cells.
"""

import re
import textwrap
import zlib
from importlib.resources import files
from string import Template
from typing import Any

from orientable.algebra.mirrors import describe_kind, mirrors_of
from orientable.common.errors import LimitError
from orientable.common.limits import in_brief

from ..tracks import Track
from .table_layout import Constant, Table, layout_of

MAX_Q = 256
MAX_AVR_TABLE = 2**15 - 1  # avr-gcc allows no larger object
# By layout and bits of a position: the most that avr-gcc 5.4 -Os made of the code, rounded up.
CODE_BYTES = {("table", 32): 900, ("recursion", 32): 3100, ("recursion", 64): 5900}
CORRECTING_BYTES = 300  # what correcting a wrong cell adds to those
_PER_LINE = 18
_ENTRIES = [f" {byte}," for byte in range(256)]  # formatted once, since a table has millions


class Header:
    """The decoder of a track, in which every name starts with an identifier made from `stem`.

    It corrects `errors` wrong cells, which is 0 or 1.
    """

    def __init__(self, track: Track, stem: str, errors: int = 0) -> None:
        if track.q > MAX_Q:
            raise LimitError(f"a symbol in C is a byte, so q is at most {MAX_Q}, not {track.q}")
        if track.period >= 2**64:
            raise LimitError(
                f"the track has {in_brief(track.period)} positions, which need "
                f"{track.period.bit_length()} bits, and a position in C has at most 64"
            )
        self.errors = errors
        self.sensor_length = track.sensor_length(errors=errors) if errors else track.n
        self.track, self.name, self.layout = track, identifier(stem), layout_of(track)
        self.position_bits = 32 if track.period < 2**32 else 64
        self.mirrors = mirrors_of(track.kind, q=track.q)
        views = [bytes(range(track.q)), *(bytes(mirror.involution) for mirror in self.mirrors)]
        meaning = "What each symbol is seen as: forward, and then backward in each mirror."
        self.tables = [Table("views", views, meaning), *self.layout.tables]
        self.table_bytes = sum(table.size for table in self.tables)
        self.flash_bytes = self.table_bytes + CODE_BYTES.get(
            (self.layout.name, self.position_bits), 0
        )
        if errors:
            self.flash_bytes += CORRECTING_BYTES
        are_small = all(table.size <= MAX_AVR_TABLE for table in self.tables)
        self.fits_avr = are_small and self.layout.name != "pieces"  # whose search is for 64 bits

    def as_dict(self) -> dict[str, Any]:
        return {
            "function": f"{self.name}_locate",
            "layout": self.layout.name,
            "position_bits": self.position_bits,
            "table_bytes": self.table_bytes,
            "flash_bytes": self.flash_bytes,
            "fits_avr": self.fits_avr,
        } | ({"errors": self.errors, "sensor_length": self.sensor_length} if self.errors else {})

    def flash(self) -> str:
        size = f"The tables take {self.table_bytes:,} bytes of flash"
        if not self.fits_avr:
            return f"{size}, which is too much for an AVR."
        return f"{size}; with the code, up to about {self.flash_bytes:,} on an AVR."

    def text(self) -> str:
        parts = ["symbols", self.layout.name] if self.layout.stored else [self.layout.name]
        fields = {
            "summary": _wrapped(self._summary(), " * "),
            "too_large": "" if self.fits_avr else _TOO_LARGE,
            "constants": self._definitions(),
            "tables": "\n\n".join(map(_as_c, self.tables)),
            "search": "".join(_template(name, self.errors) for name in parts).strip(),
        }
        # Two tracks under one name then fail to compile, and neither hides the other.
        checksum = zlib.crc32((fields["constants"] + fields["tables"]).encode())
        frame = Template(_template("frame", self.errors))
        text = frame.substitute(fields, checksum=f"{checksum:08X}")
        return text.replace("NAME_", f"{self.name}_")

    def _summary(self) -> str:
        track = self.track
        shape = "an acyclic sequence" if track.acyclic else "a periodic sequence"
        summary = (
            f"The decoder of {shape} with {track.period} positions: {describe_kind(track.kind)}, "
            f"q = {track.q}, n = {track.n}. {self.flash()}"
        )
        if track.alphabet:
            letters = ", ".join(map(_harmless, track.alphabet))
            summary += f" The symbols, from 0, stand for {letters}."
        return summary

    def _definitions(self) -> str:
        """The header's typedefs and #define lines."""
        track = self.track
        constants = [
            Constant("Q", track.q, "a symbol is from 0 to Q - 1"),
            Constant("N", track.n, "the fewest symbols that fix a position"),
            Constant("PERIOD", track.period, "the number of positions"),
            Constant("IS_ACYCLIC", int(track.acyclic), "or else periodic"),
            Constant("VIEWS", 1 + len(self.mirrors), "the ways to read it"),
            *self.layout.constants,
        ]
        if self.errors:
            meaning = "the fewest symbols to read, of which one may be wrong"
            constants.insert(2, Constant("SENSOR_LENGTH", self.sensor_length, meaning))
        index = "unsigned" if self.layout.stored < 2**16 else "uint32_t"
        lines = [
            f"typedef uint{self.position_bits}_t NAME_position;",
            f"typedef {index} NAME_index; /* among the stored symbols */",
            "",
        ]
        for name, value, meaning in constants:
            definition = f"{name} {value}{'u' if value < 2**32 else 'ull'}"
            lines.append(f"#define NAME_{definition:<18} /* {meaning} */")
        return "\n".join(lines)


def identifier(stem: str) -> str:
    """ASCII letters and digits, joined by single underscores, with a letter first.

    >>> identifier("my disc (2)"), identifier("360"), identifier("*/")
    ('my_disc_2', 'track_360', 'track')
    """
    words = re.findall(r"[A-Za-z0-9]+", stem)
    if not words or words[0][0].isdigit():
        words.insert(0, "track")
    return "_".join(words)


def _harmless(letter: str) -> str:
    """Spell a letter of the alphabet so that it is safe inside a C comment."""
    return letter if letter.isascii() and letter.isalnum() else f"U+{ord(letter):04X}"


def _as_c(table: Table) -> str:
    lines = [
        _wrapped(f"/* {table.meaning} */", "", "   "),
        f"static const uint8_t NAME_{table.name}[{table.size}] NAME_FLASH = {{",
    ]
    for row in table.rows:
        for start in range(0, len(row), _PER_LINE):
            lines.append("   " + "".join([_ENTRIES[b] for b in row[start : start + _PER_LINE]]))
    return "\n".join([*lines, "};"])


def _wrapped(text: str, first: str, others: str | None = None) -> str:
    return textwrap.fill(text, 98, initial_indent=first, subsequent_indent=others or first)


def _template(name: str, errors: int) -> str:
    text = (files(__package__) / f"{name}.h.in").read_text(encoding="ascii")
    return re.sub(rf"(?m)^@{errors}|^@\d.*\n", "", text)


_TOO_LARGE = f"""
#ifdef __AVR__
#error "A table of this track is past the {MAX_AVR_TABLE} bytes that an AVR allows."
#endif
"""
