"""What page/worker.js calls: run a cell, and tell the page what happens."""

import json
import sys
from collections.abc import Callable

from sympy.core.cache import clear_cache

from dyckqueue._printing.mathml import Converter

from . import runner
from .markup import as_html
from .runner import Cell

# Limit the output, so that "Stop" still responds during an endless loop that prints.
MAX_OUTPUTS, MAX_CHARACTERS = 2_000, 100_000
MAX_ERROR_LENGTH = 500


def run(request: str, post: Callable[[str], None], temml: Converter) -> None:
    """Run the last of the cells in ``request``. The request and each posted message are JSON."""
    given = json.loads(request)
    cells = [Cell(cell["code"], cell["live"] and not cell["stopped"]) for cell in given]
    outputs = characters = 0

    def tell(**message: object) -> None:
        post(json.dumps(message))

    def is_full() -> bool:
        return outputs > MAX_OUTPUTS or characters > MAX_CHARACTERS

    def show(kind: str, text: str) -> None:
        nonlocal outputs, characters
        if is_full():
            return
        room = MAX_CHARACTERS - characters
        outputs, characters = outputs + 1, characters + len(text)
        if kind in runner.RICH and len(text) <= room:
            tell(html=as_html(kind, text, temml))
        else:
            if kind in runner.RICH:
                tell(note="This output is too long to typeset. Its source begins:")
            tell(text=text[:room] if kind == "stream" else text[:room] + "\n")
        if is_full():
            tell(note="The output is too long, and the rest is left out.")

    def starting(number: int) -> None:
        status = "Running…" if number == len(cells) else f"Running cell {number} first…"
        tell(status=status, executing=number)

    try:
        runner.run(cells, show, starting)
    except runner.CellError as error:
        tell(error=_error_message(error, cells), absent=error.absent, failed=error.number)
    if any(cell["code"] != cell["built"] for cell in given):
        _unload_library()
    tell(done=True)


def _unload_library() -> None:
    """Make the next run import the library afresh, since a reader's code may have altered it."""
    for name in list(sys.modules):
        if name.partition(".")[0] == "dyckqueue":
            del sys.modules[name]
    clear_cache()


def _error_message(error: runner.CellError, cells: list[Cell]) -> str:
    message = str(error)
    if len(message) > MAX_ERROR_LENGTH:
        message = message[:MAX_ERROR_LENGTH] + " …"
    if error.line:
        message += f" (line {error.line})"
    if error.number < len(cells):
        return f"This cell did not run, because cell {error.number} above it failed:\n{message}"
    return message
