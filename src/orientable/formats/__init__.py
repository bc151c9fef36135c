"""Reading and writing sequences as text, by the rules of docs/reference/reading.md.

`reading` clears comments and `titles` from a page of text, and hands the rest to `lists`, `tables`
or `json_and_npy`. Each of those leaves the spelling of a symbol to `symbols`. Input that is wrong
or ambiguous is refused with its place in the file, and whatever is skipped or joined is reported.
"""
