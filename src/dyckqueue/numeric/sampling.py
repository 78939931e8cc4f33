"""Simulation from arrival and service times. It uses none of the formulas, so it can test them."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model.errors import bad_type, bad_value, refusal
from ..model.parameters import Parameters
from ..model.service import Deterministic, Gamma, Transform
from ..model.values import whole
from .rates import Floats, arrival_rates, rate_ratios, require_numbers

Seed: TypeAlias = (
    int
    | np.integer
    | Sequence[int]
    | np.random.SeedSequence
    | np.random.BitGenerator
    | np.random.Generator
    | np.random.RandomState
    | None
)
"""What ``rng=`` takes: whatever ``numpy.random.default_rng`` does."""

MOST_SAMPLES = 10**7
MOST_STEPS = 10**10
_DRAWS_AT_ONCE = 2**20


def generator(rng: Seed) -> np.random.Generator:
    """Return the generator that ``rng`` stands for. NumPy's global state is never used.

    >>> generator(1).random() == generator(1).random()
    True
    """
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        refuse = bad_type if isinstance(error, TypeError) else bad_value
        raise refuse(
            "rng", f"is {rng!r}: give None, a whole number from 0 up, or a numpy.random.Generator"
        ) from None


def simulate(queue: Parameters, samples: int, rng: Seed) -> NDArray[np.int64]:
    """Return the size of the first busy period in each of ``samples`` independent runs.

    Each run keeps the work that the server has in hand. An arrival adds a service time, the wait
    for the next arrival uses some up, and the busy period ends when none is left.

    >>> from dyckqueue.model.parameters import validated
    >>> simulate(validated(5, 0), 3, rng=1)
    array([1, 1, 1])
    """
    require_numbers(queue, "simulate")
    if isinstance(queue.service, Transform):
        raise refusal(
            ValueError,
            "service",
            "simulate cannot draw times from a Laplace transform: give service as Exponential, "
            "Deterministic or Gamma, or use busy_period_size().rvs",
        )
    N, m = queue.customers, queue.initial
    most = min(MOST_SAMPLES, MOST_STEPS // N)
    advice = f" for {N:,} customers, and call simulate again for more"
    samples = whole(samples, "samples", least=0, most=most, beyond=advice)
    random = generator(rng)

    sizes = np.full(samples, N, dtype=np.int64)
    running = np.arange(samples)
    work = _work(queue, random, m - 1, (samples,))
    first = m
    while first < N and len(running):
        # Blocks of phases grow with the run, since most busy periods end early.
        count = min(N - first, first - m + 4, max(1, _DRAWS_AT_ONCE // len(running)))
        shape = (len(running), count)
        rates = (rate_ratios if queue.is_exponential else arrival_rates)(
            queue, first, first + count - 1
        )
        with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
            waits = random.standard_exponential(shape) / rates
            left = work[:, None] + np.cumsum(_work(queue, random, 1, shape) - waits, axis=1)
        idle = left < 0
        ended = idle.any(axis=1)
        sizes[running[ended]] = first + idle[ended].argmax(axis=1)
        running, work = running[~ended], left[~ended, -1]
        first += count
    return sizes


def _work(
    queue: Parameters, random: np.random.Generator, services: int, shape: tuple[int, ...]
) -> Floats:
    """Draw the total time of some services. Exponential time is counted in mean service times."""
    law = queue.service
    if isinstance(law, Deterministic):
        return np.full(shape, services * float(law.duration))
    if isinstance(law, Gamma):
        return random.gamma(services * float(law.shape), 1 / float(law.rate), shape)
    return random.standard_gamma(services, shape)
