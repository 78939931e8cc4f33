"""An executable companion to *Weighted Dyck paths for nonstationary queues*.

The paper is by G. Bet, J. Selen and A. Zocca (arXiv:2002.03424). Equation numbers are the
preprint's.
"""

from ._moved import restore_modules as _restore_modules
from ._queue.service import Deterministic, Empirical, Exponential, Gamma
from .checks import check
from .transitory import TransitoryQueue
from .version import __version__

__all__ = [
    "Deterministic",
    "Empirical",
    "Exponential",
    "Gamma",
    "TransitoryQueue",
    "__version__",
    "check",
]

_restore_modules()
