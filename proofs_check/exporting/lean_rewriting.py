"""Proving in Lean that a term equals its normal form, by the very steps that the kernel took."""

from collections import Counter
from collections.abc import Callable, Sequence

from ..kernel import terms as t
from ..kernel.normal_form import ARITHMETIC, from_polynomial, normal, polynomial, rewritten
from ..kernel.terms import Q, Term
from .lean_terms import ATOM, INFIXES, StepWriter, bound, expanded, seen_from_inside, unknowns_of

LONG = 200  # characters of a proof, past which it becomes a theorem that can be used again
LOGIC = t.NOT, t.AND, t.OR, t.IMPLIES, t.IFF, t.EQUAL, t.AT_MOST, t.LESS, t.BELOW

Proof = str | None  # of an equation, and None if its sides are written alike


class Pattern:
    """Puts a letter for each part of a term whose operator is not one of those that matter."""

    def __init__(self, *operators: t.Operator) -> None:
        self._operators = {t.LITERAL, *ARITHMETIC, *operators}
        self.letters: dict[Term, Term] = {}

    def __call__(self, term: Term) -> Term:
        if term.op in self._operators:
            return t.rebuilt(term, map(self, term.args))
        return self.letter(term)

    def letter(self, term: Term) -> Term:
        return self.letters.setdefault(term, t.variable(f"a{len(self.letters)}", term.sort))


class Rewriter:
    """The proofs name no variable, since Lean finds each from the left side of the equation."""

    def __init__(self, writer: StepWriter) -> None:
        self._writer, self.text = writer, writer.text
        self._proofs: dict[Term, Proof] = {}

    def law(self, formula: Term, proof: str) -> str:
        """The name of a theorem about any values of the formula's variables."""
        binders = self._writer.binders(unknowns_of(formula), "{}")
        statement = self._writer.text(formula)
        return self._writer.declare("theorem", "law", f"{binders} : {statement} := {proof}")

    def proof(self, term: Term) -> Proof:
        """That the term equals its normal form."""
        term = expanded(term)
        if term not in self._proofs:
            proof = None if term is normal(term) else self._proof(term)
            if proof and len(proof) > LONG:
                proof = self.law(t.EQUAL(term, normal(term)), proof)
            self._proofs[term] = proof
        return self._proofs[term]

    def _proof(self, term: Term) -> Proof:
        if term.op is t.LAMBDA:
            return self._of_function(term)
        inner, plain = self._within(term)
        law, result = rewritten(plain)
        if result is plain:
            return inner
        proofs = inner, self._step(law, plain, result), self.proof(result)
        return _folded([x for x in proofs if x], lambda a, b: f"(Eq.trans {a} {b})")

    def _within(self, term: Term) -> tuple[Proof, Term]:
        """The term with normal arguments. A polynomial is taken whole, down to its unknowns."""
        parts = [
            self._within(x) if {term.op, x.op} <= {*ARITHMETIC} else (self.proof(x), normal(x))
            for x in term.args
        ]
        proofs = [proof for proof, _ in parts]
        return congruence(term.op, proofs), t.rebuilt(term, (x for _, x in parts))

    def _of_function(self, function: Term) -> Proof:
        (body,), writer = function.args, self._writer
        if not (inner := self.proof(body)):
            return None
        inside = [*map(seen_from_inside, unknowns_of(function)), bound(0, function.value[1])]
        statement = writer.text(t.EQUAL(body, normal(body)))
        pointwise = writer.declare(
            "theorem", "law", f"{writer.binders(inside)} : {statement} := {inner}"
        )
        applied = " ".join([pointwise, *map(writer.text, unknowns_of(function))])
        return self.law(t.EQUAL(function, normal(function)), f"funext ({applied})")

    def _step(self, law: str, old: Term, new: Term) -> str:
        if law == "double negation":
            return "Law.double_negation"
        if law == "existence":
            return self.law(t.EQUAL(old, new), "Law.existence")
        if law in ("symbol", "length"):
            return f"{self._writer.name_of(old.args[0].op)}.{law}_law"
        if law == "reduced":
            known = {t.literal(0): "Law.zero_mod", t.literal(1): "Law.one_mod"}
            return known.get(new, "(Law.mod_small (by known_fact))")
        pattern = Pattern(*{"ring": [], "cases": [old.op, t.IF]}.get(law, [old.op]))
        equation = t.EQUAL(pattern(old), pattern(new))
        if law == "multiples":
            factor = pattern(_exact_quotient(old.args[0] - new.args[0], old.args[1]))
            return self.law(equation, f"Law.multiples {self._writer.text(factor, ATOM)} (by grind)")
        if law == "cases":
            test = self._writer.text(pattern(new.args[0]))
            return self.law(
                equation, f"by by_cases h : {test} <;> simp only [h, if_else, ↓reduceIte]"
            )
        tactics = {
            "ring": "grind",
            "power": "simp only [power, Int.reduceToNat]; grind",
            "numbers": "decide",
            "inner remainder": "apply Law.Same.eq; same_remainder",
        }
        return self.law(equation, f"by {tactics[law]}")

    def wraps(self, fact: Term) -> str:
        """That a sum of reduced terms is its own remainder, plus one of a few multiples of d."""
        fact = Pattern(*LOGIC, t.REMAINDER, Q.op)(fact)
        condition, cases = fact.args
        total, least = cases.args[0].args
        remainder, (d, lowest) = least.args[0], least.args[1].args
        if fact.op is t.IFF:  # the condition is then that the remainder is 0
            remainder = condition.args[0]
        reduced = [x.args[1] for x in total.args[:-1] if x.args[1].op is t.REMAINDER]
        unreduced, dividend = t.ADD(*map(_unreduced, total.args)), self.text(remainder.args[0])

        def text(*terms: Term) -> str:
            return " ".join(self.text(x, ATOM) for x in terms)

        steps = [
            "have := Alphabet.two_le",
            *(["intro _"] if fact.op is t.IMPLIES else []),
            f"have same : Law.Same {text(d, total, unreduced)} := by same_remainder",
            f"have same := same.eq.trans (Law.multiples (y := {dividend}) 0 (by omega))",
        ]
        for x in (remainder, *reduced):
            steps.append(f"have ⟨_, _⟩ : Below {text(x, d)} := mod_range (by omega)")
        steps += [f"have := Law.wrap same ({lowest.value + k})" for k in range(-1, len(cases.args))]
        return self.law(fact, "\n  ".join(["by", *steps, "omega"]))


