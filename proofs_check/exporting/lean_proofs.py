"""Writing the recorded proof of one lemma for Lean, with a theorem for each step."""

from collections.abc import Callable, Sequence
from typing import Any

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..proving.proved_lemmas import Lemma
from .lean_deductions import deduction
from .lean_rewriting import Rewriter
from .lean_terms import ATOM, LeanError, Notions, StepWriter
from .needed_premises import Fact, Trimmer

# The rules whose theorems in the prelude take the kernel's own arguments, or the parts of those.
_WHOLE = "induction product_sign power_law gcd_law period_law total_law extensionality".split()
_IN_PARTS = "instance generalisation iteration listing count_law comprehension".split()
_IN_PARTS += "everything partition injection".split()
_PARTS = {"comprehension": [1], "injection": [0, 1], "partition": [0, 1, 2]}


class LemmaProof:
    """The theorems that prove a lemma. The last is `statement`, which has the `variables`.

    `cite` gives the full name of another lemma's `statement`.
    """

    def __init__(
        self, lemma: Lemma, whole: Proved, notions: Notions, cite: Callable[[Proved], str]
    ) -> None:
        self._writer, self._trimmer, self._cite = StepWriter(notions), Trimmer(), cite
        self._rewriter = Rewriter(self._writer)
        self._steps: dict[Proved | Fact, str] = {}
        (last,) = whole.premises
        waiting = [last]
        while waiting:
            step = waiting[-1]
            premises = () if lemma_of(step) else self._trimmer.needs(step).premises
            if unwritten := [x for x in premises if x not in self._steps]:
                waiting += reversed(unwritten)
            elif waiting.pop() not in self._steps:
                self._steps[step] = self._step(step)
        formula, writer = lemma.sentence.formula, self._writer
        self._theorem("normal", normal(formula), self._steps[last])
        proof = self._rewriter.proof(formula) or "rfl"
        self._theorem(
            "statement",
            formula,
            f"Eq.mpr (β := {writer.text(normal(formula))}) {proof} {self._steps[last]}",
        )

    @property
    def text(self) -> str:
        return "\n".join(self._writer.output)

    def variables_of(self, formula: Term) -> list[Term]:
        return self._writer.unknowns(formula)

    def _theorem(self, name: str, formula: Term, proof: str) -> None:
        binders = self._writer.binders(self._writer.unknowns(formula))
        self._writer.output.append(
            f"theorem {name}{binders} : {self._writer.text(formula)} := {proof}"
        )

    def _applied(self, name: str, terms: Sequence[Term]) -> str:
        return f"({' '.join([name, *(self._writer.text(x, ATOM) for x in terms)])})"

    def _step(self, step: Proved) -> str:
        if lemma_of(step):
            return self._applied(self._cite(step), self._writer.unknowns(step.formula))
        if step.rule == "noted":
            return self._steps[step.premises[0]]
        if step.rule == "deduce":
            return self._deduction(step)
        return self._normalised(step.stated, *self._by_rule(step))

    def _declared(self, formula: Term, used: Sequence[Term], proof: str) -> str:
        """A theorem, applied to its variables. Any others in the terms that it uses are arbitrary."""
        writer = self._writer
        own = writer.unknowns(formula)
        others = [x for x in writer.unknowns(t.AND(*used)) if x not in own]
        proof = "".join(f"have {writer.text(x)} : {x.sort} := default; " for x in others) + proof
        rest = f"{writer.binders(own)} : {writer.text(formula)} := {proof}"
        return self._applied(writer.declare("theorem", "step", rest), own)

    def _normalised(self, stated: Term, proof: str, used: Sequence[Term] = ()) -> str:
        if rewriting := self._rewriter.proof(stated):
            proof = f"Eq.mp (α := {self._writer.text(stated)}) {rewriting} {proof}"  # noqa: RUF001
        return self._declared(normal(stated), [stated, *used], proof)

    def _by_rule(self, step: Proved) -> tuple[str, Sequence[Term]]:
        """A proof of what the rule stated, and the terms that are written in that proof."""
        rule, arguments = step.rule, step.arguments
        terms: list[Any]
        if rule == "specialise":
            (known,), (values,) = step.premises, arguments
            name = self._steps[known].strip("()").split()[0]
            terms = [values.get(x, x) for x in self._writer.unknowns(known.formula)]
            return self._applied(name, terms), terms
        if rule == "unfolding":
            return "Iff.rfl" if step.stated.op is t.IFF else "Rule.unfolding", []
        if rule == "combination":
            return self._combination(*arguments), []
        if rule == "equals_for_equals":
            formula, old, new = arguments
            terms = [_function_of(old, formula), old, new]
        elif rule in _WHOLE:
            terms = list(arguments)
        elif rule in _IN_PARTS:
            opened = _PARTS.get(rule, [0])
            terms = [y for k, x in enumerate(arguments) for y in (x.args if k in opened else [x])]
        else:
            raise LeanError(f"it has a step by the rule {rule}, which the prelude lacks")
        sort = f".{arguments[0].sort}" if rule in ("extensionality", "listing") else ""
        return self._applied(f"Rule.{rule}{sort}", terms), terms

    def _combination(self, d: Term, multiples: Sequence[tuple[Term, Term]], _: Term) -> str:
        rule = "Rule.exact_combination" if d is t.literal(0) else "Rule.combination"
        proof, known = rule, "h"
        for k in range(len(multiples)):
            is_last = k == len(multiples) - 1
            proof, known = f"({rule}.add {proof} {known}{'' if is_last else '.1'})", f"{known}.2"
        return f"(fun h => {proof})"

    def _deduction(self, step: Proved) -> str:
        premises, facts = self._trimmer.needs(step)
        for fact in facts:
            if fact not in self._steps:
                self._steps[fact] = self._normalised(fact.stated, self._why(fact))
        known = {x.formula: self._steps[x] for x in premises}
        known |= {normal(x.stated): self._steps[x] for x in facts}
        proof = deduction(step.formula, known, self._trimmer, self._rewriter)
        return self._declared(step.formula, list(known), proof)

    def _why(self, fact: Fact) -> str:
        if fact.about.op is t.MULTIPLY:
            choice = next(x for x in fact.about.args if x.op is t.IF)
            return self._applied("Law.taken", [_function_of(choice, fact.about)])
        if fact.stated.args[1].op is t.OR:
            return self._rewriter.wraps(fact.stated)
        return "(by known_fact)"


def lemma_of(step: Proved) -> Lemma | None:
    """The lemma whose whole proof this is, if any."""
    note = step.arguments[0] if step.rule == "noted" else None
    return note if isinstance(note, Lemma) else None


def _function_of(part: Term, term: Term) -> Term:
    return t.bind(part.sort, lambda x: t.replace(term, {part: x}))
