"""The leap above load 1, against the plain sweep, which is also its reference for accuracy."""

import numpy as np
from tests.tools.bench.timing import timed

from dyckqueue._queue.parameters import validated
from dyckqueue.numeric import _leap, sweep
from dyckqueue.numeric.rates import rate_ratios

# Where there is no room to leap, both run the same code, and the bar only allows for noise.
NO_SLOWER = 0.8


def against_the_sweep(N, load, bar, repeats):
    """The two take turns and keep their best times, so that other work disturbs them less."""
    ratios = rate_ratios(validated(N, load / N), 1, N)
    ours, theirs = [], []
    for _ in range(repeats):
        seconds, law = timed(lambda: _leap.probabilities(ratios, 1))
        their_seconds, reference = timed(lambda: sweep.probabilities(ratios, 1))
        ours.append(seconds)
        theirs.append(their_seconds)
    large = reference > 1e-280
    error, ratio = np.max(np.abs(law[large] / reference[large] - 1)), min(theirs) / min(ours)
    result = (
        f"{ratio:.1f} times as fast as the plain sweep ({min(theirs):.2f} s), error {error:.0e}"
    )
    return f"N = {N:,}, load {load}", min(ours), result, ratio >= bar and error <= 1e-10


def measurements():
    for load in (0.5, 1, 1.3):
        yield against_the_sweep(10**5, load, NO_SLOWER, repeats=7)
    for load, bar in ((1.7, 1), (2, 1.5), (5, 1.5), (1000, 1.5)):
        yield against_the_sweep(10**5, load, bar, repeats=3)
    for load, bar in ((1.3, 1), (2, 6), (100, 1.5)):
        yield against_the_sweep(10**6, load, bar, repeats=1)
