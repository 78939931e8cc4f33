"""Released names that now live elsewhere. Programs and pickles still find them by these tables."""

import sys
from collections.abc import Callable
from importlib import import_module
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_CLAIMS = (
    "as_printed catalogue dyck_paths epidemics equations errata feasible_allocations "
    "general_service instances joint_law lemma_3_1 proposition_3_3 queue theorem_2_1"
)

MODULES = {f"checks.{name}": [f"claims.{name}"] for name in _CLAIMS.split()} | {
    "checks.claims": ["claims.cases", "claims.claim"],
    "checks.corollary_3_2": ["checks.released", "claims.corollary_3_2"],
    "checks.limits": ["claims.catalan_law"],
    "checks.rational": ["algebra.rational"],
    "checks.sums": ["checks.released"],
    "checks.symbols": ["algebra.operators", "claims.symbols"],
    "console": ["_printing.console"],
    "exact.limits": ["_vetting.errors", "exact.method_limits", "exact.validity"],
    "mathml": ["_printing.mathml"],
    "model.capacity": ["_queue.capacity"],
    "model.errors": ["_vetting.errors"],
    "model.parameters": ["_queue.parameters"],
    "model.scipy_laws": ["_queue.scipy_laws"],
    "model.service": ["_queue.service"],
    "model.tables": ["_vetting.tables"],
    "model.transforms": ["_queue.transforms"],
    "model.values": ["_vetting.values"],
    "typeset": ["_printing.typeset"],
}
"""Each module that has gone, and those that now hold its names."""

NAMES = {
    "algebra.ends:settled": "algebra.ends:reduced_in_range",
    "algebra.statement:is_thin": "algebra.statement:ties_free_values",
    "claims.meanings:LARGEST_QUEUE": "claims.meanings:CHECKED_CUSTOMERS",
    "exact.limits:LIMITS": "_vetting.limits:METHOD_LIMITS",
    "exact.limits:Limits": "_vetting.limits:Limits",
    "exact.method_limits:Limits": "_vetting.limits:Limits",
    "model.capacity:by_floats": "_queue.capacity:floating_point_advice",
    "model.capacity:by_sampling": "_queue.capacity:sampling_advice",
    "model.parameters:MOST_CUSTOMERS": "_vetting.limits:LARGEST_QUEUE",
    "model.values:LONGEST_SEQUENCE": "_vetting.limits:LONGEST_SEQUENCE",
    "numeric.certified:MOST_CUSTOMERS": "_vetting.limits:MOST_CERTIFIED_CUSTOMERS",
    "numeric.certified:MOST_TIED_CUSTOMERS": "_vetting.limits:MOST_TIED_CUSTOMERS",
    "numeric.laws:MOST_COUNTED": "_vetting.limits:MOST_COUNTED",
    "numeric.laws:MOST_COUNTED_GENERAL": "_vetting.limits:MOST_COUNTED_GENERAL",
    "numeric.laws:MOST_COUNTED_LISTED": "_vetting.limits:MOST_COUNTED_LISTED",
    "numeric.laws:MOST_COUNTED_TIED": "_vetting.limits:MOST_COUNTED_TIED",
    "numeric.laws:MOST_CUSTOMERS": "_vetting.limits:MOST_SIZE_LAW_CUSTOMERS",
    "numeric.services:SCALE": "numeric._scale:SCALE",
    "plots.laws:masses": "numeric.drawing:masses",
}
"""Each name that was changed or has left its module, and where it is now."""


def restore_modules() -> None:
    """Make each module that has gone importable. One that has only moved is the same object."""
    for name, places in MODULES.items():
        homes = [import_module(f"dyckqueue.{place}") for place in places]
        module = homes[0] if len(homes) == 1 else _merged(f"dyckqueue.{name}", homes)
        vars(module)["__getattr__"] = moved_names(f"dyckqueue.{name}")
        sys.modules[f"dyckqueue.{name}"] = module
        package, _, last = f"dyckqueue.{name}".rpartition(".")
        setattr(sys.modules[package], last, module)


def moved_names(module: str) -> Callable[[str], Any]:
    """Return the ``__getattr__`` of a module that has lost a name."""

    def find(name: str) -> Any:
        place = NAMES.get(f"{module.removeprefix('dyckqueue.')}:{name}")
        if place is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return resolve_name(f"dyckqueue.{place}")

    return find


def _merged(name: str, homes: list[ModuleType]) -> ModuleType:
    module = ModuleType(name)
    for home in homes:
        vars(module).update({key: value for key, value in vars(home).items() if key[0] != "_"})
    return module
