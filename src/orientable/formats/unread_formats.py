"""Recognising formats that the package does not read, in order to say how to convert them."""

import json
import re

from orientable.common.errors import InputError

_GENBANK = re.compile(r"\s*+LOCUS[ \t].*+\n\s*+(?:DEFINITION|ACCESSION|VERSION|FEATURES|ORIGIN)\b")
_FASTQ = re.compile(r"\s*+@.*+\n(?:[A-Za-z.-]++[ \t]*+\n)++\+.*+\n[!-~]")
_FENCED_TRACK = re.compile(r'(?:```|~~~)[\w \t]*+\n\s*+\{[^`~]*?"orientable-track"')

FENCED_TRACK = (
    "this is a saved track inside a Markdown code fence: keep only the JSON, by deleting the "
    "two lines of the fence and any text outside them"
)
JSON_LINES = (
    "this is JSON Lines, which is not read: if each line holds one symbol, convert it with "
    "jq -s . FILE > new.json, and if each line holds a sequence, save one line as a file of its own"
)


def refuse_genbank_and_fastq(text: str) -> None:
    """Raise `InputError` for either format, since parts of both could pass for symbols."""
    for name, pattern in (("GenBank", _GENBANK), ("FASTQ", _FASTQ)):
        if pattern.match(text):
            raise InputError(
                f"this is {name}, which is not read: convert it to FASTA, for example with "
                f"Biopython's Bio.SeqIO.convert(FILE, '{name.lower()}', 'new.fasta', 'fasta')"
            )


def has_fenced_track(text: str) -> bool:
    return ("```" in text or "~~~" in text) and bool(_FENCED_TRACK.search(text))


def is_json_lines(error: json.JSONDecodeError) -> bool:
    """Whether parsing stopped because a value on one line has an object on a line below it."""
    if error.msg != "Extra data" or error.doc[error.pos] != "{":
        return False
    _, line_end, rest = error.doc[: error.pos].lstrip().partition("\n")
    return bool(line_end) and not rest.strip()
