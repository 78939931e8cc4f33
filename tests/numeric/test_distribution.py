import numpy as np
import pytest
from scipy import stats

import dyckqueue as dq
from dyckqueue import model

Q = dq.TransitoryQueue
QUEUE = Q(6, 0.5, initial=2)
SIZE = QUEUE.busy_period_size()
SCIPY = stats.rv_discrete(values=(range(2, 7), [float(p) for p in QUEUE.exact_pmf()[1:]]))


@pytest.mark.parametrize("method", ["pmf", "logpmf", "cdf", "sf"])
@pytest.mark.parametrize(
    "k", [3, -1, np.nan, [], [[0, 1, 2], [3.5, 6, 7]], [-np.inf, 1e300]], ids=str
)
def test_scipy_conventions(method, k):
    ours, theirs = getattr(SIZE, method)(k), getattr(SCIPY, method)(k)
    np.testing.assert_allclose(ours, theirs, rtol=1e-13, strict=True)
    assert np.isscalar(ours) == np.isscalar(theirs)


def test_quantiles_and_moments():
    levels = [-0.1, 0, 1e-9, 0.2, 0.5, 0.999, 1, 1.1, np.nan]
    np.testing.assert_array_equal(SIZE.ppf(levels), SCIPY.ppf(levels))
    np.testing.assert_array_equal(SIZE.ppf(SIZE.cdf(range(2, 7))), range(2, 7))
    assert SIZE.support() == SCIPY.support()
    assert [SIZE.mean(), SIZE.var(), SIZE.std()] == pytest.approx(
        [SCIPY.mean(), SCIPY.var(), SCIPY.std()]
    )
    assert (SIZE.cdf(np.inf), SIZE.sf(np.inf), SIZE.cdf(6), SIZE.sf(1)) == (1, 0, 1, 1)


@pytest.mark.parametrize("rate", [1e-20, 1e20])
def test_a_tiny_variance_keeps_its_digits(rate):
    law = list(enumerate(Q(20, rate).exact_pmf(), start=1))
    variance = sum(n * n * p for n, p in law) - sum(n * p for n, p in law) ** 2
    assert Q(20, rate).busy_period_size().var() == pytest.approx(float(variance), rel=1e-12, abs=0)


def test_rvs():
    draws = SIZE.rvs(20_000, rng=3)
    assert stats.chisquare(np.bincount(draws)[2:], 20_000 * SCIPY.pk).pvalue > 0.01
    assert isinstance(SIZE.rvs(), int)
    assert SIZE.rvs((2, 3)).shape == (2, 3)
    np.testing.assert_array_equal(SIZE.rvs(9, random_state=np.random.default_rng(3)), draws[:9])
    with pytest.raises(ValueError, match="size is"):
        SIZE.rvs((10**6, 10**6))


@pytest.mark.parametrize("k", ["3", None, 1j, [1, [2]]], ids=repr)
def test_other_arguments_are_refused(k):
    with pytest.raises(TypeError, match="k must be a real number"):
        SIZE.pmf(k)


@pytest.mark.parametrize("initial", [1, 3, 6])
def test_the_count_against_all_dyck_paths(initial):
    rates, services = [3, 1, 1, 4, 0.5, 0], [1, 2, 3, 1, 2, 3]
    rho = model.weights(rates, services) | dict.fromkeys(range(1, initial), 0)
    expected = np.zeros(8)
    for u in model.dyck_paths(6):
        expected[len(model.busy_periods(u))] += float(model.path_weight(u, rho))
    count = Q.from_rates(rates, services, initial=initial).busy_period_count()
    np.testing.assert_allclose(count.pmf(range(8)), expected, rtol=1e-13)
    assert count.support() == (1, 7 - initial)


@pytest.mark.parametrize("N", [1, 200])
def test_the_count_when_every_customer_is_served_alone(N):
    count = Q(N, 1).busy_period_count()
    assert count.logpmf(N) == pytest.approx(-sum(np.log(np.arange(1, N + 1))), rel=1e-12)


def test_the_count_under_general_service():
    queue = Q(3, 1, service=dq.Gamma(2, 1))
    expected = [[[3]], [[1, 2], [2, 1]], [[1, 1, 1]]]
    law = [float(sum(map(queue.joint_pmf, lists))) for lists in expected]
    np.testing.assert_allclose(queue.busy_period_count().pmf([1, 2, 3]), law, rtol=1e-14)
    with pytest.raises(ValueError, match="busy_period_count takes up to 2,000"):
        Q(2001, 1).busy_period_count()
