"""Read the two columns of a day's log, as decimal numbers in one unit."""

import numbers
import reprlib
from collections.abc import Iterable, Mapping, Set
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._vetting.errors import bad_type, bad_value

_NUMBER, _DURATION, _TIMESTAMP = "a number", "a duration", "a timestamp"
_ZONED, TIME_OF_DAY = "a timestamp with a time zone", "a time of day"
_EPOCH, _MICROSECOND = datetime(1970, 1, 1), timedelta(microseconds=1)
_NOT_A_TIME = np.iinfo(np.int64).min
_SECONDS = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1} | {
    unit: Decimal(1000) ** -power
    for power, unit in enumerate(["ms", "us", "ns", "ps", "fs", "as"], start=1)
}
_MISSING = Decimal("NaN")


class Column(NamedTuple):
    """The values of a column. Timestamps and durations are in seconds.

    ``spacing`` is the relative distance between neighbouring floats, or 0 if there are none.
    """

    kind: str
    values: list[Decimal]
    spacing: float


def read_log(arrivals: Iterable[object], services: Iterable[object]) -> tuple[Column, Column]:
    """Return both columns, or raise an error that says why they are not a log.

    >>> read_log([1, 2], [3, None])
    Traceback (most recent call last):
    ValueError: services has no value in row 1 (counting from 0): fill it in, or drop that row
    """
    times, durations = _column(arrivals, "arrivals"), _column(services, "services")
    if len(times.values) != len(durations.values):
        raise bad_value(
            "services",
            f"has {len(durations.values):,} rows, but arrivals has {len(times.values):,}: "
            "give one of each for every customer",
        )
    labels, other_labels = _index(arrivals), _index(services)
    if labels is not None and other_labels is not None and not labels.equals(other_labels):
        raise bad_value(
            "services",
            "has a different index from arrivals: give two columns of one table, or use "
            ".to_numpy() on both to pair them by position",
        )
    if durations.kind == TIME_OF_DAY:
        raise bad_type(
            "services",
            "has times of day, but needs durations. If a spreadsheet's durations were read that "
            "way, convert them with pandas.to_timedelta(column.astype(str))",
        )
    wanted = _NUMBER if times.kind == _NUMBER else _DURATION
    if times.values and durations.kind != wanted:
        raise bad_type(
            "services",
            f"has {durations.kind} where arrivals has {times.kind}: give two columns of numbers "
            "in one unit, or timestamps and durations. Round converted minutes so that ties are "
            "kept, as in pandas.to_timedelta(column, unit='min').dt.round('s')",
        )
    for position, duration in enumerate(durations.values):
        if duration < 0:
            raise bad_value("services", f"is negative in {_row(services, position)}")
    return times, durations


def _column(given: Any, name: str) -> Column:
    is_ordered = isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping | Set)
    if not is_ordered or getattr(given, "ndim", 1) != 1:
        shape = getattr(given, "shape", ())
        found = f"its shape is {shape}" if shape else f"its type is {type(given).__name__}"
        raise bad_type(name, f"must be one column (a list, an array or a Series), but {found}")
    items = given
    if getattr(getattr(given, "dtype", None), "tz", None):  # pandas converts these times to UTC
        items = given.to_numpy(dtype=given.dtype.base)
    elif hasattr(given, "to_numpy"):
        items = given.to_numpy()
    is_array = isinstance(items, np.ndarray) and not isinstance(items, np.ma.MaskedArray)
    if is_array and items.dtype.kind in "mM":
        column = Column(*_read_times(items, name), 0)
    else:
        is_plain = is_array and items.dtype in (np.float64, np.int64)
        column = _read_items(items.tolist() if is_plain else list(items), given, name)

    for position, value in enumerate(column.values):
        if not value.is_finite():
            problem = "has no value" if value.is_nan() else "is infinite"
            advice = "fill it in" if value.is_nan() else "correct it"
            row = _row(given, position)
            raise bad_value(name, f"{problem} in {row}: {advice}, or drop that row")
    return column


def _read_items(items: list[Any], given: object, name: str) -> Column:
    kind, values = "", []
    for position, item in enumerate(items):
        its_kind, value = _read_item(item, name)
        if not value.is_nan():
            kind = kind or its_kind
            if its_kind != kind:
                row = _row(given, position)
                raise bad_type(name, f"has {its_kind} in {row}, but {kind} in an earlier row")
        elif not its_kind and not _is_missing(item):
            raise bad_type(
                name,
                f"has {reprlib.repr(item)} in {_row(given, position)}: give a number, a "
                "timestamp or a duration, and convert text first, as with pandas.to_datetime",
            )
        values.append(value)
    floats = (x for x in set(map(type, items)) if issubclass(x, float | np.floating))
    spacings = [max(float(np.finfo(x).eps), np.finfo(float).eps) for x in floats]
    return Column(kind, values, max(spacings, default=0))


def _read_item(item: Any, name: str) -> tuple[str, Decimal]:
    """Return the kind and the value of an entry. The kind is empty if it cannot be read."""
    if type(item) in (float, int, Decimal):
        return _NUMBER, Decimal(item)
    if isinstance(item, bool) or _is_missing(item):
        return "", _MISSING
    if isinstance(item, np.datetime64 | np.timedelta64) or hasattr(item, "asm8"):
        # asm8 is a pandas timestamp or duration as NumPy's, with its nanoseconds.
        kind, (value,) = _read_times(np.array([getattr(item, "asm8", item)]), name)
        return _ZONED if getattr(item, "tzinfo", None) else kind, value
    if isinstance(item, timedelta):
        return _DURATION, Decimal(item // _MICROSECOND).scaleb(-6)
    if isinstance(item, datetime):
        kind, epoch = (_ZONED, _EPOCH.replace(tzinfo=UTC)) if item.tzinfo else (_TIMESTAMP, _EPOCH)
        return kind, _read_item(item - epoch, name)[1]
    if isinstance(item, time) and not item.tzinfo:
        return TIME_OF_DAY, _read_item(datetime.combine(date.min, item), name)[1]
    if isinstance(item, numbers.Rational):
        return _NUMBER, Decimal(int(item.numerator)) / int(item.denominator)
    if isinstance(item, numbers.Real):
        return _NUMBER, Decimal(float(item))
    return "", _MISSING


def _read_times(times: NDArray[Any], name: str) -> tuple[str, list[Decimal]]:
    """Return the kind of NumPy's timestamps or durations, and their values in seconds."""
    unit, count = np.datetime_data(times.dtype)
    if unit not in _SECONDS and not np.isnat(times).all():
        raise bad_type(name, f"has the type {times.dtype}, whose unit has no fixed length")
    tick = Decimal(_SECONDS.get(unit, 0)) * count
    ticks = times.astype(np.int64).tolist()
    kind = _TIMESTAMP if times.dtype.kind == "M" else _DURATION
    return kind, [_MISSING if x == _NOT_A_TIME else x * tick for x in ticks]


def _is_missing(item: object) -> bool:
    return item is None or item is np.ma.masked or type(item).__name__ in ("NAType", "NaTType")


def _index(column: object) -> Any:
    return column.index if hasattr(column, "iloc") and hasattr(column, "index") else None


def _row(column: object, position: int) -> str:
    labels = _index(column)
    row = f"row {position} (counting from 0)"
    if labels is None or str(labels[position]) == str(position):
        return row
    return f"{row}, which has the label {labels[position]}"
