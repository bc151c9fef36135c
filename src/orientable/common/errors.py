"""The package's exceptions, which tell apart bad input, proved impossibility and failed search.

Each gives `orientable` as its module, which is the name that a traceback shows.
"""


class OrientableError(Exception):
    """The base class of the errors that this package raises on purpose.

    Its direct subclasses are different answers. `InputError` means that the request is wrong,
    `ImpossibleError` that no such sequence exists, `NotFoundError` that a search failed, and
    `AbsentError` that some symbols do not occur in a sequence.

    Examples
    --------
    >>> from orientable import OrientableError, generate
    >>> try:
    ...     generate(q=1, n=3)
    ... except OrientableError as error:
    ...     print(type(error).__name__)
    InputError
    """

    __module__ = "orientable"


class InputError(OrientableError, ValueError):
    """An argument or a file is wrong or ambiguous.

    This is also a `ValueError`. `HypothesisError` and `LimitError` are subclasses of it.

    Examples
    --------
    >>> from orientable import generate
    >>> generate(q=1, n=3)
    Traceback (most recent call last):
    orientable.InputError: q must be at least 2, not 1
    """

    __module__ = "orientable"


class HypothesisError(InputError):
    """A construction was given a sequence or a parameter that fails one of its hypotheses.

    The message names the hypothesis. This is a subclass of `InputError`.

    Examples
    --------
    >>> from orientable import Ring
    >>> from orientable.constructions import d_recursion
    >>> d_recursion(Ring("012", q=3), starter_order=3, n=5)
    Traceback (most recent call last):
    orientable.HypothesisError: the starter's weight must be a unit mod 3, but it is 0
    """

    __module__ = "orientable"


class LimitError(InputError):
    """The request makes sense, but is past one of the package's stated limits.

    Most limits are on size, such as 2^27 symbols for a stored sequence. This is a subclass of
    `InputError`.

    Examples
    --------
    >>> from orientable.constructions import all_rings
    >>> all_rings(q=3, n=11)
    Traceback (most recent call last):
    orientable.LimitError: q^n = 3^11 is past the limit of 65536
    """

    __module__ = "orientable"


class ImpossibleError(OrientableError):
    """It is proved that no sequence of the kind that was asked for exists.

    A search that merely fails raises `NotFoundError` instead. `Track.sensor_length` also raises
    this error, if no read is long enough to correct the wrong symbols.

    Examples
    --------
    >>> from orientable.constructions import longest
    >>> longest(q=3, n=1)
    Traceback (most recent call last):
    orientable.ImpossibleError: no periodic sequence over Z_3 is orientable at order 1 (proved ...)
    """

    __module__ = "orientable"


class NotFoundError(OrientableError):
    """A search ended with no result, which does not prove that there is none.

    When there is a proof that no such sequence exists, `ImpossibleError` is raised instead.

    Examples
    --------
    >>> from orientable.constructions import find_starter
    >>> find_starter(q=3, n=2)
    Traceback (most recent call last):
    orientable.NotFoundError: no orientable starter was found for q = 3 at order 2
    """

    __module__ = "orientable"


class AbsentError(OrientableError, LookupError):
    """The symbols that were to be located do not occur in the sequence.

    A `Track`, which is a sequence prepared for finding positions, raises this error after it has
    looked in both directions. `NecklaceRing.successor` looks forwards only. This is also a
    `LookupError`.

    Examples
    --------
    A palindrome of n symbols is never a window of an orientable sequence of order n.

    >>> from orientable import generate
    >>> generate(q=3, n=3).locate("010")
    Traceback (most recent call last):
    orientable.AbsentError: ...
    """

    __module__ = "orientable"


class AmbiguousError(AbsentError):
    """The symbols that were read match several places, once wrong symbols are allowed for.

    `Track.locate` raises this error when more than one position and direction differs from what was
    read in at most `errors` symbols, even if one of them is nearer than the rest. This is a
    subclass of `AbsentError`.

    Examples
    --------
    >>> from orientable import generate
    >>> generate(q=3, n=3).locate("012", errors=1)
    Traceback (most recent call last):
    orientable.AmbiguousError: ...
    """

    __module__ = "orientable"
