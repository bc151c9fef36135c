"""Each argument that takes a sequence, a word, a list of words or a polynomial, given an object of
NumPy, SymPy, galois, pandas or Biopython, either reads it as the plain value or refuses it.
"""

import inspect
import operator
import pickle
import subprocess
import sys

import galois
import numpy as np
import pandas as pd
import pytest
import sympy
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord
from sympy.abc import a, b, x, y

import orientable as o
from orientable import InputError, Mirror, Ring, Track, Word, generate, plots
from orientable import algebra as al
from orientable import constructions as co
from orientable.algebra import A, D, D_beta, block_morphism, linear_morphism, symbolic_ring
from orientable.proofs_check import strategies
from support import members_of, public_objects

GF2, GF3, GF4, GF5 = (galois.GF(size, compile="python-calculate") for size in (2, 3, 4, 5))
SYMBOLS = [0, 1, 1, 2]
RING, TRACK = Ring(SYMBOLS, q=3), Track("0112", q=3)
GRAPH, BLOCK = al.DeBruijnGraph(q=3, n=4), block_morphism(lambda s, t: s + t, q=3)


def backwards(values):
    """A Series whose labels disagree with its positions."""
    return pd.Series(values, index=range(len(values))[::-1])


CONTAINERS = {
    "array": np.array,
    "bytes array": lambda s: np.array(s, dtype=np.uint8),
    "row": lambda s: np.array([s]),
    "column": lambda s: np.array([s]).T,
    "Tuple": lambda s: sympy.Tuple(*s),
    "Matrix": sympy.Matrix,
    "ImmutableMatrix": sympy.ImmutableMatrix,
    "Array": sympy.Array,
    "galois": GF3,
    "Series": backwards,
    "nullable Series": lambda s: pd.Series(s, dtype="Int64"),
    "Categorical": pd.Categorical,
    "Index": pd.Index,
    "DataFrame": pd.DataFrame,
}
TEXTS = {
    "str": str,
    "NumPy str": np.str_,
    "Seq": Seq,
    "MutableSeq": MutableSeq,
    "SeqRecord": lambda s: SeqRecord(Seq(s)),
}
NO_SEQUENCES = {
    "poly1d": np.poly1d([1, 1, 2, 0]),
    "Poly": sympy.Poly([1, 1, 2, 0], x),
    "galois Poly": galois.Poly([1, 1, 2, 0], field=GF3),
    "FiniteSet": sympy.FiniteSet(2, 0, 1),
    "dict": dict(enumerate([1, 0, 2, 2])),
    "square array": np.array([[0, 1], [1, 2]]),
    "square Matrix": sympy.Matrix([[0, 1], [1, 2]]),
    "wide DataFrame": pd.DataFrame([[0, 1, 1, 2]] * 2),
    "masked": np.ma.array(SYMBOLS, mask=[0, 1, 0, 0]),
    "undefined Seq": Seq(None, length=4),
}

