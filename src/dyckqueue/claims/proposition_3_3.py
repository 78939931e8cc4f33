"""Proposition 3.3: the linear system, the inductive step for every size, and the inverse itself."""

from sympy import Expr, Ne, S

from .. import model
from ..algebra.operators import Indicator, SumOver
from ..algebra.rational import multiplied_out
from ..model.notation import Index, choose, either, product, total
from ..paper import proposition_3_3 as proposition
from ..paper.corollary_3_2 import rate_product, recursion
from ._declaring import function
from ._hypotheses import DECREASING
from .cases import Case, Cases, each_size, equal
from .claim import Claim
from .formula import Sides
from .instances import exact_queues, free_queues, in_fractions
from .meanings import Meanings
from .symbols import (
    A,
    M,
    N,
    Rule,
    U,
    b,
    i,
    inverse,
    j,
    jump,
    jump_count,
    jumps_of,
    lam,
    linear,
    n,
    rho,
    s,
    step,
    stretch,
    u,
    v,
    written_out_as,
    x,
)

claim = Claim(
    "proposition-3-3",
    name="Proposition 3.3",
    topic="the inverse matrix as a sum over paths",
    page="results/proposition-3-3",
    uses=("corollary-3-2", "feasible-allocations"),
    assumes=DECREASING,
    prose=(
        "A triangular matrix with no zero on its diagonal has a unique inverse, which is "
        "also triangular, so a matrix X with XA = I is that inverse.",
        "The longer path jumps in phase i − n − 1 and then in the same phases as the shorter one.",
        "Splitting a feasible path at its first jump is a bijection, for every order. This is the "
        "regrouping in (3.32).",
        "The induction principle turns a base case and a step into (3.28), and into (3.27).",
    ),
)

W = function(Meanings.W)
B = written_out_as(Meanings.B, lambda i, j, n: -rate_product(i - n - 1, i - j, lam))
column = i - n - 1

_ROWS = [n >= 1, n <= N]
_STEP = [n >= 0, n <= i - 2, i <= N]
_TERMS = [j >= 0, j <= n, n <= i - 2, i <= N]
_ANY_STRETCH = u, function(Meanings.stretches)()
_longer = stretch(column, function(Meanings.longer)(n, j, u))


def _powers(path: Expr, before: Index, order: Index) -> Expr:
    """Return the powers of ρ of a path of the given order that starts above phase ``before``."""
    return product(lambda k: rho[before + k] ** step(path, k), 1, order)


def _paths_from(first: Index, path: Expr, order: Index) -> Expr:
    """Return the sum over the feasible paths that follow a first jump in phase ``first``."""
    term = b(stretch(first, path)) * rho[first] ** first * _powers(path, first, order)
    return SumOver(term, path, U(order))


@claim.formula("3.19", given=_ROWS)
def _recursion() -> Sides:
    return s[n], recursion(n, s, lam, rho)


@claim.formula("3.20", given=_ROWS)
def _system() -> Sides:
    row = total(lambda i: s[i] * proposition.matrix_entry(n, i, lam, rho), 1, n)
    return row, proposition.vector_entry(n, lam)


@claim.formula("3.21", given=_ROWS)
def _vector() -> Sides:
    return function(Meanings.vector)(n), proposition.vector_entry(n, lam)


@claim.formula("3.22", given=[i >= 1, i <= n, n <= N])
def _matrix() -> Sides:
    return A(n, i), proposition.matrix_entry(n, i, lam, rho)


@claim.formula("3.23", given=_ROWS)
def _diagonal() -> Sides:
    return inverse[n, n], 1 / A(n, n), proposition.inverse_diagonal(n, rho)


@claim.formula("3.24", given=[i >= 1, i < n, n <= N])
def _step() -> Sides:
    return inverse[n, i], -inverse[i, i] * total(lambda k: inverse[n, k] * A(k, i), i + 1, n)


@claim.formula("3.25", path=_ANY_STRETCH)
def _jumps() -> Sides:
    first, last = function(Meanings.first_phase)(u), function(Meanings.last_phase)(u)
    return jump_count(u), total(lambda j: Indicator(Ne(step(u, j), 0)), first, last)


@claim.formula("3.26", path=_ANY_STRETCH)
def _coefficient() -> Sides:
    return b(u), proposition.coefficient(jumps_of(u), jump_count(u), lam)


@claim.formula("3.27", path=_ANY_STRETCH, rates="linear")
def _binomial_coefficient() -> Sides:
    return b(u), proposition.binomial_coefficient(jumps_of(u), jump_count(u), N)


@claim.formula("3.28", given=[n >= 0, n < i, i <= N])
def _inverse() -> Sides:
    return inverse[i, i - n], _paths_from(i - n, u, n)


