"""The inner loop of the blossom method, which grows trees of tight steps until two of them meet.

A *step* is an arc seen as a change: a kept arc is passed forwards, to drop it, and a dropped
arc backwards, to keep it. A *vertex* is a word, or one of the two sides of a shrunk blossom:
the outer side is entered by its base step and left by any other, and the inner side is its
twin. A path must not use both a step and its mate. When a step joins a tree to the twins of its
own vertices, those twins become reachable, and the whole closes into a *bud*.
"""

from typing import NamedTuple

import numpy as np

from orientable.algebra.graphs.code_maps import CodeMap
from orientable.algebra.symbol_arrays import Array
from orientable.common.prefetching import prefetch

KEPT, DROPPED, BARRED = 1, 0, -1

# A search's time is that of its cache misses, so it asks for memory some vertices ahead.
AHEAD = 8
CACHED = 2**18  # a graph of so few words needs none of that

UNUSED = np.empty(0, dtype=np.int32)


class Graph(NamedTuple):
    """A graph with a mirror, and the state and the slack of each arc.

    It is the de Bruijn graph, unless `first`, `tail` and `head` list the arcs of another. The
    vertices of that graph are called words too.
    """

    q: int  # the number of arcs out of a word; in a listed graph, the average
    words: int
    mate: CodeMap  # the mirror of each arc
    twin: CodeMap  # the mirror of each word
    state: Array
    slack: Array  # what a step costs beyond the dual's price; it is tight at 0
    salt: int = 0  # if not 0, each word tries its steps in an order of its own
    fold: Array = UNUSED  # the word that stands for each word, if not itself
    first: Array = UNUSED  # the arcs out of the word v are those from first[v] to first[v + 1] - 1
    tail: Array = UNUSED
    head: Array = UNUSED


class View(NamedTuple):
    """The blossoms that are shrunk. Blossom b has the vertices words + 2b and words + 2b + 1."""

    hidden: Array  # words that the search must not enter; empty if there are none
    shrunk_in: Array  # each word's blossom, or -1
    base: Array  # each blossom's base step, or -1 if it holds a root
    members: Array  # the words of blossom b are members[offsets[b]:offsets[b + 1]]
    offsets: Array


class Forest(NamedTuple):
    """Labels on the vertices."""

    tree: Array  # the index of the root that reached it, or -1
    step: Array  # the step that reached it, -1 at a root, or -2 - e for the bridge e
    bud: Array  # union-find, towards the tip of its bud
    mark: Array
    queue: Array  # the vertices reached, in order


class Trees(NamedTuple):
    """One tree for each root, and the paths between them."""

    roots: Array
    supply: Array  # how many ends of paths each root can take
    spent: Array  # whether the tree is on a path, and so grows no more
    meetings: Array  # a row for each path: the step that completes it, and the two vertices beyond

    @classmethod
    def planted(cls, roots: Array, supply: Array) -> "Trees":
        count = len(roots)
        return cls(roots, supply, np.zeros(count, dtype=bool), np.empty((count, 3), dtype=np.int32))


