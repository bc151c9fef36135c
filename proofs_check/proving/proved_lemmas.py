"""Pair a formula with its proof, which is run when it is first needed and then kept."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from orientable.common.errors import InputError

from ..check_isolation import one_at_a_time
from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.ambiguity import in_a_proof
from ..logic.definitions.sets_of_words import set_of
from ..logic.function_to_formula import Sentence
from ..logic.symbolic_numbers import Modulus, plain_kind
from ..logic.symbolic_sequences import WordSet
from ..named_cases import arguments
from .fact_gathering import Background, Citable
from .proof_search import Goal, StuckError, deduce
from .step_budget import StepBudget
from .triggers import Trigger, inferred
from .written_proofs import Argument, Cited

Script = TypeVar("Script", bound=Callable[..., Any])


class UnprovedError(Exception):
    """A proof stopped. The message is the goal that remains, and `claim` is that goal."""

    def __init__(self, message: str, claim: Term | None = None) -> None:
        super().__init__(message)
        self.claim = claim


class Lemma:
    """A sentence, and perhaps a `script` that leads the search to its proof."""

    def __init__(
        self, name: str, sentence: Sentence, background: Background, **constants: Any
    ) -> None:
        self.name, self.sentence = name, sentence
        self._constants = constants  # that the script may name, as it may the parameters
        self.script: Callable[..., Any] | None = None
        self.names: dict[Term, str] = {}
        self.using: list[Lemma] = []  # that the search may cite, besides the background's
        self.triggers: list[Trigger] = []
        self.only_in_goal = self.symmetric = self.is_defining = False
        self._background = background
        # A failure is not kept, since a lemma that the proof cites may be proved later.
        self._proved: Proved | None = None
        self._is_running = False

    def prove(self, script: Script) -> Script:
        """Attach a function of an `Argument` and, by name, any of the parameters."""
        with one_at_a_time():
            self.script, self._proved = script, None
        return script

    def cite_when(
        self,
        *triggers: Callable[..., Any],
        only_in_goal: bool = False,
        symmetric: bool = False,
        defining: bool = False,
    ) -> None:
        """Each function of the parameters, by name, gives a pattern or a tuple of patterns.

        With `only_in_goal`, the first pattern does not match the terms that other lemmas bring
        into sight. A `symmetric` lemma says the same when its patterns change places. A
        `defining` one is cited in the searches about windows too.
        """
        self.only_in_goal, self.symmetric, self.is_defining = only_in_goal, symmetric, defining
        for function in triggers:
            patterns = function(
                **arguments(function, {**self.sentence.parameters, **self._constants})
            )
            listed = patterns if isinstance(patterns, tuple) else (patterns,)
            trigger = tuple(normal(pattern.term) for pattern in listed)
            if not self.sentence.formula.variables <= t.AND(*trigger).variables:
                raise ValueError(f"a trigger of {self.name} leaves out one of its parameters")
            self.triggers.append(trigger)

    @property
    def proved(self) -> Proved:
        """The kernel's proof of the whole sentence, or else `UnprovedError`."""
        return self.proof()

    def proof(self, effort: float = 1) -> Proved:
        """The same, with the work that each step may do multiplied by `effort`."""
        with one_at_a_time():
            if self._is_running:
                raise UnprovedError(f"{self.name}, which its own proof may not cite")
            if self._proved is None:
                try:
                    self._is_running = True
                    self._proved = self._run(effort)
                finally:
                    self._is_running = False
            return self._proved

    def is_immediate(self) -> bool:
        """Whether the sentence follows by linear arithmetic alone, with no search."""
        premises = self._background.premises()
        return deduce(self.sentence.formula, premises, StepBudget()) is not None

    def at(self, *values: Any, **named: Any) -> Cited:
        """The lemma with values for its parameters, other than q, in order or by name."""
        parameters = {
            x: p for x, p in self.sentence.parameters.items() if not isinstance(p, Modulus)
        }
        given: dict[str, Any] = dict(zip(parameters, values, strict=False)) | named
        if len(values) + len(named) != len(parameters) or given.keys() != parameters.keys():
            raise InputError(f"{self.name} needs a value for each of {', '.join(parameters)}")
        for name, value in given.items():
            if isinstance(parameters[name], WordSet) and callable(value):
                given[name] = set_of(value, given["n"])
        terms = {p.term: plain_kind(p).of(given[name]).term for name, p in parameters.items()}
        proved = rules.specialise(self.cited_proof(), terms)
        return Cited(t.replace(self.sentence.conclusion, terms), proved)

    def with_sentence(self, sentence: Sentence) -> "Lemma":
        """Another lemma, with no script, whose search may draw on all that this one's may."""
        other = Lemma(self.name, sentence, self._background)
        other.using = self.using
        return other

    def cited_proof(self) -> Proved:
        try:
            return self.proved
        except UnprovedError as error:
            raise UnprovedError(f"in {self.name}, which is cited: {error}", error.claim) from error

    def _run(self, effort: float) -> Proved:
        """Run the script, if there is one, and then prove the sentence from what it showed."""
        background = self._background
        if self.using:
            background = _WithMore(background, [_Named(lemma) for lemma in self.using])
        sentence = self.sentence
        hypotheses = [*sentence.ranges, *sentence.hypotheses]
        argument = Argument(hypotheses, sentence.conclusion, background, effort)
        self.names = argument.names
        try:
            if self.script:
                argument.is_guided = True
                first, *_ = self.script.__code__.co_varnames
                named = {**sentence.parameters, **self._constants, first: argument}
                with in_a_proof():
                    self.script(**arguments(self.script, named))
            conclusion = argument._proof_of(sentence.conclusion)
        except StuckError as stuck:
            raise UnprovedError(self._described(stuck.goal), stuck.goal.claim) from stuck
        # Whatever the script did, what is returned is the sentence itself.
        whole = deduce(sentence.formula, [conclusion], argument.budget)
        if whole is None:
            raise UnprovedError(self._described(Goal((), sentence.conclusion)))
        return rules.noted(whole, self)

    def _described(self, goal: Goal) -> str:
        names = dict(self.names)
        for formula in (*goal.supposed, goal.claim):
            for witness in _witnesses(formula):
                names.setdefault(witness, f"x{len(names) + 1}")
        printer = self.sentence.printer(names=names)
        claim = t.IMPLIES(t.AND(*goal.supposed), goal.claim) if goal.supposed else goal.claim
        return "\n".join("  " * depth + text for depth, text in printer.block(claim))


