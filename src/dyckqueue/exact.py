"""The exact law of S: choose a method and an arithmetic, and refuse what would not finish."""

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any, Literal, NamedTuple

from sympy import QQ, Dummy, Expr, Mul, Rational, S, exp, expand, factor, sympify, together

from .model.departures import law_by_departures, taylor_coefficients
from .model.parameters import Parameters
from .model.paths import law_by_paths
from .model.service import Deterministic, Gamma
from .model.values import LARGEST_POWER
from .paper.corollary_3_2 import law_by_recursion
from .paper.lemma_3_1 import law_by_phases
from .paper.proposition_3_3 import law_by_inverse
from .paper.theorem_2_1 import law_by_theorem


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

_BY_WEIGHTS = {"phases": law_by_phases, "paths": law_by_paths}
_BY_RATES = {"recursion": law_by_recursion, "inverse": law_by_inverse, "theorem": law_by_theorem}
_KINDS = {
    "rational": "",
    "one_unknown": " when a rate is symbolic or irrational",
    "general": " with symbolic or irrational values of this kind",
}
_IN_FLOATS = "busy_period_size(), which works in floating point"


class _Inputs(NamedTuple):
    """Rates and weights in the fastest arithmetic that holds them, and the way back to SymPy."""

    kind: Literal["rational", "one_unknown", "general"]
    lam: dict[int, Any]
    rho: dict[int, Any]
    finish: Callable[[Any], Expr]


def exact_law(queue: Parameters, method: str | None, last: int) -> list[Expr]:
    """Return s_1, ..., s_last by the given method, or by one that suits the queue.

    >>> from dyckqueue.model.parameters import validated
    >>> exact_law(validated(3, 1), "theorem", 3)
    [1/3, 1/6, 1/2]
    """
    if method is not None and (not isinstance(method, str) or method not in LIMITS):
        raise ValueError(f"method is {method!r}: give one of {', '.join(map(repr, LIMITS))}")
    if method in _BY_WEIGHTS and not queue.is_exponential:
        raise ValueError(
            f"method {method!r} rests on the jump chain (2.4), which describes exponential "
            "service only: use method='recursion', or leave method out"
        )
    if method == "departures" and isinstance(queue.service, tuple):
        raise ValueError("method 'departures' needs one service law: use method='phases'")
    _require_size(method or _default(queue, tied=False), "rational", last, queue)
    shape = queue.service.shape if isinstance(queue.service, Gamma) else S.One
    if shape.is_number and shape > LARGEST_POWER:
        raise ValueError(f"exact work takes a shape up to {LARGEST_POWER:,}: use {_IN_FLOATS}")

    phases = range(queue.initial, queue.reach(last) + 1)
    law = _solve(queue, method, phases, last) if phases else {}
    return [law.get(n, S.Zero) for n in range(1, last + 1)]


def _solve(queue: Parameters, method: str | None, phases: range, last: int) -> dict[int, Expr]:
    lam = {j: queue.arrival_rate(j) for j in phases}
    rho = {j: queue.service_in(j).transform(lam[j]) for j in phases}
    _require_weights(rho, lam)
    if queue.is_exponential:  # then only λ_j/μ_j matters, which also covers one μ per phase
        inputs = _inputs(queue, {j: lam[j] / queue.service_in(j).rate for j in phases}, rho)
    else:
        inputs = _inputs(queue, lam, rho)
    _require_size(method or _default(queue, tied=False), inputs.kind, last, queue)
    tie = _tie(inputs)
    method = method or _default(queue, tied=tie is not None)
    _require_size(method, inputs.kind, last, queue)
    _require_digits(rho, method, inputs.kind)

    if method == "departures":
        law = law_by_departures(lam, partial(taylor_coefficients, queue.service_in(1)))
        return _require_law({n: _collected(value) for n, value in law.items()})
    if method in _BY_WEIGHTS:  # nobody is served before phase m, so earlier phases weigh 0
        law = _BY_WEIGHTS[method](dict.fromkeys(range(1, queue.initial), 0) | inputs.rho)
    elif tie:
        raise ValueError(
            f"method {method!r} divides by λ_k − λ_n, and phases {tie[0]} and {tie[1]} are tied: "
            f"use method={_default(queue, tied=True)!r}, which takes any rates"
        )
    else:
        law = _BY_RATES[method](inputs.lam, inputs.rho, queue.initial)
    return _require_law({n: inputs.finish(law[n]) for n in phases})


