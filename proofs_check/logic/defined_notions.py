"""The decorator `defined`, which gives a formula a name to be printed by and unfolded from."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, overload

from ..kernel import terms as t
from .operators import Definition, Wording, is_plainly_natural, unmarked
from .symbolic_numbers import (
    Integer,
    NumberLike,
    Residue,
    as_position,
    computed,
    is_computed,
    plain_kind,
)
from .symbolic_propositions import V, Value


@dataclass(frozen=True)
class Symbolwise(Generic[V]):
    """A periodic sequence, or a word of some `length`, by its symbol at each position."""

    kind: type[V]
    symbol: Callable[[Integer], NumberLike]
    length: Integer | None = None


class _Decorator(Protocol):
    """A notion that is defined symbol by symbol gives the sequence itself."""

    @overload
    def __call__(self, body: Callable[..., Symbolwise[V]], /) -> Callable[..., V]: ...
    @overload
    def __call__(self, body: Callable[..., V], /) -> Callable[..., V]: ...


def defined(
    wording: Wording,
    latex: Wording | None = None,
    *,
    inline: bool = False,
    sealed: bool = False,
    needs: Callable[..., Value | None] = lambda **_: None,
) -> _Decorator:
    """Make a function of symbolic values into an operator, whose definition is its body.

    Parameters that are not annotated as values are options, such as a kind. Each choice of
    options gives an operator of its own. `needs` takes the same parameters by name, and returns
    the formula without which the notion is undefined, if there is one.
    """

    def decorate(body: Any) -> Any:
        signature = inspect.signature(body)
        annotated = {
            name: p.annotation
            for name, p in signature.parameters.items()
            if isinstance(p.annotation, type) and issubclass(p.annotation, Value)
        }

        @functools.cache
        def definition(kinds: tuple[type[Value], ...], **options: Any) -> Definition:
            names = dict(zip(annotated, kinds, strict=True))
            values = {x: kind(t.variable(x, kind.sort)) for x, kind in names.items()}
            content, needed = _content(body(**values, **options)), needs(**values, **options)
            return Definition(
                name=body.__name__.strip("_"),
                parameters=tuple(value.term for value in values.values()),
                sort=content["result"].sort,
                wording=wording,
                latex=latex,
                family=notion,
                options=options,
                parameter_types=tuple(kind.__name__ for kind in kinds),
                inline=inline,
                sealed=sealed,
                needs=None if needed is None else unmarked(needed.term),
                **content,
            )

        @functools.wraps(body)
        def notion(*arguments: Any, **keywords: Any) -> Any:
            given = signature.bind(*arguments, **keywords)
            given.apply_defaults()
            options = dict(given.arguments)
            values = [
                as_position(options.pop(name)) if kind is Integer else kind.of(options.pop(name))
                for name, kind in annotated.items()
            ]
            op = definition(tuple(map(type, values)), **options)
            term = op(*(value.argument for value in values))
            return computed(term) if op.is_computed else op.result(term)

        return notion

    return decorate


def _content(value: Value | Symbolwise[Value]) -> dict[str, Any]:
    """The fields of a `Definition` that hold the value which a notion's function returned."""
    if not isinstance(value, Symbolwise):
        body = unmarked(value.argument)
        return {"body": body, "result": plain_kind(value), "is_computed": is_computed(value)}
    symbol = unmarked(Residue.of(value.symbol(Integer(t.PLACE))).term)
    if value.length is None:
        return {"symbol": symbol, "result": value.kind}
    length = Integer.of(value.length).term
    if not is_plainly_natural(length):
        length = t.IF(length >= 0, length, 0)
    return {"symbol": symbol, "length": length, "result": value.kind}
