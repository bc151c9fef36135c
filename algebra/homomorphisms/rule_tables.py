"""Turning a rule on d + 1 symbols, in whatever form it is given, into the table of its values."""

import inspect
from collections.abc import Callable, Mapping
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import MAX_Q, alphabet_size, integer

from ..galois_fields import arithmetic_of, common_field, field_of, field_order
from ..symbol_arrays import Array, as_array, symbol_type, text_of
from .morphisms import Morphism
from .polynomial_arguments import (
    degree_as_written,
    is_galois_polynomial,
    is_numpy_polynomial,
    is_sympy_expression,
    read_polynomial,
    require_modulus,
    sympy_modulus,
)
from .rule_variables import generators_in_order, variables_in_order

MAX_ENTRIES = 2**24
MAX_POWER = MAX_Q  # of a variable in a polynomial rule


def shape_of_table(q: int, degree: int) -> tuple[int, ...]:
    """One axis of q for each symbol that the rule reads, if so large a table is allowed."""
    if degree >= MAX_ENTRIES.bit_length() or q ** (degree + 1) > MAX_ENTRIES:
        raise LimitError(
            f"a rule on {degree + 1} symbols needs a table of {q}^{degree + 1} entries, "
            f"past the limit of {MAX_ENTRIES:,}"
        )
    return (q,) * (degree + 1)


class Rule(NamedTuple):
    """A rule's table, its `sympy.Poly` over Z if it has one, and where it was evaluated."""

    table: Array
    polynomial: Any
    field: Any
    arithmetic: str | None  # None for a table of integers, which only relates labels


def tabulate(rule: Any, q: Any, field: Any, degree: int | None) -> Rule:
    """The rule of `block_morphism`, from its arguments."""
    degree = None if degree is None else integer(degree, "degree", least=0)
    own_field = rule.field if is_galois_polynomial(rule) else field_of(rule)
    q, polynomial = _alphabet_size(own_field, q, field), None
    field = common_field([field, own_field])
    of_values: set[Any] = set()  # the fields in which a function turns out to compute
    is_formula = callable(rule) or is_sympy_expression(rule)
    if q is None and (is_formula or isinstance(rule, Mapping)):
        raise InputError("q, the size of the alphabet, must be given, or else a galois field")
    if isinstance(rule, Morphism):
        require_modulus(rule._modulus, field.characteristic if field else q)
        table = _from_terms(_linear_terms(rule, q), q, field)
    elif is_galois_polynomial(rule):  # in the shift
        table = _from_terms(_linear_terms(rule, q), q, field)
    elif is_numpy_polynomial(rule):  # which can be called, but on floats or with overflow
        coefficients = read_polynomial(rule, max_degree=MAX_POWER).coefficients
        table = _from_terms([((e,), c) for e, c in enumerate(coefficients)], q, field)
    elif is_sympy_expression(rule):
        polynomial = _as_polynomial(rule, field.characteristic if field else q)
        table = _from_terms([(powers, int(c)) for powers, c in polynomial.terms()], q, field)
    elif callable(rule):
        shape = shape_of_table(q, _degree_of(rule) if degree is None else degree)
        table = _from_function(rule, shape, field, of_values, takes_elements=bool(field))
    elif isinstance(rule, Mapping):
        table = _from_mapping(rule, q, field, of_values)
    else:
        table = _from_array(rule, q, field, of_values)
    is_polynomial = polynomial is not None or is_numpy_polynomial(rule)
    may_be_linear = is_polynomial or not (callable(rule) or isinstance(rule, Mapping))
    if table.ndim == 1 and may_be_linear and degree is None:
        raise InputError(
            "this rule reads only one symbol: give degree=0 if that is meant, "
            "or use linear_morphism for coefficients or a polynomial in the shift"
        )
    if degree not in (None, table.ndim - 1):
        raise InputError(f"degree is {degree}, but the rule has the degree {table.ndim - 1}")
    if field := common_field([field, *of_values]):
        return Rule(table, None, field, arithmetic_of(field))
    return Rule(table, polynomial, None, f"Z_{q}" if is_formula else None)


def _alphabet_size(own_field: Any, q: Any, field: Any) -> Any:
    """The one size on which q, the field and the rule's own field agree, or None if none says."""
    if hasattr(q, "characteristic"):
        raise InputError(f"q must be an integer: to compute in {q.name}, pass it as field=")
    if field is not None and not (isinstance(field, type) and hasattr(field, "characteristic")):
        raise InputError(f"field must be a galois field, such as galois.GF(4), not {field!r}")
    sizes = {
        "q": q,
        "the field": getattr(field, "order", None),
        "the rule's own field": getattr(own_field, "order", None),
    }
    known = [(name, alphabet_size(size)) for name, size in sizes.items() if size is not None]
    for (one, size), (other, other_size) in pairwise(known):
        if size != other_size:
            raise InputError(f"{one} gives {size} symbols, but {other} has {other_size}")
    return known[0][1] if known else None


