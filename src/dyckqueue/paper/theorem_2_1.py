"""Theorem 2.1: the law of S as a signed sum over feasible paths, equation (2.9)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sympy import Expr

from .._vetting.values import widened
from ..model.allocations import feasible_allocations
from ..model.notation import Seq
from ..model.numbering import Numbered
from .proposition_3_3 import coefficient, jump_phases, monomial


class Term(NamedTuple):
    """One term of equation (2.9): ``value`` is the ``coefficient`` b times the ``monomial``.

    ``path`` holds the steps to the right in the phases m to i.
    """

    path: tuple[int, ...]
    coefficient: Expr
    monomial: Expr
    value: Expr


def terms(i: int, lam: Seq, rho: Seq, m: int = 1) -> Iterator[Term]:
    """Yield the 2^(i−1) terms of s_i, equation (2.9), with the sign corrected as in erratum 1.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.theorem_2_1 import terms
    >>> lam = sequence([2, 1, 0])
    >>> for term in terms(2, lam, weights(lam)):
    ...     print(term)
    Term(path=(1, 1), coefficient=-2, monomial=1/6, value=-1/3)
    Term(path=(0, 2), coefficient=2, monomial=1/4, value=1/2)
    """
    i, m = map(widened, (i, m))
    for u in feasible_allocations(i - m + 1):
        k, M = jump_phases(u, m)
        # With a head start, the first jump also serves the m − 1 others who were there.
        path = tuple(j if j == k[1] else steps for j, steps in enumerate(u, start=m))
        b, powers = coefficient(k, M, lam), monomial(path, rho, m)
        yield Term(path, b, powers, b * powers)


def law_by_theorem(lam: Seq, rho: Mapping[int, Expr], m: int = 1) -> dict[int, Expr]:
    """Return s_i for each phase i ≥ m of ``rho``, by (2.9). The rates must be distinct.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.theorem_2_1 import law_by_theorem
    >>> lam = sequence([2, 1, 0])
    >>> law_by_theorem(lam, weights(lam))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    rho = widened(rho)
    s = {i: sum(term.value for term in terms(i, lam, rho, m)) for i in range(m, max(rho) + 1)}
    return Numbered(s, "s_n")
