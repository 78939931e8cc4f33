"""Run the claims' checks, and report their verdicts."""

from .report import Report
from .runner import check

__all__ = ["Report", "check"]
