"""Laws of the service time: named ones, observed times, a Laplace transform, or a SciPy law."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TypeAlias

from sympy import Add, Dummy, Expr, Lambda, S, Symbol, exp

from .._moved import moved_names
from .._vetting.errors import bad_type, bad_value
from .._vetting.tables import observations
from .._vetting.values import Rate, SymPyExpression, abridged, exact, rate, rate_list
from ..model.rates import weight
from .scipy_laws import (
    RandomTime,
    SciPyDistribution,
    exponential_mean,
    is_scipy_law,
    random_time,
    reject_estimate,
)
from .transforms import normalised

_S = Dummy("s")
_ROUNDING = 1e-12


@dataclass(frozen=True)
class ServiceLaw(ABC):
    """The law of one service time."""

    def __post_init__(self) -> None:
        for field in fields(self):
            name = f"{field.name} of {type(self).__name__}"
            object.__setattr__(self, field.name, rate(getattr(self, field.name), name))

    @property
    def symbols(self) -> set[Symbol]:
        """The free symbols among the law's parameters."""
        return self._transform(_S).free_symbols - {_S}

    @abstractmethod
    def _transform(self, s: Expr) -> Expr: ...

    def transform(self, s: Rate) -> Expr:
        """Return the Laplace transform φ(s), the mean of exp(−s × service time).

        >>> Gamma(shape=2, rate=3).transform(1)
        9/16
        """
        point = exact(s, "the rate at which the transform is taken")
        return S.One if point == 0 else self._transform(point)


@dataclass(frozen=True)
class Exponential(ServiceLaw):
    """Exponential service with mean 1/``rate``: the paper's case.

    >>> from dyckqueue import Exponential
    >>> Exponential(rate=2).transform(1)
    2/3
    """

    rate: Rate = 1

    @property
    def symbols(self) -> set[Symbol]:
        """The free symbols in the rate."""
        return S(self.rate).free_symbols

    def _transform(self, s: Expr) -> Expr:
        return weight(s, self.rate)


@dataclass(frozen=True)
class Deterministic(ServiceLaw):
    """Service that always takes the time ``duration``.

    >>> from dyckqueue import Deterministic
    >>> Deterministic(2).transform(1)
    exp(-2)
    """

    duration: Rate

    def _transform(self, s: Expr) -> Expr:
        return exp(-s * self.duration)


@dataclass(frozen=True)
class Gamma(ServiceLaw):
    """Gamma service with mean ``shape``/``rate``. An integer shape gives the Erlang law.

    >>> from dyckqueue import Gamma
    >>> Gamma(shape=3, rate=2).transform(2)
    1/8
    """

    shape: Rate
    rate: Rate

    def _transform(self, s: Expr) -> Expr:
        return (1 + s / self.rate) ** -S(self.shape)


@dataclass(frozen=True, init=False, repr=False)
class Empirical(ServiceLaw):
    """Service whose time is drawn from the observed ``times``, independently for each customer.

    ``weights`` gives each time a count or a probability. By default the weights are equal.

    >>> from dyckqueue import Empirical
    >>> Empirical([1, 1, 2]).transform(1)
    exp(-2)/3 + 2*exp(-1)/3
    >>> Empirical([1, 1, 2]) == Empirical([2, 1], weights=[0.25, 0.5])
    True
    """

    times: tuple[Rate, ...]
    weights: tuple[Rate, ...]

    def __init__(self, times: Iterable[Rate], weights: Iterable[Rate] | None = None) -> None:
        times, weights = observations(times, weights)
        values = rate_list(times, "times", allow_zero=True)
        if not values:
            raise bad_value("times", "is empty: give at least one service time")
        shares = rate_list(
            [1] * len(values) if weights is None else weights, "weights", allow_zero=True
        )
        if len(shares) != len(values):
            raise bad_value(
                "weights", f"has {len(shares):,} values: give {len(values):,}, one for each time"
            )
        if not any(shares):
            raise bad_value("weights", "are all 0: give at least one positive weight")
        if not any(time and share for time, share in zip(values, shares, strict=True)):
            raise bad_value("times", "are all 0: give at least one positive time")
        vars(self).update(times=values, weights=shares)

    def __repr__(self) -> str:
        weights = "" if set(self.weights) == {1} else f", weights={abridged(self.weights)}"
        return f"Empirical({abridged(self.times)}{weights})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Empirical) and self.masses == other.masses

    def __hash__(self) -> int:
        return hash(frozenset(self.masses))

    @cached_property
    def masses(self) -> dict[Expr, Expr]:
        """The exact probability of each distinct time."""
        sums: dict[Expr, Expr] = defaultdict(int)
        for time, share in zip(self.times, self.weights, strict=True):
            if share:
                sums[exact(time, "times")] += exact(share, "weights")
        total = Add(*sums.values())
        return {time: share / total for time, share in sums.items()}

    @property
    def symbols(self) -> set[Symbol]:
        """The free symbols among the times and the weights."""
        values = (*self.times, *self.weights)
        return {x for value in values if isinstance(value, Expr) for x in value.free_symbols}

    def _transform(self, s: Expr) -> Expr:
        return Add(*(mass * exp(-s * time) for time, mass in self.masses.items()))


