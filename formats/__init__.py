"""Sequences as text and as files, one named format to a module. docs/formats.md describes them.

`choosing` picks among `plain`, `tables`, `lists`, `printouts`, `fasta`, `json_lists` and `npy`.
What is wrong or ambiguous is refused with its place, and what is skipped or joined is reported.
"""
