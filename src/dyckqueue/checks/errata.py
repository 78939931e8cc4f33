"""Each erratum: a counterexample from the formula as printed, and the correction, checked."""

from itertools import product

from sympy import Rational, S

from .. import model
from ..paper import lemma_3_1 as lemma
from ..paper import proposition_3_3 as proposition
from ..paper.theorem_2_1 import law_by_theorem
from . import as_printed
from .claims import Case, Cases, Claim, chain, each_size
from .instances import free_queues
from .queue import reachable
from .symbols import i, inverse, lam, rho, z


def _erratum(number: int, topic: str, *affects: str) -> Claim:
    return Claim(f"erratum-{number}", f"Erratum {number}", topic, page="errata", affects=affects)


sign = _erratum(1, "the sign in the last phase", "theorem-2-1", "proposition-3-3")
triangle = _erratum(2, "the state space", "queue")
zeros = _erratum(3, "the run of zeros", "feasible-allocations")
disc = _erratum(4, "the disc of the explicit form", "lemma-3-1")
base = _erratum(5, "the base of the induction", "proposition-3-3")
start = _erratum(6, "the range of (3.9)", "lemma-3-1")
CLAIMS = (sign, triangle, zeros, disc, base, start)


@sign.check(
    "counterexample", "all-rates",
    "As printed, the sign is reversed in the last phase and correct in all others", "for N ≤ 5",
    "2.9 3.25 3.28",
)  # fmt: skip
def _reversed_sign() -> Cases:
    for label, rates, weights in free_queues(5):
        last, law = len(weights), model.law_by_paths(weights)
        flip = -1 if weights[last] == 1 else 1
        yield from each_size(label, as_printed.law(rates, weights), law | {last: flip * law[last]})
        recursive = proposition.recursive_inverse(rates, weights)
        for n in range(1, last):
            printed = as_printed.inverse_entry(last, n, rates, weights)
            yield Case(f"{label}, inverse, n = {n}", printed, flip * recursive[last, last - n])


@sign.check(
    "correction", "all-rates", "Counting the jumps gives the path weights", "for i ≤ N ≤ 5",
    "2.9 3.25",
)  # fmt: skip
def _counted_jumps() -> Cases:
    for label, rates, weights in free_queues(5):
        yield from each_size(label, law_by_theorem(rates, weights), model.law_by_paths(weights))


@triangle.check(
    "counterexample", "exact-cases", "The printed set misses a state that the chain reaches",
    "at N = 1", "2.2",
)  # fmt: skip
def _missing_state() -> Cases:
    yield Case("N = 1", reachable(1) - set(as_printed.states(1)), {(0, 1)})


@triangle.check(
    "correction", "exact-cases", "With i and j exchanged it is the set of reachable states",
    "for N ≤ 12", "2.2",
)  # fmt: skip
def _mirrored_states() -> Cases:
    for N in range(1, 13):
        yield Case(f"N = {N}", {state[::-1] for state in as_printed.states(N)}, reachable(N))


@zeros.check(
    "counterexample", "exact-cases", "The printed rule first excludes a feasible path at order 3",
    "and excludes the paper's (0, 0, 3, 1)",
)  # fmt: skip
def _excluded() -> Cases:
    feasible = [u for order in (1, 2, 3) for u in model.feasible_allocations(order)]
    yield Case("order ≤ 3", [u for u in feasible if not as_printed.is_feasible(u)], [(0, 0, 3)])
    yield Case("the paper's example", as_printed.is_feasible((0, 0, 3, 1)), False)


@zeros.check(
    "correction", "exact-cases", "With the whole run of zeros, the rules give the feasible paths",
    "for n ≤ 6",
)  # fmt: skip
def _whole_run() -> Cases:
    for n in range(1, 7):
        tuples = product(range(n + 1), repeat=n)
        allowed = [u for u in tuples if as_printed.is_feasible(u, whole_run=True)]
        yield Case(f"n = {n}", allowed, sorted(model.feasible_allocations(n)))


@disc.check(
    "counterexample", "exact-cases", "The printed disc holds a point where (3.7) has no value",
    "at n = 2 with ρ = (1/2, 1/4)", "3.7",
)  # fmt: skip
def _pole() -> Cases:
    weights = model.sequence([Rational(1, 2), Rational(1, 4)])
    point = 1 / weights[1]
    value = lemma.explicit_pgf(2, model.law_by_paths(weights), weights, point)
    yield Case("z = 2 lies in the disc", bool(point < 1 / weights[2]), True)
    yield Case("no value at z = 2", value is S.NaN, True)


@disc.check(
    "correction", "all-rates", "As rational functions of z, the two sides of (3.7) agree",
    "for any weights and n ≤ 5", "3.7",
)  # fmt: skip
def _rational_functions() -> Cases:
    weights = model.free_symbols("rho", 5)
    law = model.law_by_paths(weights)
    for n in weights:
        polynomial = lemma.phase_pgf(n + 1, model.entries_by_paths(n + 1, weights), z)
        yield Case(f"n = {n}", lemma.explicit_pgf(n, law, weights, z), polynomial)


@base.check(
    "counterexample", "all-rates", "Without the empty path, the step gives a wrong entry",
    "at i = 3 and n = 1", "3.31",
)  # fmt: skip
def _no_empty_path() -> Cases:
    weights = model.free_symbols("rho", 3)
    rates = model.rates_of(weights)
    entry = proposition.recursive_inverse(rates, weights)[3, 1]
    yield Case("i = 3, n = 1", as_printed.inductive_step(3, 1, rates, weights), entry, equal=False)


@base.check(
    "correction", "all-sizes", "With it, (3.28) holds at n = 0 and the step reaches n = 1",
    "for every i", "3.28", i >= 2,
)  # fmt: skip
def _empty_path() -> Cases:
    diagonal = {inverse[k, k]: proposition.inverse_diagonal(k, rho) for k in (i - 1, i)}
    step = proposition.inverse_step(i, i - 1, inverse, lam, rho).xreplace(diagonal)
    yield Case("n = 0", proposition.inverse_entry(i, 0, lam, rho), diagonal[inverse[i, i]])
    yield Case("n = 1", proposition.inverse_entry(i, 1, lam, rho), step)


@start.check("counterexample", "all-rates", "The sum in (3.9) misses p₂(0)", "at n = 1", "3.9")
def _empty_sum() -> Cases:
    weights = model.free_symbols("rho", 1)
    printed = lemma.last_entry(1, model.entries_by_paths(1, weights), weights)
    yield Case("n = 1", printed, model.entries_by_paths(2, weights)[0], equal=False)


@start.check(
    "correction", "all-rates", "(3.9) holds from n = 2 on, and with j up to n − 1 also at n = 1",
    "for n ≤ 6", "3.9",
)  # fmt: skip
def _from_two() -> Cases:
    weights = model.free_symbols("rho", 6)
    for n in weights:
        here, then = model.entries_by_paths(n, weights), model.entries_by_paths(n + 1, weights)
        extended = lemma.next_entry(n, n - 1, here, weights)
        printed = [lemma.last_entry(n, here, weights)] if n >= 2 else []
        yield from chain(then[n - 1], extended, *printed)
