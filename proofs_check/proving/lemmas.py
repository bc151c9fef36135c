"""A formula with its proof, which is run once, when it is first needed."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ...common.errors import InputError
from ..kernel import rules
from ..kernel import terms as t
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.sentences import Sentence
from ..logic.values import Modulus, Value, plain_kind
from ..testing.domains import arguments
from .arguments import Argument, Cited
from .facts import Background
from .search import Goal, StuckError, deduce

Script = TypeVar("Script", bound=Callable[..., Any])


class UnprovedError(Exception):
    """A proof stopped. The message is the goal that remains."""


class Lemma:
    """A sentence, and perhaps a `script` that leads the search to its proof."""

    def __init__(
        self, name: str, sentence: Sentence, background: Background, **constants: Any
    ) -> None:
        self.name, self.sentence = name, sentence
        self._constants = constants  # that the script may name, as it may the parameters
        self.script: Callable[..., Any] | None = None
        self.names: dict[Term, str] = {}
        self._background = background
        # Of a failure only the message is kept, since a traceback would hold Z3's context.
        self._outcome: Proved | str | None = None

    def prove(self, script: Script) -> Script:
        """Attach a function of an `Argument` and, by name, any of the parameters."""
        self.script, self._outcome = script, None
        return script

    @property
    def proved(self) -> Proved:
        """The kernel's word for the whole sentence, or else `UnprovedError`."""
        if self._outcome is None:
            self._outcome = f"{self.name}, which its own proof may not cite"
            try:
                self._outcome = self._run()
            except UnprovedError as error:
                self._outcome = str(error)
            except BaseException:
                self._outcome = None
                raise
        if isinstance(self._outcome, str):
            raise UnprovedError(self._outcome)
        return self._outcome

    def at(self, *values: Any, **named: Any) -> Cited:
        """The lemma with values for its parameters, other than q, in order or by name."""
        parameters = {
            x: p for x, p in self.sentence.parameters.items() if not isinstance(p, Modulus)
        }
        given = dict(zip(parameters, values, strict=False)) | named
        if len(values) + len(named) != len(parameters) or given.keys() != parameters.keys():
            raise InputError(f"{self.name} needs a value for each of {', '.join(parameters)}")
        terms = {p.term: plain_kind(p).of(given[name]).term for name, p in parameters.items()}
        try:
            proved = rules.specialise(self.proved, terms)
        except UnprovedError as error:
            raise UnprovedError(f"in {self.name}, which is cited: {error}") from error
        return Cited(t.replace(self.sentence.conclusion, terms), proved)

    def _run(self) -> Proved:
        sentence = self.sentence
        hypotheses = [*sentence.ranges, *sentence.hypotheses]
        argument = Argument(hypotheses, sentence.conclusion, self._background)
        self.names = argument.names
        try:
            if self.script:
                first, *_ = self.script.__code__.co_varnames
                named = {**sentence.parameters, **self._constants, first: argument}
                self.script(**arguments(self.script, named))
            conclusion = argument.proof_of(sentence.conclusion)
        except StuckError as stuck:
            raise UnprovedError(self._described(stuck.goal)) from stuck
        # Whatever the script did, what is returned is the sentence itself.
        whole = deduce(sentence.formula, [conclusion], argument.context)
        if whole is None:
            raise UnprovedError(self._described(Goal((), sentence.conclusion)))
        return whole

    def _described(self, goal: Goal) -> str:
        names = dict(self.names)
        for formula in (*goal.supposed, goal.claim):
            for witness in _witnesses(formula):
                names.setdefault(witness, f"x{len(names) + 1}")
        printer = self.sentence.printer(names=names)
        claim = t.IMPLIES(t.AND(*goal.supposed), goal.claim) if goal.supposed else goal.claim
        return "\n".join("  " * depth + text for depth, text in printer.block(claim))


def _witnesses(term: Term) -> Iterator[Term]:
    if term.op is t.CHOOSE and not term.loose:
        yield term
    else:
        for part in term.args:
            yield from _witnesses(part)


def lemmas_with(background: Background) -> Callable[[Callable[..., Value]], Lemma]:
    """A decorator that makes a lemma of a function, as `@theorem()` makes a statement."""
    return lambda function: Lemma(function.__name__, Sentence.read(function), background)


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
