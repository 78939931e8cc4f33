"""Corollary 3.2: each step of its proof for every size, and both forms against the path weights."""

from sympy import Expr, Product, Symbol

from .. import model
from ..model.notation import choose, product, total
from ..model.rates import linear_rate, weight
from ..paper import corollary_3_2 as corollary
from ..paper.lemma_3_1 import explicit_pgf, geometric_pgf
from .claims import Case, Cases, Claim, chain, each_size
from .instances import exact_queues, free_queues, linear_queues
from .sums import rewritten
from .symbols import G, N, Rule, i, lam, linear, mu, n, rho, s

claim = Claim(
    "corollary-3-2",
    "Corollary 3.2",
    "a recursion for the law",
    page="results/corollary-3-2",
    uses=("lemma-3-1",),
    prose=(
        "Decreasing rates keep the point 1/ρₙ away from every pole of (3.7).",
        "The induction principle turns a base case and a step into the binomial product.",
    ),
)

k = Symbol("k", integer=True)


@claim.formula("3.15")
def _general() -> tuple[Expr, ...]:
    return s[n], corollary.recursion(n, s, lam, rho)


claim.formula("3.19")(_general)


@claim.formula("3.16")
def _binomial() -> tuple[Expr, ...]:
    return s[n], corollary.binomial_recursion(n, s, N, rho)


@claim.formula("3.17")
def _through_pgf() -> tuple[Expr, ...]:
    def factors(first: Expr) -> Expr:
        return product(lambda j: G(rho[j], 1 / rho[n]), first, n - 1)

    earlier = total(lambda i: s[i] * rho[n] ** (n - i) * factors(i), 1, n - 1)
    return s[n], rho[n] ** n * factors(1) - earlier


@claim.formula("3.18")
def _one_factor() -> tuple[Expr, ...]:
    point = 1 / rho[n]
    return G(rho[k], point), geometric_pgf(rho[k], point), lam[k] / (lam[k] - lam[n])


@claim.formula("binomial-product")
def _binomial_product() -> tuple[Expr, ...]:
    # The common factor λ cancels, so it can be taken as 1.
    return corollary.rate_product(i, n, Rule(lambda j: linear_rate(j, N, 1))), choose(N - i, n - i)


def _in_rates(expression: Expr) -> Expr:
    return expression.replace(rho.function, lambda j: weight(lam[j], mu))


@claim.check(
    "evaluation", "all-sizes", "The lemma at the point 1/ρₙ gives the recursion through G",
    "for every n ≥ 2", "3.17", n >= 2,
)  # fmt: skip
def _evaluation() -> Cases:
    yield from chain(rho[n] ** n * explicit_pgf(n - 1, s, rho, 1 / rho[n]), _through_pgf()[1])


@claim.check(
    "one-factor", "all-sizes", "G at the point 1/ρₙ is a quotient of rates", "for every k < n",
    "3.18", k < n,
)  # fmt: skip
def _factor() -> Cases:
    yield from chain(*map(_in_rates, _one_factor()))


@claim.check(
    "general-form", "all-sizes", "Those quotients turn (3.17) into the general form",
    "for every n ≥ 2", "3.15 3.19", n >= 2,
)  # fmt: skip
def _general_form() -> Cases:
    yield from chain(_in_rates(_through_pgf()[1]), _in_rates(_general()[1]))


@claim.check(
    "end-rows", "all-sizes", "The first row is s₁ = ρ₁, and the last says that the law sums to 1",
    "for every N", "3.15 3.17", N >= 1,
)  # fmt: skip
def _end_rows() -> Cases:
    yield Case("n = 1", corollary.recursion(1, s, lam, rho), rho[1])
    last = corollary.recursion(N, s, lam, rho).xreplace({lam[N]: 0, rho[N]: 1})
    yield Case("n = N", last, 1 - total(lambda i: s[i], 1, N - 1))


@claim.check(
    "binomial-product", "all-sizes", "The product and the binomial start alike and grow alike",
    "for every i ≤ n ≤ N", "3.16", i < n, n <= N,
)  # fmt: skip
def _product_is_binomial() -> Cases:
    left, right = _binomial_product()
    yield Case("λ cancels", corollary.rate_product(i, n, linear), left)
    yield Case("base", left.subs(i, n), right.subs(i, n))
    yield Case("step", left / left.subs(i, i + 1), right / right.subs(i, i + 1))


def with_binomials(expression: Expr) -> Expr:
    """Replace each product of linear rates by its binomial coefficient, as checked above.

    >>> with_binomials(corollary.rate_product(2, n, linear))
    binomial(N - 2, n - 2)
    """

    def rule(kind: type, body: Expr, index: Expr, first: Expr, last: Expr) -> Expr:
        if kind is Product and body == linear[index] / (linear[index] - linear[last + 1]):
            return _binomial_product()[1].xreplace({i: first, n: last + 1})
        return kind(body, (index, first, last))

    return rewritten(expression, rule)


@claim.check(
    "binomial-form", "all-sizes", "Those binomials turn the general form into the binomial form",
    "for every 2 ≤ n ≤ N", "3.16", n >= 2, n <= N,
)  # fmt: skip
def _binomial_form() -> Cases:
    yield from chain(with_binomials(corollary.recursion(n, s, linear, rho)), _binomial()[1])


@claim.check(
    "against-paths", "all-rates", "The general form agrees with the path weights",
    "for n ≤ 7, the last phase included", "3.15",
)  # fmt: skip
def _against_paths() -> Cases:
    for label, rates, weights in free_queues(3):
        law = corollary.law_by_recursion(rates, weights)
        yield from each_size(label, law, model.law_by_paths(weights))
    # By induction it is enough to test the last row, with the true earlier values.
    for label, rates, weights in free_queues(7):
        last, law = len(weights), model.law_by_paths(weights)
        yield Case(
            f"{label}, n = {last}", corollary.recursion(last, law, rates, weights), law[last]
        )


@claim.check(
    "binomial-against-paths", "all-rates",
    "The binomial form agrees with the path weights, added along the chain",
    "for any λ/μ and n ≤ N ≤ 12", "3.16",
)  # fmt: skip
def _binomial_against_paths() -> Cases:
    for label, _, weights in linear_queues(12):
        yield from each_size(
            label, corollary.law_by_binomials(weights), model.law_by_chain(weights)
        )


@claim.check(
    "exact", "exact-cases", "The recursion agrees with the jump chain",
    "on 12 queues up to N = 40", "3.15",
)  # fmt: skip
def _exact() -> Cases:
    for label, rates, weights in exact_queues(40):
        law = corollary.law_by_recursion(rates, weights)
        yield from each_size(label, law, model.law_by_chain(weights))
