"""Errors that carry the name of the argument that caused them.

Each is a plain ``ValueError`` or ``TypeError`` with two more attributes. ``argument`` is the name,
such as ``"customers"``, or ``"rates[2]"`` for a part of one. ``parts`` is the message in pieces.
A name, or advice that applies only to Python, is a separate piece, so that the command line can
replace it with its own wording.
"""

from collections.abc import Mapping
from typing import TypeVar

IN_FLOATS = "busy_period_size(), which works in floating point"
USE_FLOATS = f"use {IN_FLOATS}"
USE_EXACT = "use exact_pmf"
USE_SIMULATE = "sample it with simulate"
OR_LIMIT_CDF = ', or estimate it with dyckqueue.beyond.limits.limit_cdf (see the page "Limit laws")'
OR_A_LIMIT_LAW = ', or see whether an approximation on the page "Limit laws" applies'
SHORTER_RATES = "give shorter rates, such as Fraction(1, 30) for 1 / 30,"

_Error = TypeVar("_Error", bound=Exception)


def refusal(kind: type[_Error], argument: str, *parts: str) -> _Error:
    """Return an error about ``argument``, whose message is the parts joined.

    >>> error = refusal(ValueError, "rates", "that is too many digits: ", USE_FLOATS)
    >>> print(error.argument, error, sep="; ")
    rates; that is too many digits: use busy_period_size(), which works in floating point
    """
    error = kind("".join(parts))
    vars(error).update(argument=argument, parts=parts)
    return error


def bad_value(argument: str, *rest: str) -> ValueError:
    """Return a ``ValueError`` whose message starts with the name of the argument.

    >>> bad_value("customers", "is 0: give 1 or more")
    ValueError('customers is 0: give 1 or more')
    """
    return refusal(ValueError, argument, argument, " ", *rest)


def bad_type(argument: str, *rest: str) -> TypeError:
    """Return a ``TypeError`` whose message starts with the name of the argument.

    >>> bad_type("rates", "must be a list")
    TypeError('rates must be a list')
    """
    return refusal(TypeError, argument, argument, " ", *rest)


def worded(error: Exception, words: Mapping[str, str]) -> str:
    """Return the message of any error, with each part that is a key of ``words`` replaced.

    >>> worded(bad_value("initial", "is more than the customers"), {"initial": "--initial"})
    '--initial is more than the customers'
    """
    if not hasattr(error, "parts"):
        return str(error)
    return "".join(words.get(part, part) for part in error.parts)
