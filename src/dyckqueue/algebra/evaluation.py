"""Evaluate a formula term by term. This uses none of the rewriting rules, so it can test them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from sympy import Add, Basic, Expr, Function, Mul, Piecewise, Product, S, Sum, Tuple, binomial
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import Application, AppliedUndef
from sympy.functions.combinatorial.factorials import CombinatorialFunction
from sympy.logic.boolalg import Boolean

from ._terms import Term
from .operators import Abbreviation, Indicator, Over, SumOver, definition, parts
from .statement import as_typed

MOST_TERMS = 5000
LARGEST_ARGUMENT = 2000


class OutOfReach(ArithmeticError):
    """The formula is too long to write out, or has a part that cannot be evaluated."""


@dataclass
class Budget:
    """The work that is left, in steps that each take about as long as adding two fractions."""

    steps: int

    def spend(self, steps: int) -> None:
        """Pay for work before it is done. A refusal has a small price too."""
        if steps > self.steps:
            self.steps -= 100
            raise OutOfReach("the formula takes too long to evaluate")
        self.steps -= steps

    def pay_for(self, node: Basic, numbers: list[Any]) -> None:
        """Pay for one operation, by the length in bits of the numbers that it may produce."""
        bits, count = sum(map(_bits, numbers)), 15 if node.is_Relational else len(numbers)
        if numbers and (node.is_Pow or (isinstance(node, Expr) and node.is_Function)):
            last = numbers[-1]  # an exponent, or a number of factors
            are_short_fractions = bits < 10_000 and all(x.is_Rational for x in numbers)
            if not (are_short_fractions or (node.is_Pow and last.is_Integer)):
                raise OutOfReach("a function of such a number can take any time")
            if node.is_Pow or isinstance(node, CombinatorialFunction):
                bits = _bits(numbers[0]) * max(abs(last.p), last.q)
            count = abs(last.p) if isinstance(node, binomial) else 5
        self.spend(count * (1 + (bits // 6000) ** 2) + bits // 500)


def evaluated(
    formula: Basic,
    values: Mapping[Basic, Any],
    meaning: Callable[..., Any],
    budget: Budget | None = None,
) -> Any:
    """Return the value of a formula. Raise ZeroDivisionError if it has none.

    A symbol takes its value from ``values``. Any other, and each unknown function, is passed to
    ``meaning`` with the values of its arguments, which need not be numbers. With a ``budget``, the
    formula is one as a user gave it, whose floats, entries a[k] and abbreviations are read here.

    >>> from sympy import Function
    >>> from sympy.abc import k, n
    >>> evaluated(Sum(Function("f")(k), (k, 1, n)), {n: S(3)}, lambda f, k: k**2)
    14
    """
    terms_left, definition_of = MOST_TERMS, cache(definition)

    def evaluator(values: Mapping[Basic, Any]) -> Callable[[Basic], Any]:
        @cache
        def value(node: Basic) -> Any:
            nonlocal terms_left
            if node.is_Symbol:
                return values[node] if node in values else meaning(node)
            if budget and (node.is_Float or node.is_Indexed):
                return value(as_typed(node))
            if budget and isinstance(node, Abbreviation):
                inputs = (x if x.free_symbols else value(x) for x in node.args)
                body, passed = definition_of(node.meaning, *inputs)
                return evaluator({**values, **{t: value(passed[t]) for t in passed}})(body)
            if isinstance(node, Sum | Product | Over):
                term, index, members = _members(node, value)
                if budget:
                    budget.spend(2 + len(members) // 5)
                if (terms_left := terms_left - len(members)) < 0:
                    raise OutOfReach("a sum or product has too many terms")
                terms = [evaluator({**values, index: member})(term) for member in members]
                kind = Add if isinstance(node, Sum | SumOver) else Mul
                while budget and len(terms) > 2:  # in pairs, since a common denominator saves much
                    budget.pay_for(node, terms[:2])
                    terms = [*terms[2:], kind(*terms[:2])]
                return kind(*terms)
            if isinstance(node, Piecewise):
                return _finite(next((value(x) for x, case in node.args if value(case)), S.NaN))
            if isinstance(node, Indicator):
                return S.One if value(node.args[0]) else S.Zero
            arguments = [value(part) for part in node.args]
            if budget:
                budget.pay_for(node, arguments)
            if isinstance(node, AppliedUndef | Abbreviation):
                return meaning(node, *arguments)
            return _finite(_applied(node, arguments))

        return value

    return evaluator(values)(formula)


def surely_nonzero(number: Expr) -> bool:
    """Tell whether a number is shown not to be 0, by digits that are certain.

    >>> from sympy import cos, sin
    >>> surely_nonzero(sin(1)), surely_nonzero(sin(1) ** 2 + cos(1) ** 2 - 1)
    (True, False)
    """
    if number.is_Rational:
        return bool(number != 0)
    # SymPy does not track the error through most functions, such as sinh. So their arguments
    # need certain digits too, and the value must stay the same at a higher precision.
    try:
        for argument in (x for call in number.atoms(Function) for x in call.args if x.is_number):
            argument.evalf(15, strict=True)
        rough, fine = (number.evalf(digits, strict=True).as_real_imag() for digits in (15, 40))
    except PrecisionExhausted:
        return False
    pairs = zip(rough, fine, strict=True)
    return any(a.is_Float and b.is_Float and abs(a - b) < abs(b) / 10**9 for a, b in pairs)


def _bits(value: Basic) -> int:
    """Return the length of a number. Each part of an irrational one counts as a long fraction."""
    if value.is_Rational:
        return int(value.p.bit_length() + value.q.bit_length())
    return 500 + sum(map(_bits, value.args))


def _members(node: Expr, value: Callable[[Basic], Any]) -> tuple[Expr, Expr, list[Any]]:
    if isinstance(node, Over):
        term, member, family = node.args
        if not isinstance(members := value(family), list):
            raise OutOfReach(f"the members of {family} are not known")
        return term, member, members
    term, index, *limits = parts(node)
    first, last = map(value, limits)
    if not (first.is_Integer and last.is_Integer):
        raise OutOfReach(f"the limits of {node} are not integers")
    return term, index, [S(k) for k in range(first, min(last, first + MOST_TERMS) + 1)]


def _applied(node: Basic, arguments: list[Any]) -> Basic:
    if not arguments:
        return node
    if node.is_Add or node.is_Mul or isinstance(node, Tuple | Boolean):
        return node.func(*arguments)
    if not (node.is_Pow or isinstance(node, Application | Term)):
        raise OutOfReach(f"{type(node).__name__} cannot be evaluated")
    if any(x.is_Rational and abs(x) > LARGEST_ARGUMENT for x in arguments[node.is_Pow :]):
        raise OutOfReach("an exponent or an argument is too large")
    divides = node.is_Pow and arguments[1].is_Rational and arguments[1] < 0
    if divides and arguments[0].is_number and not surely_nonzero(arguments[0]):
        raise ZeroDivisionError(f"{node.base} is 0")
    return node.func(*arguments)


def _finite(value: Basic) -> Basic:
    if value in {S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity}:
        raise ZeroDivisionError("a part is not a finite number")
    return value
