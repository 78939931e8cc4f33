import itertools
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import dyckqueue as dq
from dyckqueue.beyond.epidemics import reed_frost_law
from dyckqueue.model.values import exact

Q = dq.TransitoryQueue
x, y = sp.symbols("x y")


@pytest.mark.parametrize(
    "value",
    [
        0.3,
        Fraction(3, 10),
        Decimal("0.3"),
        np.float64(0.3),
        np.float32(0.3),
        np.array(0.3),
        sp.Float("0.3"),
    ],
    ids=repr,
)
def test_a_decimal_means_what_was_typed(value):
    assert exact(value, "rate") == sp.Rational(3, 10)


def test_floats_inside_expressions_and_arrays_are_decimals_too():
    assert exact(0.3 * x, "rate") == 3 * x / 10
    for dtype in (np.float32, np.float64):
        assert Q.from_rates(np.array([0.3, 0], dtype)).exact_pmf()[0] == sp.Rational(10, 13)


@pytest.mark.parametrize("customers", [3, 3.0, np.int8(3), sp.Integer(3), Fraction(6, 2)], ids=repr)
def test_ordinary_spellings_of_a_count(customers):
    assert Q(customers, 1).customers == 3


BAD = [
    (lambda: Q(0, 1), ValueError, "customers is 0: give a whole number"),
    (lambda: Q(2.5, 1), ValueError, "customers is 2.5: give a whole number"),
    (lambda: Q(x, 1), ValueError, "customers is x"),
    (lambda: Q(True, 1), TypeError, "customers must be a whole number"),
    (lambda: Q("3", 1), TypeError, "customers must be a whole number"),
    (lambda: Q(10**5000, 1), ValueError, "customers is out of range"),
    (lambda: Q(3, -1), ValueError, "arrival_rate is -1: give zero or a positive"),
    (lambda: Q(3, sp.Symbol("a", negative=True)), ValueError, "arrival_rate is a"),
    (lambda: Q(3, float("nan")), ValueError, "arrival_rate is nan: give a finite"),
    (lambda: Q(3, float("inf")), ValueError, "arrival_rate is inf: give a finite"),
    (lambda: Q(3, sp.oo), ValueError, "arrival_rate is oo: give a finite"),
    (lambda: Q(3, sp.I), ValueError, "arrival_rate is I: give a finite real"),
    (lambda: Q(3, 1j), TypeError, "arrival_rate must be a number"),
    (lambda: Q(3, "1/2"), TypeError, "arrival_rate must be a number"),
    (lambda: Q(3, [1, 0]), TypeError, "from_rates"),
    (lambda: Q(3, Decimal("1e999999999")), ValueError, "arrival_rate is out of range"),
    (lambda: Q(3, Decimal("1e-999999999")), ValueError, "arrival_rate is out of range"),
    (lambda: Q(3, x ** (10**9)), ValueError, "arrival_rate has too large a power"),
    (lambda: Q(3, 1, 0), ValueError, "service_rate is 0: give a positive"),
    (lambda: Q(3, 1, [1, 2]), ValueError, "service_rate has 2 values"),
    (lambda: Q(2, 1, [1, 0]), ValueError, r"service_rate\[1\] is 0"),
    (lambda: Q(3, 1, 1, service=dq.Exponential(1)), ValueError, "give only one"),
    (lambda: Q(3, 1, service=2), TypeError, "a plain rate goes in service_rate"),
    (lambda: Q(3, 1, service=y / (y + x)), ValueError, "ambiguous"),
    (lambda: Q(3, 1, service=2 / (1 + x)), ValueError, "no Laplace transform"),
    (lambda: Q(3, 1, service=-x), ValueError, "service is -x, which is no Laplace"),
    (lambda: Q(3, 1, service=(2 / (2 + x)) ** 1.5), ValueError, "by a rounding error"),
    (lambda: Q(3, 1, dq.Deterministic(1)), TypeError, "pass service=Deterministic"),
    (lambda: reed_frost_law(3, 2), ValueError, "p is 2: give a probability"),
    (lambda: Q(3, 1, initial=4), ValueError, "initial is 4"),
    (lambda: Q(3, 1, initial=0), ValueError, "initial is 0"),
    (lambda: dq.Gamma(0, 1), ValueError, "shape of Gamma is 0"),
    (lambda: dq.Deterministic(-1), ValueError, "duration of Deterministic is -1"),
    (lambda: Q.from_rates([]), ValueError, "rates must end in 0"),
    (lambda: Q.from_rates([2, 1]), ValueError, "rates must end in 0"),
    (lambda: Q.from_rates([1, float("nan"), 0]), ValueError, r"rates\[1\] is nan"),
    (lambda: Q.from_rates({2, 1, 0}), TypeError, "rates must be a list"),
    (lambda: Q.from_rates({0: 1, 1: 0}), TypeError, "rates must be a list"),
    (lambda: Q.from_rates(itertools.count()), ValueError, "rates is too long"),
    (lambda: Q(3, 1).joint_pmf([1, 0]), ValueError, r"sizes\[1\] is 0"),
    (lambda: Q(3, 1).joint_pmf(2), TypeError, "sizes must be a list"),
    (lambda: Q(3, x).busy_period_size(), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1, x).busy_period_count(), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1, service=dq.Gamma(x, 1)).simulate(1), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1e300, 1e-300).busy_period_size(), ValueError, "too far for floating point"),
]


@pytest.mark.parametrize(("call", "error", "message"), BAD, ids=[case[2] for case in BAD])
def test_bad_input_names_its_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


ARGUMENTS = [
    (lambda: Q(0, 1), "customers"),
    (lambda: Q(3, "1"), "arrival_rate"),
    (lambda: Q(3, 1, [1, 2]), "service_rate"),
    (lambda: Q(3, 1, service=2), "service"),
    (lambda: Q(3, 1, initial=4), "initial"),
    (lambda: Q.from_rates([2, -1, 0]), "rates[1]"),
    (lambda: Q(3, 1).exact_pmf("fast"), "method"),
    (lambda: Q(201, 1).exact_pmf(), "customers"),
    (lambda: Q(200, 1e-300).exact_pmf(), "arrival_rate"),
    (lambda: Q.from_rates([1e-300] * 199 + [0]).exact_pmf(), "rates"),
    (lambda: Q(300, 1).joint_pmf([201]), "sizes"),
    (lambda: Q(3, x).busy_period_size(), "arrival_rate"),
    (lambda: Q(3, 1, x).busy_period_size(), "service_rate"),
    (lambda: Q(3, 1, service=dq.Gamma(x, 1)).busy_period_size(), "service"),
    (lambda: Q(3, 1).busy_period_size().ppf("half"), "q"),
    (lambda: Q(3, 1).simulate(1, rng=-1), "rng"),
]


@pytest.mark.parametrize(("call", "argument"), ARGUMENTS, ids=[case[1] for case in ARGUMENTS])
def test_an_error_carries_its_argument_through_a_pickle(call, argument):
    with pytest.raises((ValueError, TypeError)) as raised:
        call()
    copy = pickle.loads(pickle.dumps(raised.value))
    assert type(copy) in (ValueError, TypeError)
    assert (copy.argument, copy.args) == (argument, (str(raised.value),))
