"""General service, against the triangular system solved in ball arithmetic.

That route is certified, so it is also the reference for accuracy.
"""

import numpy as np
from scipy import stats
from sympy import Rational
from sympy.core.cache import clear_cache
from tests.tools.bench.timing import timed

import dyckqueue as dq
from dyckqueue._queue.parameters import validated
from dyckqueue.numeric import certified


def ours(N, load, service, repeats):
    """Each repeat has another rate, as in an optimiser's loop. The last has the true one."""
    rates = (load / N * (1 + repeat / 1000) for repeat in reversed(range(repeats)))

    def law():
        queue = dq.TransitoryQueue(N, next(rates), service=service)
        return queue.busy_period_size().pmf(range(1, N + 1))

    return timed(law, repeats)


def baseline(N, load, service):
    clear_cache()
    queue = validated(N, Rational(load, N), service=service)
    return timed(lambda: certified.probabilities(queue))


def against(case, theirs, measured, *, faster, within):
    (their_seconds, reference), (seconds, law) = theirs, measured
    large = reference > 1e-280
    error = np.max(np.abs(law[large] / reference[large] - 1))
    ratio = their_seconds / seconds
    result = f"{ratio:,.1f} times faster than certified ({their_seconds:.3f} s), error {error:.0e}"
    return case, seconds, result, ratio >= faster and error <= within


def measurements():
    constant, gamma = dq.Deterministic(1), dq.Gamma(0.5, 0.5)
    for load in (1, 2):
        case = f"N = 1,000, load {load}"
        theirs, measured = baseline(1000, load, constant), ours(1000, load, constant, 5)
        yield against(f"{case}, constant service", theirs, measured, faster=20, within=1e-12)
        theirs, measured = baseline(1000, load, gamma), ours(1000, load, gamma, 5)
        yield against(f"{case}, gamma service", theirs, measured, faster=15, within=1e-12)
        measured = ours(1000, load, stats.gamma(0.5, scale=2), 3)
        yield against(f"{case}, SciPy's gamma law", theirs, measured, faster=15, within=1e-9)
    for load in (1, 2):
        seconds, _ = ours(10**4, load, constant, 1)
        yield f"N = 10,000, load {load}, constant service", seconds, "", seconds < 5
    seconds, _ = ours(10**4, 1, stats.lognorm(1), 1)
    yield "N = 10,000, load 1, SciPy's lognorm(1)", seconds, "", seconds < 60
