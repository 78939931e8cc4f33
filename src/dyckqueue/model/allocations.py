"""Feasible allocations: the Dyck paths that reach the diagonal whenever they step to the right."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from sympy import Expr

from .._vetting.errors import bad_value
from .._vetting.limits import LARGEST_ORDER
from .._vetting.values import as_integer, widened
from .paths import DyckPath, is_dyck_path
from .rates import numbered


def feasible_allocations(order: int) -> Iterator[DyckPath]:
    """Yield the set 𝓤_n, by the phase of the first jump. 𝓤_0 holds the empty path.

    >>> from dyckqueue.model import feasible_allocations
    >>> list(feasible_allocations(3))
    [(1, 1, 1), (1, 0, 2), (0, 2, 1), (0, 0, 3)]
    """
    return _allocations(as_integer(order, "order", least=0, most=LARGEST_ORDER))


def is_feasible(u: Sequence[int]) -> bool:
    """Tell whether ``u`` is a Dyck path in which each u_j is 0 or brings the partial sum to j.

    >>> from dyckqueue.model import is_feasible
    >>> is_feasible((1, 1, 0, 2)), is_feasible((1, 0, 1, 2))
    (True, False)
    """
    u = widened(u)
    return is_dyck_path(u) and all(
        steps == 0 or served == j
        for j, (steps, served) in enumerate(zip(u, accumulate(u), strict=True), start=1)
    )


def feasible_weight(u: Sequence[int], rho: Mapping[int, Expr]) -> Expr:
    """Return the weight of a feasible path, equation (2.8).

    >>> from dyckqueue.model import feasible_weight, free_symbols
    >>> feasible_weight((0, 2, 1), free_symbols("rho", 3))
    rho_2**2*rho_3*(1 - rho_1)
    """
    if not is_feasible(u):
        raise bad_value("u", f"is {u}, which is not feasible: use path_weight")
    u, rho = widened(list(u)), numbered(rho, len(u))
    return math.prod(rho[j] ** steps if steps else 1 - rho[j] for j, steps in enumerate(u, start=1))


def _allocations(order: int) -> Iterator[DyckPath]:
    if order == 0:
        yield ()
    for first in range(1, order + 1):
        for rest in _allocations(order - first):
            yield (0,) * (first - 1) + (first, *rest)
