"""The joint law of all busy periods, against the weights of whole Dyck paths."""

from .. import model
from ..model.rates import linear_rate
from ..paper.joint_law import joint_probability, shifted
from ..paper.theorem_2_1 import law_by_theorem
from .claims import Case, Cases, Claim, chain
from .instances import free_queues
from .symbols import N, j, linear, n, rate

claim = Claim(
    "joint-law",
    "The joint law",
    "the sizes of all busy periods",
    page="results/joint-law",
    uses=("theorem-2-1",),
    prose=("By the strong Markov property, the chain starts afresh on the diagonal, for every N.",),
)


@claim.check(
    "against-paths", "all-rates", "The product of shifted laws is the weight of the matching paths",
    "for every list of sizes with N ≤ 6",
)  # fmt: skip
def _against_paths() -> Cases:
    for label, rates, weights in free_queues(6):
        if weights[len(weights)] != 1:
            continue
        laws = [
            law_by_theorem(shifted(rates, served), shifted(weights, served))
            for served in range(len(weights))
        ]
        for u in (u for order in weights for u in model.feasible_allocations(order)):
            sizes = model.busy_periods(u)
            joint = joint_probability(sizes, lambda served, size: laws[served][size])
            yield Case(f"{label}, sizes {sizes}", joint, model.joint_by_paths(sizes, weights))


@claim.check(
    "linear-rates", "all-sizes", "The rates (2.1), shifted by n, are those of N − n customers",
    "for every N, n and j", "2.1",
)  # fmt: skip
def _linear_rates() -> Cases:
    yield from chain(linear[n + j], linear_rate(j, N - n, rate))


@claim.check(
    "other-rates", "exact-cases", "For other rates the shifted sequence is needed",
    "as the rates (7, 3, 0) show",
)  # fmt: skip
def _other_rates() -> Cases:
    weights = model.weights([7, 3, 0])
    second = model.joint_by_paths([1, 1], weights) / model.joint_by_paths([1], weights)
    yield Case("shifted", shifted(weights, 1), model.weights([3, 0]))
    yield Case("rates (3, 0)", model.law_by_paths(model.weights([3, 0]))[1], second)
    yield Case("rates (7, 0)", model.law_by_paths(model.weights([7, 0]))[1], second, equal=False)
