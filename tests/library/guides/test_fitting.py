"""The functions of docs/guides/fitting.md, taken from the page and run on other logs."""

import ast
import io
from functools import cache
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from tests.places import ROOT
from tests.released.test_cells import CELL

import dyckqueue as dq

SERVICE = stats.lognorm(0.5, scale=1.5)
LEVEL = 0.05 / 3
EXACT_AND_ROUNDED = pytest.mark.parametrize("step", [0, 1], ids=["exact", "to the minute"])


@pytest.fixture(scope="module")
def guide():
    """The page's imports, constants and functions, without the code that calls them."""
    text = (ROOT / "docs/guides/fitting.md").read_text(encoding="utf-8")
    tree = ast.parse("\n".join(CELL.findall(text)))
    tree.body = [
        node
        for node in tree.body
        if isinstance(node, ast.Import | ast.FunctionDef)
        or (isinstance(node, ast.ImportFrom) and node.module != "quoting")
        or (isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).isupper())
    ]
    names = {}
    exec(compile(tree, "fitting.md", "exec"), names)
    return SimpleNamespace(**names)


def simulate(arrival_law, days, rng, customers=30):
    """Return arrival times and service times, with a row for each day."""
    shape = days, customers
    return np.sort(arrival_law.rvs(shape, random_state=rng)), SERVICE.rvs(shape, random_state=rng)


def sizes_of(arrivals, services):
    """Return each day's sizes. A period starts where the server's total idle time grows."""
    idle = np.maximum.accumulate(arrivals - (services.cumsum(axis=1) - services), axis=1)
    starts = np.diff(idle, prepend=-np.inf, append=np.inf) > 0
    return [np.diff(np.flatnonzero(day)).tolist() for day in starts]


def quick_busy_periods(arrivals, services):
    """Stand in for the library's function, whose exact arithmetic is too slow for 600 logs."""
    sizes, end = [], -np.inf
    for arrival, service in sorted(zip(arrivals.tolist(), services.tolist(), strict=True)):
        if arrival > end:
            sizes.append(0)
            end = arrival
        sizes[-1] += 1
        end += service
    return sizes


def assert_covers(answers, truth, share):
    """The estimates are centred on the truth, and their intervals cover it without being wide."""
    estimate, low, high = np.transpose(answers)
    assert np.mean((low < truth) & (truth < high)) >= share
    assert abs(estimate.mean() - truth) < 3 * stats.sem(estimate)
    assert np.mean(high - low) < 5.5 * estimate.std()


def arrivals_of(kind, days, rng):
    """Return the sorted arrival times of 30 patients, with a row for each day."""
    times = rng.exponential(60, (days, 30))
    if kind == "groups":
        times[:, :4] = times[:, 4:8]
    elif kind == "unequal days":
        times *= rng.lognormal(0, 0.3, (days, 1))
    elif kind == "peak":
        times = rng.gamma(7, 10, (days, 30))
    elif kind == "clinic":  # busier Mondays, four pairs, and people at the door
        times[::5] *= 0.6
        times[:, :4] = times[:, 4:8]
        times -= 3
    return np.sort(times)


@cache
def true_probability(kind):
    rng = np.random.default_rng(0)
    arrivals = arrivals_of(kind, 20_000, rng).clip(min=0)
    services = SERVICE.rvs(arrivals.shape, random_state=rng)
    return np.mean([max(day) > 10 for day in sizes_of(arrivals, services)])


def as_log(arrivals, services, step=0):
    """Return a table like that of read_log, with arrivals cut and visits rounded to the step."""
    if step:
        arrivals, services = step * np.floor(arrivals / step), step * np.round(services / step)
    dates = np.indices(arrivals.shape)[0]
    columns = {"date": dates, "arrival": arrivals, "service": services}
    return pd.DataFrame({name: column.ravel() for name, column in columns.items()})


def logs_of(guide, kind, step, count, rng):
    """Yield logs of 20 days, as the page prepares them."""
    for _ in range(count):
        arrivals = arrivals_of(kind, 20, rng)
        log = as_log(arrivals, SERVICE.rvs(arrivals.shape, random_state=rng), step)
        yield guide.split_into_days(guide.prepare(log, rng))


def read(guide, *rows):
    return guide.read_log(io.StringIO("\n".join(["arrived,minutes", *rows])))


def as_days(arrivals, services):
    return list(zip(arrivals, services, strict=True))


