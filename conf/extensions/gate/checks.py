"""Run the checks, with one job per claim. A verdict other than "holds" stops the build."""

import pkgutil
from functools import cache, partial
from importlib import import_module

import dyckqueue
from dyckqueue import claims
from dyckqueue.checks.report import CheckResult, ClaimResult, Report
from dyckqueue.claims.catalogue import _LISTED, CLAIMS
from dyckqueue.claims.claim import Claim

from ..problems import Problem
from .jobs import Job, result


def jobs() -> list[Job]:
    for _, module, _ in pkgutil.iter_modules(claims.__path__):
        for found in vars(import_module(f"{claims.__name__}.{module}")).values():
            if isinstance(found, Claim) and found not in _LISTED:
                problem = f"the claim {found.id} is not in catalogue.py, so its checks never run"
                raise Problem(f"src/dyckqueue/claims/{module}.py", problem)
    return [_job(claim_id) for claim_id in CLAIMS]


@cache
def report() -> Report:
    """Return the verdicts of this build."""
    return Report(tuple(map(result_of, CLAIMS)))


@cache
def result_of(claim_id: str) -> ClaimResult:
    claim = CLAIMS[claim_id]
    pairs = zip(claim.checks, result(_job(claim_id)), strict=True)
    return ClaimResult(claim, tuple(CheckResult(check, **found) for check, found in pairs))


def _job(claim_id: str) -> Job:
    return Job(f"the checks of {claim_id}", ("checks", claim_id), partial(_check, claim_id))


def _check(claim_id: str) -> list[dict[str, object]]:
    """Return each result without its check, which holds functions and cannot be stored."""
    (found,) = (item for item in dyckqueue.check(claim_id).claims if item.claim.id == claim_id)
    for item in found.checks:
        if item.verdict != "holds":
            raise Problem(
                f"docs/{found.claim.page}.md",
                f"the check {claim_id}/{item.check.key} does not hold",
                {"expected": item.name, "got": item.verdict, **(item.failure or {})},
                repr(Report((found,))),
            )
    return [{k: v for k, v in vars(item).items() if k != "check"} for item in found.checks]
