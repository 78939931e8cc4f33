"""What each symbol of a displayed equation is in Coq. A reader must trust this table.

The definitions are in trusted/Definitions.v. They say what ``dyckqueue.claims.meanings`` says.
"""

from typing import Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal[
    "value", "index", "path", "stretch", "sizes", "paths", "stretches", "phases", "size lists"
]


class Word(NamedTuple):
    """A function: its name in a statement, the kinds of its arguments, and that of its result.

    A statement makes the name short for ``meaning``, if there is one. ``needs`` is the condition on
    the arguments {0}, {1} under which the function has a value.
    """

    coq: str
    takes: tuple[Kind, ...]
    gives: Kind
    meaning: str = ""
    needs: str = ""


MEMBERS: dict[Kind, Kind] = {
    "paths": "path",
    "stretches": "stretch",
    "phases": "index",
    "size lists": "sizes",
}
"""The kind of the members of each kind of set."""

_PHASE = "(1 <= {0})%N"
_ENTRY = "(1 <= {0} <= N)%N /\\ (1 <= {1} <= N)%N"
_WITHIN = "(1 <= {1} <= size {0})%N"
_ONE: tuple[Kind, ...] = ("index",)
_TWO: tuple[Kind, ...] = ("index", "index")

WORDS = {
    # Rates, weights and probabilities.
    "lambda": Word("lam", _ONE, "value"),
    "rho": Word("rho", _ONE, "value"),
    "w": Word("w", ("path",), "value", "weight rho"),
    "s": Word("s", _ONE, "value", "size_probability rho", _PHASE),
    "p": Word("p", _TWO, "value", "entry_probability rho", _PHASE),
    "P": Word("P", ("index", "value"), "value", "phase_pgf rho", _PHASE),
    "G": Word("G", ("value", "value"), "value", "@geometric_pgf F", "1 - {0} * {1} != 0"),
    # The linear system.
    "vector": Word("vector", _ONE, "value", "vector_entry lam", _PHASE),
    "A": Word("A", _TWO, "value", "matrix_entry lam rho", _ENTRY),
    "Ainv": Word("Ainv", _TWO, "value", "inverse_entry lam rho N", _ENTRY),
    # Sets of paths.
    "D": Word("D", _ONE, "paths", "dyck_paths"),
    "U": Word("U", _ONE, "paths", "feasible_allocations"),
    "stretches": Word("stretches N", (), "stretches"),
    "count": Word("size", ("paths",), "index"),
    # One path or stretch. A path that stands for a stretch is taken whole, from phase 1.
    "step": Word("step", ("path", "index"), "index", needs=_WITHIN),
    "step of stretch": Word("step_in", ("stretch", "index"), "index", needs="{1} \\in covered {0}"),
    "stretch": Word("jump_then", ("index", "path"), "stretch"),
    "J": Word("jumps", ("stretch",), "phases"),
    "not_J": Word("waits", ("stretch",), "phases"),
    "M": Word("M", ("stretch",), "index", "jump_count"),
    "k": Word("k", ("stretch", "index"), "index", "jump_phase", "({1} <= jump_count {0} + 1)%N"),
    "b": Word("b", ("stretch",), "value", "coefficient lam", "{0} \\in stretches N"),
    # Successive busy periods.
    "size_lists": Word("size_lists", _ONE, "size lists"),
    "periods": Word("size", ("sizes",), "index"),
    "size": Word("period_size", ("sizes", "index"), "index", needs=_WITHIN),
    "joint": Word("joint", ("sizes",), "value", "joint_probability rho N"),
    "s_after": Word(
        "s_after", _TWO, "value", "fun a => size_probability (shifted a rho)", "({0} + {1} <= N)%N"
    ),
}
"""The words, by the name of their SymPy function."""
