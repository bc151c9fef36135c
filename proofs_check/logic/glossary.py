"""The one-sentence definitions that are printed under a formula, for each notion that it uses.

Mathematics stands between dollar signs, in the letters that the notion's definition uses.
"""

import re
from typing import Any, NamedTuple

from ..kernel import terms as t
from ..kernel.terms import Term
from . import formula_latex, symbolic_kinds, symbolic_sequences
from .definitions import (
    auxiliary_notions,
    divisibility,
    morphisms_and_lifts,
    period_and_weight,
    recursions,
    runs_and_insertions,
    sets_of_words,
    valid_and_disjoint,
    word_predicates,
)
from .formula_printing import Printer
from .operators import REDUCED, Definition, family_of
from .symbolic_numbers import Residue


class Entry(NamedTuple):
    """The `name` by which Python knows a notion, and its `meaning`."""

    name: str
    meaning: str


_MIRROR = (
    "The mirror is the reverse for the kind orientable, and the negated reverse for negative. "
    "The kind special has both mirrors, and the kind window has none"
)
_VALID = {
    "window": "no window of $n$ symbols occurs twice in a period",
    "orientable": "no window of $n$ symbols occurs twice in a period, "
    "and none is the reverse of a window, itself included",
    "negative": "no window of $n$ symbols occurs twice in a period, "
    "and none is the negated reverse of a window, itself included",
    "special": "it is both orientable and negative orientable",
}
_DISJOINT = {
    "window": "they share no window of $n$ symbols",
    "orientable": "no window of $n$ symbols in one occurs in the other, forwards or backwards",
    "negative": "no window of $n$ symbols in one occurs in the other, nor does its negated reverse",
    "special": "they are both o-disjoint and no-disjoint",
}

