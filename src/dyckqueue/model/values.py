"""Turn what a user passes into exact values, or say what is wrong with it."""

import numbers
import reprlib
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal, InvalidOperation
from itertools import islice
from typing import Any

from sympy import Expr, Float, Lambda, Pow, Rational, S

LARGEST = 1e300
SMALLEST = 1e-300
MOST_DIGITS = 1000
LARGEST_POWER = 1000
LONGEST_LIST = 1_000_000
LONGEST_SEQUENCE = 10_000


def exact(value: Any, name: str) -> Expr:
    """Return ``value`` as a SymPy expression with no float in it: 0.3 means 3/10.

    >>> exact(0.3, "arrival_rate")
    3/10
    """
    if getattr(value, "shape", None) == ():  # a NumPy array that holds one number
        value = value[()]
    if isinstance(value, bool | Lambda) or not isinstance(value, numbers.Real | Decimal | Expr):
        raise TypeError(
            f"{name} must be a number such as 2, 0.5 or Fraction(1, 2), or a SymPy expression, "
            f"not {type(value).__name__} {reprlib.repr(value)}"
        )
    if isinstance(value, numbers.Rational):
        result = Rational(int(value.numerator), int(value.denominator))
    elif isinstance(value, Expr) and not isinstance(value, Float):
        result = value.xreplace({x: _typed_decimal(x, name) for x in value.atoms(Float)})
    else:
        result = _typed_decimal(value, name)
    _require_finite_real(result, name)
    return result


def rate(value: Any, name: str, *, allow_zero: bool = False) -> Expr:
    """Return ``value`` exactly, provided that it is positive or a symbol that may be.

    >>> rate(-1, "service_rate")
    Traceback (most recent call last):
    ValueError: service_rate is -1: give a positive number
    """
    result = exact(value, name)
    if result.is_negative or (result.is_nonpositive and not allow_zero):
        fix = "zero or a positive number" if allow_zero else "a positive number"
        raise ValueError(f"{name} is {value}: give {fix}")
    return result


def whole(value: Any, name: str, *, least: int = 1, most: int, beyond: str = "") -> int:
    """Return ``value`` as an int from ``least`` to ``most``; ``beyond`` advises on larger ones.

    >>> whole(1e3, "customers", most=10**6)
    1000
    """
    wanted = f"a whole number from {least} to {most:,}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | Expr):
        raise TypeError(f"{name} must be {wanted}, not {reprlib.repr(value)}")
    result = exact(value, name)
    if not result.is_Integer or result < least:
        raise ValueError(f"{name} is {value}: give {wanted}")
    if result > most:
        raise ValueError(f"{name} is {value}: give {wanted}{beyond}")
    return int(result)


def listed(values: Any, name: str, *, most: int = LONGEST_LIST) -> list[Any]:
    """Return the items of an ordered collection, or the values of a dict numbered from 1.

    >>> listed({1: 7, 2: 0}, "rates")
    [7, 0]
    """
    if isinstance(values, Mapping) and set(values) == set(range(1, len(values) + 1)):
        values = [values[j] for j in range(1, len(values) + 1)]
    if not is_collection(values) or isinstance(values, Mapping | Set):
        raise TypeError(f"{name} must be a list of numbers, not {reprlib.repr(values)}")
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise ValueError(f"{name} is too long: give at most {most:,} values")
    return items


def is_collection(value: Any) -> bool:
    """Tell several values from one.

    >>> is_collection([1, 2]), is_collection(2), is_collection("12")
    (True, False, False)
    """
    scalar = isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not scalar


def _typed_decimal(value: Any, name: str) -> Rational:
    try:
        typed = Decimal(str(value))
    except InvalidOperation:
        raise _out_of_range(name) from None
    if not typed.is_finite():
        raise ValueError(f"{name} is {value}: give a finite number")
    if typed.is_zero():
        return S.Zero
    # Looked at before the conversion, which would build every digit of 1e999999999.
    if abs(typed.adjusted()) > MOST_DIGITS or len(typed.as_tuple().digits) > MOST_DIGITS:
        raise _out_of_range(name)
    return Rational(*typed.as_integer_ratio())


def _require_finite_real(value: Expr, name: str) -> None:
    if any(max(abs(x.p), x.q) >= 10**MOST_DIGITS for x in value.atoms(Rational)):
        raise _out_of_range(name)
    if any(x.exp.is_Rational and abs(x.exp) > LARGEST_POWER for x in value.atoms(Pow)):
        raise ValueError(f"{name} has too large a power: give exponents up to {LARGEST_POWER:,}")
    unbounded = value.has(S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity)
    if unbounded or value.is_real is False or not value.is_commutative:
        raise ValueError(f"{name} is {value}: give a finite real number")
    if value.is_number and not value.is_zero and not SMALLEST <= abs(float(value)) <= LARGEST:
        raise _out_of_range(name)


def _out_of_range(name: str) -> ValueError:
    return ValueError(
        f"{name} is out of range: give a number between {SMALLEST:g} and {LARGEST:g}, "
        f"of at most {MOST_DIGITS:,} digits"
    )