def _unreduced(summand: Term) -> Term:
    if summand.args and summand.args[1].op is t.REMAINDER:
        return summand.args[0] * summand.args[1].args[0]
    return summand


def _exact_quotient(x: Term, d: Term) -> Term:
    ((factors, size),) = polynomial(d).items()
    quotient = {
        tuple((Counter(monomial) - Counter(factors)).elements()): c // size
        for monomial, c in polynomial(x).items()
    }
    return from_polynomial(quotient)


def congruence(op: t.Operator, proofs: list[Proof]) -> Proof:
    """From the proofs for the arguments, that for the term, which Lean has in its own grouping."""

    def joined(lemma: str, left: Proof, right: Proof) -> Proof:
        return f"({lemma} {left or 'rfl'} {right or 'rfl'})" if left or right else None

    def applied(*arguments: Proof) -> Proof:
        if op is t.IMPLIES:
            return joined("Law.implies", *arguments)
        return _folded([None, *arguments], lambda f, x: joined("Law.app", f, x))

    if op not in INFIXES or not proofs:
        return applied(*(proofs[::-1] if op is t.IN else proofs))
    if INFIXES[op][2]:
        return _folded(proofs[::-1], lambda right, left: applied(left, right))
    return _folded(proofs, applied)


def _folded(proofs: Sequence[Proof], join: Callable[[Proof, Proof], Proof]) -> Proof:
    whole = proofs[0]
    for proof in proofs[1:]:
        whole = join(whole, proof)
    return whole
