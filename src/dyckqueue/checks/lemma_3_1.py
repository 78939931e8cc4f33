"""Lemma 3.1: each step of its proof for every size, and the lemma against the path weights."""

from sympy import Expr, Symbol

from .. import model
from ..model.notation import Index, product, total
from ..paper import lemma_3_1 as lemma
from .claims import Case, Cases, Claim, chain, each_size
from .instances import exact_queues, free_queues
from .symbols import G, K, P, Rule, entry, i, n, p, rho, s, z

claim = Claim(
    "lemma-3-1",
    "Lemma 3.1",
    "the generating function of each phase",
    page="results/lemma-3-1",
    uses=("dyck-paths",),
    prose=(
        "The strong Markov property gives (3.4), (3.8) and (3.9) for every n.",
        "The induction principle turns a base case and a step into (3.7), and into the exchange "
        "of sums in (3.11).",
    ),
)


@claim.formula("3.3")
def _definition() -> tuple[Expr, ...]:
    return P(n, z), lemma.phase_pgf(n, p, z)


@claim.formula("3.4")
def _size() -> tuple[Expr, ...]:
    return s[n], lemma.size_probability(n, p, rho), rho[n] ** n * P(n, 1 / rho[n])


@claim.formula("3.5")
def _geometric() -> tuple[Expr, ...]:
    return G(Symbol("p"), z), lemma.geometric_pgf(Symbol("p"), z)


@claim.formula("3.6")
def _recursion() -> tuple[Expr, ...]:
    return P(n + 1, z), lemma.next_pgf(n, P(n, z), s, rho, z, G)


@claim.formula("3.7")
def _explicit() -> tuple[Expr, ...]:
    return P(n + 1, z), lemma.explicit_pgf(n, s, rho, z, G)


@claim.formula("3.8")
def _next_entry() -> tuple[Expr, ...]:
    return entry(n + 1, i), lemma.next_entry(n, i, p, rho)


@claim.formula("3.9")
def _last_entry() -> tuple[Expr, ...]:
    return entry(n + 1, n - 1), lemma.last_entry(n, p, rho)


def _by_rows(last: Index) -> Expr:
    rows = total(lambda i: lemma.next_entry(n, i, p, rho) * z**i, 0, last)
    return rows + lemma.last_entry(n, p, rho) * z ** (n - 1)


def _with_last_entry(terms: Expr) -> Expr:
    last = total(lambda j: p[j] * rho[n] ** (n - 1 - j) * z ** (n - 1), 0, n - 2)
    return (1 - rho[n]) * (terms + last)


def _by_columns(last: Index) -> Expr:
    return _with_last_entry(
        total(lambda j: p[j] * total(lambda i: rho[n] ** (i - j) * z**i, j, last), 0, last)
    )


@claim.formula("3.10")
def _double_sum() -> tuple[Expr, ...]:
    return P(n + 1, z), _by_rows(n - 2)


@claim.formula("3.11")
def _exchanged() -> tuple[Expr, ...]:
    def column(j: Index) -> Expr:
        return p[j] * total(lambda k: rho[n] ** k * z ** (j + k), 0, n - 2 - j)

    return P(n + 1, z), _by_columns(n - 2), _with_last_entry(total(column, 0, n - 2))


@claim.formula("3.12")
def _summed() -> tuple[Expr, ...]:
    def column(j: Index) -> Expr:
        return p[j] * (z**j - rho[n] ** (n - 1 - j) * z ** (n - 1)) / (1 - rho[n] * z)

    bracket = lemma.phase_pgf(n, p, z) - z**n * lemma.size_probability(n, p, rho)
    collected = (1 - rho[n]) / (1 - rho[n] * z) * bracket
    return P(n + 1, z), _with_last_entry(total(column, 0, n - 2)), collected, _recursion()[1]


@claim.formula("3.13")
def _iterated() -> tuple[Expr, ...]:
    later = total(lambda i: s[i] * z**i * product(lambda j: G(rho[j], z), i, n), 2, n)
    return P(n + 1, z), P(2, z) * product(lambda i: G(rho[i], z), 2, n) - later


@claim.formula("3.14")
def _second_phase() -> tuple[Expr, ...]:
    first = lemma.entry_probabilities(2, rho)[0]
    return P(2, z), entry(2, 0), first, (1 - rho[1] * z) * G(rho[1], z)


@claim.check(
    "entries", "all-rates", "The recursion for pₙ(i) gives the weight of the paths into (i, n)",
    "for n ≤ 8", "3.2 3.8 3.9",
)  # fmt: skip
def _entries() -> Cases:
    weights = model.free_symbols("rho", 8)
    for phase in weights:
        computed = dict(enumerate(lemma.entry_probabilities(phase, weights)))
        reference = model.entries_by_paths(phase, weights)
        for served in sorted(computed.keys() | reference.keys()):
            yield Case(f"n = {phase}, i = {served}", computed.get(served), reference.get(served))


