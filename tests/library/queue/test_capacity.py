"""The route of each kind of queue, with small limits. test_advice.py has the real limits."""

import re
from fractions import Fraction
from functools import partial

import pytest
import sympy as sp
from scipy import stats

import dyckqueue as dq
from dyckqueue._queue import capacity
from dyckqueue._queue.parameters import validated, validated_rates
from dyckqueue._vetting import limits
from dyckqueue._vetting.errors import USE_FLOATS, USE_SIMULATE

Q = dq.TransitoryQueue
GAMMA, TWO_TIMES, FIVE_TIMES = dq.Gamma(2, 1), dq.Empirical([1, 2, 2]), dq.Empirical(range(1, 6))
SMALL_LIMITS = {
    "MOST_SIZE_LAW_CUSTOMERS": 14,
    "MOST_COUNTED": 12,
    "MOST_GENERAL_CUSTOMERS": 10,
    "MOST_COUNTED_GENERAL": 8,
    "MOST_CERTIFIED_CUSTOMERS": 7,
    "MOST_COUNTED_LISTED": 6,
    "MOST_LISTED_DATA_CUSTOMERS": 5,
    "MOST_TIED_CUSTOMERS": 4,
    "MOST_COUNTED_TIED": 3,
    "MOST_TIMES_BY_CUSTOMERS": 45,
    "MOST_TIMES_BY_LISTED_CUSTOMERS": 15,
    "LARGEST_LOG_SIZE": 13,
    "LARGEST_GENERAL_LOG_SIZE": 11,
}


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    for name, value in SMALL_LIMITS.items():
        monkeypatch.setattr(limits, name, value)


def linear(service, N):
    return Q(N, 0.1, service=service)


def distinct(service, N):
    return Q.from_rates(range(N - 1, -1, -1), service=service)


def tied(service, N):
    return Q.from_rates([1] * (N - 1) + [0], service=service)