_ENTRIES: dict[Any, tuple[str, Any]] = {
    t.PERIOD: ("period", "the least period"),
    t.PREFIX_WEIGHT: (
        "prefix_weight",
        "the sum $s[0] + ... + s[k - 1]$ in $Z_q$, or $-(s[k] + ... + s[-1])$ if $k < 0$",
    ),
    period_and_weight.weight: ("weight", "the sum in $Z_q$ of one least period"),
    period_and_weight.integer_weight: (
        "integer_weight",
        "the sum of the word, or of one least period, as an integer",
    ),
    period_and_weight.pseudoweight_in_halves: (
        "pseudoweight",
        "the sum of the symbols, in which each 0 counts $q/2$",
    ),
    period_and_weight.doubled_pseudoweight: (
        "pseudoweight",
        "twice the sum of the symbols, in which each 0 counts $q/2$",
    ),
    period_and_weight.alternating_weight: (
        "alternating_weight",
        "the sum $s[m - 1] - s[m - 2] + ...$ in $Z_q$ of one least period $m$",
    ),
    period_and_weight.alternating_prefix_weight: (
        "alternating_prefix_weight",
        "the sum $s[k - 1] - s[k - 2] + ...$ in $Z_q$ of the first $k$ symbols",
    ),
    period_and_weight.signed: ("signed", "the sequence whose symbol $i$ is $(-1)^i s[i]$"),
    divisibility.additive_order: (
        "additive_order",
        "the least $h > 0$ with $h w = 0$ in $Z_q$",
    ),
    divisibility.inverse: ("inverse", "the inverse of a unit in $Z_q$"),
    divisibility.is_unit: ("is_unit", "it has an inverse in $Z_q$"),
    divisibility.is_prime: ("is_prime", "it is at least 2, and only 1 and itself divide it"),
    period_and_weight.repeats: ("repeats", "$s[i + d] = s[i]$ for each $i$"),
    period_and_weight.is_shift: ("is_shift", "for some $k$, $u[i] = s[i + k]$ for each $i$"),
    valid_and_disjoint.no_repeat: ("no_repeat", "equal windows are a multiple of the period apart"),
    valid_and_disjoint.no_mirror: (
        "no_mirror",
        "this is so at every position of the two sequences",
    ),
    valid_and_disjoint.valid_as: ("valid", _VALID),
    valid_and_disjoint.valid_for: (
        "valid",
        f"no window of $n$ symbols occurs twice in a period, "
        f"and none is the mirror of a window, itself included. {_MIRROR}",
    ),
    valid_and_disjoint.disjoint_as: ("disjoint", _DISJOINT),
    valid_and_disjoint.disjoint_for: (
        "disjoint",
        f"no window of $n$ symbols in one occurs in the other, nor does its mirror. {_MIRROR}",
    ),
    runs_and_insertions.run_at: ("run_at", "$s[start + k] = a$ for $0 <= k < length$"),
    runs_and_insertions.has_run: ("has_run", "some run of $a$ is at least so long"),
    runs_and_insertions.longest_run_is: (
        "longest_run_is",
        "some run is so long, and none is longer",
    ),
    runs_and_insertions.is_centred: (
        "is_centred",
        "the word is a window of $s$, with as many further symbols before them as after them",
    ),
    runs_and_insertions.inserted: (
        "insert",
        "one least period of $s$, with $a$ put in before that position, repeated for ever",
    ),
    runs_and_insertions.pair_inserted: (
        "insert_signed_pair",
        "one least period of $s$, with $a, -a$ put in before that position, repeated for ever",
    ),
    runs_and_insertions.joined: (
        "joined",
        "a period of $s$ from $i$, and then a period of $t$ from $j$",
    ),
    runs_and_insertions.safe_zeros_at: (
        "safe_zeros_at",
        "they are not the centre of a word of $n - 1$ symbols that is its own mirror, as they "
        f"never are if $n - z$ is even. {_MIRROR}",
    ),
    runs_and_insertions.extend_to_weight_one: (
        "extend_to_weight_one",
        "$s$ with one more $a = 1 - w$ in its first longest run of $a$, where $w$ is its weight, "
        "or $s$ itself if $a = 0$. If $a$ does not occur, it goes in at position 0",
    ),
    word_predicates.starts_symmetric: ("is_symmetric", "they read the same backwards"),
    word_predicates.symmetric: ("is_symmetric", "it reads the same backwards"),
    word_predicates.is_uniform: ("is_uniform", "all its symbols are equal"),
    word_predicates.is_alternating: ("is_alternating", "two different symbols take turns in it"),
    word_predicates.starts_with: ("starts_with", "the first symbols of $u$ are those of $v$"),
    word_predicates.is_at: ("is_at", "$u[k] = s[i + k]$ at each position $k$ of $u$"),
    word_predicates.occurs: ("occurs", "it is a window of the sequence"),
    word_predicates.followed_by: ("concatenate", "the symbols of $u$, and then those of $v$"),
    word_predicates.is_necklace: ("is_necklace", "no rotation of it is lexicographically less"),
    sets_of_words.is_balanced: (
        "balanced",
        "each word of $n - 1$ symbols starts as many of its words as it ends",
    ),
    sets_of_words.is_connected: (
        "connected",
        "as edges of the de Bruijn graph, with their directions ignored, its words form one piece, "
        "or it is empty",
    ),
    sets_of_words.has_no_mirror: ("mirror_free", "the two words may be the same"),
    symbolic_sequences.precedes: ("u < v", "$u$ comes before $v$ in lexicographic order"),
    symbolic_sequences.does_not_follow: (
        "u <= v",
        "$u$ is $v$, or comes before it in lexicographic order",
    ),
    symbolic_sequences.rotation_of: (
        "s.rotate",
        "the word after its first symbol has been moved to the end $k$ times",
    ),
    symbolic_sequences.reverse_of: (
        "s.reverse",
        "the symbols backwards; position $i$ of a periodic sequence becomes $-1 - i$",
    ),
    symbolic_sequences.translate_of: ("s.translate", "the sequence whose symbol $i$ is $s[i] + b$"),
    symbolic_sequences.alternating_translate_of: (
        "s.alternating_translate",
        "the sequence whose symbol $i$ is $s[i] + (-1)^i b$",
    ),
    symbolic_sequences.shift_of: ("s.shift", "the sequence whose symbol $i$ is $s[i + k]$"),
    symbolic_sequences.window_of: ("s.window", "the word $s[i], ..., s[i + n - 1]$"),
    morphisms_and_lifts.image_under_word: (
        "image_under_word",
        "the sequence whose symbol $i$ is $c[0] t[i] + c[1] t[i + 1] + ...$",
    ),
    morphisms_and_lifts.termwise_products: (
        "termwise_products",
        "the sequence that repeats $c[0] t[i], c[1] t[i + 1], ...$, to the end of $c$",
    ),
    symbolic_kinds.swapped: ("swapped", "the kind with orientable and negative exchanged"),
    symbolic_kinds.swapped_times: (
        "swapped_times",
        "the kind after $j$ exchanges of orientable and negative",
    ),
    morphisms_and_lifts.lifted: ("lift", "the sequence with that first symbol whose image is $s$"),
    morphisms_and_lifts.one_lift_each: (
        "has_one_lift_from_each_symbol",
        "these $q$ sequences are the lifts of $s$",
    ),
    morphisms_and_lifts.cycles_over: (
        "count_cycles",
        "the number of lifts of that period, when a lift and its shifts count as one",
    ),
    morphisms_and_lifts.shifts_over: (
        "count_shifts",
        "the number of lifts of $s$ that are shifts of $u$",
    ),
    recursions.is_good_and_safe: (
        "is_good_and_safe",
        "it is valid at order $n$, and starts with a longest run of 0. The run has $z <= n - 2$ "
        "symbols, or $z <= n - 1$ for the kind window. It is not the centre of a word of $n - 1$ "
        f"symbols that is its own mirror. {_MIRROR}",
    ),
    recursions.recursion_step: (
        "recursion_step",
        "the lift of $s$ from 0, with $a = 1 - w$ put in unless $a = 0$. Here $w$ is the weight of "
        "that lift, and $a$ goes in at the multiple of the period of $s$ where the lift has $a$",
    ),
    recursions.recursion_steps: (
        "recursion_steps",
        "the result of $j$ steps. Each lifts from 0, and then puts in one symbol, if that is "
        "needed to make the weight 1, as 6.21-corrected describes",
    ),
    recursions.stitched: (
        "stitched",
        "made from the lift $v$ of $s$ by D that starts with 0, in $gcd(w, q) - 1$ steps, where "
        "$w$ is the weight of $s$. Each step replaces $v$ by one period of the lift that starts "
        "with $v[1]$, followed by one period of $v$ from position 1",
    ),
    runs_and_insertions.signed_run_at: (
        "signed_run_at",
        "$s[start + k] = (-1)^k a$ for $0 <= k < length$",
    ),
    runs_and_insertions.has_signed_run: (
        "has_signed_run",
        "some string $a, -a, a, ...$ that starts with $a$ is at least so long",
    ),
    recursions.a_recursion_step: (
        "a_recursion_step",
        "the lift of $s$ by $A$ from 0, with $a, -a$ put in at the multiple of the period of $s$ "
        "where the lift has $a$. Here $2 a = -1$ in $Z_q$",
    ),
    recursions.a_recursion_steps: (
        "a_recursion_steps",
        "the result of $j$ steps. Each lifts by $A$ from 0, and then puts in $a, -a$ at the "
        "multiple of the old period where the lift has $a$. Here $2 a = -1$ in $Z_q$",
    ),
    auxiliary_notions.agree_for_ever: ("agree_for_ever", "their shifts to that window are equal"),
    auxiliary_notions.is_lengthened: (
        "is_lengthened",
        "$v$ has one more $a$ in that run, in each period",
    ),
    auxiliary_notions.is_mirrored_around: (
        "is_mirrored_around",
        "nothing is said of the symbols between the two words",
    ),
    auxiliary_notions.place_of: (
        "place_of",
        "a position in the first period of $s$ at which $u$ occurs",
    ),
    auxiliary_notions.omitted_word: (
        "omitted_word",
        "a word of $n$ symbols that starts with $v$, is not symmetric, and occurs in $s$ in "
        "neither direction",
    ),
    auxiliary_notions.starts_cyclic: ("starts_cyclic", "each later symbol may be anything"),
}
_FACTORS = {
    (-1, True): ("D", "the sequence whose symbol $i$ is $s[i + 1] - s[i]$"),
    (-1, False): ("D_beta", "the sequence whose symbol $i$ is $beta (s[i + 1] - s[i])$"),
    (1, True): ("A", "the sequence whose symbol $i$ is $s[i] + s[i + 1]$"),
    (1, False): ("linear_morphism", "the sequence whose symbol $i$ is $beta (s[i] + s[i + 1])$"),
}
_POLYNOMIAL = "linear_morphism", "the sequence whose symbol $i$ is $c0 s[i] + c1 s[i + 1] + ...$"


