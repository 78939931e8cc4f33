"""Code from src/. ``{source} paper.lemma_3_1.next_pgf`` shows a function."""

import ast
import inspect
import pkgutil
import re
import symtable
import sys
import textwrap
from collections import defaultdict
from collections.abc import Callable, Iterator
from importlib.util import resolve_name

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from dyckqueue.claims.claim import Check

_CELL_WIDTH = 88


def source(name: str) -> nodes.literal_block:
    code = inspect.getsource(pkgutil.resolve_name(f"dyckqueue.{name}"))
    code = re.sub(r'\n\n    >>> .*?\n    """', '"""', code, count=1, flags=re.DOTALL)
    return nodes.literal_block(code, code, language="python3", classes=["source"])


def check_source(check: Check) -> nodes.literal_block:
    code = _body(check.cases)
    return nodes.literal_block(code, code, language="python3", classes=["source"])


def step_source(function: Callable[..., object], arguments: dict[str, int]) -> str:
    """Return a step's function as a self-contained cell: imports, arguments, and its body."""
    settings = [f"{name} = {value}\n" for name, value in arguments.items()]
    return "".join([*_imports(function), "\n", *settings, _with_outputs(_body(function))])


def _body(function: Callable[..., object]) -> str:
    code = inspect.getsource(function)
    _, body = re.split(r"^def .*?:\n", code, maxsplit=1, flags=re.MULTILINE | re.DOTALL)
    return textwrap.dedent(body).rstrip()


def _with_outputs(body: str) -> str:
    """Turn each ``yield equal(…)`` into ``show.equal(…)``, which decides the same case."""
    original, tree = body, ast.parse(body)
    yields = [node for node in ast.walk(tree) if isinstance(node, ast.Yield | ast.YieldFrom)]
    last_only = yields == [getattr(tree.body[-1], "value", None)]  # a cell shows its last value
    for node in yields:
        old = ast.get_source_segment(original, node) or ""
        if not old.startswith("yield equal("):
            raise ValueError(f"a step may only yield equal(…), not: {old}")
        call = old.replace("yield ", "show.", 1)
        body = body.replace(old, call if last_only else f"display({call})")
    return "\n".join(map(_wrap_long_call, body.split("\n")))


def _wrap_long_call(line: str) -> str:
    """Give the arguments a line of their own, where ``display`` has made a line too long."""
    parts = re.fullmatch(r"( *)(display\(show\.equal\()(.*)\)\)", line)
    return parts.expand(r"\1\2\n\1    \3\n\1))") if parts and len(line) > _CELL_WIDTH else line


def _imports(function: Callable[..., object]) -> list[str]:
    """Return the imports of the global names that the function uses, as its module imports them."""
    module = sys.modules[function.__module__]
    origins = {
        alias.asname or alias.name: (
            resolve_name("." * node.level + (node.module or ""), module.__package__),
            ast.unparse(alias),
        )
        for node in ast.parse(inspect.getsource(module)).body
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }
    scope = symtable.symtable(inspect.getsource(function), "step", "exec").get_children()[-1]
    names = defaultdict(list, dyckqueue=["show"])
    for name in sorted(set(_globals(scope)) & vars(module).keys() - {"equal"}):
        origin, alias = origins.get(name, (module.__name__, name))
        names[origin].append(alias)
    order = sorted(names, key=lambda origin: (origin.startswith("dyckqueue"), origin))
    return [f"from {origin} import {', '.join(sorted(names[origin]))}\n" for origin in order]


def _globals(scope: symtable.SymbolTable) -> Iterator[str]:
    yield from (symbol.get_name() for symbol in scope.get_symbols() if symbol.is_global())
    for inner in scope.get_children():
        yield from _globals(inner)


class Source(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        return [source(name) for name in self.arguments[0].split()]


def setup(app: Sphinx) -> None:
    app.add_directive("source", Source)
