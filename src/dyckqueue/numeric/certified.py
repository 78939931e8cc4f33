"""The law of S under general service, in ball arithmetic.

The triangular system cancels thousands of digits. Each number here is a ball, a midpoint with a
proven error bound, and the precision is raised until every ball is narrow enough for float64.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from operator import add, mul
from typing import cast

import numpy as np
from flint import arb, arb_series, ctx, fmpq
from sympy import Dummy, Expr, S

from .. import progress
from ..model.departures import law_by_departures
from ..model.errors import bad_value
from ..model.parameters import Parameters
from .rates import Floats

MOST_CERTIFIED_CUSTOMERS = 2000
MOST_TIED_CUSTOMERS = 120
MOST_CUSTOMERS = MOST_CERTIFIED_CUSTOMERS  # its released name

_SURE_BITS = 60
_FUNCTIONS = {
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "atan",
    "sinh",
    "cosh",
    "tanh",
    "erf",
    "erfc",
    "gamma",
}
# One pass costs about (operations) × bits^1.5. This allows about two minutes.
_BUDGET = 2000**2 * 26_000**1.5
_MOST_BITS = 2**20


def probabilities(queue: Parameters) -> Floats:
    """Return s_m, ..., s_N, each certified to 60 bits or to lie below every positive float.

    >>> from dyckqueue import Gamma
    >>> from dyckqueue.model.parameters import validated
    >>> probabilities(validated(2, 1, service=Gamma(shape=2, rate=1)))
    array([0.25, 0.75])
    """
    tiny = arb(2) ** -1100
    return _certified(queue, lambda ball: 0.0 if abs(ball) < tiny else _sure(ball, float), 0.0)


def log_probabilities(queue: Parameters) -> Floats:
    """Return the logarithms of s_m, ..., s_N, however small the probabilities are.

    >>> from dyckqueue import Deterministic
    >>> from dyckqueue.model.parameters import validated
    >>> float(log_probabilities(validated(2, 5000, service=Deterministic(1)))[0])
    -5000.0
    """
    return _certified(queue, lambda ball: _sure(ball, lambda x: float(x.log())), -math.inf)


def _sure(ball: arb, convert: Callable[[arb], float]) -> float | None:
    if ball < 0:
        raise bad_value("service", "gives a negative probability: give a true Laplace transform")
    return convert(ball) if ball > 0 and ball.rel_accuracy_bits() >= _SURE_BITS else None


def _certified(queue: Parameters, read: Callable[[arb], float | None], zero: float) -> Floats:
    _require_size(queue, MOST_CERTIFIED_CUSTOMERS, "general service")
    last = queue.reach(queue.customers)
    lam = {j: queue.arrival_rate(j) for j in range(queue.initial, last + 1)}
    tied = queue.has_ties
    if tied:
        _require_size(queue, MOST_TIED_CUSTOMERS, "general service with tied rates")
    operations = last**3 if tied else len(lam) ** 2

    law = np.full(queue.customers - queue.initial + 1, zero)
    bits = 128
    while bits <= _MOST_BITS and operations * bits**1.5 <= _BUDGET:
        with ctx.workprec(bits):
            for position, ball in enumerate((_by_departures if tied else _by_system)(queue, lam)):
                if (value := read(ball)) is None:
                    break
                law[position] = value
                progress.report(position / len(lam))
            else:
                return law
        # Digits are lost at a steady rate per row. A far estimate is refined by a cheap pass first.
        growth = max(1.25, len(lam) / (position + 1))
        bits = int(bits * (growth if growth < 8 else growth / 4))
    raise bad_value(
        "service",
        f"and these rates need about {bits:,} bits for certain digits, which is "
        "past the limit: use pmf rather than logpmf, fewer customers, or simulate",
    )


def _require_size(queue: Parameters, most: int, case: str) -> None:
    if queue.customers > most:
        raise bad_value(
            "customers",
            f"is {queue.customers:,}, and busy_period_size takes up to {most:,} under "
            f"{case}: use simulate, with a named service law",
        )


def _by_system(queue: Parameters, lam: dict[int, Expr]) -> Iterator[arb]:
    """Solve the triangular system row by row, each row by Horner's rule."""
    s, m = Dummy(), queue.initial
    transform = queue.service_in(m).transform(s)
    # Only ratios of rates occur, and short whole numbers are far cheaper than long balls.
    multiples = [queue.customers - j if queue.is_linear else lam[j] for j in lam]
    scale = math.lcm(*(getattr(rate, "denominator", 1) for rate in multiples))
    rates = [_ball(S(rate * scale), {}) for rate in multiples]
    law: list[arb] = []
    for n, rate in zip(lam, rates, strict=True):
        rho = arb(1) if lam[n] == 0 else _ball(transform, {s: _ball(lam[n], {})})
        if rho > 1 or rho <= 0:
            raise bad_value("service", f"lies outside (0, 1] at {lam[n]}: give a Laplace transform")
        value = rho**m
        for earlier, earlier_rate in zip(law, rates, strict=False):
            value = (value - earlier) * rho * earlier_rate / (earlier_rate - rate)
        law.append(value)
        yield value


def _by_departures(queue: Parameters, lam: dict[int, Expr]) -> Iterator[arb]:
    s = Dummy()
    transform = queue.service_in(1).transform(s)

    def taylor(rate: Expr, count: int) -> list[arb]:
        if rate == 0:
            return [arb(1)]
        cap, ctx.cap = ctx.cap, count + 1
        try:
            variable = arb_series([_ball(rate, {}), 1], prec=count + 1)
            series = cast(arb_series, _evaluated(transform, {s: variable}))
        finally:
            ctx.cap = cap
        return [series[order] for order in range(count)]

    yield from law_by_departures(lam, taylor, lambda rate: _ball(rate, {})).values()


def _ball(value: Expr, symbols: Mapping[Expr, arb]) -> arb:
    """Evaluate a SymPy expression on balls."""
    return cast(arb, _evaluated(value, symbols))


def _evaluated(value: Expr, symbols: Mapping[Expr, arb | arb_series]) -> arb | arb_series:
    """Evaluate a SymPy expression on balls, or on power series of balls."""
    if value in symbols:
        return symbols[value]
    if value.is_Rational:
        return arb(fmpq(value.p, value.q))
    if value in (S.Pi, S.Exp1):
        return arb.pi() if value is S.Pi else arb(1).exp()
    parts = [_evaluated(part, symbols) for part in value.args]
    if value.is_Add or value.is_Mul:
        return reduce(add if value.is_Add else mul, parts)
    if value.is_Pow:
        base, exponent = parts
        if value.exp.is_Integer and isinstance(base, arb):
            return base ** int(value.exp)
        if value.exp.is_Integer and abs(value.exp) < 2**30:
            power = base ** abs(int(value.exp))
            return power if value.exp > 0 else 1 / power
        return (base.log() * exponent).exp()
    name = type(value).__name__
    if name in _FUNCTIONS and hasattr(parts[0], name):
        return getattr(parts[0], name)()
    raise bad_value(
        "service",
        f"or a rate uses {name}, which has no certified evaluation here: write it with "
        "arithmetic, powers, exp and log, or use exact_pmf",
    )
