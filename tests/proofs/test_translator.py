"""The translation of the displayed equations into Coq's text. These tests need no Coq."""

from dataclasses import replace

import pytest
from sympy import (
    Dummy,
    Eq,
    Float,
    Function,
    Piecewise,
    Product,
    Rational,
    Sum,
    Symbol,
    binomial,
    exp,
    oo,
    sqrt,
)

from dyckqueue.algebra.operators import Indicator, SumOver
from dyckqueue.claims.catalogue import FORMULAS
from dyckqueue.claims.formula import Formula
from dyckqueue.claims.symbols import G, N, U, b, i, j, lam, m, n, rho, s, step, u, z
from proofs.coq import ProofError
from proofs.displays import displays_file
from proofs.layout import WIDTH, wrapped
from proofs.results import DISPLAYS, Display
from proofs.source import code
from proofs.translator import Scope, comparison, index, value


def translated(translate, expression):
    symbols = {n: ("n", "index"), i: ("i", "index"), z: ("z", "value")}
    scope = Scope(symbols, frozenset("niz"), [])
    return translate(expression, scope), scope.conditions


def stated(formula):
    return " ".join(displays_file([Display(("x",))], {"x": formula}).split())


@pytest.mark.parametrize(
    ("expression", "text", "conditions"),
    [
        (2 - 3 * z, "2%:R - 3%:R * z", []),
        (-(z**2), "- z ^+ 2", []),
        ((-z) ** n, "(- z) ^+ n", []),
        (rho[n] * (1 - z) ** n, "(1 - z) ^+ n * rho n", []),
        (n - i, "n%:R - i%:R", []),
        (z ** (n - i - 1), "z ^+ (n - i - 1)", ["(i + 1 <= n)%N"]),
        (z**-n, "1 / z ^+ n", ["z != 0"]),
        (z / rho[n] / (1 - z), "z / (1 - z) / rho n", ["1 - z != 0", "rho n != 0"]),
        ((-1) ** (n - 1), "(-1) ^ (n%:Z - 1%:Z)", []),
        (binomial(n - 1, i), "'C(n - 1, i)%:R", ["(1 <= n)%N"]),
        (G(rho[n], z), "G (rho n) z", ["1 - (rho n) * z != 0"]),
        (Sum(z + rho[j], (j, 1, n)), r"\sum_(1 <= j < n + 1) (rho j + z)", []),
        (Product(z * rho[j], (j, i, n - 1)), r"\prod_(i <= j < n) (rho j * z)", []),
        (z * Sum(rho[j], (j, 0, n - 2)), r"z * (\sum_(0 <= j < n - 1) rho j)", ["(1 <= n)%N"]),
        (
            Sum(1 / lam[j], (j, 1, n)),
            r"\sum_(1 <= j < n + 1) 1 / lam j",
            ["(forall j, (1 <= j < n + 1)%N -> lam j != 0)"],
        ),
        (
            SumOver(b(u), u, U(n)),
            r"\sum_(u <- U n) b (whole u)",
            [r"(forall u, u \in U n -> (whole u) \in stretches N)"],
        ),
    ],
)
def test_a_value_and_its_conditions(expression, text, conditions):
    assert translated(value, expression) == (text, conditions)


def test_an_index_that_may_be_negative_has_a_condition():
    assert translated(index, -n) == ("0 - n", ["(n <= 0)%N"])
    assert translated(index, 2 ** (n - 1)) == ("2 ^ (n - 1)", ["(1 <= n)%N"])
    assert translated(index, Indicator(i < n - 1)) == ("indicator (i + 1 < n)%N", [])


@pytest.mark.parametrize(
    ("relation", "text"),
    [(n >= 2, "2 <= n"), (n > i, "i < n"), (i <= n - 2, "i + 2 <= n"), (Eq(n, 1), "n == 1")],
)
def test_a_comparison_subtracts_nothing(relation, text):
    assert translated(comparison, relation) == (text, [])


def test_a_bound_variable_hides_no_other():
    other = Dummy("n", integer=True)
    text, _ = translated(value, Sum(rho[n] * lam[other], (other, 1, n)))
    assert text == r"\sum_(1 <= n' < n + 1) lam n' * rho n"


@pytest.mark.parametrize(
    "expression",
    [
        exp(z),
        sqrt(z),
        z**z,
        Float(0.5),
        Rational(-1, 2),
        z ** (i * n),
        Symbol("unbound"),
        Function("unknown")(n),
        Function("rho")(n, i),
        rho[z],
        rho[n / 2],
        step(n, i),
        U(n),
        Piecewise((z, n > 1), (1, True)),
        Sum(z**j, (j, 0, oo)),
        SumOver(z, u, n),
        Sum(z, (Symbol("x y"), 1, n)),
    ],
    ids=str,
)
def test_what_the_translator_does_not_know_is_refused(expression):
    with pytest.raises(ProofError, match="The translator knows no"):
        translated(value, expression)


def test_a_statement_has_every_side_and_the_range():
    text = stated(Formula("x", lambda: (s[n], rho[n], 1 / lam[n]), given=(n >= 2, n <= N)))
    assert "decreasing_rates N mu lam rho ->" in text
    assert r"(2 <= n)%N -> (n <= N)%N -> s n = rho n /\ rho n = 1 / lam n." in text
    assert r"(forall N n : int, 2 <= n -> n <= N -> 0 <= n) /\ (1 <= n)%N /\ lam n != 0." in text


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        (Formula("x", lambda: (s[n],)), "fewer than two sides"),
        (Formula("x", lambda: (s[n], exp(z))), "knows no value like exp"),
        (Formula("x", lambda: (s[n], Symbol("mu"))), "knows no value like mu"),
        (replace(FORMULAS["3.15"], rates="constant"), "rates of the kind 'constant'"),
        (replace(FORMULAS["G2"], rates="free"), "knows no value like h"),
    ],
)
def test_a_refusal_names_the_equation(formula, reason):
    with pytest.raises(ProofError, match=rf"Equation \(x\) cannot be stated.*{reason}"):
        stated(formula)


def test_under_general_service_the_law_is_that_of_the_chain_at_departures():
    text = stated(Formula("x", lambda: (s[n], rho[m]), given=(m <= n,), rates="general"))
    assert "K -> let s := busy_period_law (departure_chain K) N m in forall (n : nat)," in text
    assert r"(m <= n)%N -> s n = rho m." in text
    assert "size_probability" not in text


def test_an_equation_that_names_no_head_start_has_none():
    text = stated(Formula("x", lambda: (s[n], rho[n]), rates="general"))
    assert "m = 1%N -> forall (n : nat), s n = rho n." in text


def test_a_formula_that_is_gone_is_named():
    with pytest.raises(ProofError, match=r"There is no formula \(3.15\)"):
        displays_file([Display(("3.15",))], {})


def test_every_display_is_stated_in_short_lines():
    lines = displays_file(DISPLAYS, FORMULAS).splitlines()
    assert sum(line.startswith("Definition ") for line in lines) == 2 * len(DISPLAYS)
    assert max(map(len, lines)) <= WIDTH


def test_wrapping_changes_only_white_space():
    text = " + ".join(rf"(\prod_(1 <= k < {last}) lam k) * 'C(n, {last})%:R" for last in range(9))
    assert wrapped(text).count("\n") == 8
    assert wrapped(text).split() == text.split()


def test_comments_and_strings_are_not_code():
    assert code('a (* b (* c *) "*)" d *) e "(*" f').split() == ["a", "e", "f"]
