"""What a statement assumes of the rates.

A hypothesis is shown at the head of its statement, selects the queues for the check "hypotheses",
and is translated for Coq.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from sympy import Basic, Eq, Expr, Gt, Lt, Ne, S

from ..algebra.evaluation import evaluated
from .meanings import Meanings, RateKind
from .symbols import N, i, j, lam, linear, m, rho

TRIED_CUSTOMERS = 4


class Condition(NamedTuple):
    """A relation that holds for each j from ``first`` to ``last``, or each such pair i < j."""

    relation: Basic
    first: Expr = S.One
    last: Expr = S.One

    def is_met(self, queue: Meanings) -> bool:
        sizes = {N: S(queue.customers), m: S(queue.initial)}
        phases = range(self.first.subs(sizes), self.last.subs(sizes) + 1)
        if self.relation.has(i):
            points = [{i: S(a), j: S(b)} for b in phases for a in range(phases.start, b)]
        else:
            points = [{j: S(b)} for b in phases]
        return all(evaluated(self.relation, sizes | point, queue) for point in points)


Hypothesis: TypeAlias = tuple[Condition, ...]

_NOBODY_IS_LEFT = Condition(Eq(lam[N], 0, evaluate=False))

DECREASING = (Condition(lam[j] > lam[j + 1], last=N - 1), _NOBODY_IS_LEFT)
DISTINCT = (Condition(Ne(lam[i], lam[j]), first=m, last=N), _NOBODY_IS_LEFT)
CONSTANT = (Condition(Eq(lam[j], lam[j + 1]), last=N - 2), _NOBODY_IS_LEFT)
LINEAR = (Condition(Eq(lam[j], linear[j], evaluate=False), first=S.Zero, last=N),)
# Unless told not to, SymPy would decide these at once, since the symbols are declared positive.
POSITIVE = (Condition(Gt(lam[j], 0, evaluate=False), last=N - 1), _NOBODY_IS_LEFT)
ANY_WEIGHTS = (
    Condition(Lt(0, rho[j], evaluate=False), last=N),
    Condition(rho[j] <= 1, last=N),
    Condition(Eq(rho[N], 1)),
)


def queues(hypothesis: Hypothesis, kind: RateKind) -> Iterator[Meanings]:
    """Yield each small sample queue that meets the hypothesis."""
    for customers in range(1, TRIED_CUSTOMERS + 1):
        for rates in _sample_rates(customers):
            for initial in range(1, customers + 1) if kind == "general" else [1]:
                queue = Meanings(kind, customers, initial, numbers=rates)
                if all(condition.is_met(queue) for condition in hypothesis):
                    yield queue


def _sample_rates(customers: int) -> list[tuple[int, ...]]:
    """Return decreasing rates and constant rates, each with any one entry changed.

    So any two rates can be tied, any rate can be 0 or out of order, and the last can be positive.
    """
    decreasing, constant = tuple(reversed(range(customers))), (*[1] * (customers - 1), 0)
    return sorted(
        {
            (*rates[:place], value, *rates[place + 1 :])
            for rates, values in [(decreasing, range(customers + 1)), (constant, range(3))]
            for place in range(customers)
            for value in values
        }
    )
