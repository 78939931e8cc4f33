"""Which symbols stand in a numbered equation. ``meanings.py`` has their words."""

from sympy import Symbol, Tuple, preorder_traversal
from sympy.core.function import AppliedUndef

from ..algebra.operators import Abbreviation, Indicator
from ._declaring import FUNCTIONS, LETTERS, Entry
from .catalogue import FORMULAS

_ENTRIES = {name: found.entry for name, found in FUNCTIONS.items() if found.entry} | {
    "Indicator": Entry(r"\mathbf{1}\{\cdot\}", "1 if the condition holds, and 0 if not")
}
# With a general service law, these mean something wider.
_GENERAL = {
    "lambda": _ENTRIES["lambda"]._replace(defined_in=""),
    "rho": Entry(r"\rho_n", r"the Laplace transform of the service time, at $\lambda_n$"),
}

# The definitions that are typed on their pages, and the symbols that stand only in them.
_STATES = Entry(r"\mathfrak{S}", "all states of the queue", "2.2")
_PHASE = Entry(r"\mathcal{P}_j", "phase $j$: the states with $j$ arrivals", "2.3")
_STATE = Entry("X(t)", "the state at time $t$")
_HIT = Entry(r"H_{\mathcal{A}}", r"the time of the first entry into the set $\mathcal{A}$", "3.1")
_DIAGONAL = Entry(r"\mathcal{D}_0", "the states $(j, j)$ with $j > 0$: the queue is empty")
_TYPED = {
    "2.2": [_STATES, _ENTRIES["move"], LETTERS["N"]],
    "2.3": [_PHASE, _ENTRIES["move"]],
    "2.6": [_ENTRIES["D"], LETTERS["u"], LETTERS["N"]],
    "3.1": [_HIT, _STATE],
    "3.2": [_ENTRIES["p"], _HIT, _PHASE, _DIAGONAL, _STATE],
}


def symbols_of(number: str) -> list[Entry]:
    """Return the symbols of a numbered equation. One that has no entry raises ``KeyError``.

    >>> [entry.tex for entry in symbols_of("3.3")]
    ['P_n(z)', 'p_n(i)', 'z']
    """
    if number not in FORMULAS:
        return list(_TYPED[number])
    formula = FORMULAS[number]
    whole = Tuple(*formula(), *(formula.path or ()))
    functions = _ENTRIES | _GENERAL if formula.rates == "general" else _ENTRIES
    entries = [
        functions[type(part).__name__]
        for part in preorder_traversal(whole)
        if isinstance(part, AppliedUndef | Abbreviation | Indicator)
        and type(part).__name__ != "chains"  # which is written out where it stands
    ]
    letters = {x.name for x in whole.free_symbols if type(x) is Symbol}
    entries += [entry for name, entry in LETTERS.items() if name in letters]
    return list(dict.fromkeys(entries))
