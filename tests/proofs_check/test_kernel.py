"""Nothing false is proved: the kernel against evaluation, and against a second solver."""

import dataclasses
import os
import random
import subprocess
import sys
import types

import cvc5
import pytest

from orientable.algebra import A, D, D_beta
from orientable.proofs_check import lemmas, logic, theorem
from orientable.proofs_check.kernel import rules
from orientable.proofs_check.kernel import terms as t
from orientable.proofs_check.kernel.normal_form import normal
from orientable.proofs_check.kernel.smt import Problem
from orientable.proofs_check.library.all_lemmas import LEMMAS
from orientable.proofs_check.logic import Integer, Order, Periodic, Residue, Word, implies
from orientable.proofs_check.proving.proof_search import SEARCHES
from orientable.proofs_check.testing.evaluation import Evaluator
from orientable.proofs_check.testing.formula_cases import Cases
from support import ROOT

X, Y, S, U = t.variable("x"), t.variable("y"), t.variable("s", "Periodic"), t.variable("u", "Word")


def random_number(rng, depth):
    if depth == 0:
        return rng.choice([X, Y, t.Q, t.literal(rng.randint(-3, 3)), t.PERIOD(S), t.LENGTH(U)])
    a, b = random_number(rng, depth - 1), random_number(rng, rng.randrange(depth))
    s, u = Periodic(S), Word(U)
    derived = rng.choice([s, u, D(s).reverse(), A(u).reverse(), s.alternating_translate(1), u[1:]])
    choices = [a + b, a - b, a * b, t.REMAINDER(a, b), t.REMAINDER(a, t.Q), t.QUOTIENT(a, b)]
    choices += [t.AT(derived.term, a), t.PREFIX_WEIGHT(S, a), t.IF(a <= b, a, b), t.POWER(a, 2)]
    return rng.choice(choices)


def random_values(rng):
    q = rng.randint(2, 7)
    ring = (*(rng.randrange(q - 1) for _ in range(rng.randrange(4))), q - 1)  # its least period
    word = tuple(rng.randrange(q) for _ in range(rng.randrange(5)))
    return {t.Q: q, X: rng.randint(-9, 9), Y: rng.randint(-9, 9), S: ring, U: word}


@pytest.mark.slow
def test_the_normal_form_keeps_the_value():
    rng, evaluator = random.Random(0), Evaluator()
    for _ in range(1500):
        term = random_number(rng, 3)
        term = rng.choice([term, t.DIVIDES(random_number(rng, 1), term), t.CONGRUENT(term, X)])
        for values in (random_values(rng) for _ in range(4)):
            assert evaluator.value(normal(term), values) == evaluator.value(term, values)


@pytest.mark.slow
def test_the_solver_is_told_nothing_false():
    """With every part held at its true value, the problem has a solution."""
    rng, evaluator = random.Random(1), Evaluator()
    for _ in range(400):
        a, b, values = random_number(rng, 2), random_number(rng, 2), random_values(rng)
        atom = normal(rng.choice([t.CONGRUENT(a, b), t.DIVIDES(b, a), t.LESS(a, b)]))
        parts = [x for x in [t.Q, *t.parts(atom)] if x.sort == "Int"]
        truths = [t.EQUAL(x, evaluator.value(x, values)) for x in parts]
        truths.append(atom if evaluator.value(atom, values) else ~atom)
        assert not Problem(truths).is_unsatisfiable(10**7)


def test_the_axioms_of_numbers_and_sequences_are_true():
    rng, evaluator = random.Random(2), Evaluator()
    listed = t.bind("Int", lambda k: k * k + Y)
    axioms = [
        rules.combination(X, [(Y, t.Q + Y), (t.Q, Y)], Y),
        rules.product_sign(X, Y),
        rules.period_law(S, X),
        rules.total_law(listed, X),
        rules.unfolding(t.PREFIX_WEIGHT(S, X)),
        rules.count_law(t.COUNT(t.bind("Int", lambda k: k * k <= Y), X)),
        rules.comprehension(
            U, t.WORDS(t.bind("Word", lambda v: t.AT(v, 0) <= Y), t.REMAINDER(X, 4))
        ),
        rules.extensionality(S, Periodic(S).shift(Integer(X)).term),
        rules.extensionality(U, Word(U).reverse().term),
        rules.listing(t.RING(listed, X), Y),
        rules.listing(t.WORD(listed, X), Y),
        rules.everything(t.COUNT(t.bind("Int", lambda k: k <= Y), X)),
    ]
    for values in (random_values(rng) for _ in range(300)):
        assert all(evaluator.value(axiom.formula, values) for axiom in axioms)


