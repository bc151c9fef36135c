"""The terms of the prover, which are the trees that formulas are made of.

Equal trees are one object. A bound variable is the number of binders between it and its own,
so that substitution cannot capture it.
"""

import functools
import itertools
import weakref
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias
from zlib import crc32

Sort: TypeAlias = Literal["Bool", "Int", "Periodic", "Word", "WordSet", "Function"]


@dataclass(frozen=True, eq=False)
class Operator:
    """A function or a relation. With no `sort`, it has that of its last argument.

    A defined one has `parameters`, and either a `body`, or the `symbol` at position `PLACE` of
    the sequence that it gives (and, for a word, its `length`). The normal form puts in the
    symbol, the length and an `inline` body wherever they occur, so these bind no variable.
    """

    name: str
    sort: Sort | None
    parameters: tuple["Term", ...] = ()
    body: "Term | None" = None
    symbol: "Term | None" = None
    length: "Term | None" = None
    inline: bool = False

    def __post_init__(self) -> None:
        for part in filter(None, (self.body, self.symbol, self.length)):
            known = {*self.parameters, PLACE} if part is self.symbol else {*self.parameters}
            if not part.variables <= known:
                raise ValueError(f"the definition of {self.name} uses a variable from outside")
            if (self.inline or part is not self.body) and any(x.op is LAMBDA for x in parts(part)):
                raise ValueError(f"the definition of {self.name} must bind no variable")
        if self.sort == "Periodic" and self.symbol and not _is_periodic(self.symbol):
            raise ValueError(f"the symbols of {self.name} must plainly repeat")

    def filled(self, part: "Term", args: tuple["Term", ...]) -> "Term":
        """A part of the definition, with arguments for the parameters."""
        return replace(part, dict(zip((*self.parameters, PLACE), args, strict=False)))

    def __call__(self, *arguments: "Term | int") -> "Term":
        args = tuple(x if isinstance(x, Term) else literal(x) for x in arguments)
        return node(self, args, self.sort or args[-1].sort)


class Term:
    """An operator and its arguments. `value` is a literal's number or a variable's name."""

    op: Operator
    args: tuple["Term", ...]
    sort: Sort
    value: Any
    key: int  # orders terms alike in every run
    loose: int  # how many binders it must lie under
    variables: frozenset["Term"]
    normal: "Term | None" = None

    def __add__(self, other: "Term | int") -> "Term":
        return ADD(self, other)

    def __sub__(self, other: "Term | int") -> "Term":
        return SUBTRACT(self, other)

    def __mul__(self, other: "Term | int") -> "Term":
        return MULTIPLY(self, other)

    def __le__(self, other: "Term | int") -> "Term":
        return AT_MOST(self, other)

    def __ge__(self, other: "Term | int") -> "Term":
        return AT_MOST(other, self)

    def __and__(self, other: "Term") -> "Term":
        return AND(self, other)

    def __invert__(self) -> "Term":
        return NOT(self)


# Not a WeakValueDictionary, whose callbacks are Python, and would swallow a Ctrl-C.
_TERMS: "dict[Any, weakref.ref[Term]]" = {}
_SERIALS = itertools.count(1)


def node(op: Operator, args: tuple[Term, ...], sort: Sort, value: Any = None) -> Term:
    shape = op, args, sort, value
    known = _TERMS.get(shape)
    term = known() if known else None
    if term is None:
        term = Term()
        term.op, term.args, term.sort, term.value = op, args, sort, value
        term.key = hash((crc32(f"{op.name} {value}".encode()), *(x.key for x in args)))
        deepest = max((x.loose for x in args), default=0)
        term.loose = value + 1 if op is BOUND else max(0, deepest - (op is LAMBDA))
        own = [term] if op is VARIABLE else []
        term.variables = frozenset(own).union(*(x.variables for x in args))
        _TERMS[shape] = weakref.ref(term, functools.partial(_TERMS.pop, shape))
    return term


LITERAL, VARIABLE, BOUND = (Operator(name, None) for name in ("literal", "variable", "bound"))
LAMBDA = Operator("lambda", "Function")  # its value is the name and the sort of its variable

NOT, AND, OR, IMPLIES, IFF = (Operator(x, "Bool") for x in ("not", "and", "or", "=>", "iff"))
FORALL, EXISTS = Operator("forall", "Bool"), Operator("exists", "Bool")
EQUAL, AT_MOST, LESS = Operator("=", "Bool"), Operator("<=", "Bool"), Operator("<", "Bool")
BELOW = Operator("below", "Bool")  # 0 <= k < n
DIVIDES = Operator("divides", "Bool")  # x % d = 0
CONGRUENT = Operator("congruent", "Bool")  # q divides a - b
IF = Operator("ite", None)

