"""The triangular system of Whittle and Ball, for any service law and any head start."""

from sympy import Expr

from .._vetting.values import widened
from ..model.notation import Index, Seq, either, total
from ..paper.corollary_3_2 import rate_product


def eigenfunction(n: Index, j: Index, lam: Seq) -> Expr:
    """Return h_n(j), an eigenfunction of the arrival process. It is 0 for j > n.

    >>> from dyckqueue.model import sequence
    >>> from dyckqueue.beyond.general_service import eigenfunction
    >>> [eigenfunction(2, j, sequence([2, 1, 0])) for j in (1, 2, 3)]
    [2, 1, 0]
    """
    return either(j > n, 0, rate_product(j, n, lam))


def system_row(n: Index, m: Index, s: Seq, lam: Seq, rho: Seq) -> tuple[Expr, Expr]:
    """Return both sides of row n, for m customers at the start and ``rho[n]`` = φ(λ_n).

    >>> from dyckqueue.model import law_by_paths, sequence, weights
    >>> from dyckqueue.beyond.general_service import system_row
    >>> lam = sequence([2, 1, 0])
    >>> system_row(2, 1, law_by_paths(weights(lam)), lam, weights(lam))
    (2, 2)
    """
    rho = widened(rho)
    left = total(lambda i: s[i] * eigenfunction(n, i, lam) / rho[n] ** i, m, n)
    return left, eigenfunction(n, m, lam)
