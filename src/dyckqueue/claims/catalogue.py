"""Every claim of the site, in reading order. A claim comes after those that it uses."""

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
CLAIMS = {claim.id: claim for claim in _LISTED}
FORMULAS = {key: formula for claim in _LISTED for key, formula in claim.formulas.items()}


def _refuse_repeats(kind: str, keys: list[str]) -> None:
    if repeated := [key for key in keys if keys.count(key) > 1]:
        raise ValueError(f"two {kind} have the key {repeated[0]!r}")


_refuse_repeats("claims", [claim.id for claim in _LISTED])
_refuse_repeats("equations", [key for claim in _LISTED for key in claim.formulas])
