"""Two sides and their range, read into the form that the decision works on."""

from collections.abc import Iterable, Iterator, Mapping, Set
from typing import NamedTuple, TypeAlias

from sympy import And, Eq, Indexed, Product, Sum, default_sort_key, denom
from sympy.core import Basic, Dummy, Expr, Float, Mod, Mul, Pow, Rational, S, Symbol, Tuple
from sympy.core.function import Application, AppliedUndef, Function
from sympy.core.relational import Relational
from sympy.functions import Piecewise, binomial, exp, factorial, log
from sympy.logic.boolalg import Boolean

from .. import _unevaluated
from .._moved import moved_names
from ._terms import inert, with_new_indices
from .language import compares_sizes, is_integral
from .operators import Abbreviation, definition

Given: TypeAlias = Basic | bool | Iterable[Basic | bool] | None
"""A condition such as ``n >= 2``, or several."""


class Statement(NamedTuple):
    """``left`` = ``right`` for all integers ``sizes`` that meet the conditions ``given``."""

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
    """Write out abbreviations, read floats as typed, and find the sizes and their full range.

    A symbol is a size if it is an integer, appears in a limit, or has a range and appears in a
    binomial. The bounds that it was declared with join the range. The symbols stay as they are.

    >>> from sympy import Symbol
    >>> n = Symbol("n", integer=True, positive=True)
    >>> statement(n, 0.5 * n, n <= 5)
    Statement(left=n, right=n/2, given=(n <= 5, n >= 1), sizes={n})
    """
    left, right, *stated = parts = [_read(S(x), {}) for x in (left, right, *conditions(given))]

    symbols = set().union(*(part.free_symbols for part in parts))
    ranged = set().union(*(condition.free_symbols for condition in stated))
    counting = set(_counting(parts, ranged))
    sizes = {x for x in symbols if x.is_integer or (x.is_integer is None and x in counting)}
    assumed = (bound for size in sorted(sizes, key=default_sort_key) for bound in _assumed(size))
    return Statement(left, right, tuple(dict.fromkeys([*stated, *assumed])), sizes)


def for_the_rules(claim: Statement) -> Statement:
    """Translate a statement in the language to inert terms, with symbols that assume only this.

    A size is any integer, and one that was declared odd becomes 2d + 1. A free symbol stays
    positive if it was. Conditions that do not compare sizes are dropped, which widens the range.
    """
    sizes = {size: Dummy(size.name, integer=True) for size in claim.sizes}
    new = dict(sizes)
    for size in claim.sizes:
        if size.is_even or size.is_odd:
            new[size] = 2 * sizes[size] + int(bool(size.is_odd))
    for x in (claim.left.free_symbols | claim.right.free_symbols) - claim.sizes:
        new[x] = Dummy(x.name, positive=True) if x.is_positive else Dummy(x.name)
    kept = (condition for condition in claim.given if compares_sizes(condition, claim.sizes))
    left, right = (with_new_indices(inert(x)).xreplace(new) for x in (claim.left, claim.right))
    given = tuple(inert(condition).xreplace(new) for condition in kept)
    return Statement(left, right, given, set(sizes.values()))


def ties_free_values(condition: Basic, sizes: Set[Expr] = frozenset()) -> bool:
    """Tell whether a condition holds an equation that is not between sizes, such as x = y."""
    gaps = (equation.lhs - equation.rhs for equation in condition.atoms(Eq))
    return not all(is_integral(gap.as_content_primitive()[1], sizes) for gap in gaps)


def as_typed(node: Float | Indexed) -> Expr:
    """Return a float as its decimal, and an entry a[k] as the value of an unknown function."""
    return _decimal(node) if isinstance(node, Float) else _as_function(node.base)(*node.indices)


def _read(node: Basic, values: Mapping[Basic, Basic]) -> Basic:
    """Replace abbreviations, floats and entries a[k], and put in the ``values`` of parameters."""
    if isinstance(node, Float | Indexed):
        return _read(as_typed(node), values)
    arguments = tuple(_read(part, values) for part in node.args)
    if isinstance(node, Abbreviation):
        body, passed = definition(node.meaning, *arguments)
        indices = {k: Dummy(k.name, integer=True) for k in body.atoms(Symbol) - body.free_symbols}
        return _read(body, indices | passed)
    if isinstance(node, Sum | Product):
        return (_unevaluated.Sum if isinstance(node, Sum) else _unevaluated.Product)(*arguments)
    if arguments == node.args:
        return values.get(node, node)
    is_arithmetic = node.is_Pow and arguments[1].is_Integer
    is_call = isinstance(node, Application | Pow | Relational) and not is_arithmetic
    if is_call and _may_mislead_sympy(node.func, Tuple(*arguments)):
        return node.func(*arguments, evaluate=False)
    return node.func(*arguments)


def _may_mislead_sympy(function: type, arguments: Tuple) -> bool:
    """SymPy takes C(n, 3) for negative, and e/10 for an integer if e is even.

    So it is trusted with only a few functions, and with even values only if every divisor is 2.
    """
    other_calls = arguments.atoms(Application) - arguments.atoms(AppliedUndef, exp, log, factorial)
    evens = [x for x in arguments.atoms(Expr) if x.is_even and not (x.is_Number or x.is_Mul)]
    divisors = {*map(denom, arguments.atoms(Mul)), arguments[-1] if function is Mod else 1}
    return bool(function is Piecewise or other_calls or (evens and divisors - {1, 2}))


def _as_function(base: Expr) -> type[Function]:
    """Read a[k] as an unknown function of k. It is not the function a(k) of the same name."""
    return Function(base.name, indexed_base=base, **base.assumptions0)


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


__getattr__ = moved_names(__name__)