@claim.check(
    "size", "all-sizes", "The sum for sₙ is a value of Pₙ", "for every n ≥ 2", "3.3 3.4", n >= 2
)
def _size_from_pgf() -> Cases:
    _, by_entries, by_pgf = _size()
    yield from chain(by_entries, by_pgf.replace(P, lambda n, z: lemma.phase_pgf(n, p, z)))


@claim.check(
    "geometric-law", "all-sizes", "G is the geometric series, up to a remainder that tends to 0",
    "for every number of terms", "3.5",
)  # fmt: skip
def _geometric_law() -> Cases:
    series = total(lambda k: (1 - rho[n]) * rho[n] ** k * z**k, 0, K)
    yield from chain(series, G(rho[n], z) * (1 - (rho[n] * z) ** (K + 1)))


@claim.check(
    "double-sum", "all-sizes", "The double sum is the generating function of phase n + 1",
    "for every n ≥ 2", "3.10", n >= 2,
)  # fmt: skip
def _collect() -> Cases:
    defined = lemma.phase_pgf(n + 1, Rule(lambda i: entry(n + 1, i)), z)
    all_but_last = lemma.phase_pgf(n, Rule(lambda i: entry(n + 1, i)), z)
    yield from chain(defined, all_but_last + _last_entry()[0] * z ** (n - 1))
    inserted = lemma.phase_pgf(n, Rule(lambda i: lemma.next_entry(n, i, p, rho)), z)
    yield Case("with (3.8) and (3.9)", inserted + _last_entry()[1] * z ** (n - 1), _double_sum()[1])


@claim.check(
    "exchange", "all-sizes", "Both orders of summation start alike and grow alike",
    "for every n ≥ 2", "3.11", n >= 2,
)  # fmt: skip
def _exchange() -> Cases:
    yield Case("base", _by_rows(0), _by_columns(0))
    yield Case("step", _by_rows(K + 1) - _by_rows(K), _by_columns(K + 1) - _by_columns(K))
    yield Case("new index", *_exchanged()[1:])


@claim.check(
    "geometric-sum", "all-sizes", "Summing the geometric series gives the recursion",
    "for every n ≥ 2", "3.6 3.12", n >= 2,
)  # fmt: skip
def _geometric_sum() -> Cases:
    meaning = {P(n, z): _definition()[1], s[n]: _size()[1]}
    yield from chain(_exchanged()[-1], *(side.xreplace(meaning) for side in _summed()[1:]))


@claim.check(
    "first-phase", "all-sizes", "The recursion also holds at n = 1", "for every N ≥ 2", "3.6 3.14"
)
def _first_phase() -> Cases:
    first = lemma.next_pgf(1, lemma.phase_pgf(1, p, z), {1: rho[1]}, rho, z)
    yield from chain(*_second_phase()[2:], first)


@claim.check(
    "induction", "all-sizes", "The explicit form starts right and obeys the recursion",
    "for every n ≥ 1", "3.7 3.13", n >= 1,
)  # fmt: skip
def _induction() -> Cases:
    second = lemma.next_pgf(1, 1, s, rho, z)
    explicit = _explicit()[1]
    yield Case("base", lemma.explicit_pgf(1, s, rho, z), second)
    following = lemma.next_pgf(n + 1, explicit, s, rho, z)
    yield Case("step", lemma.explicit_pgf(n + 1, s, rho, z), following)
    yield Case("from P₂", _iterated()[1].xreplace({P(2, z): second}), explicit)


@claim.check(
    "against-paths", "all-rates", "Both forms of the lemma, and (3.4), agree with the path weights",
    "for n ≤ 7, the last phase included", "3.4 3.6 3.7",
)  # fmt: skip
def _against_paths() -> Cases:
    for label, _, weights in free_queues(7):
        last, law = len(weights), model.law_by_paths(weights)
        entries = model.entries_by_paths(last, weights)
        yield Case(f"{label}, running sums", lemma.law_by_phases(weights)[last], law[last])
        if last > 1:
            yield Case(f"{label}, (3.4)", lemma.size_probability(last, entries, weights), law[last])
        following = sum(v * z**k for k, v in model.entries_by_paths(last + 1, weights).items())
        recursive = lemma.next_pgf(last, lemma.phase_pgf(last, entries, z), law, weights, z)
        yield Case(f"{label}, (3.6)", recursive, following)
        yield Case(f"{label}, (3.7)", lemma.explicit_pgf(last, law, weights, z), following)


@claim.check(
    "exact", "exact-cases", "The law by phases agrees with the jump chain",
    "on 13 queues up to N = 40, one with tied rates", "3.4 3.8 3.9",
)  # fmt: skip
def _exact() -> Cases:
    queues = [(label, weights) for label, _, weights in exact_queues(40)]
    for label, weights in [*queues, ("tied rates, N = 40", model.weights([1, 3, 3] * 13 + [0]))]:
        yield from each_size(label, lemma.law_by_phases(weights), model.law_by_chain(weights))
