"""The verdicts of this build, for the directives and as checks.json."""

import json
from functools import cache
from pathlib import Path

from sphinx.application import Sphinx

from dyckqueue.checks.report import ClaimResult, Report
from dyckqueue.claims.catalogue import CLAIMS
from pipeline import checks

from .markup import PARALLEL


@cache
def report() -> Report:
    return Report(tuple(map(checks.result, CLAIMS)))


def result_of(claim_id: str) -> ClaimResult:
    return next(result for result in report().claims if result.claim.id == claim_id)


def _write(app: Sphinx) -> None:
    if app.builder.format == "html":
        Path(app.outdir).mkdir(parents=True, exist_ok=True)
        text = json.dumps(report().as_dict(), indent=2) + "\n"
        Path(app.outdir, "checks.json").write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _write)
    return PARALLEL
