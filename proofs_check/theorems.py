"""Theorems and identities, which are given by a formula that can be both tested and proved."""

import copy
import ctypes
import functools
import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from orientable.algebra import sequences
from orientable.common.errors import InputError
from orientable.common.interrupts import keeping_interrupts

from .check_isolation import one_at_a_time
from .check_theorem import (
    ONE_CASE_STEPS,
    TermCondition,
    TheoremCheck,
    term_conditions,
    why_undefined,
)
from .domains import Domain
from .exact_quotients import with_exact_quotients
from .kernel.terms import AND, Q, Term, parts
from .library.all_lemmas import LIBRARY
from .library.lemma_suggestions import likely_to_help
from .logic.definitions.sets_of_words import Test
from .logic.function_to_formula import Sentence, annotated
from .logic.glossary import defined_in
from .logic.operators import unmarked
from .logic.quantifiers import implies
from .logic.symbolic_numbers import Integer, Modulus
from .logic.symbolic_propositions import Proposition, Value, all_of
from .logic.symbolic_sequences import Periodic, Sequence, Word
from .logic.well_definedness import requirements
from .named_cases import Case, NamedCases
from .proving.proved_lemmas import Lemma, Script, UnprovedError, obligations
from .proving.written_proofs import Cited
from .repairs import RepairSearch
from .statements import Statement, declared, summary
from .testing.evaluation import Evaluator, UndecidedError
from .verdicts import Expected, Result, stated

