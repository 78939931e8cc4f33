"""Add what Sphinx's search index lacks: years, arXiv numbers, DOIs, and terms with a hyphen."""

import re
from itertools import combinations_with_replacement

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from .markup import ancestors, is_inside

# A number that has four digits in a row, such as 1961, 2002.03424 or 10.1080/15326349.2021.2011748.
LONG_NUMBER = re.compile(r"\b(?:\d+[./])*\d{4,}(?:[./]\d+)*\b")
DOI = re.compile(r"\b10\.\d{4,}/\S+")


def _index_numbers(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    """Index each number at its first paragraph. This runs after the bibliography is filled."""
    if app.builder.format != "html":
        return
    anchors: dict[str, str] = {}
    for paragraph in doctree.findall(nodes.paragraph):
        numbers = LONG_NUMBER.findall(paragraph.astext())
        for doi in DOI.findall(paragraph.astext()):  # and each part of a DOI that has a long number
            ends = combinations_with_replacement(re.finditer(r"\w+", doi), 2)
            numbers += filter(LONG_NUMBER.search, (doi[a.start() : b.end()] for a, b in ends))
        if numbers and not is_inside(paragraph, "no-search", "cell_output"):
            anchor = next((part["ids"][0] for part in ancestors(paragraph) if part["ids"]), "")
            anchors = dict.fromkeys(numbers, anchor) | anchors
    entries = [("single", number, anchor, "", None) for number, anchor in anchors.items()]
    doctree += addnodes.index(entries=entries)


def _index_both_spellings(_app: Sphinx, doctree: nodes.document, _page: str) -> None:
    """Index a term of several words both with spaces and with hyphens."""
    for index in doctree.findall(addnodes.index):
        for kind, term, *place in list(index["entries"]):
            if re.fullmatch(r"[A-Za-z]+([ -][A-Za-z]+)+", term):
                index["entries"] += [(kind, re.sub("[ -]", gap, term), *place) for gap in " -"]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("doctree-resolved", _index_both_spellings)
    app.connect("doctree-resolved", _index_numbers)
    return {"parallel_read_safe": True}