def grow(
    g: Graph, view: View, f: Forest, trees: Trees, wanted: int, target: int
) -> tuple[int, int]:
    """Search from the roots, for `wanted` disjoint paths between them or one to `target`.

    Returns how many vertices were reached, and how many rows of `meetings` are filled.
    """
    words = g.words
    is_worth_prefetching = words > CACHED and not len(g.first)
    roots, supply, spent, meetings = trees
    size = 0
    for k in range(len(roots)):
        size = _label(f, roots[k], k, -1, size)
    head = bridges = paths = 0
    while head < size and paths < wanted and (target < 0 or f.tree[target] < 0):
        u = f.queue[head]
        head += 1
        if is_worth_prefetching and head + 2 * AHEAD < size:
            _prefetch_arcs(g, f, f.queue[head + 2 * AHEAD])
            _prefetch_ends(g, view, f, f.queue[head + AHEAD])
        tree, first, last = f.tree[u], 0, 1
        if spent[tree]:
            continue
        if u >= words:
            b = (u - words) // 2
            first, last = view.offsets[b], view.offsets[b + 1]
        step_to_twin = f.step[_twin(g, u)]
        for member in range(first, last):
            word = u if u < words else view.members[member]
            # The arcs into a word are the mates of those out of its twin, which lie together.
            first_out, arcs_out = _arcs_from(g, word)
            first_in, arcs_in = _arcs_from(g, _image(g.twin, word))
            for slot in range(arcs_out + arcs_in):
                if spent[tree]:
                    break
                a = _shuffled(slot, word, g.salt, arcs_out + arcs_in) if g.salt else slot
                arc = first_out + a if a < arcs_out else first_in + a - arcs_out
                if g.slack[arc] or g.state[arc] != (KEPT if a < arcs_out else DROPPED):
                    continue
                e, e_mate = arc, _image(g.mate, arc)
                there = _head(g, arc)
                back = _image(g.twin, there)
                owner = view.shrunk_in[there]  # which is that of its twin too
                if a >= arcs_out:
                    e, e_mate, there, back = e_mate, e, back, there
                if e_mate == step_to_twin or (len(view.hidden) and view.hidden[there]):
                    continue
                if u >= words and (owner == view.shrunk_in[word] or _depart(g, view, e) != u):
                    continue
                v = there
                if owner >= 0:
                    v = _arrive(g, view, e)
                    back = _twin(g, v)
                other = f.tree[back]
                if other < 0:
                    if f.tree[v] < 0:
                        size = _label(f, v, tree, e, size)
                    continue
                if spent[other] or (other == tree and _find(f, u) == _find(f, back)):
                    continue
                tip = -1
                if other == tree:
                    bridges += 1
                    tip = _common_tip(g, view, f, u, back, bridges)
                if other != tree or (tip == roots[tree] and supply[tree] > 1):
                    spent[tree] = spent[other] = True
                    meetings[paths, 0], meetings[paths, 1], meetings[paths, 2] = e, u, back
                    paths += 1
                else:
                    size = _close(g, view, f, back, tip, e, size)
                    size = _close(g, view, f, u, tip, e_mate, size)
    if paths == 0 and bridges > 0:  # the dual will move, and asks for the tip of each bud
        for k in range(size):
            f.bud[f.queue[k]] = _find(f, f.queue[k])
    return size, paths


def trace(g: Graph, view: View, f: Forest, vertices: Array) -> list[int]:
    """The steps of the paths from their roots to the `vertices`, each as itself or as its mate."""
    steps = [0][:0]  # typed, for Numba
    pending = [(-1, int(vertex)) for vertex in vertices]
    while pending:
        start, x = pending.pop()
        while x != start and f.step[x] != -1:
            e = f.step[x]
            if e < 0:  # beyond its bridge, the path mirrors that from x's twin to the far end
                e = -2 - e
                pending.append((int(_twin(g, x)), int(_twin(g, _arrive(g, view, e)))))
            steps.append(int(e))
            x = _depart(g, view, e)
    return steps


def reprice(g: Graph, moved: Array, rates: Array, blossom: Array) -> None:
    """A step's slack moves by the rate of its start and that of its end's twin.

    The latter is the start of its mate. So each word that has `moved` adds its rate to the steps
    that start there, and to their mates. A step within a blossom keeps its slack.
    """
    is_worth_prefetching = g.words > CACHED and not len(g.first)
    for k in range(len(moved)):
        if is_worth_prefetching and k + AHEAD < len(moved):
            _prefetch_prices(g, blossom, moved[k + AHEAD])
        word = moved[k]
        own = blossom[word]
        first_out, arcs_out = _arcs_from(g, word)
        first_in, arcs_in = _arcs_from(g, _image(g.twin, word))
        for a in range(arcs_out + arcs_in):
            arc = first_out + a if a < arcs_out else first_in + a - arcs_out
            if g.state[arc] != (KEPT if a < arcs_out else DROPPED):
                continue
            if own < 0 or blossom[_head(g, arc)] != own:
                g.slack[arc] += rates[k]
                g.slack[_image(g.mate, arc)] += rates[k]


def _prefetch_prices(g: Graph, blossom: Array, word: int) -> None:
    """What `reprice` will want at this word, where most of the arcs are kept."""
    prefetch(blossom, word)
    prefetch(g.slack, word * g.q)
    prefetch(g.state, word * g.q)
    prefetch(g.state, _image(g.twin, word) * g.q)
    for a in range(g.q):
        prefetch(g.slack, _image(g.mate, word * g.q + a))


