"""A conjecture, a false one, an identity and a theorem. Run it, or `orientable check` it."""

from orientable import verify
from orientable.algebra import A, D
from orientable.proofs_check import conjecture, domains, identity, theorem
from orientable.proofs_check.logic import Order, Periodic, implies, valid


@conjecture(over=domains.rings("orientable", weight="unit"))
def two_lifts_keep_the_kind(s, n):
    """Every lift by D^2 of an orientable sequence of unit weight is orientable at order n + 2."""
    return all(verify(t, n=n + 2) for t in (D**2).lifts(s))


@conjecture(over=domains.rings("orientable"), expected=False)
def one_lift_keeps_the_kind(s, n):
    """Every lift by D of an orientable sequence is orientable at order n + 1."""
    return all(verify(t, n=n + 1) for t in D.lifts(s))


@identity()
def reversal_negates_a_after_d(u):
    """A(D(u)), reversed, is the negative of A(D(u reversed))."""
    return A(D(u)).reverse(), -A(D(u.reverse()))


@theorem()
def whatever_the_weight(t: Periodic, n: Order):
    """The first claim needs no hypothesis on the weight."""
    return implies(valid((D**2)(t), n=n), valid(t, n=n + 2))


if __name__ == "__main__":
    conjectures = two_lifts_keep_the_kind, one_lift_keeps_the_kind
    for claim in (*conjectures, reversal_negates_a_after_d, whatever_the_weight):
        print(claim.check(), end="\n\n")
