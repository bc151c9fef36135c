"""A construction from a set of words, proved for every q >= 3 and n >= 2, after Mitchell and Wild.

The words of pseudoweight below nq/2 are the windows of a negative orientable sequence, and so its
lifts by D are orientable. Run this with `orientable check examples/pseudoweight.py`.
"""

from orientable.algebra import D
from orientable.proofs_check import lemmas, statement, theorem
from orientable.proofs_check.logic import (
    Modulus,
    Order,
    Periodic,
    Word,
    balanced,
    connected,
    count,
    exists,
    forall,
    implies,
    occurs,
    period,
    pseudoweight,
    valid,
    word,
)


def light(u):
    return pseudoweight(u) < u.length * u.q / 2


def has_the_light_windows(s, n):
    return forall(lambda u: occurs(u, s) == light(u), length=n)


# The search proves the first four lemmas with no hints.


@theorem()
def opposite_weights(q: Modulus, u: Word):
    """The pseudoweights of a word and of its negated reverse add up to nq."""
    return pseudoweight(u) + pseudoweight(-u.reverse()) == u.length * q


@theorem()
def no_negated_reverse(s: Periodic, n: Order):
    """So a sequence whose windows are the light words, each once, is negative orientable."""
    hypotheses = valid(s, n=n, kind="window") & has_the_light_windows(s, n)
    return implies(hypotheses, valid(s, n=n, kind="negative"))


@theorem()
def is_balanced(n: Order):
    """The light words are closed under rotation, and so are balanced."""
    return balanced(light, n=n)


@theorem()
def is_connected(n: Order):
    """Shifting in the symbol 1 keeps a word light, so all the light words lead to 11...1."""
    return connected(light, n=n)


@theorem()
def the_construction(q: Modulus, n: Order):
    """The light words are the windows of a negative orientable sequence, whose period is their
    number, and each of whose lifts by D is orientable of the next order."""

    def is_as_claimed(s):
        lifts = forall(lambda t: implies(D(t) == s, valid(t, n=n + 1)), over=Periodic)
        size = period(s) == count(light, length=n)
        return has_the_light_windows(s, n) & size & valid(s, n=n, kind="negative") & lifts

    return implies((q >= 3) & (n >= 2), exists(is_as_claimed, over=Periodic))


@the_construction.prove
def _(p, n):
    p.use(is_balanced.at(n))
    p.use(is_connected.at(n))
    ones = word(lambda i: 1, length=n)
    s = p.obtain(p.use(lemmas("eulers_theorem")[0].at(light, n, ones)))
    circuit = p.last  # that s is an n-window sequence, whose windows are the set
    p.have(has_the_light_windows(s, n), circuit)
    p.have(period(s) == count(light, length=n), circuit)
    p.use(no_negated_reverse.at(s, n))
    with p.proving(forall(lambda t: implies(D(t) == s, valid(t, n=n + 1)), over=Periodic)) as t:
        p.use(statement("6.10-corrected").at(s, n, 1))
        p.have(p.aim, p.last.at(t))
    p.have(p.goal, p.goal.at(s))
