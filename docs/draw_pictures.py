"""Draw the manual's pictures from the package's own results: python docs/draw_pictures.py."""

from itertools import product
from math import cos, sin, tau
from pathlib import Path

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

from orientable import Ring, Word, maximum
from orientable.algebra import D
from orientable.constructions import stitch

FOLDER = Path(__file__).with_name("pictures")

BLUE, ORANGE, GREY, PALE_GREY = "#0b5cad", "#c75000", "#707070", "#dcdcdc"
FILLS = ("#cfe5fa", "#ffe0b8", "#d3efd0")

# A fixed salt gives the SVG the same ids on every run.
STYLE = ["default", {"svg.hashsalt": "orientable", "font.size": 11, "axes.titlesize": 12}]


def lift_picture():
    """A cycle in a de Bruijn graph, and its lift by D in the graph of the next order."""
    sequence, n = Ring("011", q=3), 2
    (lift,) = D.lifts(sequence)
    q, m = sequence.q, len(sequence)
    cycle, lifted_cycle = windows(sequence, n), windows(lift, n + 1)
    fills = dict(zip(cycle, FILLS, strict=True))
    lifted_fills = {word: fills[tuple(D(Word(word, q=q)))] for word in lifted_cycle}

    # The lift is a spiral, which winds once for each turn of the cycle below it.
    places = {word: polar(1.9, i / m) for i, word in enumerate(cycle)}
    lifted_places = {word: polar(2.05 + 0.19 * i, i / m) for i, word in enumerate(lifted_cycle)}
    places |= on_a_circle(other_words(cycle, q), radius=0.95)
    lifted_places |= on_a_circle(other_words(lifted_cycle, q), radius=1.6)

    figure = Figure(figsize=(9.5, 5.8), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=[4.4, 7])
    prepare(left, f"$S$ = {sequence} in $B_{n}({q})$", (-2.2, 2.2), (-3.6, 3.5))
    draw_de_bruijn_graph(left, places, cycle, fills)
    prepare(right, f"Its lift $T$ = {lift} in $B_{n + 1}({q})$", (-3.5, 3.5), (-3.6, 3.5))
    draw_de_bruijn_graph(right, lifted_places, lifted_cycle, lifted_fills)
    return figure


def stitching_picture():
    """The lifts of a sequence with a constant window, before and after they are stitched."""
    sequence, n = Ring("001112", q=5), 3
    stitched = stitch(sequence, n=n).sequence
    constant = next(i for i, window in enumerate(windows(sequence, n)) if len(set(window)) == 1)

    # Each lift is a row, which starts at the arithmetic progression over the constant window.
    rows = [windows(lift, n + 1) for lift in D.lifts(sequence.shift(constant))]
    places = {word: (x, -y) for y, row in enumerate(rows) for x, word in enumerate(row)}
    old_arcs = [arc for row in rows for arc in arcs(row)]
    panels = {
        f"The {len(rows)} lifts of {sequence}": old_arcs,
        f"Stitched into one cycle of period {len(stitched)}": arcs(windows(stitched, n + 1)),
    }

    figure = Figure(figsize=(10, 4.9), layout="constrained")
    for axes, (title, shown) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        prepare(axes, title, (-0.5, len(sequence) - 0.5), (0.7 - len(rows), 0.7))
        boxes = {
            word: draw_vertex(axes, word, place, FILLS[1] if place[0] == 0 else FILLS[0])
            for word, place in places.items()
        }
        for tail, head in shown:
            colour = BLUE if (tail, head) in old_arcs else ORANGE
            if places[head][0] >= places[tail][0]:
                draw_arc(axes, boxes[tail], boxes[head], colour)
            else:
                draw_return_arc(axes, boxes[tail], boxes[head], colour)
    return figure


