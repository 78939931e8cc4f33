"""The arithmetic that exact work runs in, and the tidy form of its results."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from sympy import (
    QQ,
    Dummy,
    Expr,
    Mul,
    Pow,
    S,
    exp,
    expand,
    factor,
    sympify,
    together,
)
from sympy.external.gmpy import MPQ
from sympy.polys.fields import FracElement

from ..model.parameters import Parameters
from ..model.service import Deterministic
from ..model.ties import tied_pair

Element: TypeAlias = Expr | MPQ | FracElement
"""A value in one of the three arithmetics: SymPy's own, fractions, or functions of one unknown."""


class Inputs(NamedTuple):
    """Rates and weights in the fastest arithmetic that holds them, and the way back to SymPy."""

    kind: Literal["rational", "one_unknown", "general"]
    lam: dict[int, Element]
    rho: dict[int, Element]
    finish: Callable[[Element], Expr]


def in_arithmetic(queue: Parameters, lam: dict[int, Expr], rho: dict[int, Expr]) -> Inputs:
    """Move rates and weights to fractions, or to functions of one unknown, if they allow it.

    >>> from dyckqueue.model.parameters import validated
    >>> in_arithmetic(validated(1, 1), {1: S.Zero}, {1: S.One}).kind
    'rational'
    """
    # Every formula is unchanged when all rates are divided by one unit.
    unit = lam[queue.initial].as_content_primitive()[1] if lam[queue.initial] != 0 else S.One
    if not all((rate / unit).is_Rational for rate in lam.values()):
        return Inputs("general", lam, rho, collected)
    multiples = {j: QQ.from_sympy(rate / unit) for j, rate in lam.items()}
    if all(weight.is_Rational for weight in rho.values()):
        weights = {j: QQ.from_sympy(weight) for j, weight in rho.items()}
        return Inputs("rational", multiples, weights, lambda s: QQ.to_sympy(QQ.convert(s)))

    x = Dummy("x")
    fractions = QQ.frac_field(x)
    rates = {j: fractions.convert(multiple) for j, multiple in multiples.items()}
    if queue.is_exponential:
        weights = {j: 1 / (1 + rate * fractions.gens[0]) for j, rate in rates.items()}
        return Inputs("one_unknown", rates, weights, lambda s: _factored(s.as_expr(), x, unit))
    if queue.is_linear and isinstance(queue.service, Deterministic) and queue.customers <= 100:
        escape = {x: exp(-S(queue.arrivals) * queue.service.duration)}
        weights = {j: fractions.gens[0] ** (queue.customers - j) for j in rates}
        return Inputs("one_unknown", rates, weights, lambda s: s.as_expr().xreplace(escape))
    return Inputs("general", lam, rho, collected)


def _factored(value: Expr, x: Dummy, unit: Expr) -> Expr:
    return Mul(*(together(part.xreplace({x: unit})) for part in Mul.make_args(factor(value))))


def collected(value: Expr) -> Expr:
    """Tidy a value where that is known to be quick.

    >>> collected(exp(1) * (1 + exp(1)))
    E + exp(2)
    """
    value = sympify(value)
    if value.is_number:
        return expand(value) if expands_quickly(value) else value
    return factor(value) if value.count_ops() < 100 and value.is_rational_function() else value


def expands_quickly(value: Expr) -> bool:
    """Tell whether ``value`` is a number with no sum under a power or a fraction bar.

    >>> expands_quickly(1 + exp(1)), expands_quickly(1 / (1 + exp(1)))
    (True, False)
    """
    return value.is_number and not any(power.base.is_Add for power in value.atoms(Pow))


def first_tie(inputs: Inputs) -> tuple[int, int] | None:
    """Return the first two phases whose rates are equal, if there are any.

    >>> first_tie(Inputs("rational", {1: 2, 2: 1, 3: 2}, {}, sympify))
    (1, 3)
    """
    return tied_pair(inputs.lam)
