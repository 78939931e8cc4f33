"""Run a page's cells in IPython, and collect their outputs as a notebook holds them.

A Jupyter kernel would give the same outputs, but takes longer to start than most pages take to run.
``-s wheel`` runs every page's notebook in a real one.
"""

import base64
import contextlib
import io
import os
import re
import traceback
from collections.abc import Iterator
from typing import NamedTuple

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import ExecutionResult, InteractiveShell
from matplotlib import pyplot
from matplotlib_inline.backend_inline import configure_inline_support
from traitlets.config import Config

from dyckqueue.checks.report import MARKS, CheckResult

from .files import ROOT
from .jobs import Announce
from .problems import Problem, problem

Output = dict[str, object]
BACKEND = "module://matplotlib_inline.backend_inline"
STYLE = ["default", ROOT / "conf/figures.mplstyle"]
SETTINGS = {
    "HistoryManager": {"enabled": False},
    "InteractiveShell": {"colors": "nocolor"},
    "InlineBackend": {"figure_formats": {"svg", "pdf"}},
}
# How a report writes a verdict other than "holds", in Markdown and as text.
BAD_VERDICT = re.compile(
    "|".join(rf"{re.escape(MARKS[word])} {word}|^\S+: {word}\b" for word in set(MARKS) - {"holds"}),
    re.MULTILINE,
)

outputs: list[Output] = []  # of the cell that is running


class Cell(NamedTuple):
    """``line`` is where the code starts in the page or, if it is ``loaded``, the cell."""

    source: str
    line: int
    loaded: bool


class Stream(io.TextIOBase):
    def __init__(self, name: str) -> None:
        self.name = name

    def write(self, text: str) -> int:
        if outputs and outputs[-1].get("name") == self.name:
            outputs[-1]["text"] += text
        elif text:
            outputs.append({"output_type": "stream", "name": self.name, "text": text})
        return len(text)


class Publisher(DisplayPublisher):
    def publish(self, data: dict, metadata: dict | None = None, **_options: object) -> None:
        outputs.append(_rich("display_data", data, metadata))

    def clear_output(self, wait: bool = False) -> None:
        outputs.clear()


class LastValue(DisplayHook):
    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, data: dict, metadata: dict | None = None) -> None:
        outputs.append(_rich("execute_result", data, metadata))


def _rich(kind: str, data: dict, metadata: dict | None) -> Output:
    texts = {k: base64.b64encode(v).decode() if type(v) is bytes else v for k, v in data.items()}
    return {"output_type": kind, "data": texts, "metadata": metadata or {}}


def run(page: str, cells: list[Cell], announce: Announce) -> list[list[Output]]:
    """Return the outputs of each cell. This changes the process for good, so it runs as a job."""
    shell = _shell()
    results = []
    for number, cell in enumerate(cells, start=1):
        announce(f"{page}:{cell.line}: cell {number}")
        with (
            contextlib.redirect_stdout(Stream("stdout")),
            contextlib.redirect_stderr(Stream("stderr")),
            _checks_run() as checks,
        ):
            result = shell.run_cell(cell.source, store_history=True)
        if not result.success:
            raise _error(page, number, cell, result)
        for what, expected, got in _faults(checks):
            place, what = f"{page}:{cell.line}", f"cell {number} {what}"
            raise problem(place, what, cell=cell.source, expected=expected, got=got)
        results.append(outputs.copy())
        outputs.clear()
    return results


def _shell() -> InteractiveShell:
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # the date inside each figure
    shell = InteractiveShell.instance(
        config=Config(SETTINGS),
        ipython_dir=os.getcwd(),
        display_pub_class=Publisher,
        displayhook_class=LastValue,
    )
    pyplot.switch_backend(BACKEND)
    pyplot.style.use(STYLE)
    pyplot.interactive(True)
    configure_inline_support(shell, BACKEND)
    return shell


@contextlib.contextmanager
def _checks_run() -> Iterator[list[CheckResult]]:
    """Collect the result of each check that is run, however the cell then shows it."""
    found, original = [], CheckResult.__init__

    def record(result: CheckResult, *arguments: object, **keywords: object) -> None:
        original(result, *arguments, **keywords)
        found.append(result)

    CheckResult.__init__ = record
    try:
        yield found
    finally:
        CheckResult.__init__ = original


def _faults(checks: list[CheckResult]) -> Iterator[tuple[str, str, str]]:
    """Yield what is wrong with a cell that raised nothing, what was expected and what came."""
    for check in checks:
        if check.verdict != "holds":
            got = [check.verdict, *(f"{k}: {v}" for k, v in (check.failure or {}).items())]
            yield "ran a check that does not hold", check.name, "\n".join(got)
    for output in outputs:
        if output.get("name") == "stderr":
            yield "wrote to standard error", "no warning", output["text"]
        for text in output.get("data", output).values():
            if isinstance(text, str) and BAD_VERDICT.search(text):
                yield "shows a check that does not hold", "holds", text


def _error(page: str, number: int, cell: Cell, result: ExecutionResult) -> Problem:
    error = result.error_before_exec or result.error_in_exec
    frames = traceback.extract_tb(error.__traceback__)
    lines = (frame.lineno for frame in frames if frame.name == "<module>")
    offset = (next(lines, None) or getattr(error, "lineno", None) or 1) - 1
    return problem(
        f"{page}:{cell.line + offset * (not cell.loaded)}",
        f"cell {number} raised an error",
        "".join([cell.source, "\n", *traceback.format_exception(error)]),
        code="".join(cell.source.splitlines()[offset : offset + 1]),
        expected="no error",
        got=f"{type(error).__name__}: {error}",
    )
