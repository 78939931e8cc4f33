"""Each kind of service law, through the public class."""

import pytest
import sympy as sp
from scipy import stats
from sympy import besselk, exp, expint, sqrt

import dyckqueue as dq

Q = dq.TransitoryQueue
s = sp.Symbol("s")


@pytest.mark.parametrize(
    ("service", "value"),
    [
        (dq.Empirical([1, 1, 2, 3, 3, 4, 6]), 0.491719411315),
        (stats.lognorm(1), 0.167310843507),
        ((exp(-2.0 * s) - exp(-5.0 * s)) / (3.0 * s), 0.696461578151),
        ((1.2345678 / (1.2345678 + s)) ** 3, 0.397844128526),
        (3 * expint(4, s), 0.166689806548),
        (2 * s * besselk(2, 2 * sqrt(s)), 0.0578521241607),
    ],
    ids=lambda value: type(value).__name__,
)
def test_all_five_in_one_busy_period(service, value):
    listed = Q.from_rates([0.8, 0.6, 0.4, 0.2, 0], service=service)
    for queue in (Q(5, 0.2, service=service), listed):
        assert queue.busy_period_size().pmf(5) == pytest.approx(value, rel=1e-11)
        assert queue.busy_period_count().pmf(1) == pytest.approx(value, rel=1e-11)
    if isinstance(service, dq.Empirical | sp.Expr):
        assert float(listed.exact_pmf()[-1]) == pytest.approx(value, rel=1e-11)


@pytest.mark.parametrize(
    ("transform", "law"),
    [
        ((2 / (2 + s)) ** 1.5, stats.gamma(1.5, scale=0.5)),
        (((exp(-0.1 * s) - exp(-0.8 * s)) / (0.7 * s)) ** 2, stats.triang(0.5, 0.2, 1.4)),
        (exp(1.3 / 0.7 * (1 - sqrt(1 + 2 * 0.49 / 1.3 * s))), stats.invgauss(0.7 / 1.3, scale=1.3)),
        (2.3 * s**2.3 * exp(s) * sp.uppergamma(-2.3, s), stats.lomax(2.3)),
        (2 * s**1.15 * besselk(2.3, 2 * sqrt(s)) / sp.gamma(2.3), stats.invgamma(2.3)),
        (sp.hyper([2], [2.3], -s), stats.beta(2, 0.3)),
    ],
    ids=lambda value: getattr(getattr(value, "dist", None), "name", ""),
)
def test_a_transform_typed_with_floats(transform, law):
    one, other = (Q(30, 1e-3, service=service).busy_period_size() for service in (transform, law))
    assert one.pmf(range(31)) == pytest.approx(other.pmf(range(31)), rel=1e-10, abs=0)
