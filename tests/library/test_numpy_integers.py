"""Every public function gives the same result for a small NumPy integer as for a Python one.

In a call below, ``I`` is the type under test, and ``A`` makes an array or a list of that type. The
numbers are chosen so that 8 bits overflow: near 127, or where a difference is negative.
"""

import inspect
import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pkgutil import resolve_name

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import stats
from tests.places import ROOT

import dyckqueue as dq
from dyckqueue.claims.symbols import Rule

PHASES = range(300)
NAMES = {
    "Rule": Rule,
    "Q": dq.TransitoryQueue,
    "stats": stats,
    "queue": dq.TransitoryQueue(130, 0.01),
    "small": dq.TransitoryQueue(3, 1),
    "size": dq.TransitoryQueue(300, 0.004, initial=2).busy_period_size(),
    "lam": {j: Fraction(300 - j) for j in PHASES},
    "rho": {j: Fraction(2, 3) for j in PHASES[1:]},
    "p": [Fraction(1, 7)] * 300,
    "few": dq.model.weights([2, 1, 0]),
}
CALLS = {
    "": """
        TransitoryQueue(I(127), I(100), I(100), initial=I(126)).exact_pmf()
        TransitoryQueue(I(127), I(2), A([100] * 127)).busy_period_size().mean()
        TransitoryQueue(3, 1, service=stats.expon(scale=I(100))).exact_pmf()
        TransitoryQueue.from_rates(A([127, 100, 0]), I(100), initial=I(2)).exact_pmf()
        TransitoryQueue.exact_pmf(small, period=I(127))
        TransitoryQueue.joint_pmf(small, A([127, 127, 3]))
        TransitoryQueue.joint_logpmf(queue, A([127, 3]))
        TransitoryQueue.busy_period_size(queue, period=I(127)).mean()
        TransitoryQueue.busy_period_count(Q(I(127), I(1))).mean()
        TransitoryQueue.longest_busy_period(Q(I(127), I(1))).mean()
        TransitoryQueue.simulate(queue, I(127), I(127), period=I(2))
        Exponential(I(100)).transform(I(100))
        Deterministic(I(100)).transform(I(100))
        Gamma(I(100), I(100)).transform(I(100))
        Empirical(A([100, 100, 127]), A([127, 127, 127])).transform(I(100))
        Distribution.pmf(size, A([0, 127]))
        Distribution.logpmf(size, A([0, 127]))
        Distribution.cdf(size, A([0, 127]))
        Distribution.logcdf(size, A([0, 127]))
        Distribution.sf(size, A([0, 127]))
        Distribution.logsf(size, A([0, 127]))
        Distribution.ppf(size, A([0, 1]))
        Distribution.isf(size, A([0, 1]))
        Distribution.interval(size, I(1))
        Distribution.moment(size, I(20))
        Distribution.expect(size, lambda k: I(127), I(0), I(127))
        Distribution.rvs(size, A([20, 20]), I(1))
        busy_periods(A([0, 100, 120, 127]), A([127, 127, 127, 1]))
    """,
    "model": """
        arrival_rates(I(127), I(100))
        busy_periods(A([1] * 300))
        dyck_paths(I(3))
        entries_by_paths(I(3), few)
        excursions(I(3))
        feasible_allocations(I(3))
        feasible_weight(A([0] * 126 + [127] + [1] * 170), rho)
        free_symbols("x", I(127))
        is_dyck_path(A([1] * 300))
        is_feasible(A([1] * 300))
        joint_by_paths(A([1, 2]), few)
        jumps((I(126), I(127)), rho)
        law_by_chain(dict.fromkeys(range(1, 130), Fraction(1, 2)), I(127))
        law_by_paths(A([0, 1, 1]))
        lower_excursion(A([0] + [1] * 298 + [2]))
        path_weight(A([0] * 126 + [127] + [1] * 170), rho)
        path_weight([0] * 298 + [299], rho | {299: I(1)})
        phase(I(127))
        rates_of(A([1, 1]))
        sequence(A([127, 0]))
        states(I(127))
        weights(A([127, 0]), I(127))
    """,
    "model.notation": """
        total(lambda k: k * k, I(0), I(127))
        total(lambda k: I(127), 1, 3)
        product(lambda k: k, I(1), I(127))
        product(lambda k: k, I(3), I(1))
        choose(I(127), I(60))
        either(True, I(127), I(0))
    """,
    "paper.lemma_3_1": """
        phase_pgf(I(1), p, 2)
        phase_pgf(I(100), A([1] * 100), I(2))
        size_probability(I(127), p, rho)
        geometric_pgf(I(1), I(100))
        next_pgf(I(100), I(1), {100: I(1)}, rho, I(2))
        explicit_pgf(I(10), A([1] * 11), rho, I(100))
        next_entry(I(127), I(125), p, rho)
        last_entry(I(127), p, rho)
        entry_probabilities(I(20), rho)
        law_by_phases({I(j): rho[j] for j in range(1, 20)})
    """,
    "paper.corollary_3_2": """
        rate_product(I(1), I(127), lam)
        rate_product(1, 2, A([0, 1, 100]))
        recursion(I(127), p, lam, rho, I(120))
        binomial_recursion(I(60), A([1] * 60), I(127), rho)
        law_by_recursion(lam, {I(126): rho[1], I(127): rho[1]}, I(126))
        law_by_binomials({I(j): I(1) for j in range(1, 20)})
    """,
    "paper.proposition_3_3": """
        vector_entry(I(127), lam, I(1))
        matrix_entry(I(127), I(120), lam, rho)
        inverse_diagonal(I(127), rho)
        inverse_step(I(127), I(127), {(127, 127): I(1)}, lam, rho)
        recursive_inverse(lam, {I(j): rho[j] for j in range(1, 8)})
        jump_phases(A([0, 2, 1]), I(127))
        coefficient(A([1, 127]), I(0), lam)
        binomial_coefficient(A([1, 127]), I(0), 300)
        binomial_coefficient([1, 2, 130], I(1), I(127))
        monomial(A([127, 1]), rho, I(127))
        inverse_entry(I(127), I(2), lam, rho)
        inverse_entry(299, I(2), lam, rho)
        law_by_inverse(lam, {I(126): rho[1], I(127): rho[1]}, I(126))
    """,
    "paper.theorem_2_1": """
        terms(I(127), lam, rho, I(125))
        terms(129, lam, rho, I(127))
        law_by_theorem(lam, {I(126): rho[1], I(127): rho[1]}, I(126))
    """,
    "paper.joint_law": """
        shifted(rho, I(127))
        joint_probability(A([127, 127, 127, 1]), lambda served, n: Fraction(1, 1 + served + n))
    """,
    "beyond.general_service": """
        eigenfunction(I(127), I(1), lam)
        system_row(I(127), I(120), p, lam, rho)
        system_row(299, 298, p, lam, {299: I(1)})
    """,
    "beyond.epidemics": """
        reed_frost_law(I(12), Fraction(1, 2), I(2))
        law_by_graphs(I(4), I(1), I(2))
        connected_graphs(I(12))
    """,
    "beyond.limits": """
        ballot_visits(I(99), I(100), Fraction(1, 2))
        catalan_law(I(100), Fraction(1, 2))
        catalan_law(A([100, 127]), I(1))
        normal_limit(I(20), I(20))
        limit_cdf(A([0, 127]), I(127), I(20), I(20))
        critical_density(A([1, 10]), I(3), I(3), I(4))
    """,
    "claims.symbols": """
        Rule(lambda j: j * j)[I(100)]
        Rule.up_to(Rule(lambda j: j * j), I(127))
    """,
    "checks.as_printed": """
        term(A([127, 1]), lam, rho, I(127))
        law(A([0, 1, 100]), {I(1): rho[1], I(2): rho[2]})
        inverse_entry(299, I(2), lam, rho)
        states(I(127))
        is_feasible(A([1] * 300))
        inductive_step(I(127), I(2), lam, rho)
    """,
    "plots": """
        collapse(A([127]))
        decomposition(I(10), I(20), [I(1)] * 40)
        entries(I(3), few)
        household_fit(I(1))
        inverse_terms(I(3), A([127, 100, 0]), few)
        overview((I(1),) * 60, I(100))
        paths([I(1)] * 60, columns=I(8))
        recursion_terms(I(3), A([127, 100, 0]), few)
        rounding_error(A([127]), I(127))
        signed_terms(I(3), A([127, 100, 0]), few)
        timeline(A([0, 2]))
        transition_diagram(I(2))
    """,
    "show": """
        law(A([127, 0]))
        equal([I(127)], [127])
        named({"x": I(127)})
        table(["x"], [A([127]), [0.5]], I(3))
        triangle({(I(20), I(20)): I(127)})
    """,
}
TAKE_NO_NUMBER = """
    check checks.Report checks.Report.as_dict plots.compare show.Display
    beyond.epidemics.Published paper.theorem_2_1.Term Empirical.masses Distribution
    Distribution.support Distribution.median Distribution.mean Distribution.var Distribution.std
    Distribution.stats Distribution.entropy Distribution.plot
"""
CASES = [(home, call.strip()) for home in CALLS for call in CALLS[home].strip().splitlines()]


