"""A page's code cells: how they run, what makes one fail, and what a reader can do with them."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import execution, exercises, figures, live, notebooks


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (execution, figures, exercises, notebooks, live):
        part.setup(app)
    return {"parallel_read_safe": True}
