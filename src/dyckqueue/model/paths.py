"""Dyck paths and their weights. A path is the tuple of its steps to the right in each phase."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from numbers import Integral
from typing import TypeAlias

from sympy import Expr

from .._moved import moved_names
from .._vetting.errors import bad_value, refusal
from .._vetting.limits import LARGEST_ORDER, LARGEST_SUMMED_ORDER
from .._vetting.values import as_integer, widened
from .notation import sum_of
from .numbering import Numbered
from .rates import numbered

DyckPath: TypeAlias = tuple[int, ...]


def is_dyck_path(u: Sequence[int]) -> bool:
    """Tell whether ``u`` meets the conditions of equation (2.6).

    >>> from dyckqueue.model import is_dyck_path
    >>> is_dyck_path((1, 0, 2)), is_dyck_path((2, 0, 1))
    (True, False)
    """
    return (
        all(isinstance(steps, int | Integral) and steps >= 0 for steps in u)
        and all(served <= k for k, served in enumerate(accumulate(map(int, u)), start=1))
        and sum(map(int, u)) == len(u)
    )


def dyck_paths(order: int) -> Iterator[DyckPath]:
    """Yield the Dyck paths of the given order, equation (2.6).

    >>> from dyckqueue.model import dyck_paths
    >>> list(dyck_paths(3))
    [(0, 0, 3), (0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 1, 1)]
    """
    return _completions((), as_integer(order, "order", least=0, most=LARGEST_ORDER), clearance=0)


def excursions(order: int) -> Iterator[DyckPath]:
    """Yield the Dyck paths that meet the diagonal only at their two ends.

    >>> from dyckqueue.model import excursions
    >>> list(excursions(3))
    [(0, 0, 3), (0, 1, 2)]
    """
    return _completions((), as_integer(order, "order", most=LARGEST_ORDER), clearance=1)


def lower_excursion(u: Sequence[int]) -> DyckPath:
    """Remove an excursion's first and last step, which leaves a Dyck path of one order less.

    >>> from dyckqueue.model import lower_excursion
    >>> lower_excursion((0, 1, 2))
    (1, 1)
    """
    if busy_periods(u) != (len(u),):
        raise bad_value("u", f"is {u}: give a path that meets the diagonal only at its ends")
    return (*u[1:-1], u[-1] - 1) if len(u) > 1 else ()


def busy_periods(u: Sequence[int]) -> tuple[int, ...]:
    """Return the sizes of the path's busy periods: its stretches between visits to the diagonal.

    >>> from dyckqueue.model import busy_periods
    >>> busy_periods((0, 2, 1, 0, 1, 2))
    (2, 1, 3)
    """
    _require_path(u)
    u = widened(u)
    visits = [k for k, served in enumerate(accumulate(u, initial=0)) if served == k]
    return tuple(end - start for start, end in pairwise(visits))


def path_weight(u: Sequence[int], rho: Mapping[int, Expr]) -> Expr:
    """Return the probability that the jump chain follows the path ``u``, equation (2.7).

    >>> from dyckqueue.model import free_symbols, path_weight
    >>> path_weight((0, 2, 1), free_symbols("rho", 3))
    rho_2**2*rho_3*(1 - rho_1)
    """
    _require_path(u)
    u, rho = widened(list(u)), numbered(rho, len(u))
    return math.prod(
        rho[j] ** steps * (1 - rho[j] if served < j else 1)
        for j, (steps, served) in enumerate(zip(u, accumulate(u), strict=True), start=1)
    )


def law_by_paths(rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return s_n for each phase n of ``rho``: the total weight of the excursions of order n.

    This is the reference that the paper's formulas are checked against.

    >>> from dyckqueue.model import law_by_paths, weights
    >>> law_by_paths(weights([2, 1, 0]))
    {1: 1/3, 2: 1/6, 3: 1/2}
    """
    rho = numbered(rho)
    _require_few(len(rho))
    law = {n: sum_of(path_weight(u, rho) for u in excursions(n)) for n in sorted(rho)}
    return Numbered(law, "s_n")


def entries_by_paths(n: int, rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return p_n(i) of equation (3.2) for 0 ≤ i ≤ n, by adding up the paths that enter at (i, n).

    >>> from dyckqueue.model import entries_by_paths, weights
    >>> entries_by_paths(3, weights([2, 1, 0]))
    {0: 1/3, 1: 1/6, 2: 0, 3: 0}
    """
    n = widened(n)
    _require_few(n, "n")
    # Each path into phase n is the start of one excursion of order n. Its last steps are dropped
    # from the weight by giving them the weight 1.
    until_entry = {**numbered(rho, n - 1), n: 1}
    paths = list(excursions(n))
    entries = {
        i: sum_of(path_weight(u, until_entry) for u in paths if u[-1] == n - i)
        for i in range(n + 1)
    }
    return Numbered(entries, f"p_{n}(i)")


def joint_by_paths(sizes: Sequence[int], rho: Mapping[int, Expr]) -> Expr:
    """Return the total weight of the Dyck paths whose busy periods start with ``sizes``.

    >>> from dyckqueue.model import joint_by_paths, weights
    >>> joint_by_paths([1, 2], weights([2, 1, 0]))
    1/6
    """
    rho = numbered(rho)
    _require_few(len(rho))
    paths = (u for u in dyck_paths(len(rho)) if busy_periods(u)[: len(sizes)] == tuple(sizes))
    return sum_of(path_weight(u, rho) for u in paths)


def _completions(start: DyckPath, order: int, clearance: int) -> Iterator[DyckPath]:
    room = len(start) + 1 - sum(start)
    if order == 0:
        yield ()
    elif len(start) == order - 1:
        yield (*start, room)
    else:
        for steps in range(room - clearance + 1):
            yield from _completions((*start, steps), order, clearance)


def _require_path(u: Sequence[int]) -> None:
    if not is_dyck_path(u):
        raise bad_value(
            "u",
            f"is {u}, which is not a Dyck path: the first k entries must add up to at most k, "
            "and the sum of all entries must equal the length",
        )


def _require_few(order: int, argument: str = "rho") -> None:
    if order > LARGEST_SUMMED_ORDER:
        raise refusal(
            ValueError,
            argument,
            f"paths are summed one by one only up to order {LARGEST_SUMMED_ORDER}, not {order}: "
            "use TransitoryQueue.exact_pmf",
        )


__getattr__ = moved_names(__name__)
