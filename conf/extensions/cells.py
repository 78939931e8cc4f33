"""Vet the figures that the cells show, and colour their verdicts."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from dyckqueue.checks.report import MARKS

from .formal import PROVED
from .markup import PARALLEL

VERDICTS = {f"{mark} {verdict}": verdict for verdict, mark in MARKS.items()} | {PROVED: "proved"}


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
    for strong in doctree.findall(nodes.strong):
        if verdict := VERDICTS.get(strong.astext()):
            strong["classes"] += ["verdict", verdict]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", _vet)
    return PARALLEL
