"""The limit of the law of S for one customer at the start: small sizes, and a normal law."""

from decimal import Context, Decimal, localcontext

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, ndtr

from .distribution import _numbers, _shaped_like
from .rates import Floats

_SUMMED = 10_000  # larger sizes are integrated by the midpoint rule, in cells that grow by _GROWTH
_GROWTH = 3e-4
_LARGEST = 1e22  # at any load, the finite sizes above this have a probability below 1e-11


@np.errstate(all="ignore")
def cdf(
    n: ArrayLike, N: int, load: float, cv: float, normal: tuple[float, float] | None
) -> float | Floats:
    """Return the mixture's cdf. ``normal`` is (τ, v) above load 1. Load and cv are positive."""
    point = np.floor(_numbers(n, "n")) + 0.5
    edges, small = _small_sizes(load, cv**2)
    values = np.interp(point, edges, small)
    if normal:
        tau, v = normal
        missed = N * np.exp(-load * tau)  # N(1 − τ), without the subtraction
        values = values + (1 - small[-1]) * ndtr((point - N + missed) / np.sqrt(N * v))
    return _shaped_like(n, values) if np.ndim(values) else float(values)


def _small_sizes(load: float, g: float) -> tuple[Floats, Floats]:
    """Return points k + 1/2, and the probability that the M/G/1 busy period serves at most k.

    The probability of size k is a negative binomial one, divided by k. Its three gamma functions
    are written as Stirling's formula and a remainder. Their large parts then combine into
    exp(−k × decay), so that they cancel only once, and with 80 digits.
    """
    with localcontext(Context(prec=80)):
        c, d = Decimal(load), Decimal(g)
        decay = float((1 + 1 / d) * ((1 + c * d) / (1 + d)).ln() - c.ln())
    last = 40 / max(decay, 40 / _LARGEST)
    growth = np.exp(np.arange(_GROWTH, np.log(last / _SUMMED), _GROWTH))
    edges = np.append(np.arange(_SUMMED + 1) + 0.5, (_SUMMED + 0.5) * growth)
    k = (edges[:-1] + edges[1:]) / 2
    exponent = _remainder(k / g + k) - _remainder(k / g) - _remainder(k) - decay * k
    masses = (1 / load + g) * np.exp(exponent) / (k + (k - 1) * g)
    masses *= np.diff(edges) / np.sqrt(2 * np.pi * k * (1 + g))
    return edges, np.minimum(np.append(0, np.cumsum(masses)), 1)


def _remainder(z: Floats) -> Floats:
    """Return log Γ(z) minus Stirling's formula for it."""
    stirling = (z - 0.5) * np.log(z) - z + np.log(2 * np.pi) / 2
    return np.where(z < 1000, gammaln(z) - stirling, 1 / (12 * z))
