"""Lay out an outline: the blocks and steps of a written proof, and the parts of each goal."""

from collections import Counter
from typing import Any

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.operators import Definition
from ..logic.well_definedness import conjuncts
from ..proving.proof_notes import Block, Step
from ..proving.proof_search import Goal
from .needed_reasons import NeededReasons, Reasons, cited, clauses, note_of
from .outline_facts import COUNTING, FactWriter, counted, is_worth_saying
from .outline_pages import Page, Paragraph, Scope, listed
from .readable_terms import Spellings


def outlined(proof: Proved) -> Page:
    """The outline of a lemma's proof. A draft shows which terms recur."""
    sentence, needed = note_of(proof).sentence, NeededReasons(proof)
    spellings, uses = Spellings(sentence.formula, needed), Counter[Term]()
    for _ in ("draft", "fair copy"):
        page = Page(sentence, needed, spellings, uses)
        page.know(*sentence.ranges, *sentence.hypotheses)
        _StepWriter(page, sentence.conclusion).write()
        uses = page.uses
    return page


class _StepWriter:
    def __init__(self, page: Page, conclusion: Term) -> None:
        self._page, self._conclusion = page, conclusion
        self._open: list[tuple[Block, Scope]] = []  # each with the scope outside it
        self._headings: dict[Block, Paragraph] = {}
        self._shown: dict[Proved, Paragraph] = {}

    def write(self) -> None:
        *steps, (_, last) = self._page.needed.reasons.items()
        for proved, reasons in steps:
            self._enter(note_of(proved).blocks)
            self._shown[proved] = self._step(proved, reasons)
            self._page.know(note_of(proved).claim)
        self._enter(())
        if not steps:
            self._argue(self._conclusion, last, 0)
        elif not _only_repeats(self._conclusion, last):
            self._claim(self._conclusion, last)

    def _enter(self, blocks: tuple[Block, ...]) -> None:
        """Close the blocks that a step is not in, and open those that it is."""
        while tuple(x for x, _ in self._open) != blocks[: len(self._open)]:
            self._page.scope = self._open.pop()[1]
        for block in blocks[len(self._open) :]:
            self._open.append((block, self._page.scope))
            self._headings[block] = self._heading(block)

    def _heading(self, block: Block, means: Any = (), ending: Any = ()) -> Paragraph:
        """Open a block with a sentence, and move into its scope."""
        page, supposed = self._page, list(dict.fromkeys(conjuncts(t.AND(*block.supposed))))
        aim = self._stated(block.aim) if block.aim and not block.induction else None
        page.scope = page.scope.inner(0)
        names = page.names_for(block.universals)
        acts = [["take any ", names]] if names else []
        if supposed and not block.induction:
            acts.append(["suppose that ", listed(map(page.printed, supposed))])
        page.know(*supposed)
        if block.induction:
            k = page.spellings.witness(block.universals[0])
            how = [k >= 0] if block.induction == "upwards" else [k, ", up and down from 0,"]
            heading = page.say("Show by induction on ", how, " that ", block.aim, ".")
        elif aim and acts:
            heading = page.say(
                "To show ", aim, means or ",", " ", listed(acts, ", and "), ".", ending
            )
        elif acts:
            acts[0][0] = str(acts[0][0]).capitalize()
            heading = page.say(listed(acts, ", and "), ".", ending)
        else:
            heading = page.say("Show ", aim, ".") if aim else page.say("In every case:")
        page.place(t.AND(*supposed), "the supposition in ", heading)
        page.scope = page.scope.inner()
        return heading

    def _stated(self, claim: Term) -> Any:
        return (
            "the conclusion" if claim is self._conclusion else ["that ", self._page.printed(claim)]
        )

    def _step(self, proved: Proved, reasons: Reasons) -> Paragraph:
        page = self._page
        step: Step = note_of(proved)
        if step.closes and step.closes in self._headings:
            page.place(step.claim, self._headings[step.closes])
            return self._headings[step.closes]
        if step.chosen:
            names, by = page.names_for(step.chosen), self._sources(", by ", reasons)
            return page.state(step.claim, "Choose ", names, " such that ", step.claim, by, ".")
        if _only_repeats(step.claim, reasons) and not step.is_base:
            return self._shown[reasons.steps[0]]
        claims = {normal(x.claim) for x in clauses(step.claim)}
        for fact in reasons.facts:
            # A step that applies a lemma, or a counting rule, is told in one sentence.
            if {x.claim for x in clauses(fact.formula)} != claims:
                continue
            using = self._sources(", using ", reasons)
            if citation := cited(fact):
                used = page.news(page.needed.clauses_used(proved)) or step.claim
                paragraph = page.state(
                    used, "By ", page.citation(*citation, used), using, ": ", used, "."
                )
            elif fact.rule in COUNTING:
                paragraph = page.say(
                    "Show that ", counted(page, fact, ", and so that "), using, "."
                )
            else:
                continue
            if fact.rule != "injection":  # whose block has said all that there is to say
                others = [x for x in reasons.facts if x is not fact]
                self._argue(t.AND(), Reasons(others, reasons.parts))
            return paragraph
        return self._claim(
            step.claim, reasons, " This starts the induction." if step.is_base else ""
        )

    def _claim(self, claim: Term, reasons: Reasons, remark: str = "") -> Paragraph:
        if any(map(is_worth_saying, reasons.facts)) or any(
            _has_news(self._page, *x) for x in reasons.parts
        ):
            verb, sources = "Show ", self._sources(", using ", reasons)
        else:
            verb = "Deduce " if reasons.steps else "Check "
            sources = self._sources(" from " if claim is self._conclusion else ", from ", reasons)
        paragraph = self._page.say(verb, self._stated(claim), sources, ".", remark)
        self._argue(claim, reasons)
        self._page.place(claim, paragraph)
        return paragraph

    def _sources(self, word: str, reasons: Reasons) -> list[Any]:
        steps = sorted(reasons.steps, key=lambda x: note_of(x).place)
        return [word, listed(dict.fromkeys(self._shown[x] for x in steps))] if steps else []

    def _argue(self, claim: Term, reasons: Reasons, deeper: int = 1) -> None:
        """Write why a claim is true, apart from the earlier steps that it needs."""
        page, outer = self._page, self._page.scope
        page.scope = outer.inner(deeper)
        is_whole_proof = page.scope.depth == 0
        parts = [
            (x, part) for x, part in reasons.parts if is_whole_proof or _has_news(page, x, part)
        ]
        # The parts themselves say how the goal was split, and by which lemma.
        split = {x for goal, _ in reasons.parts for x in goal.wholes}
        facts = [
            x for x in reasons.facts if x.rule != "generalisation" or x.arguments[0] not in split
        ]
        aims = {_aim(goal) for goal, _ in parts if t.FORALL in (x.op for x in goal.wholes)}
        means = {clauses(x.formula)[0].claim: x for x in facts if cited(x)}
        means = {aim: x for aim, x in means.items() if aim in aims}
        facts = [x for x in facts if x not in means.values()]
        if any(map(is_worth_saying, facts)):
            if claim.op in (t.NOT, t.OR) and any(x.rule == "instance" for x in facts):
                page.say("Suppose not.")
                page.know(~claim)
                page.place(claim, "that supposition")
            FactWriter(page, claim, facts).write()
        elif is_whole_proof and not parts and any(x.rule == "extensionality" for x in facts):
            page.say("Compare the two sides symbol by symbol.")
        for goal, part in parts:
            self._part(goal, part, means, claim)
        page.scope = outer

    def _part(self, goal: Goal, reasons: Reasons, means: dict[Term, Proved], whole: Term) -> None:
        page, outer, aim = self._page, self._page.scope, _aim(goal)
        claim, *supposed = map(page.spellings.written, (goal.claim, *goal.supposed))
        taken = {page.spellings.witness(x): x for x in goal.wholes[::-1] if x.op is t.FORALL}
        unnamed = page.unnamed(t.AND(claim, *supposed))
        universals = tuple(taken[x] for x in reversed(taken) if x in unnamed)
        ending: list[Any] = [" Show that ", claim, "."]
        if claim.op is t.NOT and universals:
            claim, supposed, ending = t.AND(), [*supposed, *claim.args], [" Seek a contradiction."]
        by: list[Any] = []
        if aim in means and (citation := cited(means[aim])):
            by = [", apply ", page.citation(*citation, claim), ":"]
        elif aim is normal(whole):  # which has just been stated
            aim = None
        block = Block(aim, universals, tuple(supposed)) if universals or supposed else Block(claim)
        self._heading(block, by, ending)
        self._argue(claim, reasons, 0)
        page.scope = outer


def _aim(goal: Goal) -> Term | None:
    """The innermost notion that was unfolded to reach a part of a goal."""
    notions = (x for x in goal.wholes[::-1] if isinstance(x.op, Definition) or x.op is t.EQUAL)
    return next(notions, None)


def _has_news(page: Page, goal: Goal, reasons: Reasons) -> bool:
    """Whether a part needs more than to use what is known at the very values that it is about."""
    own = {page.spellings.witness(x) for x in goal.wholes if x.op is t.FORALL}
    facts = filter(is_worth_saying, reasons.all_facts())
    return any(x.rule != "instance" or normal(x.arguments[1]) not in own for x in facts)


def _only_repeats(claim: Term, reasons: Reasons) -> bool:
    """Whether the claim is just that of the one earlier step which it needs."""
    claims = [normal(note_of(x).claim) for x in reasons.steps]
    return claims == [normal(claim)] and not reasons.all_facts()
