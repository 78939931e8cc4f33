"""The queue itself: its parameters, its Markov chain, and the Dyck paths that the chain traces.

Nothing here uses a result of the paper, so the checks can compare those results with it. Rates and
weights may be lists, or dicts numbered from 1.
"""

from typing import TYPE_CHECKING

from .._lazy import load_on_use

__all__ = [
    "arrival_rates",
    "busy_periods",
    "dyck_paths",
    "entries_by_paths",
    "excursions",
    "feasible_allocations",
    "feasible_weight",
    "free_symbols",
    "is_dyck_path",
    "is_feasible",
    "joint_by_paths",
    "jumps",
    "law_by_chain",
    "law_by_paths",
    "lower_excursion",
    "path_weight",
    "phase",
    "rates_of",
    "sequence",
    "states",
    "weights",
]

if TYPE_CHECKING:  # for editors and type checkers, which do not run the loader below
    from .allocations import feasible_allocations, feasible_weight, is_feasible
    from .chain import jumps, law_by_chain, phase, states
    from .notation import free_symbols
    from .paths import (
        busy_periods,
        dyck_paths,
        entries_by_paths,
        excursions,
        is_dyck_path,
        joint_by_paths,
        law_by_paths,
        lower_excursion,
        path_weight,
    )
    from .rates import arrival_rates, rates_of, sequence, weights
else:
    __getattr__ = load_on_use(
        __name__,
        {
            ".allocations": "feasible_allocations feasible_weight is_feasible",
            ".chain": "jumps law_by_chain phase states",
            ".notation": "free_symbols",
            ".paths": "busy_periods dyck_paths entries_by_paths excursions is_dyck_path "
            "joint_by_paths law_by_paths lower_excursion path_weight",
            ".rates": "arrival_rates rates_of sequence weights",
        },
    )


def __dir__() -> list[str]:
    return list({*globals(), *__all__})
