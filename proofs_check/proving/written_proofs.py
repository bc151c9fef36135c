"""Define `Argument`, whose methods are the steps of a proof that is written by hand."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

from orientable.common.errors import InputError

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.operators import IN_Z_Q
from ..logic.quantifiers import exists, forall, function, implies
from ..logic.symbolic_numbers import Integer, Residue
from ..logic.symbolic_propositions import Instance, Proposition, Value
from ..logic.symbolic_sequences import CLASS_OF_SORT
from ..logic.well_definedness import conjuncts
from .fact_gathering import Background
from .polynomial_identities import combine, modulus_and_difference
from .proof_notes import Block, Step
from .proof_search import Goal, Hint, ProofSearch, StuckError
from .step_budget import StepBudget


class Cited(Proposition):
    """A proved theorem with values for its parameters, as `Theorem.at` returns it.

    Pass it to `Argument.use`, or give it as a hint to any step. It is also a `Proposition`,
    namely the theorem's conclusion at those values, and so has the operators ``&``, ``|``, ``~``
    and ``==``. That conclusion is not known in a proof until the hypotheses have been shown.
    """

    def __init__(self, conclusion: Term, proved: Proved) -> None:
        super().__init__(conclusion)
        self.proved = proved

    def at(self, *values: Value | int) -> Any:
        """Make a hint that cites the theorem, and tries values in its quantified conclusion.

        The values are for the variables of its `forall` or `exists`, outermost first.
        """
        return self.proved, super().at(*values)


class Argument:
    """A proof in progress, whose methods are the steps of a proof that is written by hand.

    You do not construct one. A function under `Theorem.prove` receives it as its first argument,
    which is usually called `p`. No step can assume anything: each is checked by the *kernel*,
    the small set of rules of inference that the prover trusts. If a step cannot be shown, the
    proof stops, the verdict is ``"holds"``, and `Result.goal` is that step. If a step is given
    the wrong sort of argument, the verdict is ``"error"``.

    A formula is *in force* if it is a hypothesis, has been shown, or is supposed by an enclosing
    ``with`` block. When the function returns, the conclusion must follow from what is in force.

    Most steps take *hints*, which say where to look. A hint is a formula in force,
    ``formula.at(values)`` to try those values for its quantified variables, or
    ``theorem.at(values)`` to cite a proved theorem. A step with hints opens the definitions and
    quantifiers of only those hints, and a step with none opens everything in force.

    Attributes
    ----------
    goal : Proposition
        The conclusion of the theorem.
    aim : Proposition
        What the innermost block of `proving`, `induction`, `same_set` or `injection` must lead
        to. Outside such blocks it is `goal`.

    See Also
    --------
    have, use, obtain, algebra : Steps that show one formula.
    case, proving, induction : Steps that open a ``with`` block.
    everything, nothing, partition, same_set, injection : Steps about the sizes of sets.

    Examples
    --------
    A sequence with constant differences is an arithmetic progression:

    >>> @theorem()
    ... def progression(s: Periodic, c: Residue, n: Order):
    ...     return implies(forall(lambda i: s[i + 1] == s[i] + c), s[n] == s[0] + n * c)
    >>> @progression.prove
    ... def _(p, s, c, n):
    ...     steady = p.last  # the hypothesis
    ...     with p.induction(lambda k: s[k] == s[0] + k * c) as k:
    ...         p.have(s[k + 1] == s[k] + c, steady.at(k))
    ...     p.have(p.goal, p.last.at(n))
    >>> progression.check()
    <Result progression: proved>
    """

    def __init__(
        self, hypotheses: list[Term], goal: Term, background: Background, effort: float = 1
    ) -> None:
        self.goal = Proposition(goal)  # the conclusion of the statement
        self.aim = self.goal  # what the innermost `proving` block must lead to
        self.names: dict[Term, str] = {}
        self.budget = StepBudget(effort)
        self.is_guided = False  # by a written proof
        self._background = background
        self._assumptions = list(hypotheses)
        self._premises = background.premises()
        self._in_force = list(hypotheses)
        self._blocks: tuple[Block, ...] = ()
        self._places = count()

    @property
    def last(self) -> Proposition:
        """The formula that was most recently shown or supposed.

        At the start of a proof it is the theorem's last hypothesis, if the theorem has one.
        """
        return Proposition(self._in_force[-1])

    def have(self, claim: Proposition, *hints: object) -> Proposition:
        """Show a claim from what is in force, and return it, so that later steps may rely on it."""
        self._show(Proposition.of(claim).term, *hints)
        return claim

    def use(self, cited: Cited, *hints: object) -> Proposition:
        """Apply a proved theorem, given as ``theorem.at(values)``, and return its conclusion.

        Its hypotheses are shown first. The hints are for those that are not already in force.
        """
        if not isinstance(cited, Cited):
            raise InputError("use takes a theorem with its values, as theorem.at(s, n)")
        needed, rest = [], cited.proved.formula
        while rest is not normal(cited.term):
            hypothesis, rest = rest.args
            needed.append(hypothesis)
        missing = [x for x in conjuncts(t.AND(*needed)) if x not in self._known()]
        support = [self._proof_of(t.AND(*missing), *hints)] if missing else []
        return self.have(Proposition(cited.term), cited.proved, *support)

    def obtain(self, claim: Proposition, *hints: object) -> Any:
        """Show that something exists, and return a value that has the stated property.

        The claim is made by `exists`, or is a notion that is defined by one, such as `is_unit`. The
        hint ``claim.at(witness)`` suggests a witness. Several variables give a tuple of values. All
        that is known of a value is the stated property, which is now in force.

        Examples
        --------
        >>> @theorem()
        ... def cancelling(c: Unit, x: Residue):
        ...     return implies(c * x == 0, x == 0)
        >>> @cancelling.prove
        ... def _(p, c, x):
        ...     b = p.obtain(is_unit(c))  # an inverse of c
        ...     p.algebra(x == 0, c * x == 0, c * b == 1)
        >>> cancelling.check()
        <Result cancelling: proved>
        """
        self.have(claim, *hints)
        rest, witnesses, facts = self._unfolded(claim.term, t.EXISTS), [], [self._premises[-1]]
        if rest.op is not t.EXISTS:
            raise InputError("obtain takes a claim that something exists")
        facts += self._unfoldings(claim.term, t.EXISTS)
        denials = []
        while rest.op is t.EXISTS:
            denials.append(denial := normal(~rest))
            facts.append(rules.generalisation(denial))
            witnesses.append(self._named(rest.args[0], rules.sceptic(denial)))
            rest = t.apply(rest.args[0], witnesses[-1].term)
        self._show(rest, *facts, chosen=tuple(denials))
        return witnesses[0] if len(witnesses) == 1 else tuple(witnesses)

    def name(self, value: Integer | Residue) -> Any:
        """Introduce a new unknown that equals an integer expression, as in "let m = ...".

        This helps when an expression with cases, such as an `if_else`, is used as a position in
        a sequence. The search then sees one unknown there, and not each of the cases.
        """
        there_is = exists(lambda x: x == value)
        return self.obtain(there_is, there_is.at(value))

    def choice(self, chosen: Value, example: Value | int, *hints: object) -> Proposition:
        """Show that a value defined as "some value with this property" has it, from an example.

        The notions `lift`, `place_of` and `omitted_word` are defined in that way. Such a chosen
        value has the property if any value does, so one example is enough. This step does not show
        that the chosen value equals the example. It returns the formula that the chosen value has
        the property.
        """
        term = self._unfolded(chosen.term, t.CHOOSE)
        if term.op is not t.CHOOSE:
            raise InputError(
                "choice takes a value that is defined by a choice, such as lift(f, s, first)"
            )
        test, value = term.args[0], type(chosen).of(example).term
        denial = normal(~t.EXISTS(test))
        facts = [rules.generalisation(denial), rules.instance(denial, value)]
        facts += [
            *self._unfoldings(chosen.term, t.CHOOSE),
            self._proof_of(t.apply(test, value), *hints),
        ]
        passes = t.apply(test, chosen.term)
        if term is not chosen.term:
            facts.append(rules.equals_for_equals(passes, chosen.term, term))
        return self.have(Proposition(passes), *facts)

    def parts_of(self, claim: Proposition) -> list[Proposition]:
        """Split a conjunction, or a notion that is defined as one, into its parts.

        This shows none of the parts. It lets later steps use that the whole is equivalent to them.
        """
        self._premises += self._unfoldings(claim.term, t.AND)
        return [Proposition(x) for x in conjuncts(self._unfolded(claim.term, t.AND))]

    def algebra(self, claim: Proposition, *equations: Proposition) -> Proposition:
        """Show an equation, a congruence or a divisibility as a sum of multiples of others.

        Any of those others that is not in force is shown first. SymPy finds the multipliers, which
        may be polynomials, and the kernel checks them. So ``p.algebra(x * x == 1, x + 1 == 0)``
        succeeds, since x^2 - 1 is a multiple of x + 1.
        """
        target, *known = (modulus_and_difference(x.term) for x in (claim, *equations))
        if target is None or None in known:
            raise InputError("algebra takes only equations, congruences and divisibilities")
        rule = combine(*target, [x[1] for x in known if x])
        if rule is None:
            raise StuckError(Goal(tuple(x.term for x in equations), claim.term))
        cited = [x.proved for x in equations if isinstance(x, Cited)]
        support = [
            self._proof_of(x.term)
            for x in equations
            if not isinstance(x, Cited) and normal(x.term) not in self._known()
        ]
        return self.have(claim, rule, *cited, *support)

    @contextmanager
    def case(self, condition: Proposition) -> Iterator[None]:
        """Suppose a condition for the length of a ``with`` block.

        After the block, what it showed is known only under that condition. So a claim that is
        shown in cases which cover every possibility follows in general.
        """
        before = list(self._assumptions), list(self._in_force), self._blocks
        self._assumptions.append(Proposition.of(condition).term)
        self._in_force.append(condition.term)
        self._blocks += (Block(supposed=(condition.term,)),)
        yield
        self._assumptions, self._in_force, self._blocks = before

    @contextmanager
    def proving(self, claim: Proposition) -> Iterator[Any]:
        """Show "for all x, if A then B" by a ``with`` block that takes any x and supposes A.

        Inside the block `aim` is B, which must follow from what is in force when the block ends.
        After the block the whole claim is in force, and the block's own steps are forgotten. The
        block receives x, or a tuple if the claim has several variables or none. The claim may also
        be a notion that is defined in this form.

        Examples
        --------
        >>> @theorem()
        ... def two_steps(s: Periodic):
        ...     alternates = forall(lambda i: s[i + 1] == -s[i])
        ...     return implies(alternates, forall(lambda i: s[i + 2] == s[i]))
        >>> @two_steps.prove
        ... def _(p):
        ...     alternates = p.last
        ...     with p.proving(p.goal) as i:
        ...         p.have(p.aim, alternates.at(i), alternates.at(i + 1))
        >>> two_steps.check()
        <Result two_steps: proved>
        """
        values, supposed, glue = [], [], self._unfoldings(claim.term, t.FORALL)
        rest = self._unfolded(claim.term, t.FORALL)
        while rest.op in (t.FORALL, t.IMPLIES):
            if rest.op is t.IMPLIES:
                hypothesis, rest = rest.args
                supposed.append(hypothesis)
                if hypothesis.op is not t.BELOW:
                    break
            else:
                glue.append(rules.generalisation(normal(rest)))
                values.append(self._named(rest.args[0], rules.sceptic(normal(rest))))
                rest = t.apply(rest.args[0], values[-1].term)
        earlier = list(self._premises)
        with self.case(Proposition(t.AND(*supposed))), self._aiming_at(rest):
            block = self._blocks[-1]
            block.aim = claim.term
            block.universals = tuple(x.arguments[0] for x in glue if x.rule == "generalisation")
            yield values[0] if len(values) == 1 else tuple(values)
            glue.append(self._step(rest))
        self._premises = earlier
        self._show(claim.term, *glue, closes=block)

    @contextmanager
    def induction(
        self, claim: Callable[[Integer], Proposition], *, both_ways: bool = False
    ) -> Iterator[Integer]:
        """Show ``claim(k)`` for all k >= 0 by induction, with a ``with`` block as the step.

        The block receives k, supposes that k >= 0 and that the claim is true at k, and must lead to
        the claim at k + 1. The claim at 0 is shown automatically after the block. If that needs
        hints, show it before the block. Afterwards `last` is the claim for all k.

        With `both_ways`, the claim is shown for all integers. The block then supposes nothing, and
        must lead to the claims at k and at k + 1 being equivalent.
        """
        at = function(Integer, claim, Proposition)

        def true_at(k: Integer | int) -> Proposition:
            return Proposition(t.apply(at, Integer.of(k).term))

        def so_far(k: Integer) -> Proposition:
            return Proposition((k.term >= 0) & true_at(k).term)  # not flattened, as in the rule

        if both_ways:
            step = forall(lambda k: true_at(k) == true_at(k + 1))
            whole = Proposition(t.FORALL(at))
        else:
            step = forall(lambda k: implies(so_far(k), true_at(k + 1)))
            whole = forall(lambda k: implies(k >= 0, true_at(k)))
        with self.proving(step) as k:
            block = self._blocks[-1]
            block.aim, block.induction = true_at(k).term, "both ways" if both_ways else "upwards"
            yield k
        start = self._step(true_at(0).term, is_base=True)
        if not both_ways:
            self._show(whole.term, start, rules.induction(at), closes=block)
            return
        sceptic = Integer(rules.sceptic(normal(whole.term)))
        hints = [start, rules.generalisation(normal(whole.term))]
        for sign in (1, -1):
            rule = rules.induction(t.bind("Int", lambda k, by=sign: t.apply(at, k * by)))  # type: ignore[misc]
            its_step, its_claim = rule.formula.args[0].args[1], rule.formula.args[1]
            k = Integer(rules.sceptic(its_step))
            hints += [
                rule,
                rules.generalisation(its_step),
                rules.instance(its_claim, (sign * sceptic).term),
            ]
            hints.append(rules.instance(normal(step.term), (k if sign > 0 else -k - 1).term))
        self._show(whole.term, *hints, closes=block)

    def everything(self, size: Integer, *hints: object) -> Proposition:
        """Show that every value passes the test of a `count`, and so find the count.

        The count is then n if it has ``below=n``, q if it has ``over=Residue``, and q^n if it has
        ``length=n``. The number n must not be negative. A hint may be a ``lambda`` of the value
        that is counted.
        """
        rule = rules.everything(self._count(size))
        return self._by_rule(rule, rule.formula.args[0].args[1], hints)

    def partition(
        self, whole: Integer, one: Integer, other: Integer, *hints: object
    ) -> Proposition:
        """Show that one `count` is the sum of two others, whose sets partition its set.

        The hints are as for `everything`.
        """
        rule = rules.partition(*map(self._count, (whole, one, other)))
        return self._by_rule(rule, rule.formula.args[0], hints)

    def nothing(self, size: Integer, *hints: object) -> Proposition:
        """Show that no value passes the test of a `count`, so that the count is 0.

        The hints are as for `everything`.
        """
        return self.have(size == 0, self._aside(self.partition(size, size, size, *hints)))

    @contextmanager
    def same_set(self, one: Integer, other: Integer) -> Iterator[Any]:
        """Show that two counts are equal, by a ``with`` block that shows their sets to be equal.

        Both count integers, or both count words. The block receives any x in the range of either,
        and must lead to x being in both sets or in neither. It may be just ``pass``.
        """
        ours, theirs = self._count(one), self._count(other)
        sort = ours.args[0].value[1]
        none = Integer(t.COUNT(t.bind(sort, lambda _: t.OR()), 0))

        def agree(x: Value) -> Proposition:
            here, there = rules.member(x.term, ours), rules.member(x.term, theirs)
            return Proposition(t.IMPLIES(t.OR(here.args[0], there.args[0]), t.IFF(here, there)))

        alike = forall(agree, over=CLASS_OF_SORT[sort])
        with self.proving(alike) as x:
            yield x
        whole = self._aside(self.partition(one, other, none, lambda x: alike.at(x)))
        self.have(one == other, whole, self._aside(self.nothing(none)))

    @contextmanager
    def injection(
        self, source: Integer, target: Integer, f: Callable[[Any], Any], back: Callable[[Any], Any]
    ) -> Iterator[Any]:
        """Show that one count is at most another, by a one-to-one map between their sets.

        The ``with`` block receives any x in the first set. It must lead to f(x) being in the second
        set, and to back(f(x)) = x. It may be just ``pass``, if that needs no steps. Afterwards
        source <= target is in force.

        Examples
        --------
        Subtracting 1 maps the odd numbers from 0 to n - 1 into the even ones:

        >>> def size(n, parity):
        ...     return count(lambda k: k % 2 == parity, below=n)
        >>> @theorem()
        ... def fewer_odd(n: Order):
        ...     return size(n, 1) <= size(n, 0)
        >>> @fewer_odd.prove
        ... def _(p, n):
        ...     with p.injection(size(n, 1), size(n, 0), lambda k: k - 1, lambda k: k + 1):
        ...         pass
        >>> fewer_odd.check()
        <Result fewer_odd: proved>
        """
        ours, theirs = self._count(source), self._count(target)
        kind, result = (CLASS_OF_SORT[x.args[0].value[1]] for x in (ours, theirs))
        there, home = function(kind, f, result), function(result, back, kind)

        def is_mapped(x: Value) -> Proposition:
            image = t.apply(there, x.term)
            goal = rules.member(image, theirs) & t.EQUAL(t.apply(home, image), x.term)
            return Proposition(t.IMPLIES(rules.member(x.term, ours), goal))

        mapped = forall(is_mapped, over=kind)
        with self.proving(mapped) as x:
            yield x
        rule = rules.injection(ours, theirs, there)
        into, one_to_one = rule.formula.args[0].args
        y = rules.sceptic(one_to_one)
        inner = normal(t.apply(one_to_one.args[0], y))
        z, image = rules.sceptic(inner), t.variable("image", result.sort, fresh=True)
        alike = rules.equals_for_equals(t.EQUAL(t.apply(home, image), y), image, t.apply(there, z))
        glue = [rule, rules.specialise(alike, {image: t.apply(there, y)})]
        glue += [rules.generalisation(universal) for universal in (into, one_to_one, inner)]
        glue += [rules.instance(normal(mapped.term), v) for v in (rules.sceptic(into), y, z)]
        self.have(source <= target, *glue)

    def _proof_of(self, claim: Term, *hints: object) -> Proved:
        """The kernel's record that a claim follows from what is supposed, not yet in force."""
        given = list(_hints(hints))
        search = ProofSearch(
            self._assumptions,
            self._premises,
            self._known(),
            given,
            self._background,
            self.budget,
            self.is_guided,
        )
        if not given:
            # What is in force often settles it without being looked into.
            if proof := search.at_a_glance(claim):
                return proof
            search.hints = list(map(normal, self._in_force))
        return search.prove(claim)

    @contextmanager
    def _aiming_at(self, claim: Term) -> Iterator[None]:
        outer, self.aim = self.aim, Proposition(claim)
        yield
        self.aim = outer

    def _step(self, claim: Term, *hints: object, **role: Any) -> Proved:
        """The proof of a claim, noted as a `Step` for the outline."""
        proof = self._proof_of(claim, *hints)
        return rules.noted(proof, Step(claim, next(self._places), self._blocks, **role))

    def _show(self, claim: Term, *hints: object, **role: Any) -> None:
        proof = self._step(claim, *hints, **role)
        self._premises.append(proof)
        self._in_force.append(claim)

    def _aside(self, shown: Proposition) -> Proposition:
        """Take the note off the last step, since it is only a part of the step that follows."""
        (self._premises[-1],) = self._premises[-1].premises
        return shown

    def _known(self) -> set[Term]:
        return {x for formula in self._in_force for x in conjuncts(normal(formula))}

    def _by_rule(self, rule: Proved, premise: Term, hints: tuple[Any, ...]) -> Proposition:
        """Use a counting rule, whose premise is about every x."""
        x = self._named(premise.args[0], rules.sceptic(premise))
        given = [h(x) if getattr(h, "__name__", "") == "<lambda>" else h for h in hints]
        return self.use(Cited(rule.formula.args[1], rule), *given)

    def _count(self, size: Integer) -> Term:
        """The kernel's term for a `count`, with any definitions around it unfolded."""
        count = self._unfolded(Integer.of(size).term, t.COUNT)
        if count.op is not t.COUNT:
            raise InputError("a counting rule takes what count(...) returns")
        self._premises += self._unfoldings(size.term, t.COUNT)
        return normal(count)

    def _unfolded(self, term: Term, until: t.Operator) -> Term:
        while term.op is not until and term.op.body:
            term = term.op.filled(term.op.body, term.args)
        return term

    def _unfoldings(self, term: Term, until: t.Operator) -> list[Proved]:
        found = []
        while term.op is not until and term.op.body:
            found.append(rules.unfolding(term))
            term = term.op.filled(term.op.body, term.args)
        return found

    def _named(self, function: Term, value: Term) -> Any:
        """The symbolic value for a bound variable, which gets a primed name in printed goals."""
        hint, sort = function.value
        name = hint.removesuffix(IN_Z_Q)
        self.names.setdefault(
            value, name + "'" * (1 + sum(x.rstrip("'") == name for x in self.names.values()))
        )
        return Residue(value) if name != hint else CLASS_OF_SORT[sort](value)


def _hints(given: Any) -> Iterator[Hint]:
    """The hints that a user gave, flattened and in the forms that the search takes."""
    for hint in given:
        if isinstance(hint, tuple | list):
            yield from _hints(hint)
        elif isinstance(hint, Cited):
            yield from (hint.proved, hint.term)
        elif isinstance(hint, Value):
            yield hint.term
        elif hasattr(hint, "dispatch"):  # a function of `algebra`, which names its notion too
            yield hint.dispatch(Value)
        elif isinstance(hint, Proved | Instance) or hasattr(hint, "__wrapped__"):
            yield hint
        else:
            raise InputError(
                f"a hint is a formula, or a formula or a theorem with .at(...): {hint!r}"
            )
