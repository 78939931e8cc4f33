"""Sums, products and named expressions: how to take them apart, and the kinds that SymPy lacks.

Here a sum whose last limit lies below its first is empty, as in the paper. SymPy's own ``doit``
would run it backwards, so it is never called.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import ClassVar

from sympy import Dummy, Expr, Function, sympify

from .._moved import moved_names
from .._unevaluated import built


class Over(Expr):
    """``term``, with ``member`` running through ``family``. The arguments are in that order."""

    is_commutative = True

    @property
    def free_symbols(self) -> set[Expr]:
        term, member, family = self.args
        return (term.free_symbols - {member}) | family.free_symbols


class SumOver(Over):
    """The sum of a term over the members of a finite set."""


class ProductOver(Over):
    """The product of a factor over the members of a finite set."""


class Indicator(Expr):
    """1 if the condition holds, and 0 if not."""

    is_commutative = is_integer = True


class Abbreviation(Function):
    """A function that is displayed by its name and checked by its meaning."""

    meaning: ClassVar[Callable[..., Expr]]


def abbreviation(name: str, meaning: Callable[..., Expr]) -> type[Abbreviation]:
    """Return a new abbreviation.

    >>> abbreviation("double", lambda x: 2 * x)(3)
    double(3)
    """
    return type(name, (Abbreviation,), {"meaning": staticmethod(meaning)})


def definition(meaning: Callable[..., Expr], *arguments: Expr) -> tuple[Expr, dict[Expr, Expr]]:
    """Return a meaning in new symbols, of which SymPy assumes nothing, and each symbol's argument.

    A meaning that inspects its arguments, as ``range(t)`` or ``t == 0`` does, gets no new symbols.
    """
    direct, passed = sympify(meaning(*arguments)), {Dummy(): x for x in arguments}
    with suppress(Exception):  # the user's code may refuse a symbol in any way
        general = sympify(meaning(*passed))
        if general.xreplace(passed).as_dummy() == direct.as_dummy():
            inner_calls = {call: call.xreplace(passed) for call in general.atoms(Abbreviation)}
            return general.xreplace(inner_calls), passed
    return direct, {}


def parts(operator: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """Return the term, the index and both limits of the outermost sum or product.

    >>> from sympy import Sum
    >>> from sympy.abc import k, n
    >>> parts(Sum(k**2, (k, 1, n)))
    (k**2, k, 1, n)
    """
    *inner, (index, first, last) = operator.limits
    body = built(operator.func, operator.function, *inner) if inner else operator.function
    return body, index, first, last


__getattr__ = moved_names(__name__)
