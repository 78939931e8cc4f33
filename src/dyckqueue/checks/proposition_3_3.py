"""Proposition 3.3: the linear system, the inductive step for every size, and the inverse itself."""

from sympy import Expr, Function, Symbol

from .. import model
from ..model.notation import Index, total
from ..paper import proposition_3_3 as proposition
from ..paper.corollary_3_2 import rate_product, recursion
from .claims import Case, Cases, Claim, chain, each_size
from .corollary_3_2 import with_binomials
from .instances import exact_queues, free_queues, linear_queues
from .sums import reindexed, split_first
from .symbols import M, N, abbreviation, i, inverse, j, jump, lam, linear, n, rho, s

claim = Claim(
    "proposition-3-3",
    "Proposition 3.3",
    "the inverse matrix as a sum over paths",
    page="results/proposition-3-3",
    uses=("corollary-3-2", "feasible-allocations"),
    prose=(
        "Splitting a feasible path at its first jump is a bijection, for every order. This is the "
        "regrouping in (3.32).",
        "The induction principle turns the base case and the step into (3.28).",
    ),
)

A, b, W = Function("A"), Symbol("b"), Function("W")
B = abbreviation("B", lambda i, j, n: -rate_product(i - n - 1, i - j, lam))
column = i - n - 1


@claim.formula("3.20")
def _system() -> tuple[Expr, ...]:
    row = total(lambda i: s[i] * proposition.matrix_entry(n, i, lam, rho), 1, n)
    return row, proposition.vector_entry(n, lam)


@claim.formula("3.21")
def _vector() -> tuple[Expr, ...]:
    return Function("vector")(n), proposition.vector_entry(n, lam)


@claim.formula("3.22")
def _matrix() -> tuple[Expr, ...]:
    return A(n, i), proposition.matrix_entry(n, i, lam, rho)


@claim.formula("3.23")
def _diagonal() -> tuple[Expr, ...]:
    return inverse[n, n], 1 / A(n, n), proposition.inverse_diagonal(n, rho)


@claim.formula("3.24")
def _step() -> tuple[Expr, ...]:
    return inverse[n, i], -inverse[i, i] * total(lambda k: inverse[n, k] * A(k, i), i + 1, n)


@claim.formula("3.26")
def _coefficient() -> tuple[Expr, ...]:
    return b, proposition.coefficient(jump, M, lam)


@claim.formula("3.27")
def _binomial_coefficient() -> tuple[Expr, ...]:
    return b, proposition.binomial_coefficient(jump, M, N)


@claim.formula("3.29")
def _expansion() -> tuple[Expr, ...]:
    corner = -proposition.inverse_diagonal(column, rho)
    by_column = total(lambda k: inverse[i, k] * A(k, column), i - n, i)
    by_distance = total(lambda j: inverse[i, i - j] * A(i - j, column), 0, n)
    return inverse[i, column], corner * by_column, _with_matrix(corner * by_distance)


@claim.formula("3.30")
def _signed_product() -> tuple[Expr, ...]:
    return B(i, j, n), -rate_product(column, i - j, lam)


@claim.formula("3.31")
def _substitution() -> tuple[Expr, ...]:
    def before(j: Index) -> Expr:
        return inverse[i, i - j] * B(i, j, n) / rho[i - j] ** column

    def after(j: Index) -> Expr:
        return rho[column] ** column * rho[i - j] ** (n + 1 - j) * B(i, j, n) * W(i, j)

    return inverse[i, column], rho[column] ** column * total(before, 0, n), total(after, 0, n)


@claim.formula("3.33")
def _first_factor() -> tuple[Expr, ...]:
    return B(i, j, n), -rate_product(jump[1], jump[2], lam)


def _with_matrix(expression: Expr) -> Expr:
    return expression.replace(A, lambda row, col: proposition.matrix_entry(row, col, lam, rho))


@claim.check(
    "linear-system", "all-sizes", "Row n of the system is the recursion, divided by ρₙⁿ",
    "for every n ≥ 1", "3.20 3.21 3.22", n >= 1,
)  # fmt: skip
def _linear_system() -> Cases:
    row, right = _system()
    yield from chain(row - right, (s[n] - recursion(n, s, lam, rho)) / rho[n] ** n)


@claim.check(
    "triangular-inverse", "all-sizes", "The two rules make each entry of A⁻¹A that of the identity",
    "for every 1 ≤ i < n", "3.23 3.24", i >= 1, i < n,
)  # fmt: skip
def _triangular_inverse() -> Cases:
    yield Case("diagonal", *map(_with_matrix, _diagonal()[1:]))
    step = proposition.inverse_step(n, i, inverse, lam, rho)
    yield Case("as displayed", _with_matrix(_step()[1]), step)
    entry = _with_matrix(total(lambda k: inverse[n, k] * A(k, i), i, n))
    step = step.xreplace({inverse[i, i]: proposition.inverse_diagonal(i, rho)})
    yield Case("below it", split_first(entry, 1).xreplace({inverse[n, i]: step}), 0)


@claim.check(
    "binomial-b", "all-sizes", "With the rates (2.1), b is a product of binomials",
    "for every N and every number of jumps", "3.27", M >= 1,
)  # fmt: skip
def _binomial_b() -> Cases:
    yield from chain(
        with_binomials(proposition.coefficient(jump, M, linear)), _binomial_coefficient()[1]
    )