def contents(result):
    if isinstance(result, plt.Figure):
        plt.close(result)
        return [line.get_xydata().tolist() for ax in result.axes for line in ax.lines]
    if isinstance(result, Iterator):
        return list(result)
    if isinstance(result, dq.show.Display):
        return result.text, result.markdown
    return result.tolist() if isinstance(result, np.ndarray) else result


@pytest.mark.parametrize(("home", "call"), CASES)
def test_a_small_integer_does_not_overflow(home, call):
    module = resolve_name(f"dyckqueue.{home}".rstrip("."))
    name = re.match(r"\w+", call)[0]
    names = NAMES | {name: getattr(module, name), "Fraction": Fraction}
    expected = contents(eval(call, names | {"I": int, "A": list}))
    for kind in (np.int8, np.uint8):
        small = {"I": kind, "A": lambda values: np.array(values, kind)}
        assert contents(eval(call, names | small)) == expected


def test_the_steps_of_a_path_may_be_an_array_of_the_default_type():
    u, rho = [0] * 99 + [100], NAMES["rho"]
    weight = Fraction(1, 3) ** 99 * Fraction(2, 3) ** 100
    assert dq.model.path_weight(np.array(u), rho) == weight
    assert dq.model.feasible_weight(np.array(u), rho) == weight
    assert dq.paper.proposition_3_3.monomial(np.array(u), rho) == Fraction(2, 3) ** 100


