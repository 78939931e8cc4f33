"""A queue's rates as float arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model.parameters import Parameters
from ..model.values import LARGEST, SMALLEST

Floats: TypeAlias = NDArray[np.float64]


def require_numbers(queue: Parameters, method: str) -> None:
    """Refuse a queue that has symbols in it.

    >>> from dyckqueue.model.parameters import validated
    >>> require_numbers(validated(3, 1), "simulate")
    """
    if symbols := queue.symbols:
        raise TypeError(
            f"{method} needs numbers, but arrival_rate, rates, service_rate or service has the "
            f"symbol {', '.join(sorted(map(str, symbols)))}: give numbers, or use exact_pmf"
        )


def arrival_rates(queue: Parameters, first: int, last: int) -> Floats:
    """Return λ_first, ..., λ_last.

    >>> from dyckqueue.model.parameters import validated
    >>> arrival_rates(validated(3, 2), 1, 3)
    array([4., 2., 0.])
    """
    if queue.is_linear:
        with np.errstate(over="ignore"):
            return _floats(queue.customers - np.arange(first, last + 1)) * float(queue.arrivals)
    return _floats(queue.arrivals[first - 1 : last])


def rate_ratios(queue: Parameters, first: int, last: int) -> Floats:
    """Return λ_j/μ_j for j from ``first`` to ``last``, under exponential service.

    >>> from dyckqueue.model.parameters import validated
    >>> rate_ratios(validated(3, 2, service_rate=4), 1, 3)
    array([1. , 0.5, 0. ])
    """
    lam = arrival_rates(queue, first, last)
    if isinstance(queue.service, tuple):
        mu = _floats(queue.service[first - 1 : last])
    else:
        mu = _floats([queue.service_in(first).rate])
    with np.errstate(over="ignore", under="ignore"):
        ratios = lam / mu
    if np.any((lam > 0) & ((ratios < SMALLEST) | (ratios > LARGEST))):
        raise ValueError(
            f"an arrival rate over its service_rate lies outside {SMALLEST:g} to {LARGEST:g}, "
            "too far for floating point: give closer rates, or use exact_pmf"
        )
    return ratios


def _floats(values: Any) -> Floats:
    return np.array(values, dtype=np.float64)