@claim.check(
    "base-case", "all-sizes", "At n = 0 the sum over paths is the diagonal entry", "for every i",
    "3.28", i >= 1,
)  # fmt: skip
def _base_case() -> Cases:
    yield from chain(
        proposition.inverse_entry(i, 0, lam, rho), proposition.inverse_diagonal(i, rho)
    )


@claim.check(
    "expansion", "all-sizes", "The rule (3.24) expands the next entry as shown",
    "for every 0 ≤ n ≤ i − 2", "3.29", n <= i - 2,
)  # fmt: skip
def _expand() -> Cases:
    step = proposition.inverse_step(i, column, inverse, lam, rho)
    step = step.xreplace({inverse[column, column]: proposition.inverse_diagonal(column, rho)})
    _, by_column, by_distance = _expansion()
    yield Case("by column", step, _with_matrix(by_column))
    yield Case("by distance", _with_matrix(reindexed(by_column, lambda j: i - j)), by_distance)


@claim.check(
    "substitution", "all-sizes", "The induction hypothesis gives the powers of the longer path",
    "for every 0 ≤ n ≤ i − 2", "3.30 3.31", n <= i - 2,
)  # fmt: skip
def _substitute() -> Cases:
    _, before, after = _substitution()
    yield Case("meaning of B", *_signed_product())
    yield Case("with B", _expansion()[-1], before)
    assumed = before.replace(inverse.function, lambda i, k: rho[k] ** k * W(i, i - k))
    yield Case("hypothesis", assumed, after)


@claim.check(
    "factorisation", "all-sizes", "One more jump in front multiplies b by B",
    "for every j ≤ n ≤ i − 2 and every number of jumps", "3.32 3.33 3.34",
    j <= n, n <= i - 2, M >= 1,
)  # fmt: skip
def _factorisation() -> Cases:
    yield Case("(3.33)", B(i, j, n), _first_factor()[1].subs({jump[1]: column, jump[2]: i - j}))
    # The longer path starts and first jumps in `column`; its later jumps are the shorter one's.
    longer = split_first(proposition.coefficient(jump, M + 1, lam), 2)
    longer = reindexed(longer, lambda m: m + 1)
    longer = longer.replace(jump.function, lambda m: column if m in (0, 1) else jump[m - 1])
    shorter = split_first(proposition.coefficient(jump, M, lam), 1).xreplace({jump[0]: jump[1]})
    yield Case("(3.34)", longer, B(i, i - jump[1], n) * shorter)


@claim.check(
    "regrouping", "exact-cases", "A first jump and a shorter path make each feasible path once",
    "for n ≤ 9", "3.32",
)  # fmt: skip
def _regrouping() -> Cases:
    for order in range(10):
        joined = [
            (0,) * (order - rest) + (order + 1 - rest, *u)
            for rest in range(order + 1)
            for u in model.feasible_allocations(rest)
        ]
        feasible = filter(model.is_feasible, model.dyck_paths(order + 1))
        yield Case(f"n = {order}", sorted(joined), list(feasible))


@claim.check(
    "against-recursion", "all-rates", "The sum over paths equals the inverse computed by (3.24)",
    "for n < i ≤ 7, the last row included", "3.24 3.25 3.26 3.28 3.32",
)  # fmt: skip
def _against_recursion() -> Cases:
    for label, rates, weights in free_queues(7):
        row, recursive = len(weights), proposition.recursive_inverse(rates, weights)
        entries = {(r, c) for r in weights for c in weights if c <= r}
        yield Case(f"{label}, entries", set(recursive), entries)
        for distance in range(row):
            explicit = proposition.inverse_entry(row, distance, rates, weights)
            yield Case(
                f"{label}, i = {row}, n = {distance}", explicit, recursive[row, row - distance]
            )


@claim.check(
    "against-paths", "all-rates", "The explicit inverse times b agrees with the path weights",
    "for i ≤ 6, the last phase included", "3.28 3.35",
)  # fmt: skip
def _against_paths() -> Cases:
    for label, rates, weights in free_queues(6):
        law = proposition.law_by_inverse(rates, weights)
        yield from each_size(label, law, model.law_by_paths(weights))


@claim.check(
    "binomial-paths", "all-rates", "Both forms of b agree on every feasible path",
    "for any λ/μ and order ≤ N ≤ 12", "3.26 3.27",
)  # fmt: skip
def _binomial_paths() -> Cases:
    for label, rates, _ in linear_queues(12):
        for order in rates:
            phases = [proposition.jump_phases(u) for u in model.feasible_allocations(order)]
            general = [proposition.coefficient(k, count, rates) for k, count in phases]
            binomial = [
                proposition.binomial_coefficient(k, count, len(rates)) for k, count in phases
            ]
            yield Case(f"{label}, order {order}", general, binomial)


@claim.check(
    "exact", "exact-cases", "The explicit inverse times b agrees with the jump chain",
    "on 12 queues up to N = 11", "3.28 3.35",
)  # fmt: skip
def _exact() -> Cases:
    for label, rates, weights in exact_queues(11):
        law = proposition.law_by_inverse(rates, weights)
        yield from each_size(label, law, model.law_by_chain(weights))
