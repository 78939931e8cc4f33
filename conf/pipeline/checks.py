"""Run the checks, one job to a claim. A verdict other than "holds" stops the build."""

from dataclasses import replace
from functools import partial

import dyckqueue
from dyckqueue.checks.report import CheckResult, ClaimResult, Report
from dyckqueue.claims.catalogue import CLAIMS

from . import cache
from .jobs import Announce, Job
from .problems import problem


def job(claim_id: str) -> Job:
    return Job(f"the checks of {claim_id}", ("checks", claim_id), partial(_check, claim_id))


def jobs() -> list[Job]:
    return [job(claim_id) for claim_id in CLAIMS]


def result(claim_id: str) -> ClaimResult:
    """Return what the claim's job found."""
    claim = CLAIMS[claim_id]
    pairs = zip(claim.checks, cache.load(job(claim_id).inputs), strict=True)
    return ClaimResult(claim, tuple(replace(found, check=check) for check, found in pairs))


def _check(claim_id: str, _announce: Announce) -> list[CheckResult]:
    (found,) = (item for item in dyckqueue.check(claim_id).claims if item.claim.id == claim_id)
    for item in found.checks:
        if item.verdict != "holds":
            raise problem(
                f"docs/{found.claim.page}.md",
                f"the check {claim_id}/{item.check.key} does not hold",
                repr(Report((found,))),
                expected=item.name,
                got=item.verdict,
                **(item.failure or {}),
            )
    # A check holds functions, which cannot be stored. result() puts it back.
    return [replace(item, check=None) for item in found.checks]
