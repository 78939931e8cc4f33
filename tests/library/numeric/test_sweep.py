"""The floating-point law, against exact values, high precision and closed forms."""

from fractions import Fraction
from itertools import accumulate

import mpmath
import numpy as np
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

import dyckqueue as dq
from dyckqueue import model

Q = dq.TransitoryQueue


def by_rows(ratios):
    """Equation (3.8) row by row, at 200 bits and with no underflow."""
    law, entries = [], [arb(1)]
    for ratio in ratios:
        ratio = fmpq(*Fraction(str(ratio)).as_integer_ratio())
        stay, rise, visit = arb(1 / (1 + ratio)), arb(ratio / (1 + ratio)), arb(0)
        for i, entry in enumerate(entries):
            visit = visit * stay + entry
            entries[i] = visit * rise
        law.append(visit * stay)
        entries.append(arb(0))
    return law


def assert_close(computed, reference):
    reference = np.array([float(value) for value in reference])
    large = reference > 1e-280
    np.testing.assert_allclose(computed[large], reference[large], rtol=1e-12)
    assert np.all((computed[~large] >= 0) & (computed[~large] < 2e-280))


def assert_law(size, law):
    k = np.arange(1, len(law) + 1)
    assert_close(size.pmf(k), law)
    assert_close(size.cdf(k), accumulate(law))
    assert_close(size.sf(k - 1), list(accumulate(law[::-1]))[::-1])


@pytest.mark.parametrize("rate", ["1e-20", "1e-7", "5e-4", "1e-3", "2e-3", "0.03", "1", "1e6"])
def test_a_thousand_customers_at_every_load(rate):
    size = Q(1000, float(rate)).busy_period_size()
    with ctx.workprec(200):
        law = by_rows([Fraction(rate) * (1000 - j) for j in range(1, 1001)])
        assert_law(size, law)
        logs = [float(value.log()) for value in law]
    np.testing.assert_allclose(size.logpmf(range(1, 1001)), logs, rtol=1e-12)


@pytest.mark.parametrize("rate", [0.1, 1.1, 7.3])
def test_constant_rates_where_rounding_errors_all_point_one_way(rate):
    with ctx.workprec(200):
        assert_law(Q.from_rates([rate] * 999 + [0]).busy_period_size(), by_rows([rate] * 999 + [0]))


extreme = st.floats(-20, 6).map(lambda power: float(f"{10**power:.3g}"))


@given(st.lists(st.tuples(extreme | st.just(0), extreme), max_size=25), st.integers(1, 26))
def test_any_rates_against_exact_fractions(pairs, initial):
    arrivals, services = [*(a for a, _ in pairs), 0], [*(s for _, s in pairs), 1]
    initial = min(initial, len(arrivals))
    law = model.law_by_chain(model.weights(arrivals, services), initial)
    size = Q.from_rates(arrivals, services, initial=initial).busy_period_size()
    assert_law(size, [law.get(n, 0) for n in range(1, len(arrivals) + 1)])


@pytest.mark.parametrize("initial", [63, 64, 65, 150])
def test_a_head_start_longer_than_one_window(initial):
    queue = Q(150, Fraction(1, 50), initial=initial)
    assert_law(queue.busy_period_size(), queue.exact_pmf("recursion"))


def test_logpmf_at_ten_thousand_against_the_catalan_law():
    size = Q.from_rates([0.25] * 10_000 + [0]).busy_period_size()
    with mpmath.workdps(40):
        for n in (10, 3000, 10_000):
            law = mpmath.binomial(2 * n - 2, n - 1) / n * 4**n / mpmath.mpf(5) ** (2 * n - 1)
            assert size.logpmf(n) == pytest.approx(float(mpmath.log(law)), rel=1e-12)
    assert size.pmf(10_000) == 0


def test_logpmf_at_forty_thousand_against_the_catalan_law():
    size, n = Q.from_rates([0.25] * 40_000 + [0]).busy_period_size(), 40_000
    with mpmath.workdps(40):
        law = (
            mpmath.binomial(2 * n - 2, n - 1)
            / n
            * mpmath.mpf(4) ** n
            / mpmath.mpf(5) ** (2 * n - 1)
        )
        assert size.logpmf(n) == pytest.approx(float(mpmath.log(law)), rel=1e-12)


@given(st.lists(st.integers(-299, 299), max_size=90))
def test_logpmf_where_neighbouring_rates_are_worlds_apart(powers):
    rates = [1.0] + [float(f"1e{power}") for power in powers] + [0]
    with ctx.workprec(200):
        logs = [float(value.log()) for value in by_rows(rates)]
    size = Q.from_rates(rates).busy_period_size()
    np.testing.assert_allclose(size.logpmf(range(1, len(rates) + 1)), logs, rtol=1e-12)


def test_a_large_queue_against_the_catalan_law():
    n = np.arange(1, 50_000)
    catalan = np.cumprod(np.where(n == 1, 0.5, (2 * n - 3) / (2 * n)))
    size = Q.from_rates([1] * 49_999 + [0]).busy_period_size()
    np.testing.assert_allclose(size.pmf(n), catalan, rtol=1e-11)


def test_limits_name_a_way_out():
    with pytest.raises(ValueError, match="sample it with simulate"):
        Q(10**6 + 1, 1).busy_period_size()
    with pytest.raises(ValueError, match="up to size 200,000"):
        Q(200_001, 1e-9).busy_period_size().logpmf(200_001)
