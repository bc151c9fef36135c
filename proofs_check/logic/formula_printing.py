"""Printing a formula in words or in LaTeX, by one walk of its tree."""

import itertools
import re
from collections.abc import Mapping
from string import Formatter

from ..kernel import terms as t
from ..kernel.terms import Term
from . import formula_latex as in_latex
from .operators import IN_Z_Q, KINDS, OVER, REDUCED, SCALED, SIGN, Definition, factor_name, unmarked

WIDTH = 88
EXACT_QUOTIENT = t.Operator("exact quotient", "Int")  # only for printing: it takes no floor

# How tightly each form holds together. A looser one inside it takes brackets.
_CLAUSE, _OR, _AND, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
LETTERS = {"Int": "ijkxyz", "Periodic": "tuvxy", "Word": "uvwxy", "WordSet": "CST"}
_NOUNS = {"Int": "integer", "Periodic": "periodic", "Word": "word", "WordSet": "set of words"}
_FUNCTIONS = {
    t.GCD: "gcd",
    t.PERIOD: "period",
    t.LENGTH: "length",
    t.PREFIX_WEIGHT: "prefix_weight",
}
_RELATIONS = {  # as it is, negated, and each with its sides swapped
    t.EQUAL: ("=", "!=", "=", "!="),
    t.CONGRUENT: ("=", "!=", "=", "!="),
    t.AT_MOST: ("<=", ">", ">=", "<"),
    t.LESS: ("<", ">=", ">", "<="),
}
_LATEX_SIGNS = {"!=": r"\ne", "<=": r"\le", ">=": r"\ge", "*": r"\cdot", "mod": r"\bmod"}


def in_words(term: Term) -> str:
    """The term on one line."""
    return Printer([term]).line(term)


