"""Run doctests. A wrong or skipped one stops the build."""

import contextlib
import doctest
import importlib
import io
import pkgutil
import shlex
import traceback

import dyckqueue
from dyckqueue.cli import main as command_line

from .files import ROOT, short
from .jobs import Announce, Job
from .problems import problem


def docstrings_job() -> Job:
    return Job("the docstrings' examples", "docstrings", _in_docstrings)


def in_page(page: str, examples: list[doctest.Example], announce: Announce) -> None:
    _run(doctest.DocTest(examples, {"shell": _shell}, page, str(ROOT / page), 0, None), announce)


def _in_docstrings(announce: Announce) -> None:
    found = pkgutil.walk_packages(dyckqueue.__path__, "dyckqueue.")
    modules = [dyckqueue, *(importlib.import_module(module.name) for module in found)]
    tests = [t for module in modules for t in doctest.DocTestFinder().find(module) if t.examples]
    if not tests:
        raise problem("src", "no doctest found")
    for test in tests:
        _run(test, announce)


def _run(test: doctest.DocTest, announce: Announce) -> None:
    def place(example: doctest.Example) -> str:
        return f"{short(test.filename)}:{(test.lineno or 0) + example.lineno + 1}"

    for example in test.examples:
        if example.options.get(doctest.SKIP):
            raise problem(place(example), "a doctest is skipped", example=example.source)
    announce(place(test.examples[0]))
    importlib.import_module("matplotlib.pyplot").close("all")
    try:
        doctest.DebugRunner(verbose=False).run(test)
        return
    except doctest.DocTestFailure as failure:
        wrong, got, details = failure.example, failure.got, ""
    except doctest.UnexpectedException as failure:
        error = failure.exc_info[1]
        wrong, got = failure.example, f"{type(error).__name__}: {error}"
        details = "".join(traceback.format_exception(error))
    parts = {"example": wrong.source, "expected": wrong.want, "got": got}
    raise problem(place(wrong), "a doctest is wrong", details, **parts)


def _shell(command: str) -> None:
    with (
        contextlib.redirect_stdout(io.StringIO()) as output,
        contextlib.redirect_stderr(output),
        contextlib.suppress(SystemExit),  # as after --help
    ):
        command_line(shlex.split(command)[1:])
    print(output.getvalue(), end="")
