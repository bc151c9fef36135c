"""The errors. Bad input, proved impossible and none found are three different answers."""


class OrientableError(Exception):
    """The base of every error that this package raises on purpose."""


class InputError(OrientableError, ValueError):
    """An argument or a file is wrong or ambiguous."""


class HypothesisError(InputError):
    """A construction was given a sequence that fails one of its hypotheses."""


class LimitError(InputError):
    """The request makes sense, but is past a stated limit."""


class ImpossibleError(OrientableError):
    """It is proved that no such sequence exists."""


class NotFoundError(OrientableError):
    """A search ended with nothing, which proves nothing."""


class AbsentError(OrientableError, LookupError):
    """A read is not in the track, in either direction."""


class AmbiguousError(AbsentError):
    """A read with wrong cells has no position of its own, since several are near enough."""
