"""Run the claims' checks, and report their verdicts."""

from . import released
from .report import Report
from .runner import check

__all__ = ["Report", "check"]

globals().update(released.modules(__name__))
