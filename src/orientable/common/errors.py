"""The package's exceptions, which tell apart bad input, proved impossibility and failed search.

Each gives `orientable` as its module, which is the name that a traceback shows.
"""


class OrientableError(Exception):
    """The base class of the errors that this package raises on purpose.

    Its direct subclasses are different answers. `InputError` means that the request is wrong,
    `ImpossibleError` that no such sequence exists, `NotFoundError` that a search failed, and
    `AbsentError` that some symbols do not occur in a sequence.
    """

    __module__ = "orientable"


class InputError(OrientableError, ValueError):
    """An argument or a file is wrong or ambiguous."""

    __module__ = "orientable"


class HypothesisError(InputError):
    """The input of a construction fails one of its hypotheses, which the message names."""

    __module__ = "orientable"


class LimitError(InputError):
    """The request makes sense, but is past one of the package's stated limits."""

    __module__ = "orientable"


class ImpossibleError(OrientableError):
    """It is proved that no such sequence exists, or that no sensor is long enough."""

    __module__ = "orientable"


class NotFoundError(OrientableError):
    """A search ended with no result, which does not prove that there is none."""

    __module__ = "orientable"


class AbsentError(OrientableError, LookupError):
    """The symbols that were to be located do not occur in the sequence."""

    __module__ = "orientable"


class AmbiguousError(AbsentError):
    """Several places are within `errors` wrong symbols of the read, even if one is nearer."""

    __module__ = "orientable"
