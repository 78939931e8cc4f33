"""The busy periods in a log of arrivals and service times."""

import warnings
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from decimal import Context, Decimal, localcontext
from operator import itemgetter
from typing import SupportsFloat, TypeAlias

import numpy as np

from ._columns import TIME_OF_DAY, read_log

Duration: TypeAlias = SupportsFloat | timedelta | np.timedelta64

# With this many digits, adding up the service times causes no rounding error that matters.
_DIGITS = 60
_EXACT_TOLERANCE = 1e-50  # for fractions such as 1/3, which are rounded to those digits
# A float can be less accurate than its type suggests: 540.3 - 540 is 0.2999999999999545.
_FLOAT_TOLERANCE = 1e-10
_SECONDS_IN_A_DAY = 86_400


def busy_periods(
    arrivals: Iterable[Duration | datetime | time | np.datetime64], services: Iterable[Duration]
) -> list[int]:
    """Return the sizes of one day's busy periods, in order.

    A single server serves the customers in order of arrival. A customer who arrives at the exact
    moment when the last one leaves continues the busy period.

    Parameters
    ----------
    arrivals
        The time at which each customer arrived, as a list, an array or a pandas column. The rows
        may be in any order.
    services
        The length of each customer's service, in the same order of rows. Give durations if the
        arrivals are timestamps, and numbers in the same unit if they are numbers.

    Raises
    ------
    ValueError
        If a value is missing or infinite, a duration is negative, or the columns differ in their
        length or their pandas index.
    TypeError
        If a value is text, or timestamps or durations are mixed with plain numbers.

    Warns
    -----
    UserWarning
        If the arrivals are times of day, and the work runs past midnight into another arrival.
        Times of day are taken to be on one date, so give timestamps for a night shift.

    Notes
    -----
    Timestamps, integers, decimals and fractions are compared exactly. With floats, a gap is treated
    as rounding error if it is below about 1e-10 of the length of the busy period so far plus
    4e-16 of the arrival time. For ``float32``, both factors are 2e-7.

    Pass large floats, such as Unix times, as they are. Subtracting the origin first hides the size
    of their rounding errors, and so loses ties: ``1700000000.4 - 1700000000`` is 0.4000001.

    Examples
    --------
    The second customer arrives just as the first one leaves, although ``0.7 + 0.1 < 0.8``.

    >>> from datetime import time, timedelta
    >>> from dyckqueue import busy_periods
    >>> busy_periods([0.7, 0.8, 5], [0.1, 2, 1])
    [2, 1]
    >>> busy_periods([time(9, 0), time(9, 30)], [timedelta(minutes=10), timedelta(minutes=5)])
    [1, 1]
    """
    with localcontext(Context(prec=_DIGITS)):
        times, durations = read_log(arrivals, services)
        least = _FLOAT_TOLERANCE if times.spacing or durations.spacing else _EXACT_TOLERANCE
        time_error = Decimal(max(2 * times.spacing, _EXACT_TOLERANCE))
        work_error = Decimal(max(2 * durations.spacing, least))

        sizes: list[int] = []
        start, work = Decimal("-Infinity"), Decimal(0)
        rows = zip(times.values, durations.values, strict=True)
        for arrival, service in sorted(rows, key=itemgetter(0)):
            if arrival - start - work > time_error * abs(arrival) + work_error * work:
                sizes.append(0)
                start, work = arrival, Decimal(0)
            sizes[-1] += 1
            work += service
        if times.kind == TIME_OF_DAY and start + work >= min(times.values) + _SECONDS_IN_A_DAY:
            warnings.warn(
                "the work runs past midnight into another arrival, but times of day are taken to "
                "be on one date: give the arrivals with their dates",
                stacklevel=2,
            )
    return sizes
