"""The numerical route of a queue: its kernel, its limits, and the advice beyond those limits.

:func:`route_for` is the only place that decides them. It needs no NumPy, so that exact computation
can also ask it what to advise.
"""

from dataclasses import dataclass, replace
from enum import Enum, auto

from .._vetting import limits
from .._vetting.errors import OR_A_LIMIT_LAW, OR_LIMIT_CDF, USE_FLOATS, USE_SIMULATE, bad_value
from .parameters import Parameters
from .service import DRAWABLE, Deterministic, Empirical, Exponential, Gamma, SciPyLaw


class Method(Enum):
    """The ways to compute a law in floating point. Each has a class in ``numeric/_kernels.py``."""

    NO_ARRIVALS = auto()
    SWEEP = auto()
    LEAP = auto()
    SERVICES = auto()
    CERTIFIED = auto()


@dataclass(frozen=True)
class Capacity:
    """The most customers that a route accepts, and the words that name such queues in an error."""

    most: int
    case: str


@dataclass(frozen=True)
class Route:
    """How the laws of one queue are computed in floating point.

    ``present`` is the queue of the customers who ever arrive. The method is given that queue, and
    the capacities count its customers. ``most_logs`` is the number of sizes whose probabilities
    are computed below the range of float64.
    """

    present: Parameters
    method: Method
    first_period: Capacity
    all_periods: Capacity
    most_logs: int

    @property
    def takes_first_period(self) -> bool:
        """Whether the law of the first busy period is computed."""
        return self.present.customers <= self.first_period.most

    @property
    def takes_all_periods(self) -> bool:
        """Whether the laws of all busy periods are computed, and so all that follows from them."""
        return self.present.customers <= self.all_periods.most


def route_for(queue: Parameters) -> Route:
    """Return the route for a queue, or for a smaller queue of its kind if it is too large.

    >>> from dyckqueue import Gamma
    >>> from dyckqueue._queue.parameters import validated
    >>> route = route_for(validated(3, 1, service=Gamma(2, 1)))
    >>> route.method.name, route.first_period.most, route.all_periods.most
    ('SERVICES', 10000, 500)
    """
    present = queue.without_absent()
    method, most_logs = Method.CERTIFIED, limits.LARGEST_GENERAL_LOG_SIZE
    if present.is_exponential:
        method = Method.LEAP if present.is_linear_with_one_law else Method.SWEEP
        most_logs = limits.LARGEST_LOG_SIZE
        first, every, case = limits.MOST_SIZE_LAW_CUSTOMERS, limits.MOST_COUNTED, ""
    elif present.is_linear:
        method = Method.SERVICES
        first, every = limits.MOST_GENERAL_CUSTOMERS, limits.MOST_COUNTED_GENERAL
        case = " under general service"
    elif isinstance(present.service, Empirical | SciPyLaw):
        first = every = limits.MOST_LISTED_DATA_CUSTOMERS
        case = " for data or a SciPy law with a list of rates"
    elif present.has_ties:
        first, every = limits.MOST_TIED_CUSTOMERS, limits.MOST_COUNTED_TIED
        case = " under general service with tied rates"
    else:
        first, every = limits.MOST_CERTIFIED_CUSTOMERS, limits.MOST_COUNTED_LISTED
        case = " under general service with a list of rates"
    if present.customers == present.initial:
        method = Method.NO_ARRIVALS
    first_period, all_periods = (
        _limited_by_times(Capacity(most, case), present) for most in (first, every)
    )
    return Route(present, method, first_period, all_periods, most_logs)


def _limited_by_times(capacity: Capacity, queue: Parameters) -> Capacity:
    """Lower a capacity if the service law has many distinct observed times."""
    if not isinstance(queue.service, Empirical):
        return capacity
    times = len(set(queue.service.times))
    product = (
        limits.MOST_TIMES_BY_CUSTOMERS if queue.is_linear else limits.MOST_TIMES_BY_LISTED_CUSTOMERS
    )
    if product // times >= capacity.most:
        return capacity
    case = f" for {times:,} distinct times"
    if queue.customers <= capacity.most:  # otherwise fewer times would not be enough
        case += f" (round them, so that at most {product // queue.customers:,} are distinct)"
    return replace(capacity, most=product // times, case=case)


def too_many(queue: Parameters, wanted: str, capacity: Capacity, *advice: str) -> ValueError:
    """Return the error for a queue that exceeds a capacity of its route."""
    return bad_value(
        "customers",
        f"is {queue.customers:,}, and {wanted} takes up to {capacity.most:,}{capacity.case}: ",
        *advice,
    )


def floating_point_advice(queue: Parameters) -> str:
    """Return advice for a first busy period whose law cannot be computed exactly.

    >>> from dyckqueue._queue.parameters import validated_rates
    >>> floating_point_advice(validated_rates([2, 1, 0]))
    'use busy_period_size(), which works in floating point'
    """
    if route_for(queue).takes_first_period:
        return _with_numbers(queue, USE_FLOATS)
    advice = sampling_advice(queue)
    if queue.is_linear_with_one_law:
        is_gamma = isinstance(queue.service, Exponential | Gamma | Deterministic)
        advice += OR_LIMIT_CDF if is_gamma and queue.initial == 1 else OR_A_LIMIT_LAW
    return _with_numbers(queue, advice)


def later_period_advice(queue: Parameters) -> str:
    """Return advice for a later busy period whose law cannot be computed exactly."""
    fits = route_for(queue).takes_all_periods
    return _with_numbers(queue, USE_FLOATS if fits else sampling_advice(queue))


def _with_numbers(queue: Parameters, advice: str) -> str:
    return f"use numbers in place of symbols, and {advice}" if queue.symbols else advice


def sampling_advice(queue: Parameters) -> str:
    """Return the advice for a queue whose law cannot be computed.

    >>> from dyckqueue._queue.parameters import validated
    >>> sampling_advice(validated(3, 1))
    'sample it with simulate'
    """
    if not isinstance(queue.service, (tuple, *DRAWABLE)):
        return f"give service as a named law, a SciPy law or Empirical times, and {USE_SIMULATE}"
    return USE_SIMULATE
