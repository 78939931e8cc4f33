"""Run the checks once per build, write checks.json, and fail the build unless all hold."""

import json
from functools import cache
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

import dyckqueue
from dyckqueue.checks.report import ClaimResult, Report

from .markup import PARALLEL


@cache
def report() -> Report:
    return dyckqueue.check()


def result_of(claim_id: str) -> ClaimResult:
    return next(result for result in report().claims if result.claim.id == claim_id)


def _run(app: Sphinx) -> None:
    for result in report().claims:
        if result.verdict != "holds":
            logging.getLogger(__name__).warning("%r", Report((result,)))
    if app.builder.format == "html":
        Path(app.outdir).mkdir(parents=True, exist_ok=True)
        text = json.dumps(report().as_dict(), indent=2) + "\n"
        Path(app.outdir, "checks.json").write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _run)
    return PARALLEL
