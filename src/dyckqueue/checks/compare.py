"""Give one case its verdict. What is neither reduced to 0 nor refuted is undecided."""

from collections.abc import Iterator
from itertools import product
from typing import Any, Literal, NamedTuple, TypeAlias

from sympy import Expr, Rational, S, default_sort_key, sympify
from sympy.core.function import AppliedUndef

from .claims import Case
from .rational import unknowns, vanishes
from .sums import normal_form, unfolded
from .symbols import jump, written_out

Verdict: TypeAlias = Literal["holds", "fails", "undecided"]

_LARGEST_INSTANCE = 4


class Outcome(NamedTuple):
    """A verdict, and the case that shows it."""

    verdict: Verdict
    case: Case


def compare(case: Case) -> Outcome:
    """Decide a case whose sizes are numbers.

    >>> from sympy.abc import x
    >>> compare(Case("square", (x + 1) ** 2, x**2 + 1)).verdict
    'fails'
    """
    same = _same(case.left, case.right)
    return Outcome(
        "undecided" if same is None else "holds" if same == case.equal else "fails", case
    )


def compare_all_sizes(case: Case, given: tuple[Expr, ...] = ()) -> Outcome:
    """Decide a case whose sizes are symbols. If it does not reduce, look for a small refutation.

    >>> from dyckqueue.checks.symbols import n, z
    >>> from dyckqueue.model.notation import total
    >>> outcome = compare_all_sizes(Case("sum", total(lambda k: z**k, 0, n), 1 + n * z))
    >>> outcome.verdict, outcome.case.label
    ('fails', 'sum, n = 2, z = 4/7')
    """
    try:
        if vanishes(normal_form(sympify(case.left) - case.right)):
            return Outcome("holds", case)
    except ZeroDivisionError:
        pass
    for instance in instances(case, given):
        if (outcome := compare(instance)).verdict == "fails":
            return outcome
    return Outcome("undecided", case)


def instances(case: Case, given: tuple[Expr, ...]) -> Iterator[Case]:
    """Yield the case at small sizes, smallest first, with fixed fractions for everything else.

    >>> from dyckqueue.checks.symbols import n
    >>> next(instances(Case("double", 2 * n, n + n), (n >= 1,)))
    Case(label='double, n = 1', left=2, right=2, equal=True)
    """
    sides = [written_out(case.left), written_out(case.right)]
    free = sorted(set().union(*(e.free_symbols for e in (*sides, *given))), key=default_sort_key)
    sizes = [symbol for symbol in free if symbol.is_integer]
    others = {v: Rational(4, 7 + 2 * k) for k, v in enumerate(v for v in free if not v.is_integer)}
    for values in sorted(product(range(_LARGEST_INSTANCE + 1), repeat=len(sizes)), key=sum):
        point = dict(zip(sizes, map(sympify, values), strict=True))
        if all(condition.xreplace(point) for condition in given):
            left, right = (_evaluated(side, point).xreplace(others) for side in sides)
            settings = (f"{symbol} = {value}" for symbol, value in (point | others).items())
            yield Case(", ".join([case.label, *settings]), left, right)


def _evaluated(expression: Expr, point: dict[Expr, Expr]) -> Expr:
    expression = unfolded(expression.xreplace(point))
    # Jump phases set the limits of inner products, so they need values first: any increasing ones.
    expression = unfolded(expression.replace(jump.function, lambda m: _LARGEST_INSTANCE + 2 * m))
    return expression.replace(lambda node: isinstance(node, AppliedUndef), _sample)


def _sample(node: Expr) -> Expr:
    """Return a fraction in (0, 1) that differs from one index to the next."""
    index = sum(argument * 3**place for place, argument in enumerate(node.args))
    return (len(node.name) + 1) / (index + len(node.name) + Rational(141, 5))


def _same(left: Any, right: Any) -> bool | None:
    if not isinstance(left, Expr) and not isinstance(right, Expr):
        return bool(left == right)
    if not (isinstance(left, Expr | int) and isinstance(right, Expr | int)):
        return False
    difference = sympify(left) - right
    try:
        if vanishes(difference):
            return True
    except ZeroDivisionError:
        return False if difference.has(S.NaN, S.ComplexInfinity) else None
    return False if all(atom.is_Symbol for atom in unknowns(difference)) else None
