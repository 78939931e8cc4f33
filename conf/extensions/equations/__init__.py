"""Numbered equations: their display, the box that a number opens, the index and the previews."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import box, display, index, places, previews


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (display, places, box, index, previews):
        part.setup(app)
    return {"parallel_read_safe": True}