def entries_for(formula: Term) -> list[tuple[Entry, Term]]:
    """The entry of each notion in a formula, with the notion applied to its own letters."""
    found: list[tuple[Entry, Term]] = []
    for term in _in_reading_order(formula):
        op, options = term.op, getattr(term.op, "options", {})
        if "sign" in options:
            beta = term.args[[x.value[0] for x in op.parameters].index("beta")]
            is_plain = beta in (t.literal(1), REDUCED(1))
            letter: Any = 1 if is_plain else Residue(t.variable("beta"))
            image = morphisms_and_lifts.factor(letter, options["sign"])(_S)
            found.append((Entry(*_FACTORS[options["sign"], is_plain]), image.term))
        if symbolic_sequences.is_image_under_polynomial(term):
            found.append((Entry(*_POLYNOMIAL), op(*op.parameters)))
        elif (key := family_of(op) or op) in _ENTRIES:
            name, meaning = _ENTRIES[key]
            if isinstance(meaning, dict):
                meaning = meaning.get(options["kind"], "as for orientable, with that mirror")
            found.append((Entry(name, meaning), _in_its_own_letters(term)))
    return list(dict.fromkeys(found))


def defined_in(formula: Term, *, in_latex: bool) -> tuple[str, ...]:
    """A sentence for each notion in a formula: in plain text, or as text with LaTeX in it."""
    sentences = []
    for (name, meaning), term in entries_for(formula):
        head = Printer([term], latex=in_latex).line(term)
        verb = ":" if term.sort == "Bool" else " is"
        if in_latex:
            meaning = re.sub(
                r"\$(.*?)\$", lambda x: f"${formula_latex.mathematics(x[1])}$", meaning
            )
            sentences.append(f"{formula_latex.in_text(head)}{verb} {meaning}.")
        else:
            is_plain = head == name or head.startswith(f"{name.removeprefix('s.')}(")
            python = "" if is_plain else f" In Python: {name}."
            sentences.append(f"{head}{verb} {meaning.replace('$', '')}.{python}")
    return tuple(dict.fromkeys(sentences))


_S = symbolic_sequences.Periodic(t.variable("s", "Periodic"))


def _in_its_own_letters(term: Term) -> Term:
    """The term's notion applied to the letters of its definition, as the glossary prints it."""
    if not isinstance(term.op, Definition):
        return term.op(*(_S.term, t.variable("k"))[: len(term.args)])
    letters = (
        x if own.value[0] == "beta" and x in (t.literal(1), REDUCED(1)) else own
        for own, x in zip(term.op.parameters, term.args, strict=True)
    )
    return term.op(*letters)


def _in_reading_order(term: Term) -> list[Term]:
    inside = (x for part in term.args for x in _in_reading_order(part))
    return list(dict.fromkeys([term, *inside]))
