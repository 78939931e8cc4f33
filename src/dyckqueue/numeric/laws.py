"""The laws of the first busy period's size and of the number of busy periods, in float64."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..model.errors import USE_SIMULATE, bad_value, refusal
from ..model.parameters import Parameters
from . import sweep
from .distribution import Distribution
from .rates import Floats, rate_ratios, require_numbers

MOST_SIZE_LAW_CUSTOMERS = 1_000_000
LARGEST_LOG_SIZE = 30_000
MOST_COUNTED = 2000
MOST_COUNTED_GENERAL = 200
MOST_COUNTED_TIED = 40
MOST_CUSTOMERS = MOST_SIZE_LAW_CUSTOMERS  # its released name


def size_law(queue: Parameters) -> Distribution:
    """Return the law of S.

    >>> from dyckqueue.model.parameters import validated
    >>> float(size_law(validated(2, 3)).pmf(2))
    0.75
    """
    require_numbers(queue, "busy_period_size")
    if queue.customers > MOST_SIZE_LAW_CUSTOMERS:
        raise bad_value(
            "customers",
            f"is {queue.customers:,}, and the law is computed for up to "
            f"{MOST_SIZE_LAW_CUSTOMERS:,}: ",
            USE_SIMULATE,
        )
    label = "customers served in the first busy period"
    return Distribution(queue.initial, _sizes(queue), partial(_log_sizes, queue), label)


def count_law(queue: Parameters) -> Distribution:
    """Return the law of the number of busy periods that ever take place.

    >>> from dyckqueue.model.parameters import validated
    >>> float(count_law(validated(2, 3)).pmf(2))
    0.25
    """
    require_numbers(queue, "busy_period_count")
    N = queue.customers
    queue = queue.without_absent()
    most, case = MOST_COUNTED, ""
    if not queue.is_exponential:
        most, case = MOST_COUNTED_GENERAL, " under general service"
        if queue.customers <= most and queue.has_ties:
            most, case = MOST_COUNTED_TIED, " under general service with tied rates"
    if most < queue.customers:
        raise bad_value(
            "customers",
            f"is {N:,}, and busy_period_count takes up to {most:,}{case}: "
            "busy_period_size gives the first busy period of a larger queue",
        )

    def logs(_last: int) -> Floats:
        from scipy.special import logsumexp

        def step(ends: Floats, moves: Floats) -> Floats:
            return logsumexp(ends[:, None] + moves, axis=0)

        return _counts(queue, lambda rest: _log_sizes(rest, rest.customers), step, -np.inf)

    return Distribution(1, _counts(queue, _sizes, np.matmul, 0.0), logs, "number of busy periods")


def _sizes(queue: Parameters) -> Floats:
    if queue.is_exponential:
        ratios = rate_ratios(queue, queue.initial, queue.customers)
        return sweep.probabilities(ratios, queue.initial)
    from . import certified

    return certified.probabilities(queue)


def _log_sizes(queue: Parameters, last: int) -> Floats:
    if not queue.is_exponential:
        from . import certified

        return certified.log_probabilities(queue)
    if last > LARGEST_LOG_SIZE:
        raise refusal(
            ValueError,
            "k",
            f"the probability of size {last:,} is too small for float64, and logpmf follows it "
            f"up to size {LARGEST_LOG_SIZE:,}: ask for smaller sizes, or use pmf",
        )
    # Rounding up lets a loop over sizes reuse one sweep.
    last = min(2 * last, LARGEST_LOG_SIZE, queue.customers)
    return sweep.log_probabilities(rate_ratios(queue, queue.initial, last), queue.initial)


def _counts(
    queue: Parameters,
    sizes: Callable[[Parameters], Floats],
    step: Callable[[Floats, Floats], Floats],
    zero: float,
) -> Floats:
    """Follow the number served from the end of one busy period to the end of the next."""
    N, m = queue.customers, queue.initial
    # moves[a, b]: a busy period that starts with m + a served ends with m + b + 1 served.
    moves = np.full((N - m, N - m), zero)
    for a in range(N - m):
        moves[a, a:] = sizes(queue.after(m + a))
    ends = sizes(queue)
    law = [ends[-1]]
    with np.errstate(under="ignore", divide="ignore"):
        for done in range(N - m):
            ends = step(ends[:-1], moves[done:, done:])
            law.append(ends[-1])
    return np.array(law)
