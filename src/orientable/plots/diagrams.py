"""Diagrams of the de Bruijn graph, of the lifts of a sequence, and of periods against bounds."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, FancyArrowPatch
from matplotlib.ticker import MaxNLocator

from orientable.algebra.bounds import counting_bound
from orientable.algebra.graphs.de_bruijn_graph import DeBruijnGraph
from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.homomorphisms.morphisms import D, Morphism
from orientable.algebra.mirrors import Kind, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring, Word, as_ring
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import InputError
from orientable.common.limits import integer, order, require_few_words
from orientable.constructions.paper.cycle_joining import shared_word
from orientable.formats.writing import to_text
from orientable.positioning import Track
from orientable.sweeps.maxima_table import Cell

from .figure_style import BLUE, GREY, ORANGE, Picture, own_style, require_track, write

MAX_ARCS, MAX_LIFTED, MAX_CYCLES = 1024, 256, 16


@own_style()
def graph(track: Track | WordSet, *, kind: Kind | None = None, title: str | None = None) -> Picture:
    """Draw a sequence or a set of words, and its reverse, within the de Bruijn graph.

    The vertices are the (n - 1)-tuples over Z_q, and the arcs are the n-tuples. The arcs of the
    sequence or the set are solid blue, the other arcs of its mirror are dashed orange, and the rest
    are grey. An arc that is in both is thick and black. The vertices lie on a circle, placed so
    that the mirror (for the kind "special", the reverse) is a reflection in the vertical axis, as
    far as a circle allows.

    It needs n >= 2 and q^n <= 1024. The mirror is that of the `kind`, which by default is a track's
    own, and "orientable" for a set. A `title` replaces the heading that gives the parameters.

    Examples
    --------
    >>> from orientable import Track, plots
    >>> plots.save(plots.graph(Track("0112", n=3)), "graph.svg")
    >>> plots.save(plots.graph(WordSet(["01", "12"], q=3, n=2), kind="negative"), "set.svg")
    """
    if not isinstance(track, WordSet):
        require_track(track)
    q, n = track.q, order(track.n, least=2)
    require_few_words(q, n, MAX_ARCS, " for a drawn graph")
    if isinstance(track, WordSet):
        chosen, alphabet, noun, about = track, None, "the set", "a set of words"
        mirrors = mirrors_of(kind or "orientable", q=q)
    else:
        chosen, alphabet = WordSet.of(track.sequence, n=n), track.alphabet
        noun, about = "the sequence", describe_kind(track.kind)
        mirrors = mirrors_of(kind or track.kind, q=q)
    ours = set(map(tuple, chosen))
    theirs = {tuple(mirror(word)) for mirror in mirrors for word in chosen}
    whole = DeBruijnGraph(q=q, n=n - 1)
    words = list(whole.vertices())
    twin = {v: tuple(mirrors[0](Word(v, q=q))) if mirrors else v for v in words}
    right, fixed = [v for v in words if v < twin[v]], [v for v in words if v == twin[v]]
    top, bottom = fixed[: len(fixed) // 2], fixed[len(fixed) // 2 :]
    circle = [*top, *right, *bottom, *(twin[v] for v in reversed(right))]
    place = dict(zip(circle, _circle(len(circle), (1 - len(top)) / 2), strict=True))

    figure = Picture(figsize=(7, 7.4))
    axes = figure.add_axes((0, 0.035, 1, 0.92), aspect="equal", xlim=(-1.3, 1.3), ylim=(-1.3, 1.3))
    axes.set_axis_off()
    styles: dict[str, dict[str, Any]] = {
        noun: {"color": BLUE, "linewidth": 1.3, "zorder": 3},
        "its mirror": {"color": ORANGE, "linewidth": 1.3, "linestyle": "--", "zorder": 2},
        "unused": {"color": GREY, "linewidth": 0.7, "zorder": 1},
    }
    if ours & theirs:
        styles["both"] = {"color": "black", "linewidth": 2.2, "zorder": 3}
    names = dict.fromkeys(ours, noun) | {x: "both" if x in ours else "its mirror" for x in theirs}
    for tail, head in whole.edges():
        style = styles[names.get((*tail, head[-1]), "unused")]
        if tail == head:
            axes.add_patch(Circle(0.955 * place[tail], 0.045, fill=False, **style))
        else:
            _arrow(axes, place[tail], place[head], 0.12, **style)
    for word, (x, y) in place.items():
        axes.plot(x, y, "o", color="black", markersize=4, zorder=4)
        angle = (np.degrees(np.arctan2(y, x)) + 90) % 180 - 90
        name = to_text(Word(word, q=q).array, q=q, alphabet=alphabet)
        side = "left" if x >= 0 else "right"
        angle = angle if abs(x) > 1e-9 else np.sign(y) * (90 if x >= 0 else -90)
        turned = {"rotation": angle, "rotation_mode": "anchor", "ha": side, "va": "center"}
        write(axes, 1.04 * x, 1.04 * y, name, size=min(9, 700 / len(words)), **turned)
    keys = [Line2D([], [], label=name, **style) for name, style in styles.items()]
    figure.legend(handles=keys, loc="lower center", ncols=4, frameon=False)
    about += f", q = {q}, n = {n}: {len(chosen)} of {q**n} arcs"
    write(figure, 0.5, 0.97, title or about, ha="center", size=11)
    return figure


@own_style()
def lifts(ring: Ring, *, n: int, morphism: Morphism = D, title: str | None = None) -> Picture:
    """Draw the lifts of a periodic sequence, and the places at which they can be joined.

    A lift is a cycle in the inverse image of the sequence under a homomorphism, by default Lempel's
    D (Definition 2.2). Each lift is drawn as a row of symbols. An arrow between two rows marks a
    word that they share, at which they can be joined into one cycle (Lemma 3.2). The shared words
    have n + d - 1 symbols, where d is the degree of the homomorphism.

    Parameters
    ----------
    ring : Ring
        The sequence to lift.
    n : int
        The order of that sequence, and not of its lifts.
    morphism : Morphism, default D
        The homomorphism, from `orientable.algebra`.
    title : str, optional
        A heading, in place of the one that names the sequence and the homomorphism.

    Raises
    ------
    InputError
        If the sequence has no lift.
    LimitError
        If there are more than 16 lifts, or q^d times the period is above 256.

    Examples
    --------
    This sequence has weight 0 mod 5, so it has five lifts.

    >>> from orientable import Ring, plots
    >>> plots.save(plots.lifts(Ring("001112", q=5), n=3), "lifts.svg")
    """
    ring, n = as_ring(ring), order(n)
    if not isinstance(morphism, Morphism):
        raise InputError(
            f"morphism must be one such as D or linear_morphism(...), not {morphism!r}"
        )
    integer(len(ring) * ring.q**morphism.degree, "the number of lifted symbols", limit=MAX_LIFTED)
    cycles = morphism.lifts(ring)
    if not integer(len(cycles), "the number of cycles", limit=MAX_CYCLES):
        raise InputError(f"{ring} has no lift by {morphism}")
    shared = n + morphism.degree - 1
    columns = max(map(len, cycles)) + shared + 7
    figure = Picture(figsize=(max(7, 0.26 * columns), 0.7 * len(cycles) + 0.8))
    axes = figure.add_axes((0, 0, 1, 1))
    spare = max(0, 27 - columns) / 2
    axes.set(xlim=(-6 - spare, columns - 6 + spare), ylim=(len(cycles), -1.1))
    axes.set_axis_off()
    for k, cycle in enumerate(cycles):
        write(axes, -1.2, k, f"period {len(cycle)}", size=9, ha="right", va="center")
        for i, symbol in enumerate(cycle.unrolled(n=shared)):
            shade = BLUE if i < len(cycle) else "darkgrey"
            write(axes, i, k, str(symbol), size=11, color=shade, ha="center", va="center")
    stitches = _stitches(cycles, shared)
    for (a, i), (b, j) in stitches:
        ends = (i, a + 0.2), (j, b - 0.22)  # under the upper word, and over the lower
        for x, y in ends:
            axes.plot([x - 0.35, x + shared - 0.65], [y, y], color=ORANGE, linewidth=2)
        middles = [(x + (shared - 1) / 2, y) for x, y in ends]
        _arrow(axes, middles[0], middles[1], 0, arrowstyle="<|-|>", color=ORANGE)
    base = ring if len(ring) <= 40 else f"a sequence of period {len(ring)}"
    middle = columns / 2 - 6
    write(axes, middle, -0.7, title or f"The lifts of {base} by {morphism}", ha="center", size=11)
    key = "Each row is a cycle, which starts again in grey."
    if stitches:
        key += " Arrows join the shared words at which two are stitched."
    write(axes, middle, len(cycles) - 0.25, key, ha="center", size=8)
    return figure


@own_style()
def periods(cells: Sequence[Cell]) -> Picture:
    """Plot the periods in a table against their upper bounds, with one panel for each q.

    For each n, a panel shows the period found, its upper bound, the bound of Theorem 4.11 and the
    published period. All are percentages of `orientable.algebra.counting_bound`, to which n - 1 is
    added for acyclic sequences.

    The `cells` are the results of `orientable.sweeps.table`, for at most 64 values of q. Those that
    failed, or for which no sequence exists, are left out. Each kind or mirror has its own panels,
    whose titles name it unless it is "orientable".

    Examples
    --------
    >>> from orientable import plots, sweeps
    >>> figure = plots.periods(sweeps.table(q=[3, 4], n=[2, 3], executor=1))
    >>> [panel.get_title() for panel in figure.axes]
    ['q = 3', 'q = 4']
    """
    cells = [cell for cell in cells if cell.period and cell.upper_bound]
    subjects = list(dict.fromkeys((c.q, c.kind) for c in sorted(cells, key=lambda c: c.q)))
    if not integer(len(subjects), "the number of values of q", limit=64):
        raise InputError("the table has no cell with a sequence in it")
    columns = min(len(subjects), 3 if len(subjects) < 10 else 6)
    rows = -(-len(subjects) // columns)
    figure = Picture(figsize=(max(7, 3 * columns), 2.4 * rows + 0.8), layout="constrained")
    panels = figure.subplots(rows, columns, sharey=True, squeeze=False).ravel()
    series: dict[str, tuple[Any, dict[str, Any]]] = {
        "Theorem 4.11": (lambda c: c.paper, {"color": ORANGE, "linestyle": "--", "marker": "v"}),
        "our bound": (
            lambda c: c.upper_bound,
            {"color": "black", "marker": "_", "markersize": 14, "ls": ""},
        ),
        "our sequence": (lambda c: c.period, {"color": BLUE, "marker": "o", "markersize": 4}),
        "published": (
            lambda c: c.published and c.published.longest,
            {"color": "grey", "marker": "s", "fillstyle": "none", "markersize": 8, "ls": ""},
        ),
    }
    for (q, kind), axes in zip(subjects, panels, strict=False):
        row = sorted((c for c in cells if (c.q, c.kind) == (q, kind)), key=lambda c: c.n)
        most = [
            counting_bound(q=q, n=c.n, kind=c.kind) + (c.n - 1 if c.acyclic else 0) for c in row
        ]
        for name, (value, style) in series.items():
            shares = [100 * (value(c) or np.nan) / m for c, m in zip(row, most, strict=True)]
            axes.plot([cell.n for cell in row], shares, label=name, linewidth=1, **style)
        title = f"q = {q}" if kind == "orientable" else f"q = {q}, {describe_kind(kind)}"
        axes.set(title=textwrap.fill(title, 28, max_lines=3, placeholder=" ...]"), xlabel="n")
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        axes.spines[["top", "right"]].set_visible(False)
    for axes in panels[len(subjects) :]:
        axes.set_visible(False)
    figure.supylabel("% of the counting bound", size=10)
    keys = panels[0].get_legend_handles_labels()
    figure.legend(*keys, loc="outside lower center", ncols=4, frameon=False)
    return figure


def _stitches(cycles: Sequence[Ring], length: int) -> list[tuple[tuple[int, int], ...]]:
    """A tree of shared words that joins as many cycles as can be joined, nearest first."""
    part, found = list(range(len(cycles))), []
    for gap in range(1, len(cycles)):
        for a, b in zip(range(len(cycles)), range(gap, len(cycles)), strict=False):
            if part[a] != part[b] and (place := shared_word(cycles[a], cycles[b], length)):
                found.append(((a, place[0]), (b, place[1])))
                part = [part[a] if x == part[b] else x for x in part]
    return list(found)


def _circle(count: int, offset: float) -> Array:
    angles = 2 * np.pi * (np.arange(count) + offset) / count
    return np.stack([np.sin(angles), np.cos(angles)], axis=1)


def _arrow(axes: Axes, tail: Any, head: Any, bend: float, **style: Any) -> None:
    style = {"arrowstyle": "-|>", "mutation_scale": 10, "shrinkA": 3, "shrinkB": 3, **style}
    axes.add_patch(FancyArrowPatch(tail, head, connectionstyle=f"arc3,rad={bend}", **style))