_LONG = 1000  # symbols of a word, more than any identity cuts off
_BY_NAME = (
    ". An order, a kind or a range is given by name, as in valid(s, n=n) and s.window(i, n=n), "
    "and a homomorphism is used as in D_beta(beta)(s) and lift(D, s, first)"
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Theorem(Statement):
    """A statement that is given by one formula, which can be printed, tested and proved.

    Make one with the decorator `theorem` or `identity`, or look one up with `statement` or
    `lemmas`. Despite the name, a `Theorem` may be false or unproved: `check` gives the verdict,
    which is ``"proved"`` only if this very formula is proved.

    ``print(t)`` shows the formula with a definition of each notion in it, and a notebook shows
    the formula as mathematics. ``t()`` checks the theorem as a test, as for any `Statement`.

    It has the attributes of a `Statement`. Each key of `hypotheses` is a hypothesis as it is
    printed, and the `domain` is derived from the formula. The attributes `lemma` and `tests` are
    internal.
    """

    lemma: Lemma
    tests: NamedCases

    def prove(self, script: Script) -> Script:
        """Attach a written proof, for a theorem that the automatic search cannot prove.

        Use this method to decorate a function whose first parameter receives an `Argument`. Its
        other parameters may be any of the theorem's, under the same names.

        The proof is not run until the theorem is checked or cited, and it replaces any earlier
        proof. When it returns, the conclusion must follow from what it has shown. If a step cannot
        be shown, the verdict is ``"holds"``, and `Result.goal` is that step.

        Examples
        --------
        >>> from orientable.proofs_check.logic import Modulus, Residue, count, implies
        >>> @theorem()
        ... def one_half(q: Modulus, w: Residue):
        ...     return implies(q % 2 == 1, count(lambda x: 2 * x == w, over=Residue) == 1)
        >>> @one_half.prove
        ... def _(p, w):
        ...     p.use(lemmas("number_of_halves")[0].at(w))
        >>> one_half.check()
        <Result one_half: proved>
        """
        return self.lemma.prove(script)

    @one_at_a_time()
    def at(self, *values: Value | int | Test, **named: Value | int | Test) -> Cited:
        """Cite this theorem in the proof of another, with values for its parameters.

        Give the values in order or by name, and leave out a `Modulus`, since q is the same
        throughout a proof. For a set of words, give its test. Pass the result to `Argument.use`, or
        give it as a hint.

        This theorem is proved first, if it has not been already. If that fails, the proof that
        cites it stops, and has the verdict ``"holds"``.
        """
        return self.lemma.at(*values, **named)

    def obligations(self) -> list[str]:
        """List the SMT-LIB problems that Z3 found unsatisfiable, for another solver to confirm.

        A proof is sought first, and the list is empty if none is found. The problems of the lemmas
        that it cites are included. They do not show that their premises came from the prover's
        rules of inference, so those rules must still be trusted.
        """
        try:
            return [f"{text}(check-sat)\n" for text in obligations(self.lemma.proved)]
        except UnprovedError:
            return []

    @one_at_a_time()
    def holds_for(self, **case: Any) -> bool:
        """Evaluate the theorem in one case: False if it is a counterexample, and otherwise True.

        Give the values by the names of the parameters: a `Ring` for a periodic sequence, a `Word`
        for a word, and an integer for a number. Give `q` too, unless a sequence shows it. A residue
        or a kind that is left out takes each of its values in turn.

        Raises
        ------
        InputError
            If the values do not give exactly one q, if a parameter is left out while an unknown
            name is given, or if the formula is undefined or cannot be decided for these values.

        Examples
        --------
        >>> from orientable.proofs_check.logic import Residue, implies
        >>> @theorem()
        ... def halving(x: Residue):
        ...     return implies(2 * x == 0, x == 0)
        >>> halving.holds_for(x=3, q=6), halving.holds_for(x=1, q=6)
        (False, True)
        >>> halving.holds_for(q=6), halving.holds_for(q=5)
        (False, True)
        """
        values = self.tests.values_of(case)
        missing = [name for name, x in self.tests.parameters.items() if x.term not in values]
        strange = case.keys() - self.tests.parameters.keys() - {"q"}
        if missing and strange:
            raise InputError(
                f"{self.id} has no parameter {min(strange)!r}, "
                f"and no value was given for its parameter {missing[0]!r}"
            )
        for condition in self._term_conditions:
            with suppress(UndecidedError):
                if condition.tests.cases.outcome(values, ONE_CASE_STEPS) is False:
                    raise InputError(f"in {self.id}, {condition}, which is false for these values")
        try:
            return self.tests.cases.outcome(values, ONE_CASE_STEPS) is not False
        except UndecidedError as error:
            raise InputError(f"{self.id} cannot be decided for these values: {error}") from error

    @functools.cached_property
    def _term_conditions(self) -> list[TermCondition]:
        return term_conditions(self.lemma.sentence)

    @one_at_a_time()
    def applies(self, case: Case) -> bool:
        """Tell whether a case meets the hypotheses, and the formula can be decided in it."""
        return self.tests.applies(case)

    def repairs(self) -> list["Theorem"]:
        """Find the hypotheses that a false claim lacks.

        Candidate hypotheses are made from the claim's own terms: q is odd or prime, a weight is a
        unit, two periods are equal, and so on. Each candidate that excludes every known
        counterexample is tested afresh, and then a proof is sought.

        Returns
        -------
        list of Theorem
            The claim with one or two hypotheses added, the most general first. Generality is
            judged by the number of test cases admitted. Each repair is ``"proved"`` when it is
            checked, except at most one that only ``"holds"``. The list is empty if no repair is
            found, or if the claim is not refuted.

        Examples
        --------
        >>> from orientable.proofs_check.logic import Residue, implies
        >>> @theorem()
        ... def halving(x: Residue):
        ...     return implies(2 * x == 0, x == 0)
        >>> repaired = halving.repairs()[0]
        >>> repaired.claim, repaired.check().verdict
        ('halving, provided that q is odd.', 'proved')
        """
        with keeping_interrupts(), one_at_a_time():
            check = TheoremCheck(self.lemma, self.tests, self.expected, effort=1, seed=0)
            check.verdict()
            return self._repairs(check.counterexample) if check.counterexample else []

    def _repairs(self, counterexample: Case) -> list["Theorem"]:
        """The repaired theorems, found by a search that starts from this counterexample."""
        search = RepairSearch(self.lemma.sentence)
        search.failing.append(self.tests.values_of(counterexample))
        printer, found = self.lemma.sentence.printer(), list[Theorem]()
        for repair, lemma, is_proved in search.repairs(self.lemma.with_sentence):
            lemma.name = f"{self.id}-repair-{len(found) + 1}"
            added = " and ".join(map(printer.line, repair.added))
            claim = f"{self.claim.rstrip('.')}, provided that {added}."
            repaired = replace(theorem_from(lemma), claim=claim)
            if (is_proved and not why_undefined(lemma, 1)) or repaired.check().verdict == "holds":
                found.append(repaired)
        return found

    def _needed(self, case: Case) -> Case:
        """The values of the parameters, or the whole case if those do not show q."""
        has_symbols = any(isinstance(x, sequences.Symbols) for x in case.values())
        named = self.tests.parameters.keys()
        is_known = has_symbols or any(x.term is Q for x in self.tests.parameters.values())
        return {x: value for x, value in case.items() if x in named or not is_known}

    def _checked(self, *, effort: int, seed: int) -> Result:
        """Run the check, and turn what it found, or any error in it, into a `Result`."""
        check = TheoremCheck(self.lemma, self.tests, self.expected, effort=effort, seed=seed)
        try:
            verdict, scope, findings = check.verdict()
        except Exception as error:  # most likely in the user's proof
            if isinstance(error, ctypes.ArgumentError) and "KeyboardInterrupt" in str(error):
                raise KeyboardInterrupt from None  # as Ctrl-C arrives during a call to Z3
            detail = f"the check raised {type(error).__name__}: {error}"
            verdict, scope, findings = "error", "nothing", {"detail": detail}
        if check.stuck_at:
            likely = likely_to_help(check.stuck_at, self.lemma.sentence)
            findings["suggestions"] = tuple((x.name, summary(x.sentence.source)) for x in likely)
        findings |= self._printed | {"warnings": tuple(check.warnings)}
        return self._result(verdict, scope, check.evidence, **findings)._from(self.lemma)

    @functools.cached_property
    @one_at_a_time()
    def _for_printing(self) -> Sentence:
        return with_exact_quotients(self.lemma.sentence)

    @functools.cached_property
    @one_at_a_time()
    def _printed(self) -> dict[str, Any]:
        """The formula and the definitions of its notions, as the fields of a `Result`."""
        sentence = self._for_printing
        return {
            "formula": sentence.in_words(),
            "latex": sentence.in_latex(),
            "definitions": defined_in(sentence.body, in_latex=False),
            "latex_definitions": defined_in(sentence.body, in_latex=True),
        }

    @one_at_a_time()
    def __str__(self) -> str:
        sentence = self._for_printing
        definitions = defined_in(sentence.body, in_latex=False)
        return "\n".join([self.id, *stated(self.claim, sentence.in_words(), definitions)])

    def _repr_latex_(self) -> str:
        return f"$$\n{self._printed['latex']}\n$$"

    def __deepcopy__(self, memo: dict[int, Any]) -> "Theorem":
        """Terms and proofs never change, so a copy needs only its own place for a proof."""
        return replace(self, lemma=copy.copy(self.lemma))


def theorem(
    id: str | None = None,
    *,
    expected: Expected = True,
    function: str | None = None,
    using: Iterable[Theorem] = (),
) -> Callable[[Callable[..., Proposition]], Theorem]:
    """Make a `Theorem` from a function that returns a formula.

    The theorem claims that the formula is true for every q >= 2 and all values of the function's
    parameters. Annotate each parameter with what it ranges over: `Periodic` (periodic sequences
    over Z_q), `Word` (finite sequences), `Integer`, `Order` (integers from 1), `Residue`
    (elements of Z_q), `Unit`, `Modulus` (q itself) or `Kind` (orientable, negative orientable
    and so on). These names, and the notions that a formula may use, are in
    `orientable.proofs_check.logic`.

    The function runs once, on symbolic values, so it cannot branch on them. Write ``&``, ``|``
    and ``~`` for "and", "or" and "not", with brackets round each comparison, and write
    ``implies(hypotheses, conclusion)`` for "if". The function's docstring is the claim in words.

    Nothing is tested or proved until you call `check` on the theorem. That tests the formula on
    small and sampled cases, searches for a proof and, if none is found, searches harder for a
    counterexample.

    Parameters
    ----------
    id : str, optional
        The name under which results are reported. By default it is the function's name.
    expected : bool or "holds", default True
        By default the theorem succeeds, in a test or on the command line, only if it is proved.
        Pass False for a claim that should be refuted, or ``"holds"`` if to pass the tests will do.
    function : str, optional
        The name of a function that implements the result. It has no effect on the check.
    using : iterable of Theorem, optional
        Theorems that the search for a proof may cite, besides the package's library of lemmas.
        They may be your own. If any of them cannot be proved, this theorem is not proved either.

    Returns
    -------
    callable
        A decorator, which replaces the function by a `Theorem`.

    Raises
    ------
    InputError
        If the brackets of ``@theorem()`` are left out, if `using` holds anything but theorems,
        or if the decorated function cannot be read as a formula.

    See Also
    --------
    Theorem.prove : Attach a written proof, when the search finds none.
    identity : A shorter way to state that two sequences are equal.
    conjecture : Test a claim that is written in ordinary Python.

    Examples
    --------
    The reverse of an orientable sequence is orientable:

    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import Order, Periodic, implies, valid
    >>> @theorem()
    ... def reverses_stay_orientable(s: Periodic, n: Order):
    ...     return implies(valid(s, n=n), valid(s.reverse(), n=n))
    >>> result = reverses_stay_orientable.check()
    >>> result
    <Result reverses_stay_orientable: proved>
    >>> print(result.formula)
    For all q >= 2, periodic s, n >= 1:
      if s is orientable at order n, then reverse(s) is orientable at order n

    This claim is true for q = 2 only, and the check finds a counterexample:

    >>> @theorem()
    ... def own_negative(s: Periodic):
    ...     return -s == s
    >>> own_negative.check()
    <Result own_negative: refuted by s=Ring('1', q=3)>
    """
    if callable(id):
        raise InputError("write @theorem(), with the brackets")
    cited = list(using) if isinstance(using, Iterable) else [using]
    if not all(isinstance(x, Theorem) for x in cited):
        raise InputError(f"using must be a list of theorems, not {using!r}")
    return lambda claim: theorem_of(
        read(claim), id, expected=expected, function=function, using=cited
    )


def identity(
    id: str | None = None, *, expected: Expected = True, function: str | None = None
) -> Callable[[Callable[..., Any]], Theorem]:
    """Make a `Theorem` from a function that returns the two sides of an identity.

    The function returns ``left, right``, or a list of such pairs, and needs no annotations. Its
    first parameter is any word (a finite sequence) over Z_q if it is named `u`, and any periodic
    sequence if it is named `s`. The other parameters range over all integers, except that one
    named `q` is the size of the alphabet. An annotation, as for `theorem`, overrides the name. An
    identity in a word is claimed for the words that are not empty and are long enough for every
    slice and image in it.

    The sides may use morphisms such as `D_beta` and `A`, `reverse`, ``-``, `translate`,
    `alternating_translate`, the `shift` of a periodic sequence and the slices of a word. The
    function runs once, on symbolic values, so it cannot branch on them. The arguments of the
    decorator are those of `theorem`.

    Raises
    ------
    InputError
        If the brackets of ``@identity()`` are left out, if the first parameter is not named `u`
        or `s`, or if the function does not return pairs of sequences.

    Examples
    --------
    D takes the differences u[i + 1] - u[i], so it commutes with reversal only up to sign:

    >>> @identity()
    ... def with_the_sign(u):
    ...     return D(u.reverse()), -D(u).reverse()
    >>> with_the_sign.check()
    <Result with_the_sign: proved>
    >>> @identity()
    ... def without_the_sign(u):
    ...     return D(u.reverse()), D(u).reverse()
    >>> without_the_sign.check()
    <Result without_the_sign: refuted by u=Word('01', q=3)>
    """
    if callable(id):
        raise InputError("write @identity(), with the brackets")

    def decorate(sides: Callable[..., Any]) -> Theorem:
        name, *constants = [*inspect.signature(sides).parameters] or [""]
        if name not in ("u", "s"):
            raise InputError(
                "an identity's first parameter is u, a word, or s, a periodic sequence, "
                f"not {name!r}"
            )
        usual: dict[str, type[Value]] = {name: Word if name == "u" else Periodic}
        usual |= {c: Modulus if c == "q" else Integer for c in constants}
        kinds = annotated(sides, usual=usual)

        @functools.wraps(sides)
        def claim(**values: Any) -> Proposition:
            equal = all_of(*(left == right for left, right in _pairs(sides(*values.values()))))
            if kinds[name] is not Word:
                return equal
            return implies(values[name].length >= _shortest(values[name], equal), equal)

        return theorem_of(read(claim, kinds), id, expected=expected, function=function)

    return decorate


@one_at_a_time()
def read(claim: Callable[..., Any], kinds: dict[str, type[Value]] | None = None) -> Sentence:
    """Read the function as a formula. If that fails, the error names the function."""
    try:
        return Sentence.read(claim, kinds)
    except (InputError, AttributeError, TypeError) as error:
        hint = _BY_NAME if "positional argument" in str(error) else ""
        raise InputError(f"the prover cannot read {claim.__name__}: {error}{hint}") from error


@one_at_a_time()
def theorem_of(
    sentence: Sentence,
    id: str | None,
    *,
    expected: Expected,
    function: str | None,
    using: Iterable[Theorem] = (),
) -> Theorem:
    """Make the theorem of a formula, whose proof may draw on the whole library."""
    if not isinstance(expected, bool) and expected != "holds":
        raise InputError(f'`expected` must be True, False or "holds", not {expected!r}')
    lemma = Lemma(id or sentence.source.__name__, sentence, LIBRARY)
    lemma.using = [x.lemma for x in using]
    return declared(replace(theorem_from(lemma), expected=expected, function=function))


def theorem_from(lemma: Lemma) -> Theorem:
    """Wrap the prover's `Lemma` as a `Theorem`, with test cases made from its formula."""
    sentence = lemma.sentence
    tests, printer = NamedCases(sentence), sentence.printer()
    return Theorem(
        id=lemma.name,
        claim=summary(sentence.source),
        domain=Domain(tests.listing, tests.sampling),
        conclusion=tests.predicate(sentence.conclusion),
        hypotheses={printer.line(x): tests.predicate(x) for x in sentence.hypotheses},
        lemma=lemma,
        tests=tests,
    )


def _pairs(sides: Any) -> list[tuple[Any, Any]]:
    pairs = sides if isinstance(sides, list) else [sides]
    if not pairs or not all(
        isinstance(pair, tuple) and len(pair) == 2 and all(isinstance(x, Sequence) for x in pair)
        for pair in pairs
    ):
        raise InputError("an identity returns its two sides, as `return left, right`")
    return pairs


def _shortest(u: Word, formula: Proposition) -> int:
    """The least length of u at which every slice and image in the formula makes sense."""
    evaluator, within = Evaluator(), AND(*(x.formula for x in requirements(unmarked(formula.term))))

    def value(term: Term, length: int) -> Any:
        return evaluator.value(term, defaultdict(int, {Q: 2, u.term: (0,) * length}))

    lost = [_LONG - len(value(x, _LONG)) for x in parts(formula.term) if x.sort == "Word"]
    least = max([1, *(k for k in lost if k < _LONG // 2)])
    return next((n for n in range(least, _LONG // 2) if value(within, n)), least)
