"""The symbols that equations are written in. ``meanings.py`` says what each one stands for.

To an all-sizes check, a sequence is an unknown function of its index.
"""

from collections.abc import Callable

from sympy import Expr, Function, Symbol, symbols

from ..algebra.operators import abbreviation
from ..model.notation import Index
from ..model.numbering import Numbered
from ..model.rates import linear_rate, weight
from ..model.values import LONGEST_SEQUENCE, whole
from ..paper.lemma_3_1 import geometric_pgf


class Rule:
    """A sequence given by a function, subscripted like any other.

    >>> Rule(lambda j: j * j)[3]
    9
    """

    def __init__(self, function: Callable[..., Expr]) -> None:
        self.function = function

    __iter__ = None  # or Python would iterate by subscripting, for ever

    def __getitem__(self, index: Index | tuple[Index, ...]) -> Expr:
        return self.function(*index) if isinstance(index, tuple) else self.function(index)

    def up_to(self, last: int) -> dict[int, Expr]:
        """Return the entries from 1 to ``last``, for a function that needs to count them.

        >>> Rule(lambda j: j * j).up_to(3)
        {1: 1, 2: 4, 3: 9}
        """
        last = whole(last, "the size", most=LONGEST_SEQUENCE)
        return Numbered({j: self[j] for j in range(1, last + 1)})


# Sizes and free values.
n, N, i, j, m, M, K = symbols("n N i j m M K", integer=True)
z = Symbol("z", complex=True, zero=False)
x, mu, rate = symbols("x mu lambda", positive=True)

# Rates, weights and probabilities.
lam = Rule(Function("lambda", positive=True))
rho = Rule(Function("rho", positive=True))
s = Rule(Function("s"))
linear = Rule(lambda index: linear_rate(index, N, rate))
rho_of_rates = Rule(abbreviation("rho", lambda j: weight(lam[j], mu)))

# Generating functions, and the linear system.
entry = Function("p")
p = Rule(lambda index: entry(n, index))
P = Function("P")
G = abbreviation("G", geometric_pgf)
A = Function("A")
inverse = Rule(Function("Ainv"))

# Paths. One is u, which starts in phase 1, or stretch(c, u): a jump of c steps in phase c, then u.
u, v = symbols("u v")
U, stretch = Function("U"), Function("stretch")
step, w, b = Function("step", integer=True), Function("w"), Function("b")
jump_count = Function("M", integer=True)
jump = Rule(Function("k", integer=True))


def jumps_of(path: Expr) -> Rule:
    """Return the phases k_(0), ..., k_(M+1) of a path.

    >>> jumps_of(u)[2]
    k(u, 2)
    """
    return Rule(lambda m: jump[path, m])
