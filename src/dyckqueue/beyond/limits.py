"""Limit laws for many customers: small sizes, the normal law, and the critical window."""

from typing import TYPE_CHECKING, Any, overload

from sympy import Expr, Float, LambertW, S, binomial, exp, sympify

from .._vetting.errors import bad_type, bad_value
from .._vetting.limits import LARGEST_CATALAN_SIZE, LARGEST_QUEUE
from .._vetting.values import Rate, as_integer, exact, is_collection
from ..model.notation import Index, choose

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

_DIGITS = 80  # near load 1, the subtractions in normal_limit cancel up to 50 digits


def ballot_visits(i: Index, n: Index, rho: Rate) -> Expr:
    """Return the probability that the first busy period visits (i, n), if every weight is ρ.

    >>> from sympy.abc import r
    >>> from dyckqueue.beyond.limits import ballot_visits
    >>> ballot_visits(1, 3, r)
    2*r*(1 - r)**2
    """
    r = _weight(rho)
    n = _size(n, "n", most=_largest_size(r))
    i = _size(i, "i", least=0, most=n if isinstance(n, int) else _largest_size(r))
    paths = sympify(n - i) / (n + i) * _choose(n + i, i, r)
    return paths * r**i * (1 - r) ** (n - 1)


def catalan_law(n: Index, rho: Rate) -> Expr:
    """Return the probability that a busy period of the M/M/1 queue serves n customers.

    ``n`` is a symbol, an integer up to 200,000 (10⁹ if ``rho`` is a float), or an array of those.

    >>> from sympy.abc import r
    >>> from dyckqueue.beyond.limits import catalan_law
    >>> catalan_law(4, r)
    5*r**4*(1 - r)**3
    """
    if isinstance(n, list | tuple | range) or getattr(n, "ndim", None):
        import numpy as np

        return np.frompyfunc(catalan_law, 2, 1)(n, rho)
    r = _weight(rho)
    n = _size(n, "n", most=_largest_size(r))
    return _choose(2 * n - 2, n - 1, r) * r**n * (1 - r) ** (n - 1) / sympify(n)


def normal_limit(load: Rate, cv: Rate = 1) -> tuple[float, float]:
    """Return (τ, v): a long first busy period is nearly normal, with mean Nτ and variance Nv.

    This is a limit for large N, and :ref:`limits` shows how large N must be.

    Parameters
    ----------
    load
        The product λN E[T], where T is a service time. It must be greater than 1.
    cv
        The coefficient of variation of T: 1 for exponential service, and 0 for constant service.

    Examples
    --------
    >>> from dyckqueue.beyond.limits import normal_limit
    >>> [round(value, 6) for value in normal_limit(2)]
    [0.796812, 0.832854]
    """
    if _real(load, "load") <= 1:
        raise bad_value("load", f"is {load}: give a load above 1, or use limit_cdf")
    _nonnegative(cv, "cv")
    c, variation = exact(load, "load").evalf(_DIGITS), exact(cv, "cv").evalf(_DIGITS)
    left = -LambertW(-c * exp(-c)) / c  # 1 − τ, where τ = 1 − exp(−cτ)
    tau = 1 - left
    v = tau * left * (1 + variation**2 * left * c**2) / (1 - c * left) ** 2
    return float(tau), float(v)


@overload
def limit_cdf(n: float, customers: int, load: Rate, cv: Rate = ...) -> float: ...
@overload
def limit_cdf(
    n: "ArrayLike", customers: int, load: Rate, cv: Rate = ...
) -> "NDArray[np.float64]": ...
def limit_cdf(n: Any, customers: int, load: Rate, cv: Rate = 1) -> "float | NDArray[np.float64]":
    """Approximate P(S ≤ n) for large N, one customer at the start, and gamma service.

    The approximation is the law of the M/G/1 busy period. Above load 1 that period can be infinite,
    and this probability goes to the law of :func:`normal_limit`, evaluated at n + 1/2. The result
    is within 1e-9 of this mixture, and :ref:`limits` shows how far that is from the exact law.

    ``n`` is a number or an array, and is rounded down. Unlike S, the mixture can have probability
    outside 1 to N. ``load`` and ``cv`` are as in :func:`normal_limit`, but any load from 0 works.

    >>> import dyckqueue as dq
    >>> dq.beyond.limits.limit_cdf([1, 10, 1750], customers=3000, load=1.5, cv=0.5).round(6)
    array([0.279762, 0.486144, 0.759047])
    """
    from ..numeric._mixture import cdf  # NumPy and SciPy are loaded only now

    N = as_integer(customers, "customers", most=LARGEST_QUEUE)
    # These bounds keep 0 and infinity out of the formulas, and change no result by 1e-12.
    c = max(_nonnegative(load, "load"), 1e-15)
    variation = min(max(_nonnegative(cv, "cv"), 1e-15), 1e15)
    return cdf(n, N, c, variation, normal_limit(c, variation) if c > 1 else None)


