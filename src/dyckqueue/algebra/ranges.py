"""A range of sizes, and the side conditions that follow from it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import chain, product
from typing import Self

from sympy import Basic, Dummy, Expr, S, default_sort_key, sympify

from ._terms import Cases, Condition, inert
from .language import is_integral, is_positive
from .linear import Row, contradictory, row_of

MOST_BRANCHES = 200


class Split(Exception):
    """The range allows both ``expression`` ≥ 0 and its opposite, so each needs its own argument."""

    def __init__(self, expression: Expr) -> None:
        self.expression = expression


@dataclass(frozen=True)
class Range:
    """What is known of the sizes at one place in a formula.

    Inside a sum that includes the limits of its index, which is then one of ``indices``. A range
    that ``may_split`` raises :class:`Split` at a condition that it leaves open, if that has only
    the ``free`` symbols in it. A split on a bound index would apply to every term of its sum.

    >>> from sympy import symbols
    >>> i, n = symbols("i n", integer=True)
    >>> where = Range.of([1 <= i, i < n])
    >>> where.implies(n - 2), where.implies(n - 3)
    (True, False)
    """

    rows: frozenset[Row] = frozenset()
    indices: tuple[Expr, ...] = ()
    may_split: bool = False
    free: frozenset[Expr] | None = None  # None stands for every symbol

    @classmethod
    def of(cls, conditions: Iterable[Basic]) -> Self:
        """Return the range of the linear conditions. Leaving out the others only widens it."""
        rows = (row_of(part) for condition in conditions for part in nonnegatives(condition) or ())
        return cls(frozenset(row for row in rows if row))

    @property
    def is_empty(self) -> bool:
        """Whether the range is shown to have no instance."""
        return contradictory(self.rows)

    @property
    def nonnegatives(self) -> list[Expr]:
        """The integers that are all at least 0 in the range, and nowhere else."""
        return sorted(map(_expression, self.rows), key=default_sort_key)

    def adding(self, *nonnegative: Expr) -> "Range":
        """Return the part of the range in which these expressions are at least 0."""
        rows = {row for row in map(row_of, map(self.chosen, nonnegative)) if row}
        return replace(self, rows=self.rows | rows)

    def inside(self, index: Expr, first: Expr, last: Expr) -> "Range":
        """Return the range of a term, in a sum or product with these limits."""
        rows = self.adding(index - first, last - index).rows
        return replace(self, rows=rows, indices=(*self.indices, index))

    def implies(self, expression: Expr) -> bool:
        """Tell whether ``expression`` is a nonnegative integer, for every size in the range."""
        above = expression + 1
        return is_integral(above) and (self.adding(-above).is_empty or is_positive(above))

    def shows(self, expression: Expr) -> bool:
        """As :meth:`implies`, but split the range if it allows either answer."""
        if self.implies(expression):
            return True
        can_split = self.may_split and is_integral(expression) and not expression.has(*self.indices)
        is_free = self.free is None or expression.free_symbols <= self.free
        if can_split and is_free and not self.implies(-expression - 1):
            raise Split(expression)
        return False

    def decides(self, condition: Basic) -> bool | None:
        """Return the truth of a condition, if it is the same throughout the range."""
        allowed = (x for x in alternatives(condition) if not self.adding(*x).is_empty)
        possible = [parts for parts in allowed if not any(self.implies(-x - 1) for x in parts)]
        if not possible:
            return False
        return any(all(map(self.shows, parts)) for parts in possible) or None

    def branches(self, choice: Cases) -> list[Expr]:
        """Return the values that cases can take, or none if it may have no value."""
        possible = []
        for value, condition in choice.args:
            truth = self.decides(condition)
            if truth is not False:
                possible.append(value)
            if truth:
                return list(dict.fromkeys(possible))
        return []

    def pinned(self) -> tuple[Expr, Expr] | None:
        """Return a size that the range fixes in terms of the others, and its value."""
        for total in self.nonnegatives:
            if self.implies(-total):
                for size in sorted(total.free_symbols, key=default_sort_key):
                    value = size - total * total.coeff(size)
                    if total.coeff(size) in (1, -1) and not value.has(size):
                        return size, value
        return None

    def putting(self, values: dict[Expr, Expr]) -> "Range":
        """Return the range with values in place of some sizes."""
        totals = (_expression(row).xreplace(values) for row in self.rows)
        return replace(self, rows=frozenset()).adding(*map(sympify, totals))

    def chosen(self, node: Expr) -> Expr:
        """Take each branch that the range selects, in an expression with no sum or product."""
        node = inert(node)
        for choice in node.atoms(Cases):
            if len(possible := self.branches(choice)) == 1:
                return self.chosen(node.xreplace({choice: possible[0]}))
        return node


def nonnegatives(condition: Basic) -> list[Expr] | None:
    """Return integers that are all at least 0 exactly when ``condition`` holds, or else None.

    >>> from sympy import Ne, symbols
    >>> i, n = symbols("i n", integer=True)
    >>> nonnegatives(i < n), nonnegatives(Ne(i, n))
    ([-i + n - 1], None)
    """
    first, *others = alternatives(condition)
    return first if not others and all(map(is_integral, first)) else None


def alternatives(condition: Basic) -> list[list[Expr]]:
    """Return lists such that ``condition`` holds exactly when all entries of one list are ≥ 0.

    An entry that is not an integer expression is a placeholder, and nothing follows from it.
    """
    if not isinstance(condition := inert(condition), Condition):
        return [[{S.true: S.Zero, S.false: S.NegativeOne}.get(condition, Dummy())]]
    if condition.sign == "Or":
        return [parts for operand in condition.operands for parts in alternatives(operand)]
    if condition.sign == "And":
        return [list(chain(*each)) for each in product(*map(alternatives, condition.operands))]
    if condition.sign == "Not":
        return [[-x - 1 for x in each] for each in product(*alternatives(*condition.operands))]
    left, right = condition.operands
    x = (left - right).as_content_primitive()[1]  # n/2 − 1 becomes n − 2
    one_sided = {">=": [[x]], ">": [[x - 1]], "<=": [[-x]], "<": [[-x - 1]]}
    return (one_sided | {"==": [[x, -x]], "!=": [[-x - 1], [x - 1]]})[condition.sign]


def throughout(where: Range, test: Callable[[Range], bool]) -> bool:
    """Tell whether ``test`` passes on the whole range, cut into parts wherever it asks for that.

    >>> from sympy import Symbol
    >>> n = Symbol("n", integer=True)
    >>> throughout(Range(), lambda part: part.shows(n) or part.shows(-n))
    True
    """
    free = None if where.free is None else where.free.union(where.indices)
    waiting = [Range(where.rows, may_split=True, free=free)]
    for _ in range(MOST_BRANCHES):
        part = waiting.pop()
        try:
            if not part.is_empty and not test(part):
                return False
        except Split as split:
            waiting += [part.adding(-split.expression - 1), part.adding(split.expression)]
        if not waiting:
            return True
    return False


def _expression(row: Row) -> Expr:
    return sympify(row.constant + sum(factor * unknown for unknown, factor in row.terms))
