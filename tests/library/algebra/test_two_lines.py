"""The rules and the evaluation of the sides as given must each stop a false statement alone."""

import pytest
import sympy as sp

from dyckqueue.algebra import decide, decision, evaluation, statement
from dyckqueue.algebra.operators import abbreviation
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.symbols import lam, rho_of_rates, x
from dyckqueue.model.notation import either, product, total

i, k, m, n = sp.symbols("i k m n", integer=True)
e = sp.Symbol("e", even=True, positive=True)
y, z, f, a = sp.Symbol("y"), sp.Symbol("z"), sp.Function("f"), sp.IndexedBase("a")
C, same = abbreviation("C", lambda t: sp.binomial(t, 3)), abbreviation("same", lambda t: t)
TRIPLES, WITH_A_FLOAT = sp.binomial(n, 3), sp.binomial(1.0 * n, 3)
ONE = (y + 1) ** 2 - y**2 - 2 * y


@pytest.fixture
def rules_off(monkeypatch):
    monkeypatch.setattr(decision, "_gap_in_proof", lambda claim: "")


@pytest.fixture
def evaluated_at(monkeypatch):
    """Collect the sizes at which both sides, as they were given, got a value."""
    points, values = [], decision._values

    def recording(formulas, tried):
        tried = list(tried)
        found = values(formulas, tried)
        if found and tried[0].budget:
            points.append(tried[0].sizes)
        return found

    monkeypatch.setattr(decision, "_values", recording)
    return points


def with_a_late_switch(term):
    """The term is 1 up to j = 40, and then 0. The whole is 41 at n = 41, z = 0 and f(t) = t."""
    inner = total(lambda j: term(either(j <= 40, 2, 1)) * (f(j) - f(n - j)), 0, n)
    outer = total(lambda i: ((z + i - 1) ** 2 - z**2 - 2 * z - 1) * sp.binomial(inner, i), 1, m)
    return outer, 0, [n >= 0, sp.Eq(m, 2)]


# SymPy takes C(n, 3) for negative, e/10 for an integer, and Product(0, ...) for 0.
MISREAD = {
    "a float": (sp.Abs(WITH_A_FLOAT), -TRIPLES, n >= 3),
    "an abbreviation": (sp.Abs(C(n)), -TRIPLES, n >= 3),
    "Max": (sp.Max(C(n), 0), 0, n >= 3),
    "floor": (sp.floor(same(e) / 10), e / 10, e >= 2),
    "Mod": (sp.Mod(same(e), 10), 0, e >= 2),
    "a root": (sp.sqrt(C(n) ** 2), -TRIPLES, n >= 3),
    "a power of 0": (0 ** C(n) ** 2, 0, n >= 0),
    "a case": (either(WITH_A_FLOAT > 0, 1, 0), 0, n >= 3),
    "in a sum": (total(lambda j: sp.Abs(C(j)) + sp.binomial(j, 3), 3, n), 0, n >= 3),
    "in a meaning": (abbreviation("A", lambda t: sp.Max(t, 0))(TRIPLES), 0, n >= 3),
    "an empty product": (
        abbreviation("E", lambda t: sp.exp(sp.Product(t, (k, n, 50))))(0),
        1,
        n >= 0,
    ),
    "a captured index": (
        abbreviation("T", lambda t: sp.Sum(t * k, (k, 1, n)))(k),
        sp.Sum(k**2, (k, 1, n)),
        n >= 0,
    ),
}
SPLIT_ON_AN_INDEX = {
    "a factorial": with_a_late_switch(lambda t: sp.factorial(t) - 1),
    "a shifted factorial": with_a_late_switch(lambda t: (sp.factorial(t + 1) - 2) / 4),
}
FALSE = MISREAD | SPLIT_ON_AN_INDEX


@pytest.mark.parametrize("name", FALSE)
def test_the_rules_alone_refuse(monkeypatch, name):
    monkeypatch.setattr(decision, "_first_counterexample", lambda *_: None)
    assert decide(*FALSE[name]).verdict == "undecided"


@pytest.mark.parametrize("name", SPLIT_ON_AN_INDEX)
def test_the_evaluation_alone_finds_a_late_switch(rules_off, name):
    found = decide(*SPLIT_ON_AN_INDEX[name])
    assert found.verdict == "fails"
    assert found.note.startswith("m = 2, n = 41,")


@pytest.mark.parametrize("name", MISREAD)
def test_the_evaluation_does_not_trust_the_reading(monkeypatch, name):
    left, right, given = MISREAD[name]
    misread = statement.statement(sp.S(right), sp.S(right), given)
    monkeypatch.setattr(decision, "statement", lambda *_: misread)
    assert decide(left, right, given).verdict == "fails"


