"""The three kinds of certificate of a bound on the period, and the code that checks them.

`potentials` bounds one q and n from above. `centres` gives both bounds at one q and n, and
`theorems` gives both for every q of one parity. Each check uses exact arithmetic, and shares no
code with any search. The pages longest.md, centres.md and every-q.md in docs/mathematics prove that
the checks suffice, under the names that are used here.
"""
