import itertools
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from scipy import stats

import dyckqueue as dq
from dyckqueue import model
from dyckqueue._vetting.values import abridged, as_list, exact, is_collection, rate_list, widened
from dyckqueue.beyond.epidemics import reed_frost_law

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
        np.array([0.3]),
        np.array([0.3], np.float32),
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


def test_the_array_of_an_optimiser_is_one_number():
    one = np.array([2.0])
    assert Q(3, one, one) == Q(3, 2, 2)
    assert dq.Gamma(one, one) == dq.Gamma(2, 2)
    queue = Q(3, 1, service=stats.gamma(one))
    one[0] = 5
    assert queue.busy_period_size().pmf(1) == pytest.approx(1 / 9)


def test_an_array_of_no_dimensions_is_not_a_collection():
    assert not is_collection(np.array(2.0))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1e-300, 1e300, 0.0, 0], (1e-300, 1e300, 0.0, 0)),
        (np.array([0.3]), (0.3,)),
        (np.array([0.3], np.float32), (0.3,)),
        (np.array([0.3], np.float16), (sp.Rational(3, 10),)),
        (np.array([Fraction(1, 3)]), (sp.Rational(1, 3),)),
    ],
)
def test_a_list_keeps_plain_numbers_plain_and_others_exact(values, expected):
    found = rate_list(values, "rates", allow_zero=True)
    assert [(type(x), x) for x in found] == [(type(x), x) for x in expected]


def test_values_just_within_the_limits():
    nines = 10**1000 - 1
    assert exact(Fraction(nines, nines - 1), "rate").p == nines
    assert exact(Decimal("9." + "9" * 999), "rate").p == nines
    assert exact(x * sp.Float("5e-1000"), "rate") == 5 * x / 10**1000
    assert exact(x**1000, "rate") == x**1000
    assert as_list(range(3), "rates", most=3) == [0, 1, 2]


def test_only_a_long_list_is_abridged():
    assert abridged(tuple(range(8))) == "[0, 1, 2, 3, 4, 5, 6, 7]"
    assert abridged(tuple(range(9))) == "[0, 1, 2, 3, ..., 7, 8]"


def test_masked_entries_are_no_rates_and_no_times():
    for read in (Q.from_rates, dq.Empirical, lambda rates: Q(3, 1, rates)):
        with pytest.raises(ValueError, match="has masked entries"):
            read(np.ma.array([2.0, 1.0, 0.0], mask=[False, True, False]))
    assert Q.from_rates(np.ma.array([2, 1, 0], mask=False)) == Q(3, 1)


