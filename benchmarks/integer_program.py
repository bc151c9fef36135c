"""The baseline: the balance conditions as a generic integer program, given to HiGHS.

It prints the optimum alone. It spells no sequence and proves nothing, which is in its favour.
"""

import sys

import highspy
import numpy as np

q, n = map(int, sys.argv[1:])
words = q ** (n - 1)


def reverse(codes, length):
    return sum(codes // q**k % q * q ** (length - 1 - k) for k in range(length))


arcs = np.arange(q**n)
edges = arcs[arcs < reverse(arcs, n)]
star = reverse(np.arange(words), n - 1)
tails, heads = edges // q, star[edges % words]  # the words that an edge's two arcs leave
ends = np.stack([tails, heads], axis=1)
palindromes = np.flatnonzero(star == np.arange(words))

# One row for each node: arcs out less arcs in, or at a palindrome, arcs out less twice an integer.
rows = np.concatenate([np.minimum(ends, star[ends]).ravel(), palindromes])
values = np.concatenate(
    [np.where(ends <= star[ends], 1, -1).ravel(), np.full(len(palindromes), -2)]
)
starts = np.concatenate([2 * np.arange(len(edges)), 2 * len(edges) + np.arange(len(palindromes))])
nodes, rows = np.unique(rows, return_inverse=True)
is_edge = np.arange(len(starts)) < len(edges)

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.setOptionValue("mip_rel_gap", 0.0)
highs.addRows(len(nodes), np.zeros(len(nodes)), np.zeros(len(nodes)), 0, [], [], [])
count, upper = len(starts), np.where(is_edge, 1.0, q // 2)
highs.addCols(count, -1.0 * is_edge, np.zeros(count), upper, len(rows), starts, rows, 1.0 * values)
highs.changeColsIntegrality(count, np.arange(count), np.ones(count, dtype=np.uint8))
highs.run()
print(round(-highs.getObjectiveValue()))
