"""Reading and writing sequences as text and as files, with one module for each format.

`format_detection` chooses among `plain_text`, `csv_tables`, `list_literals`, `r_and_matlab`,
`fasta` and `json_lists`, and `npy` reads NumPy's files. Input that is wrong or ambiguous is refused
with its place in the file, and whatever is skipped or joined is reported. The formats are described
in docs/reference/reading.md and docs/reference/formats.md.
"""