ADD, SUBTRACT, MULTIPLY = Operator("+", "Int"), Operator("-", "Int"), Operator("*", "Int")
REMAINDER = Operator("remainder", "Int")  # as Python's, and x % 0 = x
QUOTIENT = Operator("quotient", "Int")  # as Python's, and x // 0 = 0
POWER = Operator("power", "Int")  # nothing is known of it at a negative exponent
GCD = Operator("gcd", "Int")

AT = Operator("at", "Int")  # a symbol, from 0 to q - 1; outside a word it is 0
LENGTH, PERIOD = Operator("length", "Int"), Operator("period", "Int")
RING, WORD = Operator("ring", "Periodic"), Operator("word", "Word")  # f(0), ..., f(m - 1)

CHOOSE = Operator("choose", None)  # some x with f(x), if there is one
ITERATE = Operator("iterate", None)  # (f, j, x) is f applied j times to x
COUNT = Operator("count", "Int")  # of the integers below n, or the words of length n, with f(x)
TOTAL = Operator("total", "Int")  # f(0) + ... + f(n - 1), or -(f(n) + ... + f(-1)) if n < 0
WORDS, IN = Operator("words", "WordSet"), Operator("in", "Bool")  # those of length n with f(x)

Q = Operator("q", "Int")()


def literal(number: int) -> Term:
    return node(LITERAL, (), "Int", int(number))


def variable(name: str, sort: Sort = "Int", *, fresh: bool = False) -> Term:
    return node(VARIABLE, (), sort, (name, next(_SERIALS) if fresh else 0))


PLACE = variable("place", fresh=True)


def choose(function: Term) -> Term:
    return node(CHOOSE, (function,), function.value[1])


def rebuilt(term: Term, args: Iterator[Term]) -> Term:
    return node(term.op, tuple(args), term.sort, term.value)


def parts(term: Term) -> list[Term]:
    """The term and everything in it, each once."""
    found = {term: None}
    waiting = [term]
    while waiting:
        fresh = [x for x in waiting.pop().args if x not in found]
        found.update(dict.fromkeys(fresh))
        waiting += fresh
    return list(found)


def bind(sort: Sort, body: Callable[[Term], Term], name: str = "x") -> Term:
    """The function that sends x to body(x)."""
    x = variable(name, sort, fresh=True)

    def closed(term: Term, depth: int) -> Term:
        if term is x:
            return node(BOUND, (), sort, depth)
        if x not in term.variables:
            return term
        return rebuilt(term, (closed(a, depth + (term.op is LAMBDA)) for a in term.args))

    return node(LAMBDA, (closed(body(x), 0),), "Function", (name, sort))


def apply(function: Term, x: Term) -> Term:
    """The value of a function at x."""
    if function.op is not LAMBDA or function.loose or x.loose or x.sort != function.value[1]:
        raise ValueError(f"a function of another sort was given a value of sort {x.sort}")

    def opened(term: Term, depth: int) -> Term:
        if term.loose <= depth:
            return term
        if term.op is BOUND:
            return x
        return rebuilt(term, (opened(a, depth + (term.op is LAMBDA)) for a in term.args))

    return opened(function.args[0], 0)


def replace(term: Term, values: Mapping[Term, Term]) -> Term:
    """The term with each key of `values` replaced, all at once."""
    if any(old.sort != new.sort for old, new in values.items()):
        raise ValueError("a term can be replaced only by one of its own sort")
    done = dict(values)

    def replaced(part: Term) -> Term:
        if part not in done:
            done[part] = rebuilt(part, map(replaced, part.args)) if part.args else part
        return done[part]

    return replaced(term)


def _is_periodic(term: Term) -> bool:
    """Whether the term depends on `PLACE` only through its remainders mod some periods, or 2."""

    def is_polynomial(x: Term) -> bool:
        is_arithmetic = x.op in (ADD, SUBTRACT, MULTIPLY) and all(map(is_polynomial, x.args))
        return is_arithmetic or x is PLACE or PLACE not in x.variables

    op, args = term.op, term.args
    if PLACE not in term.variables:
        return True
    is_symbol = op is AT and args[0].sort == "Periodic" and args[0].op is VARIABLE
    if is_symbol or (op is DIVIDES and args[0] is literal(2)):
        return is_polynomial(args[1])
    if op.body:
        return _is_periodic(op.filled(op.body, args))
    return term is not PLACE and all(map(_is_periodic, args))


# s(0) + ... + s(k - 1), reduced mod q. It is defined here so that it is known to be a symbol.
_S, _K = variable("s", "Periodic"), variable("k")
_SUM = TOTAL(bind("Int", lambda i: AT(_S, i)), _K)
PREFIX_WEIGHT = Operator("prefix_weight", "Int", (_S, _K), body=REMAINDER(_SUM, Q))
