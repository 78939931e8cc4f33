"""Constant arrival rates, where the queue is the M/M/1 queue until its customers run out."""

from sympy import Expr, sympify

from ..model.notation import Index, choose


def ballot_visits(i: Index, n: Index, rho: Expr) -> Expr:
    """Return the chance of a visit to (i, n) in the first busy period, when every weight is ρ.

    >>> from sympy.abc import r
    >>> ballot_visits(1, 3, r)
    2*r*(1 - r)**2
    """
    paths = sympify(n - i) / (n + i) * choose(n + i, i)
    return paths * rho**i * (1 - rho) ** (n - 1)


def catalan_law(n: Index, rho: Expr) -> Expr:
    """Return the chance that a busy period of the M/M/1 queue serves n customers.

    >>> from sympy.abc import r
    >>> catalan_law(4, r)
    5*r**4*(1 - r)**3
    """
    return choose(2 * n - 2, n - 1) * rho**n * (1 - rho) ** (n - 1) / sympify(n)
