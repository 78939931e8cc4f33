"""Dyck paths and their measure, equations (2.6) and (2.7)."""

from collections.abc import Iterator
from itertools import product as tuples

from sympy import Expr, catalan

from .. import model
from ..algebra.operators import Indicator, SumOver
from ..model.chain import State
from ..model.notation import Index, product, total
from ..model.paths import DyckPath
from ._declaring import function
from ._hypotheses import POSITIVE
from .cases import Case, Cases, each_size
from .claim import Claim
from .formula import Sides
from .instances import free_queues
from .meanings import Meanings
from .symbols import N, n, rho, s, step, u, w

claim = Claim(
    "dyck-paths",
    name="Dyck paths",
    topic="the measure that the queue puts on them",
    page="model/dyck-paths",
    uses=("queue",),
    assumes=POSITIVE,
    prose=(
        "The number of paths of each order is a Catalan number.",
        "Removing the two outer steps of an excursion is a bijection, for every order.",
    ),
)


@claim.formula("2.7", given=[n >= 1, n <= N], path=(u, function(Meanings.D)(n)))
def _weight() -> Sides:
    def phase(j: Index) -> Expr:
        above = Indicator(total(lambda i: step(u, i), 1, j) < j)
        return rho[j] ** step(u, j) * (1 - rho[j]) ** above

    return w(u), product(phase, 1, n)


@claim.formula("excursions", given=[n >= 1, n <= N])
def _excursions() -> Sides:
    return s[n], SumOver(w(u), u, function(Meanings.excursions)(n))


def _trajectories(state: State, weights: dict[int, Expr]) -> Iterator[tuple[DyckPath, Expr]]:
    """Yield each way for the jump chain to go on from ``state``, with its probability."""
    following = model.jumps(state, weights)
    if not following:
        yield (0,) * len(weights), 1
    for target, probability in following.items():
        for path, rest in _trajectories(target, weights):
            step = [target[1] == state[1] == j for j in weights]
            yield tuple(map(sum, zip(path, step, strict=True))), probability * rest


@claim.check(
    "paths",
    scope="exact-cases",
    title="The library lists the tuples that pass its Dyck path test, a Catalan number of them",
    reach="counted for N ≤ {N} and listed up to order {n}",
    equations="2.6",
)
def _paths() -> Cases:
    for order in range(1, 10):
        paths = list(model.dyck_paths(order))
        yield Case("count", len(paths), catalan(order), sizes={"N": order})
        if order <= 5:
            passing = filter(model.is_dyck_path, tuples(range(order + 1), repeat=order))
            yield Case("list", paths, list(passing), sizes={"n": order})


@claim.check(
    "weights",
    scope="all-rates",
    title="The weight of a path is the probability that the chain follows it",
    reach="for N ≤ {N}",
    equations="2.4 2.7",
)
def _weights() -> Cases:
    for order in range(1, 7):
        weights = model.free_symbols("rho", order)
        followed = dict(_trajectories((0, 0), weights))
        yield Case("paths", set(followed), set(model.dyck_paths(order)), sizes={"N": order})
        for path, probability in followed.items():
            yield Case(f"u = {path}", model.path_weight(path, weights), probability)


@claim.check(
    "first-return",
    scope="all-rates",
    title="The paths that first return at n have the same weight as the excursions of order n",
    reach="for N ≤ {N}",
    equations="2.7",
)
def _first_return() -> Cases:
    for _, _, weights in free_queues(6):
        if weights[len(weights)] == 1:
            whole_paths = {n: model.joint_by_paths([n], weights) for n in weights}
            yield from each_size("", whole_paths, model.law_by_paths(weights), N=len(weights))


@claim.check(
    "merged",
    scope="all-rates",
    title="Following the jump chain state by state gives the same law as listing the paths",
    reach="for n ≤ {n}",
    equations="2.7",
)
def _merged() -> Cases:
    weights = model.free_symbols("rho", 7)
    yield from each_size("free weights", model.law_by_chain(weights), model.law_by_paths(weights))


@claim.check(
    "lowering",
    scope="exact-cases",
    title="The excursions of order i correspond to the Dyck paths of order i − 1",
    reach="for i ≤ {i}",
)
def _lowering() -> Cases:
    for i in range(1, 10):
        lowered = sorted(map(model.lower_excursion, model.excursions(i)))
        yield Case("", lowered, list(model.dyck_paths(i - 1)), sizes={"i": i})
