"""Two sides and their range, read into the form that the decision works on."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from sympy import (
    And,
    Basic,
    Dummy,
    Eq,
    Expr,
    Float,
    Product,
    Rational,
    S,
    Sum,
    binomial,
    default_sort_key,
    factorial,
    sympify,
)
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from .operators import with_fresh_indices, written_out

Given: TypeAlias = Basic | bool | Iterable[Basic | bool] | None
"""A condition such as ``n >= 2``, or several."""


class Statement(NamedTuple):
    """``left`` = ``right`` for all whole numbers ``sizes`` that meet the conditions ``given``."""

    left: Expr
    right: Expr
    given: tuple[Basic, ...]
    sizes: set[Expr]


def conditions(given: Given) -> tuple[Basic, ...]:
    """Return one condition, or several, as a tuple.

    >>> from sympy.abc import n
    >>> conditions((n >= 1) & (n <= 5))
    (n >= 1, n <= 5)
    """
    several = isinstance(given, Iterable) and not isinstance(given, str)
    items = [] if given is None else list(given) if several else [given]  # type: ignore[arg-type]
    for item in items:
        if not isinstance(item, bool | Boolean) or getattr(item, "is_Symbol", False):
            raise TypeError(f"given must be a condition such as n >= 2, or a list, not {item!r}")
    parts = (part for item in items for part in sorted(And.make_args(S(item)), key=_lower_first))
    return tuple(dict.fromkeys(part for part in parts if part is not S.true))


def statement(left: Expr, right: Expr, given: Given) -> Statement:
    """Write out abbreviations, read floats as typed, and find the sizes and their whole range.

    A symbol is a size if it is an integer, stands in a limit, or has a range and stands in a
    binomial. Its own assumptions join the range.

    >>> from sympy import Symbol
    >>> n = Symbol("n", integer=True, positive=True)
    >>> statement(n, 0.5 * n, n <= 5)
    Statement(left=n, right=n/2, given=(n <= 5, n >= 1), sizes={n})
    """
    parts = [with_fresh_indices(written_out(part)) for part in (left, right, *conditions(given))]
    floats = {x: _decimal(x) for part in parts for x in part.atoms(Float)}
    parts = [sympify(part.xreplace(floats)) for part in parts]

    free = set().union(*(part.free_symbols for part in parts))
    ranged = set().union(*(part.free_symbols for part in parts[2:]))
    whole = {
        x: Dummy(x.name, **x.assumptions0, integer=True)
        for x in set(_counting(parts, ranged)) & free
        if x.is_integer is None
    }
    left, right, *stated = (part.xreplace(whole) for part in parts)
    sizes = {x for x in (free - whole.keys()) | set(whole.values()) if x.is_integer}
    assumed = (bound for size in sorted(sizes, key=default_sort_key) for bound in _assumed(size))
    return Statement(left, right, tuple(dict.fromkeys([*stated, *assumed])), sizes)


def is_thin(condition: Basic) -> bool:
    """Tell whether a condition ties free values to each other, as x = y does.

    >>> from sympy.abc import x
    >>> is_thin(Eq(x, 1)), is_thin(x > 1)
    (True, False)
    """
    return any(not (equation.lhs - equation.rhs).is_integer for equation in condition.atoms(Eq))


def _counting(parts: list[Basic], ranged: set[Expr]) -> Iterator[Expr]:
    for part in parts:
        for operator in part.atoms(Sum, Product):
            yield from (
                x for limit in operator.limits for end in limit[1:] for x in end.free_symbols
            )
        for call in part.atoms(binomial, factorial):
            yield from call.free_symbols & ranged


def _assumed(size: Expr) -> Iterator[Basic]:
    if size.is_nonnegative:
        yield Relational(size, int(bool(size.is_positive)), ">=", evaluate=False)
    if size.is_nonpositive:
        yield Relational(size, -int(bool(size.is_negative)), "<=", evaluate=False)


def _lower_first(condition: Basic) -> tuple[bool, object]:
    return getattr(condition, "rel_op", "") not in (">", ">="), default_sort_key(condition)


def _decimal(x: Float) -> Rational:
    """Read a float as Python prints it. SymPy's 15 digits would take 0.1 + 0.2 for 0.3."""
    return Rational(str(float(x) if x == Float(float(x)) else x))
