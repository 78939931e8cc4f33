"""The law of S under exponential service, by a recursion that never subtracts.

This is equation (3.8) in another order. Let v[j] be the chance that the busy period is still on
after k jumps, with j customers arrived. One more jump gives

    v[j] ← ρ_j v[j] + (1 − ρ_{j−1}) v[j−1],

for all j at once, so NumPy can vectorise it. After 2j jumps v[j] has reached the diagonal and is
s_j. Entries too small to affect any float64 result are left out, which spares most of the
triangle when N is large.
"""

from typing import NamedTuple

import numpy as np

from .. import progress
from .rates import Floats

# Probabilities are carried times 2^900, clear of the slow and inexact subnormal range. An entry
# that is left out is below 2^-1100, and changes no result by more than itself.
_SCALE = 900
_NEGLIGIBLE = -1100
_JUMPS_PER_WINDOW = 64


class _Arithmetic(NamedTuple):
    times: np.ufunc
    plus: np.ufunc
    zero: float
    one: float
    negligible: float


_SCALED = _Arithmetic(np.multiply, np.add, 0.0, 2.0**_SCALE, 2.0 ** (_SCALE + _NEGLIGIBLE))
_LOGARITHMS = _Arithmetic(np.add, np.logaddexp, -np.inf, 0.0, -np.inf)


def probabilities(ratios: Floats, initial: int) -> Floats:
    """Return s_m, s_{m+1}, ... from the ratios λ_j/μ_j for j = m, m + 1, ..., with m = ``initial``.

    >>> probabilities(np.array([2.0, 1.0, 0.0]), 1)
    array([0.33333333, 0.16666667, 0.5       ])
    """
    with np.errstate(under="ignore"):
        # 1 − ρ is a quotient of its own: as a difference it would lose every digit at low load.
        scaled = _sweep(1 / (1 + ratios), ratios / (1 + ratios), initial, _SCALED)
        return np.ldexp(scaled, -_SCALE)


def log_probabilities(ratios: Floats, initial: int) -> Floats:
    """Return the logarithms of :func:`probabilities`. Nothing underflows, and nothing is left out.

    >>> log_probabilities(np.array([1e-200, 1e-200, 0.0]), 1).round(2)
    array([  -0.  , -460.52, -920.34])
    """
    with np.errstate(divide="ignore", under="ignore"):
        return _sweep(-np.log1p(ratios), -np.log1p(1 / ratios), initial, _LOGARITHMS)


def _sweep(service: Floats, arrival: Floats, initial: int, arithmetic: _Arithmetic) -> Floats:
    """Run the recursion. Position a of each array belongs to phase ``initial`` + a."""
    times, plus, zero, one, negligible = arithmetic
    size = len(service)
    law, v, spare = np.full(size, zero), np.full(size, zero), np.empty(size)
    v[0] = one
    low, high = 0, 1
    # Phase initial + a meets the diagonal after initial + 2a jumps.
    for start in range(1 - initial, 2 * size - 1, _JUMPS_PER_WINDOW):
        high = min(high + _JUMPS_PER_WINDOW, size)
        window, stay = v[low:high], service[low:high]
        below, above, rise = window[:-1], window[1:], arrival[low : high - 1]
        rising = spare[: len(below)]
        for jump in range(start, min(start + _JUMPS_PER_WINDOW, 2 * size - 1)):
            times(below, rise, rising)
            times(window, stay, window)
            plus(above, rising, above)
            if jump >= 0 and jump % 2 == 0:
                law[jump // 2], v[jump // 2] = v[jump // 2], zero
        alive = np.flatnonzero(window > negligible)
        if len(alive) == 0:
            break
        window[: alive[0]] = window[alive[-1] + 1 :] = zero
        low, high = low + int(alive[0]), low + int(alive[-1]) + 1
        progress.report((start + initial) / (2 * size + initial))
    return law
