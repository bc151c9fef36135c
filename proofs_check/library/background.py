"""The lemmas that the search calls on without being told to."""

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.definitions import no_repeat
from ..logic.notions import family_of
from ..logic.sequences import Periodic
from ..logic.values import Integer
from ..proving.facts import Background
from ..proving.lemmas import lemmas_with
from .arithmetic import one_is_unit
from .periods import fixes_next, period_divides, window_fixes_all, window_fixes_next


class Library(Background):
    def premises(self) -> list[Proved]:
        return [one_is_unit.proved]

    def restated(self, atom: Term, positive: bool) -> tuple[Proved, Term] | None:
        """No window repeats just when each fixes the next symbol, and so all of them."""
        if family_of(atom.op) is not no_repeat:
            return None
        s, n = Periodic(atom.args[0]), Integer(atom.args[1])
        cited = (window_fixes_all if positive else window_fixes_next).at(s, n)
        return cited.proved, normal((cited if positive else fixes_next(s, n)).term)

    def about(self, term: Term, terms: list[Term]) -> list[Proved]:
        if term.op is not t.PERIOD:
            return []
        periods = [x for x in terms if x.op is t.PERIOD]
        reduced = [x.args[0] for x in terms if x.op is t.REMAINDER and x.args[1] is term]
        s = Periodic(term.args[0])
        return [period_divides.at(s, Integer(d)).proved for d in periods + reduced]


LIBRARY = Library()
lemma = lemmas_with(LIBRARY)
