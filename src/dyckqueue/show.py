"""Typeset values for a notebook or a page. In a terminal they print as plain text."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import Basic, Expr, Matrix, S, Symbol, Tuple, latex, sympify

from ._printing._plain import plain_text
from ._printing._refusal import refusal
from ._printing.console import printable
from ._printing.typeset import tex
from ._vetting.values import as_list
from .algebra import decide
from .algebra.operators import Abbreviation
from .algebra.statement import Given, Statement, conditions, statement
from .algebra.words import assumptions_in_words, joined, range_in_words

Side: TypeAlias = "Basic | list[Side] | dict[object, Side]"

_LONGEST_ROW = 150


@dataclass(frozen=True, repr=False)
class Display:
    """A value to display, both as plain text and as Markdown with mathematics.

    >>> from dyckqueue.show import Display
    >>> Display("x = 1", "$x = 1$")
    x = 1
    """

    text: str
    markdown: str

    def __repr__(self) -> str:
        return printable(self.text)

    def _repr_markdown_(self) -> str:
        return self.markdown


def law(values: Sequence[Expr] | Mapping[int, Expr], name: str = "s") -> Display:
    """Show a list numbered from 1, or a dict, as s_1 = ..., s_2 = ...

    >>> import dyckqueue as dq
    >>> from dyckqueue.show import law
    >>> law(dq.TransitoryQueue(2, 3).exact_pmf())
    s_1 = 1/4, s_2 = 3/4
    """
    numbered = (
        values
        if isinstance(values, Mapping)
        else dict(enumerate(as_list(values, "values"), start=1))
    )
    # A name such as "p_3({})" says where the number goes; otherwise it is a subscript.
    labels = {n: name.format(n) if "{}" in name else f"{name}_{{{n}}}" for n in numbered}
    pairs = [(labels[n], tex(value)) for n, value in numbered.items()]
    body = r", \quad ".join(f"{label} = {value}" for label, value in pairs)
    if len(body) > _LONGEST_ROW:
        rows = r" \\[4pt] ".join(f"{label} &= {value}" for label, value in pairs)
        body = rf"\begin{{aligned}} {rows} \end{{aligned}}"
    text = ", ".join(f"{plain_text(labels[n])} = {numbered[n]}" for n in numbered)
    return Display(text, f"$$\n{body}\n$$")


def equal(left: object, right: object, given: Given = None, *, label: str = "") -> Display:
    """Show that two sides are equal. Raise ``ValueError`` unless that can be proved.

    This uses the same decision procedure as the checks. Sizes may be symbols, and ``given`` is
    their range: one condition, or a list. The result states every assumption on each symbol, and
    :ref:`the language <language>` says which expressions can be decided. Lists and dicts are
    compared entry by entry. ``label`` is a heading. The sides are displayed as they were given.

    >>> from sympy import symbols
    >>> from dyckqueue.model.notation import total
    >>> from dyckqueue.show import equal
    >>> x, n = symbols("x"), symbols("n", integer=True)
    >>> equal(x**2 - 1, (x - 1) * (x + 1))
    The two sides are equal: x**2 - 1 = (x - 1)*(x + 1)
    >>> equal(total(lambda k: x, 1, n - 2), (n - 2) * x, given=n >= 2)
    The two sides are equal for n ≥ 2 (n is an integer): Sum(x, (_k, 1, n - 2)) = x*(n - 2)
    >>> equal(total(lambda k: 1, 1, n - 2), n - 2, given=n >= 1)
    Traceback (most recent call last):
    ValueError: the two sides differ: left minus right is 1 at n = 1
    left: 0
    right: -1
    """
    typed = given if isinstance(given, list | tuple) else [given]
    given = conditions(given)
    left, right = _side(left), _side(right)
    decision = decide(left, right, given)
    both = Tuple(*_expressions(left), *_expressions(right))
    claim = statement(both, both, given)
    if decision.verdict != "holds":
        raise ValueError(refusal(decision, claim.left, both, typed))

    text, body = _compared(left, right)
    return Display(
        f"{_heading(label, _range(claim, None))} {text}",
        f"{_heading(_escaped(label), _range(claim, tex))}\n\n$$\n{body}\n$${_abbreviations(both)}",
    )


def _heading(label: str, range_words: str) -> str:
    start = f"{label}: the" if label else "The"
    return " ".join(filter(None, [start, "two sides are equal", range_words])) + ":"


def _range(claim: Statement, write: Callable[[Basic], str] | None) -> str:
    bounds = range_in_words(claim.given, claim.sizes, write)
    assumed = assumptions_in_words(claim, write)
    return " ".join(filter(None, [bounds and f"for {bounds}", assumed and f"({assumed})"]))


def _side(side: object) -> Side:
    if isinstance(side, Mapping):
        return {key: _side(value) for key, value in side.items()}
    if isinstance(side, list):
        return list(map(_side, side))
    return sympify(side, strict=True)


def _expressions(side: Side) -> list[Basic]:
    if not isinstance(side, dict | list):
        return [side]
    return [
        x
        for entry in (side.values() if isinstance(side, dict) else side)
        for x in _expressions(entry)
    ]


def _compared(left: Side, right: Side) -> tuple[str, str]:
    """Return left = right as text and as TeX."""
    if isinstance(left, dict) and isinstance(right, dict):
        pairs = {key: _compared(left[key], right[key]) for key in left}
        rows = r" \\[4pt] ".join(rf"{_key(key)}: \quad & {x}" for key, (_, x) in pairs.items())
        text = "; ".join(f"{key}: {text}" for key, (text, _) in pairs.items())
        return text, rf"\begin{{aligned}} {rows} \end{{aligned}}"
    first, second = (", \\; ".join(map(_entry, _expressions(side))) for side in (left, right))
    if left == right:
        return f"both are {left}", rf"\text{{both are }} {_signed(first)}"
    if len(first + second) > _LONGEST_ROW:
        return (
            f"{left} = {right}",
            rf"\begin{{aligned}} & {first} \\[4pt] &\quad = {second} \end{{aligned}}",
        )
    return f"{left} = {right}", f"{first} = {second}"


def _signed(maths: str) -> str:
    """After a word, TeX would space a leading minus as a subtraction."""
    return "{-}" + maths[1:] if maths.startswith("-") else maths


def _key(key: object) -> str:
    return _entry(sympify(key)) if isinstance(key, int | tuple | Basic) else latex(str(key))


def _entry(value: Basic) -> str:
    return f"({', '.join(map(tex, value))})" if isinstance(value, Tuple) else tex(value)


def _abbreviations(sides: Basic) -> str:
    """Return a line that says what the names in ``sides`` were taken to mean."""
    meanings = []
    for kind in sorted({type(call) for call in sides.atoms(Abbreviation)}, key=str):
        arguments = list(map(Symbol, inspect.signature(kind.meaning).parameters))
        meanings.append(f"${tex(kind(*arguments))} = {tex(kind.meaning(*arguments))}$")
    return f"\n\nwhere {joined(meanings)}." if meanings else ""


def named(values: Mapping[str, Basic | Matrix]) -> Display:
    """Show values side by side, each after its name. The names are TeX.

    >>> from dyckqueue.show import named
    >>> named({"x": 1, "y": 2})
    x = 1, y = 2
    """
    text = ", ".join(f"{plain_text(name)} = {value}" for name, value in values.items())
    maths = (rf"$\displaystyle {name} = {tex(value)}$" for name, value in values.items())
    return Display(text, ", \u2003".join(maths))


def triangle(entries: Mapping[tuple[int, int], Expr]) -> Matrix:
    """Return the matrix whose entries are numbered from (1, 1), with 0 where none is given.

    >>> from dyckqueue.show import triangle
    >>> triangle({(1, 1): 1, (2, 1): 2, (2, 2): 3})
    Matrix([
    [1, 0],
    [2, 3]])
    """
    size = max(map(max, entries))
    return Matrix(size, size, lambda row, column: entries.get((row + 1, column + 1), 0))


def table(header: Sequence[str], rows: Iterable[Iterable[object]], digits: int = 4) -> Display:
    """Show rows as a table. The header is Markdown, and floats get ``digits`` significant digits.

    >>> from dyckqueue.show import table
    >>> table(["path", "feasible"], [((1, 1), True)])
    path    feasible
    (1, 1)  yes
    """
    if hasattr(rows, "columns"):
        raise TypeError(
            f"rows is a {type(rows).__name__}: give its rows, as in frame.itertuples(index=False)"
        )
    cells = [[_cell(value, digits) for value in row] for row in as_list(rows, "rows", most=1000)]
    if any(len(row) != len(header) for row in cells):
        raise ValueError(f"each row must have {len(header)} values, as the header does")
    titles = [re.sub(r"\$(.+?)\$", lambda maths: plain_text(maths[1]), title) for title in header]
    plain = [titles, *([text for text, _ in row] for row in cells)]
    widths = [max(map(len, column)) for column in zip(*plain, strict=True)]
    marked = [header, ["---"] * len(header), *([markdown for _, markdown in row] for row in cells)]
    return Display(
        "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in plain),
        "\n".join(f"| {' | '.join(row)} |" for row in marked),
    )


def _cell(value: object, digits: int) -> tuple[str, str]:
    if value is S.NaN or value is S.ComplexInfinity:
        return "no value", "no value"
    if isinstance(value, Basic):
        return str(value), f"${value if value.is_Rational else tex(value)}$"
    if isinstance(value, bool):
        text = "yes" if value else "no"
    else:
        text = f"{value:#.{digits}g}" if isinstance(value, float) else str(value)
    if isinstance(value, tuple):
        text = text.replace(",)", ")")
    return text, _escaped(text)


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_{}\[\]<>|$&])", r"\\\1", " ".join(text.split()))
