"""An executable companion to *Weighted Dyck paths for nonstationary queues*.

The paper is by G. Bet, J. Selen and A. Zocca (arXiv:2002.03424). Equation numbers are the
preprint's.
"""

from typing import TYPE_CHECKING

from ._lazy import load_on_use as _load_on_use
from ._moved import find_old_paths as _find_old_paths
from .version import __version__

__all__ = [
    "Deterministic",
    "Distribution",
    "Empirical",
    "Exponential",
    "Gamma",
    "TransitoryQueue",
    "__version__",
    "busy_periods",
    "check",
]

_find_old_paths()

if TYPE_CHECKING:  # for editors and type checkers, which do not run the loader below
    from . import beyond as beyond
    from . import checks as checks
    from . import claims as claims
    from . import model as model
    from . import paper as paper
    from . import plots as plots
    from . import show as show
    from ._queue.service import Deterministic, Empirical, Exponential, Gamma
    from .checks import check
    from .numeric._daily_log import busy_periods
    from .numeric.distribution import Distribution
    from .transitory import TransitoryQueue
else:
    __getattr__ = _load_on_use(
        __name__,
        {
            "._queue.service": "Deterministic Empirical Exponential Gamma",
            ".checks": "check",
            ".numeric._daily_log": "busy_periods",
            ".numeric.distribution": "Distribution",
            ".transitory": "TransitoryQueue",
        },
    )


def __dir__() -> list[str]:
    return [*__all__, "beyond", "checks", "claims", "model", "paper", "plots", "show"]
