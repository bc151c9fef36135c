"""The blossom method on the de Bruijn graph: a largest balanced set of edges, and its bound."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from orientable.algebra.graphs.code_maps import CodeMap
from orientable.algebra.mirrors import Kind, Mirror, kind_name
from orientable.algebra.symbol_arrays import Array
from orientable.certificates.potential_checks import Cut
from orientable.certificates.potentials import Certificate
from orientable.common.compiling import expect

from ..deadline import Deadline
from .alternating_trees import BARRED, DROPPED, KEPT, UNUSED, Graph
from .blossom_method import SCALE, Blossom, BlossomMethod

BATCH_ARCS = 2**16  # whose cuts are worked out at once
ATTEMPTS = 8  # at an optimum that is connected


class Matching(BlossomMethod):
    """The blossom method on the de Bruijn graph, starting with every `allowed` edge kept.

    The `forced` arcs and their mirrors are never dropped, and then the dual proves nothing.
    A `seed` shuffles the roots, and a `salt` the steps from each word. With `up_to_sign`, a word
    or an arc is one with its negative, and the greater of the two is left out of the graph.
    """

    def __init__(
        self,
        mirror: Mirror,
        n: int,
        *,
        allowed: Array | None = None,
        forced: Sequence[int] = (),
        seed: int = 0,
        salt: int = 0,
        up_to_sign: bool = False,
    ) -> None:
        q, words = mirror.q, mirror.q ** (n - 1)
        if up_to_sign:
            mate, twin = (CodeMap.of_table(mirrors_up_to_sign(mirror, k)) for k in (n, n - 1))
            fold = representatives(q, n - 1)
        else:
            mate, twin = (CodeMap.of_mirror(mirror, k) for k in (n, n - 1))
            fold = UNUSED
        kept = ~mate.is_fixed()
        if allowed is not None:
            kept &= allowed
        state = np.where(kept, np.int8(KEPT), np.int8(BARRED))
        self._forced = np.concatenate([forced, mate.of(list(forced))]).astype(np.int64)
        kept[self._forced], state[self._forced] = True, BARRED
        roots, surplus = _out_of_balance(kept.reshape(words, q), twin)
        del kept
        slack = np.full(mate.size, SCALE, dtype=np.int16)
        super().__init__(
            Graph(q, words, mate, twin, state, slack, salt, fold), roots, surplus, seed
        )
        expect(self._likely_work(n))

    @property
    def kept(self) -> Array:
        kept = np.asarray(self.graph.state == KEPT)
        kept[self._forced] = True
        return kept

    @property
    def has_forced_edges(self) -> bool:
        return len(self._forced) > 0

    def set_surplus(self, words: Array, surplus: int) -> None:
        """Before the first round, take these words to have this surplus, whatever they have."""
        by_root = dict(zip(self.roots.tolist(), self.surplus.tolist(), strict=True))
        by_root.update(dict.fromkeys(words.tolist(), surplus))
        roots = sorted(root for root in by_root if by_root[root] > 0)
        self.roots = np.array(roots, dtype=self.roots.dtype)
        self.surplus = np.array([by_root[root] for root in roots], dtype=self.surplus.dtype)

    def spare_edges(self) -> Array:
        """The dropped edges that are tight. Another optimum keeps one of these."""
        g = self.graph
        arcs = np.flatnonzero((g.state == DROPPED) & (g.slack == 0))
        return np.asarray(arcs[arcs < g.mate.of(arcs)])

    def give_up_optimality(self) -> None:
        """Make every step tight, so that a few rounds balance what is left."""
        self.graph.slack[:] = 0
        self._shrink([])

    def cuts(self) -> list[Cut]:
        """The cut of each blossom, followed by those of the blossoms within it."""
        outermost = level = self.blossoms
        cut_of: dict[Blossom, Cut] = {}
        while level:
            for batch in _batches(level, BATCH_ARCS // self.graph.q):
                self._shrink(batch)
                cut_of.update(zip(batch, self._shrunk_cuts(), strict=True))
            level = [child for blossom in level for child in blossom.children]
        self._shrink(outermost)
        cuts, pending = [], list(outermost)
        while pending:
            blossom = pending.pop()
            pending += blossom.children
            cuts.append(cut_of[blossom])
        return cuts

    def _shrunk_cuts(self) -> Iterator[Cut]:
        """The cuts of the shrunk blossoms, computed all at once since most are tiny.

        Blossom b tags a code c as b * size + c.
        """
        g, view, size = self.graph, self._view, len(self.graph.state)
        words = view.members
        arcs = (words[:, None] * g.q + np.arange(g.q)).ravel()
        arcs = arcs[g.state[arcs] == KEPT]
        owners = view.shrunk_in[arcs // g.q].astype(np.int64)
        is_on_border = owners != view.shrunk_in[self.heads(arcs)]
        kept = (owners * size + np.minimum(arcs, g.mate.of(arcs)))[is_on_border]
        based = np.flatnonzero(view.base >= 0)
        bases = based * size + np.minimum(view.base[based], g.mate.of(view.base[based]))
        odd = np.setxor1d(kept, bases, assume_unique=True)
        names = words[words <= g.twin.of(words)]
        nodes = np.sort(view.shrunk_in[names].astype(np.int64) * size + names)
        borders = size * np.arange(1, len(self.blossoms))
        node_sets = np.split((nodes % size).astype(words.dtype), nodes.searchsorted(borders))
        odd_sets = np.split(odd % size, odd.searchsorted(borders))
        return map(Cut, node_sets, odd_sets, (blossom.weight for blossom in self.blossoms))

    def _likely_work(self, n: int) -> int:
        """Estimate the work of the whole solve, since no one round would call for Numba."""
        vertices = min(self.defects * n**3 // 20, 2 * self.graph.words)  # a fit, within about 2
        growing = repricing = self._work(vertices)
        walking_and_verifying = 5 * len(self.graph.state) // 4
        return growing + repricing + walking_and_verifying


def _out_of_balance(kept: Array, twin: CodeMap) -> tuple[Array, Array]:
    """The roots and their surpluses, where row v of `kept` has the arcs out of the word v."""
    q = kept.shape[1]
    out = np.einsum("va->v", kept, dtype=np.min_scalar_type(q))  # `sum` is slow on short rows
    # The arcs into a word are as many as those out of its twin, so a root's twin lacks an arc.
    may_be_root = twin.is_fixed()
    may_be_root[twin.of(np.flatnonzero(out < q))] = True
    words = np.flatnonzero(may_be_root)
    twins = twin.of(words)
    leaving, entering = out[words].astype(np.int32), out[twins].astype(np.int32)
    surplus = np.where(twins == words, leaving % 2, leaving - entering)
    return words[surplus > 0], surplus[surplus > 0]


def _batches(blossoms: list[Blossom], words: int) -> Iterator[list[Blossom]]:
    """Runs of the blossoms, each of which ends as soon as it holds so many words."""
    first = held = 0
    for last, blossom in enumerate(blossoms):
        held += len(blossom.words)
        if held >= words or last == len(blossoms) - 1:
            yield blossoms[first : last + 1]
            first, held = last + 1, 0


class Balanced(NamedTuple):
    """Arcs that are balanced, but for a trail from `start`. With `mate`, each has its mirror."""

    used: Array
    mate: CodeMap | None
    start: int | None


def optimise(matching: Matching, acyclic: bool, deadline: Deadline) -> None:
    """Improve the matching until it is balanced, or until the time is up."""
    while matching.defects > _loose_ends(acyclic) and not deadline.expired:
        deadline.report(f"solving: {matching.defects:,} words out of balance")
        matching.improve(_loose_ends(acyclic))


def balanced(matching: Matching, acyclic: bool) -> Balanced | None:
    """Cure, at any cost, the defects that are left. Only forced edges can prevent that."""
    matching.give_up_optimality()
    while matching.defects > _loose_ends(acyclic):
        # The last trees of a round are hemmed in by spent ones, and with every step tight they
        # would flood the graph. So a round ends once it has paired a quarter of the roots.
        left = max(_loose_ends(acyclic), matching.defects - 2 * (len(matching.roots) // 8 + 1))
        if not matching.improve(left) and matching.has_forced_edges:
            return None
    start = int(matching.roots[0]) if len(matching.roots) else None
    return Balanced(matching.kept, matching.graph.mate, start)


def certificate_of(matching: Matching, n: int, kind: Kind, acyclic: bool) -> Certificate:
    """The dual as it stands. Its bound is for the checker to work out."""
    return Certificate(
        q=matching.graph.q,
        n=n,
        kind="orientable" if kind == "special" else kind_name(kind),  # the same over Z_2
        involution=kind.involution if isinstance(kind, Mirror) else None,
        acyclic=acyclic,
        bound=0,
        scale=SCALE,
        potentials=matching.potentials.astype(np.int64),
        cuts=tuple(matching.cuts()),
    )


def _loose_ends(acyclic: bool) -> int:
    return 2 if acyclic else 0


def negatives(q: int, n: int) -> Array:
    """For each word of n symbols, in order of code, the code of its negative."""
    symbols = -np.arange(q, dtype=np.int32) % q
    codes = np.zeros(1, dtype=np.int32)
    for _ in range(n):
        codes = np.add.outer(codes * q, symbols).ravel()
    return codes


def representatives(q: int, n: int) -> Array:
    """For each word of n symbols, the lesser of it and its negative, which stands for both."""
    return np.asarray(np.minimum(negatives(q, n), np.arange(q**n, dtype=np.int32)))


def mirrors_up_to_sign(mirror: Mirror, n: int) -> Array:
    """What stands for the mirror of each representative. Any other word is given as its own."""
    standing = representatives(mirror.q, n)
    words = np.arange(len(standing), dtype=np.int32)
    return np.where(standing == words, standing[mirror.codes(n=n)], words)


def binary_words(q: int, n: int) -> Array:
    """In order, the words of n symbols that are their own negatives: those over {0, q/2}."""
    symbols = np.flatnonzero(2 * np.arange(q) % q == 0)
    codes = np.zeros(1, dtype=np.int64)
    for _ in range(n):
        codes = np.add.outer(codes * q, symbols).ravel()
    return codes
