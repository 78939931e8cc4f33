"""Every claim of the site, in reading order. A claim comes after those that it uses."""

from collections.abc import Iterable
from typing import TypeVar

from . import (
    _mean,
    catalan_law,
    corollary_3_2,
    dyck_paths,
    epidemics,
    errata,
    feasible_allocations,
    general_service,
    idea,
    joint_law,
    lemma_3_1,
    proposition_3_3,
    queue,
    theorem_2_1,
)

_Named = TypeVar("_Named")


def _by_key(kind: str, pairs: Iterable[tuple[str, _Named]]) -> dict[str, _Named]:
    found: dict[str, _Named] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"two {kind} have the key {key!r}")
        found[key] = value
    return found


_LISTED = (
    queue.claim,
    dyck_paths.claim,
    feasible_allocations.claim,
    lemma_3_1.claim,
    corollary_3_2.claim,
    proposition_3_3.claim,
    theorem_2_1.claim,
    joint_law.claim,
    *errata.CLAIMS,
    idea.claim,
    _mean.claim,
    general_service.claim,
    epidemics.claim,
    catalan_law.claim,
)

CLAIMS = _by_key("claims", ((claim.id, claim) for claim in _LISTED))
FORMULAS = _by_key("equations", (pair for claim in _LISTED for pair in claim.formulas.items()))
