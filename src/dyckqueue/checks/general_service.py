"""Any service law and any head start: the system of Whittle and Ball. Not from the paper."""

from functools import partial

from sympy import Expr, Function, Rational, Symbol

from .. import model
from ..beyond.general_service import eigenfunction, system_row
from ..model.departures import law_by_departures, taylor_coefficients
from ..model.service import Exponential, Gamma
from ..paper.corollary_3_2 import law_by_recursion, recursion
from ..paper.proposition_3_3 import law_by_inverse
from ..paper.theorem_2_1 import law_by_theorem
from .claims import Case, Cases, Claim, chain, each_size
from .instances import exact_queues, free_queues
from .symbols import Rule, abbreviation, j, lam, m, mu, n, rho, s

claim = Claim(
    "general-service",
    "General service",
    "any service law and any head start",
    page="beyond/general-service",
    uses=("queue", "corollary-3-2"),
    prose=(
        "An eigenfunction of the arrival process decays exponentially in the mean.",
        "Optional stopping applies at the end of the busy period, which comes within N services.",
    ),
)

h = abbreviation("h", lambda n, j: eigenfunction(n, j, lam))


@claim.formula("G1")
def _system() -> tuple[Expr, ...]:
    return system_row(n, m, s, lam, rho)


@claim.formula("G2")
def _definition() -> tuple[Expr, ...]:
    return Function("h")(n, j), eigenfunction(n, j, lam)


@claim.formula("G3")
def _eigenvalue() -> tuple[Expr, ...]:
    return lam[j] * (h(n, j + 1) - h(n, j)), -lam[n] * h(n, j)


@claim.check(
    "eigenfunction", "all-sizes", "hₙ is an eigenfunction of the arrival process",
    "for every n and every j below, at or above it", "", j < n,
)  # fmt: skip
def _eigenfunction() -> Cases:
    left, right = _eigenvalue()
    yield Case("j < n", left, right)
    yield Case("j = n", left.subs(j, n), right.subs(j, n))
    above = n + Symbol("d", integer=True, positive=True)
    yield Case("j > n", left.subs(j, above), right.subs(j, above))


@claim.check(
    "solved", "all-sizes", "Solved for sₙ, row n is the recursion (3.15) started at m",
    "for every m ≤ n", "", m >= 1, m <= n,
)  # fmt: skip
def _solved() -> Cases:
    left, right = _system()
    yield from chain((left - right) * rho[n] ** n, s[n] - recursion(n, s, lam, rho, m))


@claim.check(
    "reduction", "all-sizes", "With m = 1 and exponential service, the system is Corollary 3.2",
    "for every n ≥ 1", "3.15", n >= 1,
)  # fmt: skip
def _reduction() -> Cases:
    transformed = Rule(lambda k: Exponential(mu).transform(lam[k]))
    left, right = system_row(n, 1, s, lam, transformed)
    weights = Rule(lambda k: mu / (mu + lam[k]))
    yield from chain((left - right) * weights[n] ** n, s[n] - recursion(n, s, lam, weights))


@claim.check(
    "any-transform", "all-rates",
    "The system's solution agrees with the chain at departures, for free values φ(λₙ)",
    "for m ≤ n ≤ 4",
)  # fmt: skip
def _any_transform() -> Cases:
    rates, values = model.free_symbols("lambda", 4), model.free_symbols("phi", 4)
    transform = {rates[k]: [values[k]] for k in rates}
    for initial in rates:
        later = {k: rates[k] for k in rates if k >= initial}
        reference = law_by_departures(later, lambda rate, _: transform[rate])
        for solve in (law_by_recursion, law_by_inverse, law_by_theorem):
            label = f"{solve.__name__}, m = {initial}"
            yield from each_size(label, solve(rates, values, initial), reference)


@claim.check(
    "head-start", "all-rates", "Under exponential service it agrees with the jump chain",
    "for m ≤ n ≤ 5",
)  # fmt: skip
def _head_start() -> Cases:
    for label, rates, weights in free_queues(5):
        for initial in weights:
            law = law_by_recursion(rates, weights, initial)
            yield from each_size(
                f"{label}, m = {initial}", law, model.law_by_chain(weights, initial)
            )


@claim.check(
    "exact", "exact-cases", "Under Erlang service it agrees with the chain at departures",
    "on 12 queues up to N = 20, with m = 1 and 2",
)  # fmt: skip
def _exact() -> Cases:
    service = Gamma(shape=3, rate=Rational(5, 2))
    for label, rates, _ in exact_queues(20):
        values = {k: service.transform(rates[k]) for k in rates}
        for initial in {1, 2} & rates.keys():
            later = {k: rates[k] for k in rates if k >= initial}
            reference = law_by_departures(later, partial(taylor_coefficients, service))
            law = law_by_recursion(rates, values, initial)
            yield from each_size(f"{label}, m = {initial}", law, reference)
