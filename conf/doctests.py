"""Run every example that shows an output: in docstrings, in the pages, and in the README.

The run also fails if one of the three has no example, if an example is skipped, or if a public
function has none.
"""

import contextlib
import doctest
import importlib
import inspect
import io
import pkgutil
import re
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import matplotlib

import dyckqueue
from dyckqueue.cli import main as command_line

ROOT = Path(__file__).resolve().parent.parent
FENCE = re.compile(r"^\s*(`{3,}|:{3,}).*$", re.MULTILINE)
CONSOLE = re.compile(r"^\$ dyckqueue (.*)\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)


def modules() -> Iterator[ModuleType]:
    yield dyckqueue
    for found in pkgutil.walk_packages(dyckqueue.__path__, "dyckqueue."):
        yield importlib.import_module(found.name)


def without_example(module: ModuleType) -> Iterator[str]:
    """Yield the module's public functions, and methods of the public classes, with no doctest."""
    members = dict(vars(module))
    for name in ("TransitoryQueue", "Distribution", "Report"):
        if name in members:
            members |= dict(inspect.getmembers(members[name], inspect.isroutine))
    for name, value in members.items():
        public = not name.startswith("_") and inspect.isroutine(value)
        if public and value.__module__ == module.__name__ and ">>>" not in (value.__doc__ or ""):
            yield f"{module.__name__}.{name}"


def markdown_test(path: Path) -> doctest.DocTest:
    """Return a file's ``>>>`` examples and ``$ dyckqueue`` commands as one doctest."""
    text = path.read_text(encoding="utf-8")
    test = doctest.DocTestParser().get_doctest(
        FENCE.sub("", text), {"shell": shell}, path.name, str(path), 0
    )
    for match in CONSOLE.finditer(text):
        line = text.count("\n", 0, match.start())
        test.examples.append(doctest.Example(f"shell({match[1]!r})", match[2], lineno=line))
    return test


def shell(arguments: str) -> None:
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(output):
        command_line(shlex.split(arguments))
    print(output.getvalue(), end="")


def main() -> int:
    matplotlib.use("agg")
    matplotlib.rcParams["figure.max_open_warning"] = 0
    groups = {
        "docstrings": [
            test for module in modules() for test in doctest.DocTestFinder().find(module)
        ],
        "pages": [markdown_test(path) for path in sorted((ROOT / "docs").rglob("*.md"))],
        "README": [markdown_test(ROOT / "README.md")],
    }
    problems = [f"{name} has no doctest" for m in modules() for name in without_example(m)]
    for name, tests in groups.items():
        runner = doctest.DocTestRunner()
        for test in tests:
            if any(example.options.get(doctest.SKIP) for example in test.examples):
                problems.append(f"{test.name} skips a doctest")
            runner.run(test)
        print(
            f"doctests in {name}: {runner.tries - runner.failures} right, {runner.failures} wrong"
        )
        if runner.failures or not runner.tries:
            problems.append(
                f"{name}: {'a doctest is wrong' if runner.tries else 'no doctest found'}"
            )
    print(*problems, sep="\n", end="\n" * bool(problems))
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