def test_only_a_rule_makes_a_proof():
    with pytest.raises(ValueError, match="only the kernel"):
        rules.Proved(object(), t.OR(), "instance")
    with pytest.raises((ValueError, TypeError), match="maker"):
        dataclasses.replace(rules.product_sign(X, Y), stated=t.OR())
    with pytest.raises(ValueError, match="plainly repeat"):
        t.Operator("ramp", "Periodic", (S,), symbol=t.AT(S, t.QUOTIENT(t.PLACE, t.Q)) + t.PLACE)
    with pytest.raises(ValueError, match="premise"):
        rules.deduce(t.OR(), [types.SimpleNamespace(formula=t.OR())], 10**6)
    with pytest.raises(ValueError, match="periodic"):
        rules.period_law(U, X)
    with pytest.raises(ValueError, match="only a variable"):
        rules.specialise(rules.product_sign(X, Y), {t.Q: t.literal(0)})


def random_claim(rng):
    def claim(s: Periodic, n: Order, c: Residue, i: Integer):
        def sequence():
            maps = [D, A, D_beta(c), lambda x: -x, lambda x: x.reverse(), lambda x: x.shift(i)]
            maps += [lambda x: x.translate(c), lambda x: x.alternating_translate(c), lambda x: x]
            return rng.choice(maps)(rng.choice([s, s, rng.choice(maps)(s)]))

        def atom():
            kind = rng.choice(["window", "orientable", "negative", "special"])
            order, x, y = n + rng.randrange(2), sequence(), sequence()
            return rng.choice(
                [
                    logic.valid(x, n=order, kind=kind),
                    logic.valid(x, n=order, kind=kind),
                    logic.disjoint(x, y, n=order, kind=kind),
                    ~logic.has_run(x, rng.choice([0, c]), order),
                    ~logic.is_symmetric(x.window(i, n=order)),
                    x[i] != y[i + n],
                ]
            )

        return implies(atom(), atom())

    return theorem()(claim)


@pytest.mark.slow
def test_no_random_formula_is_both_proved_and_refuted(monkeypatch):
    # The quickest search is enough here, since every search goes through the same kernel.
    monkeypatch.setattr("orientable.proofs_check.proving.proof_search.SEARCHES", SEARCHES[:1])
    rng, outcomes = random.Random(3), []
    for claim in (random_claim(rng) for _ in range(40)):
        listed, _ = claim.tests.cases.listing(1)
        outcomes.append((bool(claim.obligations()), not all(truth for _, truth in listed)))
    assert (True, True) not in outcomes
    assert outcomes.count((True, False)) >= 2 and outcomes.count((False, True)) >= 20


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("lemma", LEMMAS, ids=lambda lemma: lemma.name)
def test_each_lemma_is_proved_and_has_no_small_counterexample(lemma):
    assert lemma.proved.formula is normal(lemma.sentence.formula)
    listed, _ = Cases(lemma.sentence).listing(1)
    assert all(truth for _, truth in listed)


def cvc5_answer(text):
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    output = ""
    while not (step := parser.nextCommand()).isNull():
        output += step.invoke(solver, parser.getSymbolManager())
    return output.strip()


@pytest.mark.slow
def test_cvc5_confirms_every_obligation_of_the_paper_and_the_library():
    theorems = lemmas()
    texts = {text: s.id for s in theorems for text in s.obligations()}
    assert all(s.obligations() for s in theorems)
    assert {id for text, id in texts.items() if cvc5_answer(text) != "unsat"} == set()
    without_its_goal = next(iter(texts)).rpartition("(assert")[0] + "(check-sat)"
    assert cvc5_answer(without_its_goal) == "sat"


@pytest.mark.slow
def test_a_proof_is_the_same_in_every_run():
    program = """if True:
        import sys, zlib
        from orientable.proofs_check import statement
        for id in sys.argv[1:]:
            texts = statement(id).obligations()
        print(len(texts), zlib.crc32("".join(texts).encode()))
    """
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program, *ids],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=ROOT / "tests",
        )
        for seed, ids in (("1", ["4.10"]), ("2", ["translates-corrected", "4.4", "4.10"]))
    }
    assert len(outputs) == 1