BAD = [
    (lambda: Q(0, 1), ValueError, "customers is 0: give an integer"),
    (lambda: Q(2.5, 1), ValueError, "customers is 2.5: give an integer"),
    (lambda: Q(x, 1), ValueError, "customers is x"),
    (lambda: Q(True, 1), TypeError, "customers must be an integer"),
    (lambda: Q("3", 1), TypeError, "customers must be an integer"),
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
    (lambda: Q(1, 1, [1, 2]), ValueError, "one for each of the 1 phases"),
    (lambda: Q(3, Fraction(10**1000, 10**1000 - 1)), ValueError, "at most 1,000 digits"),
    (lambda: Q.from_rates([1e-305, 0]), ValueError, "out of range: give 0, or a number between"),
    (lambda: Q(3, 1e-305), ValueError, "out of range: give 0, or a number between"),
    (lambda: model.weights([1e-305, 0]), ValueError, "out of range: give 0, or a number between"),
    (lambda: Q(2, 1, [1e-305, 1]), ValueError, "out of range: give a number between"),
    (lambda: Q.from_rates([1e301, 0]), ValueError, r"rates\[0\] is out of range"),
    (lambda: model.sequence([1, np.nan]), ValueError, "value 2 is nan"),
    (lambda: model.weights([1, -1]), ValueError, "rate 2 is -1"),
    (lambda: model.weights([1, 0], [1, 1, 1]), ValueError, "has 3 values: give one, or 2"),
    (lambda: dq.Empirical([1], [1, 1]), ValueError, "weights has 2 values"),
    (lambda: Q(3, 1, service=stats.randint(0, 1)), ValueError, "which is always 0"),
    (lambda: Q(2, 1, [1, 0]), ValueError, r"service_rate\[1\] is 0"),
    (lambda: Q(3, 1, 1, service=dq.Exponential(1)), ValueError, "give only one"),
    (lambda: Q(3, 1, service=2), TypeError, "for a plain rate, use service_rate"),
    (lambda: Q(3, 1, service=y / (y + x)), ValueError, "ambiguous"),
    (lambda: Q(3, 1, service=2 / (1 + x)), ValueError, "not the Laplace transform"),
    (lambda: Q(3, 1, service=-x), ValueError, "service is -x, which is not the Laplace"),
    (lambda: Q(3, 1, service=0.333 / (x + 1 / 3)), ValueError, "write its constants exactly"),
    (lambda: dq.Empirical([]), ValueError, "times is empty"),
    (lambda: dq.Empirical([1, -2]), ValueError, r"times\[1\] is -2"),
    (lambda: dq.Empirical(np.array([1, np.nan])), ValueError, r"times\[1\] is nan"),
    (lambda: dq.Empirical([0, 1], [1, 0]), ValueError, "times are all 0"),
    (lambda: dq.Empirical([1, 2], [0, 0]), ValueError, "weights are all 0"),
    (lambda: dq.Empirical([1, 2], [1]), ValueError, "weights has 1 values"),
    (lambda: dq.Empirical([1, 2], [1, -1]), ValueError, r"weights\[1\] is -1"),
    (lambda: dq.Empirical({1: 5, 2: 3}), TypeError, "times is a dict"),
    (lambda: dq.Empirical(np.array([1, 2], "m8[ns]")), TypeError, "unit is ambiguous"),
    (lambda: dq.Empirical(np.ones((2, 2))), TypeError, "times is a table"),
    (lambda: Q(3, np.timedelta64(1, "ns")), TypeError, "arrival_rate holds dates or durations"),
    (lambda: Q(3, np.array([1.0, 2.0])), TypeError, "must be one number"),
    (lambda: Q(3, 1, service=stats.norm(9)), ValueError, "no negative times"),
    (lambda: Q(3, 1, service=stats.poisson(2, loc=-1)), ValueError, "go down to -1"),
    (lambda: Q(3, 1, service=stats.lognorm), TypeError, r"as in lognorm\(s\)"),
    (lambda: Q(3, 1, service=stats.lognorm(-1)), ValueError, "SciPy does not allow"),
    (lambda: Q(3, 1, service=stats.lognorm([1, 2])), ValueError, "an array of laws"),
    (lambda: Q(3, 1, service=stats.dirichlet([1, 2])), TypeError, "law of one variable"),
    (lambda: Q(3, 1, stats.expon()), TypeError, "pass a SciPy law as service="),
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
    (lambda: Q(3, 1).joint_pmf([1, 0, 1]), ValueError, r"sizes\[1\] is 0"),
    (lambda: Q(3, 1).joint_pmf(2), TypeError, "sizes must be a list"),
    (lambda: Q(3, x).busy_period_size(), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1, x).busy_period_count(), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1, service=dq.Gamma(x, 1)).simulate(1), TypeError, "symbol x: give numbers"),
    (lambda: Q(3, 1e300, 1e-300).busy_period_size(), ValueError, "too extreme for floating point"),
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
    (lambda: model.busy_periods((2, 0)), "u"),
    (lambda: model.lower_excursion((1, 1)), "u"),
    (lambda: model.feasible_weight((0, 1, 2), [1, 1, 1]), "u"),
    (lambda: model.jumps((2, 1), [1, 1]), "state"),
    (lambda: model.law_by_paths([1] * 13), "rho"),
    (lambda: model.entries_by_paths(13, []), "n"),
]


@pytest.mark.parametrize(("call", "argument"), ARGUMENTS, ids=[case[1] for case in ARGUMENTS])
def test_an_error_carries_its_argument_through_a_pickle(call, argument):
    with pytest.raises((ValueError, TypeError)) as raised:
        call()
    copy = pickle.loads(pickle.dumps(raised.value))
    assert type(copy) in (ValueError, TypeError)
    assert (copy.argument, copy.args) == (argument, (str(raised.value),))


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int32, np.uint64])
def test_numpys_integers_become_pythons(kind):
    x = kind(100)
    assert repr([*map(widened, (x, np.array(x), [x, 0.5], (1, x), {x: 1}, {1: x}))]) == repr(
        [100, 100, [100, 0.5], (1, 100), {100: 1}, {1: 100}]
    )
    assert (widened(np.array([[x]])) ** 10).tolist() == [[100**10]]


@pytest.mark.parametrize(
    "value", [np.arange(3), np.ones(2), {1: np.float64(2)}, [1, sp.Integer(2)], sp.Symbol("n")]
)
def test_other_values_are_not_widened(value):
    assert widened(value) is value
