"""Sets of words, against NetworkX and against tests in plain Python."""

import networkx
from common import best_of, heading, process, row

from orientable.algebra import all_words
from orientable.proofs_check import count_words, words_where
from orientable.proofs_check.logic import count, exists, forall, is_necklace, pseudoweight

LARGE = """
from orientable.proofs_check import words_where
from orientable.proofs_check.logic import pseudoweight
print(len(words_where(lambda u: pseudoweight(u) < {bound}, q=10, n=8)))
"""


def light(u):
    return pseudoweight(u) < u.length * u.q / 2


def few_runs(u):
    return count(lambda i: u[i] != u[i + 1], below=u.length - 1) < u.length / 2


def before_its_reverse(u):
    def is_first(k):
        return forall(lambda j: u.rotate(k) < u.reverse().rotate(j), below=u.length)

    return exists(is_first, below=u.length)


def necklace(u):
    return min(u[k:] + u[:k] for k in range(len(u)))


# Each formula with the quickest plain test that we could write, on tuples.
TESTS = {
    light: lambda u, q: 2 * sum(u) + q * u.count(0) < len(u) * q,
    few_runs: lambda u, q: 2 * sum(map(int.__ne__, u, u[1:])) < len(u),
    is_necklace: lambda u, q: all(u <= u[k:] + u[:k] for k in range(1, len(u))),
    before_its_reverse: lambda u, q: necklace(u) < necklace(u[::-1]),
}


def circuits(q, n):
    """Ours includes making the graph and testing it. NetworkX is given its graph."""
    words = words_where(light, q=q, n=n)
    graph = networkx.DiGraph(words.to_networkx())
    theirs = best_of(lambda: list(networkx.eulerian_circuit(graph)), 1)
    copies = [words_where(light, q=q, n=n) for _ in range(6)]
    ours = best_of(lambda: copies.pop().euler_circuit())
    seeded = best_of(lambda: copies.pop().euler_circuit(seed=1))
    row(q, n, len(words), f"{theirs:.2f}", f"{ours:.3f}", round(theirs / ours), f"{seeded:.3f}")


def listing(formula, q, n):
    test = TESTS[formula]
    theirs = best_of(lambda: [u for u in all_words(q=q, n=n) if test(u, q)], 1)
    ours = best_of(lambda: words_where(formula, q=q, n=n))
    row(formula.__name__, q, n, f"{theirs:.2f}", f"{ours:.3f}", round(theirs / ours))


def counting(formula, q, n):
    row(formula.__name__, q, n, f"{best_of(lambda: count_words(formula, q=q, n=n)):.2f}")


if __name__ == "__main__":
    # This comes first, since the peak memory of a child process includes that of its parent.
    heading("Listing among 10^8 words, as a whole process", "words that pass", "s", "MB")
    for bound in (40, 100):
        seconds, megabytes, size = process("-c", LARGE.format(bound=bound))
        row(size.strip(), f"{seconds:.1f}", round(megabytes))
    heading("Euler circuits", "q", "n", "words", "NetworkX, s", "ours, s", "ratio", "random, s")
    for size in [(8, 7), (3, 13), (19, 5)]:
        circuits(*size)
    heading("Listing", "test", "q", "n", "Python, s", "words_where, s", "ratio")
    for each in TESTS:
        for size in [(3, 13), (7, 8)]:
            listing(each, *size)
    heading("Counting", "test", "q", "n", "s")
    for case in [(light, 101, 64), (light, 101, 128), (light, 3, 1000), (few_runs, 20, 200)]:
        counting(*case)
