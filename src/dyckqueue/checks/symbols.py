"""The symbols of the all-sizes checks. A sequence is an unknown function of its index."""

from collections.abc import Callable
from typing import Any

from sympy import Expr, Function, Symbol, symbols, sympify

from ..model.rates import linear_rate
from ..paper.lemma_3_1 import geometric_pgf


class Rule:
    """A sequence given by a function, subscripted like any other.

    >>> Rule(lambda j: j * j)[3]
    9
    """

    def __init__(self, function: Callable[..., Expr]) -> None:
        self.function = function

    __iter__ = None  # or Python would iterate by subscripting, for ever

    def __getitem__(self, index: Any) -> Expr:
        return self.function(*index) if isinstance(index, tuple) else self.function(index)


_MEANINGS: dict[Any, Callable[..., Expr]] = {}


def abbreviation(name: str, meaning: Callable[..., Expr]) -> Any:
    """Return a function that is displayed by its name and checked by its meaning.

    >>> abbreviation("double", lambda x: 2 * x)(n)
    double(n)
    """
    function = Function(name)
    _MEANINGS[function] = meaning
    return function


def written_out(expression: Expr) -> Expr:
    """Replace every abbreviation by its meaning.

    >>> written_out(G(x, z))
    (1 - x)/(-x*z + 1)
    """
    return sympify(expression).replace(
        lambda node: node.func in _MEANINGS, lambda node: _MEANINGS[node.func](*node.args)
    )


n, N, i, j, m, M, K = symbols("n N i j m M K", integer=True)
z = Symbol("z", complex=True, zero=False)
x, mu, rate = symbols("x mu lambda", positive=True)

entry = Function("p")
lam = Rule(Function("lambda", positive=True))
rho = Rule(Function("rho", positive=True))
s = Rule(Function("s"))
p = Rule(lambda index: entry(n, index))
inverse = Rule(Function("Ainv"))
jump = Rule(Function("k", integer=True))
linear = Rule(lambda index: linear_rate(index, N, rate))

P = Function("P")
G = abbreviation("G", geometric_pgf)
