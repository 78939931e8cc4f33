import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from scipy import optimize

from dyckqueue.beyond.limits import (
    ballot_visits,
    catalan_law,
    critical_density,
    limit_cdf,
    normal_limit,
)


@pytest.mark.parametrize("kind", [float, np.float64, lambda x: np.array([[x], [x]])])
@pytest.mark.parametrize(("n", "rho"), [(330, 0.9), (516, 0.5), (3, 0.0), (1, 1.0)])
def test_floats_neither_overflow_nor_underflow(n, rho, kind):
    weight = Fraction(rho)
    expected = float(int(sp.catalan(n - 1)) * weight**n * (1 - weight) ** (n - 1))
    law, visits = catalan_law(n, kind(rho)), ballot_visits(n - 1, n, kind(rho))
    for value in (law, visits * rho):
        assert np.array(value, dtype=float) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("rho", [-0.1, 1.5, 2, math.nan, math.inf, np.array([0.5, 1.5])], ids=str)
def test_a_weight_is_a_probability(rho):
    with pytest.raises(ValueError, match=r"^rho is .*from 0 to 1"):
        catalan_law(3, rho)
    with pytest.raises(ValueError, match=r"^rho is .*from 0 to 1"):
        ballot_visits(1, 3, rho)


def test_the_critical_density_has_the_shape_of_t():
    value = critical_density(Fraction(1, 2), 0, 1)
    assert type(value) is float
    assert critical_density([[0.5], [0.5]], 0, 1).tolist() == [[value], [value]]
    assert critical_density([], 0, 1).shape == (0,)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("t", t) for t in (0.09, 10.1, math.nan, [1, 0], "1", True, None, 1j)],
        *[("a", a) for a in (-3.1, 3.1, math.inf, sp.Symbol("a"))],
        *[("b", b) for b in (0, 3.1, [1, 2])],
        *[("variance", variance) for variance in (0.9, 4.1)],
    ],
)
def test_the_critical_density_refuses_what_it_cannot_do(name, value):
    with pytest.raises((ValueError, TypeError), match=f"^{name} "):
        critical_density(**{"t": 1, "a": 0, "b": 1, name: value})


@pytest.mark.parametrize(("a", "b", "variance"), [(-3, 3, 1), (3, 1e-3, 4)])
def test_the_critical_density_takes_the_ends_of_its_ranges(a, b, variance):
    assert critical_density(0.5, a, b, variance) > 0


@pytest.mark.parametrize(("load", "cv"), [(1.5, 0), (3, 0.5), (2, 3)])
def test_the_normal_limit_against_a_root_in_floats(load, cv):
    tau = optimize.brentq(lambda x: 1 - math.exp(-load * x) - x, 0.1, 1)
    v = tau * (1 - tau) * (1 + (cv * load) ** 2 * (1 - tau)) / (1 - load * (1 - tau)) ** 2
    assert normal_limit(load, cv) == pytest.approx((tau, v), rel=1e-9)


def test_the_normal_limit_at_extreme_loads():
    # At load 1 + ε, τ is about 2ε and v about 2(1 + cv²)/ε.
    assert normal_limit(1.000000000001) == pytest.approx((2e-12, 4e12), rel=1e-10, abs=0)
    assert normal_limit(100, 0) == pytest.approx((1, math.exp(-100)), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("load", "cv", "name"), [(1, 1, "load"), (0.5, 1, "load"), (2, -0.1, "cv")]
)
def test_the_normal_limit_needs_a_load_above_one(load, cv, name):
    with pytest.raises(ValueError, match=f"^{name} is"):
        normal_limit(load, cv)


def test_the_mixture_has_its_reference_values():
    expected = pytest.approx([0.27976231, 0.48614427, 0.75904744], abs=5e-9)
    assert limit_cdf([1, 10, 1750], 3000, 1.5, 0.5) == expected


def test_the_mixture_has_the_shape_of_n():
    value = limit_cdf(np.int8(127), np.uint8(200), Fraction(3, 2))
    assert type(value) is float
    assert value == limit_cdf(127, 200, 1.5, cv=1)
    assert limit_cdf([[127], [127.9]], 200, 1.5).tolist() == [[value], [value]]
    assert limit_cdf([], 200, 1.5).shape == (0,)
    assert limit_cdf(np.ma.array([127, 1], mask=[0, 1]), 200, 1.5).tolist() == [value, None]


