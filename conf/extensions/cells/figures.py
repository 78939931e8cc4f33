"""A cell that only makes a figure or a table is tagged ``hide-input``, which folds its code.

A figure without a caption or alt text causes a warning, which fails the build.
"""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from ..markup import folded


def _require_captions_and_alt_text(_app: Sphinx, doctree: nodes.document) -> None:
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


def _fold_code(_app: Sphinx, doctree: nodes.document) -> None:
    # This replaces MyST-NB's fold, which the theme draws as a coloured box above the output.
    for cell in list(doctree.findall(nodes.container)):
        if cell.get("hide_mode") == "input":
            del cell["hide_mode"]
            cell += folded("Show the code", [cell.pop(0)], kind="code")


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _require_captions_and_alt_text)
    app.connect("doctree-read", _fold_code)
