"""The version of the package, the site and the verdicts."""

__version__ = "0.1.0"
