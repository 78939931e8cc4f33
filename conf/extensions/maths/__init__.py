"""Formulas as MathML, and the fonts that they and the text are set in."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in ("formulas", "fonts"):
        app.setup_extension(f"{__name__}.{part}")
    return {"parallel_read_safe": True}
