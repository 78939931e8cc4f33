"""Arrival rates (2.1) and weights (2.5), as sequences numbered from 1."""

from collections.abc import Mapping
from typing import cast

from sympy import Expr

from .._vetting.errors import bad_value
from .._vetting.limits import LONGEST_SEQUENCE
from .._vetting.values import Rate, Rates, as_integer, as_list, exact, is_collection, rate, widened
from .notation import Index
from .numbering import Numbered


def linear_rate(n: Index, customers: Index, arrival_rate: Expr) -> Expr:
    """Return λ_n, the arrival rate once n customers have arrived, equation (2.1).

    >>> linear_rate(2, 5, 10)
    30
    """
    return arrival_rate * (customers - n)


def weight(arrival_rate: Expr, service_rate: Expr) -> Expr:
    """Return ρ, the probability that a service ends before the next arrival, equation (2.5).

    >>> from fractions import Fraction
    >>> weight(Fraction(2), Fraction(1))
    Fraction(1, 3)
    """
    return service_rate / (service_rate + arrival_rate)


def sequence(values: Rates) -> dict[int, Expr]:
    """Return the values exactly and numbered from 1, the form that every formula takes.

    >>> from dyckqueue.model import sequence
    >>> sequence([7, 0.5, 0])
    {1: 7, 2: 1/2, 3: 0}
    """
    items = as_list(values, "values", most=LONGEST_SEQUENCE)
    return Numbered({j: exact(x, f"value {j}", allow_zero=True) for j, x in enumerate(items, 1)})


def numbered(rho: Rates, phases: int = 0) -> Mapping[int, Expr]:
    """Return weights numbered from 1, and require at least ``phases`` of them.

    >>> numbered([0.5, 1], phases=2)
    {1: 1/2, 2: 1}
    """
    rho = widened(rho) if isinstance(rho, Mapping) else sequence(rho)
    if len(rho) < phases:
        raise bad_value("rho", f"has {len(rho)} weights: give one for each of the {phases} phases")
    return rho


def arrival_rates(customers: int, arrival_rate: Rate) -> dict[int, Expr]:
    """Return λ_1, ..., λ_N of equation (2.1).

    >>> from dyckqueue.model import arrival_rates
    >>> arrival_rates(3, 0.5)
    {1: 1, 2: 1/2, 3: 0}
    """
    N = as_integer(customers, "customers", most=LONGEST_SEQUENCE)
    each = rate(arrival_rate, "arrival_rate", allow_zero=True)
    return Numbered({n: linear_rate(n, N, each) for n in range(1, N + 1)}, "rates")


def weights(lam: Rates, service_rate: Rate | Rates = 1) -> dict[int, Expr]:
    """Return ρ_1, ..., ρ_N of equation (2.5), for one service rate or one per phase.

    >>> from dyckqueue.model import weights
    >>> weights([2, 1, 0])
    {1: 1/3, 2: 1/2, 3: 1}
    >>> weights([2, 1, 0], service_rate=[2, 3, 4])
    {1: 1/2, 2: 3/4, 3: 1}
    """
    rates = sequence(lam)
    several = service_rate if is_collection(service_rate) else [service_rate] * len(rates)
    mu = sequence(cast(Rates, several))
    if len(mu) != len(rates):
        raise bad_value("service_rate", f"has {len(mu)} values: give one, or {len(rates)}")
    rho = {
        j: weight(rate(rates[j], f"rate {j}", allow_zero=True), rate(mu[j], "service_rate"))
        for j in rates
    }
    return Numbered(rho, "weights")


def rates_of(rho: Mapping[int, Expr]) -> dict[int, Expr]:
    """Return the rates that have the weights ``rho`` when μ = 1: equation (2.5), solved for λ_j.

    >>> from dyckqueue.model import rates_of, weights
    >>> rates_of(weights([2, 1, 0]))
    {1: 2, 2: 1, 3: 0}
    """
    return Numbered({j: (1 - value) / value for j, value in sequence(rho).items()}, "rates")