@claim.formula("3.29", given=_STEP)
def _expansion() -> Sides:
    def known(j: Index) -> Expr:
        return inverse[i, i - j] * proposition.matrix_entry(i - j, column, lam, rho)

    corner = -proposition.inverse_diagonal(column, rho)
    by_column = total(lambda k: inverse[i, k] * A(k, column), i - n, i)
    return inverse[i, column], corner * by_column, corner * total(known, 0, n)


@claim.formula("3.30", given=_TERMS)
def _signed_product() -> Sides:
    return B(i, j, n), -rate_product(column, i - j, lam)


@claim.formula("hypothesis", given=[j >= 0, j < i, i <= N])
def _hypothesis() -> Sides:
    return W(i, j), SumOver(b(stretch(i - j, u)) * _powers(u, i - j, j), u, U(j))


@claim.formula("3.31", given=_STEP)
def _substitution() -> Sides:
    def before(j: Index) -> Expr:
        return inverse[i, i - j] * B(i, j, n) / rho[i - j] ** column

    def after(j: Index) -> Expr:
        return rho[column] ** column * rho[i - j] ** (n + 1 - j) * B(i, j, n) * W(i, j)

    return inverse[i, column], rho[column] ** column * total(before, 0, n), total(after, 0, n)


@claim.formula("3.32", given=_STEP)
def _regrouped() -> Sides:
    return inverse[i, column], _paths_from(column, v, n + 1)


@claim.formula("3.33", given=_TERMS, path=(u, U(j)))
def _first_factor() -> Sides:
    k = jumps_of(_longer)
    return B(i, j, n), -rate_product(k[1], k[2], lam)


@claim.formula("3.34", given=_TERMS, path=(u, U(j)))
def _factorised() -> Sides:
    return b(_longer), B(i, j, n) * b(stretch(i - j, u))


@claim.step(
    "linear-system",
    title="Row n of the system is the recursion, divided by ρₙⁿ",
    equations="3.20 3.21 3.22",
    restates=True,
)
def _linear_system() -> Cases:
    row = total(lambda i: s[i] * proposition.matrix_entry(n, i, lam, rho), 1, n)
    divided = (s[n] - recursion(n, s, lam, rho)) / rho[n] ** n
    yield equal(row - proposition.vector_entry(n, lam), divided, given=n >= 1)


@claim.step(
    "triangular-inverse",
    title="The rules (3.23) and (3.24) make A⁻¹A the identity matrix",
    equations="3.23 3.24",
)
def _triangular_inverse() -> Cases:
    A = Rule(lambda n, i: proposition.matrix_entry(n, i, lam, rho))
    first = proposition.inverse_step(n, i, inverse, lam, rho)
    first = first.subs(inverse[i, i], proposition.inverse_diagonal(i, rho))
    entry = first * A[i, i] + total(lambda k: inverse[n, k] * A[k, i], i + 1, n)
    yield equal(proposition.inverse_diagonal(n, rho) * A[n, n], 1, given=n >= 1, label="Diagonal")
    yield equal(entry, 0, given=[i >= 1, i < n], label="Below the diagonal")


@claim.step(
    "binomial-b",
    title="With the rates (2.1), the two forms of b are equal, by induction on the jumps",
    equations="3.27",
)
def _binomial_b() -> Cases:
    general = Rule(lambda M: proposition.coefficient(jump, M, linear))
    binomial = Rule(lambda M: proposition.binomial_coefficient(jump, M, N))
    a, c = jump[M + 1], jump[M + 2]
    factor, climb = -choose(N - a, c - a), [M >= 0, a <= c, c <= N]
    start = [jump[0] <= jump[1], jump[1] <= N]
    yield equal(general[0], binomial[0], given=start, label="Base")
    yield equal(general[M + 1], factor * general[M], given=climb, label="General step")
    yield equal(binomial[M + 1], factor * binomial[M], given=climb, label="Binomial step")


@claim.sized_step(
    "binomial-paths",
    scope="all-rates",
    title="With the rates (2.1), both forms of b agree on every feasible path of order up to N",
    sizes=range(1, 13),
    shown=3,
    equations="3.26 3.27",
)
def _binomial_paths(N: int) -> Cases:
    lam = model.arrival_rates(N, x)
    paths = {u: proposition.jump_phases(u) for n in lam for u in model.feasible_allocations(n)}
    general = {u: proposition.coefficient(k, M, lam) for u, (k, M) in paths.items()}
    binomial = {u: proposition.binomial_coefficient(k, M, N) for u, (k, M) in paths.items()}
    yield equal(general, binomial)


