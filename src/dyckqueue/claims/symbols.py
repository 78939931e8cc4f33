"""The symbols that equations are written in. ``meanings.py`` declares them.

An all-sizes check treats a sequence as an unknown function of its index.
"""

from collections.abc import Callable

from sympy import Expr, Symbol, symbols

from .._vetting.limits import LONGEST_SEQUENCE
from .._vetting.values import as_integer, widened
from ..algebra.operators import Abbreviation, abbreviation
from ..model.notation import Index
from ..model.numbering import Numbered
from ..model.rates import linear_rate, weight
from ..paper.lemma_3_1 import geometric_pgf
from . import meanings
from ._declaring import function
from .meanings import Meanings


class Rule:
    """A sequence given by a function: ``Rule(f)[j]`` is ``f(j)``.

    The index may be an integer or a symbolic expression, so a formula that reads rates or weights
    at a symbolic size can take a ``Rule`` for them.

    >>> from dyckqueue.claims.symbols import Rule
    >>> Rule(lambda j: j * j)[3]
    9
    """

    def __init__(self, function: Callable[..., Expr]) -> None:
        self.function = function

    __iter__ = None  # otherwise Python would iterate by subscripting, and never stop

    def __getitem__(self, index: Index | tuple[Index, ...]) -> Expr:
        index = widened(index)
        return self.function(*index) if isinstance(index, tuple) else self.function(index)

    def up_to(self, last: int) -> dict[int, Expr]:
        """Return the entries from 1 to ``last`` as a dict, for functions that need a length.

        >>> from dyckqueue.claims.symbols import Rule
        >>> Rule(lambda j: j * j).up_to(3)
        {1: 1, 2: 4, 3: 9}
        """
        last = as_integer(last, "the size", most=LONGEST_SEQUENCE)
        return Numbered({j: self[j] for j in range(1, last + 1)})


def written_out_as(
    meaning: Callable[..., Expr], formula: Callable[..., Expr]
) -> type[Abbreviation]:
    """Return a declared function that an all-sizes check replaces by a formula."""
    return abbreviation(function(meaning).__name__, formula)


# Sizes and free values.
N, m, z, mu, rate, u = meanings.N, meanings.m, meanings.z, meanings.mu, meanings.rate, meanings.u
n, i, j, M, K = symbols("n i j M K", integer=True)
x = Symbol("x", positive=True)

# Rates, weights and probabilities.
lam = Rule(function(Meanings.lam))
rho = Rule(function(Meanings.rho))
s = Rule(function(Meanings.s))
linear = Rule(lambda index: linear_rate(index, N, rate))
rho_of_rates = Rule(written_out_as(Meanings.rho, lambda j: weight(lam[j], mu)))

# Generating functions, and the linear system.
entry = function(Meanings.p)
p = Rule(lambda index: entry(n, index))
P = function(Meanings.P)
G = written_out_as(Meanings.G, geometric_pgf)
A = function(Meanings.A)
inverse = Rule(function(Meanings.Ainv))

# Paths. One is u, which starts in phase 1, or stretch(c, u): a jump of c steps in phase c, then u.
v = Symbol("v")
U, stretch = function(Meanings.U), function(Meanings.stretch)
step, w, b = function(Meanings.step), function(Meanings.w), function(Meanings.b)
jump_count = function(Meanings.M)
jump = Rule(function(Meanings.k))


def jumps_of(path: Expr) -> Rule:
    """Return the phases k_(0), ..., k_(M+1) of a path.

    >>> jumps_of(u)[2]
    k(u, 2)
    """
    return Rule(lambda m: jump[path, m])
