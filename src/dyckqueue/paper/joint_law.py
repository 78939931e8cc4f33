"""The joint law of successive busy periods, from the last paragraph of the paper's Section 2."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate

from sympy import Expr

from .._vetting.values import widened
from ..model.numbering import Numbered


def shifted(values: Mapping[int, Expr], served: int) -> dict[int, Expr]:
    """Return the rates or weights that are left once ``served`` customers have been served.

    >>> from dyckqueue.paper.joint_law import shifted
    >>> shifted({1: 7, 2: 3, 3: 0}, 1)
    {1: 3, 2: 0}
    """
    values, served = map(widened, (values, served))
    return Numbered({j - served: values[j] for j in values if j > served}, "values that are left")


def joint_probability(sizes: Sequence[int], s: Callable[[int, int], Expr]) -> Expr:
    """Return the probability that the first busy periods have the given sizes.

    ``s(served, n)`` is s_n in the queue that is left after ``served`` customers.

    >>> from dyckqueue.model import law_by_paths, weights
    >>> from dyckqueue.paper.joint_law import joint_probability, shifted
    >>> rho = weights([2, 1, 0])
    >>> joint_probability([1, 2], lambda served, n: law_by_paths(shifted(rho, served))[n])
    1/6
    """
    sizes = widened(sizes)
    return math.prod(map(s, accumulate(sizes, initial=0), sizes))
