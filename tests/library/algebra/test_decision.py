"""The decision must close true identities, and never a false one."""

from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from dyckqueue import show
from dyckqueue.algebra import decide
from dyckqueue.algebra.rational import as_one_fraction, vanishes
from dyckqueue.checks.compare import compare, compare_all_sizes
from dyckqueue.claims.cases import Case
from dyckqueue.claims.symbols import N, i, j, lam, n, p, rho, s, x, z
from dyckqueue.model.notation import choose, either, product, total
from dyckqueue.paper.corollary_3_2 import rate_product
from dyckqueue.paper.lemma_3_1 import phase_pgf, size_probability

k = sp.Symbol("k", integer=True)
ZERO = (x + 1) ** 2 - x**2 - 2 * x - 1

leaves = st.sampled_from([x, z, 1 - x, x + z, sp.S(2), sp.Rational(-1, 3)])
expressions = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds(sp.Add, inner, inner),
        st.builds(sp.Mul, inner, inner),
        st.builds(lambda a, b: a / b, inner, leaves),
    ),
    max_leaves=8,
)


@given(expressions, expressions)
def test_vanishes_agrees_with_sympy_cancel(a, b):
    assert vanishes(a - sp.cancel(a))
    assert vanishes(a - b) == (sp.cancel(a - b) == 0)


@given(expressions, expressions)
def test_one_fraction_keeps_the_value(a, b):
    assert sp.cancel(as_one_fraction(a - b) - (a - b)) == 0


@pytest.mark.parametrize(
    ("left", "right", "given", "difference"),
    [
        ((x + 1) ** 2, x**2 + 1, None, "2*x"),
        (x / (x + z) + 1, 1 - z / (x + z), None, "1"),
        ([1, 1 / x], [1, 1 / (x + 1)], None, "1/(x*(x + 1))"),
        (total(lambda k: k, 1, n), n**2, n >= 0, "-1"),
        (choose(n, 9), 0, n >= 0, "1"),
        (sp.sqrt(2), 1.5, None, "-3/2 + sqrt(2)"),
    ],
)
def test_a_false_identity_shows_its_difference(left, right, given, difference):
    with pytest.raises(ValueError, match="the two sides differ") as refusal:
        show.equal(left, right, given)
    opening = str(refusal.value).splitlines()[0].partition(" at ")[0]
    assert opening == f"the two sides differ: left minus right is {difference}"


# Two sides, a range in which they are equal, and a wider one in which they are not.
EDGES = [
    (total(lambda k: 1, 1, n - 2), n - 2, n >= 2, n >= 1),
    (
        (lam[j] - lam[n]) * rate_product(j, n, lam),
        lam[j] * rate_product(j + 1, n, lam),
        j < n,
        j <= n,
    ),
    (size_probability(n, p, rho), rho[n] ** n * phase_pgf(n, p, 1 / rho[n]), n >= 2, n >= 1),
    (choose(n - 1, n), 0, n >= 1, n >= 0),
    (choose(n + 1, i + 1), choose(n, i) + choose(n, i + 1), [i >= 0, i <= n], None),
    (total(lambda k: z**k, 0, n), (1 - z ** (n + 1)) / (1 - z), n >= -1, n >= -2),
    (
        total(lambda k: z ** (k * n), 0, N),
        (1 - z ** (n * N + n)) / (1 - z**n),
        [n >= 1, N >= 0],
        [n >= 0, N >= 0],
    ),
    (total(lambda k: 1 / n, 1, n), 1, n >= 1, n >= 0),
    (product(lambda k: 2 * s[k], 1, n), 2**n * product(s.function, 1, n), n >= 0, n >= -1),
    (product(lambda k: k, 1, n), sp.factorial(n), n >= 0, n >= -1),
    (
        product(lambda k: k - n, 1, i),
        (-1) ** i * choose(n - 1, i) * sp.factorial(i),
        [i >= 0, i < n],
        None,
    ),
    (total(s.function, 1, n), total(s.function, 1, n - 1) + s[n], n >= 1, n >= 0),
    (total(s.function, 1, n), total(lambda k: s[n + 1 - k], 1, n), None, None),
    (total(lambda k: either(k < n, s[k], 0), 1, n), total(s.function, 1, n - 1), None, None),
    (n * (1 + 1 / n), n + 1, sp.Ne(n, 0), sp.Ne(n, 1)),
    (either(n > 0, n, -n), n, (n > 5) | sp.Eq(n, 0), (n > 5) | sp.Eq(n, -1)),
]


@pytest.mark.parametrize(("left", "right", "true", "wider"), EDGES)
def test_an_identity_holds_in_its_range_and_not_past_it(left, right, true, wider):
    assert decide(left, right, true).verdict == "holds"
    if wider is not None:
        assert decide(left, right, wider).verdict != "holds"


