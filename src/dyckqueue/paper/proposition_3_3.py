"""Proposition 3.3: the inverse of the matrix A, equations (3.20) to (3.35)."""

import math
from collections.abc import Mapping, Sequence

from sympy import Expr, S

from .._vetting.values import widened
from ..model.allocations import feasible_allocations
from ..model.notation import Index, Seq, choose, product, total
from ..model.numbering import Numbered
from .corollary_3_2 import rate_product


def vector_entry(n: Index, lam: Seq, m: Index = 1) -> Expr:
    """Return entry n of the vector b, equation (3.21).

    >>> from dyckqueue.model import sequence
    >>> from dyckqueue.paper.proposition_3_3 import vector_entry
    >>> vector_entry(2, sequence([2, 1, 0]))
    2
    """
    return rate_product(m, n, lam)


def matrix_entry(n: Index, i: Index, lam: Seq, rho: Seq) -> Expr:
    """Return entry (n, i) of the matrix A, for i ≤ n, equation (3.22).

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.proposition_3_3 import matrix_entry
    >>> lam = sequence([2, 1, 0])
    >>> matrix_entry(2, 1, lam, weights(lam))
    4
    """
    i, rho = map(widened, (i, rho))
    return rate_product(i, n, lam) / rho[n] ** i


def inverse_diagonal(n: Index, rho: Seq) -> Expr:
    """Return entry (n, n) of the inverse of A, equation (3.23).

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.proposition_3_3 import inverse_diagonal
    >>> inverse_diagonal(2, weights([2, 1, 0]))
    1/4
    """
    n, rho = map(widened, (n, rho))
    return rho[n] ** n


def inverse_step(n: Index, i: Index, inverse: Seq, lam: Seq, rho: Seq) -> Expr:
    """Return entry (n, i) of the inverse of A from the entries to its right, equation (3.24).

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.proposition_3_3 import inverse_step
    >>> lam = sequence([2, 1, 0])
    >>> rho = weights(lam)
    >>> inverse_step(2, 1, {(1, 1): rho[1], (2, 2): rho[2] ** 2}, lam, rho)
    -1/3
    """
    i, inverse = map(widened, (i, inverse))
    return -inverse[i, i] * total(lambda k: inverse[n, k] * matrix_entry(k, i, lam, rho), i + 1, n)


def recursive_inverse(lam: Seq, rho: Mapping[int, Expr]) -> dict[tuple[int, int], Expr]:
    """Return the lower triangle of the inverse of A, by (3.23) and (3.24).

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.proposition_3_3 import recursive_inverse
    >>> lam = sequence([1, 0])
    >>> recursive_inverse(lam, weights(lam))
    {(1, 1): 1/2, (2, 2): 1, (2, 1): -1/2}
    """
    inverse = {(n, n): inverse_diagonal(n, rho) for n in rho}
    for n in sorted(rho):
        for i in reversed(range(1, n)):
            inverse[n, i] = inverse_step(n, i, inverse, lam, rho)
    return Numbered(inverse, "entries of the lower triangle")


def jump_phases(u: Sequence[Index], first: Index = 1) -> tuple[list[Index], int]:
    """Return k_(0), ..., k_(M+1) and M, for the steps ``u`` in the phases from ``first`` on.

    M counts the phases with u_j ≠ 0. This is equation (3.25) as corrected in erratum 1.

    >>> from dyckqueue.paper.proposition_3_3 import jump_phases
    >>> jump_phases((0, 2, 0, 2))
    ([1, 2, 4, 4], 2)
    """
    first = widened(first)
    phases = [first + offset for offset in range(len(u))]
    jumps = [j for j, steps in zip(phases, u, strict=True) if steps != 0]
    return [first, *jumps, phases[-1]], len(jumps)


def coefficient(k: Seq, M: Index, lam: Seq) -> Expr:
    """Return the function b of a path that jumps in the phases k_(1), ..., k_(M), equation (3.26).

    >>> from dyckqueue.model import sequence
    >>> from dyckqueue.paper.proposition_3_3 import coefficient, jump_phases
    >>> coefficient(*jump_phases((0, 2, 0, 2)), sequence([4, 3, 2, 1, 0]))
    -12
    """
    M = widened(M)
    return S(-1) ** (M - 1) * product(lambda r: rate_product(k[r], k[r + 1], lam), 0, M)


def binomial_coefficient(k: Seq, M: Index, N: Index) -> Expr:
    """Return the function b when λ_n = λ(N − n), equation (3.27).

    >>> from dyckqueue.paper.proposition_3_3 import binomial_coefficient, jump_phases
    >>> binomial_coefficient(*jump_phases((0, 2, 0, 2)), 5)
    -12
    """
    k, M, N = map(widened, (k, M, N))
    return S(-1) ** (M - 1) * product(lambda r: choose(N - k[r], k[r + 1] - k[r]), 0, M)


def monomial(u: Sequence[Index], rho: Seq, first: Index = 1) -> Expr:
    """Return the product of ρ_j to the power u_j, for the steps ``u`` from phase ``first`` on.

    >>> from dyckqueue.model import free_symbols
    >>> from dyckqueue.paper.proposition_3_3 import monomial
    >>> monomial((0, 2, 1), free_symbols("rho", 3))
    rho_2**2*rho_3
    """
    u, rho, first = map(widened, (list(u), rho, first))
    return math.prod(rho[first + offset] ** steps for offset, steps in enumerate(u))


def inverse_entry(i: Index, n: int, lam: Seq, rho: Seq) -> Expr:
    """Return entry (i, i − n) of the inverse of A: Proposition 3.3, equation (3.28).

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.proposition_3_3 import inverse_entry
    >>> lam = sequence([2, 1, 0])
    >>> inverse_entry(2, 1, lam, weights(lam))
    -1/3
    """
    i, n = map(widened, (i, n))
    paths = [(i - n, *u) for u in feasible_allocations(n)]
    return sum(coefficient(*jump_phases(a, i - n), lam) * monomial(a, rho, i - n) for a in paths)


def law_by_inverse(lam: Seq, rho: Mapping[int, Expr], m: int = 1) -> dict[int, Expr]:
    """Return s_i for each phase i ≥ m of ``rho``, by (3.28) and (3.35). Rates must be distinct.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.paper.proposition_3_3 import law_by_inverse
    >>> lam = sequence([2, 1, 0])
    >>> law_by_inverse(lam, weights(lam))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    rho, m = map(widened, (rho, m))
    s = {
        i: total(lambda n: inverse_entry(i, n, lam, rho) * vector_entry(i - n, lam, m), 0, i - m)
        for i in range(m, max(rho) + 1)
    }
    return Numbered(s, "s_n")
