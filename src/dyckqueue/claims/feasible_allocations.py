"""Feasible allocations, their number, and their weight (2.8)."""

from sympy import Dummy, S

from .. import model
from ..algebra.operators import ProductOver
from ..model.notation import total
from ._declaring import function
from ._hypotheses import POSITIVE
from .cases import Case, Cases, equal
from .claim import Claim
from .formula import Sides
from .meanings import Meanings
from .symbols import N, U, n, rho, step, u, w

claim = Claim(
    "feasible-allocations",
    name="Feasible allocations",
    topic="the paths that the theorem sums over",
    page="model/feasible-allocations",
    uses=("dyck-paths",),
    assumes=POSITIVE,
    prose=(
        "A feasible path is a first jump followed by a shorter feasible path, for every order.",
        "The induction principle carries the count from one order to the next.",
        "A phase with a jump ends on the diagonal, and any other phase ends above it. This turns "
        "(2.7) into (2.8) for every N.",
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


@claim.formula("2.8", given=N >= 1, path=(u, U(N)))
def _short_weight() -> Sides:
    j, k = Dummy("j", integer=True), Dummy("k", integer=True)
    jumps = ProductOver(rho[j] ** step(u, j), j, function(Meanings.J)(u))
    return w(u), jumps * ProductOver(1 - rho[k], k, function(Meanings.not_J)(u))


@claim.formula("feasible-number", given=n >= 1)
def _number() -> Sides:
    return function(Meanings.count)(U(n)), 2 ** (n - 1)


@claim.formula("empty-path")
def _empty() -> Sides:
    return function(Meanings.count)(U(0)), S.One


@claim.formula("feasible-count", given=n >= 1)
def _counted() -> Sides:
    count = function(Meanings.count)
    by_first_jump = total(lambda k: count(U(n - k)), 1, n)
    by_induction = 1 + total(lambda k: 2 ** (n - k - 1), 1, n - 1)
    return count(U(n)), by_first_jump, by_induction, 2 ** (n - 1)


@claim.check(
    "examples",
    scope="exact-cases",
    title="Our test of feasibility agrees with the paper",
    reach="on its {cases} examples",
)
def _examples() -> Cases:
    for path, feasible in EXAMPLES.items():
        yield Case(f"u = {path}", model.is_feasible(path), feasible)


@claim.check(
    "listing",
    scope="exact-cases",
    title="Exactly 2ⁿ⁻¹ Dyck paths are feasible, and the library lists them",
    reach="for n ≤ {n}",
)
def _listing() -> Cases:
    for order in range(1, 10):
        paths = sorted(model.feasible_allocations(order))
        feasible = list(filter(model.is_feasible, model.dyck_paths(order)))
        yield Case("list", paths, feasible, sizes={"n": order})
        yield Case("count", len(paths), 2 ** (order - 1), sizes={"n": order})


@claim.step("count", title="Powers of two satisfy the recursion for the count")
def _count() -> Cases:
    yield equal(1 + total(lambda k: 2 ** (n - k - 1), 1, n - 1), 2 ** (n - 1), given=n >= 1)


@claim.check(
    "weight",
    scope="all-rates",
    title="The short form of a feasible path's weight agrees with (2.7)",
    reach="for N ≤ {N}",
    equations="2.8",
)
def _weight() -> Cases:
    weights = model.free_symbols("rho", 7)
    for path in (path for order in weights for path in model.feasible_allocations(order)):
        short, long = model.feasible_weight(path, weights), model.path_weight(path, weights)
        yield Case(f"u = {path}", short, long, sizes={"N": len(path)})
