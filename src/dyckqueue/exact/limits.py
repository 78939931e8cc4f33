"""The released home of the names in :mod:`.method_limits` and :mod:`.validity`."""

from ..model.errors import IN_FLOATS
from .method_limits import METHOD_LIMITS as LIMITS
from .method_limits import (
    MOST_SYMBOLIC_DIGITS,
    Limits,
    default_method,
    require_digits,
    require_short_powers,
    require_size,
)
from .validity import require_law, require_weights

__all__ = [
    "IN_FLOATS",
    "LIMITS",
    "MOST_SYMBOLIC_DIGITS",
    "Limits",
    "default_method",
    "require_digits",
    "require_law",
    "require_short_powers",
    "require_size",
    "require_weights",
]
