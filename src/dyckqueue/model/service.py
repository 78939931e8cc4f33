"""Laws of the service time, each known by its Laplace transform."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from typing import TypeAlias

from sympy import Dummy, Expr, Lambda, S, exp, limit

from .errors import bad_type, bad_value
from .rates import weight
from .values import Rate, exact, rate


@dataclass(frozen=True)
class ServiceLaw(ABC):
    """The law of one service time."""

    def __post_init__(self) -> None:
        for field in fields(self):
            name = f"{field.name} of {type(self).__name__}"
            object.__setattr__(self, field.name, rate(getattr(self, field.name), name))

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

    >>> Exponential(rate=2).transform(1)
    2/3
    """

    rate: Rate = 1

    def _transform(self, s: Expr) -> Expr:
        return weight(s, self.rate)


@dataclass(frozen=True)
class Deterministic(ServiceLaw):
    """Service that always takes the time ``duration``.

    >>> Deterministic(2).transform(1)
    exp(-2)
    """

    duration: Rate

    def _transform(self, s: Expr) -> Expr:
        return exp(-s * self.duration)


@dataclass(frozen=True)
class Gamma(ServiceLaw):
    """Gamma service with mean ``shape``/``rate``. A whole shape gives the Erlang law.

    >>> Gamma(shape=3, rate=2).transform(2)
    1/8
    """

    shape: Rate
    rate: Rate

    def _transform(self, s: Expr) -> Expr:
        return (1 + s / self.rate) ** -self.shape


@dataclass(frozen=True)
class Transform(ServiceLaw):
    """A law given by its Laplace transform alone."""

    function: Lambda

    def __post_init__(self) -> None:
        s = Dummy("s", positive=True)
        at_zero = S(self.function(0))
        if at_zero is S.NaN:  # 0/0, as for a uniform law
            at_zero = limit(self.function(s), s, 0)
        gap = (at_zero - 1).simplify()
        if gap != 0 and gap.is_real and gap.is_number and abs(gap) < 1e-9:
            raise bad_value(
                "service",
                "misses 1 at 0 by a rounding error: write its constants exactly, as in "
                "sympy.Rational(1, 3)",
            )
        if gap != 0 or not self.function(s).has(s):
            raise bad_value(
                "service",
                f"is {self.function.expr}, which is no Laplace transform of a service "
                "time: give an expression that is 1 at 0 and decreases, such as 1/(1 + s)",
            )

    def _transform(self, s: Expr) -> Expr:
        return self.function(s)


Service: TypeAlias = ServiceLaw | Expr | Lambda
"""What ``service=`` takes: a law, or a Laplace transform in SymPy."""


def service_law(service: object) -> ServiceLaw:
    """Return the law that the argument ``service=`` stands for.

    >>> from sympy.abc import s
    >>> service_law(1 / (1 + s) ** 2).transform(1)
    1/4
    """
    if isinstance(service, ServiceLaw):
        return service
    if isinstance(service, Lambda):
        variables, body = service.variables, service.expr
    elif isinstance(service, Expr) and service.free_symbols:
        variables, body = tuple(service.free_symbols), service
    else:
        raise bad_type(
            "service",
            "must be Exponential(...), Deterministic(...), Gamma(...) or a Laplace "
            "transform as a SymPy expression; a plain rate goes in service_rate",
        )
    if len(variables) != 1:
        raise bad_value(
            "service",
            f"has the symbols {', '.join(sorted(map(str, variables)))}, so the "
            "transform's variable is ambiguous: name it, as in sympy.Lambda(s, expression)",
        )
    return Transform(Lambda(variables[0], exact(body, "service")))
