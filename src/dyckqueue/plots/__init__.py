"""The site's figures. Each function draws with pyplot and returns the figure or its axes."""

from . import canvas as canvas  # first, so that only one thread at a time imports Matplotlib
from .lattice import decomposition, entries, paths, transition_diagram
from .laws import collapse, compare, household_fit, overview, rounding_error
from .terms import inverse_terms, recursion_terms, signed_terms
from .timeline import timeline

__all__ = [
    "collapse",
    "compare",
    "decomposition",
    "entries",
    "household_fit",
    "inverse_terms",
    "overview",
    "paths",
    "recursion_terms",
    "rounding_error",
    "signed_terms",
    "timeline",
    "transition_diagram",
]
