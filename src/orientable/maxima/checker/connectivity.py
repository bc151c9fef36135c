"""Checking that a balanced set of edges, given by patterns, is connected for every q.

To repeat a word's last symbol lengthens its final run. So each word leads to a *stop*, where that
arc is missing or the run is the whole word. Stops have few patterns, and from each a search finds
a way on: to a longer final run, or to the *hub*, which is the word of zeros.
"""

from collections import deque
from collections.abc import Callable

from .edge_sets import EdgeSet
from .word_patterns import FlawError, Setting, Word, spelled

MAX_VISITS = 2_000  # for one stop


def require_connection(edges: EdgeSet) -> None:
    """Raise `FlawError` unless a way on is found from every stop that has an edge."""
    setting, broad, narrow = edges.setting, edges.setting.broad, edges.setting.narrow
    stops = {arc[:-1] for arc in edges.doubtful if arc[-1] == arc[-2]}
    uniform = {symbol * (setting.n - 1) for symbol in broad.patterns(1)}
    for stop in sorted(stops | uniform):
        # A way that survives every renaming serves for the whole pattern. The hub does not.
        if stop not in uniform and _leads_on(
            stop, broad.span(stop), edges.has_every_renaming_of, setting
        ):
            continue
        for case in setting.cases(stop):
            # The least alphabet in which the word has an edge, if there is any.
            used_at = [q for q in setting.two_alphabets(narrow.span(case)) if edges.degree(case, q)]
            if used_at and not _leads_on(case, used_at[0], edges.has, setting):
                raise FlawError(
                    f"no way was found from the word {spelled(case)} to the word of zeros "
                    f"at q = {used_at[0]}, so the edges are not shown to be connected"
                )


def _leads_on(start: Word, q: int, has: Callable[[Word], bool], setting: Setting) -> bool:
    """Whether edges over q symbols join `start` to a longer final run, or to the hub."""
    hub, run = (0,) * len(start), _final_run(start)
    waiting, seen = deque([start]), {start}
    while waiting and len(seen) < MAX_VISITS:
        word = waiting.popleft()
        stop = _stop_after(word, has)
        if stop == hub or _final_run(stop) > run:
            return True
        heads = ((*word[1:], a) for a in range(q) if has((*word, a)))
        for neighbour in (setting.mirror(word), *heads):
            if neighbour not in seen:
                seen.add(neighbour)
                waiting.append(neighbour)
    return False


def _stop_after(word: Word, has: Callable[[Word], bool]) -> Word:
    """The word that is reached by repeating the last symbol for as long as the arcs allow."""
    while len(set(word)) > 1 and has(arc := (*word, word[-1])):
        word = arc[1:]
    return word


def _final_run(word: Word) -> int:
    run = 1
    while run < len(word) and word[-1 - run] == word[-1]:
        run += 1
    return run
