"""The leap above load 1, against the plain sweep."""

import math

import numpy as np
import pytest
from scipy.signal import lfilter

import dyckqueue as dq
from dyckqueue import progress
from dyckqueue.numeric import _leap, sweep
from dyckqueue.numeric._scale import ONE

Q = dq.TransitoryQueue


def ratios_of(N, load, initial=1):
    return load / N * np.arange(N - initial, -1, -1.0)


def assert_same_law(law, reference):
    large = reference > 1e-280
    np.testing.assert_allclose(law[large], reference[large], rtol=1e-11)
    np.testing.assert_allclose(law[~large], reference[~large], rtol=0, atol=1e-290)


@pytest.mark.parametrize(
    ("N", "load", "initial"),
    [
        (50_000, 2, 1),
        (20_000, 4, 2),
        (20_000, 4, 64),
        (20_000, 4, 65),
        (40_000, 1.6, 9000),
        (13_000, 15, 1),
        (13_000, 1e4, 1),
        (13_000, 1e9, 3),
        (13_000, 1e250, 1),
    ],
)
def test_a_queue_leaps_and_has_the_law_of_the_sweep(N, load, initial, monkeypatch):
    reference = sweep.probabilities(ratios_of(N, load, initial), initial)
    monkeypatch.delattr(sweep, "probabilities")
    with np.errstate(all="raise"):
        size = Q(N, 3 * load / N, 3, initial=initial).busy_period_size()
    assert_same_law(size.pmf(range(initial, N + 1)), reference)


@pytest.mark.parametrize(("load", "initial"), [(3.5, 1), (10, 1), (1.5, 4000)])
def test_what_is_left_out_is_negligible_and_little_more_could_be(load, initial):
    ratios = ratios_of(20_000, load, initial)
    middle = _leap.safe_run(ratios, initial)
    bits = -sweep.log_probabilities(ratios, initial) / math.log(2)
    assert bits[middle.start : middle.stop].min() > 1100
    margin = len(middle) // 10
    assert bits[min(middle.stop + margin, len(bits) - 1)] < 1100
    assert middle.start < margin or bits[middle.start - margin] < 1100


@pytest.mark.parametrize("load", [4, 300])
def test_the_integral_against_a_sum_of_geometric_counts(load):
    ratios, run = ratios_of(12_000, load), range(500, 11_000)
    law, fewest = _leap._services(ratios, run)
    expected = np.zeros(fewest + len(law))
    expected[0] = ONE
    for ratio in ratios[run.start : run.stop]:
        expected = lfilter([ratio / (1 + ratio)], [1, -1 / (1 + ratio)], expected)
    assert_same_law(np.append(np.zeros(fewest), law) / ONE, expected / ONE)


def test_logarithms_follow_the_sizes_that_were_left_out():
    size = Q(13_000, 15 / 13_000).busy_period_size()
    listed = Q.from_rates(ratios_of(13_000, 15)).busy_period_size()
    assert size.pmf(2000) == 0
    assert size.logpmf(2000) == pytest.approx(listed.logpmf(2000), rel=1e-12)


def test_other_rates_do_not_leap():
    N, service = 13_000, np.linspace(1, 9, 13_000)
    reference = sweep.probabilities(ratios_of(N, 100) / service, 1)
    for queue in (Q(N, 100 / N, service), Q.from_rates(ratios_of(N, 100) / service)):
        assert_same_law(queue.busy_period_size().pmf(range(1, N + 1)), reference)


def test_progress_goes_on_across_the_leap():
    fractions = []
    token = progress.listener.set(fractions.append)
    try:
        Q(20_000, 4 / 20_000).busy_period_size()
    finally:
        progress.listener.reset(token)
    assert fractions == sorted(fractions)
    assert 0 <= fractions[0] < 0.1 < 0.9 < fractions[-1] <= 1
