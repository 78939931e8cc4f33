"""Both kinds of SciPy law, as the package reads them."""

import pickle

import numpy as np
import pytest
from scipy import stats

import dyckqueue as dq
from dyckqueue.model.scipy_laws import random_time

Q = dq.TransitoryQueue
variables = pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs a newer SciPy")


def histogram(counts):
    return stats.rv_histogram((counts, [0, 1, 3]), density=True)


@pytest.mark.parametrize(
    "law",
    [
        stats.expon,
        stats.gamma(2, 3, 4),
        stats.hypergeom(20, 7, 12),
        stats.poisson(2, loc=3),
        histogram([1, 2])(loc=1, scale=2),
    ],
    ids=lambda law: getattr(law, "dist", law).name,
)
def test_draws_are_scipys_own(law):
    draws = random_time(law).draw(5, np.random.default_rng(1))
    assert draws == pytest.approx(law.rvs(size=5, random_state=np.random.default_rng(1)))


def test_a_discrete_law_keeps_a_fractional_shift():
    time = random_time(stats.randint(2, 3, loc=0.5))
    assert time.draw(2, np.random.default_rng(1)).tolist() == [2.5, 2.5]
    assert (time.shift, time.support) == (0.5, (2.5, 2.5))


def test_a_table_is_read_as_data():
    table = stats.rv_discrete(values=([1, 2.5], [0.25, 0.75]))(loc=3)
    assert Q(3, 1, service=table) == Q(3, 1, service=dq.Empirical([4, 5.5], [1, 3]))


def test_a_histogram_says_where_it_jumps():
    assert random_time(histogram([1, 2])(loc=5, scale=2)).jumps == (5, 7, 11)
    assert random_time(histogram([1, 2])).jumps == (0, 1, 3)


def test_a_histogram_is_equal_to_its_copy():
    queue = Q(3, 1, service=histogram([1, 2]))
    assert pickle.loads(pickle.dumps(queue)) == queue == Q(3, 1, service=histogram([2, 4]))


@variables
def test_a_variable_is_read_to_its_last_digit_and_kept():
    end = np.array([2.0])
    queue = Q(3, 1, service=stats.Uniform(a=0, b=end))
    assert queue != Q(3, 1, service=stats.Uniform(a=0, b=end + 1e-12))
    end[0] = 5
    assert queue.busy_period_size().pmf(1) == pytest.approx((1 - np.exp(-4)) / 4)


@variables
@pytest.mark.parametrize("dtype", [np.float16, np.float32])
def test_a_variable_of_low_precision_is_refused(dtype):
    with pytest.raises(TypeError, match=r"give each as float\(value\)"):
        Q(3, 1, service=stats.Uniform(a=dtype(0), b=dtype(1)))
