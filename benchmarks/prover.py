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

heading("The paper", "command", "s", "ratio", "MB")
runs = {
    ids: process("-m", "orientable", "check", *ids) for ids in [("6.9",), ("6.22-corrected",), ()]
}
for ids, (seconds, megabytes, _) in runs.items():
    ratio = seconds / runs["6.9",][0]
    row(
        f"`{' '.join(['orientable check', *ids])}`",
        f"{seconds:.1f}",
        f"{ratio:.1f}",
        f"{megabytes:.0f}",
    )
