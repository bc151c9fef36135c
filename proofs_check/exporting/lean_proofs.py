"""Writing the recorded proof of one lemma for Lean, with a theorem for each step."""

from collections.abc import Callable, Sequence

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.operators import REDUCED
from ..proving.proved_lemmas import Lemma
from .lean_deductions import deduction
from .lean_rewriting import Rewriter
from .lean_terms import ATOM, LeanError, Naming, StepWriter, unknowns_of
from .needed_premises import Fact, Trimmer
from .needed_reasons import note_of

# For each rule, the arguments of its theorem in the prelude, from those of the kernel's rule.
_ARGUMENTS: dict[str, Callable[..., Sequence[Term]]] = {
    "instance": lambda universal, x: [*universal.args, x],
    "generalisation": lambda universal: universal.args,
    "equals_for_equals": lambda formula, old, new: [_function_of(old, formula), old, new],
    "induction": lambda claim: [claim],
    "iteration": lambda term: term.args,
    "product_sign": lambda a, b: [a, b],
    "power_law": lambda base, exponent: [base, exponent],
    "gcd_law": lambda a, b: [a, b],
    "extensionality": lambda s, u: [s, u],
    "period_law": lambda s, d: [s, d],
    "listing": lambda sequence, i: [*sequence.args, i],
    "total_law": lambda summand, k: [summand, k],
    "count_law": lambda count: count.args,
    "comprehension": lambda u, words: [u, *words.args],
    "everything": lambda count: count.args,
    "partition": lambda whole, one, other: [*whole.args, *one.args, *other.args],
    "injection": lambda source, target, f: [*source.args, *target.args, f],
}


class LemmaProof:
    """The theorems that prove a lemma. The last two are its `normal` form, and its `statement`.

    `cite` gives the full name of the normal form of another lemma, from that lemma's whole proof.
    """

    def __init__(self, whole: Proved, name_of: Naming, cite: Callable[[Proved], str]) -> None:
        self._writer, self._trimmer, self._cite = StepWriter(name_of), Trimmer(), cite
        self._rewriter = Rewriter(self._writer)
        self._names: dict[Proved | Fact, str] = {}
        (last,) = waiting = list(whole.premises)
        while waiting:
            step = waiting[-1]
            premises = () if _is_a_lemma(step) else self._trimmer.needs(step).premises
            if unwritten := [x for x in premises if x not in self._names]:
                waiting += reversed(unwritten)
            elif waiting.pop() not in self._names:
                self._names[step] = self._step(step)
        formula = without_idle_remainders(note_of(whole).sentence.formula)
        proof = self._use(last, last.formula)
        self._conclude("normal", last.formula, proof)
        if rewriting := self._rewriter.proof(formula):
            proof = f"Law.backwards ({self._writer.text(last.formula)}) {rewriting} {proof}"
        self._conclude("statement", formula, proof)

    @property
    def text(self) -> str:
        return "\n".join(self._writer.output)

    def _conclude(self, name: str, formula: Term, proof: str) -> None:
        self._writer.output.append(f"theorem {name}{self._signature(formula)} := {proof}")

    def _signature(self, formula: Term) -> str:
        return f"{self._writer.binders(unknowns_of(formula))} : {self._writer.text(formula)}"

    def _applied(self, name: str, terms: Sequence[Term]) -> str:
        return f"({' '.join([name, *(self._writer.text(x, ATOM) for x in terms)])})"

    def _use(self, step: Proved | Fact, formula: Term) -> str:
        return self._applied(self._names[step], unknowns_of(formula))

    def _step(self, step: Proved) -> str:
        """The name of a theorem that states the step's formula."""
        if step.rule == "noted":
            return self._cite(step) if _is_a_lemma(step) else self._names[step.premises[0]]
        if step.rule == "deduce":
            return self._deduction(step)
        return self._normalised(step.stated, *self._by_rule(step))

    def _theorem(self, formula: Term, proof: str, used: Sequence[Term]) -> str:
        """A variable that is only in the terms that the proof has `used` may have any value."""
        others = [x for x in unknowns_of(t.AND(*used)) if x not in unknowns_of(formula)]
        given = "".join(f"have {self._writer.text(x)} : {x.sort} := default; " for x in others)
        rest = f"{self._signature(formula)} := {given}{proof}"
        return self._writer.declare("theorem", "step", rest)

    def _normalised(self, stated: Term, proof: str, used: Sequence[Term] = ()) -> str:
        if rewriting := self._rewriter.proof(stated):
            proof = f"Law.forwards ({self._writer.text(stated)}) {rewriting} {proof}"
        return self._theorem(normal(stated), proof, [stated, *used])

    def _by_rule(self, step: Proved) -> tuple[str, Sequence[Term]]:
        """A proof of what the rule stated, and the terms that are written in that proof."""
        rule, arguments = step.rule, step.arguments
        if rule == "specialise":
            (known,), (values,) = step.premises, arguments
            given = [values.get(x, x) for x in unknowns_of(known.formula)]
            return self._applied(self._names[known], given), given
        if rule == "unfolding":
            return "Iff.rfl" if step.stated.op is t.IFF else "Rule.unfolding", []
        if rule == "combination":
            return _combination(*arguments), []
        if rule not in _ARGUMENTS:
            raise LeanError(f"it has a step by the rule {rule}, which the prelude lacks")
        terms = _ARGUMENTS[rule](*arguments)
        sort = f".{arguments[0].sort}" if rule in ("extensionality", "listing") else ""
        return self._applied(f"Rule.{rule}{sort}", terms), terms

    def _deduction(self, step: Proved) -> str:
        premises, facts = self._trimmer.needs(step)
        known = {x.formula: self._use(x, x.formula) for x in premises}
        for fact in facts:
            if fact not in self._names:
                self._names[fact] = self._normalised(fact.stated, self._why(fact))
            known[normal(fact.stated)] = self._use(fact, normal(fact.stated))
        proof = deduction(step.formula, known, self._trimmer, self._rewriter)
        return self._theorem(step.formula, proof, list(known))

    def _why(self, fact: Fact) -> str:
        if fact.about.op is t.MULTIPLY:
            choice = next(x for x in fact.about.args if x.op is t.IF)
            return self._applied("Law.taken", [_function_of(choice, fact.about)])
        if fact.stated.args[1].op is t.OR:
            return self._rewriter.wraps(fact.stated)
        return "(by known_fact)"


def without_idle_remainders(term: Term) -> Term:
    """The same formula, with 1 for `1 mod q` and the like."""
    if term.op is REDUCED and normal(term) is normal(term.args[0]):
        term = term.args[0]
    return t.rebuilt(term, map(without_idle_remainders, term.args))


def _is_a_lemma(step: Proved) -> bool:
    return isinstance(note_of(step), Lemma)


def _function_of(part: Term, term: Term) -> Term:
    return t.bind(part.sort, lambda x: t.replace(term, {part: x}))


def _combination(d: Term, multiples: Sequence[tuple[Term, Term]], _: Term) -> str:
    proof = rule = "Rule.exact_combination" if d is t.literal(0) else "Rule.combination"
    for k in range(len(multiples)):
        hypothesis = "h" + ".2" * k + ".1" * (k < len(multiples) - 1)
        proof = f"({rule}.add {proof} {hypothesis})"
    return f"(fun h => {proof})"
