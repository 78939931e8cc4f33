"""The law of S in the languages of epidemics and of random graphs, and published values of it."""

from collections import Counter
from itertools import combinations
from typing import NamedTuple

from sympy import Dummy, Expr, Rational, factor, log

from .._queue.service import Deterministic, Exponential, Gamma, ServiceLaw
from .._vetting.limits import MOST_PEOPLE
from .._vetting.values import Rate, as_integer, exact
from ..model.notation import choose
from ..model.rates import arrival_rates
from ..paper.corollary_3_2 import law_by_recursion


class Published(NamedTuple):
    """The probabilities of the sizes ``initial``..``customers``, as ``source`` prints them."""

    source: str
    customers: int
    initial: int
    arrival_rate: Expr
    service: ServiceLaw
    printed: str


PUBLISHED = (
    Published(
        source="epiRecipes",
        customers=10,
        initial=1,
        arrival_rate=Rational(2, 9),
        service=Exponential(1),
        printed="0.33333 0.08640 0.04908 0.03814 0.03638 0.04079 0.05256 0.07614 0.11862 0.16854",
    ),
    Published(
        source="outbreakdistr",
        customers=7,
        initial=2,
        arrival_rate=Rational(3, 10),
        service=Exponential(1),
        printed="0.1600000 0.1059354 0.1011009 0.1251991 0.1908230 0.3169416",
    ),
    Published(
        source="outbreakdistr",
        customers=7,
        initial=2,
        arrival_rate=Rational(3, 10),
        service=Deterministic(1),
        printed="0.04978707 0.06164073 0.09069475 0.15485522 0.27250941 0.37051282",
    ),
    Published(
        source="outbreakdistr",
        customers=7,
        initial=2,
        arrival_rate=Rational(3, 10),
        service=Gamma(shape=3, rate=2),
        printed="0.03481543 0.03026028 0.03860363 0.07220707 0.19205901 0.63205459",
    ),
    Published(
        source="chainbinomial",
        customers=4,
        initial=1,
        arrival_rate=-log(1 - Rational(23, 100)),
        service=Deterministic(1),
        printed="0.4565330 0.2425560 0.1840275 0.1168835",
    ),
)

CONNECTED_GRAPHS = (1, 1, 4, 38, 728, 26704, 1866256)
"""OEIS A001187: the numbers of connected labelled graphs on 1, 2, 3, ... vertices."""

HOUSEHOLD_COLDS = {1: {1: 423, 2: 131, 3: 60, 4: 36, 5: 14}, 2: {2: 55, 3: 27, 4: 8, 5: 2}}
"""Households of five, by number of first cases and final size.

Recorded by Brimblecombe et al. (1958) and reanalysed by Heasman and Reid (1961). The counts are as
the R package chainbinomial tabulates them.
"""

HOUSEHOLD_ESTIMATE = "0.1113308"
"""The Reed–Frost estimate of p that chainbinomial prints for those households."""


def reed_frost_law(people: int, p: Rate, initial: int = 1) -> dict[int, Expr]:
    """Return the law of the final size, including first cases, for probability ``p`` per pair.

    This is constant service D with p = 1 − exp(−λD), so that ρ_n = (1 − p)^(N − n).

    >>> from dyckqueue.beyond.epidemics import reed_frost_law
    >>> reed_frost_law(3, 0.5)
    {1: 1/4, 2: 1/4, 3: 1/2}
    """
    N = as_integer(people, "people", most=MOST_PEOPLE, beyond=", or use TransitoryQueue")
    lam, escape = arrival_rates(N, 1), 1 - _probability(p)
    q = escape if escape.is_Rational else Dummy()
    law = law_by_recursion(
        lam, {n: q ** lam[n] for n in lam}, as_integer(initial, "initial", most=N)
    )
    # Multiplied out, a formula in p would cancel every digit of a small float.
    return {n: factor(s).subs(q, escape) for n, s in law.items()}


def law_by_graphs(vertices: int, p: Rate, initial: int = 1) -> dict[int, Expr]:
    """Return the law of the number of vertices linked to the first ``initial`` ones in G(N, p).

    This enumerates every graph, so it is independent of the queue's formulas.

    >>> from dyckqueue.beyond.epidemics import law_by_graphs
    >>> law_by_graphs(3, 0.5)
    {1: 1/4, 2: 1/4, 3: 1/2}
    """
    N = as_integer(vertices, "vertices", most=6, beyond=", or use reed_frost_law")
    m, edge = as_integer(initial, "initial", most=N), _probability(p)
    pairs = [set(pair) for pair in combinations(range(N), 2)]
    law = dict.fromkeys(range(m, N + 1), 0)
    for count in range(len(pairs) + 1):
        sizes = Counter(_linked(edges, m) for edges in combinations(pairs, count))
        for size, graphs in sizes.items():
            law[size] += graphs * edge**count * (1 - edge) ** (len(pairs) - count)
    return law


def connected_graphs(vertices: int) -> int:
    """Return the number of connected labelled graphs, from s_N at p = 1/2.

    >>> from dyckqueue.beyond.epidemics import connected_graphs
    >>> connected_graphs(4)
    38
    """
    N = as_integer(vertices, "vertices", most=MOST_PEOPLE)
    return reed_frost_law(N, Rational(1, 2))[N] * 2 ** choose(N, 2)


def _probability(value: Rate) -> Expr:
    p = exact(value, "p")
    if p.is_negative or (1 - p).is_negative:
        raise ValueError(f"p is {p}: give a probability, from 0 to 1")
    return p


def _linked(edges: tuple[set[int], ...], initial: int) -> int:
    reached = set(range(initial))
    while leaving := [edge for edge in edges if len(edge & reached) == 1]:
        reached = reached.union(*leaving)
    return len(reached)
