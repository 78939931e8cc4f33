"""What exact work refuses: queues that would not finish, and transforms of no law."""

import math
from typing import NamedTuple

from sympy import (
    Add,
    Dummy,
    Expr,
    Pow,
    Rational,
    exp,
    log,
)
from sympy.core.evalf import PrecisionExhausted

from ..model.parameters import Parameters
from ..model.values import LARGEST_POWER
from .arithmetic import expands_quickly


class Limits(NamedTuple):
    """The most customers that a method takes, by kind of value, and the most digits of a result."""

    rational: int
    one_unknown: int
    general: int
    digits: int


LIMITS = {
    "phases": Limits(200, 16, 9, 100_000),
    "recursion": Limits(200, 16, 9, 100_000),
    "departures": Limits(40, 6, 6, 10_000),
    "inverse": Limits(15, 9, 9, 10_000),
    "theorem": Limits(15, 9, 9, 10_000),
    "paths": Limits(12, 8, 8, 10_000),
}
MOST_SYMBOLIC_DIGITS = 3000

_KINDS = {
    "rational": "",
    "one_unknown": " when a rate is symbolic or irrational",
    "general": " with symbolic or irrational values of this kind",
}
IN_FLOATS = "busy_period_size(), which works in floating point"


def default_method(queue: Parameters, *, tied: bool) -> str:
    """Return the method that is used when none is named.

    >>> from dyckqueue.model.parameters import validated
    >>> default_method(validated(3, 1), tied=True)
    'phases'
    """
    return "phases" if queue.is_exponential else "departures" if tied else "recursion"


def require_size(method: str, kind: str, size: int, queue: Parameters) -> None:
    """Refuse a size past the method's limit, and name a way out.

    >>> from dyckqueue.model.parameters import validated
    >>> require_size("paths", "rational", 13, validated(13, 1))
    Traceback (most recent call last):
    ValueError: exact work by method 'paths' takes up to 12 customers, not 13: use method='phases'
    """
    most = getattr(LIMITS[method], kind)
    if size <= most:
        return
    advice = ("numbers in place of symbols, and " if queue.symbols else "") + IN_FLOATS
    other = default_method(queue, tied=not queue.is_linear)  # a list of rates may have ties
    if size <= getattr(LIMITS[other], kind):
        advice = f"method={other!r}"
    raise ValueError(
        f"exact work by method {method!r} takes up to {most} customers{_KINDS[kind]}, "
        f"not {size:,}: use {advice}"
    )


def require_short_powers(queue: Parameters, lam: dict[int, Expr]) -> None:
    """Refuse what SymPy would multiply out: x^(p/q) for long p or q, and exp(k log x).

    >>> from dyckqueue.model.parameters import validated
    >>> require_short_powers(validated(2, 1), {1: 1, 2: 0})
    """
    s = Dummy()
    transform = queue.service_in(queue.initial).transform(s)
    exponents = [power.exp for power in transform.atoms(Pow)]
    for argument in (
        e.args[0].subs(s, rate) for e in transform.atoms(exp) for rate in lam.values()
    ):
        exponents += [term.as_coeff_Mul()[0] for term in Add.make_args(argument) if term.has(log)]
    if any(x.is_Rational and max(abs(x.p), x.q) > LARGEST_POWER for x in exponents):
        raise ValueError(
            f"exact work takes a power or a shape up to {LARGEST_POWER:,}, in numerator and "
            f"denominator: give service a shorter one, or use {IN_FLOATS}"
        )


def require_digits(rho: dict[int, Expr], method: str, kind: str) -> None:
    """Refuse weights whose law would have too many digits.

    >>> require_digits({1: Rational(1, 3)}, "phases", "rational")
    """
    # ρ_j can appear to the power j, which bounds the denominators.
    digits = sum(
        j * math.log10(max((max(abs(x.p), x.q) for x in weight.atoms(Rational)), default=1))
        for j, weight in rho.items()
    )
    most = LIMITS[method].digits if kind == "rational" else MOST_SYMBOLIC_DIGITS
    if digits > most:
        raise ValueError(
            f"the exact probabilities would have about {digits:,.0f} digits, and method "
            f"{method!r} takes up to {most:,}{_KINDS[kind]}: give shorter rates, such as "
            f"Fraction(1, 30) for 1 / 30, or fewer customers, or use {IN_FLOATS}"
        )


def require_weights(rho: dict[int, Expr], lam: dict[int, Expr]) -> None:
    """Refuse values that no Laplace transform takes.

    >>> require_weights({1: Rational(2)}, {1: 1})
    Traceback (most recent call last):
    ValueError: service is 2 at 1: give a Laplace transform, which lies in (0, 1]
    """
    for j, weight in rho.items():
        if weight.is_number and (weight == 0 or _surely_out(weight) or _surely_out(1 - weight)):
            raise ValueError(
                f"service is {weight} at {lam[j]}: give a Laplace transform, which lies in (0, 1]"
            )


def require_law(law: dict[int, Expr]) -> dict[int, Expr]:
    """Return ``law``, unless it has a negative value.

    >>> require_law({1: Rational(1)})
    {1: 1}
    """
    # What was left nested would take exponential time to evaluate.
    if any(expands_quickly(value) and _surely_out(value) for value in law.values()):
        raise ValueError("service gives a negative probability: give a true Laplace transform")
    return law


def _surely_out(value: Expr) -> bool:
    """Tell whether a number is negative or not real. SymPy's own test can take minutes on roots."""
    try:
        return not value.evalf(5, strict=True).is_nonnegative
    except PrecisionExhausted:
        return False
