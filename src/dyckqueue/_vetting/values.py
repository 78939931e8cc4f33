"""Convert the user's arguments to exact values, or raise an error that explains the problem."""

import numbers
import reprlib
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from copy import copy
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from itertools import islice
from typing import Any, Protocol, TypeAlias, TypeVar, overload

from sympy import Expr, Float, Lambda, Pow, Rational, S

from .._vetting.limits import LARGEST, LARGEST_POWER, LONGEST_LIST, MOST_DIGITS, SMALLEST
from .errors import bad_type, bad_value
from .tables import require_plain_order


class NumPyNumber(Protocol):
    """One of NumPy's numbers, or an array that holds one number, as an optimiser passes it."""

    @property
    def shape(self) -> tuple[int, ...]: ...
    def __float__(self) -> float: ...


class SymPyExpression(Protocol):
    """A SymPy expression.

    SymPy does not declare its types, so a type checker reads ``Expr`` as ``Any``. A union that
    named it would accept every value.
    """

    @property
    def free_symbols(self) -> Set[object]: ...
    def __float__(self) -> float: ...


Rate: TypeAlias = int | float | Fraction | Decimal | SymPyExpression | NumPyNumber
"""A rate or another parameter, as a user gives it."""

Rates: TypeAlias = Iterable[Rate] | Mapping[int, Rate]
"""One value for each phase: in order, or as a dict numbered from 1."""


class _OutOfRange(Exception):
    """A number is too large, too small or too long."""


_TOO_LONG = 10**MOST_DIGITS
_PLAIN = ("float64", "int64", "int32")
_Item = TypeVar("_Item")


def exact(value: object, name: str, *, allow_zero: bool = False) -> Expr:
    """Return ``value`` as a SymPy expression with no float in it: 0.3 means 3/10.

    ``allow_zero`` only adds 0 to the advice for a number that is out of range.

    >>> exact(0.3, "arrival_rate")
    3/10
    """
    value = _one_number(value, name)
    if isinstance(value, bool | Lambda) or not isinstance(value, numbers.Real | Decimal | Expr):
        raise bad_type(
            name,
            f"must be a number such as 2, 0.5 or Fraction(1, 2), or a SymPy expression, "
            f"not {type(value).__name__} {reprlib.repr(value)}",
        )
    try:
        if isinstance(value, numbers.Rational):
            result = Rational(int(value.numerator), int(value.denominator))
        elif isinstance(value, Expr) and not isinstance(value, Float):
            result = value.xreplace({x: _typed_decimal(x, name) for x in value.atoms(Float)})
        else:
            result = _typed_decimal(value, name)
        if isinstance(result, Rational):
            _require_fraction_in_range(result)
        else:
            _require_finite_real(result, name)
    except _OutOfRange:
        raise bad_value(
            name,
            f"is out of range: give {'0, or ' if allow_zero else ''}a number between "
            f"{SMALLEST:g} and {LARGEST:g}, of at most {MOST_DIGITS:,} digits",
        ) from None
    return result


def rate(value: object, name: str, *, allow_zero: bool = False) -> Expr:
    """Return ``value`` exactly, provided that it is positive or a symbol that may be positive.

    >>> rate(-1, "service_rate")
    Traceback (most recent call last):
    ValueError: service_rate is -1: give a positive number
    """
    result = exact(value, name, allow_zero=allow_zero)
    if isinstance(result, Rational) and result.p > 0:  # SymPy's test of a sign is slow
        return result
    if result.is_negative or (result.is_nonpositive and not allow_zero):
        fix = "zero or a positive number" if allow_zero else "a positive number"
        raise bad_value(name, f"is {value}: give {fix}")
    return result


def as_integer(value: object, name: str, *, least: int = 1, most: int, beyond: str = "") -> int:
    """Return ``value`` as an int from ``least`` to ``most``.

    ``beyond`` is added to the error message for a value that is too large.

    >>> as_integer(1e3, "customers", most=10**6)
    1000
    """
    if type(value) is int and least <= value <= most:
        return value
    value = _one_number(value, name)
    wanted = f"an integer from {least} to {most:,}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | Expr):
        raise bad_type(name, f"must be {wanted}, not {reprlib.repr(value)}")
    result = exact(value, name)
    if not result.is_Integer or result < least:
        raise bad_value(name, f"is {value}: give {wanted}")
    if result > most:
        raise bad_value(name, f"is {value}: give {wanted}{beyond}")
    return int(result)


def widened(value: Any) -> Any:
    """Replace NumPy's integers, which overflow, by Python's: also in a list, a tuple or a dict.

    An array of NumPy's default type stays as it is, and so does every other value.

    >>> import numpy as np
    >>> widened({1: np.int8(100)})[1] ** 2
    10000
    """
    if hasattr(value, "dtype") and getattr(value.dtype, "kind", None) in ("i", "u"):
        if not value.shape:
            return int(value)
        return value if value.dtype == "int64" else value.astype(object)
    if isinstance(value, dict) and _has_numpy_integer([*value, *value.values()]):
        wide = copy(value)  # a Counter keeps its default
        wide.clear()
        wide.update({widened(key): widened(item) for key, item in value.items()})
        return wide
    if type(value) in (list, tuple) and _has_numpy_integer(value):
        return type(value)(map(widened, value))
    return value


