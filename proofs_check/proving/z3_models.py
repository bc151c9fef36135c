"""Ask Z3 for a model of some formulas, and read the values of terms from that model."""

from collections.abc import Iterable
from typing import Any

import z3

from ..kernel import terms as t
from ..kernel.normal_form import Monomial, from_polynomial, polynomial
from ..kernel.smt import Problem, bounded
from ..kernel.terms import Term

_CONNECTIVES = (t.NOT, t.AND, t.OR, t.IMPLIES, t.IFF, t.IF)


class Solver:
    """Formulas that are told to Z3 as they are found. It names those that a refutation needs."""

    def __init__(self, context: z3.Context, *, wraps: bool) -> None:
        self.wraps = wraps
        self._problem, self._told = Problem([], wraps=wraps), 0
        self._solver, self._parser = z3.SimpleSolver(ctx=context), z3.ParserContext(context)
        self._switches: dict[Term, Any] = {}
        self._expressions: dict[Term, Any] = {}
        self._seen: set[Term] = set()

    @property
    def size(self) -> int:
        return len(self._switches)

    def add(self, formula: Term) -> None:
        if formula not in self._switches:
            switch = t.variable(f"switch{len(self._switches)}", "Bool")
            self._problem.add(t.IMPLIES(switch, formula))
            self._switches[formula] = switch
            self._write_parts(formula)

    def check(self, steps: int) -> z3.CheckSatResult:
        """Ask Z3, within so many steps, whether the formulas so far are satisfiable."""
        text = self._problem.text
        new = text[self._told :].removeprefix("(set-logic QF_UFLIA)")
        self._told = len(text)
        self._solver.add(self._parser.from_string(new))
        switches = [self.expression(switch) for switch in self._switches.values()]
        assumed = (z3.Ast * len(switches))(*(switch.ast for switch in switches))
        solver = bounded(self._solver, steps)
        # Solver.check would spend longer on the types of the switches than Z3 does on the rest.
        answer = z3.Z3_solver_check_assumptions(
            solver.ctx.ref(), solver.solver, len(switches), assumed
        )
        return z3.CheckSatResult(answer)

    def needed(self) -> list[Term]:
        """After `unsat`, formulas that are enough for it."""
        core = {switch.get_id() for switch in self._solver.unsat_core()}
        return [
            x for x, switch in self._switches.items() if self.expression(switch).get_id() in core
        ]

    @property
    def terms(self) -> list[Term]:
        """Each term that Z3 has been told of."""
        return self._problem.terms

    def model(self) -> "Model":
        return Model(self, self._solver.model())

    def expression(self, term: Term) -> Any:
        """Z3's form of a term, or None if it has not been told of it."""
        if term not in self._expressions:
            if not self._problem.has_written(term):
                return None
            text = self._problem.write(term)
            (equation,) = self._parser.from_string(f"(assert (= {text} {text}))")
            self._expressions[term] = equation.arg(0)
        return self._expressions[term]

    def _write_parts(self, term: Term) -> None:
        """Z3 must hear of the unknowns in a congruence, even if it is sent as a truth value."""
        if term not in self._seen and term.op is not t.LAMBDA:
            self._seen.add(term)
            if term.op not in (t.ADD, t.MULTIPLY, t.REMAINDER, t.IF):
                self._problem.write(term)
            for part in term.args:
                self._write_parts(part)


class Model:
    """The values of terms. A product may have any value, since Z3 does not multiply."""

    def __init__(self, solver: Solver, model: z3.ModelRef) -> None:
        self._solver, self._model = solver, model
        self._values: dict[Term, Any] = {}

    def __getitem__(self, term: Term) -> Any:
        """A truth value, an integer, or a name for a sequence. None if the term has no value."""
        if term not in self._values:
            self._values[term] = self._worked_out(term)
        return self._values[term]

    def product(self, monomial: Monomial) -> int:
        """Z3's value for the monomial if it has one, and otherwise its true value."""
        value = self[from_polynomial({monomial: 1})]
        if value is None and len(monomial) > 1:
            return self.product(monomial[:1]) * self.product(monomial[1:])
        return int(value or 0)

    def has_all(self, term: Term) -> bool:
        """Whether each monomial of the term has a value."""
        return all(self[from_polynomial({m: 1})] is not None for m in polynomial(term))

    def linear(self, term: Term) -> int:
        return sum(c * self.product(monomial) for monomial, c in polynomial(term).items())

    def atoms(self, formulas: Iterable[Term]) -> dict[Term, bool]:
        """Enough atoms, with their truth values, to give the formulas theirs."""
        found: dict[Term, bool] = {}

        def explain(formula: Term) -> None:
            op, args = formula.op, formula.args
            if op is t.EQUAL and args[0].op is t.IF:
                test, one, other = args[0].args
                explain(test)
                explain(t.EQUAL(one if self[test] else other, args[1]))
            elif op not in _CONNECTIVES:
                found[formula] = self[formula]
            elif op is t.IF:
                explain(args[0])
                explain(args[1] if self[args[0]] else args[2])
            elif op is t.IMPLIES and self[formula]:
                explain(args[1] if self[args[0]] else args[0])
            elif op in (t.AND, t.OR) and self[formula] == (op is t.OR):
                explain(next(x for x in args if self[x] == (op is t.OR)))
            else:
                for part in args:
                    explain(part)

        for formula in formulas:
            explain(formula)
        return found

    def _worked_out(self, term: Term) -> Any:
        """The value of a term in the model, or None if Z3 was not told of the term."""
        op, args = term.op, term.args
        if op is t.LITERAL:
            return term.value
        if op is t.NOT:
            return not self[args[0]]
        if op in (t.AND, t.OR):
            return (all if op is t.AND else any)(self[x] for x in args)
        if op is t.IMPLIES:
            return not self[args[0]] or self[args[1]]
        if (expression := self._solver.expression(term)) is None:
            return None
        # The C interface, since the objects of Z3's own `eval` cost five times as much.
        context, value = self._model.ctx.ref(), (z3.Ast * 1)()
        z3.Z3_model_eval(context, self._model.model, expression.ast, True, value)
        if term.sort == "Bool":
            return z3.Z3_get_bool_value(context, value[0]) == z3.Z3_L_TRUE
        if term.sort == "Int":
            return int(z3.Z3_get_numeral_string(context, value[0]))
        return z3.Z3_ast_to_string(context, value[0])
