"""How a live cell is run, without a browser. tests/browser/live has the rest."""

import pytest

from live import runner
from live.needs import Cell, needed


def cells(*codes):
    return [code if isinstance(code, Cell) else Cell(code, code) for code in codes]


def outputs(*codes):
    shown = []
    runner.run(cells(*codes), lambda *output: shown.append(output))
    return shown


@pytest.mark.parametrize(
    ("codes", "numbers"),
    [
        (["a = 1", "b = 2", "a"], [1]),
        (["a = 1", "b = a", "b"], [1, 2]),
        (["a = 1", "a = 2", "a"], [2]),
        (["a = 1", "a += 1", "a"], [1, 2]),
        (["a = 1", "a = 2\na"], []),
        (["a = []", "a.append(1)", "a[0] = 2", "len(a)", "a"], [1, 2, 3]),
        (["import math", "math.sqrt(2)", "math.pi"], [1]),
        (["a = 1", "def f():\n    return [a for _ in 'x']", "f()"], [1, 2]),
        (["from math import *", "pi"], [1]),
        ([Cell("a = (", built="a = 1"), "b = 2", "b"], [2]),
        ([Cell("a = (", built="a = 1"), "a"], [1]),
    ],
)
def test_only_the_cells_that_are_needed_run_first(codes, numbers):
    assert [piece.number for piece in needed(cells(*codes))] == numbers


def test_a_cell_that_needs_numpy_lends_its_other_statements():
    code = "import absent, math\na = math.floor(2.5)\nabsent.plot(a)"
    assert outputs(Cell(code, code, live=False), "a") == [("text/plain", "2")]


def test_outputs_are_those_of_a_notebook():
    last = "print(1, end='')\ndisplay([2])\nshow.law([a])"
    shown = outputs("from dyckqueue import show\na = 3\nprint('dropped')", last)
    assert shown == [("stream", "1"), ("text/plain", "[2]"), ("text/markdown", "$$\ns_{1} = 3\n$$")]
    assert outputs("'é';") == outputs("None") == outputs("") == []


@pytest.mark.parametrize(
    ("codes", "message", "number", "line", "absent"),
    [
        (["a = 0\n1 / a", "a"], "ZeroDivisionError: division by zero", 1, 2, ""),
        (["a = 0", Cell("a\n(", "a")], "SyntaxError: '(' was never closed", 2, 2, ""),
        (["raise SystemExit"], "SystemExit", 1, 1, ""),
        (["import absent.part"], "ModuleNotFoundError: No module named 'absent'", 1, 1, "absent"),
    ],
)
def test_an_error_has_its_message_and_place(codes, message, number, line, absent):
    with pytest.raises(runner.CellError) as raised:
        outputs(*codes)
    error = raised.value
    assert (str(error), error.number, error.line, error.absent) == (message, number, line, absent)
