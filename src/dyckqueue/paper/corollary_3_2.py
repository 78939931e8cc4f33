"""Corollary 3.2: a recursion for the law of S, equations (3.15) to (3.18)."""

from collections.abc import Mapping

from sympy import Expr

from .._vetting.values import widened
from ..model.notation import Index, Seq, choose, product, total
from ..model.numbering import Numbered


def rate_product(i: Index, n: Index, lam: Seq) -> Expr:
    """Return the product of λ_k/(λ_k − λ_n) over i ≤ k < n, whose factors are (3.18).

    >>> from dyckqueue.model import sequence
    >>> from dyckqueue.paper.corollary_3_2 import rate_product
    >>> rate_product(1, 3, sequence([7, 3, 1, 0]))
    7/4
    """
    n, lam = map(widened, (n, lam))
    return product(lambda k: lam[k] / (lam[k] - lam[n]), i, n - 1)


def recursion(n: Index, s: Seq, lam: Seq, rho: Seq, m: Index = 1) -> Expr:
    """Return s_n from the earlier s_i, equation (3.15).

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.corollary_3_2 import recursion
    >>> lam = sequence([2, 1, 0])
    >>> rho = weights(lam)
    >>> recursion(2, {1: rho[1]}, lam, rho)
    1/6
    """
    n, s, rho = map(widened, (n, s, rho))
    return rho[n] ** n * rate_product(m, n, lam) - total(
        lambda i: s[i] * rho[n] ** (n - i) * rate_product(i, n, lam), m, n - 1
    )


def binomial_recursion(n: Index, s: Seq, N: Index, rho: Seq) -> Expr:
    """Return s_n from the earlier s_i when λ_n = λ(N − n), equation (3.16).

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.corollary_3_2 import binomial_recursion
    >>> rho = weights([2, 1, 0])
    >>> binomial_recursion(2, {1: rho[1]}, 3, rho)
    1/6
    """
    n, s, N, rho = map(widened, (n, s, N, rho))
    return rho[n] ** n * choose(N - 1, n - 1) - total(
        lambda i: s[i] * rho[n] ** (n - i) * choose(N - i, n - i), 1, n - 1
    )


def law_by_recursion(lam: Seq, rho: Mapping[int, Expr], m: int = 1) -> dict[int, Expr]:
    """Return s_n for each phase n ≥ m of ``rho``, by (3.15). The rates must be distinct.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.corollary_3_2 import law_by_recursion
    >>> lam = sequence([2, 1, 0])
    >>> law_by_recursion(lam, weights(lam))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    rho = widened(rho)
    s: dict[int, Expr] = {}
    for n in range(m, max(rho) + 1):
        s[n] = recursion(n, s, lam, rho, m)
    return Numbered(s, "s_n")


def law_by_binomials(rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return s_1, ..., s_N by (3.16), from all N weights of a queue with the rates (2.1).

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.corollary_3_2 import law_by_binomials
    >>> law_by_binomials(weights([2, 1, 0]))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    s: dict[int, Expr] = {}
    for n in sorted(rho):
        s[n] = binomial_recursion(n, s, len(rho), rho)
    return Numbered(s, "s_n")
