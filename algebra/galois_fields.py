"""Working with the galois library, which is imported only when a field GF(p) is needed."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, is_prime

_MODE_LOCK = threading.RLock()


def prime(q: int) -> int:
    """The size of an alphabet that must be a field."""
    q = alphabet_size(q)
    if not is_prime(q):
        raise InputError(f"q must be prime for Z_q to be a field, but q = {q} is not")
    return q


@contextmanager
def prime_field(q: int) -> Iterator[Any]:
    """galois's GF(q), which compiles nothing within the block, to save time.

    There is one GF(q) for the whole program, so it is left in the mode that it had. Threads take
    turns, since otherwise one could mistake another's temporary mode for the user's.
    """
    q = prime(q)
    import galois

    with _MODE_LOCK:
        # Asking galois for the field would compile it, if it is new.
        modes = {x: x.ufunc_mode for x in galois.FieldArray.__subclasses__() if x.order == q}
        field = galois.GF(q, compile="python-calculate")
        try:
            yield field
        finally:
            field.compile(modes.get(field, "auto"))


def field_order(data: object) -> int | None:
    """The order of the field, if `data` is a galois array."""
    is_galois = isinstance(data, np.ndarray) and hasattr(type(data), "characteristic")
    return int(type(data).order) if is_galois else None  # type: ignore[attr-defined]


def field_of(value: Any) -> Any:
    """The galois field of an array, an element, or the items of nested lists. None for integers."""
    if field_order(value):
        return type(value)
    if getattr(value, "dtype", None) == np.dtype(object):
        value = np.ravel(value).tolist()
    if not isinstance(value, list | tuple):
        return None
    if not any(issubclass(each, np.ndarray | list | tuple) for each in set(map(type, value))):
        return None
    return common_field(map(field_of, value))


def arithmetic_of(field: Any) -> str:
    """A name that two fields share only if their numbered elements add and multiply alike."""
    if field.degree == 1:
        return f"Z_{field.order}"
    return f"{field.name} modulo {field.irreducible_poly}"


def common_field(fields: Iterable[Any]) -> Any:
    """The one field among these, of which any may be None."""
    distinct = dict.fromkeys(field for field in fields if field)
    if len(distinct) > 1:
        require_one_arithmetic(*map(arithmetic_of, distinct))
    return next(iter(distinct), None)


def require_one_arithmetic(*names: str | None) -> None:
    known = list(dict.fromkeys(filter(None, names)))
    if len(known) > 1:
        raise InputError(
            f"{known[0]} is not {known[1]}, and one arithmetic is needed: make the rule and its "
            "symbols in one field, or give the numbers of the elements, with int() or tolist()"
        )


def require_residues(value: object, q: int | None, name: str) -> None:
    """Refuse the elements of any galois field but Z_q, since they do not add as residues do."""
    field = field_of(value)
    if field and (field.degree > 1 or q not in (None, field.order)):
        raise InputError(
            f"{name} is in GF({field.order}), and GF({field.order}) is not Z_{q or field.order}: "
            "to use the numbers of its elements as residues, convert them with int() or tolist(); "
            "to compute in the field, use block_morphism with field="
        )


def residue(value: object, name: str, *, q: int) -> int:
    """An integer, or an element of galois's own Z_q, as a symbol from 0 to q - 1."""
    if type(value) is not int:
        require_residues(value, q, name)
    return integer(value, name) % q


def as_labels(value: Any) -> Any:
    """The numbers of a field's elements, for work that only compares them. Else the value."""
    return np.asarray(value) if field_of(value) else value


def own_modulus(data: object) -> int | None:
    """The q that a sequence, a track or the elements of a prime field know, if it is one."""
    require_residues(data, None, "the sequence")
    field = field_of(data)
    return int(field.order) if field else getattr(data, "q", None)