# These take plain symbols, and the second group takes no text.
TAKE_SYMBOLS = {
    "Ring": lambda s: Ring(s, q=3),
    "Word": lambda s: Word(s, q=3),
    "Track": lambda s: Track(s, q=3).sequence,
    "verify": lambda s: o.verify(s, q=3),
    "verify_good": lambda s: al.verify_good(s, q=3, n=3),
    "verify_primitive": lambda s: al.verify_primitive(s, q=3, n=3),
    "verify_disjoint": lambda s: al.verify_disjoint(s, s, q=3, n=3),
    "generate": lambda s: generate(q=3, n=5, starter=s, starter_order=3).sequence,
    "in Ring": lambda s: (s in RING, s in RING.reverse()),
    "in Track": lambda s: s in TRACK,
    "Track.locate": TRACK.locate,
    "Track.locate_many": lambda s: TRACK.locate_many([s]).positions.tolist(),
    "Track.contains_many": lambda s: TRACK.contains_many([s]).tolist(),
    "NecklaceRing.successor": lambda s: co.necklace_ring(q=3, n=4).successor(s),
    "DeBruijnGraph.successors": GRAPH.successors,
    "DeBruijnGraph.predecessors": GRAPH.predecessors,
    "DeBruijnGraph.has_edge": lambda s: (GRAPH.has_edge(s, "1120"), GRAPH.has_edge("2011", s)),
    "extensions_in": lambda s: al.extensions_in(RING, s, n=5),
    "is_symmetric": lambda s: [al.is_symmetric(s, m) for m in (None, 1, 2, 4)],
    "in WordSet": lambda s: s in al.WordSet(["0112"], q=3, n=4),
    "is_uniform": al.is_uniform,
    "is_alternating": al.is_alternating,
    "as_polynomial": al.as_polynomial,
    "SympyForms.symbolic": D.symbolic,
}
TAKE_LISTS = {
    "symbolic_ring": symbolic_ring,
    "SymbolicRing": al.SymbolicRing,
    "Morphism.symbolic_lift": lambda s: (A**4).symbolic_lift(s, s),
    "Morphism.closing_condition": lambda s: (A**4).closing_condition(s, s),
}
# These learn q from the sequence, so of the foreign objects only a galois array will do.
NEED_Q = {
    **{
        f.__name__: f
        for f in (
            *(al.weight, al.weight_mod_q, al.alternating_weight, al.runs, al.signed_runs),
            *(al.has_alternating_signs, al.linear_complexity, al.minimal_polynomial),
        )
    },
    **{
        f.__name__: lambda s, f=f: f(s, 1)
        for f in (al.longest_run, al.maximal_runs, al.maximal_signed_runs)
    },
    "pseudoweight": al.pseudoweight,
    "WordSet.of": lambda s: al.WordSet.of(s, n=2),
    "extend_run": lambda s: al.extend_run(s, 1),
    "extend_signed_run": lambda s: al.extend_signed_run(s, 1),
    "extensions": lambda s: list(al.extensions(s, n=5)),
    "Symbols.equivalent": RING.equivalent,
    "Mirror.__call__": Mirror([0, 2, 1]),
    "Morphism.__call__": lambda s: Ring(D(s)),
    "Morphism.lifts": D.lifts,
    "Morphism.predict": D.predict,
    "Morphism.lift_period": D.lift_period,
    "Morphism.preimages": D.preimages,
    "BlockMorphism.__call__": lambda s: Ring(BLOCK(s)),
    "BlockMorphism.lifts": BLOCK.lifts,
    "BlockMorphism.preimages": BLOCK.preimages,
    "Recursion": lambda s: co.Recursion(s, starter_order=3, n=4).period,
    "d_recursion": lambda s: co.d_recursion(s, starter_order=3, n=4),
    "a_recursion": lambda s: co.a_recursion(s, starter_order=3, n=4),
    "insert_pair": lambda s: co.insert_pair(s, 1, n=4),
    "insert_symbol": lambda s: co.insert_symbol(s, 1, n=4),
    "join": lambda s: co.join(s, s, n=4),
    "make_weight_one": lambda s: co.make_weight_one(s, n=4),
    "prune": lambda s: co.prune(s, n=4),
    "stitch": lambda s: co.stitch(s, n=4),
    "lifts": lambda s: plots.lifts(s, n=3),
}


def test_the_tables_have_every_public_function_that_takes_symbols():
    names = {"sequence", "symbols", "word", "ring", "prefix", "starter", "read", "reads", "window"}
    names |= {"vertex", "tail", "first"}
    found = set()
    for value in public_objects():
        members = (
            [f for f, is_property in members_of(value) if not is_property]
            if inspect.isclass(value)
            else []
        )
        for f in [] if ".proofs_check" in value.__module__ else [value, *members]:
            code = getattr(
                inspect.unwrap(f.__init__ if inspect.isclass(f) else f), "__code__", None
            )
            if code and names & set(code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]):
                found.add(f.__qualname__)
    results = {name for name in found if name.startswith("Construction")}
    assert found - results <= {*TAKE_SYMBOLS, *TAKE_LISTS, *NEED_Q}


@pytest.mark.parametrize("name", TAKE_SYMBOLS | TAKE_LISTS)
def test_a_container_is_read_as_its_symbols(name):
    call = (TAKE_SYMBOLS | TAKE_LISTS)[name]
    expected = call(SYMBOLS)
    for label, make in CONTAINERS.items():
        assert call(make(SYMBOLS)) == expected, label
    for label, make in TEXTS.items():
        if name in TAKE_SYMBOLS:
            assert call(make("0112")) == expected, label
        else:
            with pytest.raises(InputError):
                call(make("0112"))


