"""The Markov chain of the queue. The state (i, j) has i customers served and j arrived."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from sympy import Expr

from .._vetting.errors import bad_value
from .._vetting.limits import LONGEST_SEQUENCE
from .._vetting.values import as_integer, widened
from .numbering import Numbered
from .rates import numbered

State: TypeAlias = tuple[int, int]


def states(customers: int) -> Iterator[State]:
    """Yield the states 0 ≤ i ≤ j ≤ N, equation (2.2) as corrected in erratum 2.

    >>> from dyckqueue.model import states
    >>> list(states(1))
    [(0, 0), (0, 1), (1, 1)]
    """
    N = as_integer(customers, "customers", most=LONGEST_SEQUENCE)
    return (state for j in range(N + 1) for state in phase(j))


def phase(j: int) -> list[State]:
    """Return the states in which exactly j customers have arrived, equation (2.3).

    >>> from dyckqueue.model import phase
    >>> phase(2)
    [(0, 2), (1, 2), (2, 2)]
    """
    j = as_integer(j, "j", least=0, most=LONGEST_SEQUENCE)
    return [(i, j) for i in range(j + 1)]


def jumps(state: State, rho: Mapping[int, Expr]) -> dict[State, Expr]:
    """Return the states that can follow ``state``, with their probabilities, equation (2.4).

    >>> from dyckqueue.model import jumps, weights
    >>> rho = weights([2, 1, 0])
    >>> jumps((0, 1), rho), jumps((1, 1), rho)
    ({(1, 1): 1/3, (0, 2): 2/3}, {(1, 2): 1})
    """
    i, j = widened(state)
    rho = numbered(rho)
    N = len(rho)
    if not 0 <= i <= j <= N:
        raise bad_value("state", f"is {state}: give (i, j) with 0 <= i <= j <= {N}")
    service = {(i + 1, j): rho[j]} if i < j else {}
    arrival = {(i, j + 1): 1 - rho[j] if i < j else 1} if j < N else {}
    return service | arrival


def law_by_chain(rho: Mapping[int, Expr], initial: int = 1) -> dict[int, Expr]:
    """Return the law of S by following the jump chain from (0, ``initial``) to the diagonal.

    This adds up the same weights as :func:`law_by_paths`, but merges the paths that meet in a
    state, so it also works when there are too many paths to list.

    >>> from dyckqueue.model import law_by_chain, weights
    >>> law_by_chain(weights([2, 1, 0]))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    rho = numbered(rho)
    law: dict[int, Expr] = {}
    reached: dict[State, Expr] = {(0, initial): 1}
    while reached:
        following: dict[State, Expr] = {}
        for state, probability in reached.items():
            for target, step in jumps(state, rho).items():
                following[target] = following.get(target, 0) + probability * step
        law |= {j: probability for (i, j), probability in following.items() if i == j}
        reached = {(i, j): probability for (i, j), probability in following.items() if i < j}
    return Numbered(law, "s_n")
