"""The command `bound`, which prints upper bounds on the period."""

from orientable import algebra
from orientable.constructions.construction import best_known_bound
from orientable.constructions.shipped_theorems import period_by_theorem

from ..options import Json, N, Q, print_json


def bound(q: Q, n: N, as_json: Json = False) -> None:
    """Print upper bounds on the period of an orientable sequence, and name the best.

    The bounds are those of the paper's Lemma 4.6 and Theorem 4.11, and one from
    counting the centres, which are the palindromes of about n symbols. The exact
    maximum is printed too, if one of the package's theorems gives it. The command
    'maximum' searches for it in other cases.

    Example:
      orientable bound -q 2 -n 30
    """
    simple, paper = algebra.simple_bound(q=q, n=n), algebra.paper_bound(q=q, n=n)
    centres = algebra.centre_bound(q=q, n=n)
    maximum = period_by_theorem(q, n, "orientable")
    best = best_known_bound(q, n, "orientable", False)
    if as_json:
        print_json(
            {"q": q, "n": n, "simple": simple, "paper": paper, "centres": centres}
            | {"maximum": maximum, "best": best.value, "bound_name": best.name}
        )
        return
    print(f"Lemma 4.6:    {simple}\nTheorem 4.11: {paper}\nCentres:      {centres}")
    if maximum is not None:
        print(f"Maximum:      {maximum}")
    print(f"The best bound is {best.value}, by {best.name}.")
