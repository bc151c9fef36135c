"""Reading and writing sequences as text, by the rules of docs/reference/reading.md.

`reading` clears comments and `titles` from a page of text, and hands the rest to `separated_lists`,
`tables`, `fasta` or `json_and_npy`. The first two know the separators, and all leave the single
symbols to `spellings`. Input that is wrong or ambiguous is refused with its place in the file, and
whatever is skipped or joined is reported.
"""