@pytest.mark.parametrize("unit", [1, 60, 1 / 1440], ids=["minutes", "seconds", "days"])
@pytest.mark.parametrize(("rate", "days"), [(1e-5, 100_000), (0.002, 1000), (0.05, 100), (1, 9000)])
def test_both_recipes_recover_a_rate(guide, rate, days, unit):
    rng = np.random.default_rng(0)
    arrivals, services = simulate(stats.expon(scale=1 / rate), days, rng, customers=8)
    records = [(8, sizes) for sizes in sizes_of(arrivals, services)]
    sample = SERVICE.ppf(np.arange(0.5, 100) / 100)
    from_times = guide.fitted_rates(as_days(arrivals * unit, services * unit)) * unit
    from_sizes = guide.rate_from_sizes(records, sample * unit) * unit
    for estimate, low, high in (from_times, from_sizes):
        assert low < estimate < high < 2 * low
        assert abs(estimate - rate) < high - low


@pytest.mark.parametrize("sizes", [[1] * 8, [8]])
def test_sizes_that_fit_any_extreme_rate_give_an_error(guide, sizes):
    with pytest.raises(ValueError, match="do not determine"):
        guide.rate_from_sizes([(8, sizes)] * 20, [1, 2])


@EXACT_AND_ROUNDED
def test_the_models_interval_covers_the_truth_about_95_times_in_100(guide, step):
    logs = logs_of(guide, "true", step, 60, np.random.default_rng(1))
    assert_covers([guide.by_the_model([days]) for days in logs], true_probability("true"), 0.88)


def test_the_model_averages_over_the_days_of_all_sets(guide):
    rng = np.random.default_rng(1)
    early = as_days(*simulate(stats.expon(scale=30), 400, rng, customers=20))
    late = as_days(*simulate(stats.expon(scale=70), 1600, rng))
    observed = np.mean([max(sizes_of(a[None], s[None])[0]) > 10 for a, s in early + late])
    sets = [[(arrival, service.round(1)) for arrival, service in days] for days in (early, late)]
    assert guide.by_the_model(sets)[0] == pytest.approx(observed, abs=0.02)
    assert guide.by_the_model(sets, 10) == pytest.approx([0, 0, 0])


def test_the_interval_from_sizes_covers_the_rate_about_95_times_in_100(guide):
    rng, sample = np.random.default_rng(1), SERVICE.ppf(np.arange(0.5, 20) / 20)
    logs = (simulate(stats.expon(scale=10), 30, rng, customers=5) for _ in range(80))
    records = ([(5, sizes) for sizes in sizes_of(*log)] for log in logs)
    intervals = [guide.rate_from_sizes(record, sample) for record in records]
    assert 71 <= sum(low < 0.1 < high for _, low, high in intervals) < 80


def test_sizes_from_rounded_times_overstate_the_rate_unless_they_are_spread(guide):
    rng = np.random.default_rng(1)
    log = as_log(*simulate(stats.expon(scale=10), 2000, rng, customers=5), step=1)
    for table, is_too_high in [(log, True), (guide.prepare(log, rng), False)]:
        records = [(5, dq.busy_periods(*day)) for day in guide.split_into_days(table)]
        _, low, high = guide.rate_from_sizes(records, log["service"])
        assert high > 0.1
        assert (low > 0.1) == is_too_high


@EXACT_AND_ROUNDED
@pytest.mark.parametrize("kind", ["true", "groups", "unequal days", "peak", "clinic"])
def test_resampling_covers_the_truth_in_four_logs_out_of_five(guide, kind, step, monkeypatch):
    rng = np.random.default_rng(2)
    first, *others = logs_of(guide, kind, step, 61, rng)
    expected = guide.by_resampling(first, np.random.default_rng(0))
    monkeypatch.setattr(dq, "busy_periods", quick_busy_periods)
    assert guide.by_resampling(first, np.random.default_rng(0)) == expected
    assert_covers([guide.by_resampling(days, rng) for days in others], true_probability(kind), 0.8)


@EXACT_AND_ROUNDED
def test_about_one_true_log_in_twenty_is_rejected(guide, step):
    logs = logs_of(guide, "true", step, 60, np.random.default_rng(3))
    p_values = pd.DataFrame(map(guide.arrival_p_values, logs))
    assert (p_values < LEVEL).any(axis=1).sum() <= 7  # 3 are expected
    for test in ["shape", "independence", "one rate"]:
        assert stats.kstest(p_values[test], "uniform").pvalue > 0.01 / 6, test  # six in all


@EXACT_AND_ROUNDED
@pytest.mark.parametrize(
    ("kind", "test"), [("peak", "shape"), ("groups", "independence"), ("unequal days", "one rate")]
)
def test_each_test_finds_its_departure(guide, kind, test, step):
    logs = logs_of(guide, kind, step, 5, np.random.default_rng(4))
    assert sum(guide.arrival_p_values(days)[test] < LEVEL for days in logs) >= 3


