"""A law on consecutive whole numbers, with the method names of ``scipy.stats``."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..model.errors import bad_type
from ..model.values import is_collection, listed, whole
from .rates import Floats
from .sampling import MOST_SAMPLES, Seed, generator

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FloatOrArray: TypeAlias = np.float64 | Floats
"""A number for a number, and an array of the same shape for an array."""

_FULL_PRECISION = 1e-290


class Distribution:
    """What ``busy_period_size`` and ``busy_period_count`` return.

    As in SciPy, a method takes a number or an array and returns the same shape; values outside
    the support have probability 0; NaN gives NaN, and so does ``ppf`` outside [0, 1].

    >>> import dyckqueue as dq
    >>> dq.TransitoryQueue(3, 1).busy_period_size()
    <Distribution of customers served in the first busy period, from 1 to 3>
    """

    def __init__(
        self, first: int, masses: Floats, logs: Callable[[int], Floats], label: str
    ) -> None:
        # logs(n) gives the logarithms from `first` to at least n. It is called on demand.
        self._first, self._masses, self._label = first, masses, label
        self._compute_logs, self._logs = logs, np.empty(0)
        # Each tail is summed from its own end. Only a value above 1/2 is taken as a complement,
        # where that loses nothing. Position a belongs to the value first + a − 1.
        below = np.concatenate([[0.0], np.cumsum(masses)])
        above = np.concatenate([np.cumsum(masses[::-1])[::-1], [0.0]])
        self._cdf = np.where(below <= above, below, 1 - above)
        self._sf = np.where(below <= above, 1 - below, above)

    def __repr__(self) -> str:
        return "<Distribution of {}, from {} to {}>".format(self._label, *self.support())

    def support(self) -> tuple[int, int]:
        """Return the smallest and the largest value.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(7, 0.3, initial=2).busy_period_size().support()
        (2, 7)
        """
        return self._first, self._first + len(self._masses) - 1

    def pmf(self, k: ArrayLike) -> FloatOrArray:
        """Return the probability of the value ``k``.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 3).busy_period_size().pmf([0, 1, 1.5, 2])
        array([0.  , 0.25, 0.  , 0.75])
        """
        result, inside, position = self._locate(k, outside=0.0)
        result[inside] = self._masses[position]
        return result[()]

    def logpmf(self, k: ArrayLike) -> FloatOrArray:
        """Return the logarithm of ``pmf``, which stays accurate where ``pmf`` underflows.

        >>> import dyckqueue as dq
        >>> size = dq.TransitoryQueue(100, 1e-9).busy_period_size()
        >>> print(size.pmf(100), size.logpmf(100).round(2))
        0.0 -1562.7
        """
        result, inside, position = self._locate(k, outside=-np.inf)
        masses = self._masses[position]
        rest = self._cdf[position] + self._sf[position + 1]
        with np.errstate(divide="ignore", invalid="ignore"):
            logs = np.where(masses > 0.5, np.log1p(-rest), np.log(masses))
        tiny = masses < _FULL_PRECISION
        if tiny.any():
            if (needed := int(position[tiny].max())) >= len(self._logs):
                self._logs = self._compute_logs(self._first + needed)
            logs[tiny] = self._logs[position[tiny]]
        result[inside] = logs
        return result[()]

    def cdf(self, k: ArrayLike) -> FloatOrArray:
        """Return the probability of a value up to and including ``k``.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 3).busy_period_size().cdf([0, 1, 1.5, 2])
        array([0.  , 0.25, 0.25, 1.  ])
        """
        return self._step(self._cdf, k)

    def sf(self, k: ArrayLike) -> FloatOrArray:
        """Return the probability of a value above ``k``, accurate also where it is tiny.

        >>> import dyckqueue as dq
        >>> print(dq.TransitoryQueue(2, 1e-20).busy_period_size().sf(1))
        1e-20
        """
        return self._step(self._sf, k)

    def ppf(self, q: ArrayLike) -> FloatOrArray:
        """Return the smallest value whose ``cdf`` is at least ``q``.

        As in SciPy, ``ppf(0)`` is one less than the smallest value, and ``ppf(1)`` the largest.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 3).busy_period_size().ppf([0, 0.25, 0.3, 1])
        array([0., 1., 2., 2.])
        """
        levels = _numbers(q, "q")
        position = np.where(levels == 1, len(self._masses), np.searchsorted(self._cdf, levels))
        return np.where((levels >= 0) & (levels <= 1), self._first - 1 + position, np.nan)[()]

    def mean(self) -> float:
        """Return the mean.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 3).busy_period_size().mean()
        1.75
        """
        return self._first + float(np.sum(np.arange(len(self._masses)) * self._masses))

    def var(self) -> float:
        """Return the variance.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 3).busy_period_size().var()
        0.1875
        """
        # Measured from the mode, a tiny variance is not drowned by the rounding of the mean.
        offsets = np.arange(len(self._masses)) - np.argmax(self._masses)
        deviations = offsets - np.sum(offsets * self._masses)
        return float(np.sum(deviations**2 * self._masses))

    def std(self) -> float:
        """Return the standard deviation.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(2, 1).busy_period_size().std()
        0.5
        """
        return float(np.sqrt(self.var()))

    def rvs(
        self,
        size: int | Sequence[int] | None = None,
        rng: Seed = None,
        *,
        random_state: Seed = None,
    ) -> int | NDArray[np.intp]:
        """Draw values: one, or an array of shape ``size``.

        ``rng`` is a seed or a NumPy generator. ``random_state`` is SciPy's older name for it.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(5, 1).busy_period_size().rvs(4, rng=1)
        array([5, 5, 1, 5])
        """
        if rng is not None and random_state is not None:
            raise bad_type("rng", "and random_state mean the same: give only rng")
        sides = [] if size is None else listed(size, "size") if is_collection(size) else [size]
        shape = [whole(side, "size", least=0, most=MOST_SAMPLES) for side in sides]
        whole(np.prod(shape, dtype=float), "size", least=0, most=MOST_SAMPLES)
        uniform = generator(random_state if rng is None else rng).random(shape)
        values = self._first - 1 + np.searchsorted(self._cdf, uniform, side="right")
        return int(values) if size is None else values

    def plot(self, ax: "Axes | None" = None, **style: object) -> "Axes":
        """Draw the probabilities on ``ax`` or a new figure. ``style`` goes to Matplotlib's plot.

        >>> import dyckqueue as dq
        >>> dq.TransitoryQueue(5, 1).busy_period_size().plot().get_ylabel()
        'probability'
        """
        from .drawing import masses

        return masses(self._first, self._masses, self._label, ax, **style)

    def _locate(
        self, k: ArrayLike, outside: float
    ) -> tuple[Floats, NDArray[np.bool_], NDArray[np.intp]]:
        values = _numbers(k, "k")
        first, last = self.support()
        inside = (values >= first) & (values <= last) & (values == np.floor(values))
        result = np.where(np.isnan(values), np.nan, outside)
        return result, inside, values[inside].astype(np.intp) - first

    def _step(self, table: Floats, k: ArrayLike) -> FloatOrArray:
        values = _numbers(k, "k")
        position = np.clip(np.floor(np.nan_to_num(values)) - self._first + 1, 0, len(table) - 1)
        return np.where(np.isnan(values), np.nan, table[position.astype(np.intp)])[()]


def _numbers(values: ArrayLike, name: str) -> Floats:
    problem = "must be a real number within float64, or an array of them"
    try:
        array = np.asarray(values)
        if values is not None and array.dtype.kind in "biufO":
            return array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise bad_type(name, problem) from None
    raise bad_type(name, problem)