def test_a_counter_of_numpy_integers_keeps_its_default():
    counts = Counter(np.array([0, 0, 2]))
    assert dq.paper.lemma_3_1.phase_pgf(4, counts, 10) == 2 + 10**2
    assert counts == {0: 2, 2: 1}


def public_callables():
    """Yield the functions, classes and methods of the API page."""
    page = (ROOT / "docs/reference/api.md").read_text("utf-8")
    paths = list(dq.__all__)
    for home, listed in re.findall(r"auto\w+:: dyckqueue\.([\w.]+).*\n +:members:(.*)", page):
        found = resolve_name(f"dyckqueue.{home}")
        if inspect.isclass(found):
            paths.append(home.removeprefix("numeric.distribution."))
            continue
        own = [x for x, f in vars(found).items() if inspect.getmodule(f) is found]
        members = listed.replace(",", " ").split() or getattr(found, "__all__", own)
        paths += [f"{home}.{name}" for name in members if name[0] != "_"]
    for path in paths:
        found = resolve_name(f"dyckqueue:{path}")
        if inspect.isfunction(found) or inspect.isclass(found):
            yield path
        if inspect.isclass(found):
            own = [x for x in vars(found) if x[0] != "_"]
            yield from (f"{path}.{x}" for x in own if inspect.isroutine(getattr(found, x)))


def test_every_public_function_is_tried():
    tried = {f"{home}.{call.partition('(')[0]}".lstrip(".") for home, call in CASES}
    assert set(public_callables()) - set(TAKE_NO_NUMBER.split()) == tried
