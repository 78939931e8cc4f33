"""Typeset values for a notebook or a page. In a terminal they print as plain text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Basic, Expr, Matrix, sympify

from .checks.claims import Case
from .checks.compare import compare
from .model.values import listed
from .typeset import tex

_LONGEST_ROW = 150


@dataclass(frozen=True, repr=False)
class Display:
    """Something to look at, as plain text and as Markdown with maths.

    >>> Display("x = 1", "$x = 1$")
    x = 1
    """

    text: str
    markdown: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


def law(values: Sequence[Expr] | Mapping[int, Expr], name: str = "s") -> Display:
    """Show a list numbered from 1, or a dict, as s_1 = ..., s_2 = ...

    >>> import dyckqueue as dq
    >>> law(dq.TransitoryQueue(2, 3).exact_pmf())
    s_1 = 1/4, s_2 = 3/4
    """
    numbered = (
        values
        if isinstance(values, Mapping)
        else dict(enumerate(listed(values, "values"), start=1))
    )
    # A name such as "p_3({})" says where the number goes; otherwise it is a subscript.
    labels = {n: name.format(n) if "{}" in name else f"{name}_{{{n}}}" for n in numbered}
    pairs = [(labels[n], tex(value)) for n, value in numbered.items()]
    body = r", \quad ".join(f"{label} = {value}" for label, value in pairs)
    if len(body) > _LONGEST_ROW:
        rows = r" \\[4pt] ".join(f"{label} &= {value}" for label, value in pairs)
        body = rf"\begin{{aligned}} {rows} \end{{aligned}}"
    text = ", ".join(f"{re.sub('[{}]', '', labels[n])} = {numbered[n]}" for n in numbered)
    return Display(text, f"$$\n{body}\n$$")


def equal(left: Expr, right: Expr) -> Display:
    """Show that two expressions are equal. Raise ``ValueError`` unless that can be proved.

    >>> from sympy.abc import x
    >>> equal(x**2 - 1, (x - 1) * (x + 1))
    x**2 - 1 = (x - 1)*(x + 1)
    """
    sides = sympify(left, strict=True), sympify(right, strict=True)
    verdict = compare(Case("", *sides)).verdict
    if verdict != "holds":
        problem = "differ" if verdict == "fails" else "were not shown to be equal"
        raise ValueError(f"the two sides {problem}: {left} and {right}")
    first, second = map(tex, sides)
    if first == second:
        return Display(f"both sides are {left}", f"$$\n\\text{{both sides are }} {first}\n$$")
    body = f"{first} = {second}"
    if len(body) > 2 * _LONGEST_ROW:
        body = rf"\begin{{aligned}} & {first} \\[4pt] &\quad = {second} \end{{aligned}}"
    return Display(f"{left} = {right}", f"$$\n{body}\n$$")


def triangle(entries: Mapping[tuple[int, int], Expr]) -> Matrix:
    """Return the matrix whose entries are numbered from (1, 1), with 0 where none is given.

    >>> triangle({(1, 1): 1, (2, 1): 2, (2, 2): 3})
    Matrix([
    [1, 0],
    [2, 3]])
    """
    size = max(map(max, entries))
    return Matrix(size, size, lambda row, column: entries.get((row + 1, column + 1), 0))


def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 4) -> Display:
    """Show rows as a table. The header is Markdown; floats get ``digits`` significant digits.

    >>> table(["path", "feasible"], [((1, 1), True)])
    path    feasible
    (1, 1)  yes
    """
    cells = [[_cell(value, digits) for value in row] for row in listed(rows, "rows", most=1000)]
    if any(len(row) != len(header) for row in cells):
        raise ValueError(f"each row must have {len(header)} values, as the header does")
    plain = [list(header), *([text for text, _ in row] for row in cells)]
    widths = [max(map(len, column)) for column in zip(*plain, strict=True)]
    marked = [header, ["---"] * len(header), *([markdown for _, markdown in row] for row in cells)]
    return Display(
        "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in plain),
        "\n".join(f"| {' | '.join(row)} |" for row in marked),
    )


def _cell(value: Any, digits: int) -> tuple[str, str]:
    if isinstance(value, Basic):
        return str(value), f"${value if value.is_Rational else tex(value)}$"
    if isinstance(value, bool):
        text = "yes" if value else "no"
    else:
        text = f"{value:#.{digits}g}" if isinstance(value, float) else str(value)
    if isinstance(value, tuple):
        text = text.replace(",)", ")")
    return text, re.sub(r"([\\`*_{}\[\]<>|$&])", r"\\\1", " ".join(text.split()))