@pytest.mark.parametrize(
    ("zero_at_first", "given", "place"),
    [
        (either(sp.Eq(n, 10**30), 1, 0), n >= 0, f"n = {10**30}"),
        (either(sp.Eq(n + 700, 0), a[n], 0), None, "n = -700, a[-700]"),
        (either(n > 90.5, 1, 0), n >= 0, "n = 91"),
        (abbreviation("late", lambda t: either(t > 90, 1, 0))(n), n >= 0, "n = 91"),
        (either(n - m > 200, 1, 0), [m >= 0, m <= n], "m = 0, n = 201"),
        (either((n > 200) & (m > 200), 1, 0), [m >= 0, n >= 0], "m = 20"),
        (either(n > 200, x, 0), [n >= 0, x > 2], "n = 201, x ="),
        (sp.binomial(n, 4) * sp.binomial(n - 4, 4) * sp.binomial(n - 8, 4), n >= 0, "n = 13"),
    ],
)
def test_a_difference_next_to_a_constant_or_far_out_is_found(
    monkeypatch, rules_off, zero_at_first, given, place
):
    monkeypatch.setattr(decision, "foreign_part", lambda *_: "")
    assert decide(zero_at_first, 0, given).note.startswith(place)


def test_a_pole_that_cancels_in_the_reading_is_found():
    assert decide(same(n - 40) / (n - 40), 1, n >= 0)[:2] == (
        "undecided",
        "a side has no value at n = 40",
    )


def test_each_identity_of_the_site_is_evaluated_well_inside_its_range(rules_off, evaluated_at):
    checks = (x for claim in CLAIMS.values() for x in claim.checks if x.scope == "all-sizes")
    cases = [(case, (*check.given, *case.given)) for check in checks for case in check.cases()]
    assert len(cases) > 40
    for case, given in cases:
        evaluated_at.clear()
        assert decide(case.left, case.right, given).verdict == "holds"
        gaps = [x.gts - x.lts for x in given if not isinstance(x, sp.Eq)]
        gaps = [gap for gap in gaps if not gap.atoms(sp.Function)]
        assert any(all(gap.subs(point) >= 5 for gap in gaps) for point in evaluated_at), case


QUOTIENTS = product(lambda k: 1 / (lam[k] - lam[n]), 1, n - 1) * either(n > 50, 1, 2)


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (QUOTIENTS * ONE, QUOTIENTS, n >= 1),  # some sample values coincide
        (QUOTIENTS * ONE, QUOTIENTS, [n >= 1, lam[1] > lam[2]]),
        (total(lambda k: 0.1 * a[k], 1, n), total(lambda k: a[k] / 10, 1, n), n >= 1.0),
        (sp.Abs(rho_of_rates[n]), rho_of_rates[n], n >= 1),
        (sp.sqrt(same(x) ** 2), x, n >= 1),
        (sp.exp(same(n * z)) * 2 ** same(n + 1), 2 * 2**n * sp.exp(n * z), None),
        (sp.binomial(1.0 * n + 1, 2), n * (n + 1) / 2, n >= 1),
        (either(~((same(n + 1) > 0) & (m > 0)), 1, 0), 0, [same(n - 1) >= 0, m >= 1]),
        (f(sp.factorial(n)) * either(n > 1999, ONE, 1), f(sp.factorial(n)), n >= 0),
    ],
)
def test_a_true_identity_passes_both_lines(evaluated_at, left, right, given):
    assert decide(left, right, given).verdict == "holds"
    assert len(evaluated_at) >= 4


@pytest.mark.parametrize(
    ("side", "given"),
    [(total(f, 1, n), n >= 10**400), (sp.exp(sp.exp(sp.exp(n))), n >= 1), (x**n, n >= 10**9)],
)
def test_where_no_point_can_be_evaluated_the_rules_decide(evaluated_at, side, given):
    assert decide(side * ONE, side, given).verdict == "holds"
    assert decide(side * (ONE + 1), side, given).verdict != "holds"
    assert not evaluated_at


@pytest.mark.parametrize("entries", [1, 8])
def test_the_work_is_bounded_for_all_entries_together(monkeypatch, rules_off, entries):
    operations, applied = [], evaluation._applied
    monkeypatch.setattr(decision, "_INSTANCES_BEFORE", 1)
    monkeypatch.setattr(decision, "_STEPS_AS_GIVEN", 8000)
    monkeypatch.setattr(evaluation, "_applied", lambda *x: operations.append(x) or applied(*x))
    late = sum(either(n > constant, 1, 0) for constant in range(10, 40, 4))
    side = late * total(lambda i: total(lambda j: i * j + (i + j) ** 2, 1, n), 1, n)
    assert decide([side] * entries, [side] * entries, n >= 0).verdict == "holds"
    assert 500 < len(operations) < 8000


@pytest.mark.parametrize(
    ("formula", "size"),
    [(n**1999, 10**300), (sp.binomial(n / 97, n), 1999), (12 ** (1 / n), 10**9)],
)
def test_a_long_number_is_refused_before_it_is_computed(formula, size):
    with pytest.raises(evaluation.OutOfReach, match="takes too long"):
        evaluation.evaluated(formula, {n: sp.S(size)}, None, evaluation.Budget(10_000))
