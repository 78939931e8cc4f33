"""The queue and its jump chain, equations (2.1) to (2.5)."""

from sympy import Expr, Symbol, exp, oo

from ..model import free_symbols, jumps, phase, states
from ..model.chain import State
from ..model.rates import weight
from .claims import Case, Cases, Claim, chain
from .symbols import j, lam, linear, mu, n, rho

claim = Claim(
    "queue",
    "The queue",
    "its states, phases and jump chain",
    page="model/queue",
    prose=("Exponential times have no memory, so the pair (served, arrived) is a Markov process.",),
)


@claim.formula("2.1")
def _rates() -> tuple[Expr, ...]:
    return lam[n], linear[n]


@claim.formula("2.5")
def _weights() -> tuple[Expr, ...]:
    return rho[j], weight(lam[j], mu)


def reachable(customers: int) -> set[State]:
    """Return the states that the jump chain can reach from (0, 0).

    >>> sorted(reachable(1))
    [(0, 0), (0, 1), (1, 1)]
    """
    weights = free_symbols("rho", customers)
    found, newest = set(), {(0, 0)}
    while newest:
        found |= newest
        newest = {target for state in newest for target in jumps(state, weights)}
    return found


@claim.check(
    "states", "exact-cases", "The chain reaches exactly the states of the phases", "for N ≤ 12",
    "2.2 2.3",
)  # fmt: skip
def _states() -> Cases:
    for N in range(1, 13):
        yield Case(f"N = {N}", reachable(N), set(states(N)))
        yield Case(f"N = {N}, last phase", {s for s in reachable(N) if s[1] == N}, set(phase(N)))


@claim.check(
    "race", "all-sizes", "A service ends before the next arrival with probability ρⱼ",
    "for every phase j", "2.4 2.5",
)  # fmt: skip
def _race() -> Cases:
    t = Symbol("t", positive=True)
    no_event = exp(-(mu + lam[j]) * t)
    antiderivative = no_event.integrate(t)
    mean_wait = antiderivative.subs(t, oo) - antiderivative.subs(t, 0)
    yield from chain(mu * mean_wait, _weights()[1], 1 - lam[j] * mean_wait)
