"""The version of the package, the site and the verdicts."""

__version__ = "1.1.0"
