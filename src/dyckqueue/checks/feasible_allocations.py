"""Feasible allocations, their number, and their weight (2.8)."""

from sympy import Expr, S

from .. import model
from ..model.notation import total
from .claims import Case, Cases, Claim, chain
from .symbols import n

claim = Claim(
    "feasible-allocations",
    "Feasible allocations",
    "the paths that the theorem sums over",
    page="model/feasible-allocations",
    uses=("dyck-paths",),
    prose=(
        "A feasible path is a first jump followed by a shorter feasible path, for every order.",
        "The induction principle carries the count from one order to the next.",
    ),
)

EXAMPLES = {
    (1, 1, 0, 2): True,
    (0, 0, 3, 1): True,
    (0, 2, 0, 2): True,
    (0, 0, 0, 4): True,
    (1, 0, 1, 2): False,
    (1, 0, 0, 2): False,
    (0, 0, 2, 2): False,
}
"""The paper's seven examples, and whether it calls each feasible."""


@claim.check("examples", "exact-cases", "The test agrees with the paper", "on its seven examples")
def _examples() -> Cases:
    for u, feasible in EXAMPLES.items():
        yield Case(f"u = {u}", model.is_feasible(u), feasible)


@claim.check(
    "listing", "exact-cases", "The generator lists the 2ⁿ⁻¹ Dyck paths that pass the test",
    "for n ≤ 9",
)  # fmt: skip
def _listing() -> Cases:
    for order in range(1, 10):
        listed = sorted(model.feasible_allocations(order))
        yield Case(f"n = {order}", listed, list(filter(model.is_feasible, model.dyck_paths(order))))
        yield Case(f"n = {order}, count", len(listed), 2 ** (order - 1))


@claim.formula("feasible-count")
def _counted() -> tuple[Expr, ...]:
    return 1 + total(lambda k: S(2) ** (n - k - 1), 1, n - 1), 2 ** (n - 1)


@claim.check(
    "count", "all-sizes", "Powers of two satisfy the recursion for the count", "for every n ≥ 1",
    "", n >= 1,
)  # fmt: skip
def _count() -> Cases:
    yield from chain(*_counted())


@claim.check(
    "weight", "all-rates", "The short form of a feasible path's weight agrees with (2.7)",
    "for N ≤ 7", "2.8",
)  # fmt: skip
def _weight() -> Cases:
    rho = model.free_symbols("rho", 7)
    for u in (u for N in rho for u in model.feasible_allocations(N)):
        yield Case(f"u = {u}", model.feasible_weight(u, rho), model.path_weight(u, rho))
