"""How many claims about windows are settled with no hints, and how long the paper takes."""

import statistics
import time

import window_claims

from common import heading, process, row
from orientable.proofs_check.statements import statements_in

times = {}
for claim in statements_in(vars(window_claims)):
    start = time.perf_counter()
    verdict = claim.check().verdict
    times.setdefault((claim.expected, verdict), []).append(time.perf_counter() - start)
median = statistics.median(seconds for group in times.values() for seconds in group)

heading("Window claims", "claims", "verdict", "number", "median, s", "ratio", "worst, s")
for (is_true, verdict), group in sorted(times.items(), reverse=True):
    own = statistics.median(group)
    cells = f"{own:.2f}", f"{own / median:.1f}", f"{max(group):.1f}"
    row("true" if is_true else "false", verdict, len(group), *cells)
print(f"\nThe median of all is {median:.2f} s.")

heading("The paper", "command", "s", "ratio")
commands = [("check", "6.9"), ("check", "6.22-corrected"), ("check",)]
seconds = [process("-m", "orientable", *command)[0] for command in commands]
for command, own in zip(commands, seconds, strict=True):
    row(f"`orientable {' '.join(command)}`", f"{own:.1f}", f"{own / seconds[0]:.1f}")
