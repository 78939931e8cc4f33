"""The public class: one queue, with the methods that compute its laws."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING, Self

from sympy import Expr, S

from ._queue.capacity import floating_point_advice, route_for
from ._queue.parameters import validated, validated_rates
from ._queue.service import Service
from ._vetting.errors import bad_type, bad_value
from ._vetting.limits import LARGEST_QUEUE, LATEST_PERIOD, MOST_JOINT_CUSTOMERS
from ._vetting.values import Rate, Rates, abridged, as_integer, as_list, is_collection
from .exact.methods import exact_law
from .paper.joint_law import joint_probability

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from .numeric.distribution import Distribution
    from .numeric.sampling import Seed


class TransitoryQueue:
    """A single server, and N customers who each join its queue once.

    A rate is an int, a float, a ``Fraction`` or a SymPy expression. In exact computations a float
    stands for the decimal number that was typed, so 0.3 is 3/10. Invalid input raises
    ``ValueError`` or ``TypeError``, whose attribute ``argument`` names the invalid argument. Two
    queues compare equal if they have the same rates, number of initial customers and service law.

    Parameters
    ----------
    customers
        N, the number of customers, including those present at the start.
    arrival_rate
        λ, the rate at which each of the remaining customers arrives.
    service_rate
        μ, the rate of exponential service, or one rate for each phase. The default is 1.
    service
        The law of the service time, given instead of ``service_rate``. It is :class:`Exponential`,
        :class:`Deterministic`, :class:`Gamma`, observed times as :class:`Empirical`, a distribution
        from ``scipy.stats``, or a Laplace transform as a SymPy expression in one symbol. If the
        transform has parameters, name its variable with ``sympy.Lambda(s, expression)``.
    initial
        m, the number of customers present when the first service starts.

    Examples
    --------
    >>> from dyckqueue import TransitoryQueue
    >>> TransitoryQueue(customers=5, arrival_rate=1).exact_pmf()
    [1/5, 1/20, 7/180, 53/720, 51/80]
    """

    def __init__(
        self,
        customers: int,
        arrival_rate: Rate,
        service_rate: Rate | Rates | None = None,
        *,
        service: Service | None = None,
        initial: int = 1,
    ) -> None:
        self._parameters = validated(customers, arrival_rate, service_rate, service, initial)

    @classmethod
    def from_rates(
        cls,
        rates: Rates,
        service_rate: Rate | Rates | None = None,
        *,
        service: Service | None = None,
        initial: int = 1,
    ) -> Self:
        """Return the queue whose arrival rate is λ_j once j customers have arrived.

        ``rates`` is λ_1, ..., λ_N and must end in 0. Rates may be tied or increasing. If λ_j = 0
        for an earlier j ≥ ``initial``, nobody arrives after customer j, and no later busy period
        starts.

        >>> from dyckqueue import TransitoryQueue
        >>> TransitoryQueue.from_rates([1, 1, 0]).exact_pmf()
        [1/2, 1/8, 3/8]
        """
        queue = cls.__new__(cls)
        queue._parameters = validated_rates(rates, service_rate, service, initial)
        return queue

    @property
    def customers(self) -> int:
        """N, the number of customers."""
        return self._parameters.customers

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TransitoryQueue):
            return NotImplemented
        return self._parameters.same_as(other._parameters)

    def __hash__(self) -> int:
        queue = self._parameters
        return hash((queue.customers, queue.initial, queue.arrival_rate(1)))

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_joint_log_law"}

    def __repr__(self) -> str:
        queue = self._parameters
        if isinstance(queue.service, tuple):
            service = f"service_rate={abridged(queue.service)}"
        else:
            service = f"service={queue.service}"
        rest = service + (f", initial={queue.initial}" if queue.initial > 1 else "")
        if queue.is_linear:
            return f"TransitoryQueue({queue.customers}, {queue.arrivals}, {rest})"
        return f"TransitoryQueue.from_rates({abridged(queue.arrivals)}, {rest})"

    def exact_pmf(self, method: str | None = None, *, period: int = 1) -> list[Expr]:
        """Return [s_1, ..., s_N] exactly, where s_n is the probability that S = n.

        Parameters
        ----------
        method
            ``"paths"`` (2.7), ``"phases"`` (3.8), ``"recursion"`` (3.15), ``"inverse"`` (3.28),
            ``"theorem"`` (2.9) or ``"departures"``. The default picks one that suits the rates
            and the service law. :doc:`/reference/inputs-and-limits` gives the limits, and
            :doc:`/guides/computing` says how to print very long fractions.
        period
            The number of the busy period, counted from 1. For a later period the list also covers
            the sizes 1 to N, and it sums to the probability that this period takes place.

        Notes
        -----
        A symbolic result can subtract nearly equal terms, so substituting floats into it can lose
        all accuracy. Its high powers can also overflow in NumPy. :ref:`formulas-at-floats` says how
        to evaluate a formula safely.

        Examples
        --------
        >>> from sympy.abc import x
        >>> from dyckqueue import TransitoryQueue
        >>> TransitoryQueue(2, x).exact_pmf(method="theorem")
        [1/(x + 1), x/(x + 1)]
        >>> TransitoryQueue(5, 1).exact_pmf(period=2)
        [23/144, 2/45, 11/240, 9/80, 0]
        """
        return exact_law(self._parameters, method, self.customers, _period(period))

    def joint_pmf(self, sizes: Iterable[int]) -> Expr:
        """Return the exact probability that the first busy periods have these sizes, in order.

        The sizes may add up to less than N. The probability is 0 if they need a customer who
        never arrives: one beyond N, or one after an arrival rate of 0. Trailing zeros stand for
        periods that never take place, so they state that there are no further busy periods.

        >>> from dyckqueue import TransitoryQueue
        >>> TransitoryQueue(5, 1).joint_pmf([2, 1, 2])
        1/120
        >>> TransitoryQueue.from_rates([1, 0, 1, 0]).joint_pmf([2, 2])
        0
        """
        most = MOST_JOINT_CUSTOMERS
        periods, ends_the_day = _read_sizes(sizes)
        total = sum(periods)
        if not self._is_possible(total, ends_the_day):
            return S.Zero
        if total > most:
            problem = f"add up to {total:,}, and joint_pmf takes up to {most}: "
            if route_for(self._parameters).takes_all_periods and not self._parameters.symbols:
                raise bad_value("sizes", problem, "use joint_logpmf, which works in floating point")
            raise bad_value(
                "sizes",
                problem,
                "for each size, take the queue that is left by then, and ",
                floating_point_advice(self._parameters),
            )
        after = self._parameters.after
        return S(joint_probability(periods, lambda done, n: exact_law(after(done), None, n)[-1]))

    def joint_logpmf(self, sizes: Iterable[int]) -> float:
        """Return the logarithm of :meth:`joint_pmf` in float64: the log likelihood of one day.

        It is ``-inf`` for an impossible day, and stays accurate where the probability is too
        small for a float. It supports the same queues as :meth:`busy_period_count`. The first
        call does nearly all the work, so reuse one queue object for all days.

        >>> from dyckqueue import TransitoryQueue
        >>> queue = TransitoryQueue(5, 1)
        >>> round(queue.joint_logpmf([2, 1, 2]), 6), queue.joint_logpmf([2, 4])
        (-4.787492, -inf)
        """
        periods, ends_the_day = _read_sizes(sizes)
        log_law = self._joint_log_law
        return log_law(periods) if self._is_possible(sum(periods), ends_the_day) else -math.inf

    def _is_possible(self, served: int, ends_the_day: bool) -> bool:
        """Tell whether that many customers ever arrive, and no more if the day then ends."""
        coming = self._parameters.reach(min(served + 1, self.customers))
        return served == coming if ends_the_day else served <= coming

    @cached_property
    def _joint_log_law(self) -> Callable[[Sequence[int]], float]:
        from .numeric.laws import joint_log_law

        return joint_log_law(self._parameters)

    def busy_period_size(self, *, period: int = 1) -> "Distribution":
        """Return the law of S, the number served in the first busy period, in float64.

        With ``period=k`` it is the law of the k-th busy period's size, which is 0 if fewer than k
        take place. Later periods support the same queues as :meth:`busy_period_count`.

        >>> from dyckqueue import TransitoryQueue
        >>> size = TransitoryQueue(1000, 1 / 1000).busy_period_size()
        >>> print(round(size.mean(), 4))
        13.8521
        >>> TransitoryQueue(5, 1).busy_period_size(period=2).pmf([0, 4])
        array([0.6375, 0.1125])
        """
        from .numeric.laws import later_size_law, size_law

        period = _period(period)
        if period > 1:
            return later_size_law(self._parameters, period)
        return size_law(self._parameters)

    def busy_period_count(self) -> "Distribution":
        """Return the law of the number of busy periods that ever take place.

        Together they serve all N customers, unless an arrival rate of 0 prevents later arrivals.

        >>> from dyckqueue import TransitoryQueue
        >>> TransitoryQueue(3, 1).busy_period_count().pmf([1, 2, 3])
        array([0.5       , 0.33333333, 0.16666667])
        """
        from .numeric.laws import count_law

        return count_law(self._parameters)

    def longest_busy_period(self) -> "Distribution":
        """Return the law of the number served in the longest busy period, in float64.

        The longest busy period is the one that serves the most customers, whatever its duration.
        This method supports the same queues as :meth:`busy_period_count`: up to 2,000 customers,
        and up to 500 under general service. :doc:`/reference/inputs-and-limits` covers lists of
        rates.

        >>> from dyckqueue import TransitoryQueue
        >>> longest = TransitoryQueue(5, 1).longest_busy_period()
        >>> longest.pmf([1, 2, 3, 4, 5]) * 720
        array([  6.,  42.,  79., 134., 459.])
        """
        from .numeric.laws import longest_law

        return longest_law(self._parameters)

    def simulate(self, samples: int, rng: "Seed" = None, *, period: int = 1) -> "NDArray[np.int64]":
        """Return ``samples`` values of S, by simulating arrival and service times.

        ``rng`` is a seed or a NumPy generator. With ``period=k`` the values are sizes of the k-th
        busy period, and 0 in a run that has fewer than k.

        >>> from dyckqueue import TransitoryQueue
        >>> TransitoryQueue(5, 1).simulate(6, rng=1)
        array([3, 5, 5, 5, 4, 3])
        """
        from .numeric.sampling import simulate

        return simulate(self._parameters, samples, rng, _period(period))


def _period(period: object) -> int:
    return as_integer(period, "period", most=LATEST_PERIOD)


def _read_sizes(sizes: Iterable[int]) -> tuple[list[int], bool]:
    """Return the sizes of the periods that take place, and whether zeros follow them."""
    is_frame = hasattr(sizes, "columns")
    items = [] if is_frame else as_list(sizes, "sizes")
    if is_frame or any(map(is_collection, items)):
        days = "frame.to_numpy()" if is_frame else "days"
        raise bad_type(
            "sizes",
            "is a table, but must be the sizes of one day: give one row at a time, as in "
            f"sum(queue.joint_logpmf(day) for day in {days})",
        )
    values = [
        as_integer(size, f"sizes[{position}]", least=0, most=LARGEST_QUEUE)
        for position, size in enumerate(items)
    ]
    periods = list(takewhile(bool, values))
    if any(values[len(periods) :]):
        raise bad_value(
            f"sizes[{len(periods)}]",
            "is 0, so that period never takes place, but a later one does: "
            "give zeros only at the end",
        )
    return periods, len(periods) < len(values)