def test_early_arrivals_cut_to_the_minute_pass_the_tests(guide):
    rng = np.random.default_rng(5)
    logs = (as_log(*simulate(stats.expon(scale=20), 20, rng), step=1) for _ in range(10))
    tests = [guide.arrival_p_values(guide.split_into_days(guide.prepare(x, rng))) for x in logs]
    assert sum(min(p_values.values()) < LEVEL for p_values in tests) <= 2


def test_those_who_wait_at_the_door_arrive_at_opening(guide):
    log = read(guide, *(f"2026-03-02 {time},2" for time in ["07:45", "07:51", "07:56", "08:01"]))
    (day,) = guide.split_into_days(guide.prepare(log, np.random.default_rng(0)))
    assert dq.busy_periods(*day) == [4]


def test_one_patient_a_second_early_does_not_upset_the_tests(guide):
    rng = np.random.default_rng(6)
    log = as_log(*simulate(stats.expon(scale=60), 20, rng))
    log.loc[0, "arrival"] = -1 / 60
    days = guide.split_into_days(guide.prepare(log, rng))
    assert min(guide.arrival_p_values(days).values()) > LEVEL


@pytest.mark.parametrize(
    "times",
    [
        ["2026-03-29 08:10", "2026-10-25 08:10"],
        ["2026-03-29 08:10:00+02:00", "2026-10-25 08:10:00+01:00"],
        ["2026-03-29T06:10:00Z", "2026-10-25T07:10:00Z"],
        ["2026-03-28T23:10:00-07:00", " 2026-10-25 08:10"],
    ],
)
def test_a_change_of_the_clocks_does_not_move_the_opening(guide, times):
    log = read(guide, *(f"{time},2" for time in times))
    assert log["arrival"].tolist() == [10, 10]
    assert log["date"].astype(str).tolist() == ["2026-03-29", "2026-10-25"]


@pytest.mark.parametrize("make_date", [lambda x: x.dt.date, lambda x: x.dt.normalize()])
def test_a_table_saved_by_pandas_is_read_whatever_its_date_column(guide, make_date):
    arrived = pd.Series(pd.DatetimeIndex(["2026-03-29 08:10", "2026-03-28 09:00"], tz=guide.ZONE))
    table = pd.DataFrame({"date": make_date(arrived), "arrived": arrived, "minutes": [2, 3]})
    log = guide.read_log(io.StringIO(table.to_csv()))
    for dates in (log["date"], table["date"]):
        days = guide.split_into_days(log.assign(date=dates))
        assert np.array(days).tolist() == [[[60], [3]], [[10], [2]]]


@pytest.mark.parametrize("separator", [", ", ";", "\t"])
def test_another_separator_a_capital_and_an_empty_row_change_nothing(guide, separator):
    lines = [("Arrived", "Minutes "), ("2026-03-02 08:10", "2.5"), ("", "")]
    text = "\n".join(separator.join(line).strip(" ") for line in lines)
    assert guide.read_log(io.StringIO(text)).equals(read(guide, "2026-03-02 08:10,2.5"))


def test_a_file_from_a_spreadsheet_is_read(guide, tmp_path):
    file = tmp_path / "clinic.csv"
    file.write_bytes("arrived;minutes\r\n2026-03-02 8:10;2,5\r\n".encode("utf-8-sig"))
    assert guide.read_log(file).equals(read(guide, "2026-03-02 08:10,2.5"))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("02/03/2026 08:10,2", "02/03/2026"),
        ("2026-03-02 08:10 GMT+1,2", "GMT"),  # a lenient parser takes this for the offset -01:00
        ("2026-03-02 08:10,", "fill in or remove"),
        (",2", "fill in or remove"),
        ("2026-03-02 08:10,0:02", "0:02"),
    ],
)
def test_an_ambiguous_or_incomplete_row_is_refused(guide, row, message):
    with pytest.raises(ValueError, match=message):
        read(guide, "2026-03-02 08:05,1", row)


@pytest.mark.parametrize("columns", [["arrival"], ["service"], ["arrival", "service"]])
def test_a_log_that_is_too_coarse_for_its_visits_is_refused(guide, columns):
    rng = np.random.default_rng(7)
    times = simulate(stats.expon(scale=60), 20, rng)
    log = as_log(*times)
    log.loc[5:, columns] = as_log(*times, step=5)[columns]  # a few exact rows must not hide it
    with pytest.raises(ValueError, match="5-minute steps are too coarse"):
        guide.prepare(log, rng)


def test_the_same_step_is_fine_for_longer_visits(guide):
    rng = np.random.default_rng(7)
    arrivals, services = simulate(stats.expon(scale=60), 20, rng)
    log = as_log(5 * arrivals, 5 * services, step=5)
    spread = guide.prepare(log, rng)["arrival"] - log["arrival"]
    assert stats.kstest(spread, stats.uniform(0, 5).cdf).pvalue > 0.01
