"""Dyck paths and their measure, equations (2.6) and (2.7)."""

from collections.abc import Iterator
from itertools import product

from sympy import Expr, catalan

from .. import model
from ..model.chain import State
from ..model.paths import Path
from .claims import Case, Cases, Claim, each_size
from .instances import free_queues

claim = Claim(
    "dyck-paths",
    "Dyck paths",
    "the measure that the queue puts on them",
    page="model/dyck-paths",
    uses=("queue",),
    prose=(
        "The probability of a trajectory is the product of its jump probabilities, for every N.",
        "Removing the two outer steps of an excursion is a bijection, for every order.",
    ),
)


def _trajectories(state: State, rho: dict[int, Expr]) -> Iterator[tuple[Path, Expr]]:
    """Yield each way for the jump chain to go on from ``state``, with its probability."""
    following = model.jumps(state, rho)
    if not following:
        yield (0,) * len(rho), 1
    for target, chance in following.items():
        for u, rest in _trajectories(target, rho):
            step = [target[1] == state[1] == j for j in rho]
            yield tuple(map(sum, zip(u, step, strict=True))), chance * rest


@claim.check(
    "paths", "exact-cases", "The paths are the tuples of (2.6), a Catalan number of them",
    "listed for N ≤ 5 and counted for N ≤ 9", "2.6",
)  # fmt: skip
def _paths() -> Cases:
    for N in range(1, 10):
        paths = list(model.dyck_paths(N))
        yield Case(f"N = {N}, count", len(paths), catalan(N))
        if N <= 5:
            tuples = filter(model.is_dyck_path, product(range(N + 1), repeat=N))
            yield Case(f"N = {N}", paths, list(tuples))


@claim.check(
    "weights", "all-rates", "The weight of a path is the probability that the chain follows it",
    "for N ≤ 6", "2.4 2.7",
)  # fmt: skip
def _weights() -> Cases:
    for N in range(1, 7):
        rho = model.free_symbols("rho", N)
        followed = dict(_trajectories((0, 0), rho))
        yield Case(f"N = {N}", set(followed), set(model.dyck_paths(N)))
        for u, chance in followed.items():
            yield Case(f"u = {u}", model.path_weight(u, rho), chance)


@claim.check(
    "first-return", "all-rates",
    "The paths that first return at n weigh as much as the excursions of order n", "for N ≤ 6",
    "2.7",
)  # fmt: skip
def _first_return() -> Cases:
    for label, _, rho in free_queues(6):
        if rho[len(rho)] == 1:
            whole_paths = {n: model.joint_by_paths([n], rho) for n in rho}
            yield from each_size(label, whole_paths, model.law_by_paths(rho))


@claim.check(
    "merged", "all-rates", "Adding the weights along the chain gives the same totals", "for n ≤ 7",
    "2.7",
)  # fmt: skip
def _merged() -> Cases:
    rho = model.free_symbols("rho", 7)
    yield from each_size("free weights", model.law_by_chain(rho), model.law_by_paths(rho))


@claim.check(
    "lowering", "exact-cases", "Excursions of order i match the Dyck paths of order i − 1",
    "for i ≤ 9",
)  # fmt: skip
def _lowering() -> Cases:
    for i in range(1, 10):
        lowered = sorted(map(model.lower_excursion, model.excursions(i)))
        yield Case(f"i = {i}", lowered, list(model.dyck_paths(i - 1)))
