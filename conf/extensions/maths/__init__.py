"""Formulas as MathML, and the fonts that they and the text are set in."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import fonts, formulas


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (formulas, fonts):
        part.setup(app)
    return {"parallel_read_safe": True}