@pytest.mark.parametrize(
    ("left", "right", "_", "wider"), [row for row in EDGES if row[3] is not None]
)
def test_the_side_conditions_refuse_without_help_from_instances(monkeypatch, left, right, _, wider):
    monkeypatch.setattr("dyckqueue.algebra.decision._first_counterexample", lambda *_: None)
    assert decide(left, right, wider).verdict == "undecided"


FALSE = [
    (total(s.function, 1, n), total(s.function, 1, n + 1)),
    (total(s.function, 0, n), total(s.function, 1, n)),
    (total(s.function, 1, n), total(s.function, 1, N)),
    (total(lambda k: s[k] * rho[k], 1, n), rho[n] * total(s.function, 1, n)),
    (total(lambda k: z**k, 0, n), (1 - z**n) / (1 - z)),
    (total(lambda k: z ** (k * k), 0, n), (1 - z ** (n + 1)) / (1 - z)),
    (total(lambda k: (-1) ** (k * n), 0, 2 * N - 1), 0),
    (product(lambda k: 2 * rho[k], 1, n), 2 * product(rho.function, 1, n)),
    (product(lambda k: rho[k] + 1, 1, n), product(rho.function, 1, n) + 1),
    (choose(n + 2, n), choose(n + 1, n)),
    (0 ** (1 - n), 0),
    (
        total(lambda a: s[a] * total(rho.function, 1, a), 1, n),
        total(lambda a: rho[a] * total(s.function, 1, a), 1, n),
    ),
    # Putting the outer k into the inner sum must not capture it.
    (
        sp.Sum(s[j] * sp.Sum(rho[k] * lam[j], (k, 1, n)), (j, k, k)),
        s[k] * sp.Sum(rho[k] * lam[k], (k, 1, n)),
    ),
    (sp.Sum(s[k] * sp.Sum(rho[k], (k, 1, n)), (k, 1, 1)), s[1] * rho[1] * n),
]


@pytest.mark.parametrize(("left", "right"), FALSE)
def test_false_identities_fail(monkeypatch, left, right):
    assert decide(left, right, [n >= 1, N >= 1]).verdict == "fails"
    monkeypatch.setattr("dyckqueue.algebra.decision._first_counterexample", lambda *_: None)
    assert decide(left, right, [n >= 1, N >= 1]).verdict == "undecided"


@pytest.mark.parametrize(
    ("left", "right", "given", "note"),
    [
        (n, n, [n >= 2, n <= 1], "no instance"),
        (n, n, sp.Eq(2 * n, 2 * N + 1), "no instance"),
        (n, n, n**2 < 0 * n - N**2, "no instance"),
        ([], [], False, "no instance"),
        (x, x, [x > 2, x < 1], "no instance"),
        (1 / (x - 1), 1 / (x - 1), sp.Eq(x, 1), "substitute"),
        (1 / ZERO, 1 / ZERO, None, "no value"),
        (1 / (sp.sin(1) ** 2 + sp.cos(1) ** 2 - 1),) * 2 + (None, "no value"),
        (1 / (lam[i] - lam[n]), 1 / (lam[i] - lam[n]), sp.Eq(i, n), "no value"),
        (1 / (n - 1000), 1 / (n - 1000), n >= 1, "not shown to have a value"),
        (1 / (lam[n] - lam[1000]),) * 2 + (n >= 1, "not shown to have a value"),
        (sp.sin(x) ** 2 + sp.cos(x) ** 2, 1, None, "cos(x) is outside the language"),
        (z**x, z**x, None, "the power z**x is outside"),
        (sp.Sum(1, (k, 1, n / 2)), n / 2, n >= 0, "the limit n/2 is outside"),
        (either(x > 1, 1, 0), 1, x > 2, "the condition x > 1 is outside"),
        (sp.IndexedBase("a")[sp.Idx("i")], 0, None, "an Idx in place of a symbol"),
        (sp.Symbol("o", zero=True), 0, None, "as it is declared"),
        (total(lambda k: choose(n, k), 0, n), 2**n, n >= 1, "agree at n = 1, ..., 13, which is no"),
        (choose(n, 50) * N, 0, [n >= 0, N >= 1], "49 points among N = 1, ..., 7 and n = 0,"),
        (choose(n, 30) * s[n], 0, n >= 0, "n = 0, ..., 12 for sample values, which is not a proof"),
        (sp.prod(n - k for k in range(20)), 0, n >= 0, "do not reduce"),
        (total(lambda k: 1, 1, 1000 - n), 1000 - n, n >= 1, "do not reduce"),
    ],
)
def test_what_is_not_shown_is_undecided(left, right, given, note):
    decision = decide(left, right, given)
    assert decision.verdict == "undecided"
    assert note in decision.note


def test_a_far_edge_is_tried():
    assert decide(total(lambda k: 1, n, 90), 91 - n, [n >= 1, n <= 92])[:2] == ("fails", "n = 92")


