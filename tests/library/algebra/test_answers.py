"""SymPy's own rewriting must not mislead the decision, and an answer must not mislead a reader."""

import math
import re

import pytest
import sympy as sp

from dyckqueue import show
from dyckqueue.algebra import _proof, decide
from dyckqueue.algebra.evaluation import evaluated
from dyckqueue.claims.symbols import G, N, P, lam, linear, mu, p, rate, rho, rho_of_rates, s, x, z
from dyckqueue.model.notation import either, product, total
from dyckqueue.paper.lemma_3_1 import phase_pgf

i, j, k, m, n = sp.symbols("i j k m n", integer=True)
f, a = sp.Function("f"), sp.IndexedBase("a")


def refusal(left, right, given=None):
    with pytest.raises(ValueError, match="the two sides") as error:
        show.equal(left, right, given)
    return str(error.value)


def windows(first, second, size=n):
    def window(i, early, late):
        return total(lambda j: either(j <= 30, early, late), i, i + size)

    return total(lambda i: window(i, *first) * window(i, *second), 0, size)


def test_an_index_stays_in_its_sum(monkeypatch):
    monkeypatch.setattr("dyckqueue.algebra.decision._INSTANCES_AFTER", 0)
    sides = windows((1, 2), (3, 4)), windows((1, 4), (3, 2))
    assert [evaluated(side, {n: sp.S(16)}, None) for side in sides] == [14948, 15132]
    assert decide(*sides, n >= 0).verdict == "undecided"


def test_total_keeps_a_condition_that_sympy_moves():
    first, second = (sp.Sum(either(j <= i, 1, late), (j, 0, n)) for late in (x, 2))
    spoiled = sp.Sum(first * second, (i, 0, n))
    assert "SymPy moved out of its sum (use total and product)" in refusal(spoiled, 1, n >= 0)
    kept = total(lambda row: (first * second).xreplace({i: row}), 0, n)
    assert kept.free_symbols == {n, x}
    assert evaluated(kept, {n: sp.S(1), x: sp.S(5)}, None) == (1 + 5) * (1 + 2) + 2 * 2


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sp.exp(sp.Product(m, (k, n, 50))), 1),
        (sp.exp(product(lambda k: 0, n, 50)), 1),
        (sp.binomial(x, 2) * sp.binomial(sp.Product(m, (k, n, 50)) + 1, 2), 0),
    ],
)
def test_an_empty_product_is_not_taken_for_0(left, right):
    assert decide(left, right, [n >= 0, sp.Eq(m, 0)]).verdict == "undecided"
    assert decide(left, right, [n >= 51, sp.Eq(m, 0)]).verdict == "fails"


def test_a_rewrite_that_frees_an_index_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(_proof, "term_in_common_form", lambda term, where: term + k)
    decision = decide(total(lambda k: 1, 1, n), n, n >= 0)
    assert decision[:2] == ("undecided", "a rewrite gained the free symbol k")


def test_the_sides_are_printed_as_they_were_given():
    assert str(show.equal(either(n > 0, 1, 2), 1, n >= 1)).endswith(
        ": Piecewise((1, n > 0), (2, True)) = 1"
    )


def quotient(lam):
    return lam[k] / (lam[k] - lam[n])


@pytest.mark.parametrize(
    ("wrong", "right", "other_side", "advice"),
    [
        (rho[n], rho_of_rates[n], mu / (mu + lam[n]), "unrelated unknowns.*rho_of_rates"),
        (
            G(rho[k], 1 / rho[n]),
            G(rho_of_rates[k], 1 / rho_of_rates[n]),
            quotient(lam),
            "unrelated unknowns.*rho_of_rates",
        ),
        (quotient(lam), quotient(linear), (N - k) / (n - k), "lam was taken.*write linear"),
        (P(n, z), phase_pgf(n, p, z), total(lambda i: p[i] * z**i, 0, n - 2), "P was.*phase_pgf"),
        (s[1], rho[1], rho[1], "definition of s was not used"),
    ],
)
def test_unrelated_unknowns_are_named_and_the_advice_works(wrong, right, other_side, advice):
    given = [k >= 1, k < n, n <= N]
    assert re.search(advice, refusal(wrong, other_side, given))
    assert decide(right, other_side, given).verdict == "holds"


def test_a_counterexample_can_be_checked_by_hand():
    message = refusal(total(lambda k: x * a[k] * f(k), 1, n), x * a[1] * f(1), n >= 1)
    difference, place = re.match(r".*?: left minus right is (\S+) at (.*)", message).groups()
    values = dict(pair.split(" = ") for pair in place.split(", "))
    assert values.keys() == {"n", "x", "a[1]", "a[2]", "f(1)", "f(2)"}
    assert values["n"] == "2"
    assert sp.S(difference) == math.prod(sp.S(values[name]) for name in ("x", "a[2]", "f(2)"))


