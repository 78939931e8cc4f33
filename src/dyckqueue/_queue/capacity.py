"""How large a queue the floating-point law takes, so that a refusal can name a way that works."""

from .._vetting.errors import USE_FLOATS, USE_SIMULATE
from .._vetting.limits import (
    MOST_CERTIFIED_CUSTOMERS,
    MOST_COUNTED,
    MOST_COUNTED_GENERAL,
    MOST_COUNTED_LISTED,
    MOST_COUNTED_TIED,
    MOST_GENERAL_CUSTOMERS,
    MOST_LISTED_DATA_CUSTOMERS,
    MOST_SIZE_LAW_CUSTOMERS,
    MOST_TIED_CUSTOMERS,
    MOST_TIMES_BY_CUSTOMERS,
    MOST_TIMES_BY_LISTED_CUSTOMERS,
)
from .parameters import Parameters
from .service import DRAWABLE, Empirical, SciPyLaw


def size_law_limit(queue: Parameters) -> tuple[int, str]:
    """Return the most customers that ``busy_period_size`` takes for such a queue, and the case.

    >>> from dyckqueue import Gamma
    >>> from dyckqueue._queue.parameters import validated
    >>> size_law_limit(validated(3, 1, service=Gamma(2, 1)))
    (10000, ' under general service')
    """
    if queue.is_exponential:
        return MOST_SIZE_LAW_CUSTOMERS, ""
    if queue.is_linear:
        most, case = MOST_GENERAL_CUSTOMERS, " under general service"
    elif isinstance(queue.service, Empirical | SciPyLaw):
        most, case = MOST_LISTED_DATA_CUSTOMERS, " for data or a SciPy law with a list of rates"
    elif MOST_TIED_CUSTOMERS < queue.customers <= MOST_CERTIFIED_CUSTOMERS and queue.has_ties:
        most, case = MOST_TIED_CUSTOMERS, " under general service with tied rates"
    else:
        most, case = MOST_CERTIFIED_CUSTOMERS, " under general service with a list of rates"
    if isinstance(queue.service, Empirical):
        times = len(set(queue.service.times))
        product = MOST_TIMES_BY_CUSTOMERS if queue.is_linear else MOST_TIMES_BY_LISTED_CUSTOMERS
        if product // times < most:
            return product // times, f" for {times:,} distinct times (rounding them leaves fewer)"
    return most, case


def count_limit(queue: Parameters) -> tuple[int, str]:
    """Return the most customers for whom all busy periods' laws are computed, and the case."""
    if queue.is_exponential:
        limit = MOST_COUNTED, ""
    elif queue.is_linear:
        limit = MOST_COUNTED_GENERAL, " under general service"
    elif MOST_COUNTED_TIED < queue.customers <= MOST_COUNTED_LISTED and queue.has_ties:
        limit = MOST_COUNTED_TIED, " under general service with tied rates"
    else:
        limit = MOST_COUNTED_LISTED, " under general service with a list of rates"
    return min(limit, size_law_limit(queue))


def can_count(queue: Parameters) -> bool:
    """Tell whether the customers who ever come are within :func:`count_limit`."""
    present = queue.without_absent()
    return present.customers <= count_limit(present)[0]


def floating_point_advice(queue: Parameters) -> str:
    """Return the advice for a queue that exact work refuses.

    >>> from dyckqueue._queue.parameters import validated
    >>> floating_point_advice(validated(10**9, 1))
    'sample it with simulate'
    """
    return _advice(queue, fits=queue.customers <= size_law_limit(queue)[0])


def later_period_advice(queue: Parameters) -> str:
    """Return the advice for a later busy period that exact work refuses."""
    return _advice(queue, fits=can_count(queue))


def _advice(queue: Parameters, *, fits: bool) -> str:
    advice = USE_FLOATS if fits else sampling_advice(queue)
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
