"""Put into words the facts that one step needs: lemmas, witnesses, instances and inductions.

A fact of the kernel is true on its own, often as an implication. So a sentence here either gives
the conditions that are not yet known, or is an instruction, which claims nothing.
"""

from typing import Any

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..proving.proof_notes import TERMWISE
from .needed_reasons import Clause, cited, clauses, note_of
from .outline_pages import Page, Paragraph, listed
from .readable_terms import closed_parts

# The axioms that are worth a mention. The others are definitions or arithmetic.
_LAWS = {
    "gcd_law": "By Bezout's identity, ",
    "period_law": "By the definition of the least period, ",
}
COUNTING = {  # each with its condition
    "everything": "every value is counted",
    "partition": "the first set is the disjoint union of the other two",
    "injection": " is one to one from the first set into the second",
}


def is_worth_saying(fact: Proved) -> bool:
    is_a_law = fact.rule in ("instance", "induction", *_LAWS, *COUNTING)
    return is_a_law or note_of(fact) is TERMWISE or bool(cited(fact))


def counted(page: Page, fact: Proved, so: str = ", then ") -> list[Any]:
    """The condition of a counting rule, and its conclusion."""
    if fact.rule == "partition" and len(set(fact.arguments)) == 1:
        return ["no value is counted", so, t.EQUAL(fact.arguments[0], 0)]
    if fact.rule != "injection":
        return [COUNTING[fact.rule], so, fact.stated.args[1]]
    x, outer = page.spellings.witness(fact.formula.args[0].args[0]), page.scope
    page.scope = outer.inner(0)
    page.name(x)
    ends = [page.printed(x), " to ", page.printed(t.apply(fact.arguments[2], x))]
    page.scope = outer
    return ["the map that sends ", ends, COUNTING[fact.rule], so, fact.stated.args[1]]


