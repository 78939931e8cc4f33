import re
from datetime import UTC, datetime, time, timedelta, timezone
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dyckqueue as dq

OPENING = datetime(2026, 3, 2, 9)


def by_the_clock(arrivals, services):
    """Step through integer times, and keep the work that is left."""
    sizes, work, is_busy = [], 0, False
    for now in range(max(arrivals, default=-1) + 1):
        coming = [length for at, length in zip(arrivals, services, strict=True) if at == now]
        if coming and not is_busy:
            sizes.append(0)
        if coming:
            sizes[-1] += len(coming)
        work += sum(coming)
        is_busy, work = work > 0, max(work - 1, 0)
    return sizes


def minutes(ticks):
    return [timedelta(minutes=tick) for tick in ticks]


def stamps(ticks):
    return [OPENING + duration for duration in minutes(ticks)]


def both(convert):
    return convert, convert


SPELLINGS = {
    "integers": both(list),
    "generators": both(iter),
    "small integers": both(lambda x: np.array(x, dtype=np.int8)),
    "nanoseconds since 1970": (lambda x: np.array(x, dtype=np.int64) + 1_770 * 10**15, list),
    "tenths": both(lambda x: [tick / 10 for tick in x]),
    "seconds as minutes": both(lambda x: np.array(x) / 60),
    "tiny": both(lambda x: np.array(x) * 1e-21),
    "float32": both(lambda x: pd.Series(np.array(x) / 60, dtype="float32")),
    "nullable": both(lambda x: pd.Series(np.array(x) / 10, dtype="Float64")),
    "fractions": both(lambda x: [Fraction(tick, 3) for tick in x]),
    "decimals": both(lambda x: [Decimal(tick) / 10 for tick in x]),
    "negative": (lambda x: np.array(x) / 10 - 3, lambda x: np.array(x) / 10),
    "since opening": (lambda x: (540 + np.array(x) / 10) - 540, lambda x: np.array(x) / 10),
    "Unix time": (lambda x: 1.77e9 + np.array(x) / 1000, lambda x: np.array(x) / 1000),
    "datetime": (stamps, minutes),
    "time of day": (lambda x: [stamp.time() for stamp in stamps(x)], minutes),
    "durations": both(minutes),
    "two units": (
        lambda x: np.array(stamps(x), dtype="datetime64[ns]"),
        lambda x: np.array(x, dtype="timedelta64[m]"),
    ),
    "pandas": (
        lambda x: pd.Series(pd.DatetimeIndex(stamps(x), tz="Europe/Rome")),
        lambda x: pd.Series(pd.to_timedelta(x, unit="min")),
    ),
    "pandas values": (lambda x: list(map(pd.Timestamp, stamps(x))), lambda x: pd.Index(minutes(x))),
}


@given(st.lists(st.tuples(st.integers(0, 60), st.integers(0, 9)), max_size=15))
def test_every_spelling_of_a_rounded_log_gives_its_busy_periods(rows):
    arrivals, services = [row[0] for row in rows], [row[1] for row in rows]
    expected = by_the_clock(arrivals, services)
    for name, (as_times, as_durations) in SPELLINGS.items():
        assert dq.busy_periods(as_times(arrivals), as_durations(services)) == expected, name


def test_rounding_errors_do_not_add_up_in_a_long_busy_period():
    count = 50_000
    assert dq.busy_periods(np.arange(count) / 10, [0.1] * count) == [count]
    assert dq.busy_periods([0] * count + [count / 10], [0.1] * (count + 1)) == [count + 1]


@pytest.mark.parametrize(
    ("arrivals", "services"),
    [
        ([0, 1 + 1e-9], [1.0, 1.0]),
        ([1.77e9, 1.77e9 + 60.00001], [60.0, 1.0]),
        ([0, 10**18 + 1], [10**18, 1]),
        ([pd.Timestamp(0), pd.Timestamp(3600 * 10**9 + 1)], [timedelta(hours=1)] * 2),
    ],
)
def test_a_short_gap_is_a_pause(arrivals, services):
    assert dq.busy_periods(arrivals, services) == [1, 1]


def test_time_zones_are_converted():
    arrivals = [OPENING.replace(tzinfo=UTC), OPENING.replace(tzinfo=timezone(timedelta(hours=1)))]
    assert dq.busy_periods(arrivals, minutes([1, 59])) == [1, 1]
    assert dq.busy_periods(arrivals, minutes([1, 60])) == [2]


def test_the_callers_decimal_precision_has_no_effect():
    with localcontext(prec=2):
        assert dq.busy_periods([0, 1001], [1001, 1]) == [2]


