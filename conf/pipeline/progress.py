"""Show how far the build has come: in place on a terminal, and now and then in a file."""

import shutil
import sys
import time

SECONDS_BETWEEN_LINES = 5
_last_line = time.monotonic()


def show(text: str) -> None:
    global _last_line
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"{text:<{width}.{width}}", end="\r", file=sys.stderr, flush=True)
    elif text and time.monotonic() - _last_line >= SECONDS_BETWEEN_LINES:
        print(text, file=sys.stderr, flush=True)
        _last_line = time.monotonic()


def clear() -> None:
    show("")
