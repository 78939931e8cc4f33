"""Replacing a float or an abbreviation must not change what a statement says."""

import pytest
import sympy as sp

from dyckqueue.algebra import decide, decision
from dyckqueue.algebra.operators import abbreviation
from dyckqueue.model.notation import total

m, n = sp.symbols("m n", integer=True)
p, e = sp.Symbol("p", integer=True, positive=True), sp.Symbol("e", even=True, positive=True)
x, z = sp.Symbol("x", positive=True), sp.Symbol("z")
same = abbreviation("same", lambda t: t)


def in_disguise(function, argument):
    return [function(same(argument)), abbreviation("F", function)(argument)]


@pytest.mark.parametrize(
    ("function", "argument", "value"),
    [
        (sp.floor, 2 * n + m, 2 * n + m),
        (sp.floor, e / 2, e / 2),
        (sp.Abs, -(2**p), 2**p),
        (sp.sign, sp.factorial(p), 1),
        (lambda t: sp.Max(t, 0), n**2, n**2),
        (lambda t: sp.Mod(t, 2), e + 1, 1),
        (lambda t: sp.log(sp.exp(t)), x + 1, x + 1),
        (lambda t: sp.cos(sp.pi * t), n, (-1) ** n),
        (lambda t: sp.sqrt(t**2), p + 1, p + 1),
    ],
)
def test_a_function_of_a_simple_argument_is_evaluated(function, argument, value):
    for side in in_disguise(function, argument):
        assert decide(side, value).verdict == "holds"
        assert decide(side, value + 1).verdict == "fails"


def test_a_function_of_a_float_is_evaluated():
    assert decide(sp.floor(2.0 * n), 2 * n).verdict == "holds"


@pytest.mark.parametrize(
    ("function", "argument", "wrong_value"),
    [
        (sp.Abs, sp.binomial(n, 3), -sp.binomial(n, 3)),
        (sp.floor, e / 10, e / 10),
        (sp.floor, m * (2 * n + 2) / 6, m * (2 * n + 2) / 6),
        (lambda t: sp.Mod(t, 10), 2**p, 0),
    ],
)
def test_what_sympy_gets_wrong_is_not_evaluated(monkeypatch, function, argument, wrong_value):
    monkeypatch.setattr(decision, "_first_counterexample", lambda *_: None)
    for side in in_disguise(function, argument):
        assert decide(side, wrong_value).verdict == "undecided"


FIRST = abbreviation("first", lambda t: x if t == 0 else z)
TRIANGLE = abbreviation("triangle", lambda t: sum(range(t + 1)))


@pytest.mark.parametrize(
    ("call", "value", "wrong_value"),
    [
        (FIRST(0), x, z),
        (abbreviation("outer", lambda t: 2 * FIRST(t))(0), 2 * x, 2 * z),
        (TRIANGLE(TRIANGLE(2)), 6, 3),
        (abbreviation("entry", lambda t: {1: x, 2: z}[t])(2), z, x),
        (abbreviation("derivative", lambda t: t.diff(x))(x**2), 2 * x, 0),
        (abbreviation("distances", lambda t: total(lambda k: abs(k - 2), 1, t))(3), 2, 0),
    ],
    ids=["if", "inner if", "range", "dict", "diff", "total"],
)
def test_a_meaning_may_inspect_its_arguments(call, value, wrong_value):
    assert decide(call * n, value * n).verdict == "holds"
    assert decide(call * n, wrong_value * n).verdict == "fails"
