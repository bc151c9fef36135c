"""How many claims are settled or repaired with no hints, and how long the paper takes."""

import gc
import statistics
import time

import repairable_claims
import weight_claims
import window_claims
import word_claims
from common import heading, process, row

from orientable.proofs_check.statements import statements_in


def timed(function):
    gc.collect()  # or a full collection, of up to a second, falls on some claim by chance
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def settle(title, module):
    times = {}
    for claim in statements_in(vars(module)):
        result, seconds = timed(claim.check)
        times.setdefault((claim.expected, result.verdict), []).append(seconds)
    median = statistics.median(seconds for group in times.values() for seconds in group)
    heading(title, "claims", "verdict", "number", "median, s", "ratio", "worst, s")
    for (is_true, verdict), group in sorted(times.items(), reverse=True):
        own = statistics.median(group)
        cells = f"{own:.2f}", f"{own / median:.1f}", f"{max(group):.1f}"
        row("true" if is_true else "false", verdict, len(group), *cells)
    print(f"\nThe median of all is {median:.2f} s.")


settle("Claims on weights, orders, periods and lifts", weight_claims)
settle("Claims on windows", window_claims)
settle("Claims on sums, necklaces, counts and sets", word_claims)

heading("Repairs", "claim", "the first repair that is proved", "s")
for claim in statements_in(vars(repairable_claims)):
    repairs, seconds = timed(claim.repairs)
    proved = [x for x in repairs if x.check().verdict == "proved"]
    added = [h for x in proved[:1] for h in x.hypotheses if h not in claim.hypotheses]
    row(claim.id, " and ".join(added) or "none", f"{seconds:.1f}")

heading("The paper", "command", "s", "ratio")
commands = [("check", "6.9"), ("check", "6.22-corrected"), ("check",)]
seconds = [process("-m", "orientable", *command)[0] for command in commands]
for command, own in zip(commands, seconds, strict=True):
    row(f"`orientable {' '.join(command)}`", f"{own:.1f}", f"{own / seconds[0]:.1f}")
