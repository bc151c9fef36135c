"""The definitions, written out on lists and tuples. Nothing here uses the package."""

from fractions import Fraction
from itertools import chain, product


def windows(s, n, acyclic=False):
    count = len(s) - n + 1 if acyclic else len(s)
    return [tuple(s[(i + k) % len(s)] for k in range(n)) for i in range(count)]


def images(w, q, kind):
    reverse = tuple(reversed(w))
    negated = tuple(-a % q for a in reverse)
    return {
        "window": [],
        "orientable": [reverse],
        "negative": [negated],
        "special": [reverse, negated],
        "complement": [tuple(q - 1 - a for a in reverse)],
    }[kind]


def first_bad_window(s, q, n, kind, acyclic=False):
    seen = set()
    for j, w in enumerate(windows(s, n, acyclic)):
        if w in seen or any(x == w or x in seen for x in images(w, q, kind)):
            return j
        seen.add(w)
    return None


def valid(s, q, n, kind="orientable", acyclic=False):
    return first_bad_window(list(s), q, n, kind, acyclic) is None


def disjoint(s, t, q, n, kind, acyclic=False):
    ours = set(windows(s, n, acyclic))
    return not any(x in ours for w in windows(t, n, acyclic) for x in [w, *images(w, q, kind)])


def rotations(s):
    return [tuple(s[k:]) + tuple(s[:k]) for k in range(len(s))]


def least_period(s):
    return next(k for k in range(1, len(s) + 1) if list(s[k:]) + list(s[:k]) == list(s))


def image(t, q, sign, beta=1, acyclic=False):
    return [beta * (b + sign * a) % q for a, b in windows(t, 2, acyclic)]


def lifts(s, q, sign, beta=1):
    """Each periodic t with image s, written once, by trying every next symbol. beta is a unit."""
    found = []
    for first in range(q):
        t = [first]
        for i in range(2 * q * len(s) - 1):
            t += [b for b in range(q) if beta * (b + sign * t[-1]) % q == s[i % len(s)]]
        found.append(tuple(t[: least_period(t)]))
    return found


def words(q, n):
    return list(product(range(q), repeat=n))


def all_rings(q, n, kind):
    """Every valid ring, as its least rotation, by extending walks."""
    found = []

    def extend(path, banned):
        if path[-1][1:] == path[0][:-1]:
            found.append(tuple(w[0] for w in path))
        for w in ((*path[-1][1:], a) for a in range(q)):
            if w > path[0] and w not in banned and w not in images(w, q, kind):
                extend([*path, w], banned | {w, *images(w, q, kind)})

    for w in words(q, n):
        if w not in images(w, q, kind):
            extend([w], {w, *images(w, q, kind)})
    return found


def most_windows(q, n, kind):
    """The number of windows of a longest acyclic sequence."""

    def longest(w, banned):
        if w in banned or w in images(w, q, kind):
            return 0
        banned = banned | {w, *images(w, q, kind)}
        return 1 + max(longest((*w[1:], a), banned) for a in range(q))

    return max(longest(w, set()) for w in words(q, n))


def linear_image(t, q, c, acyclic=False):
    return [sum(a * b for a, b in zip(c, w, strict=True)) % q for w in windows(t, len(c), acyclic)]


def lifts_by(s, q, d, rule):
    """Each periodic t with image s, written once, by trying every start and every next symbol."""
    found, m = [], least_period(s)
    for start in words(q, d):
        t = list(start)
        while len(t) == d or (len(t) - d) % m or tuple(t[len(t) - d :]) != start:
            i = len(t) - d
            t += [a for a in range(q) if rule((*t[i:], a)) == s[i % m]]
        found.append(tuple(t[: len(t) - d]))
    return found


def linear_lifts(s, q, c):
    return lifts_by(s, q, len(c) - 1, lambda word: linear_image(word, q, c, True)[0])


def all_tapes(q, n, kind):
    """Every valid acyclic sequence."""
    found = [w for w in words(q, n) if valid(w, q, n, kind, True)]
    for tape in found:  # which grows
        found += [(*tape, a) for a in range(q) if valid((*tape, a), q, n, kind, True)]
    return found


def meets(s, q, kind, acyclic, max_run=None, avoid=(), containing=(), weight=None):
    def holds(w):
        present = windows(s, len(w), acyclic)
        return any(x in present for x in [tuple(w), *images(w, q, kind)])

    runs = [(a,) * (max_run + 1) for a in range(q)] if max_run else []
    has_weight = weight is None or sum(s) % q == weight
    return has_weight and all(map(holds, containing)) and not any(map(holds, [*avoid, *runs]))


def pseudoweight(u, q):
    return sum(a or Fraction(q, 2) for a in u)


def necklace(u):
    return min(rotations(u), default=())


def degrees(words):
    """For each vertex that an edge meets, its numbers of edges in and out."""
    vertices = {v for u in words for v in (u[:-1], u[1:])}
    return {v: (sum(u[1:] == v for u in words), sum(u[:-1] == v for u in words)) for v in vertices}


def is_balanced(words):
    return all(into == out_of for into, out_of in degrees(words).values())


def components(words):
    """The classes of the words under sharing a vertex, each sorted, in order."""
    pieces = []
    for u in words:
        touching = [p for p in pieces if any({u[:-1], u[1:]} & {v[:-1], v[1:]} for v in p)]
        pieces = [p for p in pieces if p not in touching] + [[u, *chain(*touching)]]
    return sorted(map(sorted, pieces))


def euler_circuits(words):
    """The first symbols of each closed walk that starts with the least word and takes all once."""

    def completions(walk, left):
        if not left and walk[-1][1:] == walk[0][:-1]:
            yield tuple(u[0] for u in walk)
        for u in left:
            if u[:-1] == walk[-1][1:]:
                yield from completions([*walk, u], left - {u})

    return set(completions([min(words)], set(words) - {min(words)})) if words else set()