@pytest.mark.parametrize(
    ("load", "cv", "alone"), [(0, 0, 1), (1, 0, math.exp(-1)), (1e300, 0, 0), (1e300, 1e300, 1)]
)
def test_the_mixture_at_the_ends_of_its_ranges(load, cv, alone):
    values = limit_cdf([-math.inf, 0, 1, math.inf, math.nan], 100, load, cv)
    assert values == pytest.approx([0, 0, alone, 1, math.nan], abs=1e-9, nan_ok=True)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("n", n) for n in ("1", None, 1j, sp.Symbol("n"))],
        *[("customers", customers) for customers in (0, 2.5, 10**9 + 1)],
        *[(name, x) for name in ("load", "cv") for x in (-0.1, math.nan, sp.Symbol("x"), [1, 2])],
    ],
)
def test_the_mixture_refuses_what_it_cannot_do(name, value):
    with pytest.raises((ValueError, TypeError), match=f"^{name} "):
        limit_cdf(**{"n": 1, "customers": 10, "load": 0.5, name: value})


def test_the_catalan_law_takes_a_small_numpy_integer():
    assert float(catalan_law(np.int8(100), 0.5)) == pytest.approx(2.8316e-4, rel=1e-4)


@pytest.mark.parametrize("n", [2.5, sp.Rational(5, 2), 0, -1, "3", 200_001, 10**7, [1, 2.5], {1}])
def test_a_size_is_a_positive_integer_within_the_limit(n):
    with pytest.raises((ValueError, TypeError), match=r"^n .*an integer from 1 to 200,000"):
        catalan_law(n, Fraction(1, 2))
    with pytest.raises((ValueError, TypeError), match=r"^n .*an integer from 1 to 200,000"):
        ballot_visits(0, n, Fraction(1, 2))


@pytest.mark.parametrize("n", [10**7, 10**9])
def test_a_float_weight_allows_large_sizes(n):
    stirling = (1 + 3 / (8 * n)) / (2 * math.sqrt(math.pi) * n**1.5)
    assert float(catalan_law(n, 0.5)) == pytest.approx(stirling, rel=1e-12, abs=0)
    assert float(ballot_visits(n - 1, n, 0.5)) == pytest.approx(2 * stirling, rel=1e-12, abs=0)
    with pytest.raises(ValueError, match=r"^n .*from 1 to 1,000,000,000"):
        catalan_law(10**9 + n, 0.5)


@pytest.mark.parametrize("i", [0, 1, 5, 6000])
def test_the_rounded_count_of_paths_agrees_with_the_exact_one(i):
    expected = ballot_visits(i, 12_000, Fraction(1, 4))
    assert abs(ballot_visits(i, 12_000, 0.25) / expected - 1) < 1e-14


def test_a_size_may_be_an_indexed_symbol():
    n = sp.IndexedBase("a", shape=(5,))[1]
    assert catalan_law(n, Fraction(1, 2)).subs(n, 2) == sp.Rational(1, 8)


def test_a_float_weight_keeps_its_digits_and_allows_symbols():
    half, (i, n) = sp.Float("0.5", 50), sp.symbols("i n")
    assert abs(catalan_law(1000, half) / catalan_law(1000, Fraction(1, 2)) - 1) < 1e-45
    assert str(catalan_law(2, 0.5)) == "0.125000000000000"
    for sizes in [(i, 3), (1, n), (i, n)]:
        assert float(ballot_visits(*sizes, 0.5).subs({i: 1, n: 3})) == 0.25


def test_the_diagonal_is_the_last_state_of_a_phase():
    assert ballot_visits(3, 3, 0.5) == 0
    with pytest.raises(ValueError, match=r"^i is 4: give an integer from 0 to 3$"):
        ballot_visits(4, 3, 0.5)


@pytest.mark.parametrize("i", [-1, 0.5])
def test_the_number_served_is_an_integer_from_0(i):
    with pytest.raises(ValueError, match=r"^i is .*an integer from 0 to 3$"):
        ballot_visits(i, 3, 0.5)


def test_the_catalan_law_of_an_array_of_sizes():
    expected = [0.4, 0.096, 0.04608, 0.027648]  # 1, 1, 2 and 5 paths
    for sizes in (np.arange(1, 5), [1, 2.0, sp.Integer(3), 4]):
        assert catalan_law(sizes, 0.4).astype(float) == pytest.approx(expected, rel=1e-14)
    assert catalan_law(np.array([2]), sp.Rational(1, 2)).tolist() == [sp.Rational(1, 8)]
    assert catalan_law([[1], [2]], np.array([0, 1])).tolist() == [[0, 1], [0, 0]]


def test_the_normal_limit_takes_sympys_numbers():
    expected = normal_limit(math.sqrt(2), 1 / math.sqrt(3))
    assert normal_limit(sp.sqrt(2), 1 / sp.sqrt(3)) == pytest.approx(expected, rel=1e-14)