@claim.step(
    "base-case",
    title="At n = 0 the sum over paths is the diagonal entry",
    equations="3.28",
    restates=True,
)
def _base_case() -> Cases:
    by_paths = proposition.inverse_entry(i, 0, lam, rho)
    yield equal(by_paths, proposition.inverse_diagonal(i, rho), given=i >= 1)


@claim.step(
    "expansion",
    title="Substituting k = i − j and the entries of A into (3.24) gives (3.29)",
    equations="3.29",
    restates=True,
)
def _expand() -> Cases:
    column = i - n - 1
    by_rule = proposition.inverse_step(i, column, inverse, lam, rho)
    by_rule = by_rule.subs(inverse[column, column], proposition.inverse_diagonal(column, rho))
    yield equal(by_rule, claim.sides("3.29")[-1], given=[n >= 0, n <= i - 2])


@claim.step(
    "substitution",
    title="Introducing B and W, and combining two powers of ρ, turns (3.29) into (3.31)",
    equations="3.30 3.31",
    restates=True,
)
def _substitute() -> Cases:
    expansion = claim.sides("3.29")[-1]
    named = expansion.replace(inverse.function, lambda i, k: rho[k] ** k * W(i, i - k))
    yield equal(named, claim.sides("3.31")[-1], given=[n >= 0, n <= i - 2])


@claim.step(
    "factorisation",
    title="An additional first jump, in phase i − n − 1, multiplies the product (3.26) by B",
    equations="3.33 3.34",
)
def _factorisation() -> Cases:
    shorter = Rule(lambda m: either(m <= 1, i - j, jump[m]))  # k(0) = k(1) = i − j
    longer = Rule(lambda m: either(m <= 1, i - n - 1, shorter[m - 1]))
    yield equal(
        proposition.coefficient(longer, M + 1, lam),
        B(i, j, n) * proposition.coefficient(shorter, M, lam),
        given=[j >= 0, j <= n, n <= i - 2, M >= 1],
    )


@claim.sized_step(
    "regrouping",
    scope="exact-cases",
    title="Each feasible path of order n + 1 splits uniquely into a first jump and a shorter path",
    sizes=range(10),
    shown=2,
    equations="3.32",
)
def _regrouping(n: int) -> Cases:
    joined = [
        (0,) * (n - j) + (n + 1 - j, *u)
        for j in range(n + 1)
        for u in model.feasible_allocations(j)
    ]
    yield equal(sorted(joined), [v for v in model.dyck_paths(n + 1) if model.is_feasible(v)])


@claim.check(
    "against-recursion",
    scope="all-rates",
    title="The sum over paths equals the inverse computed by (3.24)",
    reach="for n < i ≤ {i}, including the last row",
    equations="3.24 3.25 3.26 3.28",
)
def _against_recursion() -> Cases:
    for label, rates, weights in free_queues(4):
        entries = [(r, c) for r in weights for c in weights if c <= r]
        explicit = {(r, c): proposition.inverse_entry(r, r - c, rates, weights) for r, c in entries}
        yield Case(label, explicit, proposition.recursive_inverse(rates, weights))
    # By induction it is enough to test each entry of the last row against those to its right.
    # The inverse does not use (2.5), so the rates can be free too, which keeps its terms short.
    for label, _, weights in free_queues(7):
        row = len(weights)
        rates = model.free_symbols("lambda", row) | ({row: S.Zero} if weights[row] == 1 else {})
        known = {(c, c): proposition.inverse_diagonal(c, weights) for c in weights}
        for c in reversed(weights):
            by_rule = (
                proposition.inverse_step(row, c, known, rates, weights) if c < row else known[c, c]
            )
            known[row, c] = proposition.inverse_entry(row, row - c, rates, weights)
            # Multiplied out, the terms cancel in pairs and never need one denominator.
            sizes = {"i": row, "n": row - c}
            yield Case(label, known[row, c], multiplied_out(by_rule), sizes=sizes)


@claim.check(
    "against-paths",
    scope="all-rates",
    title="The law computed from this inverse agrees with the path weights",
    reach="for i ≤ {n}, including the last phase",
    equations="3.28 3.35",
)
def _against_paths() -> Cases:
    for label, rates, weights in free_queues(6):
        law = proposition.law_by_inverse(rates, weights)
        yield from each_size(label, law, model.law_by_paths(weights))


@claim.check(
    "exact",
    scope="exact-cases",
    title="The law computed from this inverse agrees with the jump chain",
    reach="on {queues} queues up to N = {N}",
    equations="3.28 3.35",
)
def _exact() -> Cases:
    for label, rates, weights in exact_queues(11):
        law = proposition.law_by_inverse(in_fractions(rates), in_fractions(weights))
        yield from each_size(label, law, model.law_by_chain(weights), N=len(weights))
