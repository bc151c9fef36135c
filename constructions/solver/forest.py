"""The kernel of the blossom method: growing trees of tight steps until two of them meet.

A *step* is an arc seen as a change: a kept arc is passed forwards, to drop it, and a dropped
arc backwards, to keep it. A *vertex* is a word, or one of the two sides of a shrunk blossom:
the outer side is entered by its base step and left by any other, and the inner side is its
twin. A path must not use both a step and its mate. When a step joins a tree to the twins of its
own vertices, those twins become reachable, and the whole closes into a *bud*.
"""

from typing import NamedTuple

import numpy as np

from ...algebra.symbols import Array
from ..code_maps import CodeMap

KEPT, DROPPED, BARRED = 1, 0, -1


class Graph(NamedTuple):
    q: int
    words: int
    mate: CodeMap  # the mirror of each arc
    twin: CodeMap  # the mirror of each word
    fold: Array  # the word that stands for each word; empty if each stands for itself
    state: Array
    slack: Array  # what a step costs beyond the dual's price; it is tight at 0
    salt: int  # if not 0, each word tries its steps in an order of its own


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


def grow(
    g: Graph, view: View, f: Forest, roots: Array, supply: Array, wanted: int, target: int
) -> tuple[int, list[int], list[int]]:
    """Search from the `roots`, for `wanted` disjoint paths between them or one to `target`.

    Returns how many vertices were reached, the steps of the paths in no order, and their roots.
    """
    words, q = g.words, g.q
    steps, ends = [0][:0], [0][:0]  # typed, for Numba
    spent = np.zeros(len(roots), dtype=np.bool_)
    size = 0
    for k in range(len(roots)):
        size = _label(f, roots[k], k, -1, size)
    head = bridges = 0
    while head < size and len(ends) < 2 * wanted and (target < 0 or f.tree[target] < 0):
        u = f.queue[head]
        head += 1
        tree, first, last = f.tree[u], 0, 1
        if u >= words:
            b = (u - words) // 2
            first, last = view.offsets[b], view.offsets[b + 1]
        for slot in range(first * 2 * q, last * 2 * q):
            if spent[tree]:
                break
            word = u if u < words else view.members[slot // (2 * q)]
            a = slot if u < words else slot % (2 * q)
            if g.salt:
                a = _shuffled(a, word, g.salt, 2 * q)
            # The arcs into a word are the mates of those out of its twin, which lie together.
            arc = word * q + a if a < q else _image(g.twin, word) * q + a - q
            if g.slack[arc] or g.state[arc] != (KEPT if a < q else DROPPED):
                continue
            e = arc if a < q else _image(g.mate, arc)
            there = _end(g, e)
            if (len(view.hidden) and view.hidden[there]) or f.step[_twin(g, u)] == _image(
                g.mate, e
            ):
                continue
            if u >= words and (
                view.shrunk_in[there] == view.shrunk_in[word] or _depart(g, view, e) != u
            ):
                continue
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
                steps.append(int(e))
                ends.append(int(tree))
                ends.append(int(other))
                _trace(g, view, f, u, steps)
                _trace(g, view, f, back, steps)
            else:
                size = _close(g, view, f, back, tip, e, size)
                size = _close(g, view, f, u, tip, _image(g.mate, e), size)
    if target >= 0:
        if f.tree[target] < 0:
            raise RuntimeError("a fault in orientable: a blossom has no path to its exit")
        _trace(g, view, f, target, steps)
    for k in range(size):
        f.bud[f.queue[k]] = _find(f, f.queue[k])
    return size, steps, ends


def _trace(g: Graph, view: View, f: Forest, vertex: int, steps: list[int]) -> None:
    """Add the steps of the path from its root to `vertex`, each as itself or as its mate."""
    pending = [(-1, int(vertex))]
    while pending:
        start, x = pending.pop()
        while x != start and f.step[x] != -1:
            e = f.step[x]
            if e < 0:  # beyond its bridge, the path mirrors that from x's twin to the far end
                e = -2 - e
                pending.append((int(_twin(g, x)), int(_twin(g, _arrive(g, view, e)))))
            steps.append(int(e))
            x = _depart(g, view, e)


def reprice(g: Graph, moved: Array, rates: Array, blossom: Array) -> None:
    """A step's slack moves by the rate of its start and that of its end's twin.

    The latter is the start of its mate. So each word that has `moved` adds its rate to the steps
    that start there, and to their mates. A step within a blossom keeps its slack.
    """
    for k in range(len(moved)):
        word = moved[k]
        twin, own = _image(g.twin, word), blossom[word]
        for a in range(2 * g.q):
            arc = word * g.q + a if a < g.q else twin * g.q + a - g.q
            if g.state[arc] != (KEPT if a < g.q else DROPPED):
                continue
            if own < 0 or blossom[_folded(g, arc % g.words)] != own:
                g.slack[arc] += rates[k]
                g.slack[_image(g.mate, arc)] += rates[k]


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


def _end(g: Graph, e: int) -> int:
    return _folded(g, e % g.words) if g.state[e] == KEPT else e // g.q


def _folded(g: Graph, word: int) -> int:
    return int(g.fold[word]) if len(g.fold) else word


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
