"""Numbered equations: their display, the box that a number opens, the index and the previews."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in ("display", "places", "box", "index", "previews"):
        app.setup_extension(f"{__name__}.{part}")
    return {"parallel_read_safe": True}
