"""Lean computes each notion from its exported definition, and must get the naive value.

A notion that chooses a value, as a lift does, cannot be computed. Only the period is tried here.
"""

import math
import random
from pathlib import Path

import pytest

import naive
from orientable.algebra import A, D
from orientable.proofs_check import logic
from orientable.proofs_check.exporting.lean_files import LeanProject
from orientable.proofs_check.exporting.lean_terms import Writer
from orientable.proofs_check.kernel.terms import variable
from orientable.proofs_check.logic import Integer, Periodic, Word
from orientable.proofs_check.logic.operators import unmarked
from support import needs_lean, run_lean

KINDS = "window", "orientable", "negative", "special"
RINGS = {2: [(0, 0, 1, 0, 1, 1), (0, 1, 0, 1)], 3: [(0, 1, 2), (0, 1, 1)], 4: [(0, 1, 3), (1, 2)]}


def spells(x, symbols):
    """The formula that x starts with these symbols, and that if it is a word it has no more."""
    formula = x.length == len(symbols) if isinstance(x, Word) else x[-1] == symbols[-1]
    for i, a in enumerate(symbols):
        formula &= x[i] == a
    return formula


def iff(formula, truth):
    return formula if truth else ~formula


def on_sequences(q, ring, other, s, t):
    """True formulas about s and t, which stand for the two rings."""
    m = naive.least_period(ring)
    yield logic.weight(s) == sum(ring[:m]) % q
    yield logic.alternating_weight(s) == sum((-1) ** k * ring[m - 1 - k] for k in range(m)) % q
    yield spells(s.reverse(), ring[::-1])
    yield spells(s.shift(1), naive.rotations(ring)[1])
    yield spells(-s, [-a % q for a in ring])
    yield spells(D(s), naive.image(ring, q, -1))
    yield spells(A(s), naive.image(ring, q, 1))
    for n in (1, 2, 5):
        yield spells(s.window(1, n=n), naive.windows(ring, n)[1])
        for kind in KINDS:
            yield iff(logic.valid(s, n=n, kind=kind), naive.valid(ring[:m], q, n, kind))
            yield iff(logic.disjoint(s, t, n=n, kind=kind), naive.disjoint(ring, other, q, n, kind))


def on_words(q, word, other, u, v):
    """True formulas about u and v, which stand for the two words."""
    yield logic.integer_weight(u) == sum(word)
    yield 2 * logic.pseudoweight(u) == int(2 * naive.pseudoweight(word, q))
    yield spells(-u.reverse(), naive.images(word, q, "negative")[0])
    yield spells(u.rotate(1), naive.rotations(word)[1])
    yield spells(logic.concatenate(u, v), word + other)
    yield spells(D(u), naive.image(word, q, -1, acyclic=True))
    yield iff(u < v, word < other)
    yield iff(logic.is_symmetric(u), word == word[::-1])
    yield iff(logic.is_necklace(u), word == naive.necklace(word))


def on_numbers_and_sets(q, x, d):
    """True formulas about x = -7 and d = -2, and about the words of two symbols."""
    yield (x % d == -7 % -2) & (x // d == -7 // -2) & (x % 3 == -7 % 3) & (x // 3 == -7 // 3)
    yield (logic.gcd(x - 1, 6 * d) == math.gcd(-8, -12)) & (x ** (-d) == 49)
    yield logic.total(lambda i: i * i, below=-x) == sum(i * i for i in range(7))
    yield logic.count(lambda i: i % 3 == 0, below=-x) == 3
    for a, b, c in ((1, -1, 0), (1, 0, 1), (1, -1, 1)):
        words = [u for u in naive.words(q, 2) if (a * u[0] + b * u[1]) % q == c]

        def test(u, a=a, b=b, c=c):
            return a * u[0] + b * u[1] == c

        yield logic.count(test, length=2) == len(words)
        yield iff(logic.balanced(test, n=2), naive.is_balanced(words))
        is_free = not any(u[::-1] in words for u in words)
        yield iff(logic.mirror_free(test, n=2), is_free)


def listed(symbols):
    return f"(fun i => {list(symbols)}[i.toNat]!) {len(symbols)}"


def lean_file(q):
    project, draw, lines = LeanProject(), random.Random(q), []

    def add(formulas, given, kind, *names):
        """State some formulas about two values of one kind, which have these names in Lean."""
        values = {variable(letter, kind.sort): x for letter, x in zip("xy", names, strict=True)}
        writer = Writer(project.notions.name_of, values)
        proof = " ".join(["evaluate", *(names if kind is Periodic else ["s0"] * 2)])
        for formula in formulas(q, *given, *map(kind, values)):
            lines.append(f"example : {writer.text(unmarked(formula.term))} := by {proof}")

    rings = [*RINGS[q], tuple(draw.choices(range(q), k=4))]
    words = [(0, 1, 0), (0, 1), tuple(draw.choices(range(q), k=4))]
    for k in range(3):
        add(on_sequences, (rings[k], rings[k - 1]), Periodic, f"s{k}", f"s{(k - 1) % 3}")
        pair = words[k], words[k - 1]
        add(on_words, pair, Word, *(f"(word {listed(x)})" for x in pair))
    add(on_numbers_and_sets, (), Integer, "(-7 : Int)", "(-2 : Int)")

    given = [f"instance : Alphabet := ⟨{q}, by decide⟩"]
    for k, ring in enumerate(rings):
        given.append(f"def s{k} := ring {listed(ring)}")
        given.append(f"theorem period{k} : s{k}.period = {naive.least_period(ring)} :=")
        given.append(f"  period_of_ring s{k} rfl (by decide +kernel)")
    tools = Path(__file__).with_name("evaluation.lean").read_text(encoding="utf-8")
    tools = tools.replace("NOTIONS", ", ".join(project.notions.names.values()))
    return "\n".join([project.as_one_file(), tools, *given, *lines])


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize("q", RINGS)
def test_lean_computes_the_naive_values(q, tmp_path):
    assert run_lean(lean_file(q), tmp_path) == (True, "")