@overload
def as_list(values: Iterable[_Item], name: str, *, most: int = ...) -> list[_Item]: ...
@overload
def as_list(values: object, name: str, *, most: int = ...) -> list[object]: ...
def as_list(values: object, name: str, *, most: int = LONGEST_LIST) -> Sequence[object]:
    """Return the items of an ordered collection, or the values of a dict numbered from 1.

    >>> as_list({1: 7, 2: 0}, "rates")
    [7, 0]
    """
    if hasattr(values, "columns"):  # a DataFrame would yield its column labels
        raise _table_error(values, name)
    values = _as_array(values, name)
    if isinstance(values, Mapping) and set(values) == set(range(1, len(values) + 1)):
        values = [values[j] for j in range(1, len(values) + 1)]
    is_unordered = isinstance(values, Mapping | Set) and not isinstance(values, KeysView)
    if not isinstance(values, Iterable) or is_unordered or _is_single_value(values):
        raise bad_type(name, f"must be a list of numbers, not {reprlib.repr(values)}")
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise bad_value(name, f"is too long: give at most {most:,} values")
    return items


def rate_list(values: object, name: str, *, allow_zero: bool) -> tuple[Rate, ...]:
    """Return valid rates. Plain floats stay as they are, so that a million of them are cheap.

    >>> rate_list([0.1, Decimal("0.1")], "rates", allow_zero=False)
    (0.1, 1/10)
    """
    if getattr(values, "ndim", 1) > 1:
        raise _table_error(values, name)
    values = _as_array(values, name)
    dtype = str(getattr(values, "dtype", ""))
    if dtype == "float32" and hasattr(values, "astype"):
        # Convert through a string, since otherwise 0.3 would be 0.30000001192092896.
        values = values.astype(str).astype(float).tolist()
    elif dtype in _PLAIN and hasattr(values, "tolist"):  # Python's numbers are quicker to validate
        values = values.tolist()
    return tuple(
        value
        if (type(value) is int or type(value) is float)
        and (SMALLEST <= value <= LARGEST or (allow_zero and value == 0))
        else rate(value, f"{name}[{position}]", allow_zero=allow_zero)
        for position, value in enumerate(as_list(values, name))
    )


def is_collection(value: object) -> bool:
    """Tell whether this is a collection. An array that holds one number is one value.

    >>> is_collection([1, 2]), is_collection(2), is_collection("12")
    (True, False, False)
    """
    several = isinstance(value, Iterable) and not _is_single_value(value)
    return several and getattr(value, "shape", None) != (1,)


def abridged(values: tuple[Rate, ...]) -> str:
    """Return the values as a list, without the middle of a long one.

    >>> abridged(tuple(range(10)))
    '[0, 1, 2, 3, ..., 8, 9]'
    """
    shown = values if len(values) <= 8 else (*values[:4], "...", *values[-2:])
    return f"[{', '.join(map(str, shown))}]"


def _as_array(value: object, name: str) -> object:
    """Convert a Series to an array, since iterating over it changes the digits of a float32."""
    require_plain_order(value, name)
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "compressed") and hasattr(value, "mask") and value.mask.any():
        raise bad_value(name, "has masked entries: fill them, or drop them with .compressed()")
    if getattr(getattr(value, "dtype", None), "kind", None) in ("m", "M"):
        raise bad_type(
            name,
            "holds dates or durations, whose unit is ambiguous: give plain numbers, "
            "as in durations / numpy.timedelta64(1, 's')",
        )
    return value


def _one_number(value: object, name: str) -> object:
    """Take the number out of an array that holds just one."""
    if (shape := getattr(value, "shape", None)) not in ((), (1,)):
        return value
    array = _as_array(value, name)
    return array[0 if shape else ()] if hasattr(array, "__getitem__") else array


def _has_numpy_integer(values: Iterable[object]) -> bool:
    kinds = set(map(type, values))
    return any(hasattr(kind, "dtype") and issubclass(kind, numbers.Integral) for kind in kinds)


def _is_single_value(iterable: object) -> bool:
    return isinstance(iterable, str | bytes) or getattr(iterable, "ndim", None) == 0


def _typed_decimal(value: object, name: str) -> Rational:
    try:
        typed = Decimal(str(value))
    except InvalidOperation:
        raise _OutOfRange from None
    if not typed.is_finite():
        raise bad_value(name, f"is {value}: give a finite number")
    if typed.is_zero():
        return S.Zero
    # This is tested before the conversion, which would build every digit of 1e999999999.
    if abs(typed.adjusted()) > MOST_DIGITS or len(typed.as_tuple().digits) > MOST_DIGITS:
        raise _OutOfRange
    return Rational(*typed.as_integer_ratio())


def _require_fraction_in_range(value: Rational) -> None:
    """Check a fraction with Python's integers, which are much faster than SymPy's assumptions."""
    top, bottom = abs(value.p), value.q
    if max(top, bottom) >= _TOO_LONG:
        raise _OutOfRange
    try:
        size = top / bottom
    except OverflowError:
        raise _OutOfRange from None
    if top and not SMALLEST <= size <= LARGEST:
        raise _OutOfRange


def _require_finite_real(value: Expr, name: str) -> None:
    if any(max(abs(x.p), x.q) >= _TOO_LONG for x in value.atoms(Rational)):
        raise _OutOfRange
    if any(x.exp.is_Rational and abs(x.exp) > LARGEST_POWER for x in value.atoms(Pow)):
        raise bad_value(name, f"has too large a power: give exponents up to {LARGEST_POWER:,}")
    unbounded = value.has(S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity)
    if unbounded or value.is_real is False or not value.is_commutative:
        raise bad_value(name, f"is {value}: give a finite real number")
    if value.is_number and not value.is_zero and not SMALLEST <= abs(float(value)) <= LARGEST:
        raise _OutOfRange


def _table_error(values: object, name: str) -> TypeError:
    return bad_type(
        name,
        f"is a table ({type(values).__name__}): give one column of it, "
        "as in frame['name'] or array[:, 0]",
    )
