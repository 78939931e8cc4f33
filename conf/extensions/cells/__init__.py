"""A page's code cells: how they run, what makes one fail, and what a reader can do with them."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in ("execution", "figures", "exercises", "notebooks", "live"):
        app.setup_extension(f"{__name__}.{part}")
    return {"parallel_read_safe": True}
