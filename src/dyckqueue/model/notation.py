"""Sums, products and sequences, written as the paper writes them.

With integer limits these functions compute a value, in any arithmetic. With symbols as limits
they return a SymPy ``Sum`` or ``Product``, of a subclass that SymPy does not rewrite. One function
can therefore be run on a case, checked for every size, and printed on a page.
"""

import inspect
import math
from collections.abc import Callable, Iterable
from typing import Any, Protocol, TypeAlias

from sympy import Add, Basic, Dummy, Expr, Integer, Piecewise, S, Symbol, binomial

from .._unevaluated import Product, Sum
from .._vetting.limits import LONGEST_SEQUENCE
from .._vetting.values import as_integer, widened
from .numbering import Numbered

Index: TypeAlias = int | Expr
"""An integer, or a SymPy expression that stands for one."""


class Seq(Protocol):
    """Anything that is subscripted as in the paper: ``rho[1]`` is ρ_1."""

    def __getitem__(self, index: Any, /) -> Expr: ...


def total(term: Callable[[Index], Expr], first: Index, last: Index) -> Expr:
    """Return the sum of ``term(k)`` for k from ``first`` to ``last``, both included.

    ``term`` is a Python or a SymPy function. If ``last`` is below ``first``, the sum is empty.

    >>> from sympy import Symbol
    >>> from dyckqueue.model.notation import total
    >>> total(lambda k: k**2, 1, 3)
    14
    >>> total(lambda k: k**2, 1, Symbol("n"))
    Sum(_k**2, (_k, 1, n))
    """
    return _fold(sum, term, first, last)


def product(factor: Callable[[Index], Expr], first: Index, last: Index) -> Expr:
    """Return the product of ``factor(k)`` for k from ``first`` to ``last``, both included.

    >>> from dyckqueue.model.notation import product
    >>> product(lambda k: k, 1, 4), product(lambda k: k, 1, 0)
    (24, 1)
    """
    return _fold(math.prod, factor, first, last)


def sum_of(terms: Iterable[Expr]) -> Expr:
    """Return ``sum(terms)``, in one step for SymPy values, since each addition sorts the terms."""
    items = list(terms)
    return Add(*items) if any(isinstance(term, Expr) for term in items) else sum(items)


def choose(n: Index, k: Index) -> Expr:
    """Return the binomial coefficient.

    >>> from dyckqueue.model.notation import choose
    >>> choose(5, 2)
    10
    """
    return math.comb(n, k) if isinstance(n, int) and isinstance(k, int) else binomial(n, k)


def either(condition: Basic | bool, then: Expr, otherwise: Expr) -> Expr:
    """Return one of two values. Unlike ``if``, this keeps both when the condition has a symbol.

    >>> from sympy import Symbol
    >>> from dyckqueue.model.notation import either
    >>> either(3 > 1, 5, 7), either(Symbol("n") > 1, 5, 7)
    (5, Piecewise((5, n > 1), (7, True)))
    """
    if condition in (S.true, S.false):
        return then if condition else otherwise
    return Piecewise((then, condition), (otherwise, True))


def free_symbols(name: str, count: int) -> dict[int, Symbol]:
    """Return ``count`` positive symbols, numbered from 1.

    >>> from dyckqueue.model import free_symbols
    >>> free_symbols("rho", 2)
    {1: rho_1, 2: rho_2}
    """
    count = as_integer(count, "count", most=LONGEST_SEQUENCE)
    symbols = {j: Symbol(f"{name}_{j}", positive=True) for j in range(1, count + 1)}
    return Numbered(symbols, f"symbols {name}")


def _fold(
    compute: Callable[[Iterable[Expr]], Expr],
    term: Callable[[Index], Expr],
    first: Index,
    last: Index,
) -> Expr:
    if hasattr(first, "dtype") or hasattr(last, "dtype"):  # NumPy's limits give a SymPy value
        first, last = S(widened(first)), S(widened(last))
    count = last - first + 1
    if isinstance(count, int | Integer):
        return compute(widened(term(first + offset)) for offset in range(count))
    # The bound variable prints under the name that the lambda gave it.
    names = list(inspect.signature(term).parameters) if inspect.isfunction(term) else []
    index = Dummy(names[0] if names else "k", integer=True)
    return (Sum if compute is sum else Product)(term(index), (index, first, last))
