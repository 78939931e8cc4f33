"""The checks, one module per claim, and the verdicts that they give."""

from .report import Report
from .runner import check

__all__ = ["Report", "check"]
