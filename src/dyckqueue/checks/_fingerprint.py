"""A short hash of the package's code, with which a reader can identify the cited version."""

import hashlib
from functools import cache
from pathlib import Path

from ..version import __version__


@cache
def fingerprint(package: Path = Path(__file__).parents[1]) -> str:
    """Return 16 hexadecimal digits that depend only on the text of the package's Python files.

    Line endings, paths and the order of the files do not affect it, so a wheel and any checkout
    agree. Hidden files and Jupyter's checkpoints do not count.
    """
    files = (x for x in package.rglob("[!.]*.py") if x.parent.name != ".ipynb_checkpoints")
    code = "".join(sorted(file.read_text("utf-8") for file in files))
    return hashlib.sha256(code.encode()).hexdigest()[:16]


def signature(digits: str) -> str:
    """Return the line that ends a report, and that a citation box shows."""
    return f"dyckqueue {__version__}, fingerprint {digits}"