@pytest.mark.parametrize("label", NO_SEQUENCES)
@pytest.mark.parametrize("name", TAKE_SYMBOLS | TAKE_LISTS | NEED_Q)
def test_what_is_no_sequence_is_refused(name, label):
    with pytest.raises(InputError):
        (TAKE_SYMBOLS | TAKE_LISTS | NEED_Q)[name](NO_SEQUENCES[label])


@pytest.mark.parametrize("name", NEED_Q)
def test_a_container_that_has_no_q_is_refused_where_q_is_needed(name):
    given = [make(SYMBOLS) for label, make in CONTAINERS.items() if label != "galois"]
    for value in [*given, *(make("0112") for make in TEXTS.values()), GF4(SYMBOLS)]:
        with pytest.raises(InputError):
            NEED_Q[name](value)


@pytest.mark.parametrize("make", [*TEXTS.values(), lambda s: pd.Series(list(s)), list])
def test_letters(make):
    track = Track(make("ACCG"), alphabet="ACGT", kind="orientable")
    assert track.sequence == Ring("0112", q=4)
    assert str(track.locate(make("GCC"))) == "1 backward"
    assert o.verify(make("ACCG"), alphabet="ACGT", kind="orientable").n == 3
    assert al.is_symmetric(make("ACA")) and al.is_alternating(make("ACA"))
    with pytest.raises(InputError):
        al.as_polynomial(make("ACCG"))


def test_several_strings_are_not_joined():
    with pytest.raises(InputError, match="2 strings may be one sequence or several"):
        o.verify(pd.Series(["AC", "CG"]), alphabet="ACGT")


def test_a_prefix_may_be_text():
    ring = Ring("012", q=3)
    assert al.extensions_in(ring, "0", n=2) == {(0, 1), (0, 2)}
    assert al.extensions_in(ring, "0 1", n=3) == {(0, 1, 2)}
    assert len(al.extensions_in(ring, "", n=2)) == 6
    for wrong in ("3", Word("0", q=4)):
        with pytest.raises(InputError, match="the prefix"):
            al.extensions_in(ring, wrong, n=2)


def test_the_separators_in_a_text_are_no_symbols():
    assert al.is_alternating("0 1 0") and al.is_uniform("1, 1") and al.is_symmetric("[0, 1, 0]")


def test_an_involution():
    for label, make in CONTAINERS.items():
        assert Mirror(make([0, 2, 1])).involution == (0, 2, 1), label
    for wrong in ({0: 1, 1: 0}, {1, 0}, np.poly1d([1, 0])):
        with pytest.raises(InputError, match="in a list"):
            Mirror(wrong)


def test_a_field_that_is_no_z_q_gives_no_expressions():
    for wrong in (GF4([1, 2]), [GF4(2), a]):
        with pytest.raises(InputError, match=r"GF\(4\) is not Z_4"):
            symbolic_ring(wrong)


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
@pytest.mark.parametrize("s", [RING, RING[:], TRACK], ids=["ring", "word", "track"])
def test_arithmetic_with_integers_that_have_no_q_is_refused(s, operation):
    for label in ("array", "bytes array", "Series", "DataFrame", "Index"):
        with pytest.raises(TypeError, match="meant mod 3"):
            operation(s, CONTAINERS[label]([2, 2, 2, 2]))
    for other in (np.array([2, 2, 2, 2]), pd.Series([2, 2, 2, 2])):
        with pytest.raises(TypeError, match="meant mod 3"):
            operation(other, s)
    for other in (GF5(2), GF5([2, 2, 2, 2])):
        with pytest.raises(InputError, match=r"GF\(5\) is not Z_3"):
            operation(s, other)
    assert operation(np.array(2), s) == operation(2, s)


def test_arithmetic_with_values_that_have_the_same_q():
    assert RING + GF3([2, 2, 2, 2]) == RING + GF3(2) == Ring("2001", q=3)


# Lists of words

