"""Splitting a range and exchanging two sums: rules 9 and 10 of "How the checks work".

Each takes a formula that has a value throughout a range to an equal one that has a value too.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import TypeAlias

from sympy import Add, Expr, Mul, Piecewise, Product, Sum, default_sort_key

from .definedness import defined
from .operators import parts, with_fresh_indices
from .ranges import Range

_Limits: TypeAlias = tuple[Expr, Expr, Expr]
"""An index, its first value and its last."""


def regroupings(expression: Expr, where: Range) -> Iterator[Expr]:
    """Yield the expression with its ranges split, and then with each double sum exchanged."""
    expression = with_fresh_indices(expression)
    operators = sorted(expression.atoms(Sum, Product), key=default_sort_key)
    limits = [limit for operator in operators for limit in operator.limits]
    cuts = list(dict.fromkeys(cut for _, first, last in limits for cut in (first, last + 1)))
    rules = [partial(_split, cuts), *(partial(_exchanged, index) for index, _, _ in limits)]
    for rule in rules:
        if (regrouped := _applied(rule, expression, where)) != expression:
            yield regrouped


def _applied(rule: Callable[[Expr, Range], Expr], node: Expr, where: Range) -> Expr:
    """Apply a rule to each sum and product, innermost first, in the range that holds there."""
    if isinstance(node, Piecewise) or not node.has(Sum, Product):
        return node
    if not isinstance(node, Sum | Product):
        return node.func(*(_applied(rule, part, where) for part in node.args))
    body, *limits = parts(node)
    return rule(node.func(_applied(rule, body, where.inside(*limits)), tuple(limits)), where)


def _split(cuts: list[Expr], operator: Expr, where: Range) -> Expr:
    """Split a range where another one starts or ends. Rule 3 deals with a cut near its ends."""
    if not isinstance(operator, Sum | Product):
        return operator
    body, index, first, last = parts(operator)
    for place, cut in enumerate(cuts):
        near_an_end = (cut - first).expand().is_Integer or (last - cut).expand().is_Integer
        if not near_an_end and _lies_within(cut, first, last, where):
            pieces = (index, first, cut - 1), (index, cut, last)
            both = (_split(cuts[place + 1 :], operator.func(body, x), where) for x in pieces)
            return Add(*both) if isinstance(operator, Sum) else Mul(*both)
    return operator


def _lies_within(cut: Expr, first: Expr, last: Expr, where: Range) -> bool:
    """Tell whether the terms before ``cut`` and those from it on both number at least 0."""
    return where.implies(cut - first) and where.implies(last + 1 - cut) and defined(cut, where)


def _exchanged(index: Expr, operator: Expr, where: Range) -> Expr:
    """Exchange the sum over ``index`` with a sum that is a factor of its term."""
    if not isinstance(operator, Sum) or operator.limits[-1][0] != index:
        return operator
    body, outer = parts(operator)[0], tuple(operator.limits[-1])
    factors = Mul.make_args(body)
    for inner_sum in (factor for factor in factors if isinstance(factor, Sum)):
        term = Mul(parts(inner_sum)[0], *(factor for factor in factors if factor != inner_sum))
        inner = tuple(inner_sum.limits[-1])
        for new_outer, new_inner in _other_orders(outer, inner):
            if _same_pairs([outer, inner], [new_outer, new_inner], where):
                exchanged = Sum(term, new_inner, new_outer)
                if defined(exchanged, where):
                    return exchanged
    return operator


def _other_orders(outer: _Limits, inner: _Limits) -> Iterator[tuple[_Limits, _Limits]]:
    """Guess the limits of the other order, as for a rectangle or a triangle."""
    (i, i_first, i_last), (j, j_first, j_last) = outer, inner
    gaps = [gap.expand() for gap in (i - i_first, i_last - i, j - j_first, j_last - j)]
    i_firsts = [i - gap for gap in gaps if not (i - gap).has(i)]
    i_lasts = [i + gap for gap in gaps if not (i + gap).has(i)]
    j_firsts, j_lasts = (
        dict.fromkeys(limit.xreplace({i: end}) for end in (i_first, i_last))
        for limit in (j_first, j_last)
    )
    for j_from, j_to, i_from, i_to in product(j_firsts, j_lasts, i_firsts, i_lasts):
        yield (j, j_from, j_to), (i, i_from, i_to)


def _same_pairs(old: list[_Limits], new: list[_Limits], where: Range) -> bool:
    """Tell whether each pair of indices within the old limits is within the new, and conversely."""
    return _covers(new, old, where) and _covers(old, new, where)


def _covers(wider: list[_Limits], narrower: list[_Limits], where: Range) -> bool:
    for limits in narrower:
        where = where.inside(*limits)
    return all(where.implies(k - first) and where.implies(last - k) for k, first, last in wider)