@pytest.mark.parametrize(
    ("one", "other"),
    [(sp.log(6), sp.log(2) + sp.log(3)), (sp.log(6) / (sp.log(2) + sp.log(3)), 1)],
)
def test_a_function_is_not_said_to_differ_at_equal_arguments(one, other):
    assert decide(f(one), f(other)).verdict == "undecided"
    assert decide(f(one), f(other + 1)).verdict == "fails"


def test_an_imaginary_symbol_in_an_empty_sum():
    y = sp.Symbol("y", imaginary=True)
    assert decide(sp.Sum(y, (k, 1, n)), 1, n >= 0)[:2] == ("fails", "n = 0")
    assert decide(sp.Sum(y, (k, 1, n)), 0, n >= 0).verdict == "undecided"


CUT_OFF = either(i - j <= n - m, f(i, j), 0)


def backwards(fold, term):
    return fold(term, 1, n), fold(lambda k: term(n + 1 - k), 1, n)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sp.Sum(CUT_OFF, (i, 0, n), (j, 0, m)), sp.Sum(CUT_OFF, (j, 0, m), (i, 0, n))),
        backwards(product, lambda j: mu / (mu + rate * (n - j))),
        backwards(total, lambda j: mu / (mu + rate * (n - j))),
        backwards(product, lambda k: sp.exp(3 * k * z)),
        backwards(product, lambda k: x ** (k / 2)),
        backwards(total, lambda k: x ** (-(k + 1) / 3)),
    ],
)
def test_exchange_and_reversal(left, right):
    assert decide(left, right, [n >= 0, m >= 0]).verdict == "holds"


@pytest.mark.parametrize(
    ("condition", "true", "wider"),
    [
        (sp.Ne(n, 40), n >= 41, n >= 40),
        ((n < 0) | (n > 40), n >= 41, n >= 40),
        (~((n >= 40) & (m >= 0)), [n <= 39, m >= 0], [n <= 40, m >= 0]),
    ],
)
def test_the_range_decides_a_compound_condition(monkeypatch, condition, true, wider):
    monkeypatch.setattr("dyckqueue.algebra.decision._first_counterexample", lambda *_: None)
    assert decide(either(condition, x, 0), x, true).verdict == "holds"
    assert decide(either(condition, x, 0), x, wider).verdict == "undecided"


HIDDEN_0, HIDDEN_1 = sp.log(6) - sp.log(2) - sp.log(3), sp.log(6) / (sp.log(2) + sp.log(3))


@pytest.mark.parametrize(
    "zero",
    [sp.sinh(HIDDEN_0), sp.erf(HIDDEN_0), sp.sign(HIDDEN_0), sp.cot(sp.pi * HIDDEN_1 / 2)],
    ids=lambda zero: str(zero)[:5],
)
def test_rounding_errors_are_not_taken_for_a_difference(zero):
    assert decide(zero, 0).verdict == "undecided"
    assert decide(1 / zero, 1 / zero).verdict == "undecided"


@pytest.mark.parametrize("number", [sp.sinh(sp.log(6) - sp.log(2)), sp.exp(-500), sp.erf(1) * sp.I])
def test_a_function_with_certain_digits_differs_from_0(number):
    assert decide(number, 0).verdict == "fails"


@pytest.mark.parametrize(
    ("slip", "advice", "meant"),
    [
        ((n, either(n > 0, n, 1), [n >= 0, n != 0]), "Ne(n, 0)", [n >= 0, sp.Ne(n, 0)]),
        ((n, 0, n == 0), "Eq(n, 0)", sp.Eq(n, 0)),
    ],
)
def test_a_condition_that_python_decided_is_named(slip, advice, meant):
    assert advice in refusal(*slip)
    assert "are equal" in str(show.equal(*slip[:2], meant))


def test_a_true_condition_is_no_error():
    assert "are equal" in str(show.equal(n + n, 2 * n, [n >= 0, True]))
    assert "Ne(" not in refusal(n, x, [n >= 0, x > 0])


def test_a_rounded_float_is_named():
    message = refusal(1 / 3 * n * (n + 1), n * (n + 1) / 3)
    assert re.search(r"0\.3{15} is a float.*Rational\(1, 3\)", message)
    assert "float" not in refusal(0.25 * n, n / 3)


@pytest.mark.parametrize("sides", [(n > 0, True), (x > 0, True), (1, sp.Eq(n, 1))])
def test_only_identities_are_supported(sides):
    assert "Only identities are supported" in refusal(*sides)
    assert "Only identities" not in refusal(n, x)