def unused_walks_picture():
    """The windows that a longest sequence leaves out, as closed walks between pairs of centres."""
    q, n = 2, 5
    walks = maximum(q=q, n=n, method="centres").certificate.walks
    figure = Figure(figsize=(7.5, 6.5), layout="constrained")
    for axes, walk in zip(figure.subplots(2, 2).flat, walks, strict=True):
        there = [walk[i : i + n] for i in range(len(walk) - n + 1)]
        back = [word[::-1] for word in reversed(there[1:-1])]
        cycle = there + back
        prepare(axes, "", (-1.4, 1.4), (-1.2, 1.2))
        boxes = {
            word: draw_vertex(axes, word, polar(1, i / len(cycle)), FILLS[word == word[::-1]])
            for i, word in enumerate(cycle)
        }
        for tail, head in arcs(cycle):
            draw_arc(axes, boxes[tail], boxes[head], BLUE, bend=-0.2)
    return figure


def windows(sequence, n):
    return [sequence.window(i, n=n) for i in range(len(sequence))]


def arcs(cycle):
    return list(zip(cycle, cycle[1:] + cycle[:1], strict=True))


def other_words(cycle, q):
    return [word for word in product(range(q), repeat=len(cycle[0])) if word not in cycle]


def polar(radius, turns):
    """The point at this radius, so many turns clockwise from the top."""
    return radius * sin(tau * turns), radius * cos(tau * turns)


def on_a_circle(words, *, radius):
    return {word: polar(radius, (i + 0.5) / len(words)) for i, word in enumerate(words)}


def prepare(axes, title, x_range, y_range):
    axes.set(title=title, xlim=x_range, ylim=y_range, aspect="equal")
    axes.set_axis_off()


def draw_de_bruijn_graph(axes, places, cycle, fills):
    """Draw the graph on the words in `places`, without its loops, and highlight one cycle."""
    boxes = {
        word: draw_vertex(axes, word, place, fills.get(word)) for word, place in places.items()
    }
    for tail, head in product(boxes, repeat=2):
        if (tail, head) in arcs(cycle):
            draw_arc(axes, boxes[tail], boxes[head], BLUE, bend=-0.55)
        elif tail != head and tail[1:] == head[:-1]:
            draw_arc(axes, boxes[tail], boxes[head], PALE_GREY, bend=0.1, width=0.6)


def draw_vertex(axes, word, place, fill):
    """Draw a word in a box, which is greyed out if it has no fill."""
    box = {"boxstyle": "round,pad=0.25", "facecolor": fill or "white"}
    box["edgecolor"] = "black" if fill else PALE_GREY
    label, colour = "".join(map(str, word)), "black" if fill else GREY
    size = 11 if fill else 9
    return axes.text(*place, label, size=size, color=colour, ha="center", va="center", bbox=box)


def draw_arc(axes, tail, head, colour, *, bend=0, width=1.6):
    """Draw an arrow from one vertex's box to another's."""
    arrow = FancyArrowPatch(
        tail.get_position(),
        head.get_position(),
        patchA=tail.get_bbox_patch(),
        patchB=head.get_bbox_patch(),
        connectionstyle=f"arc3,rad={bend}",
        arrowstyle="-|>",
        mutation_scale=7 + 3 * width,
        linewidth=width,
        color=colour,
        zorder=width,  # a thick arrow covers a thin one
    )
    axes.add_patch(arrow)


def draw_return_arc(axes, tail, head, colour):
    """Draw an arrow that runs leftwards through the gap above the row of its tail."""
    (x, y), (head_x, head_y) = tail.get_position(), head.get_position()
    gap = y + 0.5
    axes.plot([x, x, head_x], [y, gap, gap], color=colour, linewidth=1.6)
    arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 10}
    axes.annotate("", (head_x, head_y), (head_x, gap), arrowprops=arrow)


PICTURES = {
    "lift": lift_picture,
    "stitching": stitching_picture,
    "unused-walks": unused_walks_picture,
}


def main():
    with style.context(STYLE):
        for name, picture in PICTURES.items():
            picture().savefig(FOLDER / f"{name}.svg", facecolor="white", metadata={"Date": None})


if __name__ == "__main__":
    main()