# How to make a queue of N customers, its method, and its limits for the first period and for all.
KINDS = {
    "exponential": (partial(linear, None), "LEAP", 14, 12),
    "a rate for each phase": (lambda N: Q(N, 0.1, range(1, N + 1)), "SWEEP", 14, 12),
    "exponential, tied": (partial(tied, None), "SWEEP", 14, 12),
    "gamma": (partial(linear, GAMMA), "SERVICES", 10, 8),
    "gamma, listed": (partial(distinct, GAMMA), "CERTIFIED", 7, 6),
    "gamma, tied": (partial(tied, GAMMA), "CERTIFIED", 4, 3),
    "data": (partial(linear, TWO_TIMES), "SERVICES", 10, 8),
    "data, tied": (partial(tied, TWO_TIMES), "CERTIFIED", 5, 5),
    "much data": (partial(linear, FIVE_TIMES), "SERVICES", 9, 8),
    "much data, listed": (partial(distinct, FIVE_TIMES), "CERTIFIED", 3, 3),
    "SciPy, listed": (partial(distinct, stats.randint(1, 3)), "CERTIFIED", 5, 5),
}
CALLS = {
    "first": Q.busy_period_size,
    "later": partial(Q.busy_period_size, period=2),
    "count": Q.busy_period_count,
    "longest": Q.longest_busy_period,
    "day": lambda queue: queue.joint_logpmf([1]),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_route(kind):
    make, method, first, every = KINDS[kind]
    for N in (3, every, every + 1, first, first + 1):
        queue = make(N)._parameters
        route = capacity.route_for(queue)
        assert route.method.name == method
        assert (route.first_period.most, route.all_periods.most) == (first, every)
        assert route.most_logs == (13 if queue.is_exponential else 11)
        assert (capacity.floating_point_advice(queue) == USE_FLOATS) == (first >= N)
        later = capacity.later_period_advice(queue)
        assert later == (USE_FLOATS if every >= N else USE_SIMULATE)


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("kind", KINDS)
def test_the_limit_that_an_error_states_is_the_real_one(kind, call):
    make, compute = KINDS[kind][0], CALLS[call]
    with pytest.raises(ValueError, match=r"^customers is 20, and .* takes up to") as refused:
        compute(make(20))
    most = int(re.search(r"up to (\d+)", str(refused.value))[1])
    compute(make(most))
    with pytest.raises(ValueError, match=f"takes up to {most}") as refused:
        compute(make(most + 1))
    if USE_FLOATS in refused.value.parts:
        make(most + 1).busy_period_size()
    else:
        assert USE_SIMULATE in str(refused.value)
        make(most + 1).simulate(1, rng=1, period=2 if call == "later" else 1)


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("service", [None, GAMMA, TWO_TIMES], ids=str)
def test_customers_who_never_come_do_not_count(service, call):
    short, long = (Q.from_rates([2, 1, 0, *rest], service=service) for rest in ([], [1] * 20 + [0]))
    expected, found = CALLS[call](short), CALLS[call](long)
    if call != "day":
        expected, found = (law.logpmf(range(30)).tolist() for law in (expected, found))
    assert found == expected


def test_no_kernel_is_needed_if_nobody_arrives():
    for queue in (validated(20, 0, service=GAMMA, initial=2), validated(3, 1, initial=3)):
        route = capacity.route_for(queue)
        assert (route.method.name, route.takes_all_periods) == ("NO_ARRIVALS", True)


def test_rounding_is_advised_only_where_it_is_enough():
    with pytest.raises(ValueError, match=r"9 for 5 distinct times \(round .* at most 4 are"):
        linear(FIVE_TIMES, 10).busy_period_size()
    linear(dq.Empirical(range(1, 5)), 10).busy_period_size()
    with pytest.raises(ValueError, match="9 for 5 distinct times: "):
        linear(FIVE_TIMES, 11).busy_period_size()
    with pytest.raises(ValueError, match="5 for data or a SciPy law with a list of rates: "):
        distinct(dq.Empirical([1, 2, 3]), 6).busy_period_size()


x = sp.Symbol("x", positive=True)


@pytest.mark.parametrize(
    ("rates", "initial", "has_ties"),
    [
        ([0.1, 2, Fraction(1, 10), 0], 1, True),
        ([0.1, 2, Fraction(1, 10), 0], 2, False),
        ([3, 0.1, 0.1, 0], 2, True),
        ([1 / 3, Fraction(1, 3), 0], 1, False),
        ([(x + 1) ** 2, 1, x**2 + 2 * x + 1, 0], 1, True),
        ([x, 1, 0], 1, False),
        ([2, 0, 0], 1, False),
        ([2, 0, 2, 0], 1, False),
    ],
)
def test_ties_are_exact_and_within_reach(rates, initial, has_ties):
    assert validated_rates(rates, initial=initial).has_ties == has_ties


@pytest.mark.parametrize("kind", KINDS)
def test_the_limit_laws_are_advised_for_the_first_period_under_linear_rates(kind):
    queue, applies = KINDS[kind][0](20), kind in ("exponential", "gamma", "data", "much data")
    with pytest.raises(ValueError, match="sample it with simulate") as first:
        queue.busy_period_size()
    with pytest.raises(ValueError, match=r"sample it with simulate$"):
        queue.busy_period_size(period=2)
    assert ('the page "Limit laws"' in str(first.value)) == applies


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({}, ["limit_cdf"]),
        ({"service": dq.Gamma(2, 2)}, ["limit_cdf"]),
        ({"service": dq.Deterministic(1)}, ["limit_cdf"]),
        ({"service": dq.Empirical([1, 2])}, []),
        ({"initial": 2}, []),
    ],
)
def test_only_a_limit_law_that_takes_the_queue_is_named(options, named):
    with pytest.raises(ValueError, match="Limit laws") as refused:
        dq.TransitoryQueue(10**7, 0.5e-7, **options).busy_period_size()
    laws = ("limit_cdf", "normal_limit", "critical_density")
    assert [name for name in laws if name in str(refused.value)] == named
