"""How a symbol is declared. ``meanings.py`` holds the declarations."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from sympy import Expr, Function, Symbol

_Meaning = TypeVar("_Meaning", bound=Callable[..., Any])

CoqKind: TypeAlias = Literal[
    "value", "index", "path", "stretch", "sizes", "paths", "stretches", "phases", "size lists"
]


class Entry(NamedTuple):
    """A symbol as TeX, and a short gloss for a reader who looks it up.

    Maths in ``words`` is written between dollar signs. ``defined_in`` is the numbered equation that
    introduces the symbol, and ``code`` its name in the library. If the words alone do not define
    it, ``needs`` is the key of the formula that does.
    """

    tex: str
    words: str
    defined_in: str = ""
    code: str = ""
    needs: str = ""


class Word(NamedTuple):
    """A function in Coq: its name in a statement, the kinds of its arguments and of its result.

    A statement defines the name as an abbreviation of ``meaning``, if there is one. ``needs`` is
    the condition on the arguments {0}, {1} under which the function has a value. A ``general`` word
    is used in place of the function's other words under a general service law, and is not used
    otherwise.
    """

    coq: str
    takes: tuple[CoqKind, ...]
    gives: CoqKind
    meaning: str = ""
    needs: str = ""
    general: bool = False


class Declaration(NamedTuple):
    """All that is known of a function such as s_n.

    In ``tex``, ``$n`` stands for the argument that ``meaning`` calls n. A set has ``membership``
    instead if it is not written as ``$member`` ∈ set. ``entry`` explains the symbol under a
    numbered equation, and ``coq`` has a word for each kind of argument that it takes.
    """

    function: type[Function]
    meaning: Callable[..., Any]
    tex: str
    membership: str
    entry: Entry | None
    coq: tuple[Word, ...]


FUNCTIONS: dict[str, Declaration] = {}
"""The declared functions, by their names in SymPy."""

LETTERS: dict[str, Entry] = {}
"""The letters that need explaining, by their names in SymPy. Indices such as n and i do not."""


def declared(
    tex: str = "",
    entry: Entry | None = None,
    *coq: Word,
    membership: str = "",
    name: str = "",
    **assumptions: bool,
) -> Callable[[_Meaning], _Meaning]:
    """Declare the function whose meaning is the decorated method of ``Meanings``."""

    def declare(meaning: _Meaning) -> _Meaning:
        function = Function(name or meaning.__name__, **assumptions)
        FUNCTIONS[function.__name__] = Declaration(function, meaning, tex, membership, entry, coq)
        return meaning

    return declare


def function(meaning: Callable[..., Any]) -> type[Function]:
    """Return the SymPy function to write equations with, as in ``function(Meanings.s)(n)``."""
    return next(found.function for found in FUNCTIONS.values() if found.meaning is meaning)


def letter(name: str, entry: Entry, **assumptions: bool) -> Expr:
    """Declare a free symbol."""
    LETTERS[name] = entry
    return Symbol(name, **assumptions)
