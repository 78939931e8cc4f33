"""The symbols of each equation, and the list of all symbols. ``meanings.py`` defines them."""

from collections.abc import Iterable

from sympy import Basic, Symbol, Tuple, preorder_traversal
from sympy.core.function import AppliedUndef

from ..algebra.operators import Abbreviation, Indicator
from ._declaring import FUNCTIONS, LETTERS, Entry
from .catalogue import CLAIMS, FORMULAS

_ENTRIES = {name: found.entry for name, found in FUNCTIONS.items() if found.entry} | {
    "Indicator": Entry(r"\mathbf{1}\{\cdot\}", "1 if the condition holds, and 0 if not")
}
# With a general service law, these symbols have a more general meaning.
_GENERAL = {
    "lambda": _ENTRIES["lambda"]._replace(defined_in=""),
    "rho": Entry(r"\rho_n", r"the Laplace transform of the service time, at $\lambda_n$"),
}
# A sum over chains has no path.
_CHAINS = {
    "M": Entry("M", "the length of a chain, from 1 to $n$"),
    "k": Entry("k_{(r)}", "member $r$ of the chain, a positive integer"),
}

# The definitions that are written by hand on their pages, and the symbols that appear only in them.
_STATES = Entry(r"\mathfrak{S}", "the set of all states of the queue", "2.2", "states")
_PHASE = Entry(r"\mathcal{P}_j", "phase $j$: the states with $j$ arrivals", "2.3", "phase")
_STATE = Entry("X(t)", "the state at time $t$", "3.1")
_HIT = Entry(r"H_{\mathcal{A}}", r"the time of the first entry into the set $\mathcal{A}$", "3.1")
_DIAGONAL = Entry(r"\mathcal{D}_0", "the states $(j, j)$ with $j > 0$: the queue is empty", "3.2")
_HANDWRITTEN = {
    "2.2": [_STATES, _ENTRIES["move"], LETTERS["N"]],
    "2.3": [_PHASE, _ENTRIES["move"]],
    "2.6": [_ENTRIES["D"], LETTERS["u"], LETTERS["N"]],
    "3.1": [_HIT, _STATE],
    "3.2": [_ENTRIES["p"], _HIT, _PHASE, _DIAGONAL, _STATE],
}
# The symbols that appear only in the text of a claim's page.
_IN_TEXT = {
    "queue": [
        Entry("S", "the number served in the first busy period", code="busy_period_size"),
        Entry(r"\lambda N/\mu", "the load"),
    ],
    "general-service": [
        Entry("T", "a service time"),
        Entry("Q", "the generator of the arrival process"),
        Entry("K", r"the matrix $\mathbb{E}[e^{QT}]$ by which arrivals move during one service"),
    ],
}


def symbols_of(number: str) -> list[Entry]:
    """Return the symbols of an equation. Raise ``KeyError`` if one has no entry.

    >>> [entry.tex for entry in symbols_of("3.3")]
    ['P_n(z)', 'p_n(i)', 'z']
    """
    if number not in FORMULAS:
        return list(_HANDWRITTEN[number])
    formula = FORMULAS[number]
    return symbols_in([*formula(), *(formula.path or ())], general=formula.rates == "general")


def symbols_in(expressions: Iterable[Basic], *, general: bool = False) -> list[Entry]:
    """Return the symbols of some expressions, in the order in which they first appear."""
    together = Tuple(*expressions)
    names = [
        type(part).__name__
        for part in preorder_traversal(together)
        if isinstance(part, AppliedUndef | Abbreviation | Indicator)
    ]
    functions = _ENTRIES | (_GENERAL if general else {}) | (_CHAINS if "chains" in names else {})
    # A function that is declared without an entry is written out where it appears.
    entries = [functions[name] for name in names if name in functions or name not in FUNCTIONS]
    letters = {x.name for x in together.free_symbols if type(x) is Symbol}
    entries += [entry for name, entry in LETTERS.items() if name in letters]
    return list(dict.fromkeys(entries))


def notation() -> dict[Entry, str]:
    """Return every symbol in the order of reading, with the ID of the first claim that has it.

    >>> {entry.tex: claim for entry, claim in notation().items()}["q_k(i)"]
    'joint-law'
    """
    found: dict[str, tuple[Entry, str]] = {}
    for claim in CLAIMS.values():
        numbers = {number for check in claim.checks for number in check.equations}
        handwritten = [number for number in _HANDWRITTEN if number in numbers]
        in_equations = [
            entry for key in [*claim.formulas, *handwritten] for entry in symbols_of(key)
        ]
        for entry in [*in_equations, *_IN_TEXT.get(claim.id, [])]:
            found.setdefault(entry.tex, (entry, claim.id))
    return dict(found.values())
