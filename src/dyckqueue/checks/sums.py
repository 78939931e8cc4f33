"""Rewrite sums and products with symbolic limits until rational arithmetic can compare them.

Readers have to trust these rules, so the page "How the checks work" lists them: keep it in step.
A change of summation index is never guessed: a check asks for it with :func:`reindexed`.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from sympy import Add, Dummy, Expr, Mul, Product, S, Sum, binomial, expand_func, gamma, sympify

from .symbols import written_out

_ROUNDS = 6


def normal_form(expression: Expr) -> Expr:
    """Apply the rules. Sums and products that are left are equal only if they look the same.

    >>> from sympy import Function
    >>> from sympy.abc import k, n
    >>> f = Function("f")
    >>> normal_form(Sum(f(k), (k, 1, n + 1)) - Sum(f(k), (k, 1, n)))
    f(n + 1)
    """
    expression = unfolded(written_out(expression))
    # Sums go first: splitting a product inside a sum could step onto a pole in the sum's end term.
    for kind in (Sum, Product):
        for _ in range(_ROUNDS):
            expression, before = unfolded(_aligned(expression, kind)), expression
            if expression == before:
                break
    return _canonical(expression)


def parts(operator: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """Return the term, the index and both limits of the outermost sum or product.

    >>> from sympy.abc import k, n
    >>> parts(Sum(k**2, (k, 1, n)))
    (k**2, k, 1, n)
    """
    *inner, (index, first, last) = operator.limits
    body = operator.func(operator.function, *inner) if inner else operator.function
    return body, index, first, last


def rewritten(expression: Expr, rule: Callable[..., Expr]) -> Expr:
    """Replace each sum and product by ``rule(kind, term, index, first, last)``, innermost first.

    >>> from sympy.abc import k, n
    >>> rewritten(1 + Sum(k, (k, 1, n)), lambda kind, term, index, first, last: last)
    n + 1
    """
    if isinstance(expression, Sum | Product):
        body, *rest = parts(expression)
        return rule(expression.func, rewritten(body, rule), *rest)
    if not expression.has(Sum, Product):
        return expression
    return expression.func(*(rewritten(part, rule) for part in expression.args))


def unfolded(expression: Expr) -> Expr:
    """Write out each sum and product whose length is a number.

    >>> from sympy.abc import k, n
    >>> unfolded(Product(k, (k, n, n + 1)))
    n*(n + 1)
    """

    def unfold(kind: Any, body: Expr, index: Expr, first: Expr, last: Expr) -> Expr:
        count = last - first + 1
        if not count.is_Integer:
            return kind(body, (index, first, last))
        if count < 0:  # Karr's convention, under which splitting off a term is always valid
            gap = unfold(kind, body, index, last + 1, first - 1)
            return -gap if kind is Sum else 1 / gap
        terms = [unfolded(body.xreplace({index: first + k})) for k in range(count)]
        return Add(*terms) if kind is Sum else Mul(*terms)

    return rewritten(sympify(expression), unfold)


def reindexed(expression: Expr, old_index: Callable[[Expr], Expr]) -> Expr:
    """Shift or reverse the index of the one outermost sum or product in ``expression``.

    >>> from sympy.abc import k, n
    >>> reindexed(Sum(k**2, (k, 1, n)), lambda j: n - j)
    Sum((-_j + n)**2, (_j, 0, n - 1))
    """
    operator = _outermost(expression)
    body, index, first, last = parts(operator)
    new = Dummy(old_index.__code__.co_varnames[0], integer=True)
    offset, slope = old_index(S.Zero), old_index(new).diff(new)
    if slope not in (1, -1):
        raise ValueError("an index can only be shifted or reversed")
    limits = (first - offset, last - offset) if slope == 1 else (offset - last, offset - first)
    moved = operator.func(body.xreplace({index: old_index(new)}), (new, *limits))
    return expression.xreplace({operator: moved})


def split_first(expression: Expr, count: int) -> Expr:
    """Split the first ``count`` terms off the one outermost sum or product in ``expression``.

    >>> from sympy.abc import k, n
    >>> split_first(Product(k, (k, 2, n)), 2)
    6*Product(k, (k, 4, n))
    """
    operator = _outermost(expression)
    body, index, first, last = parts(operator)
    split = _narrowed(operator.func, body, index, first, last, first + count, last)
    return expression.xreplace({operator: split})


def _outermost(expression: Expr) -> Expr:
    candidates = [f for f in Mul.make_args(expression) if isinstance(f, Sum | Product)]
    (operator,) = [f for f in candidates if len(f.limits) == max(len(g.limits) for g in candidates)]
    return operator


def _narrowed(
    kind: Any, body: Expr, index: Expr, first: Expr, last: Expr, start: Expr, stop: Expr
) -> Expr:
    ends = [first + k for k in range(start - first)] + [last - k for k in range(last - stop)]
    pieces = [kind(body, (index, start, stop)), *(body.xreplace({index: end}) for end in ends)]
    return Add(*pieces) if kind is Sum else Mul(*pieces)


def _aligned(expression: Expr, wanted: Any) -> Expr:
    firsts, lasts = defaultdict(set), defaultdict(set)
    for operator in expression.atoms(wanted):
        for _, first, last in operator.limits:
            firsts[first.as_coeff_Add()[1]].add(first.as_coeff_Add()[0])
            lasts[last.as_coeff_Add()[1]].add(last.as_coeff_Add()[0])

    def align(kind: Any, body: Expr, index: Expr, first: Expr, last: Expr) -> Expr:
        if kind is not wanted:
            return kind(body, (index, first, last))
        low, high = first.as_coeff_Add()[1], last.as_coeff_Add()[1]
        start, stop = low + max(firsts[low]), high + min(lasts[high])
        return _narrowed(kind, body, index, first, last, start, stop)

    return rewritten(expression, align)


def _canonical(node: Expr) -> Expr:
    if isinstance(node, Sum | Product):
        body, index, first, last = parts(node)
        if isinstance(node, Product):
            return _product(_canonical(body), index, first, last)
        terms = _separated(_canonical(body), index)
        return Add(*(constant * _sum(term, index, first, last) for term, constant in terms.items()))
    if isinstance(node, binomial):
        top, bottom = node.args
        return expand_func(gamma(top + 1) / gamma(bottom + 1) / gamma(top - bottom + 1))
    if node.is_Pow and not node.exp.is_Number and node.exp.is_integer:
        bases = [part.as_base_exp() for part in Mul.make_args(_canonical(node.base))]
        return Mul(*(b**t for b, e in bases for t in Add.make_args((e * node.exp).expand())))
    if node.is_Add or node.is_Mul or node.is_Pow:
        return node.func(*map(_canonical, node.args))
    return node


def _separated(node: Expr, index: Expr) -> dict[Expr, Expr]:
    """Multiply ``node`` out into {term that depends on the index: its constant factor}."""
    if not node.has(index):
        return {S.One: node}
    terms: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    if node.is_Add:
        for part in node.args:
            for term, constant in _separated(part, index).items():
                terms[term] += constant
    elif node.is_Mul:
        head, tail = (_separated(part, index) for part in node.as_two_terms())
        for term, constant in head.items():
            for other, factor in tail.items():
                terms[term * other] += constant * factor
    else:
        terms[node] = S.One
    return terms


def _sum(term: Expr, index: Expr, first: Expr, last: Expr) -> Expr:
    if term == 1:
        return last - first + 1
    if all(f.is_Pow and not f.base.has(index) for f in Mul.make_args(term)):
        ratio = _canonical(term.xreplace({index: index + 1})) / term
        if not ratio.has(index):
            start, stop = (_canonical(term.xreplace({index: end})) for end in (first, last + 1))
            return (start - stop) / (1 - ratio)
    bound = _bound_variable(_depth(term))
    return Sum(term.xreplace({index: bound}), (bound, first, last))


def _product(body: Expr, index: Expr, first: Expr, last: Expr) -> Expr:
    bound = _bound_variable(_depth(body))
    body = body.xreplace({index: bound})
    if not body.has(Sum, Product):
        body = body.cancel()
    return S.One if body == 1 else Product(body, (bound, first, last))


def _depth(node: Expr) -> int:
    inner = max(map(_depth, node.args), default=0)
    return inner + len(node.limits) if isinstance(node, Sum | Product) else inner


@cache
def _bound_variable(depth: int) -> Dummy:
    return Dummy(f"k{depth}", integer=True)
