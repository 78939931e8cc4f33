"""The fast route for general service, against the certified one and the exponential sweep."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from tests.library.memoryless import Memoryless

import dyckqueue as dq
from dyckqueue._queue.parameters import validated
from dyckqueue.numeric import certified

Q = dq.TransitoryQueue
s = sp.Symbol("s")


def sizes(queue, method="pmf"):
    size = queue.busy_period_size()
    return getattr(size, method)(range(size.support()[0], queue.customers + 1))


@pytest.mark.parametrize("rate", [1e-5, 1e-3, 3e-3, 0.05, 2, 1e6])
def test_a_thousand_customers_at_every_load(rate):
    general, fast = Q(1000, rate, service=Memoryless()), Q(1000, rate)
    np.testing.assert_allclose(sizes(general), sizes(fast), rtol=3e-13, atol=1e-300)


def test_logarithms_of_a_thousand_customers():
    general, fast = Q(1000, 1e-5, service=Memoryless(), initial=3), Q(1000, 1e-5, initial=3)
    np.testing.assert_allclose(sizes(general, "logpmf"), sizes(fast, "logpmf"), rtol=1e-12)


@given(
    st.sampled_from([dq.Deterministic(2), dq.Gamma(0.3, 1), dq.Gamma(40, 9), sp.exp(-sp.sqrt(s))]),
    st.sampled_from([1, 2, 30, 129, 140]),
    st.sampled_from([1, 2, 130]),
    st.sampled_from([0, 1e-9, 0.002, 0.01, 0.3, 50]),
)
def test_against_the_certified_route(service, out, initial, rate):
    N = out + initial - 1
    queue, parameters = (make(N, rate, service=service, initial=initial) for make in (Q, validated))
    np.testing.assert_allclose(sizes(queue), certified.probabilities(parameters), 1e-13, 1e-300)
    logs = certified.log_probabilities(parameters)
    np.testing.assert_allclose(sizes(queue, "logpmf"), logs, rtol=1e-12, atol=1e-15)


def test_ten_thousand_customers_against_smaller_connected_graphs():
    N, q = 10**4, sp.exp(-sp.Rational(1, 10**4))
    size = Q(N, 1e-4, service=dq.Deterministic(1)).busy_period_size()
    # A component of n vertices in G(N, p) is a connected graph with no edge to the rest.
    for n in (1, 2, 5):
        connected = Q(n, 1e-4, service=dq.Deterministic(1)).exact_pmf()[-1]
        expected = sp.binomial(N - 1, n - 1) * connected * q ** (n * (N - n))
        assert size.pmf(n) == pytest.approx(float(expected), rel=1e-13)
    n = 900
    connected = Q(n, 1e-4, service=dq.Deterministic(1)).busy_period_size().logpmf(n)
    expected = float(sp.log(sp.binomial(N - 1, n - 1))) + connected - n * (N - n) / 10**4
    assert size.logpmf(n) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("initial", [1, 3])
@pytest.mark.parametrize("service", [dq.Gamma(0.5, 2), dq.Empirical([0, 1, 3])], ids=str)
def test_the_count_against_the_certified_route(service, initial):
    rates, k = [sp.Rational(j, 10) for j in range(19, -1, -1)], range(1, 22 - initial)
    listed = Q.from_rates(rates, service=service, initial=initial).busy_period_count()
    count = Q(20, 0.1, service=service, initial=initial).busy_period_count()
    np.testing.assert_allclose(count.pmf(k), listed.pmf(k), rtol=1e-12)
