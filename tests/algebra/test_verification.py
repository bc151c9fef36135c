import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, Ring, Word, algebra, verify
from orientable.algebra.validity import repeated_windows
from support import KINDS, OUTSIDE, needs_outside_data, symbol_lists

TABLE_1 = {
    2: [0, 3, 4, 10],
    3: [1, 9, 22, 50],
    4: [5, 33, 118, 290],
    5: [11, 105, 478, 1490],
    6: [27, 336, 2014, 7680],
    7: [55, 1032, 8062, 38640],
}


@pytest.fixture(scope="module", params=["dictionary", "interpreted", "compiled"])
def engine(request, run_kernels):
    with pytest.MonkeyPatch.context() as patch:
        run_kernels("compiled" if request.param == "compiled" else "interpreted", patch)
        if request.param != "dictionary":
            patch.setattr(repeated_windows, "_DICTIONARY_LIMIT", 0)
        yield


@given(symbol_lists(max_size=30), st.integers(1, 9), KINDS, st.booleans())
def test_verdict_and_witness(engine, case, n, kind, acyclic):
    s, q = case
    n = min(n, len(s)) if acyclic else n
    report = verify(s, q=q, n=n, kind=kind, acyclic=acyclic)
    bad = naive.first_bad_window(s, q, n, kind, acyclic)
    assert bool(report) == (bad is None)
    if not report:
        (i, j), windows = report.collision.positions, naive.windows(s, n, acyclic)
        assert i <= j == bad
        assert [tuple(w) for w in report.collision.windows] == [windows[i], windows[j]]
        if report.collision.relation == "repeat":
            assert i < j
            assert windows[i] == windows[j]
        else:
            assert windows[i] in naive.images(windows[j], q, kind)


@given(symbol_lists(), KINDS, st.booleans())
def test_least_order(case, kind, acyclic):
    s, q = case
    orders = range(1, (1 if acyclic else 3) * len(s) + 1)
    least = next((n for n in orders if naive.valid(s, q, n, kind, acyclic)), None)
    report = verify(s, q=q, kind=kind, acyclic=acyclic)
    assert (report.n, report.valid) == (least, least is not None)


@given(symbol_lists(min_size=4), st.data(), st.integers(1, 4), KINDS, st.booleans())
def test_disjoint_primitive_and_good(engine, case, data, n, kind, acyclic):
    s, q = case
    t, _ = data.draw(symbol_lists(st.just(q), min_size=4))
    options = {"q": q, "n": n, "acyclic": acyclic}
    report = algebra.verify_disjoint(s, t, kind=kind, **options)
    assert bool(report) == naive.disjoint(s, t, q, n, kind, acyclic)
    if not report:
        i, j = report.collision.positions
        theirs = naive.windows(t, n, acyclic)[j]
        assert naive.windows(s, n, acyclic)[i] in [theirs, *naive.images(theirs, q, kind)]
    translates = ([(a + c) % q for a in s] for c in range(1, q))
    assert bool(algebra.verify_primitive(s, **options)) == (
        naive.valid(s, q, n, "window", acyclic)
        and all(naive.disjoint(s, x, q, n, "window", acyclic) for x in translates)
    )
    no_long_run = (0,) * max(1, n - 1) not in naive.windows(s, max(1, n - 1), acyclic)
    assert bool(algebra.verify_good(s, kind=kind, **options)) == (
        naive.valid(s, q, n, kind, acyclic) and no_long_run
    )


@pytest.mark.parametrize(("q", "n"), [(2, 65), (6, 100), (300, 9)])
def test_exact_beyond_64_bits(engine, q, n):
    s = np.random.RandomState(n).randint(q, size=3000)
    for changed in (0, n - 1):  # a copy that differs in its first or its last symbol only
        s[2000 : 2000 + n] = s[100 : 100 + n][::-1]
        s[1999], s[2000 + n] = (s[100 + n] + 1) % q, (s[99] + 1) % q
        assert verify(s, q=q, n=n).collision.positions == (100, 2000)
        s[2000 + changed] = (s[2000 + changed] + 1) % q
        assert verify(s, q=q, n=n)
        assert naive.valid(s.tolist(), q, n)


def test_rings_are_judged_as_written():
    assert verify("012", q=3, n=5)
    assert "repeats a shorter sequence, of period 3" in str(verify("012012", q=3, n=5))
    assert verify(Word("0011", q=2), n=4).acyclic
    assert not verify(Ring("0011", q=2), n=4)
    with pytest.raises(InputError, match="no window"):
        verify("01", n=3, acyclic=True)
    with pytest.raises(InputError, match="q must be given"):
        verify("0112", n=3, kind="negative")


def test_the_callers_array_stays_writable():
    s = np.array([0, 1, 2], dtype=np.uint8)
    assert verify(s, n=2)
    assert s.flags.writeable


@needs_outside_data
def test_published_sequences():
    files = list((OUTSIDE / "published").glob("*.txt"))
    assert files
    for path in files:
        name, *numbers = path.stem.split("_")
        q, n, m = (int(x[1:]) for x in numbers)
        kind = "negative" if name == "NOS" else "orientable"
        report = verify(path.read_text(), q=q, n=n, kind=kind, acyclic=name == "AOS")
        assert (report.valid, report.length) == (True, m)


def test_table_1():
    assert {n: [algebra.paper_bound(q=q, n=n) for q in (2, 3, 4, 5)] for n in TABLE_1} == TABLE_1


@pytest.mark.parametrize("q", [2, 3, 6, 9])
@pytest.mark.parametrize("n", [2, 3, 6, 7, 40])
def test_bounds_as_expressions(q, n):
    at = dict(zip(sympy.symbols("q n"), (q, n), strict=True))
    refined = q % 2 == 1 and n >= 6
    expression = algebra.paper_bound_expression(odd_q=q % 2, odd_n=n % 2, refined=refined)
    assert expression.subs(at) == algebra.paper_bound(q=q, n=n)


@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "kind"), [(2, "orientable"), (3, "negative"), (6, "special"), (300, "window")]
)
def test_the_least_order_lies_just_past_a_long_clash(q, kind, acyclic):
    s = np.random.default_rng(q).integers(q, size=700).tolist()
    for clash in (s[50:90], *naive.images(s[50:111], q, kind), [1] * 45, []):
        planted = [*s[:400], *clash, *s[400:]]
        planted = planted if acyclic else planted[420:] + planted[:420]  # across the end
        n = verify(planted, q=q, kind=kind, acyclic=acyclic).n
        assert naive.valid(planted, q, n, kind, acyclic)
        assert not naive.valid(planted, q, n - 1, kind, acyclic)
