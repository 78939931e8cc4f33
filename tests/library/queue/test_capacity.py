"""The limit that applies to each kind of queue. tests/library/test_advice.py follows the advice."""

import pytest

import dyckqueue as dq
from dyckqueue._queue import capacity
from dyckqueue._queue.parameters import validated, validated_rates
from dyckqueue._vetting.errors import USE_FLOATS, USE_SIMULATE

GAMMA = dq.Gamma(2, 1)


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(capacity, "MOST_TIED_CUSTOMERS", 4)
    monkeypatch.setattr(capacity, "MOST_CERTIFIED_CUSTOMERS", 6)
    monkeypatch.setattr(capacity, "MOST_GENERAL_CUSTOMERS", 10)
    monkeypatch.setattr(capacity, "MOST_TIMES_BY_CUSTOMERS", 30)
    monkeypatch.setattr(capacity, "MOST_COUNTED", 12)
    monkeypatch.setattr(capacity, "MOST_COUNTED_GENERAL", 8)
    monkeypatch.setattr(capacity, "MOST_COUNTED_LISTED", 5)
    monkeypatch.setattr(capacity, "MOST_COUNTED_TIED", 3)


@pytest.mark.parametrize(("customers", "fits"), [(3, True), (4, True), (5, False), (6, False)])
def test_tied_rates_lower_the_limit(customers, fits):
    tied = validated_rates([1] * (customers - 1) + [0], service=GAMMA)
    distinct = validated_rates(range(customers - 1, -1, -1), service=GAMMA)
    assert capacity.floating_point_advice(tied) == (USE_FLOATS if fits else USE_SIMULATE)
    assert capacity.floating_point_advice(distinct) == USE_FLOATS


@pytest.mark.parametrize("customers", [4, 7])
def test_ties_are_not_looked_for_where_they_decide_nothing(customers):
    queue = validated_rates([1] * (customers - 1) + [0], service=GAMMA)
    assert capacity.size_law_limit(queue) == (6, " under general service with a list of rates")


@pytest.mark.parametrize(
    ("times", "most", "case"),
    [([1, 2], 10, "general"), ([1, 2, 3, 3], 10, "general"), ([1, 2, 3, 4], 7, "4 distinct")],
)
def test_many_observed_times_lower_the_limit(times, most, case):
    limit, words = capacity.size_law_limit(validated(3, 1, service=dq.Empirical(times)))
    assert limit == most
    assert case in words


@pytest.mark.parametrize(
    ("queue", "most", "advice"),
    [
        (validated(12, 1), 12, USE_FLOATS),
        (validated(13, 1), 12, USE_SIMULATE),
        (validated(13, 0), 12, USE_FLOATS),
        (validated(9, 1, service=GAMMA), 8, USE_SIMULATE),
        (validated(8, 1, service=dq.Empirical([1, 2, 3, 4])), 7, USE_SIMULATE),
        (validated_rates([4, 3, 2, 1, 0], service=GAMMA), 5, USE_FLOATS),
        (validated_rates([1, 1, 0], service=GAMMA), 5, USE_FLOATS),
        (validated_rates([1, 1, 1, 0], service=GAMMA), 3, USE_SIMULATE),
        (validated_rates([1, 1, 1, 1, 0], service=GAMMA), 3, USE_SIMULATE),
        (validated_rates([1, 1, 1, 1, 1, 0], service=GAMMA), 4, USE_SIMULATE),
    ],
)
def test_the_limit_for_all_busy_periods(queue, most, advice):
    assert capacity.count_limit(queue)[0] == most
    assert capacity.later_period_advice(queue) == advice
