"""A figure without a caption or an alt text is a warning, which fails the build."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.typing import ExtensionMetadata


def _vet(_app: Sphinx, doctree: nodes.document) -> None:
    captioned = [
        image
        for caption in doctree.findall(nodes.caption)
        for image in caption.parent.findall(nodes.image)
    ]
    for image in doctree.findall(nodes.image):
        if not image.get("alt"):
            logging.getLogger(__name__).warning("a figure has no alt text", location=image)
        if image not in captioned:
            logging.getLogger(__name__).warning("a figure has no caption", location=image)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("doctree-read", _vet)
    return {"parallel_read_safe": True}