WORDS = [[0, 0, 1], [2, 1, 1]]
WORD_LISTS = {
    "array": np.array(WORDS),
    "array of str": np.array(["001", "211"]),
    "column of str": np.array([["001"], ["211"]]),
    "Matrix": sympy.Matrix(WORDS),
    "Tuples": sympy.Tuple(*WORDS),
    "galois": GF3(WORDS),
    "Series of str": backwards(["001", "211"]),
    "Series of lists": pd.Series(WORDS),
    "DataFrame": pd.DataFrame(WORDS, columns=["0", "1", "2"]),
    "DataFrame of str": pd.DataFrame({"12": ["001", "211"]}),
    "commas": "001, 211",
    "spaced symbols": ["0 0 1", "[2, 1, 1]"],
    **{label: [make("001"), make("211")] for label, make in TEXTS.items()},
    **{f"list of {label}": [make(w) for w in WORDS] for label, make in CONTAINERS.items()},
}


@pytest.mark.parametrize("name", ["avoid", "containing"])
@pytest.mark.parametrize("label", WORD_LISTS)
def test_a_list_of_words(label, name):
    given = {name: WORD_LISTS[label]}
    assert generate(q=3, n=4, **given).conditions == {name: WORDS}
    assert co.longest(q=3, n=4, **given).conditions.as_dict() == {name: WORDS}


@pytest.mark.parametrize("name", ["avoid", "containing"])
@pytest.mark.parametrize("make", TEXTS.values())
def test_one_word_alone(make, name):
    track = generate(alphabet="ACGT", kind="complement", n=4, **{name: make("AAC")})
    assert track.conditions == {name: [[0, 0, 1]]}


def test_letters_that_look_like_one_word_are_refused():
    assert 0 not in list(generate(alphabet="ABCD", n=3, avoid=pd.Series(["A"])))
    with pytest.raises(InputError, match="may be one word or several"):
        generate(alphabet="ABCD", n=3, avoid=pd.Series(list("AAA")))


@pytest.mark.slow
def test_a_biopython_sequence_is_one_word():
    assert generate(alphabet="ACGT", kind="complement", n=7, avoid=Seq("AAAAA")).period == 8107


@pytest.mark.parametrize(
    "given",
    [
        *(make(SYMBOLS) for make in (np.array, pd.Series, pd.DataFrame, sympy.Matrix)),
        *(NO_SEQUENCES[label] for label in ("poly1d", "Poly", "galois Poly")),
        pd.Series(["001", None]),
        pd.DataFrame({"name": ["00", "01"], "site": ["001", "211"]}),
        np.array("001"),
    ],
)
def test_what_is_no_list_of_words(given):
    for call in (generate, co.longest, strategies.longest_rings):
        with pytest.raises(InputError, match="avoid"):
            call(q=3, n=4, avoid=given)


@pytest.mark.parametrize(
    ("given", "alphabet"),
    [
        *((f"GGTCTC{gap}CGTCTC", "ACGT") for gap in (" ", "\n", "\r\n", "\t", ";", ",,")),
        *((text, "ACGT") for text in ("AAC,GGT,", "[AAC, GGT]", "aac ggt", "A C\nG T", "AC,GT TT")),
        ([["AAC", "GGT"]], "ACGT"),
        ("01 12", "0123"),
        ("1 10\n3 4", None),
        ("1 10, 3 4", None),
    ],
)
def test_several_words_are_never_joined(given, alphabet):
    with pytest.raises(InputError, match=r"one word or several|flat list of words"):
        generate(q=None if alphabet else 12, alphabet=alphabet, n=3, avoid=given)


# Polynomials

POLYNOMIALS = {  # each is 2 + x
    "poly1d": np.poly1d([1, 2]),
    "float poly1d": np.poly1d([1.0, 2.0]),
    "Polynomial": np.polynomial.Polynomial([2, 1]),
    "Polynomial on a domain": np.polynomial.Polynomial([3, 1], domain=[0, 2]),
    "Hermite": np.polynomial.Hermite([2, 0.5]),
    "expression": x + 2,
    "Poly": sympy.Poly(y + 2),
    "Poly mod 5": sympy.Poly(x + 2, modulus=5),
    "galois Poly": galois.Poly([1, 2], field=GF5),
    "galois": GF5([2, 1]),
    **{label: make([2, 1]) for label, make in CONTAINERS.items() if label != "galois"},
}


@pytest.mark.parametrize("label", POLYNOMIALS)
def test_a_polynomial(label):
    assert linear_morphism(POLYNOMIALS[label])(Ring("0112", q=5)) == Ring("1344", q=5)
    assert D.multiply(POLYNOMIALS[label], 3, q=5) == sympy.Poly([2, 4, 4], x)  # D[210] = [442]


