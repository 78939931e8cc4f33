"""The limit laws, against routes that share nothing with their formulas or their quadrature."""

import mpmath as mp
import numpy as np
import pytest
from flint import arb, ctx
from scipy import integrate

import dyckqueue as dq
from dyckqueue.beyond.limits import critical_density, limit_cdf, normal_limit


@pytest.mark.parametrize(("a", "b", "variance"), [(0, 3, 1), (3, 3, 1), (-3, 3, 1), (-1, 3, 2)])
def test_the_critical_density_has_mass_one(a, b, variance):
    """With these parameters, the first passage is almost surely between 0.1 and 10."""
    t = np.linspace(0.1, 10, 2001)
    mass = integrate.simpson(critical_density(t, a, b, variance), x=t)
    assert mass == pytest.approx(1, abs=1e-7)


@pytest.mark.parametrize(
    ("service", "variance", "a", "b"),
    [
        (dq.Exponential(1), 2, 0, 1),
        (dq.Exponential(1), 2, -1, 1),
        (dq.Deterministic(1), 1, 1, 0.5),
        (dq.Gamma(0.5, 0.5), 3, 0.5, 1),
    ],
)
def test_the_exact_law_extrapolates_to_the_critical_density(service, variance, a, b):
    t, roots = np.array([0.5, 1, 2]), np.array([8, 10, 12, 14])
    scaled = []
    for root in roots:
        N = root**3
        queue = dq.TransitoryQueue(N, (1 + a / root) / N, service=service, initial=b * root)
        scaled.append(root**2 * queue.busy_period_size().pmf(t * root**2))
    at_infinity = np.polynomial.polynomial.polyfit(1 / roots, scaled, deg=3)[0]
    assert critical_density(t, a, b, variance) == pytest.approx(at_infinity, rel=2e-3)


@pytest.mark.parametrize(("b", "variance"), [(3, 1), (1e-3, 4), (3, 4)])
def test_the_critical_density_keeps_its_digits_at_the_ends_of_its_ranges(b, variance):
    """The reference has 100 bits, other Airy functions without scaling, and the trapezoid rule."""
    with ctx.workprec(100):
        c, x, terms = arb(2 * variance).root(3), arb(b) / variance, []
        for step in range(-1000, 800):
            u, du = 8 * (arb(step) / 200).sinh(), (arb(step) / 200).cosh() / 25
            (ai, _, bi, _), (ai_x, _, bi_x, _) = (c * u).airy(), (c * (u - x)).airy()
            terms.append((u, du * (bi * ai_x - ai * bi_x) / (arb.pi() * (ai**2 + bi**2))))
        for t in (0.1, 1, 10):
            integral = sum((t * u).exp() * term for u, term in terms)
            for a in (-3, 3):
                factor = (-((t - a) ** 3 + a**3) / arb(6 * variance) - a * x).exp()
                expected = pytest.approx(float(factor * integral), rel=1e-6, abs=1e-8)
                assert critical_density(t, a, b, variance) == expected


@pytest.mark.parametrize(
    ("service", "cv"), [(dq.Exponential(1), 1), (dq.Deterministic(1), 0), (dq.Gamma(4, 4), 0.5)]
)
def test_the_normal_limit_has_the_moments_of_the_large_sizes(service, cv):
    moments = []
    for N in (1000, 2000):
        law = dq.TransitoryQueue(N, 2.5 / N, service=service).busy_period_size()
        mean = law.expect(lb=N / 2, conditional=True)
        variance = law.expect(lambda n: (n - mean) ** 2, lb=N / 2, conditional=True)
        moments.append(np.array([mean, variance]) / N)
    assert normal_limit(2.5, cv) == pytest.approx(tuple(2 * moments[1] - moments[0]), rel=1e-3)


def mixture(n, N, load, cv):
    """The definition with 60 digits: a root for taking off, and a sum of the small sizes."""
    with mp.workdps(60):
        c, g = mp.mpf(load), mp.mpf(cv) ** 2

        def small(k):
            if g == 0:
                return mp.exp(-k * c) * (k * c) ** (k - 1) / mp.factorial(k)
            odds = c * g
            return (
                mp.binomial(k / g + k - 2, k - 1)
                * odds ** (k - 1)
                / (1 + odds) ** (k / g + k - 1)
                / k
            )

        def root(g):
            def excess(x):
                return 1 - (1 - ((1 + c * g * x) ** (-1 / g) if g else mp.exp(-c * x))) / x

            return mp.findroot(excess, (1e-30, 1), solver="bisect", verify=False, maxsteps=200)

        value = mp.fsum(map(small, range(1, min(n, 100) + 1)))
        if n > 100:  # the Euler–Maclaurin formula, up to the third derivative
            cuts = mp.linspace(mp.log(100.5), mp.log(n + 0.5), 8)
            value += mp.quad(
                lambda u: small(mp.exp(u)) * mp.exp(u), cuts, method="gauss-legendre", maxdegree=3
            )
            for sign, end in (1, n + 0.5), (-1, 100.5):
                value += sign * (7 * mp.diff(small, end, 3) / 5760 - mp.diff(small, end) / 24)
        if c > 1:
            tau = root(0)
            v = tau * (1 - tau) * (1 + g * (1 - tau) * c**2) / (1 - c * (1 - tau)) ** 2
            value += root(g) * mp.ncdf(n + 0.5, N * tau, mp.sqrt(N * v))
        return float(value)


@pytest.mark.parametrize(
    ("load", "cv"),
    [
        (1e-6, 1e4),
        (0.5, 0.5),
        (0.9999, 0),
        (1, 1e-6),
        (1, 100),
        (1 + 1e-9, 1),
        (1.001, 7),
        (1.02, 0),
        (17, 0.5),
        (22, 1e8),
    ],
)
@pytest.mark.parametrize("N", [100, 10**7])
def test_the_mixture_is_right_to_nine_decimals(N, load, cv):
    hump = int(N * normal_limit(load)[0]) if load > 1 else N // 100
    sizes = [-1, 2, hump, N, 10**6 * N]
    expected = [mixture(n, N, load, cv) for n in sizes]
    assert limit_cdf(sizes, N, load, cv) == pytest.approx(expected, abs=1e-9, rel=0)


def error(N, load, cv):
    """The largest difference from the exact cdf, in percentage points."""
    service = dq.Gamma(cv**-2, cv**-2) if cv else dq.Deterministic(1)
    n, law = np.arange(1, N + 1), dq.TransitoryQueue(N, load / N, service=service)
    return 100 * abs(limit_cdf(n, N, load, cv) - law.busy_period_size().cdf(n)).max()


@pytest.mark.parametrize("cv", [0, 0.5, 1, 2])
@pytest.mark.parametrize(("load", "most"), [(0.5, 0.1), (2, 1.5)])
def test_the_exact_law_approaches_the_mixture(load, most, cv):
    assert error(1500, load, cv) < min(most, error(150, load, cv) / 2)


@pytest.mark.parametrize(
    ("N", "load", "expected"),
    [(100, 1, 7.07), (700, 1.2, 0.905), (2000, 1.2, 1.675), (1000, 8, 8.64)],
)
def test_the_error_of_the_mixture_has_its_reference_values(N, load, expected):
    assert error(N, load, 1) == pytest.approx(expected, abs=0.005)