def _prefetch_arcs(g: Graph, f: Forest, vertex: int) -> None:
    """What tells `grow` which steps from this vertex are tight."""
    if vertex < g.words:
        twin = _image(g.twin, vertex)
        prefetch(f.tree, vertex)
        prefetch(f.tree, twin)
        for first_arc in (vertex * g.q, twin * g.q):
            prefetch(g.state, first_arc)
            prefetch(g.slack, first_arc)


def _prefetch_ends(g: Graph, view: View, f: Forest, vertex: int) -> None:
    """The labels at the ends of the tight steps from this vertex."""
    if vertex < g.words:
        twin = _image(g.twin, vertex)
        for a in range(2 * g.q):
            arc = vertex * g.q + a if a < g.q else twin * g.q + a - g.q
            if g.slack[arc] == 0 and g.state[arc] == (KEPT if a < g.q else DROPPED):
                head = _head(g, arc)
                prefetch(view.shrunk_in, head)
                prefetch(f.tree, head)
                prefetch(f.tree, _image(g.twin, head))


def _shuffled(a: int, word: int, salt: int, count: int) -> int:
    """A rotation of 0, ..., count - 1, perhaps reflected, that is a hash of the word."""
    mixed = ((int(word) + 1) * salt + salt * salt // 8) % 2147483647
    mixed = mixed * mixed % 2147483647
    return int((mixed // 2 + (a if mixed % 2 else count - a)) % count)


def _label(f: Forest, vertex: int, tree: int, step: int, size: int) -> int:
    f.tree[vertex], f.step[vertex], f.bud[vertex], f.mark[vertex] = tree, step, vertex, 0
    f.queue[size] = vertex
    return size + 1


def _image(mirror: CodeMap, code: int) -> int:
    width = len(mirror.low)
    return int(mirror.high[code // width] + mirror.low[code % width])


def _arcs_from(g: Graph, word: int) -> tuple[int, int]:
    """The first arc out of the word, and the number of them."""
    if len(g.first):
        return int(g.first[word]), int(g.first[word + 1] - g.first[word])
    return word * g.q, g.q


def _head(g: Graph, arc: int) -> int:
    if len(g.head):
        return int(g.head[arc])
    return int(g.fold[arc % g.words]) if len(g.fold) else arc % g.words


def _end(g: Graph, e: int) -> int:
    if g.state[e] == KEPT:
        return _head(g, e)
    return int(g.tail[e]) if len(g.tail) else e // g.q


def _twin(g: Graph, vertex: int) -> int:
    return _image(g.twin, vertex) if vertex < g.words else g.words + ((vertex - g.words) ^ 1)


def _arrive(g: Graph, view: View, e: int) -> int:
    word = _end(g, e)
    b = view.shrunk_in[word]
    return word if b < 0 else int(g.words + 2 * b + (e != view.base[b]))


def _depart(g: Graph, view: View, e: int) -> int:
    return _twin(g, _arrive(g, view, _image(g.mate, e)))


def _find(f: Forest, vertex: int) -> int:
    while f.bud[vertex] != vertex:
        f.bud[vertex] = f.bud[f.bud[vertex]]
        vertex = f.bud[vertex]
    return vertex


def _above(g: Graph, view: View, f: Forest, tip: int) -> int:
    return -1 if f.step[tip] == -1 else _find(f, _depart(g, view, f.step[tip]))


def _common_tip(g: Graph, view: View, f: Forest, x: int, y: int, stamp: int) -> int:
    """Climb from both in turn, so that the cost is that of the bud which will form."""
    x, y = _find(f, x), _find(f, y)
    while x < 0 or f.mark[x] != stamp:
        if x >= 0:
            f.mark[x] = stamp
            x = _above(g, view, f, x)
        x, y = y, x
    return x


def _close(g: Graph, view: View, f: Forest, x: int, tip: int, bridge: int, size: int) -> int:
    """Put the path from x up to the tip in the bud. Its twins are reached across the bridge."""
    x = _find(f, x)
    while True:
        twin = _twin(g, x)
        if f.tree[twin] < 0:
            size = _label(f, twin, f.tree[x], -2 - bridge, size)
            f.bud[twin] = tip
        if x == tip:
            return size
        f.bud[x] = tip
        x = _above(g, view, f, x)
