"""The formulas of the errata exactly as printed in the preprint. Do not compute with these."""

from collections.abc import Mapping, Sequence

from sympy import Expr, S

from .._vetting.values import widened
from ..model import feasible_allocations
from ..model.chain import State
from ..model.notation import Seq, total
from ..paper import proposition_3_3 as proposition


def term(u: Sequence[int], lam: Seq, rho: Seq, first: int = 1) -> Expr:
    """Return b times the powers of ρ, with M the number of entries other than 1, as in (3.25).

    >>> from dyckqueue.checks.as_printed import term
    >>> term((1,), {1: 0}, {1: 1})
    -1
    """
    u, rho, first = map(widened, (list(u), rho, first))
    entries = [rho[first + offset] ** steps for offset, steps in enumerate(u)]
    k, M = proposition.jump_phases([int(entry != 1) for entry in entries], first)
    return proposition.coefficient(k, S(M), lam) * proposition.monomial(u, rho, first)


def law(lam: Seq, rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return s_1, ..., s_N by Theorem 2.1 with the printed M.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.checks.as_printed import law
    >>> law(sequence([2, 1, 0]), weights([2, 1, 0]))
    {1: 1/3, 2: 1/6, 3: -1/2}
    """
    return {i: sum(term(u, lam, rho) for u in feasible_allocations(i)) for i in rho}


def inverse_entry(i: int, n: int, lam: Seq, rho: Seq) -> Expr:
    """Return entry (i, i − n) of the inverse of A by Proposition 3.3 with the printed M.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.checks.as_printed import inverse_entry
    >>> inverse_entry(2, 1, sequence([1, 0]), weights([1, 0]))
    1/2
    """
    i, n = map(widened, (i, n))
    return sum(term((i - n, *u), lam, rho, i - n) for u in feasible_allocations(n))


def states(customers: int) -> list[State]:
    """Return the state space with the inequality of the printed (2.2).

    >>> from dyckqueue.checks.as_printed import states
    >>> states(1)
    [(0, 0), (1, 0), (1, 1)]
    """
    return [(i, j) for i in range(widened(customers) + 1) for j in range(i + 1)]


def is_feasible(u: Sequence[int], *, whole_run: bool = False) -> bool:
    """Apply the printed rules for feasible allocations, or with ``whole_run`` the corrected ones.

    Rule 1 is read for k ≥ 2. At k = 1 its condition is empty, and it would exclude even more.

    >>> from dyckqueue.checks.as_printed import is_feasible
    >>> is_feasible((0, 0, 3)), is_feasible((0, 0, 3), whole_run=True)
    (False, True)
    """
    u, zeros = widened(u), 0
    for steps in u:
        lengths = [zeros + 1] if whole_run or zeros == 0 else range(2, zeros + 2)
        if any(steps not in (0, k) for k in lengths):
            return False
        zeros = zeros + 1 if steps == 0 else 0
    return sum(u) == len(u)


def inductive_step(i: int, n: int, lam: Seq, rho: Seq) -> Expr:
    """Return entry (i, i − n − 1) of the inverse by (3.31), if 𝓤_0 is taken to have no path.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.checks.as_printed import inductive_step
    >>> inductive_step(3, 1, sequence([3, 2, 1, 0]), weights([3, 2, 1, 0]))
    1/4
    """
    i, n, rho = map(widened, (i, n, rho))
    column = i - n - 1

    def known(j: int) -> Expr:
        entry = proposition.inverse_entry(i, j, lam, rho)
        return entry * proposition.matrix_entry(i - j, column, lam, rho)

    return -(rho[column] ** column) * total(known, 1, n)