@pytest.mark.parametrize(
    ("arrivals", "lengths"),
    [
        ([time(23, 55), time(0, 2)], [10, 1]),
        ([time(0, 5), time(23, 55)], [1, 10]),
        ([time(23, 50), time(23, 51), time(0, 2)], [8, 8, 1]),
    ],
)
def test_work_that_runs_past_midnight_into_an_arrival_gives_a_warning(arrivals, lengths):
    with pytest.warns(UserWarning, match="past midnight.*with their dates") as caught:
        dq.busy_periods(arrivals, minutes(lengths))
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_other_long_days_give_no_warning():
    assert dq.busy_periods([time(23, 55), time(0, 6)], minutes([10, 1])) == [1, 1]
    assert dq.busy_periods(stamps([0, 1435]), minutes([1, 10])) == [1, 1]


@pytest.mark.parametrize("services", [[80 / 60, 1], [1.33, 1], [time(0, 1, 20), time(0, 1)]])
def test_the_conversion_that_an_error_recommends_keeps_a_tie(services):
    arrivals, column = [OPENING, OPENING + timedelta(seconds=80)], pd.Series(services)
    with pytest.raises(TypeError) as error:
        dq.busy_periods(arrivals, column)
    conversion = re.search(r"pandas\.to_timedelta.*\)", str(error.value))[0]
    assert dq.busy_periods(arrivals, eval(conversion, {"pandas": pd, "column": column})) == [2]


def test_subtracting_a_large_origin_loses_a_tie_as_the_docstring_says():
    arrivals = np.array([1700000000.0, 1700000000.4])
    assert dq.busy_periods(arrivals, [0.4, 1]) == [2]
    assert dq.busy_periods(arrivals - 1700000000, [0.4, 1]) == [1, 1]


LABELLED = pd.Series([1.0, np.nan], index=["Ann", "Bo"])


@pytest.mark.parametrize(
    ("arrivals", "services", "error", "message"),
    [
        ([0, np.nan], [1, 1], ValueError, "arrivals has no value in row 1"),
        ([0, 1], [None, 1], ValueError, "services has no value in row 0"),
        ([0, 1], LABELLED, ValueError, "no value in row 1 .* label Bo"),
        ([0, 1], pd.Series([1, None], dtype="Int64"), ValueError, "no value in row 1"),
        (np.ma.array([0, 1], mask=[0, 1]), [1, 1], ValueError, "no value in row 1"),
        (pd.Series([OPENING, None]), minutes([1, 1]), ValueError, "no value in row 1"),
        ([pd.NaT, OPENING], minutes([1, 1]), ValueError, "no value in row 0"),
        ([np.nan, OPENING], minutes([1, 1]), ValueError, "no value in row 0"),
        (stamps([0]), [np.timedelta64("NaT", "s")], ValueError, "no value in row 0"),
        ([0, np.inf], [1, 1], ValueError, "arrivals is infinite in row 1"),
        ([5, 0], [1, -1], ValueError, "services is negative in row 1"),
        (stamps([0]), minutes([-1]), ValueError, "services is negative in row 0"),
        ([0, 1], [1], ValueError, "1 rows, but arrivals has 2"),
        (pd.Series([0, 1]), pd.Series([1, 2])[::-1], ValueError, "a different index"),
        (stamps([0]), [1], TypeError, "a number where arrivals has a timestamp"),
        ([0], minutes([1]), TypeError, "a duration where arrivals has a number"),
        (stamps([0]), stamps([1]), TypeError, "a timestamp where arrivals has a timestamp"),
        ([OPENING, 5], minutes([1, 1]), TypeError, "a number in row 1 .* but a timestamp"),
        ([OPENING, OPENING.replace(tzinfo=UTC)], minutes([1, 1]), TypeError, "time zone in row 1"),
        ([time(9, tzinfo=UTC)], minutes([1]), TypeError, "in row 0"),
        (stamps([0]), np.array([1], dtype="timedelta64[M]"), TypeError, "no fixed length"),
        (["09:00"], minutes([1]), TypeError, "'09:00' in row 0"),
        ([0], [True], TypeError, "True in row 0"),
        ([0], np.array([True]), TypeError, "in row 0"),
        ([[0, 1]], [1], TypeError, "in row 0"),
        (pd.DataFrame({"time": [0]}), [1], TypeError, r"one column.*its shape is \(1, 1\)"),
        ({0, 1}, [1, 1], TypeError, "one column.*its type is set"),
        ({"time": [0]}, [1], TypeError, "one column.*its type is dict"),
        ([0], 1, TypeError, "services must be one column"),
    ],
)
def test_a_log_that_cannot_be_read(arrivals, services, error, message):
    with pytest.raises(error, match=message):
        dq.busy_periods(arrivals, services)
