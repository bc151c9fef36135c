"""The function `generate`, which chooses a method and constructs a sequence with it."""

from collections.abc import Callable

from .algebra.mirrors import Kind, kind_for
from .algebra.sequences import Ring
from .algebra.symbol_arrays import SymbolsLike, as_symbols
from .algebra.word_lists import Words
from .common.errors import InputError, LimitError
from .common.limits import integer, order
from .constructions.deadline import Deadline
from .constructions.generating.exact_periods import with_period
from .constructions.generating.method_base import Job
from .constructions.generating.methods import built, method_for_starter, method_named
from .constructions.request import mirrors_to_generate
from .constructions.side_conditions import Conditions, Weight
from .formats.alphabets import size_with
from .positioning import Track


def generate(
    *,
    q: int | None = None,
    n: int | None = None,
    kind: Kind | None = None,
    method: str = "auto",
    period: int | None = None,
    acyclic: bool = False,
    alphabet: str | None = None,
    max_run: int | None = None,
    avoid: Words = None,
    containing: Words = None,
    weight: Weight = None,
    seed: int | None = None,
    starter: SymbolsLike | None = None,
    starter_order: int | None = None,
    beta: int = 1,
    store: bool = True,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Track:
    """Construct an orientable sequence of order n over Z_q.

    In an orientable sequence (Definition 3.3), the windows, or n-tuples, at the positions of one
    period are all different, and none is the reverse of any window, itself included. By default the
    sequence is the longest that the package can find and decode. The result is a `Track`: a
    verified sequence that can give the position and direction of any of its windows.

    Parameters
    ----------
    q : int, optional
        The size of the alphabet, from 2 to 65,536. It may be left out if `alphabet` is given, if
        `kind` is a `Mirror`, or if `starter` is a `Ring`.
    n : int, optional
        The order, which is the number of symbols in a window. It may be left out if `period` is
        given, and is then the least order at which that period is found.
    kind : str or Mirror, optional
        What a window looks like when it is read backward, which we call its mirror. No window may
        be the mirror of a window. The mirror is the reverse for "orientable", the negative of the
        reverse for "negative" (Definition 6.4), and both of those for "special" (Definition 6.7).
        For "complement" it is the reverse with each symbol a replaced by q - 1 - a or, if
        `alphabet` consists of DNA bases, by the base that pairs with it. A `Mirror` applies any
        involution of the alphabet to the reverse. The default is "complement" if `alphabet`
        consists of the bases of DNA or RNA, and otherwise "orientable".
    method : str, default "auto"
        How to construct the sequence: "optimal" (a longest one), "closed" (for special sequences),
        "lempel" or "lempel-a" (the recursions by D and by A), "necklaces", "stitch", "packing",
        "prime" or "order-two". The table in docs/guides/constructing.md says what each needs.
    period : int, optional
        Ask for exactly this many windows, instead of as many as possible. An exact period has its
        own search, so it cannot be combined with `method`, `starter`, `starter_order` or `beta`.
    acyclic : bool, default False
        If true, construct a finite sequence with two ends instead of a periodic one. An acyclic
        sequence with m windows has m + n - 1 symbols.
    alphabet : str, optional
        Letters for the symbols 0, ..., q - 1, such as "ACGT", to be used in text.
    max_run : int, optional
        No symbol may occur more than this many times in a row.
    avoid : list of words, optional
        Words that must not occur in either direction, such as ["012", "2200"]. One word, such as a
        string or a Biopython `Seq`, may be given alone, and a table has one word in each row. The
        mirror of each word is avoided too, so a word of DNA occurs on neither strand.
    containing : list of words, optional
        Words that must all occur, each in one direction or the other. They are given as for
        `avoid`.
    weight : int or "unit", optional
        The residue, from -(q - 1) to q - 1, to which the sum of the symbols must be congruent mod
        q. With "unit", any sum that is coprime to q is accepted.
    seed : int, optional
        Choose the sequence at random, though not uniformly. The same seed gives the same sequence.
    starter : Ring, str or sequence of int, optional
        One period of the sequence from which the method "lempel" or "lempel-a" starts its
        recursion. By default the method finds a starter itself. Giving `starter`, `starter_order`
        or `beta` makes "auto" mean "lempel".
    starter_order : int, optional
        The order of the starter. For a starter of your own, the default is the least order at which
        it is valid and of the kind that the recursion needs there.
    beta : int, default 1
        The unit mod q in Lempel's homomorphism D_beta (Definition 2.2), which maps the sequence s
        to beta * (s[i + 1] - s[i]). Only the method "lempel" takes it.
    store : bool, default True
        If false, a sequence of more than 2^20 symbols is not built in memory, provided that its
        method can compute any symbol when it is asked for. The symbols are the same either way.
    time_limit : float, optional
        The number of seconds after which the search stops, and gives its best sequence so far. If
        it has none, the quickest method gives one. By default there is no limit, except that the
        method "optimal" allows 60 seconds for a special sequence over q > 2.
    progress : callable, optional
        A function, such as `print`, that is called with short messages about the search.

    Returns
    -------
    Track
        The sequence. Its `optimal` says whether it is known to be the longest possible, and its
        `steps` say how it was made.

    Raises
    ------
    ImpossibleError
        If it is proved that no such sequence exists.
    NotFoundError
        If the search ended without a sequence, although one may exist.
    HypothesisError
        If the chosen method does not apply, or the starter does not meet its hypotheses.
    LimitError
        If the request is too large or is not supported. In particular, a sequence of the method
        "necklaces" that is too long to store cannot locate windows, so it cannot be a `Track`. If
        that sequence is asked for, or is the only one available, use
        `orientable.constructions.necklace_ring` instead.
    InputError
        If an argument is invalid, or two arguments cannot be combined.

    See Also
    --------
    Track : What the result can do, and how to make one from a sequence of your own.
    maximum : The greatest possible period.

    Notes
    -----
    The method "auto" chooses among "optimal", "closed", "lempel" and "necklaces". It goes by the
    size of the request and never by the clock, so the same call gives the same sequence unless a
    time limit or Ctrl-C cuts the search short.

    Only "optimal" takes `max_run`, `avoid`, `containing`, `weight` and `seed`, and they are not
    supported for special sequences over q > 2. Its solver answers Ctrl-C with its best sequence so
    far, which has `interrupted` set.

    A result of "optimal" or "lempel" with more than 2^27 symbols is not stored. Its pieces, or its
    starter and the hypotheses of the recursion, are verified, and its symbols are computed when
    they are asked for.

    Examples
    --------
    >>> track = generate(q=3, n=3)
    >>> track.sequence
    Ring('001120122', q=3)
    >>> track.period, track.upper_bound, track.optimal
    (9, 9, True)
    >>> print(track.locate("211"))
    2 backward

    Ask for 20 positions, and let the package find the order.

    >>> generate(q=3, period=20).n
    4

    Ask for a sequence in which neighbouring symbols always differ.

    >>> generate(q=4, n=3, max_run=1).sequence
    Ring('012302310213', q=4)

    Apply the recursion twice to a starter of your own. Here the period goes from 4 to 13 to 40.

    >>> generate(q=3, n=5, starter="0112", starter_order=3).period
    40
    """
    q = size_with(alphabet, q) or getattr(kind, "q", None) or getattr(starter, "q", None)
    if q is None:
        raise InputError("q, the size of the alphabet, must be given")
    kind = kind_for(kind, alphabet)
    mirrors_to_generate(kind, q)
    asked = None if method == "auto" else method_named(method)
    n, acyclic = None if n is None else order(n), bool(acyclic)
    deadline = Deadline(time_limit, progress)
    if starter is not None or starter_order is not None or beta != 1:
        asked = method_for_starter(asked, beta)
    conditions = Conditions.read(
        q=q, alphabet=alphabet, max_run=max_run, avoid=avoid, containing=containing, weight=weight
    )
    seed = None if seed is None else integer(seed, "seed")
    is_constrained = bool(conditions) or seed is not None
    if is_constrained and asked and not asked.takes_conditions:
        raise LimitError(f"side conditions and seeds are not supported by the method {asked.name}")
    if period is not None:
        if asked:
            raise InputError(f"an exact period has its own search, so it cannot use {asked.name}")
        cut = with_period(
            period,
            q=q,
            n=n,
            kind=kind,
            acyclic=acyclic,
            deadline=deadline,
            conditions=conditions,
            seed=seed,
        )
        return Track._of(cut, "exact-period", acyclic, alphabet)
    if n is None:
        raise InputError("give n, the number of symbols in a window, or else a period")
    job = Job(
        q=q,
        n=n,
        kind=kind,
        acyclic=acyclic,
        conditions=conditions,
        seed=seed,
        starter=None if starter is None else Ring(as_symbols(starter, q=q, alphabet=alphabet), q=q),
        starter_order=starter_order,
        beta=beta,
        store=bool(store),
        time_limit=time_limit,
        progress=progress,
    )
    made, chosen = built(job, asked)
    return Track._of(made, chosen.name, acyclic, alphabet)
