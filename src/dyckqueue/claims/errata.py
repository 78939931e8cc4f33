"""Each erratum: a counterexample from the formula as printed, and the correction, checked."""

from itertools import product
from typing import Any

from sympy import Rational, S

from .. import model
from ..paper import lemma_3_1 as lemma
from ..paper import proposition_3_3 as proposition
from ..paper.theorem_2_1 import law_by_theorem
from . import as_printed
from ._hypotheses import ANY_WEIGHTS, DECREASING, POSITIVE
from .cases import Case, Cases, at, chain, each_size, equal
from .claim import Claim
from .instances import free_queues
from .queue import reachable
from .symbols import i, inverse, lam, rho, z


def _erratum(number: int, topic: str, *affects: str, **fields: Any) -> Claim:
    key, name = f"erratum-{number}", f"Erratum {number}"
    return Claim(key, name=name, topic=topic, page="errata", affects=affects, **fields)


sign = _erratum(
    1,
    "the sign in the last phase",
    "theorem-2-1",
    "proposition-3-3",
    assumes=DECREASING,
    slip="in the preprint and the journal version, $M$ counts the phases with "
    r"$\rho_j^{u_j} \ne 1$, which misses a jump in phase $N$ and so reverses the sign at $i = N$",
)
triangle = _erratum(
    2,
    "the state space",
    "queue",
    assumes=POSITIVE,
    slip=r"the preprint's states $(i, j)$ have $j \le i$, and the journal version's $i \le j$",
)
zeros = _erratum(
    3,
    "the run of zeros",
    "feasible-allocations",
    slip="the preprint's rule for a feasible path also applies to a part of a run of zeros, "
    "and so excludes $(0, 0, 3)$. The journal version is right",
)
disc = _erratum(
    4,
    "the disc of the explicit form",
    "lemma-3-1",
    assumes=ANY_WEIGHTS,
    slip=r"the preprint and the journal version have $|z| < 1/\rho_n$, which can include a pole",
)
base = _erratum(5, "the base of the induction", "proposition-3-3", assumes=DECREASING)
start = _erratum(6, "the range of (3.9)", "lemma-3-1", assumes=ANY_WEIGHTS)
CLAIMS = (sign, triangle, zeros, disc, base, start)


@sign.check(
    "counterexample",
    scope="all-rates",
    title="As printed, the sign is reversed in the last phase and correct in all others",
    reach="for N ≤ {N}",
    equations="2.9 3.25 3.28",
)
def _reversed_sign() -> Cases:
    for label, rates, weights in free_queues(5):
        last, law = len(weights), model.law_by_paths(weights)
        flip = -1 if weights[last] == 1 else 1
        flipped = law | {last: flip * law[last]}
        yield from each_size(label, as_printed.law(rates, weights), flipped, N=last)
        recursive = proposition.recursive_inverse(rates, weights)
        for n in range(1, last):
            printed = as_printed.inverse_entry(last, n, rates, weights)
            yield Case(f"{label}, entry {last - n}", printed, flip * recursive[last, last - n])


@sign.check(
    "correction",
    scope="all-rates",
    title="With M as the number of jumps, the theorem agrees with the path weights",
    reach="for i ≤ N ≤ {n}",
    equations="2.9 3.25",
)
def _counted_jumps() -> Cases:
    for label, rates, weights in free_queues(5):
        yield from each_size(label, law_by_theorem(rates, weights), model.law_by_paths(weights))


@triangle.check(
    "counterexample",
    scope="exact-cases",
    title="The printed set misses a state that the chain reaches",
    reach="at {first}",
    equations="2.2",
)
def _missing_state() -> Cases:
    yield Case("", reachable(1) - set(as_printed.states(1)), {(0, 1)}, sizes={"N": 1})


@triangle.check(
    "correction",
    scope="exact-cases",
    title="With i and j exchanged, the set consists of the reachable states",
    reach="for N ≤ {N}",
    equations="2.2",
)
def _mirrored_states() -> Cases:
    for N in range(1, 13):
        mirrored = {state[::-1] for state in as_printed.states(N)}
        yield Case("", mirrored, reachable(N), sizes={"N": N})