def _default(queue: Parameters, *, tied: bool) -> str:
    return "phases" if queue.is_exponential else "departures" if tied else "recursion"


def _inputs(queue: Parameters, lam: dict[int, Expr], rho: dict[int, Expr]) -> _Inputs:
    # Every formula is unchanged when all rates are divided by one unit.
    unit = lam[queue.initial].as_content_primitive()[1] if lam[queue.initial] != 0 else S.One
    if not all((rate / unit).is_Rational for rate in lam.values()):
        return _Inputs("general", lam, rho, _collected)
    multiples = {j: QQ.from_sympy(rate / unit) for j, rate in lam.items()}
    if all(weight.is_Rational for weight in rho.values()):
        weights = {j: QQ.from_sympy(weight) for j, weight in rho.items()}
        return _Inputs("rational", multiples, weights, lambda s: QQ.to_sympy(QQ.convert(s)))

    x = Dummy("x")
    fractions = QQ.frac_field(x)
    rates = {j: fractions.convert(multiple) for j, multiple in multiples.items()}
    if queue.is_exponential:
        weights = {j: 1 / (1 + rate * fractions.gens[0]) for j, rate in rates.items()}
        return _Inputs("one_unknown", rates, weights, lambda s: _factored(s.as_expr(), x, unit))
    if queue.is_linear and isinstance(queue.service, Deterministic) and queue.customers <= 100:
        escape = {x: exp(-queue.arrivals * queue.service.duration)}
        weights = {j: fractions.gens[0] ** (queue.customers - j) for j in rates}
        return _Inputs("one_unknown", rates, weights, lambda s: s.as_expr().xreplace(escape))
    return _Inputs("general", lam, rho, _collected)


def _factored(value: Expr, x: Dummy, unit: Expr) -> Expr:
    return Mul(*(together(part.xreplace({x: unit})) for part in Mul.make_args(factor(value))))


def _collected(value: Expr) -> Expr:
    """Tidy a value where that is known to be quick."""
    value = sympify(value)
    if value.is_number:
        return expand(value) if value.has(exp) else value
    return factor(value) if value.count_ops() < 100 and value.is_rational_function() else value


def _tie(inputs: _Inputs) -> tuple[int, int] | None:
    lam = inputs.lam
    if inputs.kind == "general":
        lam = {j: rate.cancel() for j, rate in lam.items()}
    return next(((k, n) for k, n in combinations(lam, 2) if lam[k] == lam[n]), None)


def _require_size(method: str, kind: str, size: int, queue: Parameters) -> None:
    most = getattr(LIMITS[method], kind)
    if size <= most:
        return
    advice = ("numbers in place of symbols, and " if queue.symbols else "") + _IN_FLOATS
    other = _default(queue, tied=not queue.is_linear)  # a list of rates may have ties
    if size <= getattr(LIMITS[other], kind):
        advice = f"method={other!r}"
    raise ValueError(
        f"exact work by method {method!r} takes up to {most} customers{_KINDS[kind]}, "
        f"not {size:,}: use {advice}"
    )


def _require_digits(rho: dict[int, Expr], method: str, kind: str) -> None:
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
            f"Fraction(1, 30) for 1 / 30, or fewer customers, or use {_IN_FLOATS}"
        )


def _require_weights(rho: dict[int, Expr], lam: dict[int, Expr]) -> None:
    for j, weight in rho.items():
        if weight.is_number and not (weight.is_real and 0 < weight <= 1):
            raise ValueError(
                f"service is {weight} at {lam[j]}: give a Laplace transform, which lies in (0, 1]"
            )


def _require_law(law: dict[int, Expr]) -> dict[int, Expr]:
    if any(value.is_number and value.is_negative for value in law.values()):
        raise ValueError("service gives a negative probability: give a true Laplace transform")
    return law