class FactWriter:
    """Writes the facts from which an `aim` follows, each after those that it draws on."""

    def __init__(self, page: Page, aim: Term, facts: list[Proved]) -> None:
        self._page, self._aim, self._waiting = page, normal(aim), list(facts)
        self._instances = [x for x in facts if x.rule == "instance"]
        self._inner = {_consequent(x.formula) for x in self._instances}  # told with the outer ones
        universals = (x.arguments[0] for x in facts if x.rule == "generalisation")
        self._choices = {page.spellings.witness(x): normal(x) for x in universals}
        self._formulas = [x.formula for x in facts]
        self._stated: dict[Paragraph | None, Term] = {}
        page.know(*(x.formula for x in facts if x.rule == "unfolding" and x.formula.op is t.IFF))

    def write(self) -> None:
        while self._waiting:
            self._write(self._waiting[0])

    def _write(self, fact: Proved) -> None:
        self._waiting.remove(fact)
        if fact.rule == "generalisation":
            # Any other witness is introduced only if it is mentioned.
            notion = self._page.notion(fact.arguments[0])
            if notion is not fact.arguments[0] and self._page.knows(~notion):
                self._choose(normal(fact.arguments[0]))
        elif fact.rule == "instance":
            universal = fact.arguments[0]
            is_last = not any(
                x.arguments[0] is universal for x in self._waiting if x.rule == "instance"
            )
            if is_last and universal not in self._inner:
                self._use(universal)
        elif fact.rule == "induction":
            self._induct(fact)
        elif fact.rule in COUNTING:
            self._prepare(fact.stated.args[1])
            self._page.say("If ", counted(self._page, fact), ".")
        elif is_worth_saying(fact):
            self._cite(fact)

    def _prepare(self, *terms: Term) -> None:
        """Introduce the witnesses in some terms."""
        for witness in (x for term in terms for x in self._page.unnamed(term)):
            if witness in self._choices:
                self._choose(self._choices[witness])

    def _supply(self, universal: Term) -> None:
        """Write first whatever brings a universal formula into the proof."""
        for fact in list(self._waiting):
            gives = fact.formula.args[1] if fact.rule == "instance" else fact.formula
            is_source = is_worth_saying(fact) and universal in closed_parts(gives)
            if is_source and fact in self._waiting:
                self._write(fact)
        self._prepare(universal)

    def _state(self, formula: Term, *pieces: Any, run_on: bool = False) -> None:
        self._stated[self._page.state(formula, *pieces, run_on=run_on)] = normal(formula)

    def _cite(self, fact: Proved) -> None:
        page, citation = self._page, cited(fact)
        used = page.needed.clauses_used(fact)
        self._prepare(*(x.formula for x in used), *(citation[1].values() if citation else ()))
        at: list[Any] = []
        if len(used) == 1 and len(tries := self._tries(normal(used[0].claim))) == 1:
            # Of a universal formula that is used once, that one instance is all that matters.
            ((values, said),) = tries
            self._prepare(*values)
            self._instances = [
                x for x in self._instances if x.arguments[0] is not normal(used[0].claim)
            ]
            at, used = [", at ", _values(values)], clauses(said, *used[0].conditions)
        if formula := page.news(used):
            law = _LAWS.get(fact.rule) or _law_of_sums(fact.formula)
            self._state(
                formula,
                ["By ", page.citation(*citation, formula), at, ": "] if citation else law,
                formula,
                ".",
            )
        page.know(*(x.formula for x in used), *([formula] if formula else []))

    def _induct(self, fact: Proved) -> None:
        (_, step), everywhere = fact.formula.args[0].args, fact.formula.args[1]
        self._prepare(step)
        k = self._page.spellings.witness(step)
        if k not in self._page.scope.witnesses:
            self._page.name(k, "k")
        claim = t.apply(fact.arguments[0], k)
        paragraph = self._page.state(
            everywhere, "Show by induction on ", k >= 0, " that ", claim, "."
        )
        self._page.place(claim, "the inductive hypothesis in ", paragraph)

    def _choose(self, universal: Term) -> None:
        """Introduce the value that a proof tries in a universal formula, and those that follow."""
        page = self._page
        self._supply(universal)
        if page.spellings.witness(universal) in page.scope.witnesses:
            return
        last = self._stated.get(page.this, t.AND())
        # The condition of a fact may be false in the cases that have no use for that fact.
        always = page.knows(t.IMPLIES(t.AND(*self._formulas), universal))
        to_show = "To show" if always else "In any case that needs it, to show"
        if last is ~universal:
            aim: Any = "To contradict this"
        elif last.op is t.IMPLIES and last.args[0] is universal:
            aim = f"{to_show} this condition"
        else:
            aim = None
        is_false = page.knows(~page.notion(universal))
        exists = page.spellings.quantifier(universal).op is t.EXISTS
        if not (aim or is_false or exists):  # before any names are taken
            aim = [f"{to_show} that ", page.printed(page.notion(universal))]
        universals, supposed, body = [], [], universal
        while normal(body) in self._choices.values():
            universals.append(normal(body))
            body = page.spellings.at(body, page.spellings.witness(normal(body)))
            while body.op is t.IMPLIES:
                supposed.append(body.args[0])
                body = body.args[1]
        supposed += [~body] if is_false or exists or body.op is t.NOT else []
        names, found = page.names_for(universals), t.AND(*supposed)
        such = [" such that ", listed(supposed)] if supposed else []
        if is_false or exists:
            is_plain = all(x.op not in (t.FORALL, t.EXISTS) for x in closed_parts(found))
            caution = "" if is_false else ", if possible,"
            self._state(found, "Choose ", names, caution, such, ".", run_on=is_plain)
        else:
            ending = ", and seek a contradiction." if body.op is t.NOT else "."
            self._state(found, aim, ", take any ", names, such, ending)

    def _tries(self, universal: Term) -> list[tuple[list[Term], Term]]:
        """The values at which a formula is used, with what it says of them."""
        found = []
        for fact in (x for x in self._instances if x.arguments[0] is universal):
            body = self._page.spellings.at(universal, value := fact.arguments[1])
            conditions = clauses(body)[0].conditions if body.op is t.IMPLIES else ()
            inner = self._tries(_consequent(fact.formula))
            found += [([value, *x], Clause(conditions, y).formula) for x, y in inner] or [
                ([value], body)
            ]
        return found

    def _use(self, universal: Term) -> None:
        page = self._page
        self._supply(universal)
        if not (tries := self._tries(universal)):
            return
        self._prepare(*(x for values, _ in tries for x in values))
        at, subject = listed(_values(x) for x, _ in tries), page.notion(universal)
        if page.spellings.quantifier(universal).op is t.EXISTS and not page.knows(subject):
            aim = "As the witness" if normal(~subject) is self._aim else ["To show that ", ~subject]
            page.say(aim, ", try ", at, ".", run_on=True)
        elif len(tries) == 1 and len(tries[0][0]) > 1:  # several values alone would say little
            self._state(
                tries[0][1], "Use ", page.source(subject), " at ", at, ": ", tries[0][1], "."
            )
        else:
            page.say("Use ", page.source(subject), " at ", at, ".", run_on=True)


def _law_of_sums(formula: Term) -> str:
    """The sums cancel from the conclusion when each term is compared with their mean."""
    before, after = (
        t.TOTAL in {x.op for x in closed_parts(y)} for y in (formula, _consequent(formula))
    )
    if before and not after:
        return "The terms of a sum cannot all be above their mean, nor all below it: "
    return "Summing term by term: "


def _values(values: list[Term]) -> Any:
    return values if len(values) == 1 else ["(", listed(values, ", "), ")"]


def _consequent(formula: Term) -> Term:
    return _consequent(formula.args[1]) if formula.op is t.IMPLIES else formula
