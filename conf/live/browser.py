"""What page/worker.js calls: run a cell, and tell the page what happens."""

import json
from collections.abc import Callable

from dyckqueue.mathml import Converter

from . import runner
from .markup import as_html
from .needs import Cell

# An endless loop that prints must leave the page quick enough to press "Stop".
MOST_OUTPUTS, MOST_CHARACTERS = 2_000, 100_000
LONGEST_ERROR = 500


def run(request: str, post: Callable[[str], None], temml: Converter) -> None:
    """Run the last of the cells in ``request``. It and each message to ``post`` are JSON."""
    cells = [Cell(**cell) for cell in json.loads(request)]
    outputs = characters = 0
    earlier: set[int] = set()

    def tell(**message: object) -> None:
        post(json.dumps(message))

    def is_full() -> bool:
        return outputs > MOST_OUTPUTS or characters > MOST_CHARACTERS

    def show(kind: str, text: str) -> None:
        nonlocal outputs, characters
        if is_full():
            return
        room = MOST_CHARACTERS - characters
        outputs, characters = outputs + 1, characters + len(text)
        if kind in runner.RICH and len(text) <= room:
            tell(html=as_html(kind, text, temml))
        else:
            tell(text=text[:room] + "\n" * (kind != "stream"))
        if is_full():
            tell(note="The output is too long, and the rest is left out.")

    def starting(number: int) -> None:
        if number < len(cells):
            earlier.add(number)
        tell(status="Running…" if number == len(cells) else f"Running cell {number} first…")

    try:
        runner.run(cells, show, starting)
    except runner.CellError as error:
        tell(error=_explained(error, cells), absent=error.absent)
    tell(done=True, earlier=sorted(earlier))


def _explained(error: runner.CellError, cells: list[Cell]) -> str:
    message = str(error)
    message = message[:LONGEST_ERROR] + " …" * (len(message) > LONGEST_ERROR)
    line = error.line and cells[error.number - 1].live and f"line {error.line}"
    cell = error.number < len(cells) and f"cell {error.number}, which this one needs"
    place = " of ".join(filter(None, [line, cell]))
    return f"{message} ({place})" if place else message
