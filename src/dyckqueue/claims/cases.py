"""A case: two sides for a check to compare."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from sympy import Basic, Expr

from ..algebra.statement import Given, conditions


class Case(NamedTuple):
    """Two sides that must be equal in the range ``given`` or, for a counterexample, must differ."""

    label: str
    left: Any
    right: Any
    equal: bool = True
    given: tuple[Basic, ...] = ()


Cases: TypeAlias = Iterator[Case]


def equal(left: object, right: object, given: Given = None, *, label: str = "") -> Case:
    """Return a case from the arguments of ``show.equal``, which takes its place in a page's cell.

    >>> from dyckqueue.claims.symbols import n
    >>> equal(n + n, 2 * n, given=n >= 1).given
    (n >= 1,)
    """
    return Case(label, left, right, given=conditions(given))


def chain(*sides: Expr) -> Cases:
    """Yield the cases of a = b = c = ...

    >>> [case.label for case in chain(1, 1, 1)]
    ['equality 1', 'equality 2']
    """
    for number, (left, right) in enumerate(pairwise(sides), start=1):
        yield Case(f"equality {number}", left, right)


def each_size(label: str, left: dict[int, Expr], right: dict[int, Expr]) -> Cases:
    """Yield a case for each size in either of two laws.

    >>> [case.label for case in each_size("N = 2", {1: 1}, {1: 1, 2: 0})]
    ['N = 2, n = 1', 'N = 2, n = 2']
    """
    for n in sorted(left.keys() | right.keys()):
        yield Case(f"{label}, n = {n}", left.get(n), right.get(n))


def at(label: str, cases: Cases) -> Cases:
    """Put ``label`` in front of each case's own.

    >>> next(at("n = 2", chain(1, 1))).label
    'n = 2, equality 1'
    """
    for case in cases:
        yield case._replace(label=", ".join(filter(None, [label, case.label])))