class Printer:
    """Writes terms, giving each bound variable a name that nothing else in sight has.

    `names` may name any terms, and `residues` are the variables that stand for symbols.
    """

    def __init__(
        self,
        in_sight: list[Term],
        *,
        latex: bool = False,
        names: Mapping[Term, str] | None = None,
        residues: frozenset[Term] = frozenset(),
    ) -> None:
        free = {x: x.value[0].removesuffix(IN_Z_Q) for term in in_sight for x in term.variables}
        self._names = {t.Q: "q"} | free | dict(names or {})
        self._residues, self._latex = residues, latex
        self._texts: dict[Term, tuple[int, str]] = {}  # since breaking lines asks again and again

    def line(self, term: Term) -> str:
        return self._inside(term, _CLAUSE)

    def lines(self, term: Term, depth: int = 0) -> list[tuple[int, str]]:
        """A long formula broken at its connectives, with the depth of each line."""
        width = in_latex.visible(self.line(term)) if self._latex else len(self.line(term))
        if width + 2 * depth <= (in_latex.WIDTH if self._latex else WIDTH):
            return [(depth, self.line(term))]
        if term.op in (t.AND, t.OR):
            heading = self._say("all of these:" if term.op is t.AND else "one or more of these:")
            return [(depth, heading), *self._listed(term, depth + 1)]
        if term.op in (t.FORALL, t.EXISTS):
            inner, heading, body = self._quantifier(term)
            return [(depth, heading), *inner.block(body, depth + 1)]
        if term.op is t.IMPLIES and len(self.lines(term.args[0], depth + 5)) == 1:
            heading = self._say("if {}, then", self._inside(term.args[0], _OR))
            return [(depth, heading), *self.block(term.args[1], depth + 1)]
        if term.op in (t.IMPLIES, t.IFF):
            first, second = ("if", "then") if term.op is t.IMPLIES else ("", "if and only if")
            left, right = term.args
            return [*self._headed(first, left, depth), *self._headed(second, right, depth)]
        return [(depth, self.line(term))]

    def block(self, term: Term, depth: int = 0) -> list[tuple[int, str]]:
        """Like `lines`, where lines of one depth are already understood to be all true."""
        whole = self.lines(term, depth)
        return self._listed(term, depth) if term.op is t.AND and len(whole) > 1 else whole

    def _listed(self, term: Term, depth: int) -> list[tuple[int, str]]:
        rows = []
        for part in term.args:
            (_, first), *rest = self.lines(part, depth + 1)
            rows += [(depth, (r"\bullet\ " if self._latex else "* ") + first), *rest]
        return rows

    def _headed(self, heading: str, term: Term, depth: int) -> list[tuple[int, str]]:
        rows = self.block(term, depth + 1)
        if len(rows) == 1:
            return [(depth, self._say(f"{heading} {{}}".lstrip(), self._inside(term, _OR)))]
        return [(depth, self._say(heading or "we have")), *rows]

    def _with(self, names: Mapping[Term, str], residues: frozenset[Term]) -> "Printer":
        return Printer([], latex=self._latex, names=names, residues=residues)

    def _say(self, wording: str, *parts: str, **named: str) -> str:
        """Words, with mathematics in the gaps."""
        if self._latex:
            pieces = (
                in_latex.among_symbols(text).replace("{", "{{").replace("}", "}}")
                + ("" if gap is None else f"{{{gap}}}")
                for text, gap, _, _ in Formatter().parse(wording)
            )
            wording = "".join(pieces)
        return wording.format(*parts, **named)

    def _sign(self, sign: str) -> str:
        return f" {_LATEX_SIGNS.get(sign, sign)} " if self._latex else f" {sign} "

    def _name(self, name: str) -> str:
        return in_latex.name(name) if self._latex else name

    def _bound(self, function: Term) -> tuple["Printer", Term, Term]:
        """A printer that knows the function's variable; that variable; and the body."""
        hint, sort = function.value
        wanted = hint.removesuffix(IN_Z_Q)
        numbered = (f"{wanted}{k}" for k in itertools.count(1))
        spare = LETTERS[sort] if hint == "x" else [wanted, *LETTERS[sort]]
        name = next(x for x in itertools.chain(spare, numbered) if x not in self._names.values())
        x = t.variable(name, sort, fresh=True)
        residues = self._residues | {x} if hint != wanted else self._residues
        return self._with(names=self._names | {x: name}, residues=residues), x, t.apply(function, x)

    def _quantifier(self, term: Term) -> tuple["Printer", str, Term]:
        inner, x, body = self._bound(term.args[0])
        name, joint = inner.line(x), t.IMPLIES if term.op is t.FORALL else t.AND
        guard = body.args[0] if body.op is joint and len(body.args) == 2 else body
        if guard is not body and guard.op is t.BELOW and guard.args[0] is x:
            what, body = inner.line(guard), body.args[1]
        elif guard is not body and guard.op is t.EQUAL and guard.args[0] is t.LENGTH(x):
            what = self._say("word {} of length {}", name, inner.line(guard.args[1]))
            body = body.args[1]
        elif guard is not body and x.sort == "Periodic" and guard.op is t.EQUAL:
            what, body = self._say("periodic {} with {}", name, inner.line(guard)), body.args[1]
        elif x in inner._residues:
            what = rf"{name} \in \mathbb{{Z}}_q" if self._latex else name + IN_Z_Q
        else:
            what = self._say(f"{_NOUNS[x.sort]} {{}}", name)
        heading = self._say(f"for {'each' if term.op is t.FORALL else 'some'} {{}}:", what)
        return inner, heading, body

    def _inside(self, term: Term, tightness: int) -> str:
        if term not in self._texts:
            self._texts[term] = self._written(term)
        own, text = self._texts[term]
        return text if own >= tightness else f"({text})"

    def _is_residue(self, term: Term) -> bool:
        """Whether it is written as an element of Z_q, so that `mod q` would add nothing."""
        defined = isinstance(term.op, Definition) and term.op.result.__name__ == "Residue"
        return defined or term.op in (t.AT, t.PREFIX_WEIGHT) or term in self._residues

    def _written(self, term: Term) -> tuple[int, str]:
        term = unmarked(term)
        if term in self._names:
            return _ATOM, self._name(self._names[term])
        if isinstance(term.op, Definition):
            return self._defined(term, term.op)
        return self._formula(term) if term.sort == "Bool" else self._value(term)

    def _defined(self, term: Term, op: Definition) -> tuple[int, str]:
        names = [x.value[0] for x in op.parameters]
        style = op.latex if self._latex and op.latex else op.wording
        arguments = dict(zip(names, term.args, strict=True))
        wording = style if isinstance(style, str) else style(**op.options, **arguments)
        written = {}
        for name, kind, x in zip(names, op.parameter_types, term.args, strict=True):
            if kind == "Kind" and x.op is t.LITERAL:
                written[name] = self._say(KINDS[x.value])
                continue
            x = x.args[0] if kind == "Residue" and x.op is REDUCED else x
            is_subscript = name == "beta" and not self._latex
            crowded = is_subscript or re.search(
                rf"[_^]{{{name}}}|{{{name}}}(\*| \\cdot|}}}}\^)", wording
            )
            stands_alone = x.sort != "Int" and re.search(rf"(\(|, ){{{name}}}[,)]", wording)
            written[name] = self._inside(x, _ATOM if crowded else _CLAUSE if stands_alone else _SUM)
        if "sign" in op.options:
            written["f"] = factor_name(op.options["sign"], arguments["beta"], self._latex).format(
                **written
            )
        text = wording.format(**written) if style is op.latex else self._say(wording, **written)
        if term.sort == "Bool":
            return _RELATION, text
        if term.sort != "Int" and re.fullmatch(r"\([^()]*\)", wording):  # such as (-s) or (s + t)
            return _RELATION, text[1:-1]
        return _ATOM, text

    def _formula(self, term: Term) -> tuple[int, str]:
        op, args = term.op, term.args
        if op is t.IMPLIES and args[0] is t.AND():
            return self._written(args[1])
        if op in _RELATIONS:
            return self._relation(term, negated=False)
        if op is t.NOT and args[0].op in _RELATIONS:
            return self._relation(args[0], negated=True)
        if op is t.NOT and (plainer := _as_existence(term)) is not term:
            return self._written(plainer)
        if op is t.NOT:
            return _RELATION, self._say("not ({})", self.line(args[0]))
        if op in (t.FORALL, t.EXISTS):
            inner, heading, body = self._quantifier(term)
            return _CLAUSE, heading + (r"\ " if self._latex else " ") + inner.line(body)
        if op in (t.AND, t.OR):
            if not args:
                return _ATOM, self._say("true" if op is t.AND else "false")
            written = [self._inside(x, _RELATION) for x in args]
            is_wordy = any(" and " in x for x in written)
            joint = ", or " if is_wordy and op is t.OR else f" {op.name} "
            return _AND if op is t.AND else _OR, self._say(joint).join(written)
        if op is t.BELOW:
            k, n = (self._inside(x, _SUM) for x in args)
            return _RELATION, f"0{self._sign('<=')}{k} < {n}"
        if op is t.DIVIDES:
            return _RELATION, self._say("{} divides {}", *(self._inside(x, _SUM) for x in args))
        if op is t.IN:
            return _RELATION, self._say("{} is in {}", *map(self.line, args))
        if op is t.IF:
            return self._value(term)
        wording = "if {}, then {}" if op is t.IMPLIES else "{} if and only if {}"
        return _CLAUSE, self._say(wording, *(self._inside(x, _OR) for x in args))

    def _relation(self, term: Term, *, negated: bool) -> tuple[int, str]:
        left, right = term.args
        if term.op is t.EQUAL and left.op is t.REMAINDER and left.args[1] is t.literal(2):
            parity = {t.literal(negated): "even", t.literal(not negated): "odd"}.get(right)
            if parity:
                return _RELATION, self._say(f"{{}} is {parity}", self._inside(left.args[0], _SUM))
        swapped = left.op is t.LITERAL and right.op is not t.LITERAL
        # Python turns round a comparison whose right side is q or an order.
        swapped |= term.op is t.EQUAL and left.sort == "Int" and not left.args and bool(right.args)
        if swapped:
            left, right = right, left
        sign = self._sign(_RELATIONS[term.op][(2 if swapped else 0) + (1 if negated else 0)])
        plain = (self._is_residue(x) or x in (t.literal(0), t.literal(1)) for x in term.args)
        modulus = ""
        if term.op is t.CONGRUENT and not all(plain):
            modulus = r" \pmod{q}" if self._latex else " (mod q)"
            if self._latex:
                sign = r" \not\equiv " if negated else r" \equiv "
        sides = (self._inside(x, _SUM if x.sort == "Int" else _RELATION) for x in (left, right))
        return _RELATION, sign.join(sides) + modulus

    def _value(self, term: Term) -> tuple[int, str]:
        op, args = term.op, term.args
        if op is t.LITERAL:
            return _ATOM if term.value >= 0 else _SUM, str(term.value)
        if (shorter := _with_one_constant(term)) is not term:
            return self._written(shorter)
        if op is t.ADD and len(args) == 2 and t.literal(0) in args:
            return self._written(args[args[0] is t.literal(0)])
        if op is t.ADD:
            text = " + ".join(self._inside(x, _SUM) for x in args)
            return _SUM, text.replace(" + -", " - ")
        if op is t.SUBTRACT:
            left = "-" if args[0] is t.literal(0) else f"{self._inside(args[0], _SUM)} - "
            return _SUM, left + self._inside(args[1], _PRODUCT)
        if op is t.MULTIPLY and len(args) == 2 and args[0] is t.literal(1):
            return self._written(args[1])
        if op is t.MULTIPLY:
            if args[0].op is t.LITERAL and args[0].value < 0 and len(args) > 1:
                size = [] if args[0].value == -1 else [t.literal(-args[0].value)]
                return _SUM, "-" + self._inside(t.MULTIPLY(*size, *args[1:]), _PRODUCT)
            written = [self._inside(x, _PRODUCT if x.op is op else _POWER) for x in args]
            return _PRODUCT, (self._sign("*") if self._latex else "*").join(written)
        if op is REDUCED:
            exact = self._is_residue(args[0])
            return self._written(args[0] if exact else t.REMAINDER(args[0], t.Q))
        if op is SCALED:
            return self._written(args[0])
        if op is SIGN:
            return self._value(t.POWER(-1, args[0]))
        if op is t.REMAINDER:
            return _ATOM, f"({self._sign('mod').join(self._inside(x, _POWER) for x in args)})"
        if op in (t.QUOTIENT, EXACT_QUOTIENT, OVER):
            x, d = self._inside(args[0], _PRODUCT), self._inside(args[1], _POWER)
            if op is not t.QUOTIENT:
                return _PRODUCT, f"{x}/{d}"
            return _ATOM, rf"\lfloor {x} / {d} \rfloor" if self._latex else f"floor({x}/{d})"
        if op is t.POWER:
            base = self._inside(args[0], _ATOM)
            if self._latex:
                return _POWER, (
                    f"{{{base}}}" if "^" in base else base
                ) + f"^{{{self.line(args[1])}}}"
            return _POWER, f"{base}^{self._inside(args[1], _ATOM)}"
        if op is t.AT:
            return _ATOM, f"{self._inside(args[0], _ATOM)}[{self.line(args[1])}]"
        if op is t.IF and args[2] is t.literal(0) and args[0] is t.AT_MOST(0, args[1]):
            return _ATOM, self._say("max({}, 0)", self.line(args[1]))
        if op is t.IF:
            return _CLAUSE, self._say("{1} if {0}, else {2}", *(self._inside(x, _OR) for x in args))
        if op in _FUNCTIONS:
            return _ATOM, self._say(f"{_FUNCTIONS[op]}({{}})", ", ".join(map(self.line, args)))
        return self._with_function(term)

    def _with_function(self, term: Term) -> tuple[int, str]:
        inner, x, body = self._bound(term.args[0])
        wording = {
            t.RING: "ring({body} for {x} = 0, ..., {last})",
            t.WORD: "word({body} for {x} = 0, ..., {last})",
            t.TOTAL: "sum({body} for {x} = 0, ..., {last})",
            t.WORDS: "set(words {x} of length {0}: {body})",
            t.CHOOSE: "(some {x} such that {body})",
            t.ITERATE: "({1}, after {0} steps from {x} to {body})",
            t.COUNT: "#(words {x} of length {0}: {body})"
            if x.sort == "Word"
            else "#({x} = 0, ..., {last}: {body})",
        }[term.op]
        rest = [self._inside(argument, _SUM) for argument in term.args[1:]]
        last = (
            self._inside(_with_one_constant(term.args[1] - 1), _SUM) if "{last}" in wording else ""
        )
        return _ATOM, self._say(wording, *rest, x=inner.line(x), body=inner.line(body), last=last)


def _as_existence(denial: Term) -> Term:
    """ "For some x: P" in place of "not (for each x: not P)", which is how the kernel holds it."""
    if denial.args[0].op is not t.FORALL:
        return denial
    (function,) = denial.args[0].args
    body = function.args[0]
    guard, claim = body.args if body.op is t.IMPLIES else (None, body)
    if claim.op is not t.NOT and _as_existence(~claim) is ~claim:
        return denial
    found = claim.args[0] if claim.op is t.NOT else ~claim
    return t.EXISTS(t.rebuilt(function, iter([guard & found if guard else found])))


def _with_one_constant(term: Term) -> Term:
    """The term with its constants gathered into one, such as n - 1 for n + 1 - 2."""
    constants, rest = [], term
    while rest.op in (t.ADD, t.SUBTRACT) and len(rest.args) == 2 and rest.args[1].op is t.LITERAL:
        constants.append(rest.args[1].value * (1 if rest.op is t.ADD else -1))
        rest = rest.args[0]
    total = sum(constants)
    if len(constants) < 2:
        return term
    return rest + total if total > 0 else rest - -total if total else rest
