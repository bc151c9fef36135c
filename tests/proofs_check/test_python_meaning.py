"""A theorem means what its Python means on the concrete classes, or says where it does not."""

import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orientable import InputError, Ring, Word, algebra
from orientable.proofs_check import logic, theorem
from orientable.proofs_check.kernel.terms import Q
from orientable.proofs_check.logic import (
    Integer,
    Kind,
    Order,
    Periodic,
    Residue,
    forall,
    implies,
    insert,
    is_uniform,
    period,
    valid,
)
from orientable.proofs_check.logic.well_definedness import requirements
from orientable.proofs_check.testing.evaluation import Evaluator
from orientable.proofs_check.theorems import read

KINDS = {"u": logic.Word, "s": Periodic, "j": Integer, "k": Integer, "c": Residue}
LEAVES = ["j", "k", "of(c)", "0", "1", "-1", "-2", "3", "length(u)", "of(s[j])"]
NUMBERS = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: (
        st.builds("(-{})".format, inner)
        | st.builds("({} {} {})".format, inner, st.sampled_from("+-*"), inner)
    ),
    max_leaves=3,
)
ENDS = st.just("") | NUMBERS
WORDS = st.recursive(
    st.sampled_from(["u", "u.reverse()"]),
    lambda inner: st.builds("{}[{}:{}]".format, inner, ENDS, ENDS),
    max_leaves=2,
)
EXPRESSIONS = st.one_of(
    st.builds("{}[{}:{}]".format, WORDS, ENDS, ENDS),
    st.builds("{}[{}]".format, WORDS | st.just("s"), NUMBERS),
    st.builds("s.shift({})".format, NUMBERS),
    st.builds("insert(s, {}, c)".format, NUMBERS),
)
HYPOTHESES = st.sampled_from(
    ["k == k", "k >= 0", "k < 0", "k >= 1", "(k >= 0) & (k < length(u))", "(j >= 0) & (j <= k)"]
)
SYMBOLIC = {"length": operator.attrgetter("length"), "insert": insert, "of": Integer.of}
CONCRETE = {
    "length": len,
    "of": int,
    "insert": lambda s, r, a: algebra.run_lengths.insert(s, r, [a]),
}


@pytest.mark.slow
@settings(max_examples=400)
@given(EXPRESSIONS, HYPOTHESES, st.randoms(use_true_random=False))
def test_indices_slices_and_insertions_agree_with_the_concrete_classes(text, hypothesis, rng):
    def claim(**values):
        value = eval(text, SYMBOLIC | values)
        return implies(eval(hypothesis, SYMBOLIC | values), value == value)

    sentence, evaluator = read(claim, KINDS), Evaluator()
    term = sentence.conclusion.args[0]
    for _ in range(8):
        q = rng.choice([2, 3, 4, 7])
        u, s = ([rng.randrange(q) for _ in range(rng.randint(least, 5))] for least in (0, 1))
        case = {"u": Word(u, q=q), "s": Ring(s, q=q).reduced(), "c": rng.randrange(q)}
        case |= {"j": rng.randint(-6, 6), "k": rng.randint(-6, 6)}
        if not eval(hypothesis, CONCRETE | case):
            continue
        values = {Q: q} | {sentence.parameters[name].term: plain(x) for name, x in case.items()}
        is_defined = all(evaluator.value(x.formula, values) for x in requirements(term))
        try:
            expected = plain(eval(text, CONCRETE | case))
        except IndexError:
            assert not is_defined
        else:
            assert is_defined
            assert evaluator.value(term, values) == expected


def plain(value):
    if isinstance(value, Ring):
        return tuple(value.reduced())
    return tuple(value) if isinstance(value, Word) else value


def test_an_index_counts_from_the_end_however_it_is_written():
    @theorem()
    def constant(s: Periodic, n: Order):
        v = s.window(0, n=n)
        return implies(forall(lambda k: v[k] == v[-1 - k], below=n), is_uniform(v))

    @theorem()
    def symmetric(v: logic.Word):
        return forall(lambda k: v[k] == v[-1 - k], below=v.length) == logic.is_symmetric(v)

    assert constant.check().case == "s=Ring('01', q=2), n=3"
    assert (symmetric.check().verdict, symmetric.check().warnings) == ("proved", ())


def test_a_slice_to_minus_zero_is_empty():
    @theorem()
    def whole(u: logic.Word, k: Integer):
        return implies(k == 0, u[:-k] == u)

    @theorem()
    def empty(u: logic.Word, k: Integer):
        return implies(k == 0, u[:-k].length == 0)

    assert (whole.check().verdict, empty.check().verdict) == ("refuted", "proved")


def test_an_insertion_at_any_position_inserts():
    @theorem()
    def dropped(s: Periodic, a: Residue):
        return insert(s, -1, a)[0] == s[-1]

    @theorem()
    def before_the_last(s: Periodic, a: Residue):
        return insert(s, -1, a)[period(s) - 1] == a

    assert (dropped.check().verdict, before_the_last.check().verdict) == ("refuted", "proved")


def test_no_position_or_length_is_reduced_mod_q():
    @theorem()
    def every_period_divides_q(s: Periodic, a: Residue, k: Integer):
        return implies((a == -1) & (k == 1), logic.repeats(s, a + k))

    @theorem()
    def window(s: Periodic, a: Residue, n: Order):
        u = s.window(a + n, n=a + n)
        return logic.is_at(u, s, a + n) & (u == logic.word(lambda i: s[a + n + i], length=a + n))

    assert (every_period_divides_q.check().verdict, window.check().verdict) == ("refuted", "proved")


@pytest.mark.parametrize(
    "claim",
    [
        lambda s: logic.no_mirror(s, s, 2, "special"),
        lambda s: logic.is_centred(s, 0, 1, 1, "sideways"),
        lambda s: logic.starts_cyclic(s.window(0, n=5), 5, 3),
    ],
)
def test_a_bad_option_of_a_notion_is_named(claim):
    with pytest.raises(InputError, match="must be"):
        read(claim, {"s": Periodic})


@pytest.mark.slow
def test_contradictory_hypotheses_inside_a_quantifier_are_reported():
    def absurd(s):
        return forall(lambda i: implies((s[i] == 0) & (s[i] == 1), period(s) == 7))

    @theorem()
    def vacuous(s: Periodic):
        return absurd(s)

    @theorem()
    def deeper(s: Periodic, n: Order):
        mirrored = forall(
            lambda t: implies((t == s) & (t == t.reverse()), s[0] == 1), over=Periodic
        )
        return implies(valid(s, n=n), mirrored)

    @theorem()
    def partly(s: Periodic):
        return (period(s) >= 1) & absurd(s)

    assert "contradict" in vacuous.check().detail
    assert deeper.check().verdict == "error"
    result = partly.check()
    assert result.verdict == "error" and "one part of the conclusion says nothing" in result.detail


def test_a_kind_is_one_of_the_four():
    @theorem()
    def four(kind: Kind):
        return (
            (kind == "window") | (kind == "orientable") | (kind == "negative") | (kind == "special")
        )

    assert four.check().verdict == "proved"