@overload
def critical_density(t: float, a: Rate, b: Rate, variance: Rate = ...) -> float: ...
@overload
def critical_density(
    t: "ArrayLike", a: Rate, b: Rate, variance: Rate = ...
) -> "NDArray[np.float64]": ...
def critical_density(t: Any, a: Rate, b: Rate, variance: Rate = 2) -> "float | NDArray[np.float64]":
    """Return the limiting density of S/N^(2/3) in the critical window (Martin-Löf, 1998).

    It is the density of the first time at which b + at − t²/2 + σW(t) reaches 0, where W is a
    Brownian motion. :ref:`limits` shows how large N must be.

    Parameters
    ----------
    t
        A number or an array of numbers, from 0.1 to 10. The result has the same shape.
    a
        The load is 1 + a N^(−1/3), with a from −3 to 3.
    b
        There are b N^(1/3) customers at the start, with b above 0 and at most 3.
    variance
        σ² = 1 + cv², from 1 to 4. It is 2 for exponential service, and 1 for constant service.

    Notes
    -----
    The error is at most 1e-6 relative or 1e-8 absolute, whichever is larger. An argument outside
    its range raises ``ValueError``.

    Examples
    --------
    >>> from dyckqueue.beyond.limits import critical_density
    >>> critical_density([0.5, 1, 2, 4], a=0, b=1).round(6)
    array([0.589768, 0.343836, 0.190541, 0.011376])
    """
    from ..numeric._airy import density  # NumPy and SciPy are loaded only now

    drift, start, spread = _real(a, "a"), _real(b, "b"), _real(variance, "variance")
    if not -3 <= drift <= 3:
        raise bad_value("a", f"is {a}: give a number from -3 to 3")
    if not 0 < start <= 3:
        raise bad_value("b", f"is {b}: give a number above 0 and at most 3")
    if not 1 <= spread <= 4:
        raise bad_value("variance", f"is {variance}: give a number from 1 to 4")
    return density(t, drift, start, spread)


def _real(value: Rate, name: str) -> float:
    number = exact(value, name, allow_zero=True)
    if not number.is_number:
        raise bad_type(name, f"is {value}: give a number, and not a symbol")
    return float(number)


def _nonnegative(value: Rate, name: str) -> float:
    if (number := _real(value, name)) < 0:
        raise bad_value(name, f"is {value}: give zero or a positive number")
    return number


def _largest_size(weight: Expr) -> int:
    return LARGEST_QUEUE if isinstance(weight, Float) else LARGEST_CATALAN_SIZE


def _size(value: Index, name: str, *, least: int = 1, most: int) -> Index:
    is_symbolic = isinstance(value, Expr) and not value.is_number
    return value if is_symbolic else as_integer(value, name, least=least, most=most)


def _choose(n: Index, k: Index, weight: Expr) -> Expr:
    """Return C(n, k). If the weight is a float, so is this, which is much quicker for large n."""
    if isinstance(weight, Float) and isinstance(n, int):
        return Float(binomial(n, k, evaluate=False).evalf(_DIGITS), precision=weight._prec)
    return choose(n, k)


def _weight(rho: Expr) -> Expr:
    """Return a weight, or an array of weights, in SymPy's numbers.

    SymPy's floats have no limit on their exponent. In Python's floats, the number of paths
    overflows and the weight of one path underflows long before their product does.
    """
    rho = rho * S.One
    for value in getattr(rho, "flat", rho) if is_collection(rho) else [rho]:
        if value is S.NaN or value.is_extended_negative or (1 - value).is_extended_negative:
            raise bad_value("rho", f"is {value}: give a probability, from 0 to 1")
    return rho
