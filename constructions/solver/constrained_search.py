"""Finding sequences that meet side conditions, or that are drawn at random from a seed.

What is avoided removes edges, so the blossom method still gives the bound, and nearly always
meets it. Contained words, the weight and avoided words longer than n are left out of the bound.
They are met by forcing edges, cutting out subcircuits and switching; or else, on a small graph, by
backtracking or an integer program. Every search has a budget in steps.

An `ImpossibleError` names only its proof.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import cast

import numpy as np

from orientable.algebra.graphs.euler_circuits import walks_with_chains
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.certificates.potentials import MAX_WORDS
from orientable.common.errors import ImpossibleError, NotFoundError
from orientable.common.limits import require_few_words

from ..construction import Bound, Construction
from ..deadline import Deadline
from ..request import Request
from ..searches.backtracking import Backtracking
from ..searches.forbidden_word_removal import ForbiddenWordRemover
from ..searches.shortening import Shortener
from .arc_constraints import ArcConstraints
from .de_bruijn_matching import Balanced, Matching, balanced, certificate_of, optimise
from .integer_programs import ConstrainedProgram

BACKTRACKING_WORDS, BACKTRACKING_STEPS = 2**8, 300_000
PROGRAM_WORDS = 2**10

_BY_BLOSSOMS = "balance the allowed edges by the blossom method, and walk them", "Euler's theorem"
_BY_CUTTING = "balance the allowed edges, walk them, and cut the walk if need be", "fewer windows"
_BY_BACKTRACKING = "search by backtracking", "verified"
_BY_PROGRAM = "solve an integer program, and walk its arcs", "verified"


class ConstrainedSearch:
    """All the searches at one order. Making it solves the relaxation, which gives the `bound`."""

    def __init__(self, request: Request, deadline: Deadline) -> None:
        q, n, kind, acyclic = request.q, request.n, request.kind, request.acyclic
        require_few_words(q, n, MAX_WORDS, ", beyond which conditions and seeds are not supported")
        conditions = request.conditions
        self.request, self.deadline, self.conditions = request, deadline, conditions
        self.q, self.n, self.acyclic, self.mirror = q, n, acyclic, request.mirror
        self.constraints = ArcConstraints(conditions, self.mirror, n, acyclic)
        self.shortener = Shortener(conditions, self.mirror, n, request.seed_for("cuts"))
        self.word_remover = ForbiddenWordRemover(request, self.constraints.mate, deadline)
        self._overhang = request.overhang
        matching = self._matching(0, self.constraints.allowed, [])
        optimise(matching, acyclic, deadline)
        certificate = replace(
            certificate_of(matching, n, kind, acyclic),
            max_run=conditions.max_run,
            avoid=tuple(tuple(word) for word in conditions.avoid),
            alphabet=conditions.alphabet if conditions.avoid else None,
        )
        self._spare = matching.spare_edges()
        self._relaxed = cast(Balanced, balanced(matching, acyclic))
        del matching  # its labels are most of the memory
        deadline.report("checking the certificate")
        self.bound = Bound.certified(certificate)
        if self.bound.value <= self._overhang:
            raise ImpossibleError("a certificate: there is none of any size")
        self._require_room(len(self.constraints.forced) + self._overhang)

    def longest(self) -> Construction:
        """The longest sequence found by matching, then backtracking, then an integer program."""
        if self.constraints.whole_ring:
            return self._only_ring(self.constraints.whole_ring)
        best = self._longest_by_matching()
        best = best and self._varied(best)
        how = _BY_BLOSSOMS if self._is_optimal(best) else _BY_CUTTING
        if self._is_worth_trying(best, BACKTRACKING_WORDS if best else MAX_WORDS):
            search = _backtracking(self.request, self.deadline)
            if longer := search.longest(self._windows(best)):
                best, how = longer, _BY_BACKTRACKING
            if search.is_complete:
                if best is None:
                    raise ImpossibleError("exhaustive search")
                return self._made(best, (how[0], "an exhaustive search finds none longer"))
        if self._is_worth_trying(best, PROGRAM_WORDS):
            for walk in self._walks_by_program(self._windows(best) + 1, len(self.constraints.mate)):
                if len(found := self._longest_in(walk) or ()) > len(best or ()):
                    best, how = cast(Ring | Word, found), _BY_PROGRAM
        if best is None:
            raise NotFoundError
        return self._made(best, how)

    def of_size(self, size: int) -> Construction:
        """A sequence of so many symbols."""
        self._require_room(size)
        windows = size - self._overhang
        if self.constraints.whole_ring and len(self.constraints.whole_ring) == size:
            return self._only_ring(self.constraints.whole_ring)
        if self.constraints.whole_ring or windows < len(self.constraints.forced):
            raise ImpossibleError(
                f"inspection: the words to be contained fix {len(self.constraints.forced)} windows"
                + (", and the whole sequence" if self.constraints.whole_ring else "")
            )
        if found := self._cut_to(size):
            return self._made(self._varied(found), _BY_CUTTING)
        if found := _backtracked(size, self.request, self.deadline):
            return self._made(found, _BY_BACKTRACKING)
        if self._is_worth_trying(None, PROGRAM_WORDS):
            for walk in self._walks_by_program(windows, windows):
                if (found := self._longest_in(walk)) and len(found) == size:
                    return self._made(found, _BY_PROGRAM)
        raise NotFoundError

    def _require_room(self, size: int) -> None:
        if size > self.bound.value:
            unit = " symbols" if self.acyclic else ""
            raise ImpossibleError(f"a certificate, which allows at most {self.bound.value}{unit}")

    def _only_ring(self, ring: Ring) -> Construction:
        """The sequence that the contained words close into, if it or its mirror will do."""
        for candidate in (ring, self.mirror(ring)):
            if not self.conditions.breach(candidate, self.mirror):
                return self._made(candidate, ("close up the contained words", "there is no other"))
        reason, spelled = self.conditions.breach(ring, self.mirror), self.conditions.spell(ring)
        raise ImpossibleError(
            f"inspection: the words to be contained close into {spelled}, and {reason}"
        )

    def _longest_by_matching(self) -> Ring | Word | None:
        """The longest sequence that meets the conditions, from walks of several balanced sets."""
        best: Ring | Word | None = None
        for attempt, edges in enumerate(self._edge_sets()):
            for tour in range(4 if self.conditions else 1):
                if np.count_nonzero(edges.used) // 2 <= self._windows(best):
                    break  # no walk of these edges is longer
                for walk in self._walks(edges, attempt, tour):
                    if len(walk) + self._overhang > len(best or ()):
                        found = self._longest_in(walk)
                        best = found if len(found or ()) > len(best or ()) else best
                if self._is_optimal(best) or (best and self.deadline.expired):
                    return best
        return best

    def _cut_to(self, size: int) -> Ring | Word | None:
        """A sequence of `size` symbols that is cut from a walk of a balanced set, or None."""
        rings_tried = 0
        for attempt, edges in enumerate(self._edge_sets()):

            def tour(k: int, edges: Balanced = edges, attempt: int = attempt) -> Ring | Word:
                return max(self._walks(edges, attempt, k), key=len)

            if not edges.used.any():
                continue
            if self.acyclic:
                if found := self.shortener.stretch_in(tour(0), range(size, size + 1)):
                    return found
            elif len(whole := tour(0)) >= size and self._has_the_right_words(whole):
                ring = self.shortener.ring_of_period(
                    size, lambda k: cast(Ring, tour(k)), self.deadline
                )
                rings_tried += 1
                if ring or rings_tried == 2:
                    return ring
        return None

    def _longest_in(self, walk: Ring | Word) -> Ring | Word | None:
        if isinstance(walk, Ring) and not self.acyclic:
            return self.shortener.longest_ring_in(walk)
        most = len(walk) + (self._overhang if isinstance(walk, Ring) else 0)
        return self.shortener.stretch_in(walk, range(most, most - 4 * self.q, -1))

    def _edge_sets(self) -> Iterator[Balanced]:
        """Balanced sets with the chains in them. Later ones force and bar more, at random."""
        constraints, conditions = self.constraints, self.conditions
        if not constraints.chains:
            yield self._relaxed
        lacking = [
            w
            for w in constraints.short_words
            if not self._relaxed.used[constraints.arcs_with(w)].any()
        ]
        most = 64 if any(len(word) > self.n for word in conditions.avoid) else 32
        attempts = max(3, min(most, 2**22 // len(constraints.mate)))
        for attempt in range(1, attempts + 1):
            if attempt > 1 and self.deadline.expired:
                return
            random = np.random.RandomState(self.request.seed_for("edges", attempt))
            wanted = constraints.short_words if attempt % 2 == 0 else lacking
            chosen = [int(random.choice(constraints.arcs_with(word))) for word in wanted]
            barred = self.word_remover.arcs_to_bar(against_all=attempt == attempts)
            if conditions.weight is not None and attempt > attempts // 2:
                barred += random.randint(len(constraints.mate), size=attempt % 3).tolist()
            allowed = constraints.allowed.copy()
            allowed[barred] = allowed[constraints.mate[barred]] = False
            if edges := self._with_forced(constraints.forced + chosen, allowed, attempt):
                yield edges

    def _with_forced(self, forced: list[int], allowed: Array, attempt: int) -> Balanced | None:
        """A balanced set of allowed edges that holds the forced ones, or None."""
        # If the forced edges cannot be balanced, the dual would never stop moving.
        if forced and not balanced(self._matching(attempt, allowed, forced), self.acyclic):
            return None
        matching = self._matching(attempt, allowed, forced)
        optimise(matching, self.acyclic, self.deadline)
        return balanced(matching, self.acyclic)

    def _varied(self, best: Ring | Word) -> Ring | Word:
        """Another optimum, perhaps. Shuffling the solver misses some, but each has a spare edge."""
        if self.request.seed is None or not self._is_optimal(best):
            return best
        random = np.random.RandomState(self.request.seed_for("variation"))
        most = min(8, 2**20 // len(self.constraints.mate))
        forced = self.constraints.forced
        for arc in random.permutation(self._spare)[: random.randint(most + 1)].tolist():
            if self.deadline.expired:
                break
            edges = self._with_forced([*forced, arc], self.constraints.allowed, arc)
            for walk in islice(self._walks(edges, "variation"), 1) if edges else ():
                if (found := self._longest_in(walk)) and self._is_optimal(found):
                    best, forced = found, [*forced, arc]
        return best

    def _matching(self, attempt: int, allowed: Array, forced: list[int]) -> Matching:
        seed = (
            self.request.seed_for("matching", attempt)
            if attempt or self.request.seed is not None
            else 0
        )
        return Matching(self.mirror, self.n, allowed=allowed, forced=forced, seed=seed, salt=seed)

    def _walks(self, edges: Balanced, *purpose: object) -> Iterator[Ring | Word]:
        chains = self.constraints.chains
        chains = [*chains, *(self.constraints.mate[chain[::-1]] for chain in chains)]
        seed = self.request.seed_for("tour", *purpose)
        walks = walks_with_chains(*edges, chains, q=self.q, n=self.n, seed=seed)
        return (part for walk in walks for part in self.word_remover.mended(walk))

    def _walks_by_program(self, least: int, most: int) -> Iterator[Ring | Word]:
        self.deadline.report("solving an integer program")
        program = ConstrainedProgram(
            self.constraints, least, most, self.request.seed_for("program")
        )
        for edges in program.solutions(rounds=12, nodes=200, deadline=self.deadline):
            for tour in range(4 * self.q if self.conditions.weight is not None else 4):
                yield from self._walks(edges, "program", tour)

    def _has_the_right_words(self, walk: Ring | Word) -> bool:
        return not replace(self.conditions, weight=None).breach(walk, self.mirror)

    def _windows(self, sequence: Ring | Word | None) -> int:
        return len(sequence) - self._overhang if sequence else 0

    def _is_optimal(self, sequence: Ring | Word | None) -> bool:
        return len(sequence or ()) == self.bound.value

    def _is_worth_trying(self, best: Ring | Word | None, most_words: int) -> bool:
        is_small = self.q**self.n <= most_words
        return is_small and not self._is_optimal(best) and not self.deadline.expired

    def _made(self, sequence: Ring | Word, how: tuple[str, str]) -> Construction:
        return self.request.met_by(sequence, how, self.bound)


def by_backtracking(size: int, request: Request, deadline: Deadline) -> Construction:
    """A sequence of so many symbols, at any order."""
    if found := _backtracked(size, request, deadline):
        return request.met_by(found, _BY_BACKTRACKING)
    raise NotFoundError


def _backtracked(size: int, request: Request, deadline: Deadline) -> Ring | Word | None:
    """A sequence of `size` symbols by backtracking, or None if the steps or the time run out."""
    if deadline.expired:
        return None
    search = _backtracking(request, deadline)
    found = search.with_windows(size - request.overhang)
    if found is None and search.is_complete:
        raise ImpossibleError("exhaustive search")
    return found


def _backtracking(request: Request, deadline: Deadline) -> Backtracking:
    deadline.report(f"backtracking at order {request.n}")
    return Backtracking(request, BACKTRACKING_STEPS // (1 + request.n // 32), deadline)
