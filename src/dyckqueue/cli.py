"""The command line: ``dyckqueue check`` and ``dyckqueue pmf``.

Whatever needs SymPy is imported inside a function, so that ``main`` can handle Ctrl-C while it
loads.
"""

import argparse
import errno
import gc
import io
import json
import os
import re
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, TextIO

from . import progress
from ._vetting import errors
from ._vetting.limits import MOST_SIZE_LAW_CUSTOMERS
from .version import __version__

if TYPE_CHECKING:
    from sympy import Expr

_DECIMAL = r"[+-]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_NUMBER = re.compile(rf"\s*({_DECIMAL})\s*(?:/\s*({_DECIMAL})\s*)?", re.ASCII)
_SIMULATE = "sample it with TransitoryQueue.simulate in Python"
# The library's errors name its arguments and methods; here they are options.
_WORDS = {
    "customers": "--customers",
    "arrival_rate": "--arrival-rate",
    "service_rate": "--service-rate",
    "initial": "--initial",
    "period": "--period",
    errors.USE_FLOATS: "leave out --exact",
    errors.USE_EXACT: "use --exact",
    errors.USE_SIMULATE: _SIMULATE,
    errors.USE_SIMULATE + errors.OR_A_LIMIT_LAW: _SIMULATE + errors.OR_A_LIMIT_LAW,
    errors.USE_SIMULATE + errors.OR_LIMIT_CDF: _SIMULATE + errors.OR_LIMIT_CDF,
    errors.SHORTER_RATES: "give shorter rates",
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program, and return its exit status.

    >>> main(["pmf", "--customers", "2", "--arrival-rate", "1/3", "--exact"])
    n,probability
    1,3/4
    2,1/4
    0
    """
    try:
        return _run(arguments)
    except (ValueError, TypeError) as error:
        _print_error(f"error: {errors.worded(error, _WORDS)}")
        return 2
    except MemoryError:
        _print_error("error: out of memory: free some memory, or request a smaller computation")
        return 2
    except KeyboardInterrupt:
        _print_error("interrupted")
        return 130
    except OSError as error:
        _discard(sys.stdout)
        if isinstance(error, BrokenPipeError):
            return 141
        _print_error(f"error: cannot write the output: {error.strerror}")
        return 2


def _run(arguments: Sequence[str] | None) -> int:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed")
    if isinstance(sys.stdout, io.TextIOWrapper):  # a legacy code page has no Greek letters
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        parser = _parser()
        options, rest = parser.parse_known_args(arguments)
        # argparse reads only the first run of IDs, and cannot intermix arguments in a subcommand.
        if options.run is _check and not any(word.startswith("-") for word in rest):
            options.ids += rest
        elif rest:
            parser.error(f"unrecognized arguments: {' '.join(rest)}")
        return options.run(options)
    finally:  # also after --help, which leaves by SystemExit
        sys.stdout.flush()


def _print_error(message: str) -> None:
    try:
        if sys.stderr is not None:
            print(f"dyckqueue: {message}", file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def _discard(stream: TextIO | None) -> None:
    """Discard a stream's output. Otherwise Python's flush on exit would report the error again."""
    if stream is not None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dyckqueue",
        description="An executable companion to 'Weighted Dyck paths for nonstationary queues'.",
    )
    parser.add_argument("--version", action="version", version=f"dyckqueue {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{check,pmf}")

    about = "run the checks; the exit status is 0 only if all hold"
    checks = commands.add_parser("check", help=about, description=about)
    checks.add_argument("ids", nargs="*", metavar="ID", help="such as lemma-3-1 (default: all)")
    checks.add_argument(
        "--with-uses",
        action="store_true",
        help="also run all the results that these depend on, and print a fingerprint of the code",
    )
    checks.add_argument("--json", action="store_true", help="print the report as JSON")
    checks.set_defaults(run=_check)

    about = "print the law of a busy period's size as CSV"
    pmf = commands.add_parser(
        "pmf", help=about, description=about, epilog="Write a rate as 0.5, .5, 5e-1 or 1/2."
    )
    # Otherwise argparse takes -1/2 for an option, and says only that a value is missing.
    # It has no public setting for that. tests/library/test_cli.py passes such a rate.
    pmf._negative_number_matcher = re.compile(r"-(\d|\.|inf|nan)", re.IGNORECASE)
    pmf.add_argument("--customers", required=True, metavar="N", help="the number of customers")
    pmf.add_argument(
        "--arrival-rate", required=True, metavar="RATE", help="the rate of each customer"
    )
    pmf.add_argument("--service-rate", default="1", metavar="RATE", help="(default: 1)")
    pmf.add_argument(
        "--initial", default="1", metavar="M", help="customers at the start (default: 1)"
    )
    pmf.add_argument("--period", default="1", metavar="K", help="which busy period (default: 1)")
    pmf.add_argument("--exact", action="store_true", help="print fractions, not floats")
    pmf.set_defaults(run=_pmf)
    return parser


def _check(options: argparse.Namespace) -> int:
    from .checks import check

    gc.set_threshold(200_000)  # SymPy makes many small objects, and few of them are garbage
    with _progress_line():
        report = check(*options.ids, with_uses=options.with_uses)
    print(json.dumps(report.as_dict(), indent=2) if options.json else report)
    return 0 if report else 1


def _pmf(options: argparse.Namespace) -> int:
    from ._vetting.values import as_integer
    from .transitory import TransitoryQueue

    queue = TransitoryQueue(
        _count(options.customers, "--customers", "180 or 1e5"),
        _number(options.arrival_rate, "--arrival-rate", allow_zero=True),
        _number(options.service_rate, "--service-rate"),
        initial=_count(options.initial, "--initial", "2"),
    )
    period = _count(options.period, "--period", "2")
    # Only a later period can fail to take place, and it then has size 0.
    sizes = range(1 if period == 1 else 0, queue.customers + 1)
    with _progress_line():
        if options.exact:
            law = queue.exact_pmf(period=period)
            law = law if period == 1 else [1 - sum(law), *law]
            sys.set_int_max_str_digits(0)  # exact_pmf has its own limit on digits
        else:
            size = queue.busy_period_size(period=period)
            # With an arrival rate of 0, a later period has a law for any N: too many rows to print.
            as_integer(queue.customers, "--customers", most=MOST_SIZE_LAW_CUSTOMERS)
            law = size.pmf(sizes).ravel().tolist()
    print("n,probability")
    sys.stdout.writelines(f"{n},{value}\n" for n, value in zip(sizes, law, strict=True))
    return 0


def _count(text: str, option: str, examples: str) -> "Expr":
    if re.fullmatch(r"\s*\d{1,3}\.000\s*", text):
        raise errors.bad_value(option, f"is {text}, which is ambiguous: remove the decimal point")
    return _number(text, option, examples)


def _number(
    text: str, option: str, examples: str = "0.5, .5, 5e-1 or 1/2", *, allow_zero: bool = False
) -> "Expr":
    from ._vetting.values import exact

    match = _NUMBER.fullmatch(text)
    if not match:
        raise errors.bad_value(option, f"is {text!r}: give a finite number such as {examples}")
    try:
        top = exact(Decimal(match[1]), option, allow_zero=allow_zero)
        bottom = exact(Decimal(match[2] or 1), option)
    except InvalidOperation:
        raise errors.bad_value(
            option, f"is out of range: give a number such as {examples}"
        ) from None
    if bottom == 0:
        raise errors.bad_value(option, f"is {text!r}, which divides by 0: give a finite number")
    return top / bottom


@contextmanager
def _progress_line() -> Iterator[None]:
    """On a terminal, show a progress line once a computation has taken half a second."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    started, finished, done = time.monotonic(), threading.Event(), [""]

    def note(fraction: float) -> None:
        done[0] = f", {fraction:.0%}"

    def show() -> None:
        line = ""
        while not finished.wait(0.5):
            line = f"working: {time.monotonic() - started:.0f} s{done[0]}".ljust(len(line))
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * (len(line) + 2)}\r", end="", file=sys.stderr, flush=True)

    token, thread = progress.listener.set(note), threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
        progress.listener.reset(token)
