"""What each symbol of a numbered equation means, in words. ``meanings.py`` says it in code."""

from typing import NamedTuple

from sympy import Symbol, Tuple, preorder_traversal
from sympy.core.function import AppliedUndef

from ..algebra.operators import Abbreviation, Indicator
from .catalogue import FORMULAS


class Entry(NamedTuple):
    """A symbol as TeX, its meaning with maths between dollars, and the equation that defines it."""

    tex: str
    words: str
    defined_in: str = ""


_PATH = Entry("u", "a path, which takes $u_j$ steps to the right in phase $j$", "2.6")
_JUMPS = Entry(r"\mathcal{J}", "the phases in which the path jumps to the right")
_FEASIBLE = Entry(r"\mathcal{U}_n", "the feasible paths of order $n$")

# By the name of the SymPy function. The last few stand only in typed equations.
_FUNCTIONS = {
    "lambda": Entry(r"\lambda_n", "the arrival rate after $n$ arrivals", "2.1"),
    "rho": Entry(r"\rho_j", "the chance that a service in phase $j$ ends before an arrival", "2.5"),
    "move": Entry("(i, j)", "the state with $i$ customers served and $j$ arrived", "2.2"),
    "s": Entry("s_n", "the chance that the first busy period serves exactly $n$ customers"),
    "p": Entry(
        "p_n(i)", "the chance that the first busy period enters phase $n$ at $(i, n)$", "3.2"
    ),
    "P": Entry("P_n(z)", "the generating function of the $p_n(i)$", "3.3"),
    "G": Entry("G_p(z)", "the generating function of a geometric law with ratio $p$", "3.5"),
    "vector": Entry(r"\mathbf{b}", "the right side of the linear system", "3.21"),
    "A": Entry("A", "the lower triangular matrix of the linear system", "3.22"),
    "Ainv": Entry("A^{-1}", "the inverse of the linear system's matrix $A$", "3.22"),
    "B": Entry(r"\mathcal{B}_{i,j,n}", "the factor that one more jump adds to $b$", "3.30"),
    "W": Entry("W_{i,j}", r"the sum over $\mathcal{U}_j$ in the induction hypothesis"),
    "h": Entry("h_n(j)", "an eigenfunction of the arrival process", "G2"),
    "v": Entry("v_n(i)", "the chance that the first busy period visits $(i, n)$ before it ends"),
    "D": Entry(r"\mathfrak{D}_N", "the Dyck paths of order $N$", "2.6"),
    "U": _FEASIBLE,
    "first_jumping": _FEASIBLE,
    "step": _PATH,
    "stretches": _PATH,
    "stretch": Entry("(c, u)", "a jump of $c$ steps in phase $c$, and then the path $u$"),
    "longer": Entry("v", "the feasible path of order $n + 1$ that is one jump and then $u$"),
    "J": _JUMPS,
    "not_J": _JUMPS,
    "w": Entry("w(u)", "the weight of a path: the chance that the queue follows it", "2.7"),
    "b": Entry("b(u)", "the signed coefficient of a path", "3.26"),
    "M": Entry("M", "the number of the path's jumps to the right", "3.25"),
    "k": Entry(
        "k_{(m)}",
        "the phase of jump $m$; the path starts in $k_{(0)}$ and ends in $k_{(M+1)}$",
        "3.25",
    ),
    "Indicator": Entry(r"\mathbf{1}\{\cdot\}", "1 if the condition holds, and 0 if not"),
    "states": Entry(r"\mathfrak{S}", "all states of the queue", "2.2"),
    "phase": Entry(r"\mathcal{P}_j", "phase $j$: the states with $j$ arrivals", "2.3"),
    "X": Entry("X(t)", "the state at time $t$"),
    "H": Entry(
        r"H_{\mathcal{A}}", r"the time of the first entry into the set $\mathcal{A}$", "3.1"
    ),
    "diagonal": Entry(r"\mathcal{D}_0", "the states $(j, j)$ with $j > 0$: the queue is empty"),
}
# By the name of the free symbol. Indices such as n and i need no entry.
_LETTERS = {
    "N": Entry("N", "the number of customers"),
    "lambda": Entry(r"\lambda", "the arrival rate of one customer"),
    "mu": Entry(r"\mu", "the service rate"),
    "rho": Entry(r"\rho", "the chance that a service ends before an arrival, in every phase"),
    "m": Entry("m", "the number of customers present at the start"),
    "z": Entry("z", "the variable of a generating function"),
    "u": _PATH,
}
# With a general service law, these mean something wider.
_GENERAL = {
    "lambda": _FUNCTIONS["lambda"]._replace(defined_in=""),
    "rho": Entry(r"\rho_n", r"the Laplace transform of the service time, at $\lambda_n$"),
}
_TYPED = {
    "2.2": "states move N",
    "2.3": "phase move",
    "2.6": "D step N",
    "3.1": "H X",
    "3.2": "p H phase diagonal X",
}


def symbols_of(number: str) -> list[Entry]:
    """Return the symbols of a numbered equation. One that has no entry raises ``KeyError``.

    >>> [entry.tex for entry in symbols_of("3.3")]
    ['P_n(z)', 'p_n(i)', 'z']
    """
    if number not in FORMULAS:
        return [(_LETTERS | _FUNCTIONS)[name] for name in _TYPED[number].split()]
    formula = FORMULAS[number]
    whole = Tuple(*formula(), *(formula.path or ()))
    functions = _FUNCTIONS | _GENERAL if formula.rates == "general" else _FUNCTIONS
    entries = [
        functions[type(part).__name__]
        for part in preorder_traversal(whole)
        if isinstance(part, AppliedUndef | Abbreviation | Indicator)
    ]
    letters = {x.name for x in whole.free_symbols if type(x) is Symbol}
    entries += [entry for name, entry in _LETTERS.items() if name in letters]
    return list(dict.fromkeys(entries))