class _Named:
    """A lemma that the author of a theorem has named. If it has no triggers, it is given some."""

    only_in_goal, symmetric, is_defining = False, False, True

    def __init__(self, lemma: Lemma) -> None:
        self.name, self.sentence, self.proved = lemma.name, lemma.sentence, lemma.cited_proof()
        supposed = [*self.sentence.hypotheses, *self.sentence.ranges]
        self.triggers = [*lemma.triggers, *inferred(supposed, self.sentence.conclusion)]


class _WithMore(Background):
    """The background lemmas, together with those that a theorem lists in `using`."""

    def __init__(self, background: Background, more: list[Citable]) -> None:
        self._background, self._more = background, more

    def premises(self) -> list[Proved]:
        return self._background.premises()

    def restated(self, atom: Term, positive: bool) -> tuple[Proved, Term] | None:
        return self._background.restated(atom, positive)

    def lemmas(self, terms: list[Term]) -> list[Citable]:
        return [*self._more, *self._background.lemmas(terms)]

    def moves(self) -> list[Any]:
        return self._background.moves()


def _witnesses(term: Term) -> Iterator[Term]:
    if term.op is t.CHOOSE and not term.loose:
        yield term
    else:
        for part in term.args:
            yield from _witnesses(part)


def obligations(proved: Proved) -> list[str]:
    """The questions that Z3 answered for a proof and all that it rests on, earliest first."""
    texts: dict[str, None] = {}
    seen: set[Proved] = set()

    def visit(fact: Proved) -> None:
        if fact not in seen:
            seen.add(fact)
            for premise in fact.premises:
                visit(premise)
            if fact.obligation:
                texts[fact.obligation] = None

    visit(proved)
    return list(texts)
