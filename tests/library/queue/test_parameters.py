import pytest

from dyckqueue._queue.parameters import validated, validated_rates


def test_each_phase_has_its_own_service_rate():
    queue = validated(3, 1, [4, 5, 6])
    assert [queue.service_rate(j) for j in (1, 2, 3)] == [4, 5, 6]


def test_all_customers_may_be_present_at_the_start():
    assert validated(3, 1, initial=3).initial == 3


def test_nobody_comes_at_the_rate_zero():
    assert validated(5, 0, initial=2).without_absent().customers == 2


def test_the_queue_that_is_left_starts_with_one_customer():
    queue = validated_rates([9, 7, 3, 1, 0], [1, 2, 3, 4, 5], initial=2)
    assert queue.after(0) == queue
    assert queue.after(2) == validated_rates([3, 1, 0], [3, 4, 5])
    assert validated(5, 2).after(1) == validated(4, 2)


@pytest.mark.parametrize(
    ("rates", "initial", "tied"),
    [
        ([2, 1, 1, 0], 1, True),
        ([1, 1, 2, 0], 1, True),
        ([1, 1, 2, 0], 2, False),
        ([2, 0, 1, 1, 0], 1, False),
    ],
)
def test_only_ties_within_reach_count(rates, initial, tied):
    assert validated_rates(rates, initial=initial).has_ties == tied