def test_a_symbols_own_assumptions_are_part_of_the_range():
    m = sp.Symbol("m", integer=True, positive=True)
    assert "for m ≥ 1 (m is an integer):" in str(show.equal(total(lambda k: 1, 2, m), m - 1))
    assert decide(total(lambda k: 1, 3, m), m - 2)[:2] == ("fails", "m = 1")


def test_a_plain_symbol_in_a_limit_is_a_size():
    m = sp.Symbol("m")
    shown = show.equal(total(sp.Lambda(k, 2**k), 0, m), 2 ** (m + 1) - 1, m >= 0)
    assert "m ≥ 0 (m is an integer):" in str(shown)
    assert decide((-1) ** (2 * m), 1, m >= 0).verdict == "undecided"


@pytest.mark.parametrize("given", ["n >= 2", n, [n >= 2, 3]])
def test_a_range_must_be_conditions(given):
    with pytest.raises(TypeError, match="given must be a condition"):
        show.equal(n, n, given=given)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (n + 1, n + 1),
        ([x * (1 + z)], [x + x * z]),
        ([1, 2], (1, 2)),
        ({1: Fraction(1, 3)}, {1: sp.Rational(1, 3)}),
        (Fraction(1, 2), sp.Rational(1, 2)),
        (0.1, sp.Rational(1, 10)),
        (sp.nan, 1),
        (float("nan"), float("nan")),
        ([sp.nan], [1]),
        ({x * (1 + z)}, {x + x * z}),
        (sp.sin(x) ** 2, 1 - sp.cos(x) ** 2),
        (object(), object()),
    ],
)
def test_a_counterexample_needs_sides_that_differ(left, right):
    assert compare(Case("", left, right, equal=False)).verdict != "holds"
    assert compare_all_sizes(Case("", left, right, equal=False), (n >= 1,)).verdict != "holds"


def test_a_true_counterexample_holds():
    assert compare_all_sizes(Case("", n**2, n, equal=False), (n >= 0,)).verdict == "holds"
    assert compare(Case("", [1, 2], [1, 3], equal=False)).verdict == "holds"
    assert compare(Case("", sp.nan, sp.nan)).verdict == "fails"


def test_a_float_is_its_decimal_to_the_last_digit():
    x = sp.Symbol("x")
    assert decide(0.1 * x, x / 10).verdict == "holds"
    assert decide(0.1 + 0.2, 0.3).verdict == "fails"
    assert decide(x * (1 + 2**-52), x).verdict == "fails"


y, d, e = sp.Symbol("y"), sp.Symbol("d", odd=True), sp.Symbol("e", even=True)


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (abs(choose(y, 3)), -choose(y, 3), y >= 3),
        (sp.Max(choose(y, 3), 0), 0, y >= 3),
        (sp.sqrt(choose(y, 3) ** 2), -choose(y, 3), y >= 3),
        (either(choose(y, 3) < 0, 1, 0), 1, y >= 3),
        (choose(y, 30), 0, [y >= 0, choose(y, 3) >= 0]),
        (1 / choose(n, 30), 1 / choose(n, 30), n <= 100),
        (sp.Sum(abs(choose(y, 3)) + choose(y, 3), (y, 3, n)), 0, n >= 3),
        (sp.Sum(1, (k, 1, sp.floor(y))), y, y >= 0),
        (
            choose(n, 5) * (-1) ** (n * (d - 1) / 2),
            choose(n, 5) * (-1) ** (n * (d + 1) / 2),
            None,
        ),
        (sp.Sum((-1) ** k, (k, 0, d)), 1, d >= 0),
    ],
)
def test_what_sympy_believes_of_a_compound_expression_proves_nothing(left, right, given):
    with pytest.raises(ValueError, match="the two sides"):
        show.equal(left, right, given)


@pytest.mark.parametrize(
    ("left", "right", "given", "words"),
    [
        (sp.Sum((-1) ** k, (k, 0, e)), 1, e >= 0, "for e ≥ 0 (e is even)"),
        (sp.Sum((-1) ** k, (k, 0, d)), 0, d >= 0, "for d ≥ 0 (d is odd)"),
        (sp.Sum(1, (k, 1, y)), y, y >= 0, "for y ≥ 0 (y is an integer)"),
        (sp.sqrt(x) / (1 + n**2), sp.sqrt(x) / (1 + n**2), None, "every integer n (x is positive)"),
        (
            rho[n] * z,
            z * rho[n],
            n >= 1,
            "(rho is positive; n is an integer; z is complex and nonzero)",
        ),
        (sp.IndexedBase("a", positive=True)[n] ** z,) * 2
        + (None, "(a is positive; z is complex and nonzero)"),
        (i + n, n + i, i <= n, "for i ≤ n (i and n are integers)"),
        (sp.Symbol("q", prime=True) * 2, sp.Symbol("q", prime=True) * 2, None, "(q is prime)"),
    ],
)
def test_all_that_is_assumed_is_printed(left, right, given, words):
    assert f"{words}: " in str(show.equal(left, right, given))