@dataclass(frozen=True)
class Transform(ServiceLaw):
    """A law given by its Laplace transform alone."""

    function: Lambda

    def __post_init__(self) -> None:
        object.__setattr__(self, "function", normalised(self.function))

    def __str__(self) -> str:
        return str(self.function)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Transform) and self.function(_S) == other.function(_S)

    def __hash__(self) -> int:
        return hash(self.function(_S))

    def _transform(self, s: Expr) -> Expr:
        return self.function(s)


@dataclass(frozen=True)
class SciPyLaw(ServiceLaw):
    """A law from ``scipy.stats``. It is known in floating point only."""

    time: RandomTime

    def __post_init__(self) -> None:
        low, high = self.time.support
        if low < 0 and not self._starts_at_zero():
            raise bad_value(
                "service",
                f"is {self}, whose times go down to {low:g}: give a law with no negative times, "
                "such as a truncated one (scipy.stats.truncnorm), or one fitted with floc=0",
            )
        if not high > 0:
            raise bad_value("service", f"is {self}, which is always 0: give a positive time")

    def _starts_at_zero(self) -> bool:
        """Tell whether the least time is a rounding error beside the median, as in -0.7 + 0.7."""
        import numpy as np

        far_above = -self.time.support[0] / _ROUNDING - self.time.shift
        return far_above < np.inf and bool(self.time.cdf(np.array([far_above]))[0] <= 0.5)

    def __str__(self) -> str:
        return self.time.name

    @property
    def symbols(self) -> set[Symbol]:
        """No symbols: SciPy's parameters are numbers."""
        return set()

    def _transform(self, s: Expr) -> Expr:
        raise bad_value(
            "service", f"is {self}, which has no exact transform: write one as a SymPy expression"
        )


@dataclass(frozen=True)
class SubclassedLaw(ServiceLaw):
    """A user's subclass of a named law that overrides the transform, and so is a different law."""

    law: ServiceLaw

    def __post_init__(self) -> None:
        pass

    def __str__(self) -> str:
        return str(self.law)

    def _transform(self, s: Expr) -> Expr:
        return self.law.transform(s)


DRAWABLE = (Exponential, Deterministic, Gamma, Empirical, SciPyLaw)
"""The laws that ``simulate`` can draw from. Of any other, only the transform is known."""

Service: TypeAlias = ServiceLaw | SciPyDistribution | SymPyExpression
"""What ``service=`` takes: a law of this package or of SciPy, or a Laplace transform in SymPy."""


def service_law(service: object) -> ServiceLaw:
    """Return the law that the argument ``service=`` stands for.

    >>> from sympy.abc import s
    >>> service_law(1 / (1 + s) ** 2).transform(1)
    1/4
    """
    law = _as_given(service)
    for named in DRAWABLE:
        if isinstance(law, named) and any(
            getattr(type(law), method) is not getattr(named, method)
            for method in ("transform", "_transform")
        ):
            return SubclassedLaw(law)
    if isinstance(law, SciPyLaw) and law.time.table:
        return Empirical(*law.time.table)
    return _as_exponential(law) or law


def _as_exponential(law: ServiceLaw) -> Exponential | None:
    """Recognise exponential service under another name, since it allows the largest queues."""
    if isinstance(law, Gamma) and law.shape == 1:
        return Exponential(law.rate)
    if isinstance(law, SciPyLaw) and (mean := exponential_mean(law.time)):
        return Exponential(1 / exact(mean, "service"))
    if isinstance(law, Transform):
        top, bottom = law.function(_S).as_numer_denom()
        slope = bottom.diff(_S)
        if not top.has(_S) and not slope.has(_S) and not (top / slope).is_nonpositive:
            return Exponential(top / slope)
    return None


def _as_given(service: object) -> ServiceLaw:
    if isinstance(service, ServiceLaw):
        return service
    if is_scipy_law(service):
        return SciPyLaw(random_time(service))
    reject_estimate(service)
    if isinstance(service, Lambda):
        variables, body = service.variables, service.expr
    elif isinstance(service, Expr) and service.free_symbols:
        variables, body = tuple(service.free_symbols), service
    else:
        raise bad_type(
            "service",
            "must be Exponential(...), Deterministic(...), Gamma(...), Empirical(times), a SciPy "
            "law of one variable, or a Laplace transform as a SymPy expression; for a plain rate, "
            "use service_rate",
        )
    if len(variables) != 1:
        raise bad_value(
            "service",
            f"has the symbols {', '.join(sorted(map(str, variables)))}, so the "
            "transform's variable is ambiguous: name it, as in sympy.Lambda(s, expression)",
        )
    return Transform(Lambda(variables[0], body))


__getattr__ = moved_names(__name__)
