"""Typeset each formula as MathML while the site is built. Invalid TeX fails the build."""

import re
from functools import cache

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from dyckqueue._printing.mathml import formula_html

CONVERTER = LatexToMathML(fancy_error=False)


def convert(tex: str, display: bool) -> str:
    return CONVERTER.convert_with_local_state(tex, displaystyle=display)


@cache
def _typeset(tex: str, display: bool) -> str:
    return formula_html(tex, display, convert)


def _write(writer: HTML5Translator, node: nodes.math | nodes.math_block) -> None:
    try:
        writer.body.append(_typeset(node.astext(), isinstance(node, nodes.math_block)))
    except LatexError as error:
        logging.getLogger(__name__).warning(
            "bad TeX in %r: %s", node.astext(), error, location=node
        )
    raise nodes.SkipNode


def _bind_punctuation(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    """Keep a formula on one line with the comma, bracket or suffix that touches it."""
    if app.builder.format != "html":
        return
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        place = parent.index(formula)
        before = _remove_match(parent, place - 1, r"[(\[“]+$")
        after = _remove_match(parent, place + 1, r"^\S+")
        if before or after:
            bound = nodes.inline(classes=["unbroken"])
            parent[place] = bound
            bound += [nodes.Text(before), formula, nodes.Text(after)]


def _remove_match(parent: nodes.Element, place: int, pattern: str) -> str:
    """Remove the pattern from the text at this place, if there is such a text, and return it."""
    text = parent[place] if 0 <= place < len(parent) else None
    if not isinstance(text, nodes.Text) or not (found := re.search(pattern, text)):
        return ""
    parent[place] = nodes.Text(re.sub(pattern, "", text))
    return found[0]


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_write, None), (_write, None))
    app.config.html_math_renderer = "mathml"
    app.add_css_file("maths.css")
    app.connect("doctree-resolved", _bind_punctuation, priority=900)
