"""Lemma 3.1: the generating function of each phase, equations (3.2) to (3.14)."""

from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import TypeAlias

from sympy import Eq, Expr

from .._vetting.values import widened
from ..model.notation import Index, Seq, either, product, total
from ..model.numbering import Numbered

Pgf: TypeAlias = Callable[[Expr, Expr], Expr]


def phase_pgf(n: Index, p: Seq, z: Expr) -> Expr:
    """Return P_n(z) from ``p[i]`` = p_n(i), equation (3.3). By convention P_1 = 1.

    >>> from sympy.abc import a, b, z
    >>> from dyckqueue.paper.lemma_3_1 import phase_pgf
    >>> phase_pgf(3, [a, b], z)
    a + b*z
    """
    n, p, z = map(widened, (n, p, z))
    return either(Eq(n, 1), 1, total(lambda i: p[i] * z**i, 0, n - 2))


def size_probability(n: Index, p: Seq, rho: Seq) -> Expr:
    """Return s_n from ``p[i]`` = p_n(i), for n ≥ 2, equation (3.4).

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.lemma_3_1 import entry_probabilities, size_probability
    >>> rho = weights([2, 1, 0])
    >>> size_probability(2, entry_probabilities(2, rho), rho)
    1/6
    """
    n, p, rho = map(widened, (n, p, rho))
    return total(lambda i: p[i] * rho[n] ** (n - i), 0, n - 2)


def geometric_pgf(p: Expr, z: Expr) -> Expr:
    """Return G_p(z), the generating function of a geometric law, equation (3.5).

    >>> from sympy import Rational
    >>> from dyckqueue.paper.lemma_3_1 import geometric_pgf
    >>> geometric_pgf(Rational(1, 3), 2)
    2
    """
    p, z = map(widened, (p, z))
    return (1 - p) / (1 - p * z)


def next_pgf(n: Index, P: Expr, s: Seq, rho: Seq, z: Expr, G: Pgf = geometric_pgf) -> Expr:
    """Return P_{n+1}(z) from ``P`` = P_n(z): the lemma's recursion, equation (3.6).

    >>> from sympy.abc import r, z
    >>> from dyckqueue.paper.lemma_3_1 import next_pgf
    >>> next_pgf(1, 1, {1: r}, {1: r}, z)
    1 - r
    """
    n, P, s, z = map(widened, (n, P, s, z))
    return G(rho[n], z) * (P - s[n] * z**n)


def explicit_pgf(n: Index, s: Seq, rho: Seq, z: Expr, G: Pgf = geometric_pgf) -> Expr:
    """Return P_{n+1}(z) in the lemma's explicit form, equation (3.7).

    >>> from sympy.abc import z
    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.lemma_3_1 import explicit_pgf, law_by_phases
    >>> rho = weights([2, 1, 0])
    >>> explicit_pgf(2, law_by_phases(rho), rho, z).cancel()
    z/6 + 1/3
    """
    s, z = map(widened, (s, z))
    return product(lambda i: G(rho[i], z), 1, n) - total(
        lambda i: s[i] * z**i * product(lambda j: G(rho[j], z), i, n), 1, n
    )


def next_entry(n: Index, i: Index, p: Seq, rho: Seq) -> Expr:
    """Return p_{n+1}(i) from ``p[j]`` = p_n(j), for 0 ≤ i ≤ n − 2, equation (3.8).

    >>> from sympy.abc import a, r
    >>> from dyckqueue.paper.lemma_3_1 import next_entry
    >>> next_entry(2, 0, [a], {2: r})
    a*(1 - r)
    """
    i, p, rho = map(widened, (i, p, rho))
    return total(lambda j: p[j] * rho[n] ** (i - j) * (1 - rho[n]), 0, i)


def last_entry(n: Index, p: Seq, rho: Seq) -> Expr:
    """Return p_{n+1}(n − 1) from ``p[j]`` = p_n(j), for n ≥ 2, equation (3.9).

    >>> from sympy.abc import a, r
    >>> from dyckqueue.paper.lemma_3_1 import last_entry
    >>> last_entry(2, [a], {2: r})
    a*r*(1 - r)
    """
    n, p, rho = map(widened, (n, p, rho))
    return total(lambda j: p[j] * rho[n] ** (n - 1 - j) * (1 - rho[n]), 0, n - 2)


def entry_probabilities(n: int, rho: Seq) -> list[Expr]:
    """Return p_n(0), ..., p_n(n) of equation (3.2), by (3.8), (3.9) and (3.14).

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.lemma_3_1 import entry_probabilities
    >>> entry_probabilities(3, weights([2, 1, 0]))
    [1/3, 1/6, 0, 0]
    """
    if n == 1:
        return [1, 0]
    p = [1 - rho[1]]
    for k in range(2, n):
        p = [*(next_entry(k, i, p, rho) for i in range(k - 1)), last_entry(k, p, rho)]
    return [*p, 0, 0]


def law_by_phases(rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return s_n for each phase n of ``rho``, by (3.8) and (3.4). The weights are arbitrary.

    The sums in those equations are running sums: the chain visits (i, n) if it enters the phase
    there, or if it visits (i − 1, n) and a service ends.

    >>> from dyckqueue.model import weights
    >>> from dyckqueue.paper.lemma_3_1 import law_by_phases
    >>> law_by_phases(weights([2, 1, 0]))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    s: dict[int, Expr] = {}
    visits: list[Expr] = []
    for n in sorted(rho):
        p = [1] if n == 1 else [*(visit * (1 - rho[n - 1]) for visit in visits), 0]
        visits = list(accumulate(p, lambda before, entry: before * rho[n] + entry))
        s[n] = visits[-1] * rho[n]
    return Numbered(s, "s_n")