@zeros.check(
    "counterexample",
    scope="exact-cases",
    title="The printed rule excludes a feasible path",
    reach="at {first}, and in one of the paper's own examples",
)
def _excluded() -> Cases:
    feasible = [u for order in (1, 2, 3) for u in model.feasible_allocations(order)]
    yield Case("order 3", [u for u in feasible if not as_printed.is_feasible(u)], [(0, 0, 3)])
    yield Case("the paper's example", as_printed.is_feasible((0, 0, 3, 1)), False)


@zeros.check(
    "correction",
    scope="exact-cases",
    title="With the whole run of zeros, the rules give the feasible paths",
    reach="for n ≤ {n}",
)
def _whole_run() -> Cases:
    for n in range(1, 7):
        tuples = product(range(n + 1), repeat=n)
        allowed = [u for u in tuples if as_printed.is_feasible(u, whole_run=True)]
        yield Case("", allowed, sorted(model.feasible_allocations(n)), sizes={"n": n})


@disc.check(
    "counterexample",
    scope="exact-cases",
    title="The printed disc contains a point where (3.7) is undefined",
    reach="at {first}",
    equations="3.7",
)
def _pole() -> Cases:
    weights = model.sequence([Rational(1, 2), Rational(1, 4)])
    point = 1 / weights[1]
    value = lemma.explicit_pgf(2, model.law_by_paths(weights), weights, point)
    yield Case(
        f"z = {point} with ρ = {tuple(weights.values())}", bool(point < 1 / weights[2]), True
    )
    yield Case("no value at z = 2", value is S.NaN, True)


@disc.check(
    "correction",
    scope="all-rates",
    title="As rational functions of z, the two sides of (3.7) agree",
    reach="for any weights and n ≤ {n}",
    equations="3.7",
)
def _rational_functions() -> Cases:
    weights = model.free_symbols("rho", 5)
    law = model.law_by_paths(weights)
    for n in weights:
        polynomial = lemma.phase_pgf(n + 1, model.entries_by_paths(n + 1, weights), z)
        yield Case("", lemma.explicit_pgf(n, law, weights, z), polynomial, sizes={"n": n})


@base.check(
    "counterexample",
    scope="all-rates",
    title="Without the empty path, the inductive step gives a wrong entry",
    reach="at {first}",
    equations="3.31",
)
def _no_empty_path() -> Cases:
    weights = model.free_symbols("rho", 3)
    rates = model.rates_of(weights)
    entry = proposition.recursive_inverse(rates, weights)[3, 1]
    printed = as_printed.inductive_step(3, 1, rates, weights)
    yield Case("", printed, entry, equal=False, sizes={"i": 3, "n": 1})


@base.step(
    "correction",
    title="With the empty path, the base case and the first inductive step hold",
    equations="3.28",
)
def _empty_path() -> Cases:
    diagonal = {inverse[k, k]: proposition.inverse_diagonal(k, rho) for k in (i - 1, i)}
    step = proposition.inverse_step(i, i - 1, inverse, lam, rho).subs(diagonal)
    yield equal(
        proposition.inverse_entry(i, 0, lam, rho),
        diagonal[inverse[i, i]],
        given=i >= 1,
        label="Base",
    )
    yield equal(proposition.inverse_entry(i, 1, lam, rho), step, given=i >= 2, label="First step")


@start.check(
    "counterexample",
    scope="all-rates",
    title="The sum in (3.9) misses p₂(0)",
    reach="at {first}",
    equations="3.9",
)
def _empty_sum() -> Cases:
    weights = model.free_symbols("rho", 1)
    printed = lemma.last_entry(1, model.entries_by_paths(1, weights), weights)
    yield Case("", printed, model.entries_by_paths(2, weights)[0], equal=False, sizes={"n": 1})


@start.check(
    "correction",
    scope="all-rates",
    title="(3.9) holds for n ≥ 2, and also for n = 1 if j runs up to n − 1",
    reach="for n ≤ {n}",
    equations="3.9",
)
def _from_two() -> Cases:
    weights = model.free_symbols("rho", 6)
    for n in weights:
        here, then = model.entries_by_paths(n, weights), model.entries_by_paths(n + 1, weights)
        extended = lemma.next_entry(n, n - 1, here, weights)
        printed = [lemma.last_entry(n, here, weights)] if n >= 2 else []
        yield from at("", chain(then[n - 1], extended, *printed), n=n)