@pytest.mark.parametrize(
    "given",
    [
        np.polynomial.Polynomial([0.5, 1]),
        np.polynomial.Polynomial([2.0**60, 1]),
        np.poly1d([1, np.nan]),
        x / 2,
        Seq("11"),
        sympy.FiniteSet(1, 2),
        pd.DataFrame([[1, 2], [2, 1]]),
        galois.Poly([1, 2], field=GF4),
        [GF3(1), GF5(1)],
    ],
)
def test_what_is_no_polynomial(given):
    for call in (linear_morphism, lambda p: D.multiply(p, 3, q=5)):
        with pytest.raises(InputError):
            call(given)


USES = {
    "call": lambda f, s: f(s),
    "long call": lambda f, s: f(Ring(list(s) * 2000, q=s.q)),
    "preimages": lambda f, s: list(f.preimages(s[:])),
    "lifts": lambda f, s: f.lifts(s),
    "predict": lambda f, s: f.predict(s),
    "lift_period": lambda f, s: f.lift_period(s),
    "lifted_kind": lambda f, s: f.lifted_kind("window", q=s.q),
    "symbolic": lambda f, s: f.symbolic(s),
    "symbolic_lift": lambda f, s: f.symbolic_lift(s, [a]),
    "closing_condition": lambda f, s: f.closing_condition(s, [a]),
    "polynomial": lambda f, s: f.polynomial(4, q=s.q),
    "rank": lambda f, s: f.rank(q=s.q, n=4),
    "composite": lambda f, s: (D @ f**2 @ A)(s),
    "pickle": lambda f, s: pickle.loads(pickle.dumps(f))(s),
    "block": lambda f, s: block_morphism(f, q=s.q)(s),
    "block composite": lambda f, s: (block_morphism(D, q=s.q) @ f)(s),
}


@pytest.mark.parametrize("use", USES)
def test_a_polynomial_keeps_its_modulus(use):
    residues = galois.Poly([1, -1]), sympy.Poly(x - 1, modulus=2), GF2([1, 1]), [GF2(1), 1]
    binary = Ring("0111", q=2)
    for f in map(linear_morphism, residues):
        assert USES[use](f, binary) == USES[use](A, binary)
        with pytest.raises(InputError, match="is mod 2, but the symbols are mod 3"):
            USES[use](f, RING)


def test_other_places_for_a_modulus():
    for call in (
        lambda: D_beta(-GF5(1))(RING),
        lambda: D.multiply(sympy.Poly(x - 1, modulus=5), 4, q=3),
        lambda: block_morphism(sympy.Poly(x - y, modulus=5), q=3),
        lambda: D_beta(GF3(1)) @ D_beta(GF5(1)),
    ):
        with pytest.raises(InputError, match=r"mod 5.*mod 3|mod 3.*mod 5"):
            call()
    assert block_morphism(linear_morphism(galois.Poly([1, 1])), field=GF4).q == 4
    assert A(RING) == Ring("1202", q=3)


def test_the_symbols_of_a_product_may_be_unknown():
    expected = sympy.Poly([(a + 4 * b) % 5, (4 * a + b) % 5], x)
    assert D.multiply(a + b * x, 2, q=5) == expected
    assert D.multiply(al.as_polynomial(symbolic_ring([a, b])), 2, q=5) == expected


def test_the_rule_of_a_block_morphism():
    table = [[(s + t) % 3 for t in range(3)] for s in range(3)]
    for make in (np.array, sympy.Matrix, sympy.ImmutableMatrix, sympy.Array, GF3, pd.DataFrame):
        assert block_morphism(make(table), q=3) == BLOCK
    for rule in (np.poly1d([1, 0, 2]), np.polynomial.Polynomial([2, 0, 1])):
        assert block_morphism(rule, q=3, degree=0).table.tolist() == [2, 0, 0]
        with pytest.raises(InputError, match="use linear_morphism"):
            block_morphism(rule, q=3)
    for wrong in (Seq("012"), np.ma.array(table, mask=np.eye(3)), pd.Series([0, 1, 2])):
        with pytest.raises(InputError):
            block_morphism(wrong, q=3)


@pytest.mark.slow
def test_the_package_imports_neither_pandas_nor_biopython():
    script = (
        "import sys, orientable; orientable.generate(q=3, n=4, avoid=['012']);"
        "sys.exit(bool({'pandas', 'Bio'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
