"""Which earlier code a cell needs, read from the names that each cell uses and sets.

The browser asks at each run, since an edit can change the answer.
"""

import ast
import dis
from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple


class Cell(NamedTuple):
    """``code`` is what a reader has made of ``built``. A cell that needs NumPy is not ``live``."""

    code: str
    built: str
    live: bool = True


class Piece(NamedTuple):
    """A whole cell, or one statement of it. Cells are numbered from 1."""

    number: int
    code: str


def needed(cells: list[Cell]) -> list[Piece]:
    """Return what must run before the last of these cells, in the page's order.

    A cell that is not live lends single statements, such as an import beside that of ``plots``.
    """
    *earlier, last = map(_tree, cells)
    imported = {name for tree in earlier for name in _imported(tree)}
    wanted, _ = _names(last)
    pieces: list[Piece] = []
    for number, tree in reversed(list(enumerate(earlier, start=1))):
        cell = cells[number - 1]
        for part in [tree] if cell.live else reversed(list(_statements(tree))):
            uses, sets = _names(part)
            alters = _assigned_into(part) | (_called_on(part) - imported if cell.live else set())
            if wanted & (sets | alters) or (wanted and "*" in _imported(part)):
                pieces.insert(0, Piece(number, cell.code if cell.live else ast.unparse(part)))
                wanted = wanted - sets | uses
    return pieces


def _tree(cell: Cell) -> ast.Module:
    """A cell that is half typed stands for the names that it had, and stops only their users."""
    try:
        compile(cell.code, "cell", "exec")
    except SyntaxError:
        return ast.parse(cell.built)
    return ast.parse(cell.code)


def _statements(tree: ast.Module) -> Iterator[ast.Module]:
    """Yield each statement, and each name of an import, as code of its own."""
    for statement in tree.body:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            for alias in statement.names:
                single = type(statement)(**vars(statement) | {"names": [alias]})
                yield ast.Module([single], [])
        else:
            yield ast.Module([statement], [])


def _names(tree: ast.Module) -> tuple[set[str], set[str]]:
    """Return the global names that the code uses before it has set them, and those that it sets."""
    code = compile(tree, "cell", "exec")
    uses, sets = set(), set()
    for step in dis.get_instructions(code):
        if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
            sets.add(step.argval)
        elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL", "DELETE_NAME"):
            uses |= {step.argval} - sets
        elif isinstance(step.argval, CodeType):
            uses |= set(_used_inside(step.argval)) - sets
    return uses, sets


def _used_inside(code: CodeType) -> Iterator[str]:
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_NAME", "LOAD_GLOBAL"):
            yield step.argval
        elif isinstance(step.argval, CodeType):
            yield from _used_inside(step.argval)


def _imported(tree: ast.Module) -> set[str]:
    aliases = (node for node in ast.walk(tree) if isinstance(node, ast.alias))
    return {alias.asname or alias.name.partition(".")[0] for alias in aliases}


def _assigned_into(tree: ast.Module) -> set[str]:
    """Return each x in ``x[1] = …`` or ``x.y = …``."""
    parts = (node for node in ast.walk(tree) if isinstance(node, ast.Subscript | ast.Attribute))
    return {_owner(part) for part in parts if not isinstance(part.ctx, ast.Load)}


def _called_on(tree: ast.Module) -> set[str]:
    """Return each x in a statement such as ``x.append(1)``."""
    values = (node.value for node in ast.walk(tree) if isinstance(node, ast.Expr))
    functions = (value.func for value in values if isinstance(value, ast.Call))
    return {_owner(function) for function in functions if isinstance(function, ast.Attribute)}


def _owner(node: ast.expr) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""
