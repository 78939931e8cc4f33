"""Theorem 2.1: the last steps of its proof for every size, and the theorem against the paths."""

from sympy import Add, Expr, Function, Symbol

from .. import model
from ..model.notation import product, total
from ..paper import proposition_3_3 as proposition
from ..paper import theorem_2_1 as theorem
from ..paper.corollary_3_2 import rate_product
from .claims import Case, Cases, Claim, chain, each_size
from .instances import exact_queues, free_queues, linear_queues
from .sums import reindexed, split_first
from .symbols import M, i, inverse, jump, lam, n, s

claim = Claim(
    "theorem-2-1",
    "Theorem 2.1",
    "the law as a signed sum over paths",
    page="results/theorem-2-1",
    uses=("proposition-3-3",),
    prose=(
        "Splitting a feasible path at its first jump is a bijection, for every order. This is the "
        "regrouping in (3.37).",
    ),
)


@claim.formula("theorem-coefficient")
def _coefficient() -> tuple[Expr, ...]:
    climbs = product(lambda m: rate_product(jump[m], jump[m + 1], lam), 0, M - 1)
    return Function("b")(Symbol("u")), (-1) ** (M - 1) * climbs


@claim.formula("3.35")
def _row() -> tuple[Expr, ...]:
    return s[i], total(lambda n: inverse[i, i - n] * proposition.vector_entry(i - n, lam), 0, i - 1)


@claim.formula("3.36")
def _first_factor() -> tuple[Expr, ...]:
    return proposition.vector_entry(i - n, lam), rate_product(jump[0], jump[1], lam)


@claim.check(
    "row", "all-sizes", "The sum is row i of A⁻¹b, read from the diagonal", "for every i ≥ 1",
    "3.35", i >= 1,
)  # fmt: skip
def _matrix_row() -> Cases:
    row = total(lambda k: inverse[i, k] * proposition.vector_entry(k, lam), 1, i)
    yield from chain(reindexed(row, lambda n: i - n), _row()[1])


@claim.check(
    "first-factor", "all-sizes", "The vector's entry is the factor that b gains by starting at 1",
    "for every n < i and every number of jumps", "3.36 3.37", n < i, M >= 1,
)  # fmt: skip
def _absorb() -> Cases:
    entry, factor = _first_factor()
    from_start, from_jump = {jump[0]: 1, jump[1]: i - n}, {jump[0]: i - n, jump[1]: i - n}
    yield Case("(3.36)", entry, factor.subs(from_start))
    b = split_first(proposition.coefficient(jump, M, lam), 1)
    yield Case("(3.37)", entry * b.subs(from_jump), b.subs(from_start))
    # The path ends in a jump, so the last climb of (3.26) is empty, and the statement omits it.
    last_climb = rate_product(jump[M], jump[M + 1], lam)
    yield Case("as stated", _coefficient()[1] * last_climb, proposition.coefficient(jump, M, lam))


@claim.check(
    "regrouping", "all-rates", "The paths that first jump in phase i − n make up term n of (3.35)",
    "for i ≤ 6, the last phase included", "3.37",
)  # fmt: skip
def _regrouping() -> Cases:
    for label, rates, weights in free_queues(6):
        row = len(weights)
        terms = list(theorem.terms(row, rates, weights))
        yield Case(label, [t.path for t in terms], list(model.feasible_allocations(row)))
        for first in weights:
            group = [t for t in terms if t.path[first - 1] == first]
            entry = proposition.inverse_entry(row, row - first, rates, weights)
            yield Case(
                f"{label}, i = {row}, n = {row - first}",
                sum(term.coefficient * term.monomial for term in group),
                entry * proposition.vector_entry(first, rates),
            )


@claim.check(
    "against-paths", "all-rates", "The theorem agrees with the path weights",
    "for i ≤ 6, the last phase included", "2.9 3.37",
)  # fmt: skip
def _against_paths() -> Cases:
    for label, rates, weights in free_queues(6):
        law = theorem.law_by_theorem(rates, weights)
        yield from each_size(label, law, model.law_by_paths(weights))


@claim.check(
    "binomial-against-paths", "all-rates",
    "With the binomial b, it agrees with the path weights, added along the chain",
    "for any λ/μ and i ≤ N ≤ 12", "2.9 3.27",
)  # fmt: skip
def _binomial_against_paths() -> Cases:
    for label, _, weights in linear_queues(12):
        law = {
            order: Add(*(
                proposition.binomial_coefficient(*proposition.jump_phases(u), len(weights))
                * proposition.monomial(u, weights)
                for u in model.feasible_allocations(order)
            ))
            for order in weights
        }  # fmt: skip
        yield from each_size(label, law, model.law_by_chain(weights))


@claim.check(
    "exact", "exact-cases", "The theorem agrees with the jump chain", "on 12 queues up to N = 12",
    "2.9",
)  # fmt: skip
def _exact() -> Cases:
    for label, rates, weights in exact_queues(12):
        law = theorem.law_by_theorem(rates, weights)
        yield from each_size(label, law, model.law_by_chain(weights))
