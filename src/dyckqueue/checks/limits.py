"""Constant rates give the Catalan law of the M/M/1 busy period. Not from the paper."""

from sympy import Expr, Function, Symbol

from .. import model
from ..beyond.limits import ballot_visits, catalan_law
from .claims import Case, Cases, Claim, chain, each_size
from .symbols import i, n, s

claim = Claim(
    "limits",
    "The Catalan law",
    "constant rates and the M/M/1 queue",
    page="beyond/limits",
    uses=("dyck-paths",),
    prose=("The induction principle turns the edge values and the step into the ballot formula.",),
)

r = Symbol("rho", positive=True)


@claim.formula("L1")
def _catalan() -> tuple[Expr, ...]:
    return s[n], catalan_law(n, r)


@claim.formula("L2")
def _ballot() -> tuple[Expr, ...]:
    return Function("v")(n, i), ballot_visits(i, n, r)


@claim.check(
    "ballot", "all-sizes", "The ballot formula has the right edges and obeys the jump chain",
    "for every 1 ≤ i < n", "", i >= 1, i < n,
)  # fmt: skip
def _ballot_step() -> Cases:
    yield Case("nobody served", ballot_visits(0, n, r), (1 - r) ** (n - 1))
    yield Case("on the diagonal", ballot_visits(n, n, r), 0)
    before = r * ballot_visits(i - 1, n, r) + (1 - r) * ballot_visits(i, n - 1, r)
    yield Case("step", _ballot()[1], before)


@claim.check(
    "catalan", "all-sizes", "One more service from (n − 1, n) gives the Catalan law",
    "for every n ≥ 1", "", n >= 1,
)  # fmt: skip
def _last_service() -> Cases:
    yield from chain(r * ballot_visits(n - 1, n, r), _catalan()[1])


@claim.check(
    "against-paths", "all-rates", "The Catalan law agrees with the path weights",
    "for any ρ and n ≤ 9",
)  # fmt: skip
def _against_paths() -> Cases:
    weights = model.sequence([r] * 9)
    law = {size: catalan_law(size, r) for size in weights}
    yield from each_size("constant rates", law, model.law_by_paths(weights))