def _degree_of(function: Callable[..., Any]) -> int:
    """One less than the number of its parameters that have no default."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:
        parameters = []
    needed = [x for x in parameters if x.default is x.empty and x.kind < x.KEYWORD_ONLY]
    if not needed or any(x.kind is x.VAR_POSITIONAL for x in needed):
        raise InputError(
            "the rule does not say how many symbols it reads: name each as a parameter, "
            "as in lambda a, b, c: a + b * b + c, or give degree="
        )
    return len(needed) - 1


def _from_function(
    function: Callable[..., Any],
    shape: tuple[int, ...],
    field: Any,
    of_values: set[Any],
    *,
    takes_elements: bool = False,
) -> Array:
    """The table of the function. The field of each of its values is added to `of_values`."""
    q = shape[0]
    symbols = [field(a) for a in range(q)] if takes_elements else range(q)

    def value_at(word: tuple[Any, ...]) -> int:
        try:
            value = function(*word)
        except Exception as error:
            error.add_note(f"The rule was called with the {len(word)} symbols {word}.")
            raise
        if type(value) is int and (not field or 0 <= value < q):
            return value % q
        of_values.add(field_of(value))
        return _as_symbol(value, q, word, is_reduced=not field)

    values = map(value_at, product(symbols, repeat=len(shape)))
    return np.fromiter(values, symbol_type(q), count=q ** len(shape)).reshape(shape)


def _as_symbol(value: Any, q: int, word: tuple[Any, ...], *, is_reduced: bool = True) -> int:
    where = f"the value of the rule at {tuple(map(int, word))}"
    if field_order(value) not in (None, q):
        raise InputError(f"{where} is in {type(value).name}, but the alphabet has {q} symbols")
    number = int(value) if isinstance(value, bool | np.bool_) else integer(value, where)
    if not is_reduced and not 0 <= number < q:
        raise InputError(f"{where} is {number}, which is no element of the field")
    return number % q


def _from_array(rule: Any, q: int | None, field: Any, of_values: set[Any]) -> Array:
    try:
        shape = np.shape(rule)
    except ValueError:
        raise InputError("the rows of the table do not all have the same length") from None
    if not shape or text_of(rule) is not None:
        raise InputError(
            f"the rule must be a function, a table, or a SymPy or galois polynomial, not {rule!r}"
        )
    q = q or alphabet_size(shape[0])
    if set(shape) != {q}:
        raise InputError(
            f"a table needs an axis of {q} entries for each symbol that the rule reads, "
            f"but this has the shape {shape}"
        )
    shape_of_table(q, len(shape) - 1)
    table = as_array(rule, "the table")
    if np.can_cast(table.dtype, np.int64) and (not field or 0 <= table.min() <= table.max() < q):
        return (table.astype(np.int64) % q).astype(symbol_type(q))
    return _from_function(lambda *word: table[word], shape, field, of_values)


def _from_mapping(rule: Mapping[Any, Any], q: int, field: Any, of_values: set[Any]) -> Array:
    lengths = {len(word) if isinstance(word, tuple) else 0 for word in rule}
    if len(lengths) != 1 or 0 in lengths:
        raise InputError("the keys of the table must be tuples of one length, such as (0, 2)")
    shape = shape_of_table(q, lengths.pop() - 1)

    def value_at(*word: int) -> Any:
        if word not in rule:
            raise InputError(f"the table has no value for {word}")
        return rule[word]

    table = _from_function(value_at, shape, field, of_values)
    if len(rule) > table.size:
        raise InputError(f"the table has {len(rule)} keys, but there are only {table.size} words")
    return table


def _linear_terms(rule: Any, q: int) -> list[tuple[tuple[int, ...], Any]]:
    """The terms of a `Morphism`, or of a galois polynomial in the shift."""
    shape_of_table(q, rule.degree)  # before a huge one is multiplied out
    if isinstance(rule, Morphism):
        rule._require_numbers()
    coefficients = rule.coefficients if isinstance(rule, Morphism) else rule.coeffs[::-1]
    places = range(len(coefficients))
    return [(tuple(int(i == j) for i in places), c) for j, c in enumerate(coefficients)]


def _from_terms(terms: list[tuple[tuple[int, ...], Any]], q: int, field: Any) -> Array:
    """The table of a polynomial, each of whose terms is its exponents and its coefficient."""
    shape = shape_of_table(q, len(terms[0][0]) - 1)

    def reduced(values: Array) -> Array:
        return values if field else values % q

    total = field.Zeros(shape) if field else np.zeros(shape, np.int64)
    for exponents, c in terms:
        term = c
        if isinstance(c, int):
            term = field(c % field.characteristic) if field else c % q
        for axis, e in enumerate(exponents):
            if e:
                powers = field.elements**e if field else np.array([pow(a, e, q) for a in range(q)])
                term = reduced(term * powers.reshape([q] + [1] * (len(shape) - 1 - axis)))
        total = reduced(total + term)
    return np.asarray(total).astype(symbol_type(q))


def _as_polynomial(rule: Any, modulus: int) -> Any:
    """A `sympy.Poly` over Z, whose variables are in the order of the symbols."""
    import sympy

    require_modulus(sympy_modulus(rule), modulus)
    written = rule.expr if isinstance(rule, sympy.Lambda) else rule
    integer(degree_as_written(written), "the highest power in the rule", limit=MAX_POWER)
    if isinstance(rule, sympy.Poly):
        expression, variables = rule.as_expr(), generators_in_order(rule)
    elif isinstance(rule, sympy.Lambda):
        expression, variables = rule.expr, rule.variables
    else:
        expression, variables = rule, variables_in_order(rule)
    polynomial = expression.as_poly(*variables)
    is_plain = all(x.is_Symbol or x.is_Indexed for x in variables)
    if polynomial is None or not is_plain or not all(c.is_Integer for c in polynomial.coeffs()):
        names = ", ".join(map(str, variables))
        raise InputError(f"{expression} is no polynomial in {names} with integer coefficients")
    return polynomial
