"""The queue and its jump chain, equations (2.1) to (2.5)."""

from sympy import S, Symbol, Tuple, exp

from ..model import free_symbols, jumps, phase, states
from ..model.chain import State
from ..model.rates import weight
from ._declaring import function
from ._hypotheses import POSITIVE
from .cases import Case, Cases, equal
from .claim import Claim
from .formula import Sides
from .meanings import Meanings
from .symbols import N, i, j, lam, linear, mu, n, rho

claim = Claim(
    "queue",
    name="The queue",
    topic="its states, phases and jump chain",
    page="model/queue",
    assumes=POSITIVE,
    prose=(
        "Exponential times are memoryless, so the pair (served, arrived) is a Markov process.",
        "The probability that a clock rings first is the integral of its density, and the "
        "exponential in the antiderivative tends to 0.",
        "The states fill the triangle (2.2), for every N.",
    ),
)


@claim.formula("2.1", given=[n >= 0, n <= N], rates="linear")
def _rates() -> Sides:
    return lam[n], linear[n]


@claim.formula("2.4", given=[i >= 0, i < j, j <= N])
def _moves() -> Sides:
    move = function(Meanings.move)
    return Tuple(move(i, j, i + 1, j), move(i, j, i, j + 1)), Tuple(rho[j], 1 - rho[j])


@claim.formula("from-the-diagonal", given=[j >= 0, j < N])
def _first_arrival() -> Sides:
    return function(Meanings.move)(j, j, j, j + 1), S.One


@claim.formula("2.5", given=[j >= 1, j <= N])
def _weights() -> Sides:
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
    "states",
    scope="exact-cases",
    title="The queue can reach the states that the library lists, and no others",
    reach="for N ≤ {N}",
    equations="2.2 2.3",
)
def _states() -> Cases:
    for last in range(1, 13):
        found = reachable(last)
        last_phase = {state for state in found if state[1] == last}
        yield Case("all states", found, set(states(last)), sizes={"N": last})
        yield Case("last phase", last_phase, set(phase(last)), sizes={"N": last})


@claim.step(
    "race",
    title="Integrating the densities of the two clocks gives the probabilities ρⱼ and 1 − ρⱼ",
    equations="2.4 2.5",
)
def _race() -> Cases:
    t = Symbol("t", positive=True)
    silent = exp(-(mu + lam[j]) * t)  # the probability that neither clock has rung by time t
    service, arrival = weight(lam[j], mu), 1 - weight(lam[j], mu)
    yield equal(mu * silent, service * (1 - silent).diff(t), given=j >= 1, label="Service")
    yield equal(lam[j] * silent, arrival * (1 - silent).diff(t), given=j >= 1, label="Arrival")
